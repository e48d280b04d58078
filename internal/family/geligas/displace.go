package geligas

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// supplyChange is what one Vorgang does to the suppliers of a location. It notes who lost by it, so
// that a grid operator can tell them.
type supplyChange struct {
	*register.Location
	displaced []register.Assignment

	ended    *register.Assignment // as it was; it now ends at endsAt
	endsAt   time.Time
	annulled []register.Assignment
}

// changeSupply changes the suppliers of a location on behalf of a Vorgang, reversibly.
func changeSupply(w *vorgang.Work, v *store.Vorgang, id string, change func(*supplyChange)) (*supplyChange, error) {
	var c supplyChange
	return &c, w.ChangeRegister(v, id, func(l *register.Location) []register.Assignment {
		c.Location = l
		change(&c)
		return c.displaced
	})
}

// end ends the supply that runs across an instant, if there is one.
func (c *supplyChange) end(at, balancedUntil time.Time) {
	if supply := c.SupplyBefore(at); supply != nil && supply.Contains(at) {
		c.ended, c.endsAt = supply, at
		c.displaced = append(c.displaced, c.EndSupply(at, balancedUntil)...)
	}
}

// endOf is end, if that supplier is the one.
func (c *supplyChange) endOf(supplier string, at, balancedUntil time.Time) {
	if supply := c.SupplyBefore(at); supply != nil && supply.Holder == supplier {
		c.end(at, balancedUntil)
	}
}

func (c *supplyChange) annul(supplies ...register.Assignment) {
	for _, a := range supplies {
		c.annulled = append(c.annulled, a)
		c.displaced = append(c.displaced, c.Release(register.Supplier, a.Period)...)
	}
}

// assign ends the supply that runs across the new one's start, and annuls those that start within it.
func (c *supplyChange) assign(a register.Assignment) {
	c.end(a.From, a.Balancing().From)
	c.annul(slices.DeleteFunc(c.Supplies(), func(other register.Assignment) bool { return !a.Contains(other.From) })...)
	c.Assign(a)
}

// endNotice is 44037 for the supply that was ended.
func (c *supplyChange) endNotice() vorgang.Request {
	return vorgang.Request{Receiver: c.ended.Holder, Data: fields.Overlay(
		fields.Pick(c.SupplyBefore(c.endsAt).Data, register.BalancingTo),
		ahb.Data{fields.MarktlokationsID: c.ID, fields.Vertragsende: fields.Instant(c.endsAt)},
	)}
}

// annulmentNotice is 44038, with the market partner who caused it.
func (c *supplyChange) annulmentNotice(a register.Assignment, reason, cause string) vorgang.Request {
	return vorgang.Request{Receiver: a.Holder, Data: ahb.Data{
		fields.MarktlokationsID: c.ID, fields.Vertragsbeginn: fields.Instant(a.From), fields.Transaktionsgrund: reason,
		fields.BeteiligteMarktpartner: masterdata.Involving(cause),
	}}
}

// tellEnded sends 44037 to the supplier whose assignment was cut short, if any.
func tellEnded(w *vorgang.Work, v *store.Vorgang, c *supplyChange) error {
	if c.ended == nil || !vorgang.SendsFollowUps(v) {
		return nil
	}
	_, err := w.FollowUp(v, "beendet/"+c.ended.Holder, ZuordnungBeendet, c.endNotice())
	return err
}

// tellAnnulled sends 44038 to each supplier whose later assignment was annulled.
func tellAnnulled(w *vorgang.Work, v *store.Vorgang, c *supplyChange, reason, cause string) error {
	if !vorgang.SendsFollowUps(v) {
		return nil
	}
	for _, a := range c.annulled {
		name := "aufgehoben/" + calendar.Gas.FormatDay(a.From)
		if _, err := w.FollowUp(v, name, ZuordnungAufgehoben, c.annulmentNotice(a, reason, cause)); err != nil {
			return err
		}
	}
	return nil
}

// assignSupplier enters a confirmed Anmeldung or Ersatzversorgung into the grid operator's register,
// and tells those whom it displaces. The old supplier ends at oldEnd, which may lie before the start.
func assignSupplier(w *vorgang.Work, v *store.Vorgang, data ahb.Data, oldEnd time.Time) (*supplyChange, error) {
	a := supplierAssignment(v, v.Partner, data)
	if own, err := hasOwnNumber(w, v); err != nil {
		return nil, err
	} else if !own {
		a.ExternalID = ""
	}
	c, err := changeSupply(w, v, process.Location(data), func(c *supplyChange) {
		if old := c.SupplyAt(a.From); old != nil && old.From.Before(oldEnd) && oldEnd.Before(a.From) {
			c.end(oldEnd, balancingBoundary(w, c.Location, oldEnd))
		}
		c.assign(a)
	})
	if err != nil {
		return nil, err
	}
	// The new supplier learns from this Vorgang what becomes of its own assignments.
	c.annulled = slices.DeleteFunc(c.annulled, func(other register.Assignment) bool { return other.Holder == a.Holder })
	if c.ended != nil && c.ended.Holder != a.Holder {
		if err := tellEnded(w, v, c); err != nil {
			return nil, err
		}
	}
	return c, tellAnnulled(w, v, c, AnnulledByEarlier, a.Holder)
}

// noteUnasked tells a person where the old system has given away a supply that makoflow has confirmed, and of which it may know nothing.
func noteUnasked(w *vorgang.Work, v *store.Vorgang, c *supplyChange) error {
	displaced := slices.Clone(c.annulled)
	if c.ended != nil && !Substitute(c.ended) {
		displaced = append(displaced, *c.ended)
	}
	for _, lost := range displaced {
		maker, err := makerOf(w, &lost)
		if maker != nil && !maker.OldSystem && lost.Holder != v.Partner {
			if maker, err = w.Lock(maker.ID); err == nil {
				maker.Attention = store.AttentionConflict
				err = w.Warn(maker, texts.T("assignment.given_away").With("supplier", v.Partner).With("vorgangId", v.ID.String()))
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// enterOwnSupply enters our new assignment into a supplier's register, with what the grid operator has told us.
func enterOwnSupply(w *vorgang.Work, v *store.Vorgang, data ahb.Data) error {
	a := supplierAssignment(v, v.Party, data)
	later, err := overtakers(w, v, process.Location(data))
	if err != nil {
		return err
	}
	left := remainder(w, a.Period, later)
	if left != a.Period {
		v.Warn("", texts.T("confirmation.overtaken"))
	}
	c, err := changeSupply(w, v, process.Location(data), func(c *supplyChange) {
		masterdata.EnterDescribed(c.Location, v, a.From, data, masterdata.SupplierFields...)
		c.assignLate(a, left, later)
		if slices.ContainsFunc(c.displaced, func(other register.Assignment) bool { return other.Holder != v.Party }) {
			v.Warn("", texts.T("confirmation.displaces_supplier"))
		}
		if grid := c.At(register.GridOperator, a.From); grid == nil || grid.Holder != v.Partner {
			c.displaced = append(c.displaced, c.Assign(register.Assignment{
				Role: register.GridOperator, Holder: v.Partner, Period: register.Period{From: a.From}, VorgangID: &v.ID,
			})...)
		}
	})
	if err != nil {
		return err
	}
	return tellOwnCustomers(w, v, c, data)
}

// endsOwnCustomer is the warning of an Anmeldung that takes the place of a supply of ours.
func endsOwnCustomer(day string) say.Text {
	return texts.T("confirmation.ends_own_customer").With("end", day)
}

// tellsOfOwnCustomer reports whether a warning is that one. One that was stored without a code is known by how it begins.
func tellsOfOwnCustomer(w store.Warning) bool {
	return w.Is(endsOwnCustomer("")) || w.Code == "" && strings.HasPrefix(w.Message, "it ends our supply of another customer on ")
}

// tellOwnCustomers tells of the other customers of ours whom a new supply displaces, since no message of the grid operator does.
func tellOwnCustomers(w *vorgang.Work, v *store.Vorgang, c *supplyChange, data ahb.Data) error {
	another := func(a *register.Assignment) bool {
		return a != nil && a.Holder == v.Party && !Substitute(a) && masterdata.OtherCustomer(a.Data, data)
	}
	if another(c.ended) {
		day := calendar.Gas.FormatDay(c.endsAt)
		v.Warn("", endsOwnCustomer(day))
		text := texts.T("assignment.ended_by_us").With("vorgangsnummer", v.Vorgangsnummer).With("end", day)
		ends := process.Dates{fields.Vertragsende: fields.Instant(c.endsAt)}
		if _, err := tellMaker(w, c.ended, EventAssignmentEnded, text, ends); err != nil {
			return err
		}
	}
	for _, lost := range c.annulled {
		if !another(&lost) {
			continue
		}
		text := texts.T("assignment.annulled_for_another_customer").
			With("vorgangsnummer", v.Vorgangsnummer).With("start", calendar.Gas.FormatDay(lost.From))
		maker, err := tellMaker(w, &lost, EventAssignmentAnnulled, text, lostStart(&lost))
		if err != nil {
			return err
		}
		maker = cmp.Or(maker, v)
		maker.Attention = store.AttentionAnnulled
		if err := w.Warn(maker, text); err != nil {
			return err
		}
	}
	return nil
}

func supplierAssignment(v *store.Vorgang, holder string, data ahb.Data) register.Assignment {
	return register.Assignment{
		Role: register.Supplier, Holder: holder, Period: process.Supply(data), VorgangID: &v.ID, Contract: contractMadeBy(v),
		Data: fields.Overlay(fields.Pick(data, masterdata.SupplierFields...), fields.Pick(data, fields.Transaktionsgrund)),
	}
}
