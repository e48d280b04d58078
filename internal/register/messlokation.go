package register

import (
	"maps"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

// A Marktlokation names its Messlokationen in messlokationsIds, and its master data holds theirs.
// A Messlokation has an entry of its own where the register lacks its Marktlokation, as a meter
// operator's does, and once a process has assigned somebody to it.

// meteringLists are the fields of a Marktlokation whose entries each belong to a Messlokation.
var meteringLists = []string{
	fields.Messlokationen, fields.Ablesetermine, fields.Ablesekarte,
	fields.Zaehler, fields.Zaehlwerke, fields.Registriergeraete, fields.Mengenumwerter, fields.Kommunikationseinrichtungen,
	fields.SmartMeterGateways,
}

// meteringFields are the other fields of a Marktlokation that describe its Messlokationen too.
var meteringFields = []string{
	fields.Messlokationsadresse, fields.Messprodukte, fields.KundeMsb, fields.KorrespondenzanschriftMsb,
	fields.KundeNb, fields.KorrespondenzanschriftNb, fields.Anschlussnehmer, fields.Hausverwalter,
}

// IsMesslokation tells the ID of a Messlokation or Zählpunkt from that of a Marktlokation.
func IsMesslokation(id string) bool { return len(id) == 33 }

// Messlokationen lists the IDs of a Marktlokation's Messlokationen from an instant on.
func (l *Location) Messlokationen(from time.Time) (ids []string) {
	for _, v := range l.Versions {
		for _, id := range fields.Texts(v.Data, fields.MesslokationsIDs) {
			if v.Overlaps(Period{From: from}) && id != l.ID && !slices.Contains(ids, id) {
				ids = append(ids, id)
			}
		}
	}
	return ids
}

// Messlokation is all that a register knows of one: its own entry, which may be nil, laid over
// what its Marktlokationen say. Grid operator and meter operator are those of its own entry, or
// else of the first Marktlokation. The result is a copy, and nil if nothing is known.
func Messlokation(id string, own *Location, marktlokationen []*Location) *Location {
	if own == nil && len(marktlokationen) == 0 {
		return nil
	}
	l := &Location{ID: id}
	if own != nil {
		l.Party, l.Assignments = own.Party, slices.Clone(own.Assignments)
	}
	for _, malo := range marktlokationen {
		l.Party = malo.Party
		for _, v := range malo.Versions {
			if slices.Contains(fields.Texts(v.Data, fields.MesslokationsIDs), id) {
				l.Edit(v.Period, func(known ahb.Data) ahb.Data { return fields.Overlay(PartOf(id, v.Data), known) })
			}
		}
		l.Inherit(malo)
	}
	if own != nil {
		for _, v := range own.Versions {
			l.Edit(v.Period, func(known ahb.Data) ahb.Data { return fields.Overlay(known, v.Data) })
		}
	}
	return l
}

// Inherit gives a Messlokation the grid operators and meter operators of its Marktlokation, unless
// it has any of its own.
func (l *Location) Inherit(marktlokation *Location) {
	for _, role := range []Role{GridOperator, MeterOperator} {
		if len(l.During(role, Period{})) == 0 {
			for _, a := range marktlokation.During(role, Period{}) {
				l.add(a)
			}
		}
	}
}

// PartOf is what a Marktlokation's data says of one of its Messlokationen.
func PartOf(id string, data ahb.Data) ahb.Data {
	part := fields.Pick(data, meteringFields...)
	for _, name := range meteringLists {
		entries := slices.DeleteFunc(fields.Objects(data, name), func(entry ahb.Data) bool {
			named := messlokationenOf(entry, data)
			return len(named) > 0 && !slices.Contains(named, id)
		})
		if len(entries) > 0 {
			part[name] = fields.List(entries...)
		}
	}
	return fields.Clone(part)
}

// WithPart is data in which the changed fields of one Messlokation are replaced, while those of
// the others stay. A nil value removes the field.
func WithPart(id string, data, changed ahb.Data) ahb.Data {
	result := fields.Overlay(data, changed)
	alone := !slices.ContainsFunc(fields.Texts(data, fields.MesslokationsIDs), func(other string) bool { return other != id })
	for name := range changed {
		if alone || !slices.Contains(meteringLists, name) {
			continue
		}
		entries := fields.Objects(result, name)
		for _, entry := range entries {
			if name == fields.Registriergeraete { // only some messages say where it is
				fields.Default(entry, ahb.Data{fields.MesslokationsIDs: fields.List(id)})
			}
		}
		others := slices.DeleteFunc(fields.Objects(data, name), func(entry ahb.Data) bool {
			named := messlokationenOf(entry, data)
			return slices.Contains(named, id) || (len(named) == 0 && len(entries) > 0)
		})
		if all := append(others, entries...); len(all) > 0 {
			result[name] = fields.List(all...)
		}
	}
	maps.DeleteFunc(result, func(_ string, value any) bool { return value == nil })
	return result
}

// WithStructure is a Marktlokation's data with just these Messlokationen. What belonged to others goes.
func WithStructure(data ahb.Data, ids []string) ahb.Data {
	result := fields.Omit(data, meteringLists...)
	result[fields.MesslokationsIDs] = fields.List(ids...)
	for _, name := range meteringLists {
		kept := slices.DeleteFunc(fields.Objects(data, name), func(entry ahb.Data) bool {
			named := messlokationenOf(entry, data)
			return len(named) > 0 && !slices.ContainsFunc(named, func(id string) bool { return slices.Contains(ids, id) })
		})
		if len(kept) > 0 {
			result[name] = fields.List(kept...)
		}
	}
	return result
}

// messlokationenOf lists those that an entry names, itself or through its meters.
func messlokationenOf(entry, data ahb.Data) []string {
	named := slices.Concat(fields.Texts(entry, fields.MesslokationsID), fields.Texts(entry, fields.MesslokationsIDs))
	for _, meter := range fields.Objects(data, fields.Zaehler) {
		if slices.Contains(fields.Texts(entry, fields.Zaehlernummern), fields.Text(meter, fields.Geraetenummer)) {
			named = append(named, fields.Texts(meter, fields.MesslokationsID)...)
		}
	}
	return named
}
