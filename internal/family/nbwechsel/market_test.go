package nbwechsel_test

import (
	"testing"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
)

// The market's clock starts on Tuesday, 10 November 2026, and the 18th is a holiday. The examples are for 1 March 2027.
const (
	grid     = sample.GridOperator
	supplier = sample.Supplier
	operator = sample.MeterOperator
)

// The location of the single messages' examples, and its grid operators without and with the takeover.
var (
	malo      = sample.GasID(sample.TakenAlone)
	melo      = sample.MesslokationID(sample.TakenAlone)
	untouched = []string{sample.OtherGridOperator + " .."}
	takenOver = []string{sample.OtherGridOperator + " ..2027-03-01", grid + " 2027-03-01.."}
)

type market struct{ testkernel.GasMarket }

func start(t *testing.T, options ...testkernel.Option) market {
	t.Helper()
	return market{testkernel.StartGasMarket(t, options...)}
}

// grids lists the grid operators of a location by a party's register.
func (m market) grids(party, id string) []string {
	m.T.Helper()
	return m.Holders(party, id, register.GridOperator)
}

// forecast is malo's on a day by the supplier's register.
func (m market) forecast(day string) string {
	m.T.Helper()
	return fields.Text(m.DataOn(supplier, malo, day), "jahresverbrauchsprognose")
}
