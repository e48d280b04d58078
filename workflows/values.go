package workflows

import (
	"time"

	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
)

func valueFlows() flows {
	own := flows{}
	own[side{metervalues.WerteAblage, process.Outgoing}] = keepValues
	own[side{metervalues.WerteKlaerung, process.Outgoing}] = clarify
	return own
}

// keepValues sends stored values to their subscribers, once their time has come.
func keepValues(v *vorgang) {
	holdBack(v)
	v.do(step.KeepValues)
}

// clarify has a person send a complaint, and waits for the correction.
func clarify(v *vorgang) {
	holdBack(v)
	v.do(step.OpenClarification)
	awaitAnswer(v)
}

func findMissingReadings(ctx workflow.Context) (step.Count, error) {
	return run(ctx, step.FindMissingReadings, workflow.Now(ctx).UTC())
}

// forward passes on a grid operator's values a round at a time, so that any number of them takes one slot and one connection.
func forward(ctx workflow.Context, in step.Forwarder) error {
	const firstPause, longestPause = 250 * time.Millisecond, time.Minute
	signals, wait := workflow.GetSignalChannel(ctx, step.Signal), firstPause
	for round := 0; round < roundsPerRun && !workflow.GetInfo(ctx).GetContinueAsNewSuggested(); round++ {
		drain(signals)
		left, err := run(ctx, step.PassOnValues, in)
		switch {
		case err != nil:
			return err
		case left.NotYet:
			if _, err := waitUntil(ctx, workflow.Now(ctx).Add(wait), "Waiting for a supplier's gateway", signals); err != nil {
				return err
			}
			wait = min(2*wait, longestPause)
		case left.More || signals.Len() > 0:
			wait = firstPause
		default:
			return nil
		}
	}
	drain(signals)
	return workflow.NewContinueAsNewError(ctx, step.ForwardingWorkflow, in)
}
