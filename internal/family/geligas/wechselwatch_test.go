package geligas_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestLieferantenwechselIsOverdueWhileALegIs(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Lieferantenwechsel, nil)

	m.SkipTo("2026-11-14 00:01")
	assert.True(t, m.Get(v).Overdue, "the old supplier is silent")
	assert.Contains(t, m.EventTypes(v), vorgang.EventOverdue)

	m.Hold(testkernel.From(grid))
	m.Confirm(basic, geligas.Kuendigung)
	assert.False(t, m.Get(v).Overdue)
	m.SkipTo("2026-11-24 00:01")
	assert.True(t, m.Get(v).Overdue, "the grid operator is silent")

	for _, f := range m.TakeHeld() {
		if f.PID == "44036" {
			m.HandIn(f.Content)
		}
	}
	assert.False(t, m.Get(v).Overdue, "44036 gives it more time")
}

func TestLieferantenwechselHasATimerForTheLeadTime(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Lieferantenwechsel, ahb.Data{"vertragsbeginn": "2026-11-27"})
	require.Equal(t, "2026-11-12 00:00 running", m.Due(v, "anmeldung.leadtime"), "10 Werktage lie between the 11th and the 27th")

	m.SkipTo("2026-11-11 23:59")
	assert.False(t, m.Get(v).Overdue)
	m.SkipTo("2026-11-12 00:01")
	assert.True(t, m.Get(v).Overdue, "although the old supplier still has time")

	m.Confirm(basic, geligas.Kuendigung)
	assert.Equal(t, process.Confirmed, m.Get(v).Status)
	assert.Equal(t, "2026-11-12 00:00 missed", m.Due(v, "anmeldung.leadtime"))
	assert.Equal(t, store.AttentionNoContract, m.Get(v).Attention)
	assert.Contains(t, m.Warnings(v), "no contract from 2026-11-27 until 2026-11-28")
}

func TestLieferantenwechselInTimeNeedsNobody(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Lieferantenwechsel, ahb.Data{"vertragsbeginn": "2026-11-27"})
	m.SkipTo("2026-11-11 23:59")

	m.Confirm(basic, geligas.Kuendigung)

	assert.Equal(t, "2026-11-12 00:00 met", m.Due(v, "anmeldung.leadtime"))
	assert.Empty(t, m.Get(v).Attention)
	assert.Empty(t, m.Warnings(v))
}

// terminated is a Lieferantenwechsel whose Kündigung is confirmed, and whose Anmeldung waits for the grid operator's clerk.
func terminated(t *testing.T) (market, *store.Vorgang) {
	m := start(t, testkernel.Manual(geligas.Anmeldung.Name))
	v := m.Play(geligas.Lieferantenwechsel, nil)
	m.Confirm(basic, geligas.Kuendigung)
	return m, v
}

func TestStornoAfterAConfirmedKuendigungReachesAPerson(t *testing.T) {
	t.Parallel()
	m, v := terminated(t)

	v = m.Cancel(v)

	assert.Equal(t, process.Cancelled, v.Status)
	assert.Equal(t, store.AttentionNoContract, v.Attention)
	assert.Contains(t, m.Warnings(v), "the old contract ends on 2027-02-01")
}

func TestKuendigungConfirmedAfterTheEndOfItsLieferantenwechselReachesAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.ResolveAs(m.Play(geligas.Lieferantenwechsel, nil), process.Cancelled)
	assert.Empty(t, v.Attention)

	m.Confirm(basic, geligas.Kuendigung)

	assert.Equal(t, store.AttentionNoContract, m.Get(v).Attention)
}

func TestLieferantenwechselFollowsAReversedLeg(t *testing.T) {
	t.Parallel()
	m, v := terminated(t)
	m.ResolveAs(m.Child(v, geligas.Kuendigung), process.Cancelled)
	assert.Equal(t, store.AttentionConflict, m.Get(v).Attention, "the Anmeldung has gone out on the strength of it")

	m.Confirm(grid, geligas.Anmeldung)
	require.Equal(t, process.Confirmed, m.Get(v).Status)
	m.ResolveAs(m.Child(v, geligas.Anmeldung), process.Cancelled)
	assert.Equal(t, process.Cancelled, m.Get(v).Status)
}

func TestReplayDoesNotSendAConfirmedKuendigungAgain(t *testing.T) {
	t.Parallel()
	m, v := terminated(t)
	m.Reject(grid, geligas.Anmeldung, "E13", nil)

	preview, err := m.Service.PreviewReplay(t.Context(), testkernel.Clerk(), v.ID, vorgang.Correction{})
	require.NoError(t, err)
	assert.Contains(t, preview.Edifact, "RFF+Z13:44001")
	second := m.Cancel(m.ReplayWith(v, &vorgang.Correction{}))
	assert.Equal(t, store.AttentionNoContract, second.Attention)
	third := m.ReplayWith(second, &vorgang.Correction{Data: ahb.Data{"vertragsbeginn": "2027-03-01"}})

	assert.Len(t, m.Sent("44016"), 1)
	assert.Equal(t, "2027-03-01", m.DayIn(m.Child(third, geligas.Anmeldung).Data, "vertragsbeginn"))
	assert.Contains(t, m.Warnings(third), "no contract from 2027-02-01 until 2027-03-01")
}

func TestReplayForAnotherContractOrAnEarlierDaySendsAKuendigung(t *testing.T) {
	t.Parallel()
	for name, patch := range map[string]ahb.Data{
		"supplier": {"altlieferant": third}, "location": {"marktlokationsId": ofThird}, "day": {"vertragsbeginn": "2027-01-01"},
	} {
		m, v := terminated(t)

		m.ReplayWith(m.Cancel(v), &vorgang.Correction{Data: patch})

		assert.Len(t, m.Sent("44016"), 2, name)
	}
}

func TestAnmeldungAsSoonAsPossibleIsDatedWhenItIsSent(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual(geligas.Anmeldung.Name))
	sentFor := func(v *store.Vorgang) string { return m.DayIn(m.OtherSide(v).Data, "vertragsbeginn") }
	request := m.Example(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "asap"})

	v := m.Send(geligas.Anmeldung, request)
	assert.Equal(t, "2026-11-26", sentFor(v))
	assert.Empty(t, m.Warnings(v))

	m.Cancel(v)
	m.SkipTo("2026-11-12 10:00")
	v = m.ReplayWith(v, &vorgang.Correction{})
	assert.Equal(t, "2026-11-28", sentFor(v))

	m.Cancel(v)
	request.NotBefore = new(m.Now().Add(24 * time.Hour))
	v = m.Send(geligas.Anmeldung, request)
	assert.Equal(t, "2026-12-01", m.DayIn(v.Data, "vertragsbeginn"))
	m.SkipTo("2026-11-16 10:00") // no worker ran on the day
	assert.Equal(t, "2026-12-02", sentFor(v))
	assert.Equal(t, "2026-12-02", m.DayIn(m.Get(v).Data, "vertragsbeginn"))
	assert.Equal(t, process.Confirmed, m.Confirm(grid, geligas.Anmeldung).Status)

	move := m.Play(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "asap", "transaktionsgrund": "E01", "marktlokationsId": ofThird})
	assert.Equal(t, "2026-11-17", sentFor(move), "never backdated")
}

func TestAsSoonAsPossibleThatPassesTheEndIsNotSent(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Begin(geligas.Anmeldung, m.Example(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "asap", "vertragsende": "2026-11-28"}))

	m.SkipTo("2026-11-16 10:00")

	assert.Equal(t, store.AttentionRefused, m.Get(v).Attention)
	assert.Empty(t, m.Sent("44001"))
}

func TestLieferantenwechselAsSoonAsPossibleLeavesTheOldSupplierItsFrist(t *testing.T) {
	t.Parallel()
	m := start(t)
	request := m.Example(geligas.Lieferantenwechsel, ahb.Data{"vertragsbeginn": "asap"})
	request.NotBefore = new(m.Now().Add(time.Hour))
	v := m.Send(geligas.Lieferantenwechsel, request)
	assert.Equal(t, "2026-12-01", m.DayIn(v.Data, "vertragsbeginn"))

	m.SkipTo("2026-11-11 10:00")
	assert.Equal(t, "2026-12-02", m.DayIn(m.Sent("44016")[0].Data, "naechstmoeglichesEnde"))
	m.SkipTo("2026-11-16 23:59")
	m.Confirm(basic, geligas.Kuendigung)

	assert.Equal(t, process.Confirmed, m.Get(v).Status)
	assert.Empty(t, m.Get(v).Attention)
	m.assertSupplies(ofBasic, basic+" ..2026-12-02", ours+" 2026-12-02..")
}
