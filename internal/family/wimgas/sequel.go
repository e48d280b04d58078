package wimgas

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// EventSequel tells of a Vorgang that carries this one on, such as the result of a Sperrauftrag.
const EventSequel = "vorgang.sequel"

// past is a party's Vorgänge at one location, newest first.
type past []*store.Vorgang

// sequelProcess is the process of a Vorgang, if it is one that can carry on another or be carried on. Else it is nil.
func sequelProcess(name string) *process.Process {
	for _, s := range sequels {
		for _, p := range []*process.Process{s.next, s.earlier} {
			if p.Name == name {
				return p
			}
		}
	}
	return nil
}

// pastAt reads them, as this transaction has changed them.
func pastAt(w *vorgang.Work, party, location string) (past, error) {
	if location == "" {
		return nil, nil
	}
	all, err := w.DB.Vorgaenge(w.Ctx, store.VorgangFilter{Parties: []string{party}, Location: location}, store.Page{Limit: store.NoLimit})
	for i, v := range all {
		all[i] = w.Current(v)
	}
	return all, err
}

// before leaves out a Vorgang and all that came after it.
func (h past) before(v *store.Vorgang) past {
	return h[slices.IndexFunc(h, func(o *store.Vorgang) bool { return o.ID == v.ID })+1:]
}

// carriedOnBy is the Vorgang that a request of this process and partner would carry on, or nil.
func (h past) carriedOnBy(p *process.Process, partner string) *store.Vorgang {
	seen := make([]Seen, len(h))
	for i, v := range h {
		seen[i] = Seen{Process: sequelProcess(v.Process), Partner: v.Partner, Status: v.Status, Data: v.Data}
	}
	if i := CarriesOn(p, partner, seen); i >= 0 {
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

// linkSequel makes a Vorgang that names only a location the child of the one that it carries on, and
// returns that one, or nil. The CRM finds both under one externalId.
func linkSequel(w *vorgang.Work, v *store.Vorgang) (*store.Vorgang, error) {
	v.Location = cmp.Or(v.Location, process.Location(v.Data))
	h, err := pastAt(w, v.Party, v.Location)
	earlier := h.before(v).carriedOnBy(w.ProcessOf(v), v.Partner)
	if earlier != nil {
		carryOn(v, earlier)
	}
	return earlier, err
}

// carryOn makes a Vorgang the child of an earlier one.
func carryOn(v, earlier *store.Vorgang) {
	v.ParentID, v.Leg, v.ExternalID = &earlier.ID, v.Process+"/"+v.ID.String(), cmp.Or(v.ExternalID, earlier.ExternalID)
}

func admitSequel(w *vorgang.Work, v *store.Vorgang) (*vorgang.Refusal, error) {
	_, err := linkSequel(w, v)
	return nil, err
}

// predecessorOf locks the Vorgang that v carries on. It is nil if there is none.
func predecessorOf(w *vorgang.Work, v *store.Vorgang) (*store.Vorgang, error) {
	h, err := pastAt(w, v.Party, v.Location)
	if earlier := h.before(v).carriedOnBy(w.ProcessOf(v), v.Partner); earlier != nil && err == nil {
		return w.Lock(earlier.ID)
	}
	return nil, err
}

// expect starts a deadline for what must follow a confirmation. The workflow stays to watch it.
func expect(w *vorgang.Work, v *store.Vorgang, d process.Deadline, from time.Time) {
	v.Deadlines = slices.DeleteFunc(v.Deadlines, func(old store.Deadline) bool { return old.Name == d.Name })
	if v.WorkflowDone {
		v.Warn("", texts.T("deadline.unwatched").With("deadline", d.Name))
		return
	}
	v.SetDeadline(d.Name, w.Config.Due(d, from))
}

// expectSequel is expect for the Vorgang that concludes v, unless that has overtaken the confirmation.
func expectSequel(w *vorgang.Work, v *store.Vorgang, next *process.Process, d process.Deadline, from time.Time) error {
	later, err := pastAt(w, v.Party, v.Location)
	// v may not be stored under its location yet, if only the confirmation names that.
	later = slices.DeleteFunc(later, func(o *store.Vorgang) bool { return o.Seq <= v.Seq })
	if append(later, v).only(v).carriedOnBy(next, v.Partner) == v {
		expect(w, v, d, from)
	}
	return err
}

// conclude tells the Vorgang that v carries on what has come of it, and settles the deadline that
// waited for that. It returns that Vorgang, or nil.
func conclude(w *vorgang.Work, v *store.Vorgang, text say.Text) (*store.Vorgang, error) {
	earlier, err := predecessorOf(w, v)
	if earlier == nil {
		return nil, err
	}
	return earlier, concludeWith(w, earlier, v, text)
}

// concludeWith is conclude for an earlier Vorgang that is known and locked.
func concludeWith(w *vorgang.Work, earlier, v *store.Vorgang, text say.Text) error {
	arrival := cmp.Or(v.SentAt, &w.Now)
	vorgang.CloseDeadlines(earlier, process.Standing{Cause: process.ByAnswer, At: *arrival})
	if err := w.Note(earlier, EventSequel, text); err != nil {
		return err
	}
	return w.Wake(earlier)
}

// mention tells the Vorgang that v carries on of it, and leaves its deadlines running.
func mention(w *vorgang.Work, v *store.Vorgang, text say.Text) (*store.Vorgang, error) {
	earlier, err := predecessorOf(w, v)
	if earlier == nil {
		return nil, err
	}
	return earlier, w.Event(earlier, EventSequel, text)
}

// tell sends a follow-up of a Vorgang under its externalId, unless a clerk has ended it or the
// request has no receiver.
func tell(w *vorgang.Work, v *store.Vorgang, p *process.Process, r vorgang.Request) error {
	if !vorgang.SendsFollowUps(v) || r.Receiver == "" || r.Receiver == v.Party {
		return nil
	}
	r.ExternalID = v.ExternalID
	_, err := w.FollowUp(v, p.Name+"/"+r.Receiver+"/"+process.Location(r.Data), p, r)
	return err
}
