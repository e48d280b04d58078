package console

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func replayRoutes() []route {
	return []route{
		{"GET /vorgaenge/{id}/replay", config.Write, (*visit).replay},
		{"POST /vorgaenge/{id}/replay", config.Write, (*visit).replay},
	}
}

// review is what a clerk sees before a request leaves.
type review struct {
	vorgang.Preview
	Changes []change
	Facts   []fact
	Listing listing
	Bill    *bill
	// Typed carries the form on, so that what is sent is what was shown.
	Typed url.Values
}

// Fristen says what each deadline of the request is for.
func (r *review) Fristen() (all []say.Text) {
	for _, d := range r.Deadlines {
		switch due := moment(d.DueAt); {
		case strings.HasSuffix(d.Name, ".answer"):
			all = append(all, texts.T("form.answer_due").With("due", due))
		case d.Name == geligas.AnmeldungLeadTime.Name:
			all = append(all, texts.T("form.anmeldung_due").With("due", due))
		default:
			all = append(all, texts.T("form.other_deadline").WithText("name", deadlineName(d.Name)).With("due", due))
		}
	}
	return all
}

func (c *visit) review(preview vorgang.Preview) *review {
	typed := url.Values{}
	for name, values := range c.r.PostForm {
		if name != "step" {
			typed[name] = values
		}
	}
	listing := list(splitSegments([]byte(preview.Edifact)), nil)
	return &review{Preview: preview, Listing: listing, Bill: c.billIn(preview.Edifact), Typed: typed}
}

type replayPage struct {
	*store.Vorgang
	Terms    []fact
	Proposal string
	// Cancels says that the new attempt follows a Storno of this one.
	Cancels bool
	Form    layout
	Review  *review
}

func (c *visit) replay() error {
	v, err := c.vorgang()
	if err != nil {
		return err
	}
	if whole, err := c.wholeOf(v); err != nil {
		return err
	} else if whole != nil {
		return c.redirect("/vorgaenge/" + whole.ID.String() + "/replay")
	}
	if !c.filled() && (v.Direction != process.Outgoing || !v.Status.Replayable() || v.ReplayedBy != nil) {
		return c.redirect("/vorgaenge/" + v.ID.String())
	}
	p, _ := c.Processes.Named(v.Process)
	f := c.requestForm(p)
	f.point(v.Answer)
	last := fields.Overlay(v.Input, v.Data)
	if f.invoice && v.Input != nil { // what was derived is to follow the correction
		last = fields.Clone(v.Input)
	}
	if vorgang.IsASAP(v.Input, f.asap) {
		last[f.asap] = vorgang.ASAP // its day is worked out anew
	}
	if i := slices.Index(f.pointed, "receiver"); i >= 0 && v.Answerer() == fields.Text(last, geligas.OldSupplierField) {
		f.pointed[i] = geligas.OldSupplierField
	}
	receiver := &control{Name: "receiver", Label: c.say(texts.T("form.receiver")), Value: v.Partner}
	notBefore := &control{Name: "notBefore", Label: c.say(texts.T("form.not_before"))}
	body, shown := replayPage{Vorgang: v, Terms: c.termsOf(v)}, page{Title: c.say(texts.T("replay_page.title")), Section: "work"}

	data := last
	if c.filled() {
		data, receiver.Value, notBefore.Value = f.read(c.r.PostForm), c.value("receiver"), c.value("notBefore")
	} else if f.invoice {
		data = billedAgain(v, last)
	} else if proposal := c.Proposal(v); proposal != nil {
		data, body.Proposal = fields.Patch(last, proposal.Data), c.propose(f, last, proposal, notBefore)
	}
	correction := vorgang.Correction{Data: f.patch(last, data), Receiver: receiver.Value, NotBefore: f.instant(notBefore)}
	switch step := c.value("step"); {
	case !c.filled(), step == "edit", f.errors != nil:
	case step == "send":
		if attempt, err := c.Replay(c.ctx, c.actor(), v.ID, correction); !f.refuses(err) {
			return c.done(attempt, err)
		}
	default:
		if preview, err := c.PreviewReplay(c.ctx, c.actor(), v.ID, correction); err == nil {
			body.Review = c.review(preview.Preview)
			body.Review.Changes = c.changes(f.fields, withEnvelope(v.Data, v.Partner, ""),
				withEnvelope(preview.Data, preview.Receiver, notBefore.Value))
		} else if !f.refuses(err) {
			return c.done(nil, err)
		}
	}
	if f.errors != nil {
		shown.status = http.StatusUnprocessableEntity
	}
	if len(f.pointed) == 1 && f.pointed[0] == receiver.Name {
		receiver.Note = f.note
	}
	body.Form = f.layout(data, func(field ahb.Field) bool {
		return v.Input[field.Name] != nil || f.asksFirst(field) || slices.ContainsFunc(f.own, named(field.Name)) ||
			!fields.Equal(fields.Pick(data, field.Name), fields.Pick(last, field.Name))
	}, receiver, notBefore)
	body.Cancels = f.invoice && !p.Cancels && v.Status == process.Rejected
	shown.Body = body
	return c.show("replay", shown)
}

// wholeOf is the parent that is replayed in place of a leg, or nil.
func (c *visit) wholeOf(v *store.Vorgang) (*store.Vorgang, error) {
	if v.ParentID == nil {
		return nil, nil
	}
	parent, err := c.Get(c.ctx, c.actor(), *v.ParentID)
	if err != nil || !c.IsStage(v, parent) {
		return nil, err
	}
	return parent, nil
}

// withEnvelope adds what a replay can change beside the data, so that the difference shows it.
func withEnvelope(data ahb.Data, receiver, notBefore string) ahb.Data {
	return fields.Overlay(data, ahb.Data{"receiver": receiver, "notBefore": notBefore})
}

// point marks the fields that the codes of a rejection are about.
func (f *form) point(answer *store.Answer) {
	if answer == nil {
		return
	}
	for _, code := range answer.Codes {
		e := f.explain(code)
		f.pointed, f.note = append(f.pointed, e.fields...), cmp.Or(f.note, f.coded(code.Code, code.Text))
	}
	// Of start and end, a request is rejected for the one that it must name.
	if start := fields.Vertragsbeginn; len(f.pointed) > 1 && f.pointed[0] == start && f.pointed[1] == fields.Vertragsende {
		for _, field := range f.fields {
			if field.Name == start && field.Required {
				f.pointed = append(f.pointed[:1], f.pointed[2:]...)
			}
		}
	}
}

// propose words a proposal, and enters its time to send.
func (c *visit) propose(f *form, last ahb.Data, proposal *vorgang.Correction, notBefore *control) string {
	var parts []string
	for _, ch := range c.changes(f.fields, last, fields.Patch(last, proposal.Data)) {
		if ch.After != "" {
			parts = append(parts, ch.Label+" "+ch.After)
		}
	}
	if proposal.NotBefore != nil {
		notBefore.Value, notBefore.Note = cell(proposal.NotBefore), f.note
		parts = append(parts, notBefore.Label+" "+notBefore.Value)
	}
	return strings.Join(parts, ", ")
}
