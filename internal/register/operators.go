package register

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/fields"
)

// ToldOperators lists the meter operators of a Messlokation as a supplier learns of them: mostly by the master data, which name
// one, and else by assignments. Where the two differ, the one that begins later holds.
func (l *Location) ToldOperators() []Assignment {
	var named Location
	for _, v := range l.Versions {
		if holder := fields.Text(fields.Object(v.Data, fields.Messlokationen), fields.Messstellenbetreiber); holder != "" {
			named.add(Assignment{Role: MeterOperator, Holder: holder, Period: v.Period})
		}
	}
	all := slices.Concat(named.Assignments, l.Holders(MeterOperator, time.Time{}))
	slices.SortStableFunc(all, func(a, b Assignment) int { return a.From.Compare(b.From) })
	var told Location
	for _, a := range all {
		told.Assign(a)
	}
	return told.Assignments
}

// SuppliesThrough lists a Marktlokation's supplies for the times in which a Messlokation measures it.
func (l *Location) SuppliesThrough(messlokation string) []Assignment {
	var through Location
	for _, v := range l.Versions {
		if !slices.Contains(fields.Texts(v.Data, fields.MesslokationsIDs), messlokation) {
			continue
		}
		for _, a := range l.Supplies() {
			if a.Overlaps(v.Period) {
				through.add(a.during(a.Intersect(v.Period)))
			}
		}
	}
	return through.Assignments
}
