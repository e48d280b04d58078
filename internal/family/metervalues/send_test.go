package metervalues_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const twoLocations = "location,obis,from,to,value,status\n" +
	"DE0001231234500000000005600000101,7-20:99.33.17,2026-03-01T05:00:00Z,2026-03-01T06:00:00Z,1.5,220\n" +
	"DE0001231234500000000005600000102,7-20:99.33.17,2026-03-01T05:00:00Z,2026-03-01T06:00:00Z,2,220\n"

func (m market) upload(content, key string) ([]*store.Vorgang, error) {
	r := vorgang.Request{Party: msb, Receiver: nb, ExternalID: "crm-1"}
	return m.values.StartValues(m.T.Context(), clerk, metervalues.LastgangGas.Process, r, strings.NewReader(content), key)
}

func TestStartValuesUnderAKey(t *testing.T) {
	t.Parallel()
	m := start(t)
	first, err := m.upload(twoLocations, "values-1")
	require.NoError(t, err)
	require.Len(t, first, 2)
	// Released versions have stored these, and a repeat after an upgrade must find them.
	for i, key := range []string{
		"values:c6f6e4aac31020126443d71abfdca92ab0cca035b33c8c8ef373f5b90f86cd26",
		"values:7251931869a275a176a43572d052326e8111530ed7a21834e89535f619f6cde5",
	} {
		assert.Equal(t, &key, m.Get(first[i]).IdempotencyKey)
		assert.Equal(t, "7a055ca2df6e2c5ede625f10b32e32edac38ec1d90270ded7ab4dddf58a0c668", m.Get(first[i]).BodyHash)
	}

	again, err := m.upload(twoLocations, "values-1")
	require.NoError(t, err)
	require.Len(t, again, 2)
	assert.Equal(t, []any{first[0].ID, first[1].ID}, []any{again[0].ID, again[1].ID})

	third := "DE0001231234500000000005600000103,7-20:99.33.17,2026-03-01T05:00:00Z,2026-03-01T06:00:00Z,3,220\n"
	for _, other := range []string{strings.Replace(twoLocations, ",2,", ",3,", 1), twoLocations + third} {
		_, err = m.upload(other, "values-1")
		assert.Contains(t, testkernel.Faults(t, err)["Idempotency-Key"], "was used for another request")
	}
	_, err = m.upload(twoLocations, "a\x00b")
	assert.Contains(t, testkernel.Faults(t, err), "Idempotency-Key")
	assert.Equal(t, []int{2, 2, 2}, []int{m.RowsInTable("vorgaenge"), m.RowsInTable("value_series"), m.RowsInTable("meter_values")})

	unkeyed, err := m.upload(twoLocations, "")
	require.NoError(t, err)
	assert.Nil(t, m.Get(unkeyed[0]).IdempotencyKey)
	assert.Empty(t, m.Get(unkeyed[0]).BodyHash)
	assert.Equal(t, 4, m.RowsInTable("vorgaenge"))
}

func TestWrongValuesAreNamedAndNothingIsStored(t *testing.T) {
	t.Parallel()
	m := start(t)

	_, err := m.upload(strings.Replace(twoLocations, ",2,220", ",2,999", 1), "values-1")
	assert.Contains(t, testkernel.Faults(t, err), "line 3, status")
	_, err = m.upload("location,colour\n", "")
	assert.Equal(t, map[string]string{"line 1": "the header lacks value"}, testkernel.Faults(t, err))

	p := metervalues.LastgangGas.Process
	hour := ahb.Data{"from": "2026-03-01T05:00:00Z", "to": "2026-03-01T06:00:00Z", "value": "1"}
	for text, patch := range map[string]ahb.Data{
		"more than one value":    {"from": nil, "minutes": nil, "werte": fields.List(hour, hour)},
		"would make 2 messages":  {"from": nil, "minutes": nil, "werte": nil, "csv": twoLocations},
		"is required":            {"from": nil, "minutes": nil, "werte": nil},
		"from 1 to 60":           {"minutes": "61"},
		"cannot be given beside": {"csv": twoLocations},
	} {
		_, err := m.Service.Start(t.Context(), clerk, p, m.Example(p, patch), "")
		assert.Contains(t, fmt.Sprint(testkernel.Faults(t, err)), text)
	}
	_, err = m.Service.Start(t.Context(), clerk, metervalues.WerteAblage, m.Example(metervalues.WerteAblage, ahb.Data{"process": "x"}), "")
	assert.Contains(t, testkernel.Faults(t, err), "data.process")
	assert.Equal(t, []int{0, 0}, []int{m.RowsInTable("vorgaenge"), m.RowsInTable("meter_values")})
}

func TestLoadProfileIsSplitAtAChangeOfSupplierAndSoIsItsStorno(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()

	v := m.send(metervalues.LastgangGas.Process, msb, nb, ahb.Data{
		"location": melo, "obis": "7-20:99.33.17", "from": "2026-03-01T03:00:00Z", "minutes": "60", "werte": fields.List("1.5", "2", "3"),
	})
	assert.Equal(t, []any{process.Completed, "3"}, []any{v.Status, v.Data["anzahlWerte"]})
	for party, want := range map[string][]string{msb: {"1.5", "2", "3"}, nb: {"1.5", "2", "3"}, oldLF: {"1.5", "2"}, newLF: {"3"}} {
		assert.Equal(t, want, m.inForce(party, melo), party)
	}

	m.Storno(v)
	m.Settle()
	assert.Equal(t, process.Cancelled, m.Get(v).Status)
	assert.Len(t, m.Sent("13006"), 3)
	for _, party := range []string{msb, nb, oldLF, newLF} {
		assert.Empty(t, m.inForce(party, melo), party)
	}
}

func TestWhatTheGridOperatorPassesOn(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	across := func(location, obis, value string) ahb.Data {
		row := ahb.Data{"location": location, "obis": obis, "from": "2026-02-01", "to": "2026-04-01", "value": value}
		return ahb.Data{"werte": fields.List(row)}
	}

	m.send(metervalues.ZaehlerstandGas.Process, msb, nb, readings(melo, meter, "2026-03-01", "900"))
	quantity := m.OtherSide(m.send(metervalues.EnergiemengeGas.Process, msb, nb, across(malo, "7-0:33.86.0", "77")))
	m.send(metervalues.Gasbeschaffenheit.Process, msb, nb, across(melo, "7-0:54.0.22", "11.284"))

	assert.Equal(t, store.Attention("not_passed_on"), quantity.Attention)
	for _, supplier := range []string{oldLF, newLF} {
		assert.Equal(t, []string{"900"}, m.inForce(supplier, melo), "the reading at the change goes to both")
		assert.Equal(t, []string{"11.284"}, m.inForce(supplier, malo), "a property of the gas does, but no quantity")
	}
}

func TestWithdrawnValuesAreReplayedWithACorrection(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Pinned(sample.Outsider, process.LF, "2.2c"))
	data := fields.Overlay(readings(sample.MeteredGasMelo, "M1", "2026-05-01", "950"), ahb.Data{"readingReason": "PMR"})
	v := m.send(metervalues.ZaehlerstandGas.Process, nb, sample.Outsider, data)
	assert.Contains(t, warnings(v), "does not supply the location for all of that time, as far as the register knows")

	withdrawal := ahb.Data{"lokationsId": sample.MeteredGasMelo}
	assert.Equal(t, &v.ID, m.send(metervalues.WerteStorno, nb, sample.Outsider, withdrawal).ParentID)
	assert.Contains(t, string(m.Content(m.Sent("13006")[0])), "RFF+ACW:"+v.Vorgangsnummer)
	_, err := m.Service.Replay(t.Context(), clerk, v.ID, vorgang.Correction{Data: ahb.Data{"meterNumber": "M2"}})
	require.NoError(t, err)
	m.Settle()

	sent := m.Sent("13002")
	require.Len(t, sent, 2)
	for _, segment := range []string{"MSCONS:D:04B:UN:2.2c", "RFF+MG:M2", "CCI+ACH++PMR", "QTY+220:950'DTM+9:20260501:102"} {
		assert.Contains(t, string(m.Content(sent[1])), segment)
	}
	assert.Equal(t, []string{"950 withdrawn", "950 in_force"}, m.history(sample.MeteredGasMelo))
}

func TestStornoNeedsValuesThatCanBeWithdrawn(t *testing.T) {
	t.Parallel()
	m := start(t)

	_, err := m.Service.Storno(t.Context(), clerk, m.Play(metervalues.NormiertesProfil.Process, nil).ID)
	testkernel.RequireConflict(t, err, "the market has no Storno for normiertes-profil")

	_, err = m.Service.Start(t.Context(), clerk, metervalues.WerteStorno, m.Example(metervalues.WerteStorno, nil), "")
	assert.Contains(t, testkernel.Faults(t, err), "data.stornoVorgangsnummer")
}

func TestValuesAreReadByLocation(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	m.keep(nb, "lastgang-gas", ahb.Data{
		"location": melo, "obis": "7-20:99.33.17", "from": "2026-03-01", "minutes": "60", "werte": fields.List("1.5", "2"),
	})
	assert.Empty(t, m.Sent())

	report := m.report(metervalues.ValueQuery{
		Location: malo, Party: nb, Messlokationen: true, From: "2026-03-01T06:00:00Z", To: "2026-03-02",
	})
	require.Len(t, report.Entries, 1)
	require.Len(t, report.Flaws, 1)
	gap := report.Flaws[0]
	assert.Equal(t, []string{"gap", "2026-03-01T07:00:00Z", "2026-03-02T05:00:00Z"},
		[]string{string(gap.Kind), fields.Instant(gap.From), fields.Instant(gap.To)})
	var out strings.Builder
	require.NoError(t, metervalues.WriteValues(sheet.NewExcelWriter(&out), report.Entries))
	assert.Contains(t, out.String(), melo+";7-20:99.33.17;2026-03-01T06:00:00Z;2026-03-01T07:00:00Z;2;;220;")

	assert.Equal(t, nb, m.report(metervalues.ValueQuery{Location: melo}).Party, "the party that has some")
	assert.Empty(t, m.report(metervalues.ValueQuery{Location: melo, OBIS: "7-0:3.0.0"}).Entries)
	assert.Empty(t, m.inForce(nb, malo))
	supplier := vorgang.Actor{Name: "supplier", Parties: []string{newLF}}
	hidden, err := m.values.Values(t.Context(), supplier, metervalues.ValueQuery{Location: melo})
	require.NoError(t, err)
	assert.Empty(t, hidden.Entries)
	_, err = m.values.Values(t.Context(), clerk, metervalues.ValueQuery{Location: sample.UnknownLocation})
	require.ErrorIs(t, err, vorgang.ErrNotFound)
	_, err = m.values.Values(t.Context(), clerk, metervalues.ValueQuery{Location: melo, From: "soon"})
	assert.Contains(t, testkernel.Faults(t, err), "from")
}
