package stammdaten_test

import (
	"testing"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The market's clock starts on Tuesday, 10 November 2026, and the 18th is a holiday.
const (
	today    = "2026-11-10"
	grid     = sample.GridOperator
	operator = sample.MeterOperator
	present  = sample.OldSupplier
	future   = sample.Supplier // from 1 May 2027
)

// The location that these parties share.
var (
	malo = sample.GasID(sample.HandedOver)
	melo = sample.MesslokationID(sample.HandedOver)
)

type market struct{ testkernel.GasMarket }

func start(t *testing.T, options ...testkernel.Option) market {
	t.Helper()
	return market{testkernel.StartGasMarket(t, options...)}
}

// send starts the Meldung of a PID, about the Marktlokation unless the data names the Messlokation.
func (m market) send(party, pid string, data ahb.Data) *store.Vorgang {
	m.T.Helper()
	if data["messlokationsId"] == nil {
		data = fields.Overlay(ahb.Data{"marktlokationsId": malo}, data)
	}
	return m.Send(stammdaten.MeldungOf(pid).Process, vorgang.Request{Party: party, Data: data})
}

// known is a value on a day by a party's register.
func (m market) known(party, day string, path ...string) string {
	m.T.Helper()
	id := malo
	if party == operator {
		id = melo
	}
	return fields.Text(m.DataOn(party, id, day), path...)
}

func personIn(street string) ahb.Data {
	return ahb.Data{
		"name1": "Mustermann", "name2": "Max", "strasse": street, "hausnummer": "1", "postleitzahl": "12345", "ort": "Musterstadt",
	}
}
