package wimgas_test

import (
	"testing"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
)

// The market's clock starts on Tuesday, 10 November 2026, and the 18th is a holiday. The examples are for 1 February 2027.
const (
	grid     = sample.GridOperator
	supplier = sample.Supplier
	basic    = sample.MeterOperator // the default operator everywhere
	second   = sample.SecondMeterOperator
	rival    = sample.GLNMeterOperator
)

// The Messlokationen of the examples of a Beginn and of an Ende.
var (
	ofBasic  = sample.MesslokationID(sample.MeterChanges)
	ofSecond = sample.MesslokationID(sample.MeterLeft)
)

type market struct{ testkernel.GasMarket }

func start(t *testing.T, options ...testkernel.Option) market {
	t.Helper()
	return market{testkernel.StartGasMarket(t, options...)}
}

// operators lists the meter operators of a location by a party's register.
func (m market) operators(party, id string) []string {
	m.T.Helper()
	return m.Holders(party, id, register.MeterOperator)
}

// named is the meter operator that a supplier's master data names on a day.
func (m market) named(party, id, day string) string {
	m.T.Helper()
	return fields.Text(m.DataOn(party, id, day), "messlokationen", "messstellenbetreiber")
}
