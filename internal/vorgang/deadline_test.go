package vorgang_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func silenceIsConsent() vorgang.Family {
	f := madeUp()
	f.Rows[0].Process.Silence = process.SilenceIsConsent
	return f
}

func TestAnOverdueRequestStaysOpenAndALateAnswerCounts(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.asked()
	m.SetClock(time.Date(2026, time.November, 13, 22, 59, 59, 0, time.UTC))
	assert.True(t, m.Step(v, step.MarkOverdue).NotYet, "a timer that fires early does nothing")
	assert.Equal(t, "2026-11-13T23:00:00Z running", frist(t, m.Get(v)))

	m.Advance(time.Second)
	m.Settle()
	assert.True(t, m.Get(v).Overdue)
	assert.Equal(t, process.AwaitingAnswer, m.Get(v).Status)

	m.HandIn(m.yes(v))
	v = m.assertEnd(v, process.Confirmed, process.ByAnswer)
	assert.False(t, v.Overdue)
	assert.Equal(t, "2026-11-13T23:00:00Z missed", frist(t, v))
	assert.Equal(t, []string{"vorgang.created", "vorgang.sent", "vorgang.overdue", "vorgang.confirmed"}, m.EventTypes(v))
}

func TestSilenceIsConsentAndALateRejectionDoesNotChangeIt(t *testing.T) {
	t.Parallel()
	m := startMarket(t, silenceIsConsent())
	v := m.asked()
	m.Pass(v)
	late := m.Receive(m.no(v))

	m.Settle()
	v = m.assertEnd(v, process.Confirmed, process.BySilence)
	assert.Equal(t, "2026-11-13T23:00:00Z", v.EndedAt.UTC().Format(time.RFC3339Nano))

	m.Read(late)
	assert.Equal(t, store.AttentionConflict, m.assertEnd(v, process.Confirmed, process.BySilence).Attention)
	assert.Equal(t, []string{us}, m.suppliers())
}

func TestADeadlineWaitsForWhatCameInTime(t *testing.T) {
	t.Parallel()
	for name, f := range map[string]vorgang.Family{"overdue": madeUp(), "consent": silenceIsConsent()} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m := startMarket(t, f)
			v := m.asked()
			inTime := m.Receive(m.no(v))

			m.Pass(v)
			m.Settle()
			m.Read(inTime)
			m.Settle()

			assert.Equal(t, []string{"vorgang.created", "vorgang.sent", "vorgang.rejected"}, m.EventTypes(v))
			assert.Equal(t, "2026-11-13T23:00:00Z met", frist(t, m.Get(v)))
		})
	}
}

func TestSilenceWaitsForAStornoThatCameInTime(t *testing.T) {
	t.Parallel()
	m := startMarket(t, silenceIsConsent(), testkernel.Manual("undo"))
	v := m.received()
	m.HandIn(m.storno("THEIRS1"))
	storno := m.Child(v, m.undo)
	_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), v.ID, confirm())
	assertConflict(t, "the partner has sent a Storno, which is settled first: Vorgang "+storno.ID.String(), err)

	m.Pass(v)
	assert.True(t, m.Step(v, step.AssumeConsent).NotYet)
	assert.Equal(t, process.AwaitingDecision, m.Get(v).Status)

	m.Answer(storno, vorgang.Reply{Decision: process.Reject, Codes: []string{"ZE1"}})
	m.Settle()
	m.assertEnd(v, process.Confirmed, process.BySilence)
}

func TestOnlyTheFirstInterimMessageExtendsTheFrist(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.asked()
	stale := m.Turn(v)

	m.Advance(24 * time.Hour)
	m.HandIn(m.interim(v))
	m.Advance(24 * time.Hour)
	m.HandIn(m.interim(v))
	m.SetClock(stale.DueAt.Add(time.Hour))
	testkernel.Do(m.Kernel, step.MarkOverdue, stale)
	m.Settle()

	assert.Equal(t, "2026-11-17T23:00:00Z running", frist(t, m.Get(v)))
	assert.Equal(t, []string{"vorgang.created", "vorgang.sent", "vorgang.interim", "vorgang.interim"}, m.EventTypes(v))
	m.Pass(v)
	m.Settle()
	assert.True(t, m.Get(v).Overdue)
}

func TestAnInterimMessageRevivesAMissedFrist(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.asked()
	m.Pass(v)
	m.Settle()

	m.SetClock(time.Date(2026, time.November, 23, 9, 0, 0, 0, time.UTC))
	m.HandIn(m.interim(v))

	assert.False(t, m.Get(v).Overdue)
	assert.Equal(t, "2026-11-27T23:00:00Z running", frist(t, m.Get(v)))
}

func TestAClerkIsRemindedOnceAWerktagAhead(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.received()

	m.SetClock(time.Date(2026, time.November, 12, 22, 59, 0, 0, time.UTC))
	m.Settle()
	assert.Equal(t, []string{"vorgang.created", "vorgang.awaiting_decision"}, m.EventTypes(v))
	m.Advance(2 * time.Minute)
	m.Settle()
	assert.Contains(t, m.EventTypes(v), "vorgang.deadline_near")
	m.Step(v, step.RemindClerk)
	assert.Equal(t, []string{"vorgang.created", "vorgang.awaiting_decision", "vorgang.deadline_near"}, m.EventTypes(v))
}
