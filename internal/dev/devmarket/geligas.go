package devmarket

import (
	"context"
	"errors"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// ThirdSupplier is a further gas supplier. It fails in the last example of GeLi Gas.
const ThirdSupplier = "9800000000518"

// The first ten digits of the examples' Marktlokationen.
const (
	terminatedLocation = 5100000001 + iota
	switchingLocation
	askedLocation
	endedLocation
	leftLocation
	closedLocation
	newLocation
	failingLocation
	otherFailingLocation
)

func init() {
	seeds = append(seeds, seedGeLiGas)
	// at makes an example about one location, with the first of the third month from now in dateField.
	at := func(p *process.Process, receiver string, location int, dateField string, more ahb.Data) {
		examples[p] = func(today time.Time) vorgang.Request {
			data := ahb.Data{"marktlokationsId": GasID(location)}
			if dateField != "" {
				data[dateField] = firstOfMonth(today, 3)
			}
			return vorgang.Request{Receiver: receiver, Data: fields.Overlay(data, more)}
		}
	}
	const start, end, reason = fields.Beginn, fields.Ende, fields.Grund
	examples[process.Storno] = func(time.Time) vorgang.Request {
		return vorgang.Request{Data: ahb.Data{"marktlokationsId": FreeLocation}}
	}
	at(process.Kuendigung, OldSupplier, terminatedLocation, end, nil)
	at(process.Lieferantenwechsel, GridOperator, switchingLocation, start, ahb.Data{
		"altlieferant": OldSupplier, "haushaltskunde": true, "kunde": ahb.Data{"name1": "Mustermann", "name2": "Max"},
		"lokationsadresse": ahb.Data{"strasse": "Gasweg", "hausnummer": "2", "postleitzahl": "51000", "ort": "Musterstadt"},
	})
	at(process.ZuordnungBesteht, "", switchingLocation, "", nil)
	at(process.Abmeldeanfrage, "", askedLocation, end, ahb.Data{reason: "E03", "beteiligteMarktpartner": ahb.Data{"id": Supplier, "codeliste": "332"}})
	at(process.ZuordnungBeendet, "", endedLocation, end, nil)
	at(process.ZuordnungAufgehoben, Supplier, switchingLocation, start, ahb.Data{reason: "ZH1"})
	at(process.Abmeldung, "", leftLocation, end, ahb.Data{reason: "ZT4"})
	at(process.Stilllegung, "", closedLocation, end, nil)
	at(process.Ersatzversorgung, "", newLocation, start, ahb.Data{reason: "Z37"})
	examples[process.Lieferantenausfall] = func(today time.Time) vorgang.Request {
		return vorgang.Request{Data: ahb.Data{"lieferant": ThirdSupplier, start: firstOfMonth(today, 1), reason: "ZC6"}}
	}
}

func seedGeLiGas(ctx context.Context, tx *store.Tx) error {
	for number, supplier := range map[int]string{
		terminatedLocation: OldSupplier, switchingLocation: OldSupplier, askedLocation: OldSupplier, endedLocation: Supplier,
		leftLocation: Supplier, closedLocation: Supplier, newLocation: "", failingLocation: ThirdSupplier, otherFailingLocation: ThirdSupplier,
	} {
		if err := Enter(ctx, tx, GasLocation(number, supplier)); err != nil {
			return err
		}
	}
	for _, supplier := range []string{Supplier, OldSupplier, ThirdSupplier} {
		_, err := tx.Bilanzkreise(ctx, GridOperator, supplier)
		if errors.Is(err, store.ErrNotFound) {
			err = tx.SetBilanzkreise(ctx, GridOperator, supplier, []register.Bilanzkreis{{ID: bilanzkreisOf(supplier)}})
		}
		if err != nil {
			return err
		}
	}
	return nil
}
