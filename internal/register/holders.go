package register

import (
	"slices"
	"time"
)

// Holders lists the assignments of a role that have not ended by an instant, in order of time. One
// that a change of its data has split counts once, with the data that it has then or starts with.
func (l *Location) Holders(role Role, from time.Time) (holders []Assignment) {
	for _, a := range l.During(role, Period{}) {
		if last := len(holders) - 1; last >= 0 && holders[last].adjoins(a) {
			holders[last].To = a.To
			if !a.From.After(from) {
				holders[last].Data = a.Data
			}
		} else {
			holders = append(holders, a)
		}
	}
	return slices.DeleteFunc(holders, func(a Assignment) bool { return !a.Overlaps(Period{From: from}) })
}

// HeldBy is the first of Holders that belongs to a partner, or nil.
func (l *Location) HeldBy(role Role, holder string, from time.Time) *Assignment {
	for _, a := range l.Holders(role, from) {
		if a.Holder == holder {
			return &a
		}
	}
	return nil
}
