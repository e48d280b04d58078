package console

import (
	"errors"
	"net/http"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func actionRoutes() []route {
	return []route{
		action("storno", func(c *visit, id uuid.UUID) (*store.Vorgang, error) { return c.Storno(c.ctx, c.actor(), id) }),
		action("widerruf", func(c *visit, id uuid.UUID) (*store.Vorgang, error) {
			return c.Widerruf(c.ctx, c.actor(), id, vorgang.Reason{Reason: c.value("reason")})
		}),
		action("dismiss", func(c *visit, id uuid.UUID) (*store.Vorgang, error) {
			return c.Dismiss(c.ctx, c.actor(), id, vorgang.Reason{Reason: c.value("reason")})
		}),
		action("resolve", func(c *visit, id uuid.UUID) (*store.Vorgang, error) {
			return c.Resolve(c.ctx, c.actor(), id, vorgang.Resolution{Status: process.Status(c.value("status")), Reason: c.value("reason")})
		}),
		action("request-reading", (*visit).requestReading),
		{"GET /vorgaenge/{id}/answer", config.Write, (*visit).answer},
		{"POST /vorgaenge/{id}/answer", config.Write, (*visit).answer},
	}
}

// action is the route of a small form on a Vorgang's page. Its address leads back to that page, for
// whoever reloads it or switches the language there.
func action(verb string, do func(*visit, uuid.UUID) (*store.Vorgang, error)) route {
	return route{"/vorgaenge/{id}/" + verb, config.Write, func(c *visit) error {
		id, err := c.id()
		if err != nil {
			return err
		}
		if !c.posted() {
			return c.redirect("/vorgaenge/" + id.String())
		}
		c.who.Seen.Status = process.Status(c.value("seen"))
		v, err := do(c, id)
		if errors.Is(err, vorgang.ErrChangedMeanwhile) {
			if v, err = c.vorgang(); err == nil {
				err = vorgang.Conflict(texts.T("notice.status_changed").With("status", c.word("status", v.Status)))
			}
		}
		return c.done(v, err)
	}}
}

// done leads to the Vorgang that an action gave, or says on the page of the one in the path why there is none.
func (c *visit) done(v *store.Vorgang, err error) error {
	if invalid, ok := errors.AsType[*vorgang.InvalidError](err); ok {
		return c.showVorgang(page{Notice: problems(invalid.Errors), status: http.StatusUnprocessableEntity})
	}
	if err == nil {
		return c.redirect("/vorgaenge/" + v.ID.String())
	}
	if !is[vorgang.ConflictError](err) {
		return err
	}
	p := notCarriedOut(err)
	id, _ := c.id()
	history, err := c.Store.History(c.ctx, []uuid.UUID{id})
	if err != nil {
		return err
	}
	for _, e := range slices.Backward(history) {
		if e.Actor != vorgang.System.Name && e.Type != vorgang.EventCreated {
			p.LastAct = e
			break
		}
	}
	return c.showVorgang(p)
}

// notCarriedOut tells of a conflict.
func notCarriedOut(err error) page {
	return page{Notice: texts.T("notice.not_carried_out").WithText("why", sayingOf(err)), status: http.StatusConflict}
}

// missingReadings lists those that a Vorgang called for, and that have neither come nor been asked for.
func (c *visit) missingReadings(v *store.Vorgang) ([]metervalues.ExpectedReadingView, error) {
	if v.Attention != metervalues.AttentionReadingMissing {
		return nil, nil
	}
	filter := store.ReadingFilter{Parties: []string{v.Party}, Location: v.Location, State: store.ReadingMissing}
	all, err := metervalues.New(c.Service).ExpectedReadings(c.ctx, filter, store.Page{Limit: pageSize})
	return slices.DeleteFunc(all, func(r metervalues.ExpectedReadingView) bool { return r.VorgangID != v.ID }), err
}

func (c *visit) requestReading(uuid.UUID) (*store.Vorgang, error) {
	id, err := uuid.Parse(c.value("reading"))
	if err != nil {
		return nil, vorgang.ErrNotFound
	}
	return metervalues.New(c.Service).RequestReading(c.ctx, c.actor(), id, metervalues.ReadingRequest{})
}

type answerPage struct {
	vorgang.View
	Due     *store.Deadline
	Facts   []fact
	Choices []choice
	Form    layout
}

// choice is a decision with the codes that it may carry.
type choice struct {
	Decision process.Decision
	Chosen   bool
	Codes    []codeChoice
}

type codeChoice struct {
	explanation
	Chosen bool
}

func (c *visit) answer() error {
	v, err := c.vorgang()
	if err != nil {
		return err
	}
	p, _ := c.Processes.Named(v.Process)
	f := newForm(c.language, p.Sparte, c.AnswerFields(v), fields.Antwortstatus, fields.Bemerkung, fields.ReferenzVorgangsnummer,
		fields.ReferenzDokumentennummer, fields.Anfragereferenz)
	decision := c.value("decision")
	reply := vorgang.Reply{
		Decision: process.Decision(decision), Codes: c.r.Form["codes."+decision], Remark: c.value("remark"), Data: f.read(c.r.Form),
	}
	shown := page{Title: c.say(texts.T("answer_page.title")), Section: "work"}
	if c.posted() {
		if answered, err := c.Answer(c.ctx, c.actor(), v.ID, reply); !f.refuses(err) {
			return c.done(answered, err)
		}
		shown.status = http.StatusUnprocessableEntity
	}
	views, err := c.Views(c.ctx, []*store.Vorgang{v})
	if err != nil {
		return err
	}
	body := answerPage{View: views[0], Due: v.Deadline(p.Answer.Name), Facts: c.factsOf(v)}
	if body.PermittedAnswers == nil {
		return c.redirect("/vorgaenge/" + v.ID.String())
	}
	offer := func(d process.Decision, codes []store.AnswerCode) {
		ch := choice{Decision: d, Chosen: d == reply.Decision}
		for _, code := range codes {
			ch.Codes = append(ch.Codes, codeChoice{c.explain(code), ch.Chosen && slices.Contains(reply.Codes, code.Code)})
		}
		body.Choices = append(body.Choices, ch)
	}
	offer(process.Confirm, body.PermittedAnswers.Confirm)
	offer(process.Reject, body.PermittedAnswers.Reject)
	body.Form = f.layout(reply.Data, func(field ahb.Field) bool { return reply.Data[field.Name] != nil },
		&control{Name: "remark", Label: c.say(texts.T("answer_page.remark")), Value: reply.Remark})
	shown.Body = body
	return c.show("answer", shown)
}
