package wimgas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/process"
)

func TestStornoHasTheFristOfTheRequestThatItCancels(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual("msb-anmeldung"), testkernel.Manual("msb-abmeldung"))
	for _, c := range []struct {
		p   *process.Process
		due string
	}{
		{wimgas.MSBVerpflichtung, "2026-11-12 00:00"},
		{wimgas.MSBKuendigung, "2026-11-14 00:00"},
		{wimgas.MSBAnmeldung, "2026-11-18 00:00"},
		{wimgas.MSBAbmeldung, "2026-11-21 00:00"},
	} {
		var patch ahb.Data
		if c.p == wimgas.MSBVerpflichtung {
			patch = ahb.Data{"leistungsbeginn": "2027-02-01"}
		}

		v := m.Cancel(m.Play(c.p, patch))

		storno := m.Child(v, geligas.Storno)
		assert.Equal(t, "confirmed 44023 E15", m.Outcome(storno), c.p.Name)
		assert.Equal(t, c.due+" met", m.Due(storno, "storno.answer"), c.p.Name)
		assert.Equal(t, c.due+" met", m.Due(m.OtherSide(storno), "storno.answer"), c.p.Name)
		assert.Equal(t, process.Cancelled, v.Status, c.p.Name)
		assert.Equal(t, process.Cancelled, m.OtherSide(v).Status, c.p.Name)
	}
	assert.Equal(t, []string{second + " .."}, m.operators(grid, ofSecond))
}

func TestUnansweredStornoIsOverdueAfterTheConfiguredFrist(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Deadline("storno.answer", "end_of_wt:1"))
	v := m.Play(wimgas.MSBKuendigung, nil)
	m.Hold(testkernel.Carrying("44023"))
	storno := m.Child(m.Cancel(v), geligas.Storno)

	m.SkipTo("2026-11-12 00:01")

	assert.Equal(t, "2026-11-12 00:00 missed", m.Due(storno, "storno.answer"))
	assert.True(t, m.Get(storno).Overdue)
	assert.Equal(t, "awaiting_answer", m.Outcome(v))
}
