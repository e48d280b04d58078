package geligas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestZ12OnAKuendigungOffersTheEarliestEnd(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Kuendigung, ahb.Data{"vertragsende": nil, "naechstmoeglichesEnde": "2027-02-01"})
	assert.Nil(t, m.Offer(v))

	theirs := m.Reject(basic, geligas.Kuendigung, "Z12", ahb.Data{"aenderungsdatum": "2027-06-01", "kuendigungsfrist": "03MQ"})

	assert.Equal(t, "rejected 44018 Z12", m.Outcome(v))
	want := &vorgang.Correction{Data: ahb.Data{"vertragsende": "2027-06-01", "naechstmoeglichesEnde": nil}}
	assert.Equal(t, want, m.Offer(v))
	assert.Equal(t, want, m.Service.Proposal(m.Get(v)))
	assert.Nil(t, m.Offer(theirs), "only the sender can replay")

	again := m.ReplayWith(v, m.Offer(v))
	m.Confirm(basic, geligas.Kuendigung)
	require.Equal(t, "confirmed 44017 E15", m.Outcome(again))
	assert.Equal(t, "2027-06-01", m.DayIn(m.Get(again).Answer.Data, "vertragsende"))
}

func TestZ12OnALieferantenwechselOffersThatStart(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Lieferantenwechsel, ahb.Data{"fixtermin": true})

	m.Reject(basic, geligas.Kuendigung, "Z12", ahb.Data{"aenderungsdatum": "2027-06-01", "kuendigungsfrist": "03MQ"})

	assert.Equal(t, "rejected 44018 Z12", m.Outcome(v))
	assert.Equal(t, []string{"44016 to " + basic + ": rejected"}, m.Legs(v))
	want := &vorgang.Correction{Data: ahb.Data{"vertragsbeginn": "2027-06-01"}}
	assert.Equal(t, want, m.Offer(v))
	assert.Equal(t, want, m.Service.Proposal(m.Get(v)))

	m.ReplayWith(v, m.Offer(v))
	m.Confirm(basic, geligas.Kuendigung)
	m.assertSupplies(ofBasic, basic+" ..2027-06-01", ours+" 2027-06-01..")
}

func TestZC5OffersALaterAttempt(t *testing.T) {
	t.Parallel()
	for _, p := range []*process.Process{geligas.Anmeldung, geligas.Lieferantenwechsel} {
		t.Run(p.Name, func(t *testing.T) {
			t.Parallel()
			m := start(t)
			m.register(third, ofBasic, "2027-01-01")
			v := m.Play(p, ahb.Data{"marktlokationsId": ofBasic})
			if p == geligas.Lieferantenwechsel {
				m.Confirm(basic, geligas.Kuendigung)
			}

			require.Equal(t, "rejected 44003 ZC5", m.Outcome(v))
			assert.Equal(t, "2027-01-01", m.DayIn(m.Get(v).Answer.Data, "lieferbeginnInBearbeitung"))
			offer := m.Offer(v)
			require.NotNil(t, offer)
			assert.Empty(t, offer.Data)
			assert.Equal(t, "2026-11-17", calendar.Gas.FormatDay(*offer.NotBefore), "when the rival's Frist has ended")
			assert.Equal(t, offer, m.Service.Proposal(m.Get(v)))

			m.Reject(basic, geligas.Abmeldeanfrage, "Z12", nil)
			again := m.ReplayWith(v, offer)
			assert.Equal(t, "pending", m.Outcome(again))
			m.SkipTo("2026-11-17 06:01")
			assert.NotEqual(t, process.Pending, m.Get(again).Status, "it has left")
		})
	}
}

func TestE17OnAnAnmeldungProposesTheEarliestStartAsOfNow(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.register(ours, vacant, "2026-11-25")

	require.Equal(t, "rejected 44003 E17", m.Outcome(v))
	assert.Nil(t, m.Offer(v), "the rejection names no date")
	assert.Equal(t, &vorgang.Correction{Data: ahb.Data{"vertragsbeginn": "2026-11-26"}}, m.Service.Proposal(v))

	m.SkipTo("2026-11-11 10:00")
	assert.Equal(t, "confirmed 44002 E15", m.Outcome(m.ReplayWith(v, m.Service.Proposal(v))))
	m.assertSupplies(vacant, ours+" 2026-11-27..")
}

func TestE17OnAnAbmeldungProposesTheEarliestEnd(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.leave(ours, ofOurs, "ZT4", "2026-11-20")

	require.Equal(t, "rejected 44006 E17", m.Outcome(v))
	assert.Nil(t, m.Offer(v), "the rejection names no date")
	assert.Equal(t, &vorgang.Correction{Data: ahb.Data{"vertragsende": "2026-11-21"}}, m.Service.Proposal(v))

	assert.Equal(t, "confirmed 44005 E15", m.Outcome(m.ReplayWith(v, m.Service.Proposal(v))))
	m.assertSupplies(ofOurs, ours+" ..2026-11-21", basic+" 2026-11-21..")
}
