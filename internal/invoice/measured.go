package invoice

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/unit"
	"github.com/makoflow/makoflow/internal/values"
)

// meter answers from the values in force at one Marktlokation.
type meter struct {
	entries       []values.Entry
	marktlokation string
	// messlokation is set where there is only one. How several add up is not known to us.
	messlokation string
	// energies and peaks keep the answers, each of which takes a pass over the entries.
	energies map[[2]int64]measure
	peaks    map[[2]int64]peak
}

// remembered answers once for each period, and with nothing beyond [mostRuns] of them.
func remembered[T any](known map[[2]int64]T, p register.Period, find func(register.Period) T) T {
	key := [2]int64{p.From.Unix(), p.To.Unix()}
	if _, ok := known[key]; !ok && len(known) < mostRuns {
		known[key] = find(p)
	}
	return known[key]
}

func meterOf(inv *Invoice, facts *Facts) meter {
	m := meter{entries: facts.Values, marktlokation: inv.Location, energies: map[[2]int64]measure{}, peaks: map[[2]int64]peak{}}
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
	// provisional says that it rests on values which final ones will follow.
	provisional bool
}

func (m meter) during(runs []register.Period) measure {
	sum := measure{fit: exact}
	for _, run := range runs {
		part := remembered(m.energies, run, m.energy)
		sum = measure{sum.kWh.Add(part.kWh), min(sum.fit, part.fit), sum.provisional || part.provisional}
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
			return measure{kWh: kWh, fit: derived}
		}
	}
	return best
}

// profiles has the load profile of the Marktlokation and that of its Messlokation, with provisional values where final ones lack.
func (m meter) profiles(p register.Period) (all [][]values.Entry) {
	for _, location := range []string{m.marktlokation, m.messlokation} {
		var merged []values.Entry
		has := map[int64]string{}
		for _, series := range m.series(loadProfile, unit.KWh, location, p) {
			for _, e := range series {
				if obis, taken := has[e.From.Unix()]; !taken || obis == e.Of.OBIS {
					has[e.From.Unix()], merged = e.Of.OBIS, append(merged, e)
				}
			}
		}
		if slices.SortStableFunc(merged, byStart); merged != nil {
			all = append(all, merged)
		}
	}
	return all
}

func byStart(a, b values.Entry) int { return a.From.Compare(b.From) }

func isProvisional(e values.Entry) bool { return e.Of != nil && strings.HasPrefix(e.Of.OBIS, "7-10:") }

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
	for _, group := range groups {
		slices.SortStableFunc(group, byStart)
	}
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
		sum.provisional = sum.provisional || isProvisional(e)
		if sum.kWh = sum.kWh.Add(parse(e.Quantity)); e.To.After(reached) {
			reached = e.To
		}
	}
	if reached.Before(p.To) {
		return measure{}
	}
	return sum
}

// fromReadings multiplies what the meters have counted by Zustandszahl and Brennwert. It wants one of each from one reading to the
// next, meters that follow each other without a gap, and no Korrekturenergiemenge.
func (m meter) fromReadings(p register.Period) (kWh decimal.Decimal, ok bool) {
	withEnd := register.Period{From: p.From, To: p.To.Add(time.Second)}
	counted := m.series(readings, unit.CubicMetre, m.messlokation, withEnd)
	if len(counted) != 1 || len(m.series(energy, unit.KWh, m.messlokation, p)) > 0 {
		return kWh, false
	}
	m.entries = slices.DeleteFunc(slices.Clone(m.entries), func(e values.Entry) bool { return !values.IsGasProperty(e.Of.OBIS) })
	var spans []values.Entry
	for _, one := range values.Group(counted[0], func(e values.Entry) string { return e.Of.MeterNumber }) {
		for i, last := range one[1:] {
			between, volume := register.Period{From: one[i].From, To: last.From}, parse(last.Quantity).Sub(parse(one[i].Quantity))
			if between.Empty() && volume.IsZero() {
				continue
			}
			calorific, hasCalorific := m.factor(":54.", between)
			state, hasState := m.factor(":52.", between)
			if volume.IsNegative() || !hasCalorific || !hasState { // a register that has run over has digits that we do not know
				return kWh, false
			}
			used := volume.Mul(calorific).Mul(state).String()
			spans = append(spans, values.Entry{Value: &values.Value{From: between.From, To: between.To, Quantity: used}})
		}
	}
	slices.SortFunc(spans, byStart)
	sum := total(spans, p)
	return sum.kWh, sum.fit == exact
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
	return factor, factor.IsPositive() && covers(joined(covered), p)
}

// peak is the highest hour that is known in a period. whole says that all of its hours are.
type peak struct {
	kW                        decimal.Decimal
	found, whole, provisional bool
}

func (m meter) peak(p register.Period) peak { return remembered(m.peaks, p, m.findPeak) }

func (m meter) findPeak(p register.Period) (highest peak) {
	var known []register.Period
	take := func(e values.Entry) {
		known = append(known, e.Period())
		if kW := parse(e.Quantity); !highest.found || kW.GreaterThan(highest.kW) {
			highest = peak{kW: kW, found: true, provisional: isProvisional(e)}
		}
	}
	for _, e := range slices.Concat(m.series(energy, unit.KW, m.marktlokation, p)...) {
		take(e)
	}
	if profiles := m.profiles(p); len(profiles) > 0 {
		for _, e := range profiles[0] {
			if e.To.Sub(e.From) == time.Hour { // only then are its kWh the load
				take(e)
			}
		}
	}
	highest.whole = covers(joined(known), p)
	return highest
}

// sumWithin adds up the values of a kind at the Marktlokation, which must lie inside a period and follow each other.
func (m meter) sumWithin(pid string, p register.Period) (kWh decimal.Decimal, extent register.Period, ok bool) {
	all := m.series(pid, unit.KWh, m.marktlokation, p)
	if len(all) == 0 {
		return kWh, extent, false
	}
	series := all[0]
	extent = register.Period{From: series[0].From, To: series[len(series)-1].To}
	sum := total(series, extent)
	return sum.kWh, extent, sum.fit == exact && covers([]register.Period{p}, extent)
}
