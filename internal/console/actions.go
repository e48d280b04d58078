package console

import (
	"errors"
	"net/http"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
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
// whoever reloads it. A form that is not carried out is shown again, open and as it was filled in.
func action(verb string, do func(*visit, uuid.UUID) (*store.Vorgang, error)) route {
	return route{"/vorgaenge/{id}/" + verb, config.Write, func(c *visit) error {
		id, err := c.id()
		if err != nil {
			return err
		}
		if !c.filled() {
			return c.redirect("/vorgaenge/" + id.String())
		}
		if c.reopened.Verb = verb; !c.posted() {
			return c.showVorgang(page{})
		}
		c.who.Seen.Status = process.Status(c.value("seen"))
		v, err := do(c, id)
		if errors.Is(err, vorgang.ErrChangedMeanwhile) {
			if v, err = c.vorgang(); err == nil {
				err = vorgang.Conflict(texts.T("notice.status_changed").With("status", c.word("status", v.Status)))
			}
		}
		if invalid, ok := vorgang.AsInvalid(err); ok && len(invalid.Errors) == 1 && invalid.Errors[0].Field == "reason" {
			c.reopened.Error = invalid.Errors[0].Said()
			return c.showVorgang(page{status: http.StatusUnprocessableEntity})
		}
		return c.done(v, err)
	}}
}

// reopened is the small form that a page shows open, with the fault of its note.
type reopened struct {
	Verb  string
	Error say.Text
}

// smallForm is how one of those forms is shown.
type smallForm struct {
	Open bool
	Note *control
}

func (c *visit) smallForms() map[string]smallForm {
	all := map[string]smallForm{}
	for verb, label := range map[string]say.Text{
		"widerruf": texts.T("label.note"), "dismiss": texts.T("label.note"), "resolve": texts.T("vorgang_page.resolve_reason"),
	} {
		f := smallForm{Open: verb == c.reopened.Verb, Note: &control{Name: verb + "-reason", Label: c.say(label)}}
		if f.Open {
			f.Note.Value = c.value("reason")
		}
		if f.Open && !c.reopened.Error.IsZero() {
			f.Note.Errors = []say.Text{c.reopened.Error}
		}
		all[verb] = f
	}
	return all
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
		if e.Actor != vorgang.System.Name && e.Actor != vorgang.OldSystem.Name && e.Type != vorgang.EventCreated {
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
