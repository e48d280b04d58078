package workflows_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/activity"

	"github.com/makoflow/makoflow/internal/step"
)

func TestAMonthPassesEachMilestoneAtItsTime(t *testing.T) {
	s := newStage(step.State{}, nil)
	state := step.MonthState{Ahead: []step.Milestone{
		{Name: "missed in an outage", DueAt: shapesStart.Add(-day)}, {Name: "erstaufschlag", DueAt: shapesStart.Add(16 * day)},
		{Name: "same day", DueAt: shapesStart.Add(16 * day)}, {Name: "kbka", DueAt: shapesStart.Add(240 * day)},
	}}
	var (
		timers, reads int
		passed        []time.Duration
		unread        = true
	)
	s.SetOnTimerScheduledListener(func(string, time.Duration) { timers++ })
	s.RegisterActivityWithOptions(func(context.Context, step.Month) (step.MonthState, error) {
		reads++
		return state, nil
	}, activity.RegisterOptions{Name: step.ReadMonth.Name})
	s.RegisterActivityWithOptions(func(_ context.Context, in step.Month) (step.MonthState, error) {
		if in.Milestone == "erstaufschlag" && unread {
			unread = false
			return step.MonthState{NotYet: true}, nil
		}
		passed = append(passed, s.Now().Sub(shapesStart).Round(time.Minute))
		state.Ahead = slices.DeleteFunc(state.Ahead, func(m step.Milestone) bool { return m.Name == in.Milestone })
		return state, nil
	}, activity.RegisterOptions{Name: step.PassMilestone.Name})
	s.RegisterDelayedCallback(func() {
		assert.Equal(t, 3, timers, "all that lie ahead are timers from the start")
		s.SignalWorkflow(step.Signal, nil)
	}, day)

	s.ExecuteWorkflow(step.MonthWorkflow, step.Month{Party: "nb", Month: "2026-10"})
	require.NoError(t, s.GetWorkflowError())
	assert.Equal(t, []time.Duration{0, 16 * day, 16 * day, 240 * day}, passed)
	assert.Empty(t, state.Ahead)
	assert.Equal(t, 2, reads, "a signal has it count again")
}
