package wimgas_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

// closeDown has the grid operator close the Marktlokation of ofBasic down on 1 February 2027.
func (m market) closeDown() *store.Vorgang {
	m.T.Helper()
	return m.Play(geligas.Stilllegung, ahb.Data{"marktlokationsId": sample.GasID(sample.MeterChanges)})
}

func (m market) assertOperatorIsTold(closure *store.Vorgang) {
	m.T.Helper()
	assert.Equal(m.T, []string{"44183 to " + basic + ": completed"}, m.Legs(closure))
	assert.Equal(m.T, []string{basic}, m.Receivers("44183"))
	for _, party := range []string{grid, basic} {
		assert.Equal(m.T, []string{basic + " ..2027-02-01"}, m.operators(party, ofBasic), party)
	}
}

func (m market) assertOperatorStays() {
	m.T.Helper()
	assert.Empty(m.T, m.Vorgaenge(store.VorgangFilter{Process: "msb-stilllegung"}))
	for _, party := range []string{grid, basic} {
		assert.Equal(m.T, []string{basic + " .."}, m.operators(party, ofBasic), party)
	}
}

func TestConfirmedStilllegungReachesTheMeterOperator(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.closeDown()

	assert.Equal(t, "confirmed 44008 E15", m.Outcome(v))
	m.assertOperatorIsTold(v)
}

func TestStilllegungReachesTheMeterOperatorAfterSilence(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual("abmeldung-nb"))
	v := m.closeDown()
	m.assertOperatorStays()

	m.SkipTo("2026-11-14 00:01")

	assert.Equal(t, "confirmed", m.Outcome(v))
	m.assertOperatorIsTold(v)
}

func TestStilllegungThatIsCancelledOrResolvedSendsNothing(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual("abmeldung-nb"))
	require.Equal(t, process.Cancelled, m.Cancel(m.closeDown()).Status)
	m.assertOperatorStays()

	m.ResolveAs(m.closeDown(), process.Confirmed)

	assert.Equal(t, []string{supplier + " ..2027-02-01"}, m.Holders(grid, sample.GasID(sample.MeterChanges), register.Supplier))
	m.assertOperatorStays()
}

func TestStilllegungSparesAnOperatorWhoseEditionLacksTheMessage(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Pinned(basic, process.MSB, "G1.1"))

	assert.Equal(t, "confirmed 44008 E15", m.Outcome(m.closeDown()))
	m.assertOperatorStays()
}

func TestStilllegungSparesAMesslokationThatServesAnotherMarktlokation(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.EditRegister(grid, sample.GasID(sample.MeterStays), func(l *register.Location) {
		l.Change(time.Time{}, ahb.Data{"messlokationsIds": fields.List(ofBasic)})
	})

	assert.Equal(t, "confirmed 44008 E15", m.Outcome(m.closeDown()))
	m.assertOperatorStays()
}
