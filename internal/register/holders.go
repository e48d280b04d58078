package register

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/fields"
)

// Holders lists the assignments of a role that have not ended by an instant, in order of time. One
// that a change of its data has split counts once, with the data that it has then or starts with.
func (l *Location) Holders(role Role, from time.Time) []Assignment {
	return l.holders(role, from, Assignment.adjoins)
}

func (l *Location) holders(role Role, from time.Time, joins func(a, next Assignment) bool) (holders []Assignment) {
	for _, a := range l.During(role, Period{}) {
		if last := len(holders) - 1; last >= 0 && joins(holders[last], a) {
			holders[last].To = a.To
			if !a.From.After(from) {
				holders[last].Data, holders[last].Contract = a.Data, a.Contract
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
	return l.RecordContract(a, func(c Contract) Contract { return c })
}

// RecordContract is Record that also rewrites the contract of each part. Parts under different contract numbers count as
// different assignments here, and of those the one with a's number is meant.
func (l *Location) RecordContract(a Assignment, edit func(Contract) Contract) (inTheWay *Assignment) {
	var same *Assignment
	holders := l.holders(a.Role, time.Time{}, func(a, next Assignment) bool { return a.adjoins(next) && !a.OtherNumber(next.Contract) })
	for _, old := range holders {
		if old.Holder == a.Holder && old.Overlaps(a.Period) {
			if same = &old; a.ExternalID != "" && a.ExternalID == old.ExternalID {
				break
			}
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
		a.Contract = edit(a.Contract)
		l.Assign(a)
		return nil
	}
	for _, cut := range same.Without(a.Period) {
		l.Release(a.Role, cut)
	}
	a.VorgangID, a.Data, a.Contract = same.VorgangID, same.Data, same.Contract
	for _, more := range a.Without(same.Period) {
		l.Assign(a.during(more))
	}
	for _, part := range l.During(a.Role, a.Period) {
		part.Period, part.Data, part.Contract = part.Intersect(a.Period), fields.Patch(part.Data, given), edit(part.Contract)
		l.Assign(part)
	}
	return nil
}

// NextPart is the part of the same assignment that follows one at once, whatever its data and contract, or nil.
func (l *Location) NextPart(a Assignment) *Assignment {
	if next := l.At(a.Role, a.To); !a.To.IsZero() && next != nil && a.adjoins(*next) {
		return next
	}
	return nil
}
