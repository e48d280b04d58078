package geligas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestAnmeldungIsInBothRegistersUntilItIsReversed(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.Play(geligas.Anmeldung, nil)

	assert.Equal(t, "confirmed 44002 E15", m.Outcome(v))
	assert.Equal(t, "confirmed 44002 E15", m.Outcome(m.OtherSide(v)))
	assert.Equal(t, "2026-11-17 00:00 met", m.Due(v, "anmeldung.answer"))
	assert.Empty(t, m.Legs(m.OtherSide(v)))
	m.assertSupplies(vacant, ours+" 2027-02-01..")
	for _, party := range []string{ours, grid} {
		data := m.DataOn(party, vacant, "2027-02-01")
		assert.Equal(t, "Müßiggang", fields.Text(data, "kunde", "name1"), party)
		assert.Equal(t, "18000", data["jahresverbrauchsprognose"], party)
	}

	m.ResolveAs(v, process.Cancelled)
	m.ResolveAs(m.OtherSide(v), process.Cancelled)
	m.assertSupplies(vacant)
}

func TestAnmeldungIsRejectedByTheChecks(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.register(ours, vacant, "2027-02-01")
	empty, elsewhere := sample.GasID(sample.NewLocation), sample.GasID(sample.TakenAlone)
	for _, c := range []struct {
		why, id, from string
		more          ahb.Data
		code          string
	}{
		{"unknown", sample.UnknownLocation, "2027-02-01", nil, "A03"},
		{"in another grid", elsewhere, "2027-02-01", nil, "A04"},
		{"a day short of the lead time", empty, "2026-11-25", nil, "E17"},
		{"a move more than six weeks back", empty, "2026-09-28", ahb.Data{"transaktionsgrund": "E01"}, "E17"},
		{"Bilanzkreis", empty, "2027-02-01", ahb.Data{"bilanzkreise": ahb.Data{"id": "THE0BFH000000777"}}, "E13"},
		{"in force already", vacant, "2027-02-01", nil, "Z14"},
		{"the sender's customer already", vacant, "2027-03-01", nil, "Z08"},
	} {
		assert.Equal(t, "rejected 44003 "+c.code, m.Outcome(m.register(ours, c.id, c.from, c.more)), c.why)
	}
	assert.Equal(t, "rejected 44003 Z08", m.Outcome(m.register(third, vacant, "2027-02-01")), "a start on that day is confirmed")
	m.assertSupplies(empty)
	m.assertSupplies(vacant, ours+" 2027-02-01..")
}

func TestBackdatedMoveIsFoundByAddressAndBalancedFromNextMonth(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.Play(geligas.Anmeldung, ahb.Data{"marktlokationsId": nil, "transaktionsgrund": "E01", "vertragsbeginn": "2026-10-15"})

	require.Equal(t, "confirmed 44002 E15", m.Outcome(v))
	assert.Equal(t, "2026-12-01", m.DayIn(v.Answer.Data, "bilanzierungsbeginn"))
	m.assertSupplies(vacant, ours+" 2026-10-15..")
}

func TestOldSupplierConsents(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.register(ours, ofBasic, "2027-02-01")
	atGrid := m.OtherSide(v)
	assert.Equal(t, "awaiting_answer", m.Outcome(atGrid))
	assert.Equal(t, basic, fields.Text(m.Latest(ours, geligas.ZuordnungBesteht).Data, "beteiligteMarktpartner", "id"))
	_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), atGrid.ID, vorgang.Reply{Decision: process.Confirm})
	require.Error(t, err, "a clerk cannot confirm while the old supplier is asked")

	m.Confirm(basic, geligas.Abmeldeanfrage)

	assert.Equal(t, "confirmed 44002 E15", m.Outcome(v))
	assert.ElementsMatch(t, []string{
		"44036 to " + ours + ": completed", "44010 to " + basic + ": confirmed", "44037 to " + basic + ": completed",
	}, m.Legs(atGrid))
	m.assertSupplies(ofBasic, basic+" ..2027-02-01", ours+" 2027-02-01..")

	m.ResolveAs(atGrid, process.Cancelled)
	assert.Equal(t, []string{basic + " .."}, m.Holders(grid, ofBasic, register.Supplier), "the reversal brings the old supplier back")
}

func TestNoticeOfAnOldSupplierExtendsTheFristFromItsArrival(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Hold(testkernel.Carrying("44036"))
	v := m.register(ours, ofBasic, "2027-02-01")
	m.SkipTo("2026-11-12 10:00")
	require.Equal(t, "2026-11-17 00:00 running", m.Due(v, "anmeldung.answer"))

	m.Release()

	assert.Equal(t, "2026-11-20 00:00 running", m.Due(v, "anmeldung.answer"))
}

func TestOldSupplierRefuses(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.register(ours, ofBasic, "2027-02-01")

	m.Reject(basic, geligas.Abmeldeanfrage, "Z12", nil)

	require.Equal(t, "rejected 44003 Z35", m.Outcome(v))
	assert.Equal(t, "Z12", fields.Text(m.Get(v).Answer.Data, "antwortstatusDritter", "code"))
	assert.Nil(t, m.Service.Proposal(m.Get(v)))
	m.assertSupplies(ofBasic, basic+" ..")
}

func TestOldSuppliersSilenceIsConsent(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.register(ours, ofBasic, "2027-02-01")

	m.SkipTo("2026-11-13 23:59")
	require.Equal(t, "awaiting_answer", m.Outcome(v))
	m.SkipTo("2026-11-14 00:01")

	assert.Equal(t, "confirmed", m.Outcome(m.Latest(grid, geligas.Abmeldeanfrage)))
	assert.Equal(t, "confirmed 44002 E15", m.Outcome(v))
	m.assertSupplies(ofBasic, basic+" ..2027-02-01", ours+" 2027-02-01..")
}

func TestOldSupplierNamesAnotherEnd(t *testing.T) {
	t.Parallel()
	m := start(t)

	m.register(ours, ofThird, "2027-03-01")
	m.ConfirmWith(third, geligas.Abmeldeanfrage, "Z01", ahb.Data{"vertragsende": "2027-02-01"})
	m.assertSupplies(ofThird, third+" ..2027-02-01", basic+" 2027-02-01..2027-03-01", ours+" 2027-03-01..")
	assert.Equal(t, "ZT7", m.Latest(basic, geligas.Ersatzversorgung).Data["transaktionsgrund"])

	v := m.register(ours, ofBasic, "2027-02-01")
	m.ConfirmWith(basic, geligas.Abmeldeanfrage, "Z01", ahb.Data{"vertragsende": "2027-03-01"})
	assert.Equal(t, "awaiting_decision", m.Outcome(m.OtherSide(v)), "a later end is for a person")
	m.assertSupplies(ofBasic, basic+" ..")
}

func TestEarlierStartAnnulsALaterOne(t *testing.T) {
	t.Parallel()
	m := start(t)
	later := m.register(third, vacant, "2027-05-01")

	v := m.register(ours, vacant, "2027-02-01")

	assert.Equal(t, []string{"44038 to " + third + ": completed"}, m.Legs(m.OtherSide(v)))
	notice := m.Latest(third, geligas.ZuordnungAufgehoben)
	assert.Equal(t, "ZH0", notice.Data["transaktionsgrund"])
	assert.Equal(t, "crm-4711", notice.ExternalID)
	assert.Equal(t, store.AttentionAnnulled, notice.Attention)
	assert.Contains(t, m.EventTypes(later), "vorgang.assignment_annulled")
	m.assertSupplies(vacant, ours+" 2027-02-01..")
}

func TestNoticeThatOvertakesItsConfirmationWaits(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Hold(testkernel.Carrying("44002"))
	v := m.register(ours, vacant, "2027-02-01")

	m.Play(geligas.ZuordnungBeendet, ahb.Data{"marktlokationsId": vacant, "vertragsende": "2027-04-01"})
	notice := m.Latest(ours, geligas.ZuordnungBeendet)
	require.Equal(t, "pending", m.Outcome(notice))
	m.Release()

	assert.Equal(t, "completed", m.Outcome(notice))
	assert.Contains(t, m.EventTypes(v), "vorgang.assignment_ended")
	assert.Equal(t, []string{ours + " 2027-02-01..2027-04-01"}, m.Holders(ours, vacant, register.Supplier))
}
