package workflows

import (
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/step"
)

// applyRetention goes through all parties. The schedule starts it without input, and so at the beginning.
func applyRetention(ctx workflow.Context, at step.Sweep) (_ step.Sweep, err error) {
	for range roundsPerRun {
		if at, err = run(ctx, step.ApplyRetention, at); err != nil || at.Done {
			return at, err
		}
	}
	return at, workflow.NewContinueAsNewError(ctx, step.RetentionWorkflow, at)
}
