package geligas_test

import (
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/migrations"
)

func TestKuendigungIsRejectedByTheChecks(t *testing.T) {
	t.Parallel()
	m := start(t)
	outcome := func(patch ahb.Data) string { return m.Outcome(m.Play(geligas.Kuendigung, patch)) }

	assert.Equal(t, "rejected 44018 A03", outcome(ahb.Data{"marktlokationsId": sample.UnknownLocation}))
	assert.Equal(t, "rejected 44018 E14", outcome(ahb.Data{"vertragsende": "2026-11-01"}))
	m.EditRegister(basic, ofBasic, func(l *register.Location) { l.Release(register.Supplier, register.Period{}) })
	assert.Equal(t, "rejected 44018 Z29", outcome(ahb.Data{"marktlokationsId": ofBasic}))

	require.Equal(t, "awaiting_answer", outcome(nil), "whether the contract binds is for a person")
	confirmed := m.Confirm(basic, geligas.Kuendigung)
	assert.Equal(t, "17500", confirmed.Answer.Data["vorjahresverbrauch"])
	assert.Equal(t, "rejected 44018 Z34", outcome(nil))
	m.assertSupplies(sample.GasID(sample.TerminatedLocation), basic+" ..")
}

func TestKuendigungByIDLeavesOutTheCustomer(t *testing.T) {
	t.Parallel()
	m := start(t)
	customer := ahb.Data{
		"kunde":            ahb.Data{"name1": "Mustermann", "name2": "Max"},
		"lokationsadresse": ahb.Data{"strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "58000", "ort": "Musterstadt"},
	}
	sent := func(v *store.Vorgang) string { return string(m.Content(m.Messages(v)[0])) }

	byID := m.Play(geligas.Kuendigung, customer)
	assert.NotContains(t, sent(byID), "NAD+Z09")
	assert.NotContains(t, sent(byID), "NAD+DP")
	assert.Contains(t, m.Warnings(byID), "is not sent")

	customer["identifikationslogik"] = "Z13"
	assert.Contains(t, sent(m.Play(geligas.Kuendigung, customer)), "NAD+Z09+++Mustermann:Max")
}

func TestLieferantenwechselTakesTheEndThatIsConfirmed(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Lieferantenwechsel, nil)
	assert.Equal(t, []string{"44016 to " + basic + ": awaiting_answer"}, m.Legs(v))

	m.ConfirmWith(basic, geligas.Kuendigung, "Z01", ahb.Data{"naechstmoeglichesEnde": "2027-04-01"})

	assert.Equal(t, "confirmed 44002 E15", m.Outcome(v))
	assert.Equal(t, []string{"44016 to " + basic + ": confirmed", "44001 to " + grid + ": confirmed"}, m.Legs(v))
	assert.Contains(t, m.Warnings(v), "the supply is registered from 2027-04-01")
	m.assertSupplies(ofBasic, basic+" ..2027-04-01", ours+" 2027-04-01..")
}

func TestLieferantenwechselGoesOnAfterZ34ButKeepsTheLeadTime(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Config(func(c *config.Config) {
		for i, p := range c.Parties {
			c.Parties[i].AbmeldungAfterKuendigung = p.ID == third
		}
	}))
	m.Send(geligas.Kuendigung, vorgang.Request{Receiver: third, Data: ahb.Data{"marktlokationsId": ofThird, "vertragsende": "2026-11-23"}})
	assert.Equal(t, []string{"44004 to " + grid + ": confirmed"}, m.Legs(m.Confirm(third, geligas.Kuendigung)))

	v := m.Play(geligas.Lieferantenwechsel, ahb.Data{"marktlokationsId": ofThird, "altlieferant": third})

	assert.Equal(t, "rejected 44018 Z34", m.Outcome(m.Child(v, geligas.Kuendigung)))
	assert.Equal(t, "confirmed 44002 Z44", m.Outcome(v), "the example has the address of another location")
	m.assertSupplies(ofThird, third+" ..2026-11-23", basic+" 2026-11-23..2026-11-26", ours+" 2026-11-26..")
}

func TestLieferantenwechselIsCheckedAndCancelledAsAWhole(t *testing.T) {
	t.Parallel()
	m := start(t)
	faulty := m.Example(geligas.Lieferantenwechsel, ahb.Data{"altlieferant": nil, "fixtermin": "ja", "haushaltskunde": nil})
	assert.Equal(t, []string{"data.altlieferant", "data.fixtermin", "data.haushaltskunde"}, m.Faults(geligas.Lieferantenwechsel, faulty))

	v := m.Cancel(m.Play(geligas.Lieferantenwechsel, nil))

	assert.Equal(t, process.Cancelled, v.Status)
	assert.Equal(t, []string{"44016 to " + basic + ": cancelled"}, m.Legs(v))
}

func TestKuendigungOfALieferantenwechselKeepsToItsTable(t *testing.T) {
	t.Parallel()
	melo, other := sample.MesslokationID(sample.SwitchingLocation), sample.MesslokationID(sample.LeftLocation)
	for name, patch := range map[string]ahb.Data{
		"both IDs":           {"identifikationslogik": "Z13", "messlokationsIds": []any{melo}},
		"one Messlokation":   {"marktlokationsId": nil, "messlokationsIds": []any{melo}},
		"two Messlokationen": {"marktlokationsId": nil, "messlokationsIds": []any{melo, other}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m := start(t)
			v := m.Play(geligas.Lieferantenwechsel, patch)

			sent := string(m.Content(m.Sent("44016")[0]))
			assert.Equal(t, 1, strings.Count(sent, "LOC+172"))
			assert.Contains(t, sent, "NAD+Z09+++Mustermann:Max")
			assert.Empty(t, m.Warnings(m.Child(v, geligas.Kuendigung)))

			m.Confirm(basic, geligas.Kuendigung)
			assert.Equal(t, process.Confirmed, m.Get(v).Status)
		})
	}
}

func TestKuendigungWithTwoIDsIsRefusedAtOnce(t *testing.T) {
	t.Parallel()
	m := start(t)
	both := fields.Overlay(byAllData("Mustermann", "Max"),
		ahb.Data{"messlokationsIds": []any{sample.MesslokationID(sample.TerminatedLocation)}})

	assert.Equal(t, []string{"data.messlokationsIds"}, m.Faults(geligas.Kuendigung, m.Example(geligas.Kuendigung, both)))
}

func TestParentStartsNoLegThatRunsByItself(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Play(geligas.Lieferantenwechsel, nil)

	m.Confirm(basic, geligas.Kuendigung)

	require.Len(t, m.Sent("44037"), 1)
	assert.Empty(t, m.StartedTwice())
}

func TestTheReconcilerLeavesANewLegToItsParent(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Lieferantenwechsel, nil)
	leg := m.Child(v, geligas.Kuendigung)
	expected := func() (workflows []string) {
		require.NoError(t, m.Service.Unfinished(t.Context(), func(call store.Call) error {
			workflows = append(workflows, call.WorkflowID)
			return nil
		}))
		return workflows
	}
	assert.Contains(t, expected(), v.WorkflowID())
	assert.NotContains(t, expected(), leg.WorkflowID())

	m.Advance(time.Minute)

	assert.Contains(t, expected(), leg.WorkflowID())
}

func TestReplayingALegReplaysItsLieferantenwechsel(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual(geligas.Anmeldung.Name))
	first := m.Play(geligas.Lieferantenwechsel, ahb.Data{"fixtermin": true})
	m.Reject(basic, geligas.Kuendigung, "Z12", ahb.Data{"aenderungsdatum": "2027-06-01", "kuendigungsfrist": "03MQ"})
	assert.Equal(t, basic, m.Get(first).Answer.Partner)
	tasks, err := m.Service.Store.Tasks(t.Context(), []string{ours}, store.PileRejections, 0, 10)
	require.NoError(t, err)
	require.Len(t, tasks, 1)
	assert.Equal(t, basic, tasks[0].Partner)
	groups, err := m.Service.Store.RejectionGroups(t.Context(), []string{ours}, 10)
	require.NoError(t, err)
	require.Len(t, groups, 1)
	assert.Equal(t, basic, groups[0].Partner)
	open, err := m.Service.Store.Replayable(t.Context(), nil, store.ReplayFilter{Partner: basic}, 10)
	require.NoError(t, err)
	assert.Len(t, open, 1)
	figures, err := m.Service.Store.PartnerFigures(t.Context(), []string{ours}, time.Time{}, m.Service.Processes.All())
	require.NoError(t, err)
	rejections := map[string]int{}
	for _, f := range figures {
		rejections[f.Partner] = f.Rejected
	}
	assert.Equal(t, map[string]int{basic: 1, grid: 0}, rejections)

	m.Exec("UPDATE vorgaenge SET answer = answer - 'partner' WHERE jsonb_typeof(answer) = 'object'") // as earlier releases stored it
	migration, err := fs.ReadFile(migrations.Files, "026_answer_partner.sql")
	require.NoError(t, err)
	m.Exec(string(migration))
	assert.Equal(t, basic, m.Get(first).Answer.Partner)

	kuendigung := m.Child(first, geligas.Kuendigung)
	second := m.ReplayWith(kuendigung, m.Offer(kuendigung))
	assert.Equal(t, &second.ID, m.Get(first).ReplayedBy)
	assert.Contains(t, string(m.Content(m.Sent("44016")[1])), "'DTM+93:202706010400")
	_, err = m.Service.Replay(t.Context(), testkernel.Clerk(), kuendigung.ID, vorgang.Correction{})
	require.ErrorContains(t, err, "replayed already")

	m.Confirm(basic, geligas.Kuendigung)
	m.Reject(grid, geligas.Anmeldung, "E13", nil)
	assert.Empty(t, m.Get(second).Answer.Partner, "the grid operator is its own partner")
	third := m.ReplayWith(m.Child(second, geligas.Anmeldung), &vorgang.Correction{})
	m.Confirm(grid, geligas.Anmeldung)

	assert.Equal(t, geligas.Lieferantenwechsel.Name, third.Process)
	assert.Equal(t, process.Confirmed, m.Get(third).Status)
	assert.Len(t, m.Sent("44016"), 2, "the Kündigung stands")
	assert.Empty(t, m.workList())
}

func TestALegIsNotReplayedWhileItsLieferantenwechselGoesOn(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Play(geligas.Kuendigung, ahb.Data{"marktlokationsId": ofBasic})
	m.Confirm(basic, geligas.Kuendigung)
	kuendigung := m.Child(m.Play(geligas.Lieferantenwechsel, nil), geligas.Kuendigung)
	require.Equal(t, "rejected 44018 Z34", m.Outcome(kuendigung))

	_, err := m.Service.Replay(t.Context(), testkernel.Clerk(), kuendigung.ID, vorgang.Correction{})

	require.ErrorContains(t, err, "replayed with its parent only")
}
