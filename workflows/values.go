package workflows

import (
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
)

func valueFlows() flows {
	own := flows{}
	own[side{metervalues.WerteAblage, process.Outgoing}] = keepValues
	return own
}

// keepValues sends stored values to their subscribers, once their time has come.
func keepValues(v *vorgang) {
	holdBack(v)
	v.do(step.KeepValues)
}

func findMissingReadings(ctx workflow.Context) (step.Count, error) {
	return run(ctx, step.FindMissingReadings, workflow.Now(ctx).UTC())
}
