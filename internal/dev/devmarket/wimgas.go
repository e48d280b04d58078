package devmarket

import (
	"context"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The further parties of WiM Gas.
const (
	// SecondMeterOperator competes with MeterOperator, which is the default operator everywhere.
	SecondMeterOperator = "9800000000534"
	GLNGridOperator     = "2000000000534"
	GLNMeterOperator    = "2000000000541"
	glnSuccessor        = "2000000000558" // never hosted
)

// The first ten digits of the examples' Marktlokationen.
const (
	meterChanges = 5300000001 + iota
	meterStays
	meterLeft // the second meter operator's
	meterClosed
	disconnected
	otherGrid
)

// MesslokationID is the Messlokation of the GasLocation with this number.
func MesslokationID(number int) string { return GasLocation(number, "").Messlokationen(time.Time{})[0] }

// OperatedLocation is MeteredLocation with any meter operator.
func OperatedLocation(number int, supplier, operator string) *register.Location {
	l := MeteredLocation(number, supplier)
	l.Assign(register.Assignment{Role: register.MeterOperator, Holder: operator})
	l.Edit(register.Period{}, func(data ahb.Data) ahb.Data {
		fields.Object(data, "messlokationen")[process.MeterOperatorField] = operator
		return data
	})
	return l
}

// EnterOperated is Enter, and gives each of the location's meter operators its Messlokationen.
func EnterOperated(ctx context.Context, tx *store.Tx, l *register.Location) error {
	for _, a := range l.Holders(register.MeterOperator, time.Time{}) {
		for _, id := range l.Messlokationen(time.Time{}) {
			melo := register.Messlokation(id, nil, []*register.Location{l})
			melo.Party = a.Holder
			if err := enter(ctx, tx, melo); err != nil {
				return err
			}
		}
	}
	return Enter(ctx, tx, l)
}

func seedWiMGas(ctx context.Context, tx *store.Tx) error {
	for number, operator := range map[int]string{
		meterChanges: MeterOperator, meterStays: MeterOperator, meterLeft: SecondMeterOperator, meterClosed: MeterOperator, disconnected: MeterOperator,
	} {
		if err := EnterOperated(ctx, tx, OperatedLocation(number, Supplier, operator)); err != nil {
			return err
		}
	}
	return nil
}

func init() {
	seeds = append(seeds, seedWiMGas)
	// at makes an example about a Messlokation, with the first of the third month from now in dateField.
	at := func(p *process.Process, party, receiver string, location int, dateField string, more ahb.Data) {
		examples[p] = func(today time.Time) vorgang.Request {
			data := ahb.Data{fields.Messlokation: MesslokationID(location)}
			if dateField != "" {
				data[dateField] = firstOfMonth(today, 3)
			}
			return vorgang.Request{Party: party, Receiver: receiver, Data: fields.Overlay(data, more)}
		}
	}
	const second = SecondMeterOperator
	customer := ahb.Data{"kundeMsb": ahb.Data{"name1": "Mustermann", "name2": "Max"}}
	at(process.MSBKuendigung, second, MeterOperator, meterChanges, fields.Ende, customer)
	at(process.MSBAnmeldung, second, GridOperator, meterChanges, process.MeteringStart, fields.Overlay(customer, ahb.Data{
		"messlokationsadresse": ahb.Data{"strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "53000", "ort": "Musterstadt"},
	}))
	at(process.MSBNachfolger, "", "", meterChanges, "", nil)
	at(process.Geraeteuebernahme, second, "", meterChanges, "", ahb.Data{"angebotsnummer": "ANGEBOT-4711", "positionen": ahb.Data{"angebotsposition": "1"}})
	at(process.Geraetewechsel, second, "", meterChanges, "", nil)
	at(process.Geraeteausbau, second, "", meterChanges, "", nil)
	at(process.MSBErfolg, second, "", meterChanges, "", nil)
	at(process.MSBUebernahme, second, "", meterChanges, "", nil)
	at(process.MSBScheitern, second, GridOperator, meterStays, "", nil)
	at(process.MSBVerfallen, "", second, meterStays, "", nil)
	at(process.MSBAbmeldung, second, "", meterLeft, fields.Ende, nil)
	examples[process.MSBWeiterverpflichtung] = func(today time.Time) vorgang.Request {
		return vorgang.Request{Data: ahb.Data{fields.Messlokation: MesslokationID(meterLeft), process.PostponedEnd: firstOfMonth(today, 4)}}
	}
	at(process.MSBVerpflichtung, "", "", meterLeft, "", nil)
	at(process.MSBNeuzuordnung, GLNGridOperator, GLNMeterOperator, otherGrid, process.StatusTime,
		ahb.Data{process.MeterOperatorField: ahb.Data{"id": glnSuccessor}})
	at(process.MSBStilllegung, "", "", meterClosed, fields.Ende, nil)
	failure := ahb.Data{fields.Antwortstatus: ahb.Data{"code": "A01", "codeliste": "E_0286"}}
	at(process.UmbauGescheitertLF, "", Supplier, meterStays, "", failure)
	at(process.UmbauGescheitertNB, "", "", meterStays, "", failure)

	for _, p := range process.All() {
		if p.Family == process.FamilySperren {
			examples[p] = func(today time.Time) vorgang.Request {
				data := ahb.Data{fields.Marktlokation: GasID(disconnected)}
				if p == process.Sperranfrage {
					data[process.ExecutionDate] = firstOfMonth(today, 2)
				}
				return vorgang.Request{Data: data}
			}
		}
	}
}
