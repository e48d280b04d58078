package vorgang_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"

	"github.com/makoflow/makoflow/internal/say"
)

// germanHistory lists the events of a Vorgang, each with its code.
func (m market) germanHistory(v *store.Vorgang) (lines []string) {
	view, err := m.Service.Show(m.T.Context(), m.Get(v))
	require.NoError(m.T, err)
	for _, entry := range view.History {
		lines = append(lines, entry.Code+": "+entry.Translated(say.Voice{Language: say.German}).Text)
	}
	return lines
}

func TestAHistoryNamesEachCodeWithItsMeaningInGerman(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.asked()

	m.HandIn(m.aperak("44016"))
	m.HandIn(m.no(v))

	assert.Equal(t, []string{
		"vorgang.started: gestartet",
		"message.sent: ask (44016) gesendet",
		"message.refused_by_partner: der Partner hat unsere Nachricht (44016) mit " +
			"APERAK Z31 (die Marktrolle des Empfängers verarbeitet diese Nachricht nicht) abgewiesen",
		"answer.received: der Partner hat mit E14 (Sonstiger Grund, siehe Bemerkung) in der Nachricht 44018 geantwortet",
	}, m.germanHistory(v))
}

func TestWhatWasStoredWithoutACodeIsShownWithOne(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())
	v := m.asked()
	m.Storno(v)
	m.Exec(`UPDATE events SET text_key = NULL; UPDATE events SET text = '' WHERE type = 'vorgang.storno_requested';
		UPDATE vorgaenge SET warnings = '[{"message": "odd"}]', checks = '[{"name": "period", "passed": true}]'`)

	assert.Equal(t, []string{"plain: gestartet", "plain: sent 44016", "vorgang.storno_requested: "}, m.germanHistory(v))
	view, err := m.Service.Show(t.Context(), m.Get(v))
	require.NoError(t, err)
	events, err := m.Service.Events(t.Context(), testkernel.Clerk(), 0, 1)
	require.NoError(t, err)
	assert.Equal(t, []string{"plain", "check.passed", "plain"}, []string{view.Warnings[0].Code, view.Checks[0].Code, events[0].Code})
}

func TestOurAperakIsEnglishOnTheWireAndGermanForAClerk(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())

	m.HandIn(m.storno("UNKNOWN"))

	const why = "no request has the Vorgangsnummer to be cancelled"
	assert.Contains(t, string(m.Content(m.Sent(process.AperakError)[0])), why)
	answer := m.only(m.undo).Answer
	german := answer.Translated(say.Voice{Language: say.German})
	assert.Equal(t, "keine Anfrage hat die zu stornierende Vorgangsnummer", *german.Remark)
	assert.Equal(t, "den Vorgang, auf den sie sich bezieht, gibt es nicht", german.Codes[0].Text)
	assert.Equal(t, []string{why, process.RefusalText("Z33")}, []string{*answer.Remark, answer.Codes[0].Text})
}

func TestTheFindingOfAFileForNoOwnPartyQuotesNothing(t *testing.T) {
	t.Parallel()
	m := startMarket(t, madeUp())

	file := m.HandIn([]byte("UNB+UNOC:3+" + partner + ":502+Geheim:502+270101:1200'"))

	require.Greater(t, len(file.Candidates), 1)
	require.Len(t, file.Findings, 1)
	shown, err := json.Marshal(file.Findings)
	require.NoError(t, err)
	assert.NotContains(t, string(shown), "Geheim")
}
