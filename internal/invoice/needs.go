package invoice

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/values"
)

// The Prüfidentifikatoren of the values that invoices rest on.
const (
	readings    = "13002"
	properties  = "13007"
	loadProfile = "13008"
	energy      = "13009"
	balanced    = "13014"
)

// TotalPIDs lists the kinds of values that have few to a location. Most invoices need no others.
func TotalPIDs() []string { return []string{energy, balanced} }

// DetailPIDs lists the other kinds that a check can use, at the Marktlokation or its Messlokation.
func DetailPIDs() []string { return []string{loadProfile, readings, properties} }

// ValuePeriod is the time whose values the checks use, with the readings at its end. It is zero if they use none.
func (inv *Invoice) ValuePeriod() register.Period {
	if !inv.restsOnValues() || !inv.hasPeriod() {
		return register.Period{}
	}
	p := inv.billedTime()
	for _, position := range inv.Positions {
		from := position.Period.From
		if isLoad(position) {
			from = slices.MinFunc([]time.Time{from, yearOf(position.Period).From, twelveMonthsTo(p.To).From}, time.Time.Compare)
		}
		if from.Before(p.From) {
			p.From = from
		}
	}
	p.To = p.To.Add(time.Second)
	return p
}

func (inv *Invoice) restsOnValues() bool {
	return inv.PID == Netznutzung || inv.PID == MMM || inv.PID == MMMCredit
}

func twelveMonthsTo(end time.Time) register.Period {
	return register.Period{From: end.In(calendar.Berlin).AddDate(-1, 0, 0).UTC(), To: end}
}

// WantsDetail reports whether the check of the quantity needs more than these values of the TotalPIDs.
func (inv *Invoice) WantsDetail(totals []values.Entry) bool {
	if inv.PID != Netznutzung {
		return false
	}
	m := meterOf(inv, &Facts{Values: totals})
	return len(inv.byArticle(isLoad)) > 0 || slices.ContainsFunc(inv.byArticle(isEnergy), func(positions []Position) bool {
		charged, back := sides(positions)
		return m.during(charged).fit != exact || m.during(less(charged, back)).fit != exact
	})
}

// yearOf is the calendar year in which a period ends, up to that end.
func yearOf(p register.Period) register.Period {
	return register.Period{From: calendar.Gas.DayStart(lastYear(p), time.January, 1).UTC(), To: p.To}
}
