package wimgas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

func TestDefaultOperatorStepsInAndTheOldOneStaysUntilItCan(t *testing.T) {
	t.Parallel()
	m := start(t)
	require.Equal(t, "confirmed 44052 E15", m.Outcome(m.Play(wimgas.MSBAbmeldung, nil)))
	for _, party := range []string{grid, second} {
		assert.Equal(t, []string{second + " ..2027-02-01"}, m.operators(party, ofSecond), party)
	}

	m.SkipTo("2027-01-19 23:59")
	require.Empty(t, m.Sent("44168"))
	m.SkipTo("2027-01-20 00:01")
	assert.Equal(t, "2027-02-01", m.DayIn(m.Latest(basic, wimgas.MSBVerpflichtung).Data, "leistungsbeginn"))
	m.ConfirmWith(basic, wimgas.MSBVerpflichtung, "Z01", ahb.Data{"leistungsbeginn": "2027-03-01"})

	assert.Equal(t, "confirmed 19003 Z13", m.Outcome(m.Latest(grid, wimgas.MSBWeiterverpflichtung)))
	assert.Equal(t, []string{second + " ..2027-03-01", basic + " 2027-03-01.."}, m.operators(grid, ofSecond))
	assert.Equal(t, []string{second + " ..2027-03-01"}, m.operators(second, ofSecond))
	assert.Contains(t, m.operators(basic, ofSecond), basic+" 2027-03-01..")
	assert.Equal(t, []string{supplier}, m.Receivers("44112"))
	assert.Equal(t, basic, m.named(supplier, ofSecond, "2027-03-01"))
	assert.Contains(t, m.Warnings(m.Latest(grid, wimgas.MSBVerpflichtung)), "has not been told", "21018 has no code for these MP-IDs")
}

func TestEndeIsRefusedOrMovedAndCanBeReversed(t *testing.T) {
	t.Parallel()
	m := start(t)
	stranger := m.Example(wimgas.MSBAbmeldung, ahb.Data{"messlokationsId": ofBasic})
	stranger.Receiver = grid
	assert.Equal(t, "refused Z17", m.Outcome(m.Send(wimgas.MSBAbmeldung, stranger)))

	v := m.Play(wimgas.MSBAbmeldung, ahb.Data{"vertragsende": "2026-11-20"})

	assert.Equal(t, "confirmed 44052 Z01", m.Outcome(v))
	for _, side := range []*store.Vorgang{v, m.OtherSide(v)} {
		assert.Equal(t, []string{second + " ..2026-12-09"}, m.operators(side.Party, ofSecond), side.Party)
		m.ResolveAs(side, process.Cancelled)
		assert.Equal(t, []string{second + " .."}, m.operators(side.Party, ofSecond), side.Party)
	}
	m.SkipTo("2026-12-09 10:00")
	assert.Empty(t, m.Sent("44168"))
}

func TestWeiterverpflichtungHasALimit(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Play(wimgas.MSBAbmeldung, nil)
	tooLong := ahb.Data{"verschobenerAbmeldetermin": "2027-08-01"}

	assert.Equal(t, "confirmed 19003 Z14", m.Outcome(m.Play(wimgas.MSBWeiterverpflichtung, tooLong)))
	assert.Equal(t, "rejected 19004 Z22", m.Outcome(m.Play(wimgas.MSBWeiterverpflichtung, tooLong)))

	for _, party := range []string{grid, second} {
		assert.Equal(t, []string{second + " ..2027-05-04"}, m.operators(party, ofSecond), "92 days, by %s", party)
	}
}

func TestConfirmedBeginnHoldsTheVerpflichtungOffUntilItFails(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.PlayAs(rival, wimgas.MSBAnmeldung, ahb.Data{"messlokationsId": ofSecond})
	m.Play(wimgas.MSBAbmeldung, nil)
	m.SkipTo("2027-01-20 00:01")
	require.Empty(t, m.Sent("44168"))

	m.PlayAs(rival, wimgas.MSBScheitern, ahb.Data{"messlokationsId": ofSecond})
	m.Confirm(basic, wimgas.MSBVerpflichtung)

	assert.Equal(t, []string{second + " ..2027-02-01", basic + " 2027-02-01.."}, m.operators(grid, ofSecond))
}

func TestDefaultOperatorThatLeavesNeedsAPerson(t *testing.T) {
	t.Parallel()
	m := start(t)
	v := m.PlayAs(basic, wimgas.MSBAbmeldung, ahb.Data{"messlokationsId": ofBasic})

	m.SkipTo("2027-01-20 00:01")

	assert.Empty(t, m.Sent("44168"))
	assert.NotEmpty(t, m.OtherSide(v).Attention)
	assert.NotEmpty(t, m.OtherSide(v).Warnings)
}

func TestOldOperatorOnTheOlderEditionIsToldOfItsSuccessor(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Pinned(second, process.MSB, "2.0g"))
	m.Play(wimgas.MSBAbmeldung, nil)
	m.Play(wimgas.MSBVerpflichtung, nil)

	m.Confirm(basic, wimgas.MSBVerpflichtung)

	assert.Equal(t, []string{second}, m.Receivers("21018"))
	assert.Equal(t, []string{second + " ..2027-02-01", basic + " 2027-02-01.."}, m.operators(second, ofSecond))
}
