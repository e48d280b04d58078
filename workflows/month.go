package workflows

import (
	"fmt"
	"strings"

	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/step"
)

func openMonths(ctx workflow.Context) (int, error) { return run(ctx, step.OpenMonths, struct{}{}) }

// bilanzierungsmonat watches one party's month until its correction run. All milestones are timers
// from the start, so that the Temporal UI shows what lies ahead. Each raises an event when it
// passes, which says how many of its series are missing.
func bilanzierungsmonat(ctx workflow.Context, in step.Month) (state step.MonthState, err error) {
	signals := workflow.GetSignalChannel(ctx, step.Signal)
	defer drain(signals)
	if state, err = run(ctx, step.ReadMonth, in); err != nil {
		return state, err
	}
	milestones := state.Ahead
	timers := make([]workflow.Future, len(milestones))
	for i, m := range milestones {
		timers[i] = workflow.NewTimerWithOptions(ctx, m.DueAt.Sub(workflow.Now(ctx)), workflow.TimerOptions{Summary: m.Summary})
	}
	for i, m := range milestones {
		for !timers[i].IsReady() && err == nil {
			showMonth(ctx, in, state)
			var fired bool
			if fired, err = waitFor(ctx, signals, timers[i]); !fired && err == nil {
				drain(signals)
				state, err = run(ctx, step.ReadMonth, in)
			}
		}
		if err == nil {
			state, err = passMilestone(ctx, step.Month{Party: in.Party, Month: in.Month, Milestone: m.Name})
		}
		if err != nil {
			return state, err
		}
	}
	return state, nil
}

func passMilestone(ctx workflow.Context, in step.Month) (step.MonthState, error) {
	for try := 0; ; try++ {
		state, err := run(ctx, step.PassMilestone, in)
		if err != nil || !state.NotYet {
			return state, err
		}
		if err := pause(ctx, try); err != nil {
			return state, err
		}
	}
}

// showMonth tells the Temporal UI what is missing. The series themselves are listed by the API.
func showMonth(ctx workflow.Context, in step.Month, state step.MonthState) {
	lines := []string{fmt.Sprintf("%d of %d series of %s were missing at the last count.\n", state.Missing, state.Expected, in.Month)}
	for _, m := range state.Ahead {
		if m.Missing > 0 {
			lines = append(lines, fmt.Sprintf("- %s: %d missing", m.Summary, m.Missing))
		}
	}
	workflow.SetCurrentDetails(ctx, strings.Join(lines, "\n"))
}
