package bulkreplay

import (
	"maps"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// shared holds the fields that many cases may have in common, each with all fields inside it. Any other, also one that
// the books gain later, counts as that of one case: its location, customer, meter, quantities and references.
var shared = map[string][]string{
	// Reasons and remarks.
	fields.Transaktionsgrund: nil, fields.Transaktionsgrundergaenzung: nil, fields.Identifikationslogik: nil,
	fields.Anforderungsgrund: nil, fields.Reklamationsgrund: nil, fields.Reklamationstext: nil, fields.Bemerkung: nil,
	fields.Leistung: nil, fields.Abonnement: nil, fields.ZaehlerstandFolgt: nil,
	// Dates.
	fields.Vertragsbeginn: nil, fields.Vertragsende: nil, fields.NaechstmoeglichesEnde: nil, "fixtermin": nil,
	fields.Bilanzierungsbeginn: nil, fields.Bilanzierungsende: nil, fields.Aenderungsdatum: nil, fields.Ausfuehrungsdatum: nil,
	fields.FruehesterBeginn: nil, fields.Leistungsbeginn: nil, fields.VerschobenerAbmeldetermin: nil, fields.Startdatum: nil,
	fields.Enddatum: nil, fields.Zeitpunkt: nil, fields.Bilanzierungsmonat: nil, fields.Gueltigkeitsmonat: nil,
	// Balancing.
	fields.Bilanzkreis: nil, fields.Bilanzierungsgebiet: nil, fields.Regelzone: nil, fields.Marktgebiete: nil, fields.Fallgruppe: nil,
	fields.Prognosegrundlage: nil,
	fields.Bilanzkreise:      {fields.ID, fields.Prioritaet},
	// Terms of the contract, and partners.
	fields.Haushaltskunde: nil, fields.Abrechnungsintervall: nil, fields.Netznutzungsvertrag: nil, fields.Netznutzungszahler: nil,
	fields.Netznutzungsabrechnungsintervall: nil, fields.Netznutzungsabrechnungsvariante: nil, fields.Gemeinderabatt: nil,
	"altlieferant": nil,
}

// Shared reports whether one value of a request's field may go to many Vorgänge.
func Shared(name string) bool {
	_, ok := shared[name]
	return ok
}

// checkShared refuses a patch that sets or removes what belongs to one case.
func checkShared(problems *vorgang.InvalidError, patch ahb.Data) {
	refuse := func(path string) {
		problems.Add(vorgang.DataField(vorgang.Label(path)), texts.T("bulk_replay.field_of_one_case"))
	}
	for _, name := range slices.Sorted(maps.Keys(patch)) {
		if !Shared(name) {
			refuse(name)
			continue
		}
		for _, inner := range slices.Sorted(maps.Keys(fields.Overlay(fields.Objects(patch, name)...))) {
			if !slices.Contains(shared[name], inner) {
				refuse(name + "." + inner)
			}
		}
	}
}
