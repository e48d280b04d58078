package devmarket

import (
	"context"
	"errors"

	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

func seedGeLiGas(ctx context.Context, tx *store.Tx) error {
	for number, supplier := range map[int]string{
		sample.TerminatedLocation: sample.OldSupplier, sample.SwitchingLocation: sample.OldSupplier,
		sample.AskedLocation: sample.OldSupplier, sample.EndedLocation: sample.Supplier,
		sample.LeftLocation: sample.Supplier, sample.ClosedLocation: sample.Supplier, sample.NewLocation: "",
		sample.FailingLocation: sample.ThirdSupplier, sample.OtherFailingLocation: sample.ThirdSupplier,
	} {
		if err := Enter(ctx, tx, GasLocation(number, supplier)); err != nil {
			return err
		}
	}
	for _, supplier := range []string{sample.Supplier, sample.OldSupplier, sample.ThirdSupplier} {
		_, err := tx.Bilanzkreise(ctx, sample.GridOperator, supplier)
		if errors.Is(err, store.ErrNotFound) {
			err = tx.SetBilanzkreise(ctx, sample.GridOperator, supplier, []register.Bilanzkreis{{ID: sample.BilanzkreisOf(supplier)}})
		}
		if err != nil {
			return err
		}
	}
	return nil
}
