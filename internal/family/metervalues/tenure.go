package metervalues

import (
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
)

// share keeps the values that lie in the tenure. A property of the gas holds for any part of its
// period, and is cut to fit. A quantity cannot be, and straddles says that one was left out for that.
func (t tenure) share(series []values.Series) (own []values.Series, straddles bool) {
	own = values.Select(series, func(label values.Label, v *values.Value) bool {
		whole := register.Period{From: v.From, To: v.To}
		if t.covers(whole) {
			return true
		}
		i := slices.IndexFunc(t, whole.Overlaps)
		switch {
		case i < 0 || v.IsReading():
			return false
		case values.IsGasProperty(label.OBIS) || strings.HasPrefix(label.OBIS, "7-") && strings.Contains(label.OBIS, ":70."):
			part := whole.Intersect(t[i])
			v.From, v.To = part.From, part.To
			return true
		}
		straddles = true
		return false
	})
	return own, straddles
}

// tenure is the periods in which someone has a role at a location.
type tenure []register.Period

// assignmentsOf lists those of a location. The suppliers of a Messlokation are those of its Marktlokationen.
func assignmentsOf(site *store.Site, role register.Role) (all []register.Assignment) {
	if role != register.Supplier {
		return site.Location.During(role, register.Period{})
	}
	for _, l := range site.Marktlokationen {
		all = append(all, l.Supplies()...)
	}
	return all
}

// heldBy is the tenure of one holder, or with none given, of any. balanced takes a supply's Bilanzierung.
func heldBy(site *store.Site, role register.Role, holder string, balanced bool) (t tenure) {
	for _, a := range assignmentsOf(site, role) {
		switch {
		case holder != "" && a.Holder != holder:
		case balanced:
			t = append(t, a.Balancing())
		default:
			t = append(t, a.Period)
		}
	}
	return t
}

// covers reports whether all of a period lies in the tenure. An instant does so at its end too, since
// the reading at a change belongs to both sides.
func (t tenure) covers(p register.Period) bool {
	if p.From.Equal(p.To) {
		return slices.ContainsFunc(t, func(held register.Period) bool {
			return held.Contains(p.From) || held.Contains(p.From.Add(-time.Nanosecond))
		})
	}
	rest := []register.Period{p}
	for _, held := range t {
		var left []register.Period
		for _, part := range rest {
			left = append(left, part.Without(held)...)
		}
		rest = left
	}
	return len(rest) == 0
}

func (t tenure) startsAt(at time.Time) bool {
	return slices.ContainsFunc(t, func(held register.Period) bool { return held.From.Equal(at) })
}

func (t tenure) endsAt(at time.Time) bool {
	return slices.ContainsFunc(t, func(held register.Period) bool { return held.To.Equal(at) })
}
