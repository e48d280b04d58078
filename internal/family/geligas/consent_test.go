package geligas_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestAConfirmationThatChangesDataSaysSo(t *testing.T) {
	t.Parallel()
	rlm := ahb.Data{"prognosegrundlage": "ZC0", "fallgruppe": "GABi-RLMoT"}
	for want, c := range map[string]struct{ asked, registered, given ahb.Data }{
		"E15": {
			asked:      ahb.Data{"lokationsadresse": ahb.Data{"strasse": "Musterstr.", "ort": "Ulm", "postleitzahl": "12345"}},
			registered: ahb.Data{"lokationsadresse": ahb.Data{"strasse": "Musterstraße", "ort": "Ulm", "postleitzahl": "12345"}},
		},
		"Z43":     {asked: ahb.Data{"fallgruppe": "GABi-RLMmT"}, registered: rlm},
		"Z44":     {asked: ahb.Data{"lokationsadresse": ahb.Data{"strasse": "Irrweg", "ort": "Musterstadt", "postleitzahl": "12345"}}},
		"Z01 Z43": {given: ahb.Data{"vertragsbeginn": "2027-03-01", "bilanzkreise": []any{ahb.Data{"id": "THE0BFH000000009"}}}},
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			var options []testkernel.Option
			if c.given != nil {
				options = append(options, testkernel.Manual(geligas.Anmeldung.Name))
			}
			m := start(t, options...)
			m.EditRegister(grid, vacant, func(l *register.Location) { l.Change(m.Day("2026-01-01"), c.registered) })
			v := m.register(ours, vacant, "2027-02-01", c.asked)
			if c.given != nil {
				m.ConfirmWith(grid, geligas.Anmeldung, "E15", c.given)
			}
			assert.Equal(t, "confirmed 44002 "+want, m.Outcome(v))
		})
	}
}

func TestANoticePeriodLeavesAsZZRB(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Play(geligas.Kuendigung, nil)
	theirs := m.Latest(basic, geligas.Kuendigung)
	_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), theirs.ID, vorgang.Reply{
		Decision: process.Reject, Codes: []string{"Z12"}, Data: ahb.Data{"aenderungsdatum": "2027-06-01",
			"kuendigungsfrist": "sechs Wochen"},
	})
	require.ErrorContains(t, err, "data.kuendigungsfrist")

	m.Reject(basic, geligas.Kuendigung, "Z12", ahb.Data{
		"aenderungsdatum": "2027-06-01", "kuendigungsfrist": ahb.Data{"anzahl": 6, "einheit": "wochen", "bezugszeitpunkt": "monatsende"},
	})
	assert.Contains(t, string(m.Content(m.Sent("44018")[0])), "'DTM+Z01:06WM:Z01'")
}

func TestAKuendigungIsAnsweredAsItsListAsks(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.Play(geligas.Kuendigung, nil)
	theirs := m.ConfirmWith(basic, geligas.Kuendigung, "E15", ahb.Data{"vertragsende": "2027-06-01"})
	assert.Equal(t, "confirmed 44017 Z01", m.Outcome(v))
	assert.Contains(t, string(m.Content(m.Sent("44017")[0])), "'DTM+471:202706010400")
	assert.NotContains(t, string(m.Content(m.Sent("44017")[0])), "'DTM+93:")
	assert.NotContains(t, m.Warnings(theirs), "may refuse")

	m.Play(geligas.Kuendigung, ahb.Data{"marktlokationsId": ofBasic, "vertragsende": nil, "naechstmoeglichesEnde": "2027-02-01"})
	theirs = m.Reject(basic, geligas.Kuendigung, "Z12", ahb.Data{"aenderungsdatum": "2027-06-01", "kuendigungsfrist": "03MQ"})
	assert.Contains(t, m.Warnings(theirs), "codes: the partner may refuse Z12, which its list keeps for a Kündigung for a fixed date")
}

func TestNoEditionTakesFreeTextAsANoticePeriod(t *testing.T) {
	seen := 0
	for _, table := range ahb.Tables() {
		if slices.ContainsFunc(table.Fields(), func(f ahb.Field) bool { return f.Name == fields.Kuendigungsfrist }) {
			_, findings := table.Normalize(ahb.Data{fields.Kuendigungsfrist: "drei Monate"})
			require.Len(t, findings, 1, "%s %s", table.PID, table.Version)
			assert.Equal(t, ahb.SeverityError, findings[0].Severity)
			seen++
		}
	}
	assert.Greater(t, seen, 2)
}

func TestAnAnswerAsksForWhatItsCodeNeeds(t *testing.T) {
	t.Parallel()
	m := start(t)
	theirs := m.OtherSide(m.Play(geligas.Kuendigung, nil))
	needs := func(d process.Decision) map[string]vorgang.Needs {
		all, err := m.Service.AnswerNeeds(t.Context(), testkernel.Clerk(), theirs, d)
		require.NoError(t, err)
		return all.ByCode
	}

	rejecting, confirming := needs(process.Reject), needs(process.Confirm)

	assert.Equal(t, []string{"aenderungsdatum", "kuendigungsfrist"}, rejecting["Z12"].Missing)
	assert.Contains(t, rejecting["Z12"].Open, "kuendigungstermin")
	assert.Equal(t, []string{"bemerkung"}, rejecting["E14"].Missing)
	assert.NotContains(t, rejecting["Z29"].Open, "kuendigungsfrist")
	assert.Equal(t, []string{"naechstmoeglichesEnde"}, confirming["Z01"].Missing)
	assert.Empty(t, confirming["E15"].Missing)
	assert.Len(t, m.Messages(theirs), 1, "nothing is queued")

	theirs = m.Reject(basic, geligas.Kuendigung, "Z29", ahb.Data{"kuendigungsfrist": "03MQ"})
	assert.Contains(t, m.Warnings(theirs), "data.kuendigungsfrist: is not sent")
}
