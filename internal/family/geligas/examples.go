package geligas

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func examples() vorgang.Examples {
	all := vorgang.Examples{}
	// at makes an example about one location, with the first of the third month from now in dateField.
	at := func(p *process.Process, receiver string, location int, dateField string, more ahb.Data) {
		all[p] = func(today time.Time) vorgang.Request {
			data := ahb.Data{fields.MarktlokationsID: sample.GasID(location)}
			if dateField != "" {
				data[dateField] = sample.FirstOfMonth(today, 3)
			}
			return vorgang.Request{Receiver: receiver, Data: fields.Overlay(data, more)}
		}
	}
	all[Anmeldung] = func(today time.Time) vorgang.Request {
		return vorgang.Request{Receiver: sample.GridOperator, ExternalID: "crm-4711", Data: ahb.Data{
			fields.MarktlokationsID: sample.FreeLocation, fields.Vertragsbeginn: sample.FirstOfMonth(today, 3),
			fields.Transaktionsgrund: "E03",
			fields.Haushaltskunde:    true,
			fields.Kunde:             ahb.Data{fields.Name1: "Müßiggang", fields.Name2: "Erika"},
			fields.Lokationsadresse: ahb.Data{
				fields.Strasse: "Beispielstraße", fields.Hausnummer: "7", fields.Postleitzahl: "12345", fields.Ort: "Musterstadt",
			},
		}}
	}
	const start, end, reason = fields.Vertragsbeginn, fields.Vertragsende, fields.Transaktionsgrund
	all[Storno] = func(time.Time) vorgang.Request {
		return vorgang.Request{Data: ahb.Data{fields.MarktlokationsID: sample.FreeLocation}}
	}
	at(Kuendigung, sample.OldSupplier, sample.TerminatedLocation, end, nil)
	at(Lieferantenwechsel, sample.GridOperator, sample.SwitchingLocation, start, ahb.Data{
		"altlieferant": sample.OldSupplier, fields.Haushaltskunde: true,
		fields.Kunde: ahb.Data{fields.Name1: "Mustermann", fields.Name2: "Max"},
		fields.Lokationsadresse: ahb.Data{
			fields.Strasse: "Gasweg", fields.Hausnummer: "2", fields.Postleitzahl: "51000", fields.Ort: "Musterstadt",
		},
	})
	at(ZuordnungBesteht, "", sample.SwitchingLocation, "", nil)
	at(Abmeldeanfrage, "", sample.AskedLocation, end, ahb.Data{
		reason: "E03", fields.BeteiligteMarktpartner: ahb.Data{fields.ID: sample.Supplier, fields.Codeliste: "332"},
	})
	at(ZuordnungBeendet, "", sample.EndedLocation, end, nil)
	at(ZuordnungAufgehoben, sample.Supplier, sample.SwitchingLocation, start, ahb.Data{reason: "ZH1"})
	at(Abmeldung, "", sample.LeftLocation, end, ahb.Data{reason: "ZT4"})
	at(Stilllegung, "", sample.ClosedLocation, end, nil)
	at(Ersatzversorgung, "", sample.NewLocation, start, ahb.Data{reason: "Z37"})
	all[Lieferantenausfall] = func(today time.Time) vorgang.Request {
		return vorgang.Request{Data: ahb.Data{fields.Lieferant: sample.ThirdSupplier, start: sample.FirstOfMonth(today, 1), reason: "ZC6"}}
	}
	return all
}
