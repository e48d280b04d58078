package invoices_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// garbled lets the next file with a PID reach its receiver broken. It returns a function that mends that, as the receiver's gateway would.
func (m market) garbled(pid string, send func()) (mend func()) {
	m.Hold(testkernel.Carrying(pid))
	send()
	m.Hold(nil)
	sound := m.TakeHeld()[0].Content
	m.HandIn([]byte(strings.Replace(string(sound), "UNT+", "UNT+9", 1)))
	return func() {
		_, err := m.Service.Reprocess(m.T.Context(), testkernel.Clerk(), m.HandIn(sound).ID, vorgang.Reason{Reason: "mended"})
		require.NoError(m.T, err)
		m.advise()
	}
}

func (m market) voidAdvices() (void []bool) {
	advices, err := m.invoices.Advices(m.T.Context(), store.AdviceFilter{Direction: process.Outgoing}, store.Page{Limit: 9})
	require.NoError(m.T, err)
	for _, a := range advices {
		void = append(void, a.Void)
	}
	return void
}

func TestAnAdviceThatThePartnerRefusesCanBeSentAgainAndIsBookedOnce(t *testing.T) {
	m := start(t)
	ours, theirs := m.bill("R1", "1480")
	mend := m.garbled("33001", func() { m.decide(theirs, process.Confirm) })
	assert.Equal(t, store.AttentionAnswerRefused, m.Get(theirs).Attention)

	m.decide(theirs, process.Confirm)

	assert.Equal(t, "confirmed 33001", m.both(ours))
	assert.Equal(t, 1, strings.Count(strings.Join(m.EventTypes(theirs), " "), "vorgang.confirmed"))
	assert.Equal(t, []bool{false, true}, m.voidAdvices())
	assert.Equal(t, []string{"R1 39.58"}, m.received(store.InvoiceFilter{Advice: m.Sent("33001")[1].Vorgangsnummer}))

	mend()
	assert.Equal(t, store.AttentionConflict, m.Get(theirs).Attention, "the partner now has both advices")
	assert.Equal(t, store.AttentionConflict, m.Get(ours).Attention)
}

func TestAnAdviceThatThePartnerAcceptsAfterAllStands(t *testing.T) {
	m := start(t)
	ours, theirs := m.bill("R1", "1480")

	m.garbled("33001", func() { m.decide(theirs, process.Confirm) })()

	assert.Equal(t, "confirmed 33001", m.both(ours))
	assert.Empty(t, m.Get(theirs).Attention)
	assert.Equal(t, []bool{false}, m.voidAdvices())
	_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), theirs.ID, vorgang.Reply{Decision: process.Confirm})
	testkernel.RequireConflict(t, err, "confirmed")
}

func TestAStornoTakesBackNoApprovalOfWhichTheIssuerHasNotHeard(t *testing.T) {
	m := start(t)
	ours, theirs := m.bill("R1", "1480")
	m.garbled("33001", func() { m.decide(theirs, process.Confirm) })

	m.Cancel(ours)
	storno := m.Child(ours, invoices.Stornorechnung)
	m.decide(m.OtherSide(storno), process.Confirm)

	assert.Contains(t, m.content("33001", 1), "UNS+S'MOA+12:0.00'")
	assert.Equal(t, []string{"cancelled 33001", "confirmed 33001"}, []string{m.both(ours), m.both(storno)})
}

func TestAnInvoiceThatThePartnerAcceptsAfterAllGetsItsAdvice(t *testing.T) {
	m := start(t)
	var ours *store.Vorgang
	mend := m.garbled("31002", func() { ours = m.Send(invoices.Netznutzungsrechnung, october("R1", "1480")) })
	require.Equal(t, process.Refused, m.Get(ours).Status)

	mend()
	m.decide(m.OtherSide(ours), process.Confirm)

	assert.Equal(t, "confirmed 33001", m.both(ours))
	assert.Equal(t, []string{"data.dokumentennummer"}, m.Faults(invoices.Netznutzungsrechnung, october("R1", "1")))
}

func TestOnlyAStornoTakesBackAnApprovalThatHasLeft(t *testing.T) {
	m := start(t)
	ours, theirs := m.bill("R1", "1480")
	m.decide(theirs, process.Confirm)
	for _, v := range []*store.Vorgang{ours, theirs} {
		_, err := m.Service.Resolve(t.Context(), testkernel.Clerk(), v.ID, vorgang.Resolution{Status: process.Cancelled, Reason: "agreed"})
		testkernel.RequireConflict(t, err, "only a Stornorechnung")
	}
}

func TestAnInvoiceThatHadNoProcessWhenItCameWaitsForAPerson(t *testing.T) {
	m := start(t, upTo("100"))
	m.Exec("ALTER TABLE invoices ADD CONSTRAINT not_yet CHECK (direction = 'outgoing')")
	m.measure("1480")
	ours := m.Send(invoices.Netznutzungsrechnung, october("R1", "1480"))
	m.Exec("ALTER TABLE invoices DROP CONSTRAINT not_yet")
	m.Exec("UPDATE messages SET kind = 'other', state = 'no_process' WHERE direction = 'incoming' AND pid = '31002'")
	files, err := m.Service.Store.Interchanges(t.Context(), store.InterchangeFilter{Sieve: store.Sieve{Attention: store.AnyAttention}},
		store.Page{Limit: 1})
	require.NoError(t, err)

	_, err = m.Service.Reprocess(t.Context(), testkernel.Clerk(), files[0].ID, vorgang.Reason{Reason: "upgraded"})
	require.NoError(t, err)
	m.advise()

	assert.Equal(t, []string{noSheet}, m.checks(m.OtherSide(ours)))
	assert.Equal(t, "awaiting_decision", m.Outcome(m.OtherSide(ours)))
}

func TestAnApprovalThatNewValuesContradictIsHeldUntilShortlyBeforeItsDeadline(t *testing.T) {
	for decision, want := range map[process.Decision]string{
		process.Reject: "rejected 33002 Z10", process.Confirm: "confirmed 33001", "": "confirmed 33001",
	} {
		t.Run(string(decision), func(t *testing.T) {
			m := start(t, upTo("100"))
			m.measure("1480")
			ours, theirs := m.bill("R1", "1480")
			m.measure("1400")
			m.advise()
			require.Empty(t, m.Sent("33001"))
			require.Equal(t, store.AttentionApprovalHeld, m.Get(theirs).Attention)

			attention := store.Attention("")
			if decision == "" {
				m.SkipTo("2026-11-24 23:00")
				attention = store.AttentionConflict
			} else {
				m.decide(theirs, decision)
			}

			assert.Equal(t, want, m.both(ours))
			assert.Equal(t, attention, m.Get(theirs).Attention)
			assert.Equal(t, decision == process.Reject, m.received(store.InvoiceFilter{Approved: new(true)}) == nil)
		})
	}
}

func TestAnInvoiceMeetsTheStornoThatWasApprovedBeforeItCame(t *testing.T) {
	m := start(t)
	m.Hold(testkernel.Carrying("31002"))
	ours := m.Send(invoices.Netznutzungsrechnung, october("R1", "1480"))
	m.Cancel(ours)
	m.decide(m.Latest(sample.Supplier, invoices.Stornorechnung), process.Confirm)
	m.HandIn(m.TakeHeld()[0].Content)
	theirs := m.OtherSide(ours)

	_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), theirs.ID, vorgang.Reply{Decision: process.Reject, Codes: []string{"5"}})
	testkernel.RequireConflict(t, err, "even out")
	m.decide(theirs, process.Confirm)

	assert.Equal(t, "cancelled 33001", m.both(ours))
}
