package workflows

import (
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
)

func init() {
	ownFlows[side{process.WerteAblage, process.Outgoing}] = keepValues
	standalone[step.ReadingsWorkflow] = findMissingReadings
}

// keepValues sends stored values to their subscribers, once their time has come.
func keepValues(v *vorgang) {
	holdBack(v)
	v.do(step.KeepValues)
}

func findMissingReadings(ctx workflow.Context) (step.Count, error) {
	return run(ctx, step.FindMissingReadings, workflow.Now(ctx).UTC())
}
