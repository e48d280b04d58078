package invoice

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/unit"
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
	if inv.PID != Netznutzung && inv.PID != MMM && inv.PID != MMMCredit {
		return register.Period{}
	}
	p := inv.billedTime()
	if loads := inv.byArticle(isLoad); len(loads) > 0 && yearOf(p).From.Before(p.From) {
		p.From = yearOf(p).From
	}
	p.To = p.To.Add(time.Second)
	return p
}

// WantsDetail reports whether the check of the quantity needs more than these values of the TotalPIDs.
func (inv *Invoice) WantsDetail(totals []values.Entry) bool {
	if inv.PID != Netznutzung {
		return false
	}
	m := meter{entries: totals, marktlokation: inv.Location}
	return len(inv.byArticle(isLoad)) > 0 || slices.ContainsFunc(inv.byArticle(isEnergy), func(positions []Position) bool {
		return m.during(billedRuns(positions)).fit != exact
	})
}

// yearOf is the calendar year in which a period ends, up to that end.
func yearOf(p register.Period) register.Period {
	return register.Period{From: calendar.Gas.DayStart(lastYear(p), time.January, 1).UTC(), To: p.To}
}

// meter answers from the values in force at one Marktlokation.
type meter struct {
	entries       []values.Entry
	marktlokation string
	// messlokation is set where there is only one. How several add up is not known to us.
	messlokation string
}

func meterOf(inv *Invoice, facts *Facts) meter {
	m := meter{entries: facts.Values, marktlokation: inv.Location}
	if facts.Site != nil && len(facts.Site.Messlokationen) == 1 {
		m.messlokation = facts.Site.Messlokationen[0]
	}
	return m
}

// fit says how well values match a period.
type fit int

const (
	none    fit = iota
	atMost      // they reach beyond it, or overlap each other
	derived     // from readings, whose conversion the issuer may round otherwise
	exact
)

type measure struct {
	kWh decimal.Decimal
	fit fit
}

func (m meter) during(runs []register.Period) measure {
	sum := measure{fit: exact}
	for _, run := range runs {
		part := m.energy(run)
		sum = measure{sum.kWh.Add(part.kWh), min(sum.fit, part.fit)}
	}
	return sum
}

// energy takes the best of what there is: the Energiemenge, the load profile, or the readings.
func (m meter) energy(p register.Period) (best measure) {
	for _, series := range slices.Concat(m.series(energy, unit.KWh, m.marktlokation, p), m.profiles(p)) {
		if found := total(series, p); found.fit > best.fit {
			best = found
		}
	}
	if best.fit < derived {
		if kWh, ok := m.fromReadings(p); ok {
			return measure{kWh, derived}
		}
	}
	return best
}

func (m meter) profiles(p register.Period) [][]values.Entry {
	return slices.Concat(m.series(loadProfile, unit.KWh, m.marktlokation, p), m.series(loadProfile, unit.KWh, m.messlokation, p))
}

// usable leaves out proposals, values marked as unusable, and what is fed in.
func usable(e values.Entry) bool {
	return e.State == values.InForce && e.Status != "201" && e.Status != "20" && !strings.HasSuffix(e.Of.OBIS, ":99.36.17")
}

// series groups the values that touch a period by their OBIS code, the final ones (channel 20) before the provisional (10).
func (m meter) series(pid string, base unit.Base, location string, p register.Period) [][]values.Entry {
	var found []values.Entry
	units := map[string]unit.Base{}
	for _, e := range m.entries {
		if e.Of.PID != pid || e.Of.Location != location || !usable(e) || !e.Period().Overlaps(p) {
			continue
		}
		if _, known := units[e.Of.OBIS]; !known {
			units[e.Of.OBIS] = unit.OfOBIS(e.Of.OBIS)
		}
		if units[e.Of.OBIS] == base {
			found = append(found, e)
		}
	}
	groups := values.Group(found, func(e values.Entry) string { return e.Of.OBIS })
	slices.SortFunc(groups, func(a, b []values.Entry) int { return cmp.Compare(b[0].Of.OBIS, a[0].Of.OBIS) })
	return groups
}

// total sums a series, which is in order of time. A gap makes it worthless.
func total(series []values.Entry, p register.Period) measure {
	sum, reached := measure{fit: exact}, p.From
	for _, e := range series {
		if e.From.After(reached) {
			return measure{}
		}
		if e.From.Before(reached) || e.To.After(p.To) {
			sum.fit = atMost
		}
		if sum.kWh = sum.kWh.Add(parse(e.Quantity)); e.To.After(reached) {
			reached = e.To
		}
	}
	if reached.Before(p.To) {
		return measure{}
	}
	return sum
}

// fromReadings multiplies what the meters have counted by Zustandszahl and Brennwert. It wants one of each for the whole
// period, and meters that follow each other without a gap.
func (m meter) fromReadings(p register.Period) (kWh decimal.Decimal, ok bool) {
	withEnd := register.Period{From: p.From, To: p.To.Add(time.Second)}
	counted := m.series(readings, unit.CubicMetre, m.messlokation, withEnd)
	calorific, hasCalorific := m.factor(":54.", p)
	state, hasState := m.factor(":52.", p)
	if len(counted) != 1 || !hasCalorific || !hasState {
		return kWh, false
	}
	var spans []values.Entry
	for _, one := range values.Group(counted[0], func(e values.Entry) string { return e.Of.MeterNumber }) {
		first, last := one[0], one[len(one)-1]
		volume := parse(last.Quantity).Sub(parse(first.Quantity))
		if volume.IsNegative() {
			return kWh, false // the register has run over, and we do not know its digits
		}
		if last.From.After(first.From) {
			spans = append(spans, values.Entry{Value: &values.Value{From: first.From, To: last.From, Quantity: volume.String()}})
		}
	}
	slices.SortFunc(spans, func(a, b values.Entry) int { return a.From.Compare(b.From) })
	volume := total(spans, p)
	return volume.kWh.Mul(calorific).Mul(state), volume.fit == exact
}

func (m meter) factor(code string, p register.Period) (factor decimal.Decimal, ok bool) {
	var covered []register.Period
	for _, e := range m.entries {
		here := e.Of.Location == m.marktlokation || e.Of.Location == m.messlokation
		if !here || !usable(e) || !strings.Contains(e.Of.OBIS, code) || e.IsReading() || !e.Period().Overlaps(p) {
			continue
		}
		if value := parse(e.Quantity); covered == nil || value.Equal(factor) {
			factor, covered = value, append(covered, e.Period())
		} else {
			return factor, false
		}
	}
	return factor, covers(covered, p)
}

// peak is the highest hour that is known in a period. whole says that all of its hours are.
func (m meter) peak(p register.Period) (kW decimal.Decimal, found, whole bool) {
	take := func(series []values.Entry) {
		for _, e := range series {
			kW, found = decimal.Max(kW, parse(e.Quantity)), true
		}
		whole = whole || total(series, p).fit == exact
	}
	for _, series := range m.series(energy, unit.KW, m.marktlokation, p) {
		take(series)
	}
	if profiles := m.profiles(p); len(profiles) > 0 {
		take(profiles[0])
	}
	return kW, found, whole
}

// sumWithin adds up the values of a kind at the Marktlokation that lie inside a period.
func (m meter) sumWithin(pid string, p register.Period) (kWh decimal.Decimal, ok bool) {
	all := m.series(pid, unit.KWh, m.marktlokation, p)
	if len(all) == 0 {
		return kWh, false
	}
	series := all[0]
	extent := register.Period{From: series[0].From, To: series[len(series)-1].To}
	sum := total(series, extent)
	return sum.kWh, sum.fit == exact && covers([]register.Period{p}, extent)
}
