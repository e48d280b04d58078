package workflows

import (
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/step"
)

// bulkReplay replays a few Vorgänge at a time until each has its result. The new attempts run as
// workflows of their own.
func bulkReplay(ctx workflow.Context, in step.BulkReplay) (step.BulkProgress, error) {
	for {
		if progress, err := run(ctx, step.ReplayNext, in); err != nil || progress.Waiting == 0 {
			drain(workflow.GetSignalChannel(ctx, step.Signal))
			return progress, err
		}
	}
}
