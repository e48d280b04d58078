package devmarket

import (
	"context"
	"fmt"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

// GasLocation makes a household's Marktlokation in the grid operator's area, complete enough for
// every message. Its Messlokation, meter and address follow from the ten digits of number. Unless
// supplier is empty, that one has always supplied it.
func GasLocation(number int, supplier string) *register.Location {
	melo, meter := sample.MesslokationID(number), fmt.Sprintf("7BSP%010d", number)
	const energy = "7-0:33.86.0"
	one := func(object ahb.Data) []any { return fields.List(object) }
	l := &register.Location{ID: sample.GasID(number), Versions: []register.Version{{Data: ahb.Data{
		fields.Lokationsadresse: ahb.Data{
			fields.Strasse: "Gasweg", fields.Hausnummer: fmt.Sprint(number % 100000), fields.Postleitzahl: fmt.Sprint(number / 100000),
			fields.Ort: "Musterstadt", fields.Land: "DE",
		},
		fields.MesslokationsIDs:              fields.List(melo),
		fields.Netznutzungsabrechnungstermin: "1231", fields.Netznutzungsabrechnungsintervall: "12",
		fields.Netznutzungsabrechnungsvariante: "Z14",
		fields.Jahresverbrauchsprognose:        "18000", fields.Vorjahresverbrauch: "17500",
		fields.Marktgebiete: fields.List("37Z005053MH0000R"),
		fields.Druckebene:   "Y03", fields.Prognosegrundlage: "ZA6", fields.Gemeinderabatt: "0",
		fields.Marktlokationszaehlwerke: one(ahb.Data{fields.ObisKennzahl: energy, fields.Wertegranularitaet: "ZD9"}),
		fields.Konzessionsabgaben:       one(ahb.Data{fields.ObisKennzahl: energy, fields.Satz: "TA"}),
		fields.Messlokationen: one(ahb.Data{
			fields.MesslokationsID: melo, fields.Messstellenbetreiber: sample.MeterOperator, fields.MessstellenbetriebGrundlage: "Z19",
			fields.GrundzustaendigerMessstellenbetreiber: sample.MeterOperator, fields.Gasqualitaet: "Y04",
		}),
		fields.Zaehler: one(ahb.Data{
			fields.MesslokationsID: melo, fields.Zaehlertyp: "BGZ", fields.Zaehlergroesse: "G4", fields.Geraetenummer: meter,
			fields.Messwerterfassung: "MMR",
		}),
		fields.Zaehlwerke: one(ahb.Data{
			fields.Geraeteart: "MG", fields.Geraetenummer: meter, fields.MesslokationsID: melo, fields.ObisKennzahl: "7-0:3.0.0",
			fields.Wertegranularitaet: "ZD9", fields.Vorkommastellen: "5", fields.Nachkommastellen: "3",
		}),
		fields.Lastprofil: ahb.Data{
			fields.Verfahren: "E01", fields.Bezeichnung: "D14", fields.Herausgeber: "89",
			fields.Tagesparameter: ahb.Data{fields.Art: "Z99", fields.ID: "10400", fields.Herausgeber: "89"},
		},
	}}}}
	l.Assign(register.Assignment{Role: register.GridOperator, Holder: sample.GridOperator})
	l.Assign(register.Assignment{Role: register.MeterOperator, Holder: sample.MeterOperator})
	if supplier != "" {
		l.Assign(register.Assignment{Role: register.Supplier, Holder: supplier, Data: ahb.Data{
			fields.Kunde:          ahb.Data{fields.Name1: "Mustermann", fields.Name2: "Max", fields.Namensformat: "Z01"},
			fields.Haushaltskunde: true, fields.Bilanzkreise: one(ahb.Data{fields.ID: sample.BilanzkreisOf(supplier)}),
			fields.Netznutzungsvertrag: "Z09", fields.Netznutzungszahler: "Z11",
		}})
	}
	return l
}

// Enter puts a location into the registers of the grid operator and of its suppliers, where they
// lack it. A supplier learns of no other supplier.
func Enter(ctx context.Context, tx *store.Tx, l *register.Location) error {
	parties := []string{sample.GridOperator}
	for _, a := range l.Supplies() {
		parties = append(parties, a.Holder)
	}
	for _, party := range parties {
		own := register.Location{Party: party, ID: l.ID, Versions: l.Versions}
		for _, a := range l.Assignments {
			if party == sample.GridOperator || a.Role != register.Supplier || a.Holder == party {
				own.Assign(a)
			}
		}
		if err := enter(ctx, tx, &own); err != nil {
			return err
		}
	}
	return nil
}
