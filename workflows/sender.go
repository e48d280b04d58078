package workflows

import (
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/step"
)

// roundsPerRun keeps the sender's history short.
const roundsPerRun = 100

// send seals what one party has queued for one partner into files, and routes them in order. Each
// partner has its own, so a dead gateway delays no other. Between rounds it sleeps until it is woken.
func send(ctx workflow.Context, in step.Sender) error {
	signals := workflow.GetSignalChannel(ctx, step.Signal)
	for round := 0; round < roundsPerRun && !workflow.GetInfo(ctx).GetContinueAsNewSuggested(); round++ {
		drain(signals)
		sealed, err := run(ctx, step.SealFiles, in)
		if err != nil {
			return err
		}
		routed, err := run(ctx, step.RouteFiles, in)
		if err != nil {
			return err
		}
		if sealed.More || routed.More {
			continue
		}
		if !sealed.WindowEnds.IsZero() {
			if err := awaitWindow(ctx, signals, sealed); err != nil {
				return err
			}
		} else if _, err := waitFor(ctx, signals, nil); err != nil {
			return err
		}
	}
	// The next run begins with a round, which covers the signals that this one has not read.
	drain(signals)
	return workflow.NewContinueAsNewError(ctx, step.SenderWorkflow, in)
}

// awaitWindow also wakes for a signal, since a CONTRL does not wait for the window.
func awaitWindow(ctx workflow.Context, signals workflow.ReceiveChannel, sealed step.Batch) error {
	timerCtx, cancel := workflow.WithCancel(ctx)
	defer cancel()
	timer := workflow.NewTimerWithOptions(timerCtx, sealed.WindowEnds.Sub(workflow.Now(ctx)),
		workflow.TimerOptions{Summary: "Collecting Vorgänge for one file"})
	_, err := waitFor(ctx, signals, timer)
	return err
}
