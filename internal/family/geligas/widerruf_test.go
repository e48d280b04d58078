package geligas_test

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// revoke returns the Vorgang as the call does, and then settles.
func (m market) revoke(v *store.Vorgang) *store.Vorgang {
	m.T.Helper()
	v, err := m.Service.Widerruf(m.T.Context(), testkernel.Clerk(), v.ID, vorgang.Reason{})
	require.NoError(m.T, err)
	m.Settle()
	return v
}

// workList has our supplier's Vorgänge that need a person.
func (m market) workList() (tasks []string) {
	for _, v := range m.Vorgaenge(store.VorgangFilter{Parties: []string{ours}}) {
		if v.Attention != "" {
			tasks = append(tasks, v.Process+" "+string(v.Attention))
		}
	}
	return tasks
}

func TestWiderrufBeforeAnythingHasLeftSendsNothing(t *testing.T) {
	t.Parallel()
	m := start(t)
	for _, p := range []*process.Process{geligas.Anmeldung, geligas.Lieferantenwechsel} {
		request := m.Example(p, nil)
		request.NotBefore = new(m.Now().Add(time.Hour))

		assert.Equal(t, process.Cancelled, m.revoke(m.Send(p, request)).Status)
	}
	m.SkipTo("2026-11-11 10:00")
	assert.Empty(t, m.Sent())
	assert.Empty(t, m.workList())
}

func TestWiderrufCancelsAnOpenKuendigung(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Lieferantenwechsel, nil)

	m.revoke(v)

	assert.Equal(t, process.Cancelled, m.Get(v).Status)
	assert.Equal(t, []string{"44016 to " + basic + ": cancelled"}, m.Legs(v))
	assert.Empty(t, m.workList())
	_, err := m.Service.Replay(t.Context(), testkernel.Clerk(), v.ID, vorgang.Correction{})
	testkernel.RequireConflict(t, err, "has revoked")
}

func TestWiderrufThatCrossesTheConfirmedKuendigungSendsNoAnmeldung(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Lieferantenwechsel, nil)
	m.Hold(testkernel.From(basic))
	m.Confirm(basic, geligas.Kuendigung)

	m.revoke(v)
	m.Release()

	assert.Equal(t, process.Cancelled, m.Get(v).Status)
	assert.Empty(t, m.Sent("44001"))
	assert.Equal(t, []string{"lieferantenwechsel no_contract"}, m.workList())
}

func TestWiderrufSaysAtOnceThatTheKuendigungStands(t *testing.T) {
	t.Parallel()
	m, v := terminated(t)
	m.Hold(testkernel.From(grid))

	m.revoke(v)
	assert.Contains(t, m.Warnings(v), "the old contract ends on 2027-02-01, and no message takes that back")
	m.Release()

	assert.Equal(t, process.Cancelled, m.Get(v).Status)
	assert.Equal(t, []string{"lieferantenwechsel no_contract"}, m.workList())
	m.assertSupplies(ofBasic, basic+" ..")
}

func TestWiderrufAnnulsAConfirmedStart(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Anmeldung, nil)
	m.Hold(testkernel.From(grid))

	m.revoke(v)
	m.revoke(v)
	m.Release()
	m.revoke(v)

	require.Len(t, m.Sent("44004"), 1)
	assert.Equal(t, "ZH2", fields.Text(m.Sent("44004")[0].Data, "transaktionsgrund"))
	assert.Equal(t, process.Cancelled, m.Get(v).Status)
	assert.Empty(t, m.workList())
	m.assertSupplies(vacant)
}

func TestWiderrufOfAConfirmedSwitchLeavesTheCustomerToTheErsatzversorgung(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Lieferantenwechsel, ahb.Data{"marktlokationsId": ofThird, "altlieferant": third})
	m.Confirm(third, geligas.Kuendigung)

	m.revoke(v)

	assert.Equal(t, process.Cancelled, m.Get(v).Status)
	assert.Equal(t, []string{"44016 to " + third + ": confirmed", "44001 to " + grid + ": cancelled", "44004 to " + grid + ": confirmed"},
		m.Legs(v))
	assert.Equal(t, []string{"lieferantenwechsel no_contract"}, m.workList())
	assert.Contains(t, m.Warnings(v), "the grid operator has ended the old supplier's assignment by 2027-02-01")
	m.assertSupplies(ofThird, third+" ..2027-02-01", basic+" 2027-02-01..")
}

func TestWiderrufGoesOnWhenTheConfirmationCrossesItsStorno(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Hold(testkernel.From(grid))
	v := m.Play(geligas.Anmeldung, nil)

	m.revoke(v)
	m.Release()

	assert.Equal(t, "rejected 44024 ZE1", m.Outcome(m.Child(v, geligas.Storno)))
	assert.Equal(t, process.Cancelled, m.Get(v).Status)
	assert.Empty(t, m.workList())
	m.assertSupplies(vacant)
}

func TestWiderrufEndsASupplyThatHasBegunAsEarlyAsPossible(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2026-11-01", "transaktionsgrund": "E01"})

	assert.Equal(t, store.AttentionNotUndone, m.revoke(v).Attention)
	m.revoke(v)

	assert.Len(t, m.Sent("44004"), 1)
	assert.Equal(t, process.Confirmed, m.Get(v).Status)
	assert.Contains(t, m.Warnings(v), "the supply has begun on 2026-11-01, and cannot end before 2026-11-21")
	m.assertSupplies(vacant, ours+" 2026-11-01..2026-11-21", basic+" 2026-11-21..")
}

func TestWiderrufWhoseAbmeldungFailsReachesAPersonAndCanBeRepeated(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual(geligas.Abmeldung.Name))
	v := m.Play(geligas.Anmeldung, nil)
	m.revoke(v)

	m.Reject(grid, geligas.Abmeldung, "E17", nil)
	assert.Equal(t, []string{"anmeldung not_undone"}, m.workList())

	m.revoke(v)
	m.Confirm(grid, geligas.Abmeldung)
	assert.Empty(t, m.workList())
	m.assertSupplies(vacant)
}

func TestWiderrufOfAnAnmeldungNamesAKuendigungThatWasSentByItself(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual(geligas.Anmeldung.Name))
	m.Play(geligas.Kuendigung, ahb.Data{"marktlokationsId": ofBasic})
	m.Confirm(basic, geligas.Kuendigung)

	m.revoke(m.register(ours, ofBasic, "2027-02-01", named("Mustermann", "Max")))

	assert.Equal(t, []string{"anmeldung no_contract"}, m.workList())
}

func TestWiderrufNamesTheVorgangThatTakesIt(t *testing.T) {
	t.Parallel()
	m, v := terminated(t)
	refuses := func(v *store.Vorgang, text string) {
		_, err := m.Service.Widerruf(t.Context(), testkernel.Clerk(), v.ID, vorgang.Reason{})
		testkernel.RequireConflict(t, err, text)
	}
	refuses(m.Child(v, geligas.Anmeldung), v.ID.String())
	refuses(m.Latest(grid, geligas.Anmeldung), "incoming anmeldung")
	refuses(m.Play(geligas.Abmeldung, nil), "outgoing abmeldung")
	refuses(v, m.ReplayWith(m.Cancel(v), &vorgang.Correction{}).ID.String())
}

func TestWiderrufLeavesAContradictionOnTheWorkList(t *testing.T) {
	t.Parallel()
	for _, day := range []string{"2026-11-01", "2027-02-01"} {
		m := start(t)
		m.Hold(testkernel.Carrying("44002"))
		v := m.register(ours, vacant, day, movingIn)
		m.answerOtherwise("44002", named("Fremd", "Frieda"))

		m.revoke(v)

		assert.Equal(t, []string{"anmeldung conflict"}, m.workList(), day)
	}
}

func TestWiderrufOfASupplyThatHasChangedSinceReachesAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Anmeldung, nil)
	m.EditRegister(ours, vacant, func(l *register.Location) {
		from := l.Supplies()[0].From
		l.Release(register.Supplier, register.Period{From: from, To: from.AddDate(0, 0, 1)})
	})

	m.revoke(v)

	assert.Equal(t, process.Confirmed, m.Get(v).Status)
	assert.Equal(t, []string{"anmeldung not_undone"}, m.workList())
}

func TestWiderrufFollowsALegThatWasReplayed(t *testing.T) {
	t.Parallel()
	// Earlier releases replayed a leg by itself.
	replay := func(m market, leg *store.Vorgang) *store.Vorgang {
		again := m.Send(m.Service.ProcessOf(leg), vorgang.Request{Party: leg.Party, Receiver: leg.Partner, Data: leg.Input})
		m.Exec(fmt.Sprintf(`UPDATE vorgaenge SET replay_of = '%[1]s' WHERE id = '%[2]s';
			UPDATE vorgaenge SET replayed_by = '%[2]s' WHERE id = '%[1]s'`, leg.ID, again.ID))
		return again
	}
	m, v := terminated(t)
	m.Cancel(v)
	anmeldung := replay(m, m.Child(v, geligas.Anmeldung))
	m.Confirm(grid, geligas.Anmeldung)
	m.revoke(v)
	assert.Len(t, m.Sent("44004"), 1)
	assert.Equal(t, process.Cancelled, m.Get(anmeldung).Status)

	m = start(t)
	v = m.Play(geligas.Lieferantenwechsel, nil)
	m.Cancel(v)
	kuendigung := replay(m, m.Child(v, geligas.Kuendigung))
	m.revoke(v)
	assert.Equal(t, process.Cancelled, m.Get(kuendigung).Status)
}

func TestAGapOutlastsTheStuckStepThatCausedIt(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Lieferantenwechsel, ahb.Data{"vertragsbeginn": "2026-11-27"})
	m.SkipTo("2026-11-12 00:01")
	_, err := m.Service.NoteStuck(t.Context(), step.OpenAnmeldung, step.Turn{ID: v.ID}, errors.New("broken"))
	require.NoError(t, err)
	m.Hold(testkernel.From(grid))
	m.Confirm(basic, geligas.Kuendigung)

	require.NoError(t, m.Service.NoteUnstuck(t.Context(), step.OpenAnmeldung, step.Turn{ID: v.ID}))
	m.Release()

	assert.Equal(t, []string{"lieferantenwechsel no_contract"}, m.workList())
}
