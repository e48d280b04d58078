package vorgang

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

func init() {
	handlings[process.BestandslisteAenderung] = handling{check: checkListChange, answer: answerListChange, ended: listChangeEnded}
}

// FindListDay tells when, in the month that holds t, the next month's Bestandslisten are sent.
func (s *Service) FindListDay(_ context.Context, t time.Time) (step.ListDay, error) {
	day := s.Config.Due(process.BestandslisteDay, t).Add(-time.Second).In(calendar.Berlin)
	return step.ListDay{
		Month: process.FormatMonth(process.MonthOf(calendar.Strom, t, 1)),
		From:  calendar.Gas.DayStart(day.Year(), day.Month(), day.Day()),
	}, nil
}

// SendBestandslisten starts a list from each own gas grid operator to each of its suppliers, unless
// one has been sent for that month.
func (s *Service) SendBestandslisten(ctx context.Context, day step.ListDay) (batch step.Batch, err error) {
	var failures []error
	for _, party := range s.Config.Parties {
		if !process.Bestandsliste.SentBy(party.Role) || party.Sparte != calendar.Gas {
			continue
		}
		suppliers, err := s.Store.SuppliersDuring(ctx, party.ID, monthPeriod(process.Bestandsliste, day.Month))
		failures = append(failures, err)
		for _, supplier := range suppliers {
			started := false
			err := s.inTx(ctx, System, func(w *work) (err error) {
				started, err = w.sendBestandsliste(party.ID, supplier, day.Month)
				return err
			})
			if failures = append(failures, err); started && err == nil {
				batch.Files++
			}
		}
	}
	return batch, errors.Join(failures...)
}

func (w *work) sendBestandsliste(party, supplier, month string) (started bool, err error) {
	p := process.Bestandsliste.Process
	key := p.Name + "/" + supplier + "/" + month
	if err := w.tx.LockName(w.ctx, party+"/"+key); err != nil {
		return false, err
	}
	if _, err := w.tx.VorgangByIdempotencyKey(w.ctx, party, key); !errors.Is(err, ErrNotFound) {
		return false, err
	}
	if _, err := w.tx.FindList(w.ctx, store.ListQuery{
		Party: party, Partner: supplier, Direction: process.Outgoing, Process: p.Name, Month: month,
	}); !errors.Is(err, ErrNotFound) {
		return false, err
	}
	v, problems, err := w.prepareAnyway(p, Request{Party: party, Receiver: supplier, Data: ahb.Data{fieldMonth: month}})
	if err != nil {
		return false, err
	}
	if slices.ContainsFunc(orNone(problems), func(e FieldError) bool { return e.Message == noLocations }) {
		return false, nil // its locations have gone to another grid operator
	}
	v.IdempotencyKey = &key
	if err := w.createOrGiveUp(v, problems, "made from the register"); err != nil {
		return false, err
	}
	return true, w.wake(v)
}

func orNone(problems *InvalidError) []FieldError {
	if problems == nil {
		return nil
	}
	return problems.Errors
}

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
		supplier: v.Partner, month: monthPeriod(process.Bestandsliste, fields.Text(v.Data, fieldMonth)),
		claim: rows.SchemaOf(process.Bestandsliste.Process).Pick(data), claimed: process.Supply(data),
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
func (c listChange) disowns() bool { return len(fields.Omit(c.claim, fields.Marktlokation)) == 0 }

func (c listChange) meetsOtherSupplier(l *register.Location) bool {
	return !c.disowns() && slices.ContainsFunc(l.During(register.Supplier, c.claimed), func(a register.Assignment) bool { return a.Holder != c.supplier })
}

// listed is the row that the register gives now, or nil.
func (c listChange) listed(l *register.Location) ahb.Data {
	if found := (rows.Selection{List: process.Bestandsliste, Month: c.month, Supplier: c.supplier}).Rows(l); len(found) > 0 {
		return found[len(found)-1].Data
	}
	return nil
}

func (c listChange) differs(l *register.Location) bool {
	listed := c.listed(l)
	if listed == nil || c.disowns() {
		return (listed == nil) != c.disowns()
	}
	schema := rows.SchemaOf(process.Bestandsliste.Process)
	have := schema.Flatten(listed)
	for column, value := range schema.Flatten(c.claim) {
		if have[column] != value {
			return true
		}
	}
	return !c.claimed.From.Equal(c.supply.From) || !c.claimed.To.Equal(c.supply.To)
}

func checkListChange(w *work, v *store.Vorgang) (process.Verdict, error) {
	l, err := w.tx.LockLocation(w.ctx, v.Party, v.Location)
	if errors.Is(err, ErrNotFound) {
		return process.CheckListChange(process.ChangeFacts{}), nil
	} else if err != nil {
		return process.Verdict{}, err
	}
	c := newListChange(v, v.Data, l)
	return process.CheckListChange(process.ChangeFacts{Known: true, OtherSupplier: c.meetsOtherSupplier(l), Differs: c.differs(l)}), nil
}

// answerListChange gives a rejection the register's values for the fields that were disputed.
func answerListChange(w *work, v *store.Vorgang, r Reply) (ahb.Data, error) {
	l, err := w.tx.LockLocation(w.ctx, v.Party, v.Location)
	if err != nil {
		return nil, err
	}
	c := newListChange(v, fields.Overlay(v.Data, r.Data), l)
	if r.Decision == process.Confirm {
		if c.meetsOtherSupplier(l) {
			return nil, invalid("decision", "another supplier is assigned in that period; only a Lieferbeginn can displace it")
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
func listChangeEnded(w *work, v *store.Vorgang) error {
	if !takesEffect(v) || v.Location == "" {
		return nil
	}
	return w.changeRegister(v, v.Location, func(l *register.Location) (displaced []register.Assignment) {
		c := newListChange(v, agreed(v), l)
		switch {
		case !c.differs(l) || c.claimed.Empty():
			return nil
		case c.disowns():
			return l.Release(register.Supplier, c.supply.Intersect(register.Period{From: c.month.From}))
		}
		corrected := register.Assignment{Role: register.Supplier, Holder: c.supplier, Period: c.claimed, VorgangID: &v.ID}
		if c.supply != nil {
			corrected.Data, displaced = c.supply.Data, l.Release(register.Supplier, c.supply.Period)
		}
		if c.claim[register.BalancingFrom] != nil {
			corrected.Data = fields.Omit(corrected.Data, register.BalancingTo)
		}
		corrected.Data = fields.Overlay(corrected.Data, fields.Pick(c.claim, supplierFields...))
		if master := fields.Omit(c.claim, slices.Concat(supplierFields, messageFields)...); len(master) > 0 {
			l.Change(process.Extended(c.month.From, c.claimed.From), master)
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
