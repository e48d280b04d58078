package family_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestWhatArrivesHasTheNumberOfTheRightCustomer(t *testing.T) {
	t.Parallel()
	m := testkernel.StartGasMarket(t)
	m.EditRegister(sample.Supplier, sample.MeteredGas, func(l *register.Location) {
		supply := l.Supplies()[0]
		l.Release(register.Supplier, register.Period{})
		for _, c := range [][3]string{
			{"A", "2026-01-01", "2026-06-01"}, {"B", "2026-06-01", "2026-10-01"}, {"C", "2026-11-05", "2028-01-01"},
		} {
			supply.ExternalID, supply.Period = c[0], register.Period{From: m.Day(c[1]), To: m.Day(c[2])}
			l.Assign(supply)
		}
	})
	fromGrid := func(p *process.Process, data ahb.Data) *store.Vorgang {
		ours := m.Send(p, vorgang.Request{Party: sample.GridOperator, Receiver: sample.Supplier, Data: data})
		m.Advance(time.Minute)
		m.Settle()
		return m.OtherSide(ours)
	}
	read := func(day string) *store.Vorgang {
		return fromGrid(metervalues.ZaehlerstandGas.Process, ahb.Data{
			"location": sample.MeteredGasMelo, "obis": "7-0:3.0.0", "meterNumber": "7BSP5600000001",
			"werte": fields.List(ahb.Data{"from": day, "value": "1"}),
		})
	}
	lastEvent := func(v *store.Vorgang) *store.Event { return m.Events(v)[len(m.Events(v))-1] }

	for day, want := range map[string]string{"2026-01-01": "A", "2026-06-01": "A", "2026-11-03": "C", "2025-06-01": ""} {
		assert.Equal(t, want, read(day).ExternalID, day)
	}
	final := read("2026-10-01")
	e := lastEvent(final)
	assert.Equal(t, []string{"B", sample.MeteredGasMelo, final.Vorgangsnummer}, []string{e.ExternalID, e.Location, e.Vorgangsnummer})
	assert.Equal(t, process.Dates{"startdatum": "2026-10-01T04:00:00Z", "enddatum": "2026-10-01T04:00:00Z"}, e.Dates)

	for period, want := range map[[2]string]string{
		{"2026-01-01", "2026-06-01"}: "A", {"2026-06-01", "2026-10-01"}: "B", {"2026-05-01", "2026-07-01"}: "",
	} {
		bill := fromGrid(invoices.Netznutzungsrechnung, invoices.GridUse(sample.MeteredGas, period[0], period[1], "1480"))
		assert.Equal(t, want, bill.ExternalID, period)
		assert.Equal(t, want, m.Events(bill)[0].ExternalID, period)
	}

	change, _ := m.Service.Processes.Named("aenderung-nb")
	changed := m.OtherSide(m.Play(change, ahb.Data{"marktlokationsId": sample.MeteredGas}))
	assert.Equal(t, "C", lastEvent(changed).ExternalID)
	assert.Contains(t, lastEvent(changed).Dates, "aenderungsdatum")
}
