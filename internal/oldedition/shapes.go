package oldedition

import (
	"slices"

	"github.com/makoflow/makoflow/internal/fields"
)

// sumType marks the Zählpunkt of a Lieferantensummenzeitreihe.
const sumType = "Z32"

var seriesMoves = []move{
	{"summenzeitreihen.0.bilanzierungsgebiete", fields.Bilanzierungsgebiete},
	{"summenzeitreihen.0.bilanzkreis", fields.Bilanzkreis},
	{"summenzeitreihen.0.regelzone", fields.Regelzone},
}

// An entry of an old Lieferantenclearingliste has data for two Zählpunkte: the
// sum, which today is named in the head of the list, and the Lieferstelle.
var entryMoves = []move{
	{"liste.mabisZaehlpunkt", "zaehlpunktdaten.0.zaehlpunkt"},
	{"liste.version", "zaehlpunktdaten.0.version"},
	{"zeitreihentypen.0", "zaehlpunktdaten.0.zeitreihentyp"},
	{fields.MarktlokationsID, "zaehlpunktdaten.1.zaehlpunkt"},
	{fields.Jahresverbrauchsprognose, "zaehlpunktdaten.1.jahresverbrauchsprognose"},
	{fields.BilanzierteMenge, "zaehlpunktdaten.1.bilanzierteMenge"},
	{fields.TemperaturabhaengigeMenge, "zaehlpunktdaten.1.temperaturabhaengigeMenge"},
	{fields.Bilanzierungsgebiet, "bilanzierungsgebiete.0"},
}

func entryToOld(data map[string]any) {
	if data[fields.Zaehlpunktdaten] != nil {
		return // given in the old shape
	}
	setList(data, fields.Zaehlpunkte, get(data, "liste.mabisZaehlpunkt"), data[fields.MarktlokationsID])
	supply(data, "zaehlpunktdaten.0.zaehlpunkttyp", sumType)
	delete(data, fields.ReferenzMarktlokationsID)
	if kind := profileKind(data); kind != "" {
		relocate(data, kind+".0.version", "zaehlpunktdaten.1.profilversion")
		take(data, kind+".0.marktlokationsId")
		profileToOld(data)
	}
}

// sumFirst puts the data of the sum before that of the Lieferstelle, and gives
// each its Zählpunkt. Where 5.1 leaves the references out, the order decides.
func sumFirst(data map[string]any) {
	parts := list(data[fields.Zaehlpunktdaten])
	if i := slices.IndexFunc(parts, func(p any) bool { return get(p, fields.Zaehlpunkttyp) == sumType }); i > 0 {
		parts[0], parts[i] = parts[i], parts[0]
	}
	references := [...]string{"zaehlpunktdaten.0.zaehlpunkt", "zaehlpunktdaten.1.zaehlpunkt"}
	var rest []any
	for _, id := range list(data[fields.Zaehlpunkte]) {
		switch free := slices.IndexFunc(references[:], func(path string) bool { return get(data, path) == nil }); {
		case slices.ContainsFunc(references[:], func(path string) bool { return text(get(data, path)) == text(id) }):
		case free >= 0:
			put(data, references[free], id)
		default:
			rest = append(rest, id)
		}
	}
	setList(data, fields.Zaehlpunkte, rest...)
	take(data, "zaehlpunktdaten.0.zaehlpunkttyp")
}

func entryFromOld(data map[string]any) {
	id := data[fields.MarktlokationsID]
	supply(data, fields.ReferenzMarktlokationsID, id)
	profileFromOld(data)
	if kind := profileKind(data); kind != "" {
		relocate(data, "zaehlpunktdaten.1.profilversion", kind+".0.version")
		supply(data, kind+".0.marktlokationsId", id)
	}
}

func assignmentToOld(data map[string]any) {
	take(data, "liste.bilanzkreis")
	supply(data, "summenzeitreihen.0.zaehlpunkttyp", sumType)
	for _, product := range list(data[fields.Produkte]) {
		supply(object(product), fields.MabisZaehlpunkt, get(data, "summenzeitreihen.0.mabisZaehlpunkt"))
	}
}

func assignmentFromOld(data map[string]any) {
	supply(data, "liste.bilanzkreis", get(data, "summenzeitreihen.0.bilanzkreis"))
	take(data, "summenzeitreihen.0.zaehlpunkttyp")
	for _, product := range list(data[fields.Produkte]) {
		delete(object(product), fields.MabisZaehlpunkt)
	}
}

// In an old Clearingliste, an EEG-Überführungszeitreihe is a series without a Zählpunkt.
var transferMoves = []move{
	{"ueberfuehrungszeitreihen.0.bilanzierungsgebiet", "bilanzierungsgebiete.0"},
	{"ueberfuehrungszeitreihen.0.bilanzkreisVon", fields.Bilanzkreis},
	{fields.Ueberfuehrungszeitreihen, fields.Summenzeitreihen},
	{fields.Ueberfuehrungsprodukte, fields.Produkte},
}

// "Abgerechnete Daten" of the Korrekturabrechnung changed its code.
const settledToday, settledOld = "ZA5", "Z06"

// clearingToOld names the DZR or BAS in the entry, before the series that went into it.
func clearingToOld(data map[string]any) {
	for _, m := range transferMoves {
		relocate(data, m.today, m.old)
	}
	relocate(data, "summenzeitreihen.0.datenstatus", fields.Datenstatus)
	recode(data, fields.Datenstatus, settledToday, settledOld)
	total := map[string]any{}
	supply(total, fields.MabisZaehlpunkt, take(data, "liste.mabisZaehlpunkt"))
	supply(total, fields.Version, take(data, "liste.version"))
	if len(total) > 0 {
		setList(data, fields.MabisZaehlpunkte, append(list(total[fields.MabisZaehlpunkt]), list(data[fields.MabisZaehlpunkte])...)...)
		setList(data, fields.Summenzeitreihen, append(list(total), list(data[fields.Summenzeitreihen])...)...)
	}
}

// clearingFromOld knows the DZR or BAS by that type or by having none, and else takes the first series.
func clearingFromOld(data map[string]any) {
	series := list(data[fields.Summenzeitreihen])
	if len(series) < 2 {
		return
	}
	i := max(0, slices.IndexFunc(series, func(s any) bool {
		return slices.Contains([]string{"", "DZR", "BAS"}, text(get(s, fields.Zeitreihentyp)))
	}))
	total, ids := series[i], list(data[fields.MabisZaehlpunkte])
	id := get(total, fields.MabisZaehlpunkt)
	if id == nil && len(ids) == 1 {
		id = ids[0]
	}
	supply(data, "liste.mabisZaehlpunkt", id)
	supply(data, "liste.version", get(total, fields.Version))
	setList(data, fields.Summenzeitreihen, slices.Delete(series, i, i+1)...)
	setList(data, fields.MabisZaehlpunkte, slices.DeleteFunc(ids, func(v any) bool { return text(v) == text(id) })...)
	recode(data, fields.Datenstatus, settledOld, settledToday)
	relocate(data, fields.Datenstatus, "summenzeitreihen.0.datenstatus")
	if data[fields.MabisZaehlpunkte] == nil {
		for _, m := range slices.Backward(transferMoves) {
			relocate(data, m.old, m.today)
		}
	}
}
