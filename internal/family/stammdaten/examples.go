package stammdaten

import (
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func examples() vorgang.Examples {
	all := vorgang.Examples{}
	malo, melo := ahb.Data{fields.MarktlokationsID: sample.GasID(sample.Changing)}, sample.AtMesslokation(sample.Changing)
	address := ahb.Data{fields.Strasse: "Lindenallee", fields.Hausnummer: "3", fields.Postleitzahl: "12345", fields.Ort: "Musterstadt"}
	manager := ahb.Data{fields.Hausverwalter: fields.Overlay(ahb.Data{fields.Name1: "Hausverwaltung Sonnenhof"}, address)}
	card := ahb.Data{fields.Ablesekarte: fields.Overlay(ahb.Data{fields.Name1: "Mustermann", fields.Name2: "Max"}, address)}
	newMeter := ahb.Data{
		fields.Zaehler: ahb.Data{
			fields.Geraetenummer: "7BSP0000004711", fields.Zaehlertyp: "BGZ", fields.Zaehlergroesse: "G6", fields.Befestigungsart: "Z31",
			fields.Messwerterfassung: "MMR",
		},
		fields.Zaehlwerke: ahb.Data{
			fields.Geraetenummer: "7BSP0000004711", fields.ObisKennzahl: "7-0:3.0.0", fields.Wertegranularitaet: "ZD9",
			fields.Vorkommastellen: "5", fields.Nachkommastellen: "3",
		},
	}
	example := func(p *process.Process, parts ...ahb.Data) {
		all[p] = func(time.Time) vorgang.Request { return vorgang.Request{Data: fields.Overlay(parts...)} }
	}
	named := map[string][]ahb.Data{
		"44109": {malo, {fields.Kunde: ahb.Data{fields.Name1: "Musterfrau", fields.Name2: "Max"}}},
		"44120": {malo, {fields.Bilanzkreise: ahb.Data{fields.ID: sample.BilanzkreisOf(sample.Supplier)}}},
		"44112": {malo, {fields.Druckebene: "Y02"}},
		"44113": {melo, {fields.Ablesetermine: ahb.Data{fields.Turnusablesung: "1130"}}},
		"44123": {malo, {fields.Jahresverbrauchsprognose: "21000"}},
		"44116": {sample.AtMesslokation(sample.HandedOver), newMeter},
		"44159": {sample.AtMesslokation(sample.HandedOver), card},
		"44160": {melo, card},
		"44137": {malo, {fields.Kunde: ahb.Data{fields.Name1: "Mustermann", fields.Name2: "Max"}}},
		"44139": {malo, {fields.Druckebene: "Y03"}},
	}
	for _, e := range Meldungen {
		switch parts := named[e.Request[0]]; {
		case parts != nil:
			example(e.Process, parts...)
		case e.Topic.Owner == process.MSB || slices.Contains([]process.Role{e.Routes[0].From, e.Routes[0].To}, process.MSB):
			example(e.Process, melo)
		default:
			example(e.Process, malo)
		}
	}
	example(Stammdatenaenderung, ahb.Data{fields.MarktlokationsID: sample.GasID(sample.HandedOver), fields.Gemeinderabatt: "2.5"}, manager)
	example(Geschaeftsdaten, malo)
	example(GeschaeftsdatenMSB, melo)

	return all
}
