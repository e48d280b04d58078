package vorgang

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
)

// place is a Markt- or Messlokation as seen from the date of a change.
type place struct {
	*store.Site
	date  time.Time
	known bool // the register has it
}

// placeAt reads a location. One that the register lacks is empty.
func (w *work) placeAt(party, id string, date time.Time) (place, error) {
	site, err := w.tx.Site(w.ctx, party, id)
	if errors.Is(err, ErrNotFound) {
		return place{Site: &store.Site{Location: &register.Location{Party: party, ID: id}, Entered: true}, date: date}, nil
	}
	return place{site, date, true}, err
}

// lockPlace is placeAt for a transaction that decides who is told of a change, or makes it. It
// takes turns with those that assign a supplier, so that none is confirmed with data gone stale.
func (w *work) lockPlace(party, id string, date time.Time) (place, error) {
	ids := []string{id}
	if register.IsMesslokation(id) {
		marktlokationen, err := w.tx.MarktlokationenOf(w.ctx, party, id)
		if err != nil {
			return place{}, err
		}
		ids = append(marktlokationen, id)
	}
	for _, id := range ids {
		if err := w.tx.TakeTurnAt(w.ctx, party, id); err != nil {
			return place{}, err
		}
	}
	return w.placeAt(party, id, date)
}

// marktlokationen lists the place itself, or those that it measures from the date on.
func (p place) marktlokationen() []*register.Location {
	return slices.DeleteFunc(slices.Clone(p.Marktlokationen), func(l *register.Location) bool {
		return l.ID != p.ID && !slices.Contains(l.Messlokationen(p.date), p.ID)
	})
}

// holders lists who has a role there from the date on.
func (p place) holders(role process.Role) (all []register.Assignment) {
	if role != process.LF {
		return p.Holders(register.Role(role), p.date)
	}
	for _, l := range p.marktlokationen() {
		all = append(all, l.Holders(register.Supplier, p.date)...)
	}
	return all
}

// heldBy is a partner's first assignment from the date on, or nil. Any grid operator has one where
// the register names none.
func (p place) heldBy(role process.Role, partner string) *register.Assignment {
	for _, a := range p.holders(role) {
		if a.Holder == partner {
			return &a
		}
	}
	if role == process.NB && len(p.During(register.GridOperator, register.Period{})) == 0 {
		return &register.Assignment{Role: register.GridOperator, Holder: partner}
	}
	return nil
}

// supply is the assignment of that supplier, or, if none is named, the one on the date. It may be nil.
func (p place) supply(supplier string) *register.Assignment {
	if supplier != "" {
		return p.heldBy(process.LF, supplier)
	}
	for _, a := range p.holders(process.LF) {
		if a.Contains(p.date) {
			return &a
		}
	}
	return nil
}

// dataStart is the date, or the later one from which a location has data, as that of a future supplier does.
func dataStart(l *register.Location, date time.Time) time.Time {
	if len(l.Versions) == 0 {
		return date
	}
	return process.Extended(date, l.Versions[0].From)
}

// values is all that holds at the place on the date, with the contract data of p.supply(supplier).
func (p place) values(supplier string) ahb.Data {
	data := fields.Clone(p.DataAt(dataStart(p.Location, p.date)))
	if a := p.At(register.MeterOperator, p.date); a != nil {
		data = fields.Overlay(data, a.Data)
	}
	switch a := p.supply(supplier); {
	case a != nil && register.IsMesslokation(p.ID):
		data = fields.Overlay(data, register.PartOf(p.ID, a.Data))
	case a != nil:
		data = fields.Overlay(data, a.Data)
	}
	return data
}

// meterOperatorFields belong to one meter operator's contract, and stay with its assignment.
var meterOperatorFields = []string{"kundeMsb", "korrespondenzanschriftMsb"}

// writePlace replaces fields from the date on; a nil value removes one. A Messlokation's data
// changes in its own entry and in each of its Marktlokationen.
func (w *work) writePlace(v *store.Vorgang, p place, supplier string, change ahb.Data) error {
	var ids []string
	if p.Entered {
		ids = append(ids, p.ID)
	}
	for _, l := range p.marktlokationen() {
		if l.ID != p.ID {
			ids = append(ids, l.ID)
		}
	}
	for _, id := range ids {
		if err := w.changeRegister(v, id, func(l *register.Location) []register.Assignment {
			change = p.writeTo(l, supplier, change)
			return nil
		}); err != nil {
			return err
		}
	}
	return nil
}

// writeTo changes one entry, and returns what is left of the change for further entries.
func (p place) writeTo(l *register.Location, supplier string, change ahb.Data) ahb.Data {
	span := register.Period{From: p.date}
	if a := l.At(register.MeterOperator, p.date); a != nil && l.ID == p.ID && register.IsMesslokation(p.ID) {
		own := fields.Pick(change, slices.Concat(meterOperatorFields, slices.Collect(maps.Keys(a.Data)))...)
		l.EditAssignment(*a, span, func(data ahb.Data) ahb.Data { return replaced(data, own) })
		change = fields.Omit(change, meterOperatorFields...)
	}
	shared := change
	replace := func(data, change, whole ahb.Data) ahb.Data {
		switch {
		case change[fields.Messlokations] != nil:
			return register.WithStructure(data, fields.Texts(change, fields.Messlokations))
		case l.ID == p.ID:
			return replaced(data, change)
		case !slices.Contains(fields.Texts(whole, fields.Messlokations), p.ID):
			return data
		}
		part := register.WithPart(p.ID, fields.Overlay(data, fields.Pick(whole, fields.Messlokations)), change)
		return replaced(part, ahb.Data{fields.Messlokations: data[fields.Messlokations]})
	}
	entry := place{Site: &store.Site{Location: l, Marktlokationen: []*register.Location{l}}, date: p.date}
	if a := entry.supply(supplier); a != nil {
		if own := fields.Pick(change, supplierFields...); len(own) > 0 {
			whole := l.DataAt(process.Extended(p.date, a.From))
			l.EditAssignment(*a, span.Intersect(a.Period), func(data ahb.Data) ahb.Data { return replace(data, own, whole) })
		}
		shared = fields.Omit(change, supplierFields...)
	}
	if len(shared) > 0 {
		l.Edit(register.Period{From: dataStart(l, p.date)}, func(data ahb.Data) ahb.Data { return replace(data, shared, data) })
	}
	return change
}

// replaced is data with these fields instead, and without those that are nil.
func replaced(data, change ahb.Data) ahb.Data {
	data = fields.Overlay(data, change)
	maps.DeleteFunc(data, func(_ string, value any) bool { return value == nil })
	return data
}

// withWholeEntries lays the entries of messlokationen over those that are held: an entry consists
// of several segment groups, each of which may change alone, and a change names only some entries.
func withWholeEntries(change, held ahb.Data) ahb.Data {
	change = fields.Clone(change)
	for _, name := range []string{"messlokationen", "ablesetermine"} {
		if change[name] == nil {
			continue
		}
		entries := fields.Objects(fields.Pick(held, name), name)
		for _, entry := range fields.Objects(change, name) {
			if i := slices.IndexFunc(entries, func(e ahb.Data) bool { return e[fields.Messlokation] == entry[fields.Messlokation] }); i >= 0 {
				entries[i] = fields.Overlay(entries[i], entry)
			} else {
				entries = append(entries, entry)
			}
		}
		change[name] = fields.List(entries...)
	}
	return change
}

// news keeps the groups of a change that say something other than what is held. A message has no
// place for every detail, so a value that only lacks some is no news.
func news(topic *process.Topic, change, held ahb.Data) ahb.Data {
	differing := ahb.Data{}
	for name, value := range change {
		entries, _ := value.([]any)
		heldEntries, _ := held[name].([]any)
		if name != nextBillingField && (!fields.Within(value, held[name]) || len(entries) != len(heldEntries)) {
			differing[name] = true
		}
	}
	return fields.Pick(change, topic.Touched(differing)...)
}
