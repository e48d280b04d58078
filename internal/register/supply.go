package register

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
)

// The fields of a supplier's assignment that hold the period of its Bilanzierung.
const (
	BalancingFrom = fields.Bilanzierungsbeginn
	BalancingTo   = fields.Bilanzierungsende
)

// Balancing is the period of a supplier's Bilanzierung. A bound that its data lacks is that of the supply.
func (a Assignment) Balancing() Period {
	p := a.Period
	if from := fields.Time(a.Data, BalancingFrom); !from.IsZero() {
		p.From = from
	}
	if to := calendar.End(fields.Time(a.Data, BalancingTo)); !to.IsZero() {
		p.To = to
	}
	return p
}

// Supplies lists the suppliers' assignments in order of time. One that a change of its data has
// split counts once, with its latest data and contract.
func (l *Location) Supplies() []Assignment {
	var supplies []Assignment
	for _, a := range l.During(Supplier, Period{}) {
		if last := len(supplies) - 1; last >= 0 && supplies[last].adjoins(a) {
			supplies[last].To, supplies[last].Data, supplies[last].Contract = a.To, a.Data, a.Contract
		} else {
			supplies = append(supplies, a)
		}
	}
	return supplies
}

// SupplyAt is the entry of Supplies that holds t, or nil.
func (l *Location) SupplyAt(t time.Time) *Assignment {
	for _, a := range l.Supplies() {
		if a.Contains(t) {
			return &a
		}
	}
	return nil
}

// SupplyBefore is the entry of Supplies that holds the last moment before t, or nil.
func (l *Location) SupplyBefore(t time.Time) *Assignment { return l.SupplyAt(t.Add(-time.Nanosecond)) }

// EndSupply ends the supply that runs across an instant, and its Bilanzierung at balancedUntil, if
// that is not zero. It returns what it cut off.
func (l *Location) EndSupply(at, balancedUntil time.Time) (displaced []Assignment) {
	supply := l.SupplyBefore(at)
	if supply == nil || !supply.Contains(at) {
		return nil
	}
	displaced = l.Release(Supplier, Period{at, supply.To})
	last := l.At(Supplier, at.Add(-time.Nanosecond))
	if last.Data = fields.Omit(last.Data, BalancingTo); !balancedUntil.IsZero() {
		last.Data[BalancingTo] = fields.Instant(balancedUntil)
	}
	return displaced
}

// Vacancy is the first part of a period in which the location has no supplier.
func (l *Location) Vacancy(p Period) (gap Period, found bool) {
	free := []Period{p}
	for _, a := range l.During(Supplier, p) {
		free = without(free, a.Period)
	}
	if len(free) == 0 {
		return Period{}, false
	}
	return free[0], true
}

// restoreBalancingEnd undoes what EndSupply noted, before the part that it cut off comes back.
func (l *Location) restoreBalancingEnd(cutOff Assignment) {
	if last := l.At(Supplier, cutOff.From.Add(-time.Nanosecond)); last != nil && last.adjoins(cutOff) &&
		last.Data[BalancingTo] != cutOff.Data[BalancingTo] {
		last.Data = fields.Patch(last.Data, ahb.Data{BalancingTo: cutOff.Data[BalancingTo]})
	}
}

// adjoins reports whether b is the next part of the same assignment, whatever its data and contract.
func (a Assignment) adjoins(b Assignment) bool { return a.sameAs(b) && a.To.Equal(b.From) }
