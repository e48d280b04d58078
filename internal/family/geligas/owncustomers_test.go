package geligas_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func moveInOf(name string) ahb.Data {
	return ahb.Data{"transaktionsgrund": "E01", "kunde": ahb.Data{"name1": name, "name2": "Kim"}}
}

func TestAFormerCustomersKuendigungIsNotThatOfTheNext(t *testing.T) {
	t.Parallel()
	m := start(t)
	terminate := func(on string) *store.Vorgang {
		return m.Send(geligas.Kuendigung, vorgang.Request{
			Party: basic, Receiver: ours, Data: ahb.Data{"marktlokationsId": vacant, "vertragsende": on},
		})
	}
	m.register(ours, vacant, "2026-11-01", moveInOf("Alt"))
	terminate("2027-04-01")
	m.Confirm(ours, geligas.Kuendigung)
	m.Advance(time.Hour)
	m.register(ours, vacant, "2027-01-10", moveInOf("Neu"))

	second := terminate("2027-05-01")

	assert.Equal(t, process.AwaitingDecision, m.OtherSide(second).Status)
}

func TestAMoveInThatDisplacesAnotherOfOurCustomersSaysSo(t *testing.T) {
	t.Parallel()
	m := start(t)
	later := m.register(ours, vacant, "2027-03-01", moveInOf("Spät"))
	earlier := m.register(ours, vacant, "2027-01-01", moveInOf("Früh"))
	assert.Equal(t, store.AttentionAnnulled, m.Get(later).Attention)
	assert.Contains(t, m.EventTypes(later), geligas.EventAssignmentAnnulled)

	next := m.register(ours, vacant, "2027-02-01", moveInOf("Danach"))
	assert.Contains(t, m.EventTypes(earlier), geligas.EventAssignmentEnded)
	m.revoke(next)

	assert.Equal(t, store.AttentionNoContract, m.Get(next).Attention)
	assert.Contains(t, m.Warnings(next), "our earlier customer still ends on 2027-02-01")
}

func TestAReplayKeepsAHoldThatLiesAhead(t *testing.T) {
	t.Parallel()
	m := start(t)
	request := m.Example(geligas.Lieferantenwechsel, nil)
	request.NotBefore = new(m.Now().Add(14 * 24 * time.Hour))

	again := m.ReplayWith(m.Cancel(m.Send(geligas.Lieferantenwechsel, request)), &vorgang.Correction{})
	assert.Empty(t, m.Sent("44016"))

	m.ReplayWith(m.Cancel(again), &vorgang.Correction{NotBefore: new(m.Now())})
	assert.Len(t, m.Sent("44016"), 1)
}

func TestAnEndThatTheRequestCannotHaveMeantReachesAPerson(t *testing.T) {
	t.Parallel()
	for end, want := range map[string]store.Attention{"2027-02-01": "conflict", "2028-01-01": "", "2072-05-01": "conflict"} {
		m := start(t)
		v := m.Play(geligas.Lieferantenwechsel, ahb.Data{"vertragsbeginn": "2027-06-01"})

		m.ConfirmWith(basic, geligas.Kuendigung, "Z01", ahb.Data{"naechstmoeglichesEnde": end})

		assert.Equal(t, want, m.Get(v).Attention, end)
	}
}

func TestAnAnmeldungThatIsConfirmedForAnotherDayReachesAPerson(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual(geligas.Anmeldung.Name))
	v := m.register(ours, vacant, "2027-02-01", moveInOf("Muster"))

	m.ConfirmWith(grid, geligas.Anmeldung, "Z01", ahb.Data{"vertragsbeginn": "2027-04-01"})

	assert.Equal(t, store.AttentionConflict, m.Get(v).Attention)
}

func TestASecondSwitchNamesTheOneInForce(t *testing.T) {
	t.Parallel()
	m := start(t)
	first := m.Play(geligas.Lieferantenwechsel, nil)
	m.Confirm(basic, geligas.Kuendigung)

	second := m.Play(geligas.Lieferantenwechsel, nil)
	assert.Contains(t, m.Warnings(second), m.Child(first, geligas.Anmeldung).Vorgangsnummer+", which stays in force")
	assert.NotContains(t, m.Warnings(second), "Ersatzversorgung")

	m.revoke(second)
	assert.Equal(t, []string{"lieferantenwechsel not_undone"}, m.workList())
}

func TestASwitchWhoseStartWeAnnulLeavesNoContract(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Lieferantenwechsel, ahb.Data{"vertragsbeginn": "2027-02-01"})
	m.Confirm(basic, geligas.Kuendigung)

	m.Send(geligas.Abmeldung, vorgang.Request{
		Party: ours, Data: ahb.Data{"marktlokationsId": ofBasic, "transaktionsgrund": "ZH2", "vertragsbeginn": "2027-02-01"},
	})

	assert.Equal(t, store.AttentionNoContract, m.Get(v).Attention)
	assert.Contains(t, m.EventTypes(v), geligas.EventAssignmentAnnulled)
}
