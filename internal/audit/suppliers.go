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
	supplyFacts
	supplier string
	by       *Vorgang
	// presumed says that only its end is in the archive. It has begun at From or at any time after.
	presumed bool
}

// suppliesOf gives, by location, the supplies that some Vorgänge have started, as far as they have not ended or annulled them.
func suppliesOf(vorgaenge []*Vorgang) map[string][]*supply {
	supplies := map[string][]*supply{}
	var ends []*Vorgang
	for _, v := range vorgaenge {
		if v.Request.supply == nil || (v.Status != process.Confirmed && v.Status != process.Completed) {
			continue
		}
		switch facts, location := agreed(v); v.Process.Supply {
		case process.StartsSupply:
			supplies[location] = append(supplies[location], &supply{supplyFacts: facts, supplier: supplierIn(v), by: v})
		case process.EndsSupply:
			ends = append(ends, v)
		case process.LeavesSupply, process.NotAboutSupply:
		}
	}
	for _, v := range ends {
		if facts, location := agreed(v); !facts.end.IsZero() {
			supplies[location] = endSupply(supplies[location], v, facts)
		}
	}
	delete(supplies, "")
	return supplies
}

// endSupply applies an end to the supplies of a location, or else adds the one that it must be the end of.
func endSupply(supplies []*supply, v *Vorgang, facts supplyFacts) []*supply {
	before := &supply{supplier: supplierIn(v), by: v, presumed: true}
	annuls, found := facts.end.Equal(facts.From), false
	for _, s := range supplies {
		switch {
		case s.supplier != before.supplier || s.by.Request.File.At.After(v.At):
		case annuls && s.From.Equal(facts.end), !annuls && s.Contains(facts.end), s.To.Equal(facts.end):
			s.To, s.balanced.To, found = facts.end, cmp.Or(facts.balanced.To, s.balanced.To), true
		case !s.To.IsZero() && s.To.Before(facts.end) && s.To.After(before.From):
			before.From = s.To
		}
	}
	if found {
		return supplies
	}
	before.To, before.balanced.To = facts.end, facts.balanced.To
	return append(supplies, before)
}

// checkSuppliers finds confirmed supplies that overlap and that no message has ended or annulled.
func (a *auditor) checkSuppliers() {
	supplies := suppliesOf(a.vorgaenge)
	for _, location := range slices.Sorted(maps.Keys(supplies)) {
		all := slices.DeleteFunc(supplies[location], func(s *supply) bool { return s.presumed })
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
			Period: overlaid(m.supply.Period, facts.Period), end: cmp.Or(m.supply.end, facts.end),
			balanced:       overlaid(m.supply.balanced, facts.balanced),
			messlokationen: slices.Concat(facts.messlokationen, m.supply.messlokationen),
		}
		if v.Process.Supply == process.StartsSupply {
			facts.To = m.supply.To // an end that the confirmation leaves out is not confirmed
		}
		location = cmp.Or(m.location, location)
	}
	return facts, location
}

func overlaid(p, below register.Period) register.Period {
	return register.Period{From: cmp.Or(p.From, below.From), To: cmp.Or(p.To, below.To)}
}

func supplierIn(v *Vorgang) string {
	if v.Process.SentBy(process.LF) {
		return v.Request.File.Sender
	}
	return v.Request.File.Receiver
}
