package wimgas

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
	// at makes an example about a Messlokation, with the first of the third month from now in dateField.
	at := func(p *process.Process, party, receiver string, location int, dateField string, more ahb.Data) {
		all[p] = func(today time.Time) vorgang.Request {
			data := ahb.Data{fields.MesslokationsID: sample.MesslokationID(location)}
			if dateField != "" {
				data[dateField] = sample.FirstOfMonth(today, 3)
			}
			return vorgang.Request{Party: party, Receiver: receiver, Data: fields.Overlay(data, more)}
		}
	}
	const second = sample.SecondMeterOperator
	customer := ahb.Data{fields.KundeMsb: ahb.Data{fields.Name1: "Mustermann", fields.Name2: "Max"}}
	at(MSBKuendigung, second, sample.MeterOperator, sample.MeterChanges, fields.Vertragsende, customer)
	at(MSBAnmeldung, second, sample.GridOperator, sample.MeterChanges, fields.Leistungsbeginn, fields.Overlay(customer, ahb.Data{
		fields.Messlokationsadresse: ahb.Data{
			fields.Strasse: "Gasweg", fields.Hausnummer: "1", fields.Postleitzahl: "53000", fields.Ort: "Musterstadt",
		},
	}))
	at(MSBNachfolger, "", "", sample.MeterChanges, "", nil)
	at(Geraeteangebot, second, "", sample.MeterChanges, "", nil)
	at(Geraeteuebernahme, second, "", sample.MeterChanges, "", ahb.Data{
		fields.Angebotsnummer: "ANGEBOT-4711", fields.Positionen: ahb.Data{fields.Angebotsposition: "1"},
	})
	at(Geraetewechsel, second, "", sample.MeterChanges, "", nil)
	at(Geraeteausbau, second, "", sample.MeterChanges, "", nil)
	at(MSBErfolg, second, "", sample.MeterChanges, "", nil)
	at(MSBUebernahme, second, "", sample.MeterChanges, "", nil)
	at(MSBScheitern, second, sample.GridOperator, sample.MeterStays, "", nil)
	at(MSBVerfallen, "", second, sample.MeterStays, "", nil)
	at(MSBAbmeldung, second, "", sample.MeterLeft, fields.Vertragsende, nil)
	all[MSBWeiterverpflichtung] = func(today time.Time) vorgang.Request {
		return vorgang.Request{
			Data: ahb.Data{
				fields.MesslokationsID:           sample.MesslokationID(sample.MeterLeft),
				fields.VerschobenerAbmeldetermin: sample.FirstOfMonth(today, 4),
			},
		}
	}
	at(MSBVerpflichtung, "", "", sample.MeterLeft, "", nil)
	at(MSBNeuzuordnung, sample.GLNGridOperator, sample.GLNMeterOperator, sample.OtherGrid, fields.Statuszeitpunkt,
		ahb.Data{fields.Messstellenbetreiber: ahb.Data{fields.ID: sample.GLNSuccessor}})
	at(MSBStilllegung, "", "", sample.MeterClosed, fields.Vertragsende, nil)
	failure := ahb.Data{fields.Antwortstatus: ahb.Data{fields.Code: "A01", fields.Codeliste: "E_0286"}}
	at(UmbauGescheitertLF, "", sample.Supplier, sample.MeterStays, "", failure)
	at(UmbauGescheitertNB, "", "", sample.MeterStays, "", failure)
	for _, row := range faultRows() {
		at(row.Process, "", "", sample.MeterStays, "", nil)
	}

	for _, row := range sperrRows() {
		p := row.Process
		all[p] = func(today time.Time) vorgang.Request {
			data := ahb.Data{fields.MarktlokationsID: sample.GasID(sample.Disconnected)}
			if p == Sperranfrage {
				data[fields.Ausfuehrungsdatum] = sample.FirstOfMonth(today, 2)
			}
			return vorgang.Request{Data: data}
		}
	}
	return all
}
