package devmarket

import (
	"context"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

func seedMetered(ctx context.Context, tx *store.Tx) error {
	if err := Enter(ctx, tx, GasLocation(sample.MeteredNumber, sample.Supplier)); err != nil {
		return err
	}
	power := register.Location{
		ID: sample.MeteredPower,
		Versions: []register.Version{{Data: ahb.Data{
			fields.MesslokationsIDs: fields.List(sample.MeteredPowerMelo), fields.Zeitreihentypen: fields.List("LGS"),
		}}},
	}
	power.Assign(register.Assignment{Role: register.GridOperator, Holder: sample.PowerGridOperator})
	power.Assign(register.Assignment{Role: register.MeterOperator, Holder: sample.PowerMeterOperator})
	power.Assign(register.Assignment{Role: register.Supplier, Holder: sample.PowerSupplier})
	for _, power.Party = range []string{sample.PowerGridOperator, sample.PowerSupplier, sample.PowerMeterOperator} {
		if err := enter(ctx, tx, &power); err != nil {
			return err
		}
	}
	melo := register.Location{Party: sample.MeterOperator, ID: sample.MeteredGasMelo}
	melo.Assign(register.Assignment{Role: register.GridOperator, Holder: sample.GridOperator})
	melo.Assign(register.Assignment{Role: register.MeterOperator, Holder: sample.MeterOperator})
	return enter(ctx, tx, &melo)
}
