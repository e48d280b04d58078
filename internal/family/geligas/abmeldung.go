package geligas

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The Lieferende, by the supplier and by the grid operator.

// completeAbmeldung finds the start that an annulment means, if we have just one in the future.
func completeAbmeldung(w *vorgang.Work, d *vorgang.Draft) error {
	location, err := masterdata.KnownLocation(w, d.Party, fields.Text(d.Data, fields.MarktlokationsID))
	if err != nil {
		return err
	}
	if location == nil {
		location = &register.Location{}
	}
	reason := ReasonIn(Abmeldung, d.Data)
	if reason.Timing == BeforeStart {
		future := slices.DeleteFunc(location.Supplies(), func(a register.Assignment) bool {
			return a.Holder != d.Party || !a.From.After(d.SendsAt())
		})
		if len(future) == 1 {
			d.Fill(ahb.Data{fields.Vertragsbeginn: fields.Instant(future[0].From)})
		}
	}
	date := process.EndDate(d.Data)
	switch earliest := reason.Earliest(w.Config, location.DataAt(date), d.SendsAt()); {
	case date.IsZero() || !date.Before(earliest):
	case reason.Timing == BeforeStart:
		d.Warn(vorgang.DataField(fields.Vertragsbeginn), texts.T("abmeldung.start_has_passed"))
	default:
		d.Warn(vorgang.DataField(fields.Vertragsende),
			texts.T("abmeldung.misses_lead_time").With("earliest", calendar.Gas.FormatDay(earliest)))
	}
	return nil
}

func checkAbmeldung(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	location, err := masterdata.SupplyLocation(w, v.Party, v.Location)
	facts := EndFacts{GridOperator: v.Party, Supplier: v.Partner, Request: v.Data, Arrival: *v.SentAt, Location: location}
	return judgeAbmeldung(w.Config, facts), err
}

func answerAbmeldung(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	data := answerReason(w, v, r)
	location, err := masterdata.SupplyLocation(w, v.Party, v.Location)
	if end := process.Supply(fields.Overlay(v.Data, r.Data)).To; location != nil && !end.IsZero() {
		data[register.BalancingTo] = fields.Instant(balancingBoundary(w, location, end))
	}
	return data, err
}

func completeStilllegung(w *vorgang.Work, d *vorgang.Draft) error {
	d.Fill(ahb.Data{fields.Transaktionsgrund: ReasonClosure})
	return completeBalancingEnd(w, d)
}

func completeBalancingEnd(w *vorgang.Work, d *vorgang.Draft) error {
	location, err := registeredLocation(w, d)
	if end := process.Supply(d.Data).To; location != nil && !end.IsZero() {
		d.Fill(ahb.Data{register.BalancingTo: fields.Instant(balancingBoundary(w, location, end))})
	}
	return err
}

func abmeldungEnded(w *vorgang.Work, v *store.Vorgang) error {
	if err := lieferendeEnded(w, v); err != nil || !isOfWiderruf(v) {
		return err
	}
	return widerrufEnded(w, v)
}

// lieferendeEnded ends or annuls the supply on both sides. The grid operator then annuls the later
// assignments that fall with it, and hands the gap to the Ersatzversorgung, as the reason says.
func lieferendeEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) {
		return nil
	}
	if vorgang.IsA(v, Abmeldung, process.Outgoing) {
		location, err := masterdata.KnownLocation(w, v.Party, v.Location)
		if err != nil {
			return err
		}
		if late, err := isOutdated(w, v, location); err != nil {
			return err
		} else if late {
			v.Warn("", outdated)
			return nil
		}
	}
	data, supplier := vorgang.Agreed(v), supplierIn(w, v)
	reason, date := ReasonIn(w.ProcessOf(v), v.Data), process.EndDate(data)
	var leaving *register.Assignment
	c, err := changeSupply(w, v, v.Location, func(c *supplyChange) {
		if balancedUntil := fields.Time(data, register.BalancingTo); v.Process == Stilllegung.Name && supplier != v.Party {
			c.end(date, balancedUntil) // whoever supplies by now
		} else if reason.Timing != BeforeStart {
			c.endOf(supplier, date, balancedUntil)
		}
		if leaving = c.ended; reason.Timing == BeforeStart {
			if leaving = Starting(c.Location, supplier, date); leaving != nil {
				c.annul(*leaving)
				c.annulled = nil // its supplier has asked for it
			}
		}
		if supplier != v.Party && (leaving != nil || reason.Aufhebung == AnnulledByClosure) {
			c.annul(Annulled(c.Location, reason, leaving, date)...)
		}
	})
	switch {
	case err == nil && supplier == v.Party && leaving != nil && reason.Timing == BeforeStart && !isOfWiderruf(v):
		return noteOwnAnnulment(w, v, leaving)
	case err != nil || supplier == v.Party:
		return err
	case reason.Aufhebung == AnnulledByClosure:
		return closeDown(w, v, c, date)
	}
	if err := tellAnnulled(w, v, c, reason.Aufhebung, supplier); err != nil {
		return err
	}
	for _, from := range slices.Concat([]time.Time{date}, startsOf(c.annulled)) {
		// A start that is annulled leaves a gap only where someone supplied up to it.
		if leaving != nil && c.SupplyBefore(from) != nil {
			if err := coverGap(w, v, c, gap{from: from, after: leaving, reason: reason.Ersatzversorgung}); err != nil {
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
func closeDown(w *vorgang.Work, v *store.Vorgang, c *supplyChange, date time.Time) error {
	if c.ended != nil && v.Direction == process.Outgoing {
		assignedSince, err := assignedSince(w, c.ended, v.CreatedAt)
		if err == nil && (assignedSince || c.ended.Holder != v.Partner) {
			err = tellEnded(w, v, c)
		}
		if err != nil {
			return err
		}
	}
	if err := tellAnnulled(w, v, c, AnnulledByClosure, v.Party); err != nil {
		return err
	}
	open, err := contending(w, v)
	for _, other := range open {
		if err == nil && vorgang.SendsFollowUps(v) && vorgang.IsA(other, Ersatzversorgung, process.Outgoing) &&
			!process.Supply(other.Data).From.Before(date) {
			err = cancelIfPossible(w, other)
		}
	}
	return err
}

// assignedSince reports whether an assignment was confirmed after that instant.
func assignedSince(w *vorgang.Work, a *register.Assignment, since time.Time) (bool, error) {
	maker, err := makerOf(w, a)
	return maker != nil && maker.EndedAt != nil && maker.EndedAt.After(since), err
}
