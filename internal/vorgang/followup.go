package vorgang

import (
	"errors"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// FollowUp opens a leg that runs by itself, so that it may follow from its parent's end.
func (w *Work) FollowUp(parent *store.Vorgang, legName string, p *process.Process, r Request) (*store.Vorgang, error) {
	leg, err := w.TryLeg(parent, legName, p, r)
	if err != nil {
		return nil, err
	}
	return leg, w.Wake(leg)
}

// TryLeg is OpenLeg where nobody is there to hear of a fault. A leg that is not valid is stored as
// refused, so that a person sees it and can replay it with what it lacks.
func (w *Work) TryLeg(parent *store.Vorgang, legName string, p *process.Process, r Request) (*store.Vorgang, error) {
	if leg, err := w.tx.Child(w.Ctx, parent.ID, legName); !errors.Is(err, ErrNotFound) {
		return leg, err
	}
	if r.Party = parent.Party; w.history { // it is not ours to send, and preparing it may store its values
		leg := w.bareDraft(p, r)
		return leg.Vorgang, w.Create(leg.Vorgang, say.Text{})
	}
	d, err := w.PrepareAnyway(p, r)
	if err != nil {
		return nil, err
	}
	d.ParentID, d.Leg = &parent.ID, legName
	return d.Vorgang, w.Keep(d, OpenedBy(w.ProcessOf(parent)))
}

// PrepareAnyway is Prepare where nobody is there to hear of a fault. The draft keeps its problems.
func (w *Work) PrepareAnyway(p *process.Process, r Request) (*Draft, error) {
	d, err := w.Prepare(p, r)
	problems, faulty := AsInvalid(err)
	switch {
	case !faulty:
		return d, err
	case d != nil:
		return d, nil
	}
	d = w.bareDraft(p, r)
	d.Problems = *problems
	return d, nil
}

func (w *Work) bareDraft(p *process.Process, r Request) *Draft {
	return &Draft{Vorgang: &store.Vorgang{
		ID: NewID(), Process: p.Name, Direction: process.Outgoing, Party: r.Party, Partner: r.Receiver, ExternalID: r.ExternalID,
		Vorgangsnummer: NewReference(), Location: process.Location(r.Data), Status: process.Pending, Input: r.Data, Data: r.Data,
		CreatedAt: w.Now,
	}}
}

// Keep stores a draft without waking it. One that has problems ends as refused, for a person to replay.
func (w *Work) Keep(d *Draft, text say.Text) error {
	if err := w.Create(d.Vorgang, text); err != nil || d.Problems.OrNil() == nil {
		return err
	}
	for _, e := range d.Problems.Errors {
		d.Warn(e.Field, e.Said())
	}
	return w.End(d.Vorgang, process.Standing{Status: process.Refused, Cause: process.ByRefusal, At: w.Now}, nil,
		texts.T("vorgang.not_sent_invalid"))
}

// UnendedLegs locks the legs of a Vorgang that we have opened and that have not ended.
func (w *Work) UnendedLegs(parent *store.Vorgang) ([]*store.Vorgang, error) {
	children, err := w.tx.Children(w.Ctx, parent.ID)
	if err != nil {
		return nil, err
	}
	var open []*store.Vorgang
	for _, child := range children {
		if child.Direction != process.Outgoing || w.ProcessOf(child).Cancels || !child.Status.Open() {
			continue
		}
		if child, err = w.Lock(child.ID); err != nil {
			return nil, err
		} else if child.Status.Open() {
			open = append(open, child)
		}
	}
	return open, nil
}

// stornoOfOpenLeg cancels a process without a message of its own, by the leg that it waits for.
func (w *Work) stornoOfOpenLeg(v *store.Vorgang) error {
	legs, err := w.UnendedLegs(v)
	switch p := w.ProcessOf(v); {
	case err != nil:
		return err
	case p.Storno == "":
		return Conflict(texts.T("storno.none_once_running").With("process", p.Name).With("title", p.Title).WithText("instead", Instead(p)))
	case len(legs) == 0:
		return Conflict(texts.T("storno.leg_just_answered"))
	}
	return w.Storno(legs[0])
}

// OpenAt lists the Vorgänge of the same party and location that have not ended, newest first.
func (w *Work) OpenAt(v *store.Vorgang) ([]*store.Vorgang, error) {
	if v.Location == "" {
		return nil, nil
	}
	open, err := w.tx.Vorgaenge(w.Ctx, store.VorgangFilter{Parties: []string{v.Party}, Location: v.Location, Open: new(true)},
		store.Page{Limit: store.NoLimit})
	return w.OtherThan(v, open), err
}

// OtherThan leaves out a Vorgang, and those that this transaction has ended but not saved yet.
func (w *Work) OtherThan(v *store.Vorgang, open []*store.Vorgang) (others []*store.Vorgang) {
	for _, o := range open {
		if o = w.Current(o); o.ID != v.ID && o.Status.Open() {
			others = append(others, o)
		}
	}
	return others
}
