package vorgang

import (
	"context"
	"crypto/rand"
	"fmt"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// work is one transaction on behalf of one actor.
type work struct {
	*Service
	ctx   context.Context
	tx    *store.Tx
	actor Actor
	now   time.Time

	// running is the Vorgang whose workflow called this step. It needs no waking.
	running uuid.UUID
	// reading is the received file whose messages are being matched.
	reading *store.Interchange
	// history is set while the past is imported. What would follow from it is neither opened nor sent.
	history bool
	// held keeps one copy of each locked Vorgang, so that no change overwrites another.
	held map[uuid.UUID]*store.Vorgang
	// newest is the last Vorgang that this transaction has created.
	newest uuid.UUID
	// recorded are the events to log once the transaction has committed.
	recorded []*store.Event
}

func (s *Service) newWork(ctx context.Context, tx *store.Tx, actor Actor) *work {
	return &work{Service: s, ctx: ctx, tx: tx, actor: actor, now: s.now(), held: map[uuid.UUID]*store.Vorgang{}}
}

// lock locks a Vorgang that the actor may see.
func (w *work) lock(id uuid.UUID) (*store.Vorgang, error) {
	if v, ok := w.held[id]; ok {
		return v, nil
	}
	return w.hold(w.tx.LockVorgang(w.ctx, id))
}

// hold takes the result of a locking query.
func (w *work) hold(v *store.Vorgang, err error) (*store.Vorgang, error) {
	switch {
	case err != nil:
		return nil, err
	case !w.actor.Sees(v.Party):
		return nil, ErrNotFound
	case w.held[v.ID] == nil:
		w.held[v.ID] = v
	}
	return w.held[v.ID], nil
}

// act runs a user's action on one locked Vorgang, and returns the Vorgang that the action names.
func (s *Service) act(ctx context.Context, actor Actor, id uuid.UUID,
	fn func(*work, *store.Vorgang) (*store.Vorgang, error),
) (result *store.Vorgang, err error) {
	err = s.inTx(ctx, actor, func(w *work) error {
		v, err := w.lock(id)
		if err == nil {
			result, err = fn(w, v)
		}
		return err
	})
	return result, err
}

// create stores a new Vorgang. The caller wakes it, unless a parent workflow starts it as a leg.
func (w *work) create(v *store.Vorgang, text string) error {
	if w.history {
		v.WorkflowDone = true
		return nil
	}
	if err := w.tx.InsertVorgang(w.ctx, v); err != nil {
		return err
	}
	w.held[v.ID], w.newest = v, v.ID
	return w.event(v, EventCreated, text)
}

// note saves a changed Vorgang, with the event that tells of the change.
func (w *work) note(v *store.Vorgang, event, text string) error {
	if err := w.tx.SaveVorgang(w.ctx, v); err != nil {
		return err
	}
	return w.event(v, event, text)
}

// event records something that happened to a Vorgang. The text must hold no personal data.
func (w *work) event(v *store.Vorgang, event, text string) error {
	if w.history && w.held[v.ID] == nil {
		return nil // it was not created
	}
	return w.record(&store.Event{
		Type: event, At: w.now, Party: v.Party, Partner: v.Partner, VorgangID: &v.ID, Process: v.Process,
		ExternalID: v.ExternalID, Status: string(v.Status), Actor: w.actor.Name, Text: text,
	})
}

// noteFile saves a changed file, with the event that tells of the change.
func (w *work) noteFile(file *store.Interchange, event, text string) error {
	if err := w.tx.SaveInterchange(w.ctx, file); err != nil {
		return err
	}
	return w.record(&store.Event{
		Type: event, At: w.now, Party: file.Party, Partner: file.Partner, InterchangeID: &file.ID,
		Status: string(file.Status), Actor: w.actor.Name, Text: text,
	})
}

// wake tells a Vorgang's workflow to look again, and starts it if it does not run yet.
func (w *work) wake(v *store.Vorgang) error {
	if v.WorkflowDone || v.ID == w.running {
		return nil
	}
	call := vorgangCall(v)
	call.Opening = v.ID == w.newest
	return w.tx.Wake(w.ctx, call)
}

func vorgangCall(v *store.Vorgang) store.Call {
	return store.NewCall(processOf(v).WorkflowType(v.Direction), v.WorkflowID(), step.Vorgang{ID: v.ID, Labels: labelsOf(v)})
}

func labelsOf(v *store.Vorgang) step.Labels {
	return step.Labels{Process: v.Process, Party: v.Party, Partner: v.Partner, Status: v.Status, Overdue: v.Overdue}
}

// processOf is the catalogue row of a stored Vorgang. Rows are never removed from the catalogue.
func processOf(v *store.Vorgang) *process.Process {
	p, ok := process.Named(v.Process)
	if !ok {
		panic(fmt.Sprintf("Vorgang %s belongs to the process %q, which this release does not know", v.ID, v.Process))
	}
	return p
}

// newID makes an ID that sorts by time, which keeps inserts at the end of an index.
func newID() uuid.UUID { return uuid.Must(uuid.NewV7()) }

// newReference makes a Vorgangsnummer or a file's reference, at the 14 characters that UNB allows.
// It is random, not counted, so that a database restored from a backup repeats none.
func newReference() string { return rand.Text()[:14] }
