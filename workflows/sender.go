package workflows

import (
	"time"

	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/step"
)

// roundsPerRun keeps the sender's history short.
const roundsPerRun = 100

// send seals what one party has queued for one partner into files, and routes them. Each partner has its
// own, so a dead gateway delays no other. Between rounds it sleeps until it is woken.
//
// Temporal takes 10,000 signals for one run. So no step retries for long, and a pause ends when a new run is advised.
func send(ctx workflow.Context, in step.Sender) error {
	signals, changed := workflow.GetSignalChannel(ctx, step.Signal), workflow.GetSignalChannel(ctx, step.SignalPartner)
	crowded := func() bool { return workflow.GetInfo(ctx).GetContinueAsNewSuggested() }
	for round := 0; round < roundsPerRun && !crowded(); round++ {
		if err := awaitGateway(ctx, signals, changed, in, crowded); err != nil {
			return err
		} else if crowded() && !in.PausedUntil.IsZero() {
			break
		}
		drain(signals, changed)
		sealed, err := run(ctx, step.SealFiles, in)
		if err != nil {
			return err
		}
		routed, err := run(ctx, step.RouteFiles, in)
		switch in.PausedUntil = routed.PausedUntil; {
		case err != nil, sealed.More, routed.More:
		case !sealed.WindowEnds.IsZero(): // a signal ends this wait too, since a CONTRL does not wait for the window
			_, err = waitUntil(ctx, sealed.WindowEnds, "Collecting Vorgänge for one file", signals, changed)
		default:
			_, err = waitForAny(ctx, nil, signals, changed)
		}
		if err != nil {
			return err
		}
	}
	// The next run begins with a round, which covers the signals that this one has not read.
	if drain(signals); changed.Len() > 0 {
		in.PausedUntil = time.Time{}
	}
	drain(changed)
	return workflow.NewContinueAsNewError(ctx, step.SenderWorkflow, in)
}

// awaitGateway sits out the pause after a failure, or as much of it as the history has room for. A change of the partner ends it.
func awaitGateway(ctx workflow.Context, signals, changed workflow.ReceiveChannel, in step.Sender, crowded func() bool) (err error) {
	if in.PausedUntil.IsZero() {
		return nil
	}
	timerCtx, cancel := workflow.WithCancel(ctx)
	defer cancel()
	timer := workflow.NewTimerWithOptions(timerCtx, in.PausedUntil.Sub(workflow.Now(ctx)),
		workflow.TimerOptions{Summary: "The gateway keeps failing, and is tried again"})
	for over := false; !over && err == nil && !crowded(); {
		selector := workflow.NewSelector(ctx)
		selector.AddFuture(timer, func(workflow.Future) { over = true })
		selector.AddReceive(changed, func(workflow.ReceiveChannel, bool) { over = true }) // the round that follows drains it
		selector.AddReceive(signals, func(c workflow.ReceiveChannel, _ bool) { c.Receive(ctx, nil) })
		selector.AddReceive(ctx.Done(), func(workflow.ReceiveChannel, bool) {})
		selector.Select(ctx)
		err = ctx.Err()
	}
	return err
}
