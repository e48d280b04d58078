package vorgang

import (
	"errors"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// followUp opens a leg that runs by itself, so that it may follow from its parent's end.
func (w *work) followUp(parent *store.Vorgang, stepName string, p *process.Process, r Request) (*store.Vorgang, error) {
	leg, err := w.tryLeg(parent, stepName, p, r)
	if err != nil {
		return nil, err
	}
	return leg, w.wake(leg)
}

// tryLeg is openLeg where nobody is there to hear of a fault. A leg that is not valid is stored as
// refused, so that a person sees it and can replay it with what it lacks.
func (w *work) tryLeg(parent *store.Vorgang, stepName string, p *process.Process, r Request) (*store.Vorgang, error) {
	if leg, err := w.tx.Child(w.ctx, parent.ID, stepName); !errors.Is(err, ErrNotFound) {
		return leg, err
	}
	r.Party = parent.Party
	v, problems, err := w.prepareAnyway(p, r)
	if err != nil {
		return nil, err
	}
	v.ParentID, v.Step = &parent.ID, stepName
	return v, w.createOrGiveUp(v, problems, "opened by "+parent.Process)
}

// prepareAnyway is prepare, but returns a Vorgang beside its faults.
func (w *work) prepareAnyway(p *process.Process, r Request) (*store.Vorgang, *InvalidError, error) {
	d, err := w.prepare(p, r)
	problems, faulty := asInvalid(err)
	switch {
	case err != nil && !faulty:
		return nil, nil, err
	case d != nil:
		return d.Vorgang, problems, nil
	}
	return &store.Vorgang{
		ID: newID(), Process: p.Name, Direction: process.Outgoing, Party: r.Party, Partner: r.Receiver, ExternalID: r.ExternalID,
		Vorgangsnummer: newReference(), Location: process.Location(r.Data), Status: process.Pending, Input: r.Data, Data: r.Data,
		CreatedAt: w.now,
	}, problems, nil
}

func (w *work) createOrGiveUp(v *store.Vorgang, problems *InvalidError, text string) error {
	if err := w.create(v, text); err != nil || problems == nil {
		return err
	}
	for _, e := range problems.Errors {
		v.Warn(e.Field, e.Message)
	}
	return w.end(v, process.Standing{Status: process.Refused, Cause: process.ByRefusal, At: w.now}, nil,
		"not sent, since it would not be valid; replay it with what the warnings name")
}

// openLegs locks the legs of a Vorgang that we have opened and that have not ended.
func (w *work) openLegs(parent *store.Vorgang) ([]*store.Vorgang, error) {
	children, err := w.tx.Children(w.ctx, parent.ID)
	if err != nil {
		return nil, err
	}
	var open []*store.Vorgang
	for _, child := range children {
		if child.Direction != process.Outgoing || child.Process == process.Storno.Name || !child.Status.Open() {
			continue
		}
		if child, err = w.lock(child.ID); err != nil {
			return nil, err
		} else if child.Status.Open() {
			open = append(open, child)
		}
	}
	return open, nil
}

// stornoOfOpenLeg cancels a process without a message of its own, by the leg that it waits for.
func (w *work) stornoOfOpenLeg(v *store.Vorgang) error {
	legs, err := w.openLegs(v)
	switch {
	case err != nil:
		return err
	case !processOf(v).Storno:
		return conflict("%s cannot be cancelled once it runs: %s", v.Process, instead(processOf(v)))
	case len(legs) == 0:
		return conflict("a leg has just been answered; try again in a moment")
	}
	return w.storno(legs[0])
}

// openAt lists the Vorgänge of the same party and location that have not ended, newest first.
func (w *work) openAt(v *store.Vorgang) ([]*store.Vorgang, error) {
	if v.Location == "" {
		return nil, nil
	}
	open, err := w.tx.Vorgaenge(w.ctx, store.VorgangFilter{Parties: []string{v.Party}, Location: v.Location, Open: new(true)},
		store.Page{Limit: store.NoLimit})
	return w.otherThan(v, open), err
}

// contending is openAt without the Anmeldungen that we have sent or not checked yet, which may be very many.
func (w *work) contending(v *store.Vorgang) ([]*store.Vorgang, error) {
	open, err := w.tx.Contending(w.ctx, v.Party, v.Location)
	return w.otherThan(v, open), err
}

// otherThan leaves out a Vorgang, and those that this transaction has ended but not saved yet.
func (w *work) otherThan(v *store.Vorgang, open []*store.Vorgang) (others []*store.Vorgang) {
	for _, o := range open {
		if held := w.held[o.ID]; held != nil {
			o = held
		}
		if o.ID != v.ID && o.Status.Open() {
			others = append(others, o)
		}
	}
	return others
}
