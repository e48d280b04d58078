package metervalues_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (m market) askForReadings(supplier, from, to string) *store.Vorgang {
	m.T.Helper()
	return m.send(metervalues.WerteAnfrage, supplier, nb,
		ahb.Data{"messlokationsId": melo, "leistung": "Z12", "startdatum": from, "enddatum": to})
}

// decide answers the other side of our request, and returns ours.
func (m market) decide(ours *store.Vorgang, reply vorgang.Reply) *store.Vorgang {
	m.T.Helper()
	m.Answer(m.OtherSide(ours), reply)
	m.Settle()
	return m.Get(ours)
}

func TestStoredValuesAnswerARequestForTheSendersOwnTime(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	m.keep(nb, "zaehlerstand-gas", readings(melo, "M1", "2026-02-01", "1", "2026-03-01", "2", "2026-04-01", "3"))

	answered := m.askForReadings(oldLF, "2026-01-01", "2026-05-01")

	require.Equal(t, "confirmed 13002", outcome(answered))
	carrier := m.Vorgaenge(store.VorgangFilter{Parties: []string{oldLF}, Process: "zaehlerstand-gas"})[0]
	assert.Equal(t, carrier.ID.String(), answered.Answer.Data["vorgangId"])
	assert.Equal(t, "rejected 19102 Z15", outcome(m.askForReadings(oldLF, "2026-04-01", "2026-05-01")))
	assert.Equal(t, []string{"1", "2"}, m.inForce(oldLF, melo))
}

func TestPersonHandsInWhatIsNotStored(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	june, july := m.askForReadings(newLF, "2026-06-01", "2026-06-02"), m.askForReadings(newLF, "2026-07-01", "2026-07-02")
	require.Equal(t, process.AwaitingDecision, m.OtherSide(june).Status)
	for field, data := range map[string]ahb.Data{"data.werte": nil, "data.farbe": {"farbe": "rot"}} {
		_, err := m.Service.Answer(t.Context(), clerk, m.OtherSide(june).ID, vorgang.Reply{Decision: process.Confirm, Data: data})
		assert.Contains(t, testkernel.Faults(t, err), field)
	}

	june = m.decide(june, vorgang.Reply{Decision: process.Confirm, Data: readings(melo, "M1", "2026-06-01", "4.5")})
	m.send(metervalues.ZaehlerstandGas.Process, nb, "",
		fields.Overlay(readings(melo, "M1", "2026-07-01", "6"), ahb.Data{"anfragereferenz": july.Vorgangsnummer}))

	for _, v := range []*store.Vorgang{june, m.OtherSide(june), m.Get(july), m.OtherSide(july)} {
		assert.Equal(t, "confirmed 13002", outcome(v))
	}
	assert.Equal(t, []string{"4.5", "6"}, m.inForce(newLF, melo))
}

func TestFailedReadingIsReportedByIftstaAndARefusalByOrdrsp(t *testing.T) {
	t.Parallel()
	m := start(t)
	for code, want := range map[string]string{"Z74": "rejected 21028 Z74", "Z19": "rejected 19007 Z19"} {
		v := m.decide(m.Play(metervalues.WerteAnforderung, nil), vorgang.Reply{Decision: process.Reject, Codes: []string{code}})
		assert.Equal(t, want, outcome(v))
		assert.Equal(t, want, outcome(m.OtherSide(v)))
	}
}

func TestComplaintNamesItsValuesAndWaitsForAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	sent := m.Play(metervalues.LastgangMarktlokation.Process, nil)

	complaint := m.Play(metervalues.WerteReklamation, nil)

	assert.Equal(t, sent.Vorgangsnummer, complaint.Data["reklamierteDokumentennummer"])
	require.Equal(t, process.AwaitingDecision, m.OtherSide(complaint).Status)
	assert.Equal(t, "rejected 19114 Z54", outcome(m.decide(complaint, vorgang.Reply{Decision: process.Reject, Codes: []string{"Z54"}})))
	assert.Len(t, m.inForce(sample.PowerSupplier, sample.MeteredPower), 96)
}
