package vorgang

import (
	"context"
	"crypto/rand"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// Work is one transaction on behalf of one actor, as a family sees it. Vorgänge, messages and workflows are
// reached through its methods only, and the kernel commits it.
//
// To open a Vorgang of ours, take the first of these that fits:
//
//	FollowUp   a leg that runs by itself; one that is not valid is stored as refused, for a person
//	TryLeg     the same, for a leg that its parent's workflow starts
//	OpenLeg    the same, but a fault is an error, for a user who is there to hear it
//	Start      no leg; a fault is an error. StartOnce does that under a key of your own
//	Launch     stores and starts what Prepare or PrepareAnyway has drafted; Keep only stores it
type Work struct {
	Ctx context.Context
	// Moment has Config, and as Now the time at which the transaction began.
	Moment
	// DB reads all tables, and changes the register and the families' own.
	DB    *store.FamilyTx
	Actor Actor

	kernel *Service
	tx     *store.Tx
	// running is the Vorgang whose workflow called this step. It needs no waking.
	running uuid.UUID
	// reading is the received file whose messages are being matched.
	reading *store.Interchange
	// arriving is the message of that file that is being matched, and is not stored yet.
	arriving *store.Message
	// history is set while the transaction works on what another system has run. What would follow from that is neither opened nor
	// sent. An import sets it for the whole transaction, and the old system's Vorgänge for as long as one is at hand.
	history, imports bool
	// following is set while a message is taken in that goes to or comes from the old system.
	following bool
	// rehearsing is set where we try out an answer that will be undone.
	rehearsing bool
	// dry is set where the transaction will be rolled back.
	dry bool
	// careful sets aside a message that cannot be written through a fault of ours.
	careful bool
	// held keeps one copy of each locked Vorgang, so that no change overwrites another.
	held map[uuid.UUID]*store.Vorgang
	// newest is the last Vorgang that this transaction has created.
	newest uuid.UUID
	// recorded are the events to log once the transaction has committed.
	recorded  []*store.Event
	finishers []Finisher
}

func (s *Service) newWork(ctx context.Context, tx *store.Tx, actor Actor) *Work {
	return &Work{
		Ctx: ctx, Moment: s.Moment(), DB: &tx.FamilyTx, Actor: actor, kernel: s, tx: tx, held: map[uuid.UUID]*store.Vorgang{},
	}
}

// Process is a row of the catalogue. A family names those of other families in [Family.Uses].
func (w *Work) Process(name string) *process.Process { return w.kernel.row(name).Process }

// ProcessOf is the process of a Vorgang.
func (w *Work) ProcessOf(v *store.Vorgang) *process.Process { return w.Process(v.Process) }

func (w *Work) rowOf(v *store.Vorgang) *Row { return w.kernel.row(v.Process) }

// Lock locks a Vorgang that the actor may see.
func (w *Work) Lock(id uuid.UUID) (*store.Vorgang, error) {
	if v, ok := w.held[id]; ok {
		return v, nil
	}
	return w.hold(w.tx.LockVorgang(w.Ctx, id))
}

// LockByNumber locks the Vorgang that has a number, among those of the named processes.
func (w *Work) LockByNumber(n store.Number, processes []string) (*store.Vorgang, error) {
	return w.hold(w.tx.LockVorgangByNumber(w.Ctx, n, processes))
}

// hold takes the result of a locking query.
func (w *Work) hold(v *store.Vorgang, err error) (*store.Vorgang, error) {
	switch {
	case err != nil:
		return nil, err
	case !w.Actor.Sees(v.Party):
		return nil, ErrNotFound
	case w.held[v.ID] == nil:
		w.held[v.ID] = v
	}
	return w.held[v.ID], nil
}

// Current is a Vorgang that was read without a lock, as this transaction has changed it.
func (w *Work) Current(v *store.Vorgang) *store.Vorgang {
	if held := w.held[v.ID]; held != nil {
		return held
	}
	return v
}

// Save stores the changes of a locked Vorgang, without an event.
func (w *Work) Save(v *store.Vorgang) error {
	w.keepPassive(v)
	return w.tx.SaveVorgang(w.Ctx, v)
}

// WakeWorkflow is Wake for a workflow that belongs to no single Vorgang.
func (w *Work) WakeWorkflow(call store.Call) error {
	if w.rehearsing {
		return nil
	}
	return w.tx.Wake(w.Ctx, call)
}

// Act runs a user's action on one locked Vorgang, and returns the Vorgang that the action names.
func (s *Service) Act(ctx context.Context, actor Actor, id uuid.UUID, what string,
	fn func(*Work, *store.Vorgang) (*store.Vorgang, error),
) (result *store.Vorgang, err error) {
	err = s.InTx(ctx, actor, what, func(w *Work) error {
		v, err := w.Lock(id)
		if err == nil {
			err = actor.Seen.checkVorgang(v)
		}
		if err == nil {
			result, err = fn(w, v)
		}
		return err
	})
	return result, err
}

// Create stores a new Vorgang. The caller wakes it, unless a parent workflow starts it as a leg.
// One without an externalId gets the number of the contract that it is about.
func (w *Work) Create(v *store.Vorgang, text say.Text) (err error) {
	if w.history {
		seen := w.following && (v.OldSystem || v.Direction == process.Incoming) // and not something that would follow
		if v.WorkflowDone, v.OldSystem = true, true; !seen {
			return nil
		}
	}
	if v.ExternalID == "" {
		if v.ExternalID, err = w.contractOf(v); err != nil {
			return err
		}
	}
	row := w.rowOf(v)
	w.newest, v.WorkflowDone = v.ID, v.WorkflowDone || row.Keeper != nil
	if err := w.insert(v, text); err != nil || row.Stored == nil || v.Direction == process.Incoming || v.OldSystem {
		return err
	}
	return failedTo(row.Stored(w, v), "store %s", v.Process)
}

func (w *Work) insert(v *store.Vorgang, text say.Text) error {
	if w.keepPassive(v); v.Round > 0 {
		return w.replaceRefused(v)
	}
	if err := w.tx.InsertVorgang(w.Ctx, v); err != nil {
		return err
	}
	w.held[v.ID] = v
	return w.Event(v, EventCreated, text)
}

// Note saves a changed Vorgang, with the event that tells of the change.
func (w *Work) Note(v *store.Vorgang, event string, text say.Text) error {
	if err := w.Save(v); err != nil {
		return err
	}
	return w.Event(v, event, text)
}

// Event records something that happened to a Vorgang. The text must hold no personal data.
func (w *Work) Event(v *store.Vorgang, event string, text say.Text) error {
	return w.DatedEvent(v, event, text, datesOf(v))
}

// DatedEvent is Event for news that has other dates than the Vorgang itself.
func (w *Work) DatedEvent(v *store.Vorgang, event string, text say.Text, dates process.Dates) error {
	if w.history && w.held[v.ID] == nil {
		return nil // it was not created
	}
	return w.Record(&store.Event{
		Type: event, At: w.Now, Party: v.Party, Partner: v.Partner, VorgangID: &v.ID, Process: v.Process,
		ExternalID: v.ExternalID, Status: string(v.Status), Actor: w.Actor.Name, Text: text,
		Location: v.Location, Vorgangsnummer: v.Vorgangsnummer, Codes: endCodes(v), Dates: dates,
	})
}

// noteFile saves a changed file, with the event that tells of the change.
func (w *Work) noteFile(file *store.Interchange, event string, text say.Text) error {
	if err := w.tx.SaveInterchange(w.Ctx, file); err != nil {
		return err
	}
	return w.Record(&store.Event{
		Type: event, At: w.Now, Party: file.Party, Partner: file.Partner, InterchangeID: &file.ID,
		Status: string(file.Status), Actor: w.Actor.Name, Text: text,
	})
}

// NewID makes an ID that sorts by time, which keeps inserts at the end of an index.
func NewID() uuid.UUID { return uuid.Must(uuid.NewV7()) }

// NewReference makes a Vorgangsnummer or a file's reference, at the 14 characters that UNB allows.
// It is random, not counted, so that a database restored from a backup repeats none.
func NewReference() string { return rand.Text()[:14] }
