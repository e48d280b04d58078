package process

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

// Audience is a set of the parties at a location, seen from the date of a change.
type Audience uint8

// The columns of the table of owners and entitled parties.
const (
	ToGridOperator   Audience = 1 << iota
	ToSupplier                // on the date of the change
	ToFutureSupplier          // whose supply starts after it
	ToMeterOperator           // on that date or later
	toEitherSupplier = ToSupplier | ToFutureSupplier
)

// AudienceOf is the column for one assignment.
func AudienceOf(a register.Assignment, date time.Time) Audience {
	switch {
	case a.Role == register.GridOperator:
		return ToGridOperator
	case a.Role == register.MeterOperator:
		return ToMeterOperator
	case a.From.After(date):
		return ToFutureSupplier
	}
	return ToSupplier
}

// Topic is the data that one kind of change or Anfrage is about. It has one owner.
type Topic struct {
	Owner Role
	// Bila data counts for the Bilanzierung, and so changes only on the first of a month, with a lead time.
	Bila bool
	// Groups are its segment groups.
	Groups []Group
}

// Group is master data that is sent and replaced as a whole, with those who may receive it.
type Group struct {
	Entitled Audience
	Fields   []string
}

func group(entitled Audience, names ...string) Group { return Group{entitled, names} }

// The master data by owner and entitled parties: UTILMD AHB Gas 1.0, 4.1.4. The rows for the dates
// (SG6) and the Jahresverbrauchsprognose are missing from our copy, and follow the tables of their PIDs.
var (
	supplierData = &Topic{Owner: LF, Groups: []Group{
		group(ToGridOperator, "abrechnungsintervall"),
		group(ToGridOperator, "haushaltskunde"),
		group(ToGridOperator, "kunde"),
		group(ToGridOperator, "korrespondenzanschrift"),
	}}
	supplierBilaData = &Topic{Owner: LF, Bila: true, Groups: []Group{group(ToGridOperator, "bilanzkreise")}}

	gridData = &Topic{Owner: NB, Groups: []Group{
		group(toEitherSupplier, "netznutzungsabrechnungstermin", "naechsteNetznutzungsabrechnung"),
		group(toEitherSupplier, "netznutzungsabrechnungsintervall"),
		group(ToMeterOperator, "ablesetermine"),
		group(toEitherSupplier, "marktgebiete"),
		group(toEitherSupplier, "druckebene"),
		group(ToSupplier, "netznutzungsvertrag", "netznutzungszahler", "netznutzungsabrechnungsvariante"),
		group(toEitherSupplier, "marktlokationszaehlwerke"),
		group(toEitherSupplier, "konzessionsabgaben"),
		group(toEitherSupplier, "gemeinderabatt"),
		group(toEitherSupplier|ToMeterOperator, "messlokationen"),
		group(toEitherSupplier|ToMeterOperator, "kundeNb"),
		group(toEitherSupplier|ToMeterOperator, "korrespondenzanschriftNb"),
		group(toEitherSupplier|ToMeterOperator, "anschlussnehmer"),
		group(toEitherSupplier|ToMeterOperator, "hausverwalter"),
		group(toEitherSupplier, "lokationsadresse"),
	}}
	// ForecastData is the grid operator's data for the Bilanzierung.
	ForecastData = &Topic{Owner: NB, Bila: true, Groups: []Group{
		group(toEitherSupplier, "prognosegrundlage", "jahresverbrauchsprognose", "kundenwert", "fallgruppe", "lastprofil"),
	}}
	// StructureData says which Messlokationen a Marktlokation has.
	StructureData = &Topic{Owner: NB, Groups: []Group{group(toEitherSupplier, fields.Messlokations)}}

	// DeviceData is all the devices of a Messlokation.
	DeviceData = &Topic{Owner: MSB, Groups: []Group{
		group(ToGridOperator|toEitherSupplier,
			"zaehler", "zaehlwerke", "registriergeraete", "mengenumwerter", "kommunikationseinrichtungen", "smartMeterGateways"),
	}}
	meterOperatorData = &Topic{Owner: MSB, Groups: []Group{
		group(ToGridOperator, "kundeMsb"),
		group(ToGridOperator, "korrespondenzanschriftMsb"),
		group(ToGridOperator, "messlokationsadresse"),
		group(ToGridOperator|ToSupplier, "ablesekarte"),
	}}
)

// Topics lists all master data that the market exchanges.
var Topics = []*Topic{supplierData, supplierBilaData, gridData, ForecastData, StructureData, DeviceData, meterOperatorData}

// Fields lists the topic's fields.
func (t *Topic) Fields() (names []string) {
	for _, g := range t.Groups {
		names = append(names, g.Fields...)
	}
	return names
}

// Dependent reports whether the topic's data only ever travels together.
func (t *Topic) Dependent() bool { return len(t.Groups) == 1 }

// Touched lists the fields of each group of which data has any.
func (t *Topic) Touched(data ahb.Data) (names []string) {
	for _, g := range t.Groups {
		if slices.ContainsFunc(g.Fields, func(name string) bool { return data[name] != nil }) {
			names = append(names, g.Fields...)
		}
	}
	return names
}

// Change is what a message does to the topic's data: it replaces each group that it touches, so a
// field of such a group that it lacks is nil.
func (t *Topic) Change(message ahb.Data) ahb.Data {
	change := ahb.Data{}
	for _, name := range t.Touched(message) {
		change[name] = message[name]
	}
	return fields.Clone(change)
}

// For keeps the topic's fields that an audience may receive.
func (t *Topic) For(audience Audience, data ahb.Data) ahb.Data {
	var names []string
	for _, g := range t.Groups {
		if g.Entitled&audience != 0 {
			names = append(names, g.Fields...)
		}
	}
	return fields.Pick(data, names...)
}

// OwnerOf is the role that owns a field of the master data, or empty.
func OwnerOf(field string) Role {
	for _, t := range Topics {
		if slices.Contains(t.Fields(), field) {
			return t.Owner
		}
	}
	return ""
}
