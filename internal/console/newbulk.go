package console

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/bulkreplay"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

type newBulkPage struct {
	Filter  layout
	Form    layout
	Count   int
	TooMany bool
	Max     int
	// Singly says that the rejection is about fields that no bulk replay may change.
	Singly bool
	// Rows, Change and Review are the preview.
	Rows   []bulkRow
	Valid  int
	Change []fact
	Review *review
	Key    string
}

// field is a control that holds what the request has under its name.
func (c *visit) field(name string, label say.Text) *control {
	return &control{Name: name, Label: c.say(label), Value: c.value(name)}
}

// replayFilter reads the filter as it was typed, or else from the link that led here. Its last day is included.
func (c *visit) replayFilter(p *process.Process) (store.ReplayFilter, layout) {
	f := newForm(c.language, "", nil)
	since, until := c.field("since", texts.T("bulk.rejected_from")), c.field("until", texts.T("bulk.rejected_until"))
	filter := store.ReplayFilter{Process: p.Name, Party: c.value("party"), Partner: c.value("partner"), Code: c.value("code")}
	filter.Since, filter.Until = f.instant(since), f.instant(until)
	if filter.Until != nil && !strings.Contains(until.Value, ":") {
		filter.Until = new(filter.Until.In(calendar.Berlin).AddDate(0, 0, 1))
	}
	kind := &control{Name: "process", Label: c.say(texts.T("label.process")), Value: p.Name}
	for _, p := range c.Processes.All() {
		kind.Options = append(kind.Options, ahb.Code{Code: p.Name, Text: c.phrase(p.Title)})
	}
	party := c.field("party", texts.T("label.own_party"))
	party.Options = c.senders(p)
	return filter, f.layout(nil, nil, kind, party, c.field("partner", texts.T("label.partner_id")),
		c.field("code", texts.T("bulk.answer_code")), since, until)
}

func (c *visit) newBulk() error {
	p, ok := c.Processes.Named(cmp.Or(c.value("process"), geligas.Anmeldung.Name))
	if !ok {
		return vorgang.ErrNotFound
	}
	filter, filterForm := c.replayFilter(p)
	found, err := c.Store.ReplayableAnswers(c.ctx, c.who.Parties, filter, bulkreplay.Max+1)
	if err != nil {
		return err
	}
	body := newBulkPage{
		Filter: filterForm, Count: len(found), TooMany: len(found) > bulkreplay.Max, Max: bulkreplay.Max, Key: uuid.NewString(),
	}
	f := c.requestForm(p)
	if len(found) > 0 && filter.Code != "" {
		f.point(found[0])
	}
	receiver := c.field("receiver", texts.T("bulk.other_receiver"))
	// All fields are read, so that one which the form does not offer is refused and not passed over.
	request := bulkreplay.BulkRequest{Data: f.read(c.r.PostForm), Receiver: receiver.Value}
	f.fields = slices.DeleteFunc(f.fields, func(field ahb.Field) bool { return !bulkreplay.Shared(field.Name) })
	body.Singly = len(f.pointed) > 0 && !slices.ContainsFunc(f.pointed, func(path string) bool {
		name, _, _ := strings.Cut(path, ".")
		return bulkreplay.Shared(name) || name == receiver.Name
	})
	shown := page{Title: c.say(texts.T("bulk.title")), Section: "bulk", Body: &body}

	step := c.value("step")
	if c.posted() && step == "send" {
		if request.Vorgaenge = c.tickedVorgaenge(); request.Vorgaenge == nil {
			shown.Notice = texts.T("bulk.none_ticked")
		} else if run, err := bulkreplay.New(c.Service).StartBulk(c.ctx, c.actor(), request, c.value("key")); err == nil {
			return c.redirect("/replays/" + run.ID.String())
		} else if !f.refuses(err) {
			return err
		}
	}
	if c.filled() && step != "edit" && filterForm.Errors == nil && f.errors == nil {
		if request.Filter = &filter; body.Count == 0 {
			shown.Notice = texts.T("bulk.none_selected")
		}
		if err := c.previewBulk(&body, f, request); err != nil && !f.refuses(err) {
			return err
		}
	}
	if f.errors != nil {
		shown.status = http.StatusUnprocessableEntity
	}
	body.Form = f.layout(request.Data, func(ahb.Field) bool { return true }, receiver)
	return c.show("newbulk", shown)
}

func (c *visit) tickedVorgaenge() (ids []uuid.UUID) {
	for _, text := range c.r.PostForm["vorgang"] {
		id, _ := uuid.Parse(text) // the service names one that it does not know
		ids = append(ids, id)
	}
	return ids
}

func (c *visit) previewBulk(body *newBulkPage, f *form, request bulkreplay.BulkRequest) error {
	results, err := bulkreplay.New(c.Service).PreviewBulk(c.ctx, c.actor(), request)
	if err != nil {
		return err
	}
	for _, r := range results {
		if r.State == bulkreplay.Valid {
			body.Valid++
		}
	}
	body.Change = c.correctionFacts(f.fields, vorgang.Correction{Data: request.Data, Receiver: request.Receiver})
	body.Review = c.review(vorgang.Preview{})
	body.Review.Typed.Del("vorgang")
	body.Review.Typed.Del("key")
	body.Rows, err = c.bulkRows(results)
	return err
}
