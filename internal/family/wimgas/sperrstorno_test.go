package wimgas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The example of a Sperrauftrag is for 19 November 2026.

// calm asserts that nothing waits for a person, and that nothing has drawn a warning.
func (m market) calm() {
	m.T.Helper()
	for _, v := range m.Vorgaenge(store.VorgangFilter{}) {
		assert.Empty(m.T, string(v.Attention)+m.Warnings(v), "%s %s", v.Direction, v.Process)
		assert.False(m.T, v.Status.Open() || v.Overdue, "%s %s is %s", v.Direction, v.Process, v.Status)
	}
}

// refusal is why an answer is not accepted, with a line per field.
func (m market) refusal(v *store.Vorgang, r vorgang.Reply) (why string) {
	m.T.Helper()
	_, err := m.Service.Answer(m.T.Context(), testkernel.Clerk(), v.ID, r)
	invalid, ok := vorgang.AsInvalid(err)
	require.True(m.T, ok, "the answer is not invalid: %v", err)
	for _, e := range invalid.Errors {
		why += e.Field + ": " + e.Message + "\n"
	}
	return why
}

func TestStornoOfAConfirmedSperrauftragUndoesAllOfIt(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Deadline("ordchg.storno", "end_of_wt:3"))
	order := m.orderDisconnection()
	m.Confirm(basic, wimgas.Sperranfrage)

	m.Cancel(order)

	assert.Equal(t, "cancelled 19128 A03", m.Outcome(order))
	assert.Equal(t, "cancelled 19128 A03", m.Outcome(m.OtherSide(order)))
	storno := m.Child(order, wimgas.Sperrstorno)
	assert.Equal(t, "mahnung-7", storno.ExternalID)
	assert.Equal(t, "2026-11-14 00:00 met", m.Due(storno, "sperrstorno.answer"), "configured under its earlier name")
	assert.Contains(t, string(m.Content(m.Sent("19128")[0])), "RFF+ACW:"+storno.Vorgangsnummer+"'")
	asked := m.Latest(basic, wimgas.Sperranfrage)
	assert.Regexp(t, `BGM\+Z51.*RFF\+ON:`+asked.Vorgangsnummer+`'RFF\+Z13:39001`, string(m.Content(m.Sent("39001")[0])))
	assert.Equal(t, process.Cancelled, asked.Status)
	assert.Equal(t, process.Cancelled, m.OtherSide(asked).Status)
	m.SkipTo("2026-12-10 12:00")
	assert.Contains(t, m.Due(order, "sperrauftrag.result"), "dropped")
	m.calm()
	assert.Equal(t, "confirmed 19116 A08", m.Outcome(m.orderDisconnection()), "the way is free for a new order")
}

func TestStornoOfAnEntsperrauftrag(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.orderDisconnection()
	m.Confirm(basic, wimgas.Sperranfrage)
	m.Play(wimgas.Sperrergebnis, nil)
	back := m.Play(wimgas.Entsperrauftrag, nil)

	m.Play(wimgas.Sperrstorno, nil)

	assert.Equal(t, "cancelled 19128 A01", m.Outcome(back))
	told := m.Latest(basic, wimgas.Entsperrinfo)
	assert.Equal(t, process.Cancelled, told.Status)
	assert.Regexp(t, `BGM\+Z52.*RFF\+ON:`+told.Vorgangsnummer+`'RFF\+TN:1'`, string(m.Content(m.Sent("39001")[0])))
	assert.Equal(t, []string{"ZB9", "ZB9"}, m.states())
	m.calm()

	back = m.Play(wimgas.Entsperrauftrag, nil)
	m.SkipTo("2026-11-11 08:00")
	storno := m.Child(m.Cancel(back), wimgas.Sperrstorno)
	assert.Equal(t, "awaiting_decision", m.Outcome(m.OtherSide(storno)), "the crew may have left")
	m.Play(wimgas.Entsperrergebnis, nil)
	assert.Equal(t, "rejected 19129 A02", m.Outcome(storno), "the result decides")
	assert.Equal(t, "confirmed 19116 A03", m.Outcome(back))
	assert.Equal(t, []string{"ZD3", "ZD3"}, m.states())
}

func TestStornoOnTheDayIsForAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	order := m.orderDisconnection()
	m.SkipTo("2026-11-19 00:01")
	storno := m.OtherSide(m.Child(m.Cancel(order), wimgas.Sperrstorno))
	require.Equal(t, process.AwaitingDecision, storno.Status)
	assert.Contains(t, m.refusal(storno, vorgang.Reply{Decision: process.Confirm, Codes: []string{"A01"}}), "must be A04 or A03")

	m.Confirm(grid, wimgas.Sperrstorno)

	assert.Equal(t, "cancelled 19128 A04", m.Outcome(order))
	assert.Equal(t, process.Cancelled, m.Latest(basic, wimgas.Sperranfrage).Status, "also before the meter operator has answered")

	request := m.Example(wimgas.Sperrergebnis, nil)
	request.Receiver = supplier
	result := m.Send(wimgas.Sperrergebnis, request)
	assert.Equal(t, store.AttentionConflict, m.OtherSide(result).Attention)
	assert.Contains(t, m.Warnings(m.OtherSide(result)), "although the order is cancelled")
	assert.Equal(t, []string{"ZB9", "ZB9"}, m.states())
}

func TestStornoCrossesTheAnswer(t *testing.T) {
	t.Parallel()
	m := start(t)
	assert.Equal(t, "cancelled 19128 A03", m.Outcome(m.Cancel(m.Play(wimgas.Sperrauftrag, nil))), "before any answer")
	assert.Empty(t, m.Sent("19116", "17116", "39001"))

	m.Hold(testkernel.Carrying("19116", "19118"))
	order := m.orderDisconnection()
	m.Confirm(basic, wimgas.Sperranfrage)
	m.Cancel(order)
	m.Release()
	assert.Equal(t, "cancelled 19128 A03", m.Outcome(order), "both answers come after their Storno")
	assert.Equal(t, process.Cancelled, m.Latest(grid, wimgas.Sperranfrage).Status)
	m.calm()

	m.Hold(testkernel.Carrying("19117"))
	order = m.Play(wimgas.Sperrauftrag, ahb.Data{"fruehesterBeginn": "2026-11-11"})
	m.Cancel(order)
	m.Release()
	assert.Equal(t, "rejected 19129 A06", m.Outcome(m.Child(order, wimgas.Sperrstorno)))
	assert.Equal(t, "rejected 19117 A07", m.Outcome(order))
}

func TestStornoCrossesTheResult(t *testing.T) {
	t.Parallel()
	m := start(t)
	order := m.orderDisconnection()
	m.Hold(testkernel.Carrying("21039"))
	m.Play(wimgas.Sperrergebnis, nil)

	m.Cancel(order)
	m.Release()

	storno := m.Child(order, wimgas.Sperrstorno)
	assert.Equal(t, "rejected 19129 A05", m.Outcome(storno))
	assert.Equal(t, store.AttentionRejected, storno.Attention)
	assert.Equal(t, "confirmed 19116 A08", m.Outcome(order))
	assert.Equal(t, []string{"ZB9", "ZB9"}, m.states())
	assert.Empty(t, m.Sent("39001"))
}

func TestAConfirmedStornoAfterTheResultReachesAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	order := m.orderDisconnection()
	m.Hold(testkernel.Carrying("19128"))
	m.Cancel(order)
	request := m.Example(wimgas.Sperrergebnis, nil)
	request.Receiver = supplier
	m.Send(wimgas.Sperrergebnis, request)

	m.Release()

	assert.Equal(t, "cancelled 19128 A03", m.Outcome(order))
	assert.Equal(t, store.AttentionConflict, m.Get(order).Attention)
}

func TestAStornoMustNameAnOrderOfItsKind(t *testing.T) {
	t.Parallel()
	m := start(t)
	order, other := m.orderDisconnection(), m.Play(wimgas.MSBAnmeldung, nil)
	outcome := func(from, number, category string) string {
		m.HandIn(m.Compose(from, grid, "39000", ahb.Data{"kategorie": category, "stornoVorgangsnummer": number}))
		return m.Outcome(m.Latest(grid, wimgas.Sperrstorno))
	}

	assert.Equal(t, "refused Z33", outcome(sample.OldSupplier, order.Vorgangsnummer, "Z51"), "another supplier's order")
	assert.Equal(t, "refused Z37", outcome(second, other.Vorgangsnummer, "Z51"))
	assert.Equal(t, "awaiting_decision", outcome(supplier, order.Vorgangsnummer, "Z52"))
	assert.Equal(t, process.Confirmed, m.OtherSide(order).Status)
	assert.Equal(t, []string{"data.kategorie"}, m.Faults(wimgas.Sperrstorno, m.Example(wimgas.Sperrstorno, ahb.Data{"kategorie": "Z52"})))
}

func TestWhatHasNotLeftForTheMeterOperatorIsTakenBack(t *testing.T) {
	t.Parallel()
	m := start(t)
	order := m.orderDisconnection()
	request := m.Example(wimgas.Sperranfrage, nil)
	request.NotBefore = new(m.Day("2026-11-16"))
	held := m.Send(wimgas.Sperranfrage, request)

	m.Cancel(order)

	assert.Equal(t, "cancelled", m.Outcome(held))
	assert.Len(t, m.Sent("39001"), 1, "only for the question that had left")
}

func TestARefusedForwardingCanBeSentAgain(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Hold(testkernel.Carrying("17116"))
	m.Cancel(m.orderDisconnection())
	forwarded := m.Latest(grid, wimgas.SperrstornoAnMSB)
	require.Equal(t, "refused Z33", m.Outcome(forwarded), "it has overtaken the question")
	assert.Equal(t, store.AttentionRefused, forwarded.Attention)
	m.Release()

	m.ReplayWith(forwarded, &vorgang.Correction{})

	assert.Equal(t, process.Cancelled, m.Latest(basic, wimgas.Sperranfrage).Status)
}
