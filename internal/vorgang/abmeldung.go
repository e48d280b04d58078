package vorgang

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// The Lieferende, by the supplier and by the grid operator.

func init() {
	handlings[process.Abmeldung] = handling{
		receiver: gridOperatorOf, complete: completeAbmeldung, check: checkAbmeldung, answer: answerAbmeldung, ended: thenWake(lieferendeEnded),
	}
	handlings[process.Stilllegung] = handling{
		receiver: supplierOf, complete: completeStilllegung, check: supplierCheck(process.CheckStilllegung), ended: thenWake(lieferendeEnded),
	}
}

// completeAbmeldung finds the start that an annulment means, if we have just one in the future.
func completeAbmeldung(w *work, d *draft) error {
	location, err := w.knownLocation(d.Party, fields.Text(d.Data, fields.Marktlokation))
	if err != nil {
		return err
	}
	if location == nil {
		location = &register.Location{}
	}
	reason := process.ReasonIn(process.Abmeldung, d.Data)
	if reason.Timing == process.BeforeStart {
		future := slices.DeleteFunc(location.Supplies(), func(a register.Assignment) bool { return a.Holder != d.Party || !a.From.After(d.sendsAt()) })
		if len(future) == 1 {
			d.fill(ahb.Data{fields.Beginn: fields.Instant(future[0].From)})
		}
	}
	date := process.EndDate(d.Data)
	switch earliest := reason.Earliest(w.Config, location.DataAt(date), d.sendsAt()); {
	case date.IsZero() || !date.Before(earliest):
	case reason.Timing == process.BeforeStart:
		d.Warn(dataField(fields.Beginn), "has passed, so the grid operator may reject the annulment with E17")
	default:
		d.Warn(dataField(fields.Ende), "misses the lead time, so the grid operator may reject it with E17; the earliest end is "+
			calendar.Gas.FormatDay(earliest))
	}
	return nil
}

func checkAbmeldung(w *work, v *store.Vorgang) (process.Verdict, error) {
	location, err := w.supplyLocation(v.Party, v.Location)
	return process.CheckAbmeldung(w.Config, process.EndFacts{Supplier: v.Partner, Request: v.Data, Arrival: *v.SentAt, Location: location}), err
}

func answerAbmeldung(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	data := w.answerReason(v, r)
	location, err := w.supplyLocation(v.Party, v.Location)
	if end := process.Supply(fields.Overlay(v.Data, r.Data)).To; location != nil && !end.IsZero() {
		data[register.BalancingTo] = fields.Instant(w.balancingBoundary(location, end))
	}
	return data, err
}

func completeStilllegung(w *work, d *draft) error {
	d.fill(ahb.Data{fields.Grund: process.ReasonClosure})
	return completeBalancingEnd(w, d)
}

func completeBalancingEnd(w *work, d *draft) error {
	location, err := w.registeredLocation(d)
	if end := process.Supply(d.Data).To; location != nil && !end.IsZero() {
		d.fill(ahb.Data{register.BalancingTo: fields.Instant(w.balancingBoundary(location, end))})
	}
	return err
}

// lieferendeEnded ends or annuls the supply on both sides. The grid operator then annuls the later
// assignments that fall with it, and hands the gap to the Ersatzversorgung, as the reason says.
func lieferendeEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) {
		return nil
	}
	data, supplier := agreed(v), w.supplierIn(v)
	reason, date := process.ReasonIn(processOf(v), v.Data), process.EndDate(data)
	var leaving *register.Assignment
	c, err := w.changeSupply(v, v.Location, func(c *supplyChange) {
		if balancedUntil := fields.Time(data, register.BalancingTo); v.Process == process.Stilllegung.Name && supplier != v.Party {
			c.end(date, balancedUntil) // whoever supplies by now
		} else if reason.Timing != process.BeforeStart {
			c.endOf(supplier, date, balancedUntil)
		}
		if leaving = c.ended; reason.Timing == process.BeforeStart {
			if leaving = process.Starting(c.Location, supplier, date); leaving != nil {
				c.annul(*leaving)
				c.annulled = nil // its supplier has asked for it
			}
		}
		if supplier != v.Party && (leaving != nil || reason.Aufhebung == process.AnnulledByClosure) {
			c.annul(process.Annulled(c.Location, reason, leaving, date)...)
		}
	})
	switch {
	case err != nil || supplier == v.Party:
		return err
	case reason.Aufhebung == process.AnnulledByClosure:
		return w.closeDown(v, c, date)
	}
	if err := w.tellAnnulled(v, c, reason.Aufhebung, supplier); err != nil {
		return err
	}
	for _, from := range slices.Concat([]time.Time{date}, startsOf(c.annulled)) {
		// A start that is annulled leaves a gap only where someone supplied up to it.
		if leaving != nil && c.SupplyBefore(from) != nil {
			if err := w.coverGap(v, c, gap{from: from, after: leaving, reason: reason.Ersatzversorgung}); err != nil {
				return err
			}
		}
	}
	return nil
}

func startsOf(supplies []register.Assignment) (starts []time.Time) {
	for _, a := range supplies {
		starts = append(starts, a.From)
	}
	return starts
}

// closeDown tells the suppliers who do not know of a Stilllegung, and takes back what was offered
// to the Ersatzversorger for the time after it.
func (w *work) closeDown(v *store.Vorgang, c *supplyChange, date time.Time) error {
	if c.ended != nil && v.Direction == process.Outgoing {
		assignedSince, err := w.assignedSince(c.ended, v.CreatedAt)
		if err == nil && (assignedSince || c.ended.Holder != v.Partner) {
			err = w.tellEnded(v, c)
		}
		if err != nil {
			return err
		}
	}
	if err := w.tellAnnulled(v, c, process.AnnulledByClosure, v.Party); err != nil {
		return err
	}
	if v.Direction == process.Outgoing { // a supplier's word ends no meter operator's assignment
		if err := w.tellOperatorsOfClosure(v, c.Location, date); err != nil {
			return err
		}
	}
	open, err := w.contending(v)
	for _, other := range open {
		if err == nil && sendsFollowUps(v) && isA(other, process.Ersatzversorgung, process.Outgoing) && !process.Supply(other.Data).From.Before(date) {
			err = w.cancelIfPossible(other)
		}
	}
	return err
}

// assignedSince reports whether an assignment was confirmed after that instant.
func (w *work) assignedSince(a *register.Assignment, since time.Time) (bool, error) {
	maker, err := w.makerOf(a)
	return maker != nil && maker.EndedAt != nil && maker.EndedAt.After(since), err
}
