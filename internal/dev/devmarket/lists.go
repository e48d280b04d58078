package devmarket

import (
	"context"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

// PowerLocation is the location of PowerRow.
func PowerLocation(party string, number int) *register.Location {
	data := fields.Omit(sample.PowerRow(number), fields.MarktlokationsID, fields.Bilanzierungsbeginn, fields.Bilanzkreis)
	l := &register.Location{Party: party, ID: sample.GasID(number), Versions: []register.Version{{Data: data}}}
	l.Assign(register.Assignment{Role: register.GridOperator, Holder: sample.PowerGridOperator})
	l.Assign(register.Assignment{
		Role: register.Supplier, Holder: sample.PowerSupplier, Period: register.Period{From: sample.ListedSince},
		Data: ahb.Data{fields.Bilanzkreis: sample.Bilanzkreis},
	})
	return l
}

func seedLists(ctx context.Context, tx *store.Tx) error {
	for number := sample.ListedPower; number < sample.ListedPower+3; number++ {
		for _, party := range []string{sample.PowerGridOperator, sample.PowerSupplier} {
			if err := enter(ctx, tx, PowerLocation(party, number)); err != nil {
				return err
			}
		}
	}
	return Enter(ctx, tx, GasLocation(sample.ListedGas, sample.OldSupplier))
}
