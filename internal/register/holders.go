package register

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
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

// Record enters an assignment that is known from elsewhere, and displaces nobody: it returns the
// one of another holder that is in its way. It corrects the period and adds to the data of the same
// holder's, which stays that of its Vorgang. Without a period, it keeps that of the holder's last.
func (l *Location) Record(a Assignment) (inTheWay *Assignment) {
	var same *Assignment
	holders := l.Holders(a.Role, time.Time{})
	for _, old := range holders {
		if old.Holder == a.Holder && old.Overlaps(a.Period) {
			same = &old
		}
	}
	if same != nil && a.From.IsZero() {
		if a.From = same.From; a.To.IsZero() {
			a.To = same.To
		}
	}
	for _, old := range holders {
		if old.Holder != a.Holder && old.Overlaps(a.Period) {
			return &old
		}
	}
	given := a.Data
	if same == nil {
		l.Assign(a)
		return nil
	}
	for _, cut := range same.Without(a.Period) {
		l.Release(a.Role, cut)
	}
	a.VorgangID, a.Data = same.VorgangID, same.Data
	for _, more := range a.Without(same.Period) {
		l.Assign(a.during(more))
	}
	l.EditAssignment(a, a.Period, func(data ahb.Data) ahb.Data { return fields.Patch(data, given) })
	return nil
}
