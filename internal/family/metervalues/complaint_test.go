package metervalues_test

import (
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func gasComplaint(patch ahb.Data) vorgang.Request {
	return vorgang.Request{Party: newLF, Receiver: nb, Data: fields.Patch(ahb.Data{
		"messlokationsId": melo, "leistung": "Z11", "obisKennzahlen": fields.List("7-20:99.33.17"), "reklamationsgrund": "Z04",
		"startdatum": "2026-06-01", "enddatum": "2026-06-02",
		"absender": ahb.Data{"ansprechpartner": "Mako", "kontakte": fields.List(ahb.Data{"art": "EM", "adresse": "mako@example.org"})},
	}, patch)}
}

func (m market) faultsOf(p *process.Process, r vorgang.Request) map[string]string {
	m.T.Helper()
	_, err := m.Service.Start(m.T.Context(), clerk, p, r, "")
	return testkernel.Faults(m.T, err)
}

func TestGasComplainsBy17113OnlyUpToSeptember2026(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.At(time.Date(2026, time.September, 28, 8, 0, 0, 0, time.UTC)))
	m.enterSwitch()
	m.send(metervalues.LastgangGas.Process, msb, nb, hours("2026-06-01T04:00:00Z", "1", "2"))
	first, second := m.Begin(metervalues.WerteReklamation, gasComplaint(nil)), m.Begin(metervalues.WerteReklamation, gasComplaint(nil))
	m.Settle()
	rejection := vorgang.Reply{
		Decision: process.Reject, Codes: []string{"Z54"}, Data: fields.Pick(gasComplaint(nil).Data, "absender"),
	}
	assert.Equal(t, "rejected 19114 Z54", outcome(m.decide(first, rejection)))
	assert.Contains(t, m.faultsOf(metervalues.WerteReklamation, gasComplaint(ahb.Data{"leistung": "Z12"}))["process"], "werte-klaerung")

	m.Advance(4 * 24 * time.Hour)

	assert.Contains(t, m.faultsOf(metervalues.WerteReklamation, gasComplaint(nil))["process"], "werte-klaerung")
	missing := gasComplaint(ahb.Data{"reklamationsgrund": "Z06"})
	assert.Contains(t, m.faultsOf(metervalues.WerteReklamation, missing)["process"], "werte-anfrage")
	_, err := m.Service.Answer(t.Context(), clerk, m.OtherSide(second).ID, rejection)
	assert.Contains(t, testkernel.Faults(t, err)["decision"], "1.4b")
	corrected := vorgang.Reply{Decision: process.Confirm, Data: hours("2026-06-01T04:00:00Z", "1", "1")}
	assert.Equal(t, "confirmed 13008", outcome(m.decide(second, corrected)))
}

func TestAClarificationDraftsALetterAndEndsWithTheCorrection(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	wrong := m.send(metervalues.ZaehlerstandGas.Process, nb, newLF, readings(melo, meter, "2026-06-01", "9000"))

	v := m.send(metervalues.WerteKlaerung, newLF, "", ahb.Data{
		"marktlokationsId": malo, "leistung": "z12", "zeitpunkt": "2026-06-01", "reklamationsgrund": "Z04",
		"reklamationstext": "{{.party}} 900",
	})

	assert.Equal(t, []any{process.AwaitingAnswer, metervalues.AttentionToClarify, nb}, []any{v.Status, v.Attention, v.Partner})
	for _, part := range []string{
		"Zählerstände der Lokation " + malo, "01.06.2026 06:00", wrong.Vorgangsnummer, "zu hoch", "{{.party}} 900",
	} {
		assert.Contains(t, v.Data["anschreiben"], part)
	}
	m.send(metervalues.ZaehlerstandGas.Process, nb, newLF, readings(melo, meter, "2026-07-01", "950"))
	m.Pass(v)
	m.Settle()
	require.True(t, m.Get(v).Overdue, "other values do not end it")

	m.Storno(wrong)
	right := m.send(metervalues.ZaehlerstandGas.Process, nb, newLF, readings(melo, meter, "2026-06-01", "900"))

	v = m.Get(v)
	assert.Equal(t, "completed 13002", outcome(v))
	assert.Equal(t, m.OtherSide(right).ID.String(), v.Answer.Data["vorgangId"])
	assert.Empty(t, v.Attention)

	faults := m.faultsOf(metervalues.WerteKlaerung, vorgang.Request{Party: newLF, Receiver: msb, Data: ahb.Data{
		"messlokationsId": "DE1", "leistung": "Z99", "startdatum": "2026-06-02", "enddatum": "2026-06-01", "farbe": "rot",
		"reklamationstext": "\x00",
	}})
	assert.Equal(t, []string{
		"data.enddatum", "data.farbe", "data.leistung", "data.messlokationsId", "data.reklamationsgrund", "data.reklamationstext",
		"receiver",
	}, slices.Sorted(maps.Keys(faults)))
}
