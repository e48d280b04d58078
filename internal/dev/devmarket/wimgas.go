package devmarket

import (
	"context"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

// OperatedLocation is MeteredLocation with any meter operator.
func OperatedLocation(number int, supplier, operator string) *register.Location {
	l := MeteredLocation(number, supplier)
	l.Assign(register.Assignment{Role: register.MeterOperator, Holder: operator})
	l.Edit(register.Period{}, func(data ahb.Data) ahb.Data {
		fields.Object(data, fields.Messlokationen)[fields.Messstellenbetreiber] = operator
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
		sample.MeterChanges: sample.MeterOperator, sample.MeterStays: sample.MeterOperator, sample.MeterLeft: sample.SecondMeterOperator,
		sample.MeterClosed: sample.MeterOperator, sample.Disconnected: sample.MeterOperator,
	} {
		if err := EnterOperated(ctx, tx, OperatedLocation(number, sample.Supplier, operator)); err != nil {
			return err
		}
	}
	return nil
}
