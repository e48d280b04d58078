package lists

import (
	"errors"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// listChange is an Änderungsmeldung zur Bestandsliste, set against the register.
type listChange struct {
	supplier string
	month    register.Period
	claim    ahb.Data
	// supply is the supplier's assignment in that month, or nil; claimed is its period as the sender has it.
	supply  *register.Assignment
	claimed register.Period
}

func newListChange(v *store.Vorgang, data ahb.Data, l *register.Location) listChange {
	c := listChange{
		supplier: v.Partner, month: monthPeriod(rows.Bestandsliste, fields.Text(v.Data, fields.Gueltigkeitsmonat)),
		claim: rows.SchemaOf(rows.Bestandsliste.Process).Pick(data), claimed: process.Supply(data),
	}
	if v.Direction == process.Outgoing {
		c.supplier = v.Party
	}
	for _, a := range l.Supplies() {
		if a.Holder == c.supplier && (a.Overlaps(c.month) || a.Balancing().Overlaps(c.month)) {
			c.supply = &a
		}
	}
	// Without a start the message leaves the dates alone, but for an end that it names.
	if c.claimed.From.IsZero() && c.supply != nil {
		if c.claimed.From = c.supply.From; c.claimed.To.IsZero() {
			c.claimed.To = c.supply.To
		}
	} else if c.claimed.From.IsZero() {
		c.claimed.From = c.month.From
	}
	return c
}

// disowns reports whether the message only says that the location is not the sender's.
func (c listChange) disowns() bool { return len(fields.Omit(c.claim, fields.MarktlokationsID)) == 0 }

func (c listChange) meetsOtherSupplier(l *register.Location) bool {
	return !c.disowns() && slices.ContainsFunc(l.During(register.Supplier, c.claimed), func(a register.Assignment) bool {
		return a.Holder != c.supplier
	})
}

// listed is the row that the register gives now, or nil.
func (c listChange) listed(l *register.Location) ahb.Data {
	if found := (rows.Selection{List: rows.Bestandsliste, Month: c.month, Supplier: c.supplier}).Rows(l); len(found) > 0 {
		return found[len(found)-1].Data
	}
	return nil
}

func (c listChange) differs(l *register.Location) bool {
	listed := c.listed(l)
	if listed == nil || c.disowns() {
		return (listed == nil) != c.disowns()
	}
	schema := rows.SchemaOf(rows.Bestandsliste.Process)
	have := schema.Flatten(listed)
	for column, value := range schema.Flatten(c.claim) {
		if have[column] != value {
			return true
		}
	}
	return !c.claimed.From.Equal(c.supply.From) || !c.claimed.To.Equal(c.supply.To)
}

func checkListChange(w *vorgang.Work, v *store.Vorgang) (process.Verdict, error) {
	l, err := w.DB.LockLocation(w.Ctx, v.Party, v.Location)
	if errors.Is(err, vorgang.ErrNotFound) {
		return judgeListChange(ChangeFacts{}), nil
	} else if err != nil {
		return process.Verdict{}, err
	}
	c := newListChange(v, v.Data, l)
	return judgeListChange(ChangeFacts{Known: true, OtherSupplier: c.meetsOtherSupplier(l), Differs: c.differs(l)}), nil
}

// answerListChange gives a rejection the register's values for the fields that were disputed.
func answerListChange(w *vorgang.Work, v *store.Vorgang, r vorgang.Reply) (ahb.Data, error) {
	l, err := w.DB.LockLocation(w.Ctx, v.Party, v.Location)
	if err != nil {
		return nil, err
	}
	c := newListChange(v, fields.Overlay(v.Data, r.Data), l)
	if r.Decision == process.Confirm {
		if c.meetsOtherSupplier(l) {
			return nil, vorgang.Invalid("decision", texts.T("list_change.cannot_displace"))
		}
		return nil, nil
	}
	ours := c.listed(l)
	for name := range ours {
		if v.Data[name] == nil {
			delete(ours, name)
		}
	}
	return ours, nil
}

// listChangeEnded enters a confirmed change into the register of either side, from the list's month on.
func listChangeEnded(w *vorgang.Work, v *store.Vorgang) error {
	if !vorgang.TakesEffect(v) || v.Location == "" {
		return nil
	}
	return w.ChangeRegister(v, v.Location, func(l *register.Location) (displaced []register.Assignment) {
		c := newListChange(v, vorgang.Agreed(v), l)
		switch {
		case !c.differs(l) || c.claimed.Empty():
			return nil
		case c.disowns():
			return l.Release(register.Supplier, c.supply.Intersect(register.Period{From: c.month.From}))
		}
		corrected := register.Assignment{Role: register.Supplier, Holder: c.supplier, Period: c.claimed, VorgangID: &v.ID}
		if c.supply != nil {
			corrected.Data, displaced = c.supply.Data, l.Release(register.Supplier, c.supply.Period)
			corrected.Contract = c.supply.Contract
		}
		if c.claim[register.BalancingFrom] != nil {
			corrected.Data = fields.Omit(corrected.Data, register.BalancingTo)
		}
		corrected.Data = fields.Overlay(corrected.Data, fields.Pick(c.claim, masterdata.SupplierFields...))
		if master := fields.Omit(c.claim, slices.Concat(masterdata.SupplierFields, masterdata.MessageFields)...); len(master) > 0 {
			l.Edit(register.Period{From: process.Extended(c.month.From, c.claimed.From)}, func(held ahb.Data) ahb.Data {
				if basis := master[fields.Prognosegrundlage]; basis != nil && basis != held[fields.Prognosegrundlage] {
					held = fields.Omit(held, masterdata.ForecastData.Fields()...) // they belong to the other basis
				}
				return fields.Overlay(held, master)
			})
		}
		others := l.Assign(corrected)
		for _, before := range displaced {
			// The months before keep their data. The last part holds the corrected dates.
			before.Period, before.VorgangID = before.Intersect(c.claimed).Intersect(register.Period{To: c.month.From}), &v.ID
			if !before.Empty() && !before.To.Equal(c.claimed.To) {
				l.Assign(before)
			}
		}
		return append(displaced, others...)
	})
}
