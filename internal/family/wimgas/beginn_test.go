package wimgas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestSuccessAssignsTheNewOperatorAndTellsTheSuppliers(t *testing.T) {
	t.Parallel()
	m := start(t)
	malo := sample.GasID(sample.MeterChanges)
	m.PlayAs(sample.ThirdSupplier, geligas.Anmeldung, ahb.Data{"marktlokationsId": malo, "vertragsbeginn": "2027-05-01"})
	m.Confirm(supplier, geligas.Abmeldeanfrage)
	begun := m.Play(wimgas.MSBAnmeldung, nil)
	require.Equal(t, "confirmed 44043 E15", m.Outcome(begun))
	assert.Equal(t, []string{basic}, m.Receivers("21007"))
	assert.Equal(t, []string{basic + " .."}, m.operators(grid, ofBasic), "the confirmation assigns nobody")

	report := m.Play(wimgas.MSBErfolg, ahb.Data{"statuszeitpunkt": "2027-02-03"})

	assert.Equal(t, "confirmed 21012", m.Outcome(report))
	assert.Equal(t, []string{grid, basic}, m.Receivers("21010"))
	assert.Equal(t, "2027-02-16 00:00 met", m.Due(begun, "msb-anmeldung.report"))
	for _, party := range []string{grid, basic, second} {
		assert.Equal(t, []string{basic + " ..2027-02-03", second + " 2027-02-03.."}, m.operators(party, ofBasic), party)
	}
	change := m.Latest(grid, stammdaten.Stammdatenaenderung)
	assert.Equal(t, "completed", m.Outcome(change))
	assert.ElementsMatch(t, []string{supplier, sample.ThirdSupplier}, m.Receivers("44112"))
	assert.Equal(t, basic, m.named(supplier, ofBasic, "2027-02-02"))
	assert.Equal(t, second, m.named(supplier, ofBasic, "2027-02-03"))
	assert.Equal(t, second, m.named(sample.ThirdSupplier, ofBasic, "2027-05-01"))

	again := m.Play(wimgas.MSBErfolg, ahb.Data{"statuszeitpunkt": "2027-02-03"})
	assert.Equal(t, "refused Z17", m.Outcome(again), "the Beginn is concluded")
}

func TestAnnulledStartBringsTheOldOperatorBackEverywhere(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Play(wimgas.MSBAnmeldung, nil)
	m.Play(wimgas.MSBErfolg, nil)
	annul := func(from string) string {
		return m.Outcome(m.Play(wimgas.MSBAbmeldung, ahb.Data{"messlokationsId": ofBasic, "vertragsende": nil, "vertragsbeginn": from}))
	}

	assert.Equal(t, "rejected 44053 Z09", annul("2027-03-01"))
	assert.Equal(t, "confirmed 44052 E15", annul("2027-02-01"))

	for _, party := range []string{grid, basic, second} {
		assert.Equal(t, []string{basic + " .."}, m.operators(party, ofBasic), party)
	}
	assert.Equal(t, basic, m.named(supplier, ofBasic, "2027-02-01"))
}

func TestBeginnIsRefusedOrRejectedByTheChecks(t *testing.T) {
	t.Parallel()
	m := start(t)
	outcome := func(patch ahb.Data) string { return m.Outcome(m.Play(wimgas.MSBAnmeldung, patch)) }
	byMeter := func(number string) ahb.Data {
		return ahb.Data{"messlokationsId": nil, "zaehler": ahb.Data{"geraetenummer": number}}
	}

	assert.Equal(t, "refused Z14", outcome(ahb.Data{"messlokationsId": sample.MesslokationID(99)}))
	assert.Equal(t, "refused Z14", outcome(byMeter("none")))
	assert.Equal(t, "rejected 44044 Z09", outcome(ahb.Data{"messlokationsId": ofSecond}))
	assert.Equal(t, "rejected 44044 E17", outcome(ahb.Data{"leistungsbeginn": "2026-12-01"}))
	assert.Empty(t, m.Sent("21007"))
	assert.Equal(t, "confirmed 44043 E15", outcome(fields.Overlay(byMeter("7BSP5300000001"), ahb.Data{"leistungsbeginn": "2026-12-02"})))
	assert.Equal(t, "awaiting_decision", m.Outcome(m.OtherSide(m.PlayAs(rival, wimgas.MSBAnmeldung, nil))), "another Beginn is confirmed")
}

func TestFailureLeavesTheOldOperator(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Play(wimgas.MSBAnmeldung, nil)

	report := m.Play(wimgas.MSBScheitern, ahb.Data{"messlokationsId": ofBasic})

	assert.Equal(t, "confirmed 21011 Z66", m.Outcome(report))
	assert.Equal(t, []string{basic}, m.Receivers("21013"))
	assert.Equal(t, []string{basic + " .."}, m.operators(grid, ofBasic))
	assert.Equal(t, "confirmed 44043 E15", m.Outcome(m.Play(wimgas.MSBAnmeldung, nil)), "the way is free for a new Beginn")

	far := m.Play(wimgas.MSBErfolg, ahb.Data{"statuszeitpunkt": "2027-02-15"})
	assert.Equal(t, "awaiting_decision", m.Outcome(m.OtherSide(far)), "the tenth Werktag after the start")
}

func TestBeginnLapsesWithoutAReport(t *testing.T) {
	t.Parallel()
	m := start(t)
	begun := m.Play(wimgas.MSBAnmeldung, nil)

	m.SkipTo("2027-02-15 23:59")
	require.Empty(t, m.Sent("21013"))
	m.SkipTo("2027-02-16 00:01")

	assert.ElementsMatch(t, []string{second, basic}, m.Receivers("21013"))
	assert.Equal(t, "2027-02-16 00:00 missed", m.Due(m.OtherSide(begun), "msb-anmeldung.report"))
	assert.Equal(t, store.AttentionAnnulled, m.Child(begun, wimgas.MSBVerfallen).Attention)
	assert.Equal(t, "refused Z17", m.Outcome(m.Play(wimgas.MSBErfolg, ahb.Data{"statuszeitpunkt": "2027-02-01"})))
	assert.Equal(t, []string{basic + " .."}, m.operators(grid, ofBasic))
}

func TestDevicesAreChangedOrTakenOver(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Play(wimgas.MSBAnmeldung, nil)
	assert.Equal(t, "rejected 19016 E17", m.Outcome(m.Play(wimgas.Geraetewechsel, ahb.Data{"ausfuehrungsdatum": "2026-11-12"})))

	change := m.Play(wimgas.Geraetewechsel, nil)
	assert.Equal(t, "7BSP5300000001", fields.Text(change.Data, "positionen", "geraetenummern"))
	assert.Equal(t, "2027-01-29 00:00 running", m.Due(change, "geraetewechsel.answer"), "counted back from the change")
	m.Confirm(basic, wimgas.Geraetewechsel)
	assert.Equal(t, "confirmed 19015 ZB4", m.Outcome(change))

	stranger := m.Send(wimgas.Geraetewechsel, vorgang.Request{Party: rival, Receiver: basic, Data: ahb.Data{
		"messlokationsId": ofBasic, "ausfuehrungsdatum": "2027-02-01", "positionen": ahb.Data{"geraeteart": "ZD4", "geraetenummern": "1"},
	}})
	assert.Equal(t, "rejected 19016 Z07", m.Outcome(stranger))

	order := m.Play(wimgas.Geraeteuebernahme, nil)
	m.Confirm(basic, wimgas.Geraeteuebernahme)
	assert.Equal(t, "confirmed 19001 Z13", m.Outcome(order))
	assert.Equal(t, "completed", m.Outcome(m.OtherSide(m.Play(wimgas.Geraeteausbau, nil))))
}
