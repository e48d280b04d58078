package audit

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// supply is a confirmed period of one supplier.
type supply struct {
	register.Period
	supplier string
	by       *Vorgang
}

// checkSuppliers finds confirmed supplies that overlap and that no message has ended or annulled.
func (a *auditor) checkSuppliers() {
	supplies := map[string][]*supply{}
	var ends []*Vorgang
	for _, v := range a.vorgaenge {
		if v.Request.supply == nil || (v.Status != process.Confirmed && v.Status != process.Completed) {
			continue
		}
		switch facts, location := agreed(v); v.Process.Supply {
		case process.StartsSupply:
			supplies[location] = append(supplies[location], &supply{facts.Period, supplierIn(v), v})
		case process.EndsSupply:
			ends = append(ends, v)
		case process.LeavesSupply, process.NotAboutSupply:
		}
	}
	for _, v := range ends {
		facts, location := agreed(v)
		annuls := facts.end.Equal(facts.From)
		for _, s := range supplies[location] {
			switch {
			case s.supplier != supplierIn(v) || s.by.Request.File.At.After(v.At):
			case annuls && s.From.Equal(facts.end), !annuls && s.Contains(facts.end):
				s.To = facts.end
			}
		}
	}
	delete(supplies, "")
	for _, location := range slices.Sorted(maps.Keys(supplies)) {
		all := supplies[location]
		slices.SortStableFunc(all, func(x, y *supply) int { return x.by.At.Compare(y.by.At) })
		for i, later := range all {
			for _, earlier := range all[:i] {
				a.checkOverlap(location, earlier, later)
			}
		}
	}
}

func (a *auditor) checkOverlap(location string, earlier, later *supply) {
	// The grid operator tells the displaced supplier on the day of its confirmation.
	const day = 24 * time.Hour
	if earlier.supplier == later.supplier || !earlier.Overlaps(later.Period) || !a.passed(later.by.At.Add(day)) {
		return
	}
	m := cmp.Or(later.by.Answer, later.by.Request)
	f := a.report(DoubleSupplier, m, "%s and %s are both confirmed for %s from %s; no message ends the supply of the first, Vorgang %s",
		earlier.supplier, later.supplier, location, calendar.Gas.FormatDay(earlier.Intersect(later.Period).From), earlier.by.Request.Number)
	if f.By == later.supplier {
		f.byReceiver()
	}
	for _, m := range earlier.by.Messages {
		f.also(m.File)
	}
}

// agreed is what a Vorgang's confirmation says, and its request where that says nothing.
func agreed(v *Vorgang) (facts supplyFacts, location string) {
	facts, location = *v.Request.supply, v.Request.location
	if m := v.Answer; m != nil && m.supply != nil {
		facts = supplyFacts{
			register.Period{From: cmp.Or(m.supply.From, facts.From), To: cmp.Or(m.supply.To, facts.To)}, cmp.Or(m.supply.end, facts.end),
		}
		if v.Process.Supply == process.StartsSupply {
			facts.To = m.supply.To // an end that the confirmation leaves out is not confirmed
		}
		location = cmp.Or(m.location, location)
	}
	return facts, location
}

func supplierIn(v *Vorgang) string {
	if v.Process.SentBy(process.LF) {
		return v.Request.File.Sender
	}
	return v.Request.File.Receiver
}
