package privacy

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// RetentionRun asks for one.
type RetentionRun struct {
	Party  string
	DryRun bool
	// AsOf lets a dry run look at a later day.
	AsOf string
}

// RetentionResult says what a run has deleted, or in a dry run would delete.
type RetentionResult struct {
	Party     string      `json:"party"`
	DryRun    bool        `json:"dryRun"`
	AsOf      time.Time   `json:"asOf"`
	LegalHold bool        `json:"legalHold"`
	Periods   []Period    `json:"periods"`
	Deleted   store.Tally `json:"deleted"`
	// Kept counts the Vorgänge and files that are old enough, but open, in force, or not yet delivered to a webhook.
	Kept int `json:"kept"`
}

// sweep is one party's run.
type sweep struct {
	*Service
	ctx   context.Context
	party config.Party
	dry   bool
	now   time.Time
	position
	deleted store.Tally
	kept    int
	held    bool
}

// position is where a stage goes on. Only after reaches a history; a stage that has lost the others finds what is left by itself.
type position struct {
	stage    int
	after    int64
	location string
	record   uuid.UUID
}

// batch is one transaction of a stage.
type batch struct {
	sweep
	tx *store.Tx
	// delivered is how far all webhooks of the party have come.
	delivered int64
}

// stage works on one batch, moves the position, and reports whether there may be more.
type stage struct {
	name string
	do   func(*batch) (more bool, err error)
}

// stages has Vorgänge before files, since a file that has lost a message is no longer kept for the others.
var stages = []stage{
	{"messages", func(b *batch) (bool, error) { return b.vorgaenge(Messages) }},
	{"invoices", func(b *batch) (bool, error) { return b.vorgaenge(Invoices) }},
	{"values", func(b *batch) (bool, error) { return b.vorgaenge(Values) }},
	{"files", func(b *batch) (bool, error) { return b.files(false) }},
	{"restricted files", func(b *batch) (bool, error) { return b.files(true) }},
	{"restricted records", (*batch).restrictedRecords},
	{"register", (*batch).register},
	{"changes", (*batch).changes},
	{"events", (*batch).events},
	{"leftovers", (*batch).leftovers},
}

func (w *sweep) done() bool { return w.stage == len(stages) || w.held && !w.dry }

// next takes one batch. A transaction that runs again starts from the same position and counts.
func (w *sweep) next() error {
	var b *batch
	var more bool
	err := w.inSnapshot(w.ctx, func(tx *store.Tx) (err error) {
		b = &batch{sweep: *w, tx: tx, delivered: store.AllDelivered}
		hold, err := w.holdOf(w.ctx, tx.Queries, w.party.ID)
		if b.held = hold.Active; err != nil || b.done() {
			return err
		}
		for _, hook := range w.Config.Webhooks {
			if slices.Contains(hook.Parties, w.party.ID) {
				state, err := tx.Webhook(w.ctx, hook.Name)
				if err != nil {
					return err
				}
				b.delivered = min(b.delivered, state.Position)
			}
		}
		if more, err = stages[w.stage].do(b); err != nil || w.dry {
			return err
		}
		return tx.ConfirmNoHold(w.ctx, w.party.ID)
	})
	if err != nil {
		return fmt.Errorf("apply retention to %s: %w", stages[w.stage].name, err)
	}
	if *w = b.sweep; !more && !w.done() {
		w.position = position{stage: w.stage + 1}
	}
	return nil
}

func (w *sweep) tell(actor vorgang.Actor) error {
	return w.Service.record(w.ctx, actor, EventSwept, w.party.ID, "", texts.T("retention.applied").WithInt("count", w.deleted.Sum()))
}

// Retain applies retention to one party from beginning to end. What a cancelled run has deleted stays deleted.
func (s *Service) Retain(ctx context.Context, actor vorgang.Actor, r RetentionRun) (result RetentionResult, err error) {
	w := &sweep{Service: s, ctx: ctx, dry: r.DryRun, now: s.Now()}
	if w.party, err = s.party(actor, r.Party); err != nil {
		return result, err
	}
	if r.AsOf != "" {
		if !r.DryRun {
			return result, vorgang.Invalid("asOf", texts.T("retention.only_in_dry_run"))
		} else if w.now, err = calendar.ParseInstant(r.AsOf); err != nil {
			return result, vorgang.Invalid("asOf", say.Of(err))
		}
	}
	for !w.done() && err == nil {
		err = w.next()
	}
	result = RetentionResult{w.party.ID, w.dry, w.now, w.held, s.Periods(), w.deleted, w.kept}
	if w.dry {
		return result, err
	}
	if w.ctx = context.WithoutCancel(ctx); err == nil && !w.held || w.deleted.Sum() > 0 {
		if failure := w.tell(actor); err == nil {
			err = failure
		}
	}
	if err == nil && w.held {
		err = vorgang.Conflict(underHold())
	}
	return result, err
}

// sweepTime is for how long one step of the schedule's workflow takes batches.
const sweepTime = 10 * time.Second

// Sweep is that step. It goes through the parties in the order of the configuration, and passes over one under a legal hold.
func (s *Service) Sweep(ctx context.Context, at step.Sweep) (step.Sweep, error) {
	parties, until := s.Config.Parties, time.Now().Add(sweepTime)
	for i := max(slices.IndexFunc(parties, func(p config.Party) bool { return p.ID == at.Party }), 0); i < len(parties); i++ {
		w := &sweep{Service: s, ctx: ctx, party: parties[i], now: s.Now()}
		if resumed := slices.IndexFunc(stages, func(s stage) bool { return s.name == at.Stage }); resumed >= 0 && w.party.ID == at.Party {
			w.position = position{stage: resumed, after: at.After}
		}
		var err error
		for first := true; !w.done() && err == nil && (first || time.Now().Before(until)); first = false {
			err = w.next()
		}
		if at.Deleted += w.deleted.Sum(); w.deleted.Sum() > 0 && err == nil {
			err = w.tell(vorgang.System)
		}
		if err != nil {
			return at, err
		} else if !w.done() {
			return step.Sweep{Party: w.party.ID, Stage: stages[w.stage].name, After: w.after, Deleted: at.Deleted}, nil
		}
	}
	return step.Sweep{Deleted: at.Deleted, Done: true}, nil
}
