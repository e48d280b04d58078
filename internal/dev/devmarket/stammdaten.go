package devmarket

import (
	"context"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

// MeteredLocation is GasLocation with all that the meter operator's messages need too.
func MeteredLocation(number int, supplier string) *register.Location {
	l := GasLocation(number, supplier)
	l.Edit(register.Period{}, withMeterData)
	return l
}

func withMeterData(data ahb.Data) ahb.Data {
	melo := fields.Text(data, fields.MesslokationsIDs)
	for _, meter := range fields.Objects(data, fields.Zaehler) {
		fields.Default(meter, ahb.Data{fields.Befestigungsart: "Z31"})
	}
	fields.Default(data, ahb.Data{
		fields.Messlokationsadresse: data[fields.Lokationsadresse], fields.Messprodukte: fields.List("9991000000383"),
		fields.Ablesetermine: fields.List(ahb.Data{fields.MesslokationsID: melo, fields.Turnusablesung: "1215"}),
	})
	return data
}

// EnterMetered is Enter, and gives the meter operator the Messlokationen.
func EnterMetered(ctx context.Context, tx *store.Tx, l *register.Location) error {
	if err := Enter(ctx, tx, l); err != nil {
		return err
	}
	return enterMesslokationen(ctx, tx, l)
}

func enterMesslokationen(ctx context.Context, tx *store.Tx, l *register.Location) error {
	for _, id := range l.Messlokationen(time.Time{}) {
		melo := register.Messlokation(id, nil, []*register.Location{l})
		melo.Party = sample.MeterOperator
		melo.Change(time.Time{}, ahb.Data{fields.Ablesekarte: fields.List(fields.Overlay(
			fields.Object(l.DataAt(time.Time{}), fields.Lokationsadresse),
			ahb.Data{fields.Name1: "Mustermann", fields.Name2: "Max", fields.Namensformat: "Z01", fields.MesslokationsIDs: fields.List(id)},
		))})
		if err := enter(ctx, tx, melo); err != nil {
			return err
		}
	}
	return nil
}

func seedStammdaten(ctx context.Context, tx *store.Tx, now time.Time) error {
	next := MeteredLocation(sample.HandedOver, sample.Supplier).Supplies()[0]
	next.From, _ = calendar.Gas.ParseDay(sample.FirstOfMonth(now, 6))
	switching := MeteredLocation(sample.HandedOver, sample.OldSupplier)
	switching.Assign(next)
	all := []*register.Location{MeteredLocation(sample.Changing, sample.Supplier), switching}

	inGridOf := func(grid string, number int, supplier string) {
		l := MeteredLocation(number, supplier)
		l.Assign(register.Assignment{Role: register.GridOperator, Holder: grid})
		all = append(all, l)
	}
	for number := sample.AreaFirst; number <= sample.AreaLast; number++ {
		inGridOf(sample.FormerGridOperator, number, []string{sample.OldSupplier, sample.Supplier}[number%2])
	}
	inGridOf(sample.OtherGridOperator, sample.TakenAlone, sample.Supplier)
	for _, l := range all {
		if err := EnterMetered(ctx, tx, l); err != nil {
			return err
		}
	}
	for _, id := range []string{sample.FreeLocation, sample.SuppliedLocation} {
		l, err := tx.Location(ctx, sample.GridOperator, id)
		if err != nil {
			return err
		}
		l.Edit(register.Period{}, withMeterData)
		if err := enterMesslokationen(ctx, tx, l); err != nil {
			return err
		}
	}
	return nil
}
