package stammdaten_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestSuppliersChangeStaysWithItsOwnSupplyUntilItIsReversed(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.send(present, "44109", ahb.Data{"kunde": ahb.Data{"name1": "Musterfrau", "name2": "Max"}})

	assert.Equal(t, "confirmed 44111 E15", m.Outcome(v))
	assert.Empty(t, m.Legs(m.OtherSide(v)), "nobody else is entitled")
	assert.Equal(t, "Mustermann", m.known(grid, "2027-05-01", "kunde", "name1"), "the next supplier's customer")
	_, err := m.Service.Storno(t.Context(), testkernel.Clerk(), v.ID)
	assert.ErrorContains(t, err, "send a new Stammdatenänderung")
	for _, side := range []*store.Vorgang{v, m.OtherSide(v)} {
		assert.Equal(t, "Mustermann", m.known(side.Party, "2026-11-09", "kunde", "name1"), side.Party)
		assert.Equal(t, "Musterfrau", m.known(side.Party, today, "kunde", "name1"), side.Party)
		m.ResolveAs(side, process.Cancelled)
		assert.Equal(t, "Mustermann", m.known(side.Party, today, "kunde", "name1"), side.Party)
	}
}

func TestChangeOfBilanzkreisIsChecked(t *testing.T) {
	t.Parallel()
	m := start(t)
	const permitted = "THE0BFH000000777"
	require.NoError(t, m.Service.Store.SetBilanzkreise(t.Context(), grid, present, []register.Bilanzkreis{{ID: permitted}}))
	outcome := func(id, bilanzkreis string, from any) string {
		return m.Outcome(m.Send(stammdaten.MeldungOf("44120").Process, vorgang.Request{Party: present, Receiver: grid, Data: fields.Patch(
			ahb.Data{"marktlokationsId": id, "bilanzkreise": ahb.Data{"id": bilanzkreis}}, ahb.Data{"aenderungsdatum": from})}))
	}

	assert.Equal(t, "refused Z10", outcome(sample.UnknownLocation, permitted, "2027-01-01"))
	assert.Equal(t, "refused Z17", outcome(malo, permitted, "2027-05-01"))
	assert.Equal(t, "rejected 44121 E17", outcome(malo, permitted, "2026-12-01"))
	assert.Equal(t, "rejected 44121 E13", outcome(malo, "THE0BFH000000888", "2027-01-01"))
	assert.Equal(t, "confirmed 44121 E15", outcome(malo, permitted, nil))

	for _, party := range []string{grid, present} {
		assert.Equal(t, "THE0BFH000000039", m.known(party, "2026-12-31", "bilanzkreise", "id"), party)
		assert.Equal(t, permitted, m.known(party, "2027-01-01", "bilanzkreise", "id"), party)
	}
}

func TestChangeToAReceiverThatHasLeftIsRefused(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.Send(stammdaten.MeldungOf("44112").Process, vorgang.Request{Receiver: present, Data: ahb.Data{
		"marktlokationsId": malo, "druckebene": "Y02", "aenderungsdatum": "2027-06-01",
	}})

	assert.Equal(t, "refused Z18", m.Outcome(v))
	assert.Equal(t, "Y03", m.known(present, "2027-06-01", "druckebene"))
}

func TestSilenceOnAChangeIsConsent(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual("aenderung-lf"))
	v := m.send(present, "44109", ahb.Data{"kunde": ahb.Data{"name1": "Musterfrau", "name2": "Max"}})

	m.SkipTo("2026-11-25 23:59")
	assert.Equal(t, "Mustermann", m.known(present, today, "kunde", "name1"))
	m.SkipTo("2026-11-26 00:01")

	assert.Equal(t, "confirmed", m.Outcome(v))
	for _, party := range []string{grid, present} {
		assert.Equal(t, "Musterfrau", m.known(party, today, "kunde", "name1"), party)
	}
}

func TestLaterChangePrevailsThoughItIsAnsweredFirst(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Hold(testkernel.Carrying("44111"))
	for _, name := range []string{"Falsch", "Richtig"} {
		m.send(present, "44109", ahb.Data{"kunde": ahb.Data{"name1": name, "name2": "Max"}})
	}

	answers := m.TakeHeld()
	require.Len(t, answers, 2)
	m.HandIn(answers[1].Content)
	m.HandIn(answers[0].Content)

	for _, party := range []string{grid, present} {
		assert.Equal(t, "Richtig", m.known(party, today, "kunde", "name1"), party)
	}
}

func TestAdvanceNoticeOfAGasQualityChangesNothing(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.send(grid, "44112", ahb.Data{
		"kategorie": "Z26", "messlokationsIds": melo, "marktgebiete": "37Z005053MH0000R",
		"messlokationen": ahb.Data{"messlokationsId": melo, "gasqualitaet": "Y05"},
	})

	assert.Equal(t, "confirmed 44115 E15", m.Outcome(v))
	for _, party := range []string{grid, present} {
		assert.Equal(t, "Y04", m.known(party, today, "messlokationen", "gasqualitaet"), party)
	}
}

func TestStartOfTheBillingYearReachesTheEditionsThatHaveIt(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Pinned(present, process.LF, "G1.1"))

	v := m.Send(stammdaten.Stammdatenaenderung,
		vorgang.Request{Data: ahb.Data{"marktlokationsId": malo, "abrechnungsjahrBeginn": "2027-01-01"}})

	assert.Equal(t, "completed", m.Outcome(v))
	assert.Len(t, m.Legs(v), 1, "G1.2, which the future supplier gets, has no place for it")
	for _, party := range []string{grid, present} {
		assert.Equal(t, "2027-01-01T05:00:00Z", m.known(party, today, "abrechnungsjahrBeginn"), party)
	}
}

func TestAChangeFromAnEarlierDateVoidsOneThatWasAgreedForLater(t *testing.T) {
	t.Parallel()
	m := start(t)
	for _, change := range [][2]string{{"Spät", "2027-04-01"}, {"Früh", "2027-02-01"}} {
		m.send(present, "44109", ahb.Data{"aenderungsdatum": change[1], "kunde": ahb.Data{"name1": change[0], "name2": "Max"}})
	}
	for _, party := range []string{grid, present} {
		assert.Equal(t, "Früh", m.known(party, "2027-04-15", "kunde", "name1"), party)
	}
}
