// Package masterdata is what the families share about a location: finding it, completing a request from its
// data, and changing that data over time.
package masterdata

import (
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Place is a Markt- or Messlokation as seen from the date of a change.
type Place struct {
	*store.Site
	Date  time.Time
	Known bool // the register has it
}

// PlaceAt reads a location. One that the register lacks is empty.
func PlaceAt(w *vorgang.Work, party, id string, date time.Time) (Place, error) {
	site, err := w.DB.Site(w.Ctx, party, id)
	if errors.Is(err, vorgang.ErrNotFound) {
		return Place{Site: &store.Site{Location: &register.Location{Party: party, ID: id}, Entered: true}, Date: date}, nil
	}
	return Place{site, date, true}, err
}

// LockPlace is PlaceAt for a transaction that decides who is told of a change, or makes it. It
// waits for those that assign a supplier, so that none is confirmed with data gone stale.
func LockPlace(w *vorgang.Work, party, id string, date time.Time) (Place, error) {
	ids := []string{id}
	if register.IsMesslokation(id) {
		marktlokationen, err := w.DB.MarktlokationenOf(w.Ctx, party, id)
		if err != nil {
			return Place{}, err
		}
		ids = append(marktlokationen, id)
	}
	for _, id := range ids {
		if err := w.DB.LockSupplyAt(w.Ctx, party, id); err != nil {
			return Place{}, err
		}
	}
	return PlaceAt(w, party, id, date)
}

// MarktlokationenFromDate lists the place itself, or those that it measures from the date on.
func (p Place) MarktlokationenFromDate() []*register.Location {
	return slices.DeleteFunc(slices.Clone(p.Marktlokationen), func(l *register.Location) bool {
		return l.ID != p.ID && !slices.Contains(l.Messlokationen(p.Date), p.ID)
	})
}

// Assignees lists who has a role there from the date on.
func (p Place) Assignees(role process.Role) (all []register.Assignment) {
	if role != process.LF {
		return p.Holders(register.Role(role), p.Date)
	}
	for _, l := range p.MarktlokationenFromDate() {
		all = append(all, l.Holders(register.Supplier, p.Date)...)
	}
	return all
}

// AssignmentOf is a partner's first assignment from the date on, or nil. Any grid operator has one where
// the register names none.
func (p Place) AssignmentOf(role process.Role, partner string) *register.Assignment {
	for _, a := range p.Assignees(role) {
		if a.Holder == partner {
			return &a
		}
	}
	if role == process.NB && len(p.During(register.GridOperator, register.Period{})) == 0 {
		return &register.Assignment{Role: register.GridOperator, Holder: partner}
	}
	return nil
}

// SupplyOf is the assignment of that supplier, or, if none is named, the one on the date. It may be nil.
func (p Place) SupplyOf(supplier string) *register.Assignment {
	if supplier != "" {
		return p.AssignmentOf(process.LF, supplier)
	}
	for _, a := range p.Assignees(process.LF) {
		if a.Contains(p.Date) {
			return &a
		}
	}
	return nil
}

// DataStart is the date, or the later one from which a location has data, as that of a future supplier does.
func DataStart(l *register.Location, date time.Time) time.Time {
	if len(l.Versions) == 0 {
		return date
	}
	return process.Extended(date, l.Versions[0].From)
}

// MasterData is all that holds at the place on the date, with the contract data of p.supply(supplier).
func (p Place) MasterData(supplier string) ahb.Data {
	data := fields.Clone(p.DataAt(DataStart(p.Location, p.Date)))
	if a := p.At(register.MeterOperator, p.Date); a != nil {
		data = fields.Overlay(data, a.Data)
	}
	switch a := p.SupplyOf(supplier); {
	case a != nil && register.IsMesslokation(p.ID):
		data = fields.Overlay(data, register.PartOf(p.ID, a.Data))
	case a != nil:
		data = fields.Overlay(data, a.Data)
	}
	return data
}

// meterOperatorFields belong to one meter operator's contract, and stay with its assignment.
var meterOperatorFields = []string{fields.KundeMsb, fields.KorrespondenzanschriftMsb}

// WritePlace replaces fields from the date on; a nil value removes one. A Messlokation's data
// changes in its own entry and in each of its Marktlokationen.
func WritePlace(w *vorgang.Work, v *store.Vorgang, p Place, supplier string, change ahb.Data) error {
	var ids []string
	if p.Entered {
		ids = append(ids, p.ID)
	}
	for _, l := range p.MarktlokationenFromDate() {
		if l.ID != p.ID {
			ids = append(ids, l.ID)
		}
	}
	for _, id := range ids {
		if err := w.ChangeRegister(v, id, func(l *register.Location) []register.Assignment {
			change = p.writeTo(l, supplier, change)
			return nil
		}); err != nil {
			return err
		}
	}
	return nil
}

// writeTo changes one entry, and returns what is left of the change for further entries.
func (p Place) writeTo(l *register.Location, supplier string, change ahb.Data) ahb.Data {
	span := register.Period{From: p.Date}
	if a := l.At(register.MeterOperator, p.Date); a != nil && l.ID == p.ID && register.IsMesslokation(p.ID) {
		own := fields.Pick(change, slices.Concat(meterOperatorFields, slices.Collect(maps.Keys(a.Data)))...)
		l.EditAssignment(*a, span, func(data ahb.Data) ahb.Data { return Replaced(data, own) })
		change = fields.Omit(change, meterOperatorFields...)
	}
	shared := change
	replace := func(data, change, whole ahb.Data) ahb.Data {
		switch {
		case change[fields.MesslokationsIDs] != nil:
			return register.WithStructure(data, fields.Texts(change, fields.MesslokationsIDs))
		case l.ID == p.ID:
			return Replaced(data, change)
		case !slices.Contains(fields.Texts(whole, fields.MesslokationsIDs), p.ID):
			return data
		}
		part := register.WithPart(p.ID, fields.Overlay(data, fields.Pick(whole, fields.MesslokationsIDs)), change)
		return Replaced(part, ahb.Data{fields.MesslokationsIDs: data[fields.MesslokationsIDs]})
	}
	entry := Place{Site: &store.Site{Location: l, Marktlokationen: []*register.Location{l}}, Date: p.Date}
	if a := entry.SupplyOf(supplier); a != nil {
		if own := fields.Pick(change, SupplierFields...); len(own) > 0 {
			whole := l.DataAt(process.Extended(p.Date, a.From))
			l.EditAssignment(*a, span.Intersect(a.Period), func(data ahb.Data) ahb.Data { return replace(data, own, whole) })
		}
		shared = fields.Omit(change, SupplierFields...)
	}
	if len(shared) > 0 {
		l.Edit(register.Period{From: DataStart(l, p.Date)}, func(data ahb.Data) ahb.Data { return replace(data, shared, data) })
	}
	return change
}

// Replaced is data with these fields instead, and without those that are nil.
func Replaced(data, change ahb.Data) ahb.Data {
	data = fields.Overlay(data, change)
	maps.DeleteFunc(data, func(_ string, value any) bool { return value == nil })
	return data
}
