package vorgang

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// EventSequel tells of a Vorgang that carries this one on, such as the result of a Sperrauftrag.
const EventSequel = "vorgang.sequel"

// past is a party's Vorgänge at one location, newest first.
type past []*store.Vorgang

// pastAt reads them, as this transaction has changed them.
func (w *work) pastAt(party, location string) (past, error) {
	if location == "" {
		return nil, nil
	}
	all, err := w.tx.Vorgaenge(w.ctx, store.VorgangFilter{Parties: []string{party}, Location: location}, store.Page{Limit: store.NoLimit})
	for i, v := range all {
		all[i] = cmp.Or(w.held[v.ID], v)
	}
	return all, err
}

// before leaves out a Vorgang and all that came after it.
func (h past) before(v *store.Vorgang) past {
	return h[slices.IndexFunc(h, func(o *store.Vorgang) bool { return o.ID == v.ID })+1:]
}

// carriedOnBy is the Vorgang that a request of this process and partner would carry on, or nil.
func (h past) carriedOnBy(p *process.Process, partner string) *store.Vorgang {
	seen := make([]process.Seen, len(h))
	for i, v := range h {
		seen[i] = process.Seen{Process: processOf(v), Partner: v.Partner, Status: v.Status, Data: v.Data}
	}
	if i := process.CarriesOn(p, partner, seen); i >= 0 {
		return h[i]
	}
	return nil
}

// awaiting lists the Vorgänge of one process that a request of the process next could still carry on.
func (h past) awaiting(earlier, next *process.Process) (found past) {
	for i, v := range h {
		if v.Process == earlier.Name && h[:i+1].only(v).carriedOnBy(next, v.Partner) == v {
			found = append(found, v)
		}
	}
	return found
}

// only leaves out the other Vorgänge of v's process, so that none of them is found in its place.
func (h past) only(v *store.Vorgang) past {
	return slices.DeleteFunc(slices.Clone(h), func(o *store.Vorgang) bool { return o.Process == v.Process && o != v })
}

// link makes a Vorgang that names only a location the child of the one that it carries on, and
// returns that one, or nil. The CRM finds both under one externalId.
func (w *work) link(v *store.Vorgang) (*store.Vorgang, error) {
	v.Location = cmp.Or(v.Location, process.Location(v.Data))
	h, err := w.pastAt(v.Party, v.Location)
	earlier := h.before(v).carriedOnBy(processOf(v), v.Partner)
	if earlier != nil {
		v.ParentID, v.Step, v.ExternalID = &earlier.ID, v.Process+"/"+v.ID.String(), cmp.Or(v.ExternalID, earlier.ExternalID)
	}
	return earlier, err
}

func admitSequel(w *work, v *store.Vorgang) (*refusal, error) {
	_, err := w.link(v)
	return nil, err
}

// predecessor locks the Vorgang that v carries on. It is nil if there is none.
func (w *work) predecessor(v *store.Vorgang) (*store.Vorgang, error) {
	h, err := w.pastAt(v.Party, v.Location)
	if earlier := h.before(v).carriedOnBy(processOf(v), v.Partner); earlier != nil && err == nil {
		return w.lock(earlier.ID)
	}
	return nil, err
}

// expect starts a deadline for what must follow a confirmation. The workflow stays to watch it.
func (w *work) expect(v *store.Vorgang, d process.Deadline, from time.Time) {
	v.Deadlines = slices.DeleteFunc(v.Deadlines, func(old store.Deadline) bool { return old.Name == d.Name })
	if v.WorkflowDone {
		v.Warn("", "it had ended before it was confirmed, so no timer watches "+d.Name)
		return
	}
	v.SetDeadline(d.Name, w.Config.Due(d, from))
}

// expectSequel is expect for the Vorgang that concludes v, unless that has overtaken the confirmation.
func (w *work) expectSequel(v *store.Vorgang, next *process.Process, d process.Deadline, from time.Time) error {
	later, err := w.pastAt(v.Party, v.Location)
	// v may not be stored under its location yet, if only the confirmation names that.
	later = slices.DeleteFunc(later, func(o *store.Vorgang) bool { return o.Seq <= v.Seq })
	if append(later, v).only(v).carriedOnBy(next, v.Partner) == v {
		w.expect(v, d, from)
	}
	return err
}

// conclude tells the Vorgang that v carries on what has come of it, and settles the deadline that
// waited for that. It returns that Vorgang, or nil.
func (w *work) conclude(v *store.Vorgang, text string) (*store.Vorgang, error) {
	earlier, err := w.predecessor(v)
	if earlier == nil {
		return nil, err
	}
	arrival := cmp.Or(v.SentAt, &w.now)
	closeDeadlines(earlier, process.Standing{Cause: process.ByAnswer, At: *arrival})
	if err := w.note(earlier, EventSequel, text); err != nil {
		return nil, err
	}
	return earlier, w.wake(earlier)
}

// mention tells the Vorgang that v carries on of it, and leaves its deadlines running.
func (w *work) mention(v *store.Vorgang, text string) (*store.Vorgang, error) {
	earlier, err := w.predecessor(v)
	if earlier == nil {
		return nil, err
	}
	return earlier, w.event(earlier, EventSequel, text)
}

// tell sends a follow-up of a Vorgang under its externalId, unless a clerk has ended it or the
// request has no receiver.
func (w *work) tell(v *store.Vorgang, p *process.Process, r Request) error {
	if !sendsFollowUps(v) || r.Receiver == "" || r.Receiver == v.Party {
		return nil
	}
	r.ExternalID = v.ExternalID
	_, err := w.followUp(v, p.Name+"/"+r.Receiver+"/"+process.Location(r.Data), p, r)
	return err
}
