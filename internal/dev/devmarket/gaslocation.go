package devmarket

import (
	"context"
	"fmt"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
)

// GasID is the ID of the Marktlokation with these first ten digits.
func GasID(number int) string { return marktid.MaLo(fmt.Sprint(number)) }

// GasLocation makes a household's Marktlokation in the grid operator's area, complete enough for
// every message. Its Messlokation, meter and address follow from the ten digits of number. Unless
// supplier is empty, that one has always supplied it.
func GasLocation(number int, supplier string) *register.Location {
	melo, meter := fmt.Sprintf("DE00012312345%020d", number), fmt.Sprintf("7BSP%010d", number)
	const energy = "7-0:33.86.0"
	one := func(object ahb.Data) []any { return fields.List(object) }
	l := &register.Location{ID: GasID(number), Versions: []register.Version{{Data: ahb.Data{
		"lokationsadresse": ahb.Data{
			"strasse": "Gasweg", "hausnummer": fmt.Sprint(number % 100000), "postleitzahl": fmt.Sprint(number / 100000),
			"ort": "Musterstadt", "land": "DE",
		},
		"messlokationsIds":              fields.List(melo),
		"netznutzungsabrechnungstermin": "1231", "netznutzungsabrechnungsintervall": "12", "netznutzungsabrechnungsvariante": "Z14",
		"jahresverbrauchsprognose": "18000", "vorjahresverbrauch": "17500", "marktgebiete": fields.List("37Z005053MH0000R"),
		"druckebene": "Y03", "prognosegrundlage": "ZA6", "gemeinderabatt": "0",
		"marktlokationszaehlwerke": one(ahb.Data{"obisKennzahl": energy, "wertegranularitaet": "ZD9"}),
		"konzessionsabgaben":       one(ahb.Data{"obisKennzahl": energy, "satz": "TA"}),
		"messlokationen": one(ahb.Data{
			"messlokationsId": melo, "messstellenbetreiber": MeterOperator, "messstellenbetriebGrundlage": "Z19",
			"grundzustaendigerMessstellenbetreiber": MeterOperator, "gasqualitaet": "Y04",
		}),
		"zaehler": one(ahb.Data{
			"messlokationsId": melo, "zaehlertyp": "BGZ", "zaehlergroesse": "G4", "geraetenummer": meter, "messwerterfassung": "MMR",
		}),
		"zaehlwerke": one(ahb.Data{
			"geraeteart": "MG", "geraetenummer": meter, "messlokationsId": melo, "obisKennzahl": "7-0:3.0.0",
			"wertegranularitaet": "ZD9", "vorkommastellen": "5", "nachkommastellen": "3",
		}),
		"lastprofil": ahb.Data{
			"verfahren": "E01", "bezeichnung": "D14", "herausgeber": "89",
			"tagesparameter": ahb.Data{"art": "Z99", "id": "10400", "herausgeber": "89"},
		},
	}}}}
	l.Assign(register.Assignment{Role: register.GridOperator, Holder: GridOperator})
	l.Assign(register.Assignment{Role: register.MeterOperator, Holder: MeterOperator})
	if supplier != "" {
		l.Assign(register.Assignment{Role: register.Supplier, Holder: supplier, Data: ahb.Data{
			"kunde":          ahb.Data{"name1": "Mustermann", "name2": "Max", "namensformat": "Z01"},
			"haushaltskunde": true, "bilanzkreise": one(ahb.Data{"id": bilanzkreisOf(supplier)}),
			"netznutzungsvertrag": "Z09", "netznutzungszahler": "Z11",
		}})
	}
	return l
}

func bilanzkreisOf(supplier string) string { return "THE0BFH" + supplier[4:] }

// Enter puts a location into the registers of the grid operator and of its suppliers, where they
// lack it. A supplier learns of no other supplier.
func Enter(ctx context.Context, tx *store.Tx, l *register.Location) error {
	parties := []string{GridOperator}
	for _, a := range l.Supplies() {
		parties = append(parties, a.Holder)
	}
	for _, party := range parties {
		own := register.Location{Party: party, ID: l.ID, Versions: l.Versions}
		for _, a := range l.Assignments {
			if party == GridOperator || a.Role != register.Supplier || a.Holder == party {
				own.Assign(a)
			}
		}
		if err := enter(ctx, tx, &own); err != nil {
			return err
		}
	}
	return nil
}
