package metervalues_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (m market) expected(parties ...string) []metervalues.ExpectedReadingView {
	m.T.Helper()
	all, err := m.values.ExpectedReadings(m.T.Context(), store.ReadingFilter{Parties: parties}, store.Page{Limit: 100})
	require.NoError(m.T, err)
	return all
}

func (m market) expectedBy(party string) metervalues.ExpectedReadingView {
	m.T.Helper()
	all := m.expected(party)
	require.Len(m.T, all, 1)
	return all[0]
}

// confirmed plays an example, and confirms it where the checks leave that to a person.
func (m market) confirmed(p *process.Process, patch ahb.Data) *store.Vorgang {
	m.T.Helper()
	v := m.Play(p, patch)
	if m.OtherSide(v).Status == process.AwaitingDecision {
		v = m.decide(v, vorgang.Reply{Decision: process.Confirm})
	}
	require.Equal(m.T, process.Confirmed, v.Status)
	return v
}

// calledFor lists the readings that either side of a Vorgang has called for, by party.
func (m market) calledFor(v *store.Vorgang) map[string]string {
	m.T.Helper()
	found, theirs := map[string]string{}, m.OtherSide(v)
	for _, e := range m.expected() {
		if e.VorgangID == v.ID || e.VorgangID == theirs.ID {
			found[e.Party] = e.Location + " " + string(e.Occasion) + " " + fields.Instant(e.At) + " " + string(e.State)
		}
	}
	return found
}

func (m market) checkExpectedUntilReversed(v *store.Vorgang, want string, parties ...string) {
	m.T.Helper()
	left := map[string]string{}
	for _, party := range parties {
		left[party] = want + " expected"
	}
	assert.Equal(m.T, left, m.calledFor(v), v.Process)
	for _, side := range []*store.Vorgang{v, m.OtherSide(v)} {
		_, err := m.Service.Resolve(m.T.Context(), clerk, side.ID, vorgang.Resolution{Status: process.Cancelled, Reason: "agreed"})
		require.NoError(m.T, err)
		delete(left, side.Party)
		assert.Equal(m.T, left, m.calledFor(v), "%s, reversed at %s", v.Process, side.Party)
	}
}

func TestStartAndEndOfASupplyCallForAReading(t *testing.T) {
	t.Parallel()
	m := start(t)
	for _, c := range []struct {
		process                      *process.Process
		supplier, location, occasion string
	}{
		{geligas.Anmeldung, newLF, sample.FreeLocation, "start"},
		{geligas.Ersatzversorgung, oldLF, sample.GasID(sample.NewLocation), "start"},
		{geligas.Abmeldung, newLF, sample.GasID(sample.LeftLocation), "end"},
		{geligas.Stilllegung, newLF, sample.GasID(sample.ClosedLocation), "end"},
		{geligas.Abmeldeanfrage, oldLF, sample.GasID(sample.AskedLocation), "end"},
	} {
		m.checkExpectedUntilReversed(m.confirmed(c.process, nil), c.location+" "+c.occasion+" 2027-02-01T05:00:00Z", nb, c.supplier)
	}
}

func TestChangeOfMeterCallsForReadings(t *testing.T) {
	t.Parallel()
	m := start(t)
	location := sample.MesslokationID(sample.HandedOver)
	want := location + " meter_change 2026-11-02T05:00:00Z"

	removed := m.meterAt(location)
	change := m.confirmed(stammdaten.AenderungGeraete, ahb.Data{"aenderungsdatum": "2026-11-02"})

	m.send(metervalues.ZaehlerstandGas.Process, msb, nb, readings(location, removed, "2026-11-02", "900"))
	assert.Equal(t, store.ReadingExpected, m.expectedBy(nb).State, "it takes two")
	fitted := m.send(metervalues.ZaehlerstandGas.Process, msb, nb, readings(location, m.meterAt(location), "2026-11-02", "0"))
	assert.Equal(t, store.ReadingReceived, m.expectedBy(nb).State)
	m.Storno(fitted)
	m.Settle()

	forwarded := m.Vorgaenge(store.VorgangFilter{Process: "aenderung-geraete-an-lf", Partner: oldLF})
	require.Len(t, forwarded, 1)
	m.checkExpectedUntilReversed(forwarded[0], want, oldLF) // the grid operator expects them already
	m.checkExpectedUntilReversed(change, want, nb)
}

func TestChangeOfMeterOperatorCallsForAReading(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.confirmed(wimgas.MSBAnmeldung, nil)
	assert.Empty(t, m.expected())

	v := m.confirmed(wimgas.MSBErfolg, nil)

	m.checkExpectedUntilReversed(v, sample.MesslokationID(sample.MeterChanges)+" operator_change 2027-02-01T05:00:00Z", nb)
}

func TestRejectedRequestCallsForNoReading(t *testing.T) {
	t.Parallel()
	m := start(t)
	require.Equal(t, process.Rejected, m.Play(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2026-11-12"}).Status)
	assert.Empty(t, m.expected())
}

// missMoveIn lets the time for the reading of a move-in run out, at supplier and grid operator.
func (m market) missMoveIn() *store.Vorgang {
	m.T.Helper()
	v := m.confirmed(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2026-11-03", "transaktionsgrund": "E01"})
	due := m.expectedBy(newLF).DueAt
	require.Equal(m.T, "2026-12-09T23:00:00Z", fields.Instant(due), "20 Werktage from the confirmation")
	require.Zero(m.T, testkernel.Do(m.Kernel, step.FindMissingReadings, due.Add(-time.Second)).Count)
	m.SetClock(due.Add(time.Hour))
	require.Equal(m.T, 2, testkernel.Do(m.Kernel, step.FindMissingReadings, m.Now()).Count)
	return m.Get(v)
}

func TestMissingReadingIsAskedForByAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	anmeldung := m.missMoveIn()
	assert.Equal(t, store.Attention("reading_missing"), anmeldung.Attention)
	assert.Contains(t, m.EventTypes(anmeldung), "vorgang.reading_missing")
	assert.Empty(t, m.Vorgaenge(store.VorgangFilter{Process: "werte-anfrage"}))

	asked, err := m.values.RequestReading(t.Context(), clerk, m.expectedBy(newLF).ID, metervalues.ReadingRequest{})
	require.NoError(t, err)
	assert.Equal(t, []string{"17102", nb}, []string{asked.PID, asked.Partner})
	assert.Subset(t, fields.Object(asked.Data, "positionen"),
		ahb.Data{"startdatum": "2026-11-03T05:00:00Z", "enddatum": "2026-11-04T05:00:00Z"})
	assert.Equal(t, []any{store.ReadingRequested, &asked.ID}, []any{m.expectedBy(newLF).State, m.expectedBy(newLF).RequestID})
	assert.Empty(t, m.Get(anmeldung).Attention)

	order, err := m.values.RequestReading(t.Context(), clerk, m.expectedBy(nb).ID, metervalues.ReadingRequest{})
	require.NoError(t, err)
	assert.Equal(t, []string{"17004", msb}, []string{order.PID, order.Partner})
	m.Settle()
	m.decide(order, vorgang.Reply{Decision: process.Confirm, Data: readings(order.Location, m.meterAt(order.Location), "2026-11-03", "12")})
	assert.Equal(t, []store.ReadingState{"received", "received"}, []store.ReadingState{m.expectedBy(nb).State, m.expectedBy(newLF).State})
}

func TestMissingReadingIsDismissedOrReplacedByALoadProfile(t *testing.T) {
	t.Parallel()
	m := start(t)
	anmeldung := m.missMoveIn()
	id := m.expectedBy(newLF).ID

	_, err := m.values.DismissReading(t.Context(), vorgang.Actor{Name: "grid", Parties: []string{nb}}, id)
	require.ErrorIs(t, err, vorgang.ErrNotFound)
	_, err = m.values.DismissReading(t.Context(), clerk, id)
	require.NoError(t, err)
	assert.Empty(t, m.Get(anmeldung).Attention)
	_, err = m.values.RequestReading(t.Context(), clerk, id, metervalues.ReadingRequest{})
	testkernel.RequireConflict(t, err, "the reading is dismissed already")

	m.keep(nb, "lastgang-gas", ahb.Data{
		"location": sample.FreeLocation, "obis": "7-20:99.33.17", "from": "2026-11-03", "minutes": "60", "werte": fields.List("1"),
	})
	assert.Equal(t, store.ReadingReceived, m.expectedBy(nb).State)
	assert.Empty(t, m.OtherSide(anmeldung).Attention)
}
