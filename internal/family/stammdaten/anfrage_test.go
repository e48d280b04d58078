package stammdaten_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestAnfrageDrawsTheOwnersValues(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.EditRegister(grid, malo, func(l *register.Location) { l.Change(time.Time{}, ahb.Data{"druckebene": "Y02"}) })

	v := m.send(present, "44139", ahb.Data{"druckebene": "Y01", "hausverwalter": personIn("Erfunden")})

	require.Equal(t, "confirmed 44142 ZG2", m.Outcome(v))
	assert.NotContains(t, v.Answer.Data, "hausverwalter")
	assert.NotContains(t, v.Answer.Data, "gemeinderabatt", "which was not asked for")
	assert.Contains(t, m.Warnings(m.OtherSide(v)), "druckebene, hausverwalter")
	for _, party := range []string{grid, present} {
		assert.Equal(t, "Y02", m.known(party, today, "druckebene"), party)
		assert.Empty(t, m.known(party, today, "hausverwalter", "strasse"), party)
	}
	assert.Equal(t, "0", m.send(present, "44139", nil).Answer.Data["gemeinderabatt"], "one without values asks for all")
}

func TestAnfrageIsRejectedByTheChecks(t *testing.T) {
	t.Parallel()
	m := start(t)

	assert.Equal(t, "rejected 44142 ZG0", m.Outcome(m.send(present, "44139", ahb.Data{"hausverwalter": personIn("Erfunden")})))

	late := m.send(grid, "44150", ahb.Data{"bilanzkreise": ahb.Data{"id": "THE0BFH000000777"}})
	require.Equal(t, "rejected 44151 ZG4", m.Outcome(late))
	assert.Equal(t, "THE0BFH000000039", fields.Text(late.Answer.Data, "bilanzkreise", "id"))
}

func TestOwnerThatAcceptsTheAskersValuesTellsTheOthers(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual("anfrage-nb-vom-msb"))
	v := m.send(operator, "44140", ahb.Data{"messlokationsId": melo, "hausverwalter": personIn("Hofweg")})

	asked := m.Answer(m.OtherSide(v), vorgang.Reply{Decision: process.Confirm, Data: ahb.Data{"hausverwalter": personIn("Hofweg")}})
	m.Settle()

	assert.ElementsMatch(t, []string{"44112 to " + present + ": confirmed", "44112 to " + future + ": confirmed"}, m.Legs(asked))
	for _, party := range []string{operator, grid, present, future} {
		assert.Equal(t, "Hofweg", m.known(party, "2027-05-01", "hausverwalter", "strasse"), party)
	}
}

func TestAnfrageIsPassedOnToTheMeterOperatorAndBack(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.EditRegister(operator, melo, func(l *register.Location) { fields.Object(l.Versions[0].Data, "zaehler")["zaehlergroesse"] = "G16" })

	v := m.send(present, "44143", ahb.Data{"messlokationsId": melo})

	assert.Equal(t, "confirmed 44145 ZG2", m.Outcome(v))
	assert.Equal(t, []string{"44147 to " + operator + ": confirmed"}, m.Legs(m.OtherSide(v)))
	assert.Equal(t, []string{future}, m.Receivers("44117"), "the asker needs no change")
	for _, party := range []string{grid, present, future} {
		assert.Equal(t, "G16", m.known(party, "2027-05-01", "zaehler", "zaehlergroesse"), party)
	}
}

func TestOwnersSilenceDrawsZD3AndItsLateAnswerAChange(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Hold(testkernel.Carrying("44167"))
	v := m.send(present, "44162", ahb.Data{"messlokationsId": melo, "ablesekarte": personIn("Vermutet")})

	m.SkipTo("2026-11-23 23:59")
	require.Equal(t, "awaiting_answer", m.Outcome(v))
	m.SkipTo("2026-11-24 00:01")
	assert.Equal(t, "rejected 44164 ZD3", m.Outcome(v))
	m.Release()

	assert.Equal(t, []string{present}, m.Receivers("44160"))
	assert.Equal(t, "Gasweg", m.known(present, "2026-11-24", "ablesekarte", "strasse"))
}
