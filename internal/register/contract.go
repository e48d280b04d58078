package register

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/fields"
)

// Contract is what the CRM says of the contract behind an assignment. No message carries it. The market knows nothing of it either,
// so two parts of an assignment are one supply even where their contracts differ.
type Contract struct {
	ExternalID string `json:"externalId,omitempty"`
	Terms      Terms  `json:"vertrag,omitzero"`
}

// OtherNumber reports whether both have a number, and not the same one.
func (c Contract) OtherNumber(other Contract) bool {
	return c.ExternalID != "" && other.ExternalID != "" && c.ExternalID != other.ExternalID
}

// SupplyContract is the contract behind the supply at an instant. It is zero where there is no supply.
func (l *Location) SupplyContract(at time.Time) Contract {
	if a := l.At(Supplier, at); a != nil {
		return a.Contract
	}
	return Contract{}
}

// withPresentContract gives a part that was cut off what its customer's contract has become since.
func (l *Location) withPresentContract(cutOff Assignment) Assignment {
	last := l.At(cutOff.Role, cutOff.From.Add(-time.Nanosecond))
	if last != nil && last.adjoins(cutOff) && !last.OtherNumber(cutOff.Contract) && last.Contract != (Contract{}) &&
		sameValue(last.Data[fields.Kunde], cutOff.Data[fields.Kunde]) {
		cutOff.Contract = last.Contract
	}
	return cutOff
}

// Held is some assignments of one role at one location, in order of time.
type Held []Assignment

const (
	// nearby is how far from a supply a message may be dated and still be about it, as a reading is that was taken some days off.
	nearby = 14 * 24 * time.Hour
	// blur covers the hours by which partners differ on when a day begins.
	blur = 12 * time.Hour
)

// NumberDuring is the contract number for a message about a period, which may be one instant: that of the assignments in it, or else of
// their Bilanzierung, or else of the nearest. found is false if there is none of these. A period of several contracts has no number.
func (h Held) NumberDuring(p Period) (number string, found bool) {
	core := p
	if p.To.Sub(p.From) > 2*blur {
		core = Period{p.From.Add(blur), p.To.Add(-blur)}
	}
	within := h.where(func(a Assignment) bool { return a.Contains(core.From) || a.Overlaps(core) })
	if len(within) == 0 {
		within = h.where(func(a Assignment) bool { return a.Balancing().Overlaps(core) })
	}
	if len(within) > 0 {
		if slices.ContainsFunc(within, func(a Assignment) bool { return a.ExternalID != within[0].ExternalID }) {
			return "", true
		}
		return within[0].ExternalID, true
	}
	least := nearby
	for _, a := range h {
		gap := a.From.Sub(p.To)
		if !a.To.IsZero() {
			gap = max(gap, p.From.Sub(a.To))
		}
		if gap < least {
			number, found, least = a.ExternalID, true, gap
		}
	}
	return number, found
}

// NumberAsOf is the contract number for a message without a date: that of the present assignment, or else the next, or else the last.
func (h Held) NumberAsOf(now time.Time) (number string, found bool) {
	for _, a := range h {
		if number, found = a.ExternalID, true; a.Overlaps(Period{From: now}) {
			break
		}
	}
	return number, found
}

// Of keeps the assignments of one holder.
func (h Held) Of(holder string) Held {
	return h.where(func(a Assignment) bool { return a.Holder == holder })
}

func (h Held) where(keep func(Assignment) bool) Held {
	return slices.DeleteFunc(slices.Clone(h), func(a Assignment) bool { return !keep(a) })
}
