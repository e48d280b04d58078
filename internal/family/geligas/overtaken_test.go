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

var movingIn = ahb.Data{"transaktionsgrund": "E01"}

// delay holds back the files of a PID that something sends, and returns what lets them arrive.
func (m market) delay(pid string, send func()) (arrive func()) {
	m.Hold(testkernel.Carrying(pid))
	send()
	held := m.TakeHeld()
	m.Hold(nil)
	m.Advance(2 * time.Hour)
	return func() {
		for _, f := range held {
			m.HandIn(f.Content)
		}
	}
}

func TestLateErsatzversorgungDisplacesNoLaterAnmeldung(t *testing.T) {
	t.Parallel()
	m := start(t)
	arrive := m.delay("44013", func() { m.leave(ours, ofOurs, "E01", "2027-02-01") })
	m.SkipTo("2026-11-14 10:00")
	m.register(basic, ofOurs, "2027-03-01", movingIn, ahb.Data{"vertragsende": "2027-04-01"})

	arrive()

	m.assertSupplies(ofOurs, ours+" ..2027-02-01", basic+" 2027-02-01..2027-04-01")
}

func TestLateErsatzversorgungKeepsTheEndThatOvertookIt(t *testing.T) {
	t.Parallel()
	m := start(t)
	arrive := m.delay("44013", func() { m.leave(ours, ofOurs, "E01", "2027-02-01") })
	m.SkipTo("2026-11-14 10:00")
	m.Play(geligas.ZuordnungBeendet, ahb.Data{"marktlokationsId": ofOurs, "vertragsende": "2027-03-01"})
	assert.Equal(t, store.AttentionConflict, m.Latest(basic, geligas.ZuordnungBeendet).Attention, "it fits nothing yet")

	arrive()

	m.assertSupplies(ofOurs, ours+" ..2027-02-01", basic+" 2027-02-01..2027-03-01")
}

func TestLateAnnulmentLeavesTheSupplyThatWasConfirmedAfterIt(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.register(ours, vacant, "2027-02-01")
	arrive := m.delay("44038", func() {
		m.Send(geligas.ZuordnungAufgehoben, vorgang.Request{Data: ahb.Data{
			"marktlokationsId": vacant, "vertragsbeginn": "2027-02-01", "transaktionsgrund": "ZH1",
		}})
	})
	m.register(ours, vacant, "2027-02-01")

	arrive()

	m.assertSupplies(vacant, ours+" 2027-02-01..")
}

func TestConfirmedAbmeldungLeavesTheErsatzversorgungThatFollowsFromIt(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.leave(ours, ofOurs, "E01", "2027-02-01")
	m.register(basic, ofOurs, "2027-02-01", movingIn)
	arrive := m.delay("44005", func() {
		m.PlayAs(basic, geligas.Abmeldung,
			ahb.Data{"marktlokationsId": ofOurs, "transaktionsgrund": "ZH2", "vertragsbeginn": "2027-02-01", "vertragsende": nil})
	})
	m.SkipTo("2026-11-14 10:00")
	assert.Equal(t, process.BySilence, m.Latest(basic, geligas.Ersatzversorgung).EndedBy)

	arrive()

	m.assertSupplies(ofOurs, ours+" ..2027-02-01", basic+" 2027-02-01..")
}

func TestAnnulmentOfAnErsatzversorgungThatOvertookTheAnnulmentOfAnEarlierOne(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.leave(ours, ofOurs, "E01", "2027-01-01")
	arrive := m.delay("44038", func() {
		m.register(third, ofOurs, "2027-01-01", movingIn, ahb.Data{"vertragsende": "2027-02-01"})
		m.Play(geligas.Ersatzversorgung, ahb.Data{"marktlokationsId": ofOurs, "vertragsbeginn": "2027-02-01"})
	})
	arrive()

	m.register(ours, ofOurs, "2027-02-01", movingIn)

	m.assertSupplies(ofOurs, ours+" ..2027-01-01", third+" 2027-01-01..2027-02-01", ours+" 2027-02-01..")
}

func TestTwoAnmeldungenWhoseConfirmationsMayHaveCrossedReachAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Hold(testkernel.Carrying("44002"))
	later := m.register(ours, vacant, "2027-03-01", movingIn)
	m.register(ours, vacant, "2027-02-01", movingIn, named("Fremd", "Frieda"))
	held := m.TakeHeld()

	m.HandIn(held[1].Content)
	m.HandIn(held[0].Content)

	assert.Equal(t, store.AttentionConflict, m.Get(later).Attention)
	m.Release()
	assert.Empty(t, m.register(ours, vacant, "2027-04-01", movingIn, named("Neu", "Nora")).Attention, "it was sent after their answers")
}

func TestAnnulmentThatCameTooLateGetsNoProposal(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.register(ours, vacant, "2026-11-01", movingIn)

	v := m.Play(geligas.Abmeldung,
		ahb.Data{"marktlokationsId": vacant, "transaktionsgrund": "ZH2", "vertragsbeginn": "2026-11-01", "vertragsende": nil})

	assert.Equal(t, "rejected 44006 E17", m.Outcome(v))
	assert.Nil(t, m.Service.Proposal(v), "an end does not go with its reason")
}
