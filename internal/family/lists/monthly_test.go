package lists_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// reconcile starts the workflows of the Bestandslisten that should run, as a worker does that finds none, and counts them.
func (m market) reconcile() (started int) {
	m.T.Helper()
	ctx := m.T.Context()
	require.NoError(m.T, m.Service.Unfinished(ctx, func(call store.Call) error {
		if call.WorkflowType != step.BestandslistenWorkflow {
			return nil
		}
		started++
		return m.Service.InTx(ctx, vorgang.System, "wake", func(w *vorgang.Work) error { return w.WakeWorkflow(call) })
	}))
	m.Settle()
	return started
}

func (m market) listsByMonth() map[string]int {
	months := map[string]int{}
	for _, v := range m.Vorgaenge(store.VorgangFilter{Process: "bestandsliste", Direction: process.Outgoing}) {
		months[m.list(v).Month]++
	}
	return months
}

func TestBestandslistenLeaveAlthoughTheirWorkflowIsLost(t *testing.T) {
	t.Parallel()
	m := start(t)
	day := testkernel.Do(m.Kernel, step.FindListDay, m.Now()) // and then the workflow is terminated
	assert.Zero(t, m.reconcile(), "their day has not come")

	m.SetClock(day.From.Add(time.Minute))

	assert.Equal(t, 1, m.reconcile())
	assert.Equal(t, map[string]int{"2026-12": 3}, m.listsByMonth())
	assert.Zero(t, m.reconcile())
}

func TestOnlyANewInstallationSkipsTheMonthWhoseListDayHasPassed(t *testing.T) {
	t.Parallel()
	m := start(t)

	m.SetClock(time.Date(2026, time.November, 27, 9, 0, 0, 0, time.UTC))
	for range 2 {
		testkernel.Do(m.Kernel, step.FindListDay, m.Now())
	}
	assert.Zero(t, m.reconcile())

	m.SetClock(time.Date(2026, time.December, 30, 9, 0, 0, 0, time.UTC)) // Temporal is back, empty, and its schedule fires at once
	testkernel.Do(m.Kernel, step.FindListDay, m.Now())
	assert.Equal(t, 1, m.reconcile())
	assert.Equal(t, map[string]int{"2027-01": 3}, m.listsByMonth())
}
