package vorgang_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (m market) assertNoStorno(v *store.Vorgang, why string) {
	m.T.Helper()
	_, err := m.Service.Storno(m.T.Context(), testkernel.Clerk(), v.ID)
	assertConflict(m.T, why, err)
}

func TestAStornoBeforeSendingSendsNothing(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	unbuilt, queued := m.Begin(m.ask, askRequest(nil)), m.Begin(m.ask, askRequest(nil))
	m.Step(queued, step.BuildRequest)

	m.Storno(unbuilt)
	m.Storno(queued)
	m.Settle()

	m.assertEnd(unbuilt, process.Cancelled, process.ByStorno)
	m.assertEnd(queued, process.Cancelled, process.ByStorno)
	assert.Equal(t, store.MessageWithdrawn, m.Messages(queued)[0].State)
	assert.Empty(t, m.Sent())
	assert.Equal(t, 2, m.count())
	m.assertNoStorno(queued, "the Vorgang is cancelled, so there is nothing to cancel; it can be replayed")
}

func TestAStornoAfterSendingRunsAsTheFamilysOwnProcessOnBothSides(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.Begin(m.ask, vorgang.Request{Party: us, Receiver: sample.OldSupplier, Data: askData(nil)})
	m.Settle()
	m.assertNoStorno(m.OtherSide(v), "only the sender can cancel a request; reject it instead")

	assert.Equal(t, process.AwaitingAnswer, m.Storno(v).Status)
	m.Storno(v)
	m.Settle()

	for _, side := range []*store.Vorgang{v, m.OtherSide(v)} {
		assert.Equal(t, "2026-11-13T23:00:00Z dropped", frist(t, m.assertEnd(side, process.Cancelled, process.ByStorno)))
		m.assertEnd(m.Child(side, m.undo), process.Confirmed, process.ByAnswer)
	}
	sent := m.Sent("44022")
	require.Len(t, sent, 1)
	assert.Equal(t, v.Vorgangsnummer, sent[0].Data["stornoVorgangsnummer"])
	assert.Equal(t, "E35", sent[0].Data["kategorie"])
}

func TestARejectedStornoLeavesTheRequestOpen(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.Storno(m.asked())
	m.Settle()

	m.HandIn(m.no(m.Child(v, m.undo)))

	assert.Equal(t, process.AwaitingAnswer, m.Get(v).Status)
	assert.Equal(t, []string{"the Storno was rejected with 44024 ZE1"}, warnings(m.Get(v)))
	m.HandIn(m.yes(v))
	m.assertNoStorno(v, "the Vorgang is confirmed, and a Storno cancels only an unanswered request: "+
		"agree the reversal with the partner, then resolve the Vorgang")
}

func TestASealedRequestOfAProcessWithoutAStornoCannotBeCancelled(t *testing.T) {
	t.Parallel()
	f := madeUp()
	f.Rows[0].Process.Storno, f.Rows[0].Process.Instead = "", say.Plain("ring them")
	m := startMarket(t, f)
	v := m.Run(m.Begin(m.ask, askRequest(nil)))
	require.Len(t, m.SealFiles(), 1)

	m.assertNoStorno(v, "the market has no Storno for ask: ring them")
	assert.Equal(t, process.Pending, m.Get(v).Status)
}

func TestAPartnersStornoAfterOurAnswerIsRejected(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.Answer(m.received(), confirm())

	m.HandIn(m.storno("THEIRS1"))

	assert.Equal(t, "44024 ZE1", vorgang.Describe(m.assertEnd(m.Child(v, m.undo), process.Rejected, process.ByAnswer).Answer).String())
	m.assertEnd(v, process.Confirmed, process.ByAnswer)
	assert.Equal(t, []string{partner}, m.suppliers())
}

func TestAPartnersStornoWaitsForItsRequestAndIsSettledBeforeOurAnswer(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp(), testkernel.Manual("undo"))
	request := m.Receive(m.request("THEIRS1", nil))
	assert.Equal(t, store.InterchangeAccepted, m.HandIn(m.storno("THEIRS1")).Status)
	assert.Zero(t, m.count())

	m.Read(request)
	m.Settle()
	v := m.only(m.ask)
	assert.Equal(t, process.Pending, v.Status)
	m.Answer(m.Child(v, m.undo), vorgang.Reply{Decision: process.Confirm})
	m.Settle()

	m.assertEnd(v, process.Cancelled, process.ByStorno)
	assert.Empty(t, m.refusals())
	assert.Empty(t, m.Sent("44017", "44018"))
}
