package vorgang

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// The grid operator's questions and notices about an assignment. They are usually legs of another
// Vorgang, which changes the register. One that a person starts changes the register itself.

// The events that a supplier's Anmeldung gets when its assignment is taken away.
const (
	EventAssignmentEnded    = "vorgang.assignment_ended"
	EventAssignmentAnnulled = "vorgang.assignment_annulled"
)

func init() {
	handlings[process.Abmeldeanfrage] = handling{
		receiver: supplierOf, complete: completeAbmeldeanfrage, check: supplierCheck(process.CheckAbmeldeanfrage),
		answer: func(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) { return w.answerReason(v, r), nil },
		ended:  thenWake(abmeldeanfrageEnded),
	}
	handlings[process.ZuordnungBesteht] = handling{receiver: lastApplicant, complete: completeZuordnungBesteht}
	handlings[process.ZuordnungBeendet] = handling{
		receiver: supplierOf, complete: completeZuordnungBeendet, check: supplierCheck(process.CheckZuordnungsende), ended: zuordnungEnded,
	}
	handlings[process.ZuordnungAufgehoben] = handling{
		receiver: supplierOf, complete: completeZuordnungAufgehoben, check: supplierCheck(process.CheckZuordnungsende), ended: zuordnungEnded,
	}
}

// supplierCheck applies a supplier's checks to a message about its supply.
func supplierCheck(check func(process.EndFacts) process.Verdict) func(*work, *store.Vorgang) (process.Verdict, error) {
	return func(w *work, v *store.Vorgang) (process.Verdict, error) {
		location, err := w.supplyLocation(v.Party, v.Location)
		if err != nil {
			return process.Verdict{}, err
		}
		facts, err := w.supplierFacts(v, location)
		return check(facts), err
	}
}

// supplierFacts also gives the Vorgang the externalId of the Anmeldung that it is about, so that
// its events reach the CRM under the ID that the CRM knows.
func (w *work) supplierFacts(v *store.Vorgang, location *register.Location) (process.EndFacts, error) {
	f := process.EndFacts{Supplier: v.Party, Request: v.Data, Arrival: *v.SentAt, Location: location}
	date, annuls := process.EndDate(v.Data), v.Process == process.ZuordnungAufgehoben.Name
	open, err := w.openAt(v)
	if err != nil {
		return f, err
	}
	caused, err := w.causedAt(v)
	if err != nil {
		return f, err
	}
	f.Expected = slices.ContainsFunc(open, func(other *store.Vorgang) bool {
		asked := process.Supply(other.Data)
		assigns := isA(other, process.Ersatzversorgung, process.Incoming) ||
			(isA(other, process.Anmeldung, process.Outgoing) && (other.NotBefore == nil || other.NotBefore.Before(f.Arrival)))
		return assigns && other.CreatedAt.Before(caused) && asked.Contains(date) && asked.From.Equal(date) == annuls
	})
	supply := process.LastSupply(location, v.Party, date)
	if annuls {
		supply = process.Starting(location, v.Party, date)
	}
	if supply == nil {
		return f, nil
	}
	if maker, err := w.makerOf(supply); err != nil {
		return f, err
	} else if maker != nil {
		v.ExternalID = maker.ExternalID
	}
	f.Terminated, _, err = w.terminationOf(v, supply)
	return f, err
}

// makerOf is the Vorgang that made an assignment, or nil if it was loaded.
func (w *work) makerOf(a *register.Assignment) (maker *store.Vorgang, err error) {
	if a != nil && a.VorgangID != nil {
		if maker, err = w.tx.Vorgang(w.ctx, *a.VorgangID); errors.Is(err, ErrNotFound) {
			err = nil
		}
	}
	return maker, err
}

// completeAbmeldeanfrage names the present customer where the request names none, as in a switch.
func completeAbmeldeanfrage(w *work, d *draft) error {
	completeInvolved(d.table, d.Data)
	location, err := w.registeredLocation(d)
	if location != nil {
		d.fill(fields.Pick(stayingCustomer(location.SupplyBefore(process.EndDate(d.Data)), ""), "kunde"))
		completeName(fields.Object(d.Data, "kunde"))
	}
	return err
}

// abmeldeanfrageEnded acts on the consent to an Abmeldeanfrage that no Anmeldung has opened. The
// supplier's register waits for 44037 in either case, since an Anmeldung can still fail.
func abmeldeanfrageEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) || v.Direction == process.Incoming || v.ParentID != nil {
		return nil
	}
	end := process.EndDate(agreed(v))
	c, err := w.changeSupply(v, v.Location, func(c *supplyChange) { c.endOf(v.Partner, end, w.balancingBoundary(c.Location, end)) })
	if err != nil {
		return err
	}
	if err := w.tellEnded(v, c); err != nil {
		return err
	}
	return w.coverGap(v, c, gap{from: c.endsAt, after: c.ended, reason: process.ReasonIn(process.Abmeldeanfrage, v.Data).Ersatzversorgung})
}

// lastAnmeldung is the newest Anmeldung that a grid operator has taken for a location, or nil.
func (w *work) lastAnmeldung(party string, data ahb.Data) (last *store.Vorgang, err error) {
	all, err := w.vorgaengeAt(party, fields.Text(data, fields.Marktlokation), process.Anmeldung, process.Incoming)
	for _, v := range slices.Backward(all) {
		if named := fields.Text(data, fields.Referenz); v.Status != process.Refused && (named == "" || named == v.Vorgangsnummer) {
			last = v
		}
	}
	return last, err
}

func lastApplicant(w *work, party config.Party, data ahb.Data) (string, error) {
	anmeldung, err := w.lastAnmeldung(party.ID, data)
	if anmeldung == nil {
		return "", err
	}
	return anmeldung.Partner, err
}

// completeZuordnungBesteht refers to the location's last Anmeldung, and names who supplies up to its start.
func completeZuordnungBesteht(w *work, d *draft) error {
	d.fill(ahb.Data{fields.Grund: "Z26"})
	location, err := w.registeredLocation(d)
	if err != nil {
		return err
	}
	anmeldung, err := w.lastAnmeldung(d.Party, d.Data)
	if anmeldung != nil {
		d.fill(ahb.Data{fields.Referenz: anmeldung.Vorgangsnummer})
		if old := location.SupplyBefore(process.Supply(anmeldung.Data).From); old != nil {
			d.fill(ahb.Data{involvedField: involving(old.Holder)})
		}
	}
	completeInvolved(d.table, d.Data)
	return err
}

// takeZuordnungBesteht shows 44036 as a Vorgang of its own below the Anmeldung, as its sender has it.
func takeZuordnungBesteht(w *work, anmeldung *store.Vorgang, m *store.Message) error {
	_, err := w.tx.LockVorgangByNumber(w.ctx, store.Number{
		Party: m.Party, Partner: m.Partner, Direction: process.Incoming, Vorgangsnummer: m.Vorgangsnummer,
	}, []string{process.ZuordnungBesteht.Name})
	if !errors.Is(err, ErrNotFound) {
		return err
	}
	v := &store.Vorgang{
		ID: newID(), Process: process.ZuordnungBesteht.Name, Direction: process.Incoming, Party: m.Party, Partner: m.Partner,
		Vorgangsnummer: m.Vorgangsnummer, Location: process.Location(m.Data), PID: m.PID, Version: m.Version, Data: m.Data,
		ParentID: &anmeldung.ID, Step: "besteht/" + m.ID.String(), CreatedAt: w.now, SentAt: &m.CreatedAt,
		Status: process.Completed, EndedBy: process.ByDelivery, EndedAt: &m.CreatedAt, WorkflowDone: true,
	}
	if err := w.create(v, "received "+m.PID); err != nil {
		return err
	}
	return w.event(v, endEvent(v.Status), "taken over")
}

func completeZuordnungBeendet(w *work, d *draft) error {
	d.fill(ahb.Data{fields.Grund: "ZC8"})
	return completeBalancingEnd(w, d)
}

// completeZuordnungAufgehoben names who caused it, where the reason tells.
func completeZuordnungAufgehoben(w *work, d *draft) error {
	location, err := w.registeredLocation(d)
	if err != nil {
		return err
	}
	switch old := location.SupplyBefore(process.Supply(d.Data).From); fields.Text(d.Data, fields.Grund) {
	case process.AnnulledByClosure:
		d.fill(ahb.Data{involvedField: involving(d.Party)})
	case process.AnnulledByMoveOut:
		if old != nil {
			d.fill(ahb.Data{involvedField: involving(old.Holder)})
		}
	}
	completeInvolved(d.table, d.Data)
	return nil
}

// zuordnungEnded ends or annuls the assignment that 44037 or 44038 names, and tells the supplier's Anmeldung.
func zuordnungEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) || (v.Direction == process.Outgoing && v.ParentID != nil) {
		return nil
	}
	if location, err := w.supplyLocation(v.Party, v.Location); err != nil {
		return err
	} else if location == nil {
		v.Warn(dataField(fields.Marktlokation), "is not in our register")
		return nil
	} else if outdated, err := w.isOutdated(v, location); err != nil {
		return err
	} else if outdated {
		v.Warn("", "it concerns an earlier supply than our present one, and changes nothing")
		return nil
	}
	date, supplier := process.EndDate(v.Data), w.supplierIn(v)
	var lost *register.Assignment
	if _, err := w.changeSupply(v, v.Location, func(c *supplyChange) {
		if v.Process == process.ZuordnungBeendet.Name {
			c.endOf(supplier, date, fields.Time(v.Data, register.BalancingTo))
			lost = cmp.Or(c.ended, process.LastSupply(c.Location, supplier, date))
		} else if lost = process.Starting(c.Location, supplier, date); lost != nil {
			c.annul(*lost)
		}
	}); err != nil || v.Direction == process.Outgoing {
		return err
	}
	if lost == nil {
		v.Warn("", "our register has no such assignment")
		return nil
	}
	return w.tellCRM(v, lost, date)
}

func (w *work) tellCRM(notice *store.Vorgang, lost *register.Assignment, date time.Time) error {
	event, text := EventAssignmentEnded, "the grid operator has ended the assignment on "+calendar.Gas.FormatDay(date)
	if notice.Process == process.ZuordnungAufgehoben.Name {
		event, text = EventAssignmentAnnulled, "the grid operator has annulled the assignment with "+fields.Text(notice.Data, fields.Grund)
		if !process.Substitute(lost) { // the Ersatzversorgung is meant to give way
			notice.Attention = store.AttentionAnnulled
		}
	}
	maker, err := w.makerOf(lost)
	if maker == nil {
		return err
	}
	if maker, err = w.lock(maker.ID); err != nil {
		return err
	}
	return w.event(maker, event, text)
}
