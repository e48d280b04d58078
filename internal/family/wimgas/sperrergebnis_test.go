package wimgas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

func (m market) orderDisconnection() *store.Vorgang {
	m.T.Helper()
	request := m.Example(wimgas.Sperrauftrag, nil)
	request.ExternalID = "mahnung-7"
	order := m.Send(wimgas.Sperrauftrag, request)
	m.Confirm(grid, wimgas.Sperrauftrag)
	return order
}

// states is tomorrow's betriebszustand by the registers of grid operator and supplier.
func (m market) states() (states []string) {
	m.T.Helper()
	tomorrow := calendar.Gas.FormatDay(m.Now().AddDate(0, 0, 1))
	for _, party := range []string{grid, supplier} {
		states = append(states, fields.Text(m.DataOn(party, sample.GasID(sample.Disconnected), tomorrow), "betriebszustand"))
	}
	return states
}

func TestResultsDisconnectAndReconnect(t *testing.T) {
	t.Parallel()
	m := start(t)
	order := m.orderDisconnection()
	assert.Equal(t, "confirmed 19116 A08", m.Outcome(order))
	assert.Equal(t, "confirmed 19118 A05", m.Outcome(m.Confirm(basic, wimgas.Sperranfrage)))
	assert.Equal(t, "rejected 19117 A10", m.Outcome(m.Play(wimgas.Sperrauftrag, nil)))
	assert.Equal(t, []string{"", ""}, m.states(), "an order is accepted, not carried out")

	m.Play(wimgas.Sperrergebnis, nil)

	assert.Equal(t, []string{supplier, basic}, m.Receivers("21039"))
	assert.Equal(t, "mahnung-7", m.Child(order, wimgas.Sperrergebnis).ExternalID)
	assert.Contains(t, m.EventTypes(order), "vorgang.sequel")
	assert.Equal(t, []string{"ZB9", "ZB9"}, m.states())
	assert.Equal(t, "rejected 19117 A01", m.Outcome(m.Play(wimgas.Sperrauftrag, nil)))

	back := m.Play(wimgas.Entsperrauftrag, nil)
	assert.Equal(t, "rejected 19117 A04", m.Outcome(m.Play(wimgas.Entsperrauftrag, nil)))
	m.SkipTo("2026-11-13 00:01")
	assert.True(t, m.Get(back).Overdue)
	assert.True(t, m.OtherSide(back).Overdue)

	result := m.Play(wimgas.Entsperrergebnis, nil)

	assert.False(t, m.Get(back).Overdue)
	assert.Equal(t, []string{"ZD3", "ZD3"}, m.states())
	m.ResolveAs(result, process.Cancelled)
	assert.Equal(t, []string{"ZB9", "ZD3"}, m.states(), "a reversal is one party's")
}

func TestFailedDisconnectionChangesNothingAndAllowsANewOrder(t *testing.T) {
	t.Parallel()
	m := start(t)
	order := m.orderDisconnection()

	m.Play(wimgas.Sperrergebnis, ahb.Data{"status": "Z32", "bemerkung": "Der MSB lehnt ab."})

	_, err := m.Service.Storno(t.Context(), testkernel.Clerk(), order.ID)
	require.ErrorContains(t, err, "a Storno is too late")
	assert.Equal(t, []string{"", ""}, m.states())
	assert.Equal(t, "confirmed 19116 A08", m.Outcome(m.orderDisconnection()))
}

func TestSperrauftragIsRefusedOrRejectedByTheChecks(t *testing.T) {
	t.Parallel()
	m := start(t)
	outcome := func(party string, patch ahb.Data) string {
		request := m.Example(wimgas.Sperrauftrag, patch)
		request.Party, request.Receiver = party, grid
		return m.Outcome(m.Send(wimgas.Sperrauftrag, request))
	}

	assert.Equal(t, "refused Z10", outcome(supplier, ahb.Data{"marktlokationsId": sample.UnknownLocation}))
	assert.Equal(t, "refused Z17", outcome(sample.OldSupplier, nil))
	assert.Equal(t, "rejected 19117 A06", outcome(supplier, ahb.Data{"ausfuehrungsdatum": "2026-11-11"}))
	assert.Equal(t, "rejected 19117 A07", outcome(supplier, ahb.Data{"fruehesterBeginn": "2026-11-11"}))
	assert.Empty(t, m.Sent("17116"))
}
