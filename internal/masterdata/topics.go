package masterdata

import (
	"maps"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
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
	Owner process.Role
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
	SupplierData = &Topic{Owner: process.LF, Groups: []Group{
		group(ToGridOperator, fields.Abrechnungsintervall),
		group(ToGridOperator, fields.Haushaltskunde),
		group(ToGridOperator, fields.Kunde),
		group(ToGridOperator, fields.Korrespondenzanschrift),
	}}
	SupplierBilaData = &Topic{Owner: process.LF, Bila: true, Groups: []Group{group(ToGridOperator, fields.Bilanzkreise)}}

	GridData = &Topic{Owner: process.NB, Groups: []Group{
		group(toEitherSupplier, fields.Netznutzungsabrechnungstermin, fields.NaechsteNetznutzungsabrechnung),
		group(toEitherSupplier, fields.Netznutzungsabrechnungsintervall),
		group(toEitherSupplier, fields.AbrechnungsjahrBeginn), // up to G1.1
		group(ToMeterOperator, fields.Ablesetermine),
		group(toEitherSupplier, fields.Marktgebiete),
		group(toEitherSupplier, fields.Druckebene),
		group(ToSupplier, fields.Netznutzungsvertrag, fields.Netznutzungszahler, fields.Netznutzungsabrechnungsvariante),
		group(toEitherSupplier, fields.Marktlokationszaehlwerke),
		group(toEitherSupplier, fields.Konzessionsabgaben),
		group(toEitherSupplier, fields.Gemeinderabatt),
		group(toEitherSupplier|ToMeterOperator, fields.Messlokationen),
		group(toEitherSupplier|ToMeterOperator, fields.KundeNb),
		group(toEitherSupplier|ToMeterOperator, fields.KorrespondenzanschriftNb),
		group(toEitherSupplier|ToMeterOperator, fields.Anschlussnehmer),
		group(toEitherSupplier|ToMeterOperator, fields.Hausverwalter),
		group(toEitherSupplier, fields.Lokationsadresse),
	}}
	// ForecastData is the grid operator's data for the Bilanzierung.
	ForecastData = &Topic{Owner: process.NB, Bila: true, Groups: []Group{
		group(toEitherSupplier, fields.Prognosegrundlage, fields.Jahresverbrauchsprognose, fields.Kundenwert, fields.Fallgruppe,
			fields.Lastprofil),
	}}
	// StructureData says which Messlokationen a Marktlokation has.
	StructureData = &Topic{Owner: process.NB, Groups: []Group{group(toEitherSupplier, fields.MesslokationsIDs)}}

	// DeviceData is all the devices of a Messlokation.
	DeviceData = &Topic{Owner: process.MSB, Groups: []Group{
		group(ToGridOperator|toEitherSupplier,
			fields.Zaehler, fields.Zaehlwerke, fields.Registriergeraete, fields.Mengenumwerter, fields.Kommunikationseinrichtungen,
			fields.SmartMeterGateways),
	}}
	MeterOperatorData = &Topic{Owner: process.MSB, Groups: []Group{
		group(ToGridOperator, fields.KundeMsb),
		group(ToGridOperator, fields.KorrespondenzanschriftMsb),
		group(ToGridOperator, fields.Messlokationsadresse),
		group(ToGridOperator|ToSupplier, fields.Ablesekarte),
	}}
)

// Topics lists all master data that the market exchanges.
var Topics = []*Topic{SupplierData, SupplierBilaData, GridData, ForecastData, StructureData, DeviceData, MeterOperatorData}

// Fields lists the topic's fields.
func (t *Topic) Fields() (names []string) {
	for _, g := range t.Groups {
		names = append(names, g.Fields...)
	}
	return names
}

// BalancingFields lists the data of both owners that counts for the Bilanzierung, and its dates.
func BalancingFields() []string {
	return slices.Concat(SupplierBilaData.Fields(), ForecastData.Fields(), []string{register.BalancingFrom, register.BalancingTo})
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

// Describing is what a message that describes a whole location does to its data: it replaces the groups of all topics
// that it touches, so that nothing stays of a device or load profile that has gone.
func Describing(message ahb.Data) ahb.Data {
	change := fields.Clone(message)
	if ids := fields.Texts(message, fields.Messlokationen, fields.MesslokationsID); ids != nil {
		fields.Default(change, ahb.Data{fields.MesslokationsIDs: fields.List(ids...)}) // some senders name them in no LOC
	}
	for _, t := range Topics {
		maps.Copy(change, t.Change(change))
	}
	return change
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
func OwnerOf(field string) process.Role {
	for _, t := range Topics {
		if slices.Contains(t.Fields(), field) {
			return t.Owner
		}
	}
	return ""
}
