package register

import "time"

// Period is the time from From up to, but not including, To. A zero bound is no bound.
type Period struct {
	From time.Time `json:"from,omitzero"`
	To   time.Time `json:"to,omitzero"`
}

// Empty reports whether the period holds no instant.
func (p Period) Empty() bool { return !p.To.IsZero() && !p.From.Before(p.To) }

// Contains reports whether t lies in the period.
func (p Period) Contains(t time.Time) bool {
	return !t.Before(p.From) && (p.To.IsZero() || t.Before(p.To))
}

// Intersect is the part that both periods share. It may be empty.
func (p Period) Intersect(o Period) Period {
	if o.From.After(p.From) {
		p.From = o.From
	}
	if p.To.IsZero() || (!o.To.IsZero() && o.To.Before(p.To)) {
		p.To = o.To
	}
	return p
}

// Overlaps reports whether the periods share an instant.
func (p Period) Overlaps(o Period) bool { return !p.Intersect(o).Empty() }

// Without lists the parts of p that lie outside o: none, one or two.
func (p Period) Without(o Period) []Period {
	if !p.Overlaps(o) {
		return []Period{p}
	}
	var parts []Period
	if p.From.Before(o.From) {
		parts = append(parts, Period{p.From, o.From})
	}
	if after := (Period{o.To, p.To}); !o.To.IsZero() && !after.Empty() {
		parts = append(parts, after)
	}
	return parts
}
