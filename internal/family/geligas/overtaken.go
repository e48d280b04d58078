package geligas

import (
	"time"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// A supplier's register must follow the grid operator's messages in the order in which they were written, whatever the
// order in which they arrive. DTM+137 tells that order, but not among messages that follow from one decision.

// oneDecision is how far apart such messages may be written.
const oneDecision = time.Hour

// orderOf says whether the grid operator's message in v was written clearly before that in other (-1), clearly after it (1),
// or whether the dates do not tell (0).
func orderOf(w *vorgang.Work, v, other *store.Vorgang) (int, error) {
	first, err := w.WrittenAt(v)
	if err != nil {
		return 0, err
	}
	second, err := w.WrittenAt(other)
	if first.IsZero() || second.IsZero() || v.Partner != other.Partner || first.Sub(second).Abs() <= oneDecision {
		return 0, err
	}
	return first.Compare(second), err
}

// noteCrossing tells a person of two Anmeldungen of ours that were under way together, and whose supplies overlap. The
// later confirmation wins at the grid operator, and if their dates do not tell which that is, we cannot know.
func noteCrossing(w *vorgang.Work, v *store.Vorgang, l *register.Location, supply register.Period) error {
	if l == nil {
		return nil
	}
	for _, other := range l.Supplies() {
		if !other.Overlaps(supply) || other.From.Equal(supply.From) && other.To.Equal(supply.To) {
			continue
		}
		maker, err := makerOf(w, &other)
		if err != nil {
			return err
		}
		if maker == nil || !vorgang.IsA(maker, Anmeldung, process.Outgoing) || maker.EndedAt == nil || maker.EndedAt.Before(v.CreatedAt) {
			continue
		}
		if order, err := orderOf(w, v, maker); err != nil {
			return err
		} else if order == 0 {
			contradict(v, "", crosses(maker.Vorgangsnummer))
		}
	}
	return nil
}

// overtakers lists the Vorgänge in force at a location whose message the grid operator wrote clearly after that in v.
func overtakers(w *vorgang.Work, v *store.Vorgang, location string) ([]*store.Vorgang, error) {
	written, err := w.WrittenAt(v)
	if err != nil || written.IsZero() || !w.Now.After(written.Add(oneDecision)) {
		return nil, err
	}
	return w.DB.WrittenAfter(w.Ctx, v.Party, v.Partner, location, written.Add(oneDecision))
}

// remainder is what is left of a supply after the Vorgänge that have overtaken its confirmation. It may be empty.
func remainder(w *vorgang.Work, supply register.Period, later []*store.Vorgang) register.Period {
	for _, v := range later {
		p, data := w.ProcessOf(v), vorgang.Agreed(v)
		date := process.EndDate(data)
		switch {
		case p.Family != FamilyGeLiGas, p == Abmeldeanfrage:
		case p.Supply == process.StartsSupply:
			if next := process.Supply(data); next.Overlaps(supply) {
				supply.To = process.Extended(supply.From, next.From)
			}
		case p.Supply != process.EndsSupply:
		case fields.Time(data, fields.Vertragsende).IsZero(): // it annuls a start
			if date.Equal(supply.From) {
				supply.To = date
			}
		case date.After(supply.From) && supply.Contains(date):
			supply.To = date
		}
	}
	return supply
}

// assignLate is assign for a supply whose confirmation may have been overtaken. It displaces only what is older than itself.
func (c *supplyChange) assignLate(a register.Assignment, left register.Period, later []*store.Vorgang) {
	var newer []register.Assignment
	for _, other := range c.During(register.Supplier, register.Period{}) {
		for _, v := range later {
			if other.VorgangID != nil && *other.VorgangID == v.ID {
				newer = append(newer, other)
			}
		}
	}
	c.assign(a)
	for _, cut := range a.Without(left) {
		c.Release(register.Supplier, cut)
	}
	for _, other := range newer {
		c.Assign(other)
	}
}
