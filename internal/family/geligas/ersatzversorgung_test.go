package geligas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestErsatzversorgungThatIsRejectedOrMetWithSilence(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual("ersatzversorgung"))
	id := sample.GasID(sample.NewLocation)

	v := m.Play(geligas.Ersatzversorgung, nil)
	m.Answer(m.OtherSide(v), vorgang.Reply{Decision: process.Reject, Codes: []string{"E14"}, Remark: "Nicht unser Gebiet."})
	m.Settle()
	assert.Equal(t, "rejected 44015 E14", m.Outcome(v))
	m.assertSupplies(id)

	v = m.Play(geligas.Ersatzversorgung, nil)
	assert.Equal(t, "2026-11-13 00:00 running", m.Due(v, "ersatzversorgung.answer"))
	m.SkipTo("2026-11-13 00:01")
	assert.Equal(t, "confirmed", m.Outcome(v))
	m.assertSupplies(id, basic+" 2027-02-01..")
}

func TestErsatzversorgungWaitsForAnAnmeldungThatIsUnderWay(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.register(ours, ofThird, "2027-02-01")
	m.leave(third, ofThird, "ZT5", "2027-02-01")
	offer := m.Latest(grid, geligas.Ersatzversorgung)
	require.Equal(t, "pending", m.Outcome(offer))

	m.Confirm(third, geligas.Abmeldeanfrage)

	assert.Equal(t, "cancelled", m.Outcome(offer))
	assert.Empty(t, m.Sent("44013"))
	m.assertSupplies(ofThird, third+" ..2027-02-01", ours+" 2027-02-01..")
}

func TestTimeAfterAFixedTermIsOfferedSevenWerktageBefore(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.register(ours, vacant, "2027-02-01", ahb.Data{"vertragsende": "2027-03-01"})

	m.SkipTo("2027-02-18 23:59")
	require.Equal(t, "pending", m.Outcome(m.Latest(grid, geligas.Ersatzversorgung)))
	m.assertSupplies(vacant, ours+" 2027-02-01..2027-03-01")

	m.SkipTo("2027-02-19 00:01")
	m.assertSupplies(vacant, ours+" 2027-02-01..2027-03-01", basic+" 2027-03-01..")
}

func TestLateAnnulmentSparesTheErsatzversorgungThatHasOvertakenIt(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.register(basic, vacant, "2027-02-01")
	m.Hold(testkernel.Carrying("44038"))
	m.Send(geligas.ZuordnungAufgehoben, vorgang.Request{Receiver: basic, Data: ahb.Data{
		"marktlokationsId": vacant, "vertragsbeginn": "2027-02-01", "transaktionsgrund": "ZH1",
	}})
	m.Play(geligas.Ersatzversorgung, ahb.Data{"marktlokationsId": vacant})

	m.Release()

	notice := m.Latest(basic, geligas.ZuordnungAufgehoben)
	assert.Equal(t, "completed", m.Outcome(notice))
	assert.NotEmpty(t, notice.Warnings)
	m.assertSupplies(vacant, basic+" 2027-02-01..")
}

func TestLieferantenausfallHandsOverEachLocation(t *testing.T) {
	t.Parallel()
	m := start(t)
	incomplete := sample.GasID(sample.OtherFailingLocation)
	m.EditRegister(grid, incomplete, func(l *register.Location) { delete(l.Versions[0].Data, "druckebene") })
	m.register(third, vacant, "2027-03-01")
	assert.Equal(t, []string{"data.transaktionsgrund", "data.vertragsbeginn"}, m.Faults(geligas.Lieferantenausfall,
		m.Example(geligas.Lieferantenausfall, ahb.Data{"transaktionsgrund": "E03", "vertragsbeginn": nil})))

	request := m.Example(geligas.Lieferantenausfall, nil)
	preview, err := m.Service.Preview(t.Context(), testkernel.Clerk(), geligas.Lieferantenausfall, request)
	require.NoError(t, err)
	problems := map[string][]string{}
	for _, l := range preview.Locations {
		problems[l.ID] = nil
		for _, p := range l.Problems {
			problems[l.ID] = append(problems[l.ID], p.Field)
		}
	}
	assert.Equal(t, map[string][]string{vacant: nil, ofThird: nil, incomplete: {"data.druckebene"}}, problems)
	m.assertSupplies(ofThird, third+" ..")

	v := m.Send(geligas.Lieferantenausfall, request)

	assert.Equal(t, "completed", m.Outcome(v))
	assert.Equal(t, []string{third, third}, m.Receivers("44037"))
	assert.Equal(t, []string{third}, m.Receivers("44038"))
	m.assertSupplies(ofThird, third+" ..2026-12-01", basic+" 2026-12-01..")
	m.assertSupplies(vacant, basic+" 2027-03-01..")
	m.assertSupplies(incomplete, third+" ..2026-12-01")
	assert.Equal(t, "ZC6", m.Latest(basic, geligas.Ersatzversorgung).Data["transaktionsgrund"])

	unsent := m.Vorgaenge(store.VorgangFilter{ExternalID: v.ID.String(), Status: process.Refused})
	require.Len(t, unsent, 1)
	assert.Contains(t, m.Warnings(unsent[0]), "data.druckebene")
	m.ReplayWith(unsent[0], &vorgang.Correction{Data: ahb.Data{"druckebene": "Y03"}})
	m.assertSupplies(incomplete, third+" ..2026-12-01", basic+" 2026-12-01..")
}
