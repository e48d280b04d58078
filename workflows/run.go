package workflows

import (
	"time"

	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/step"
)

// Steps are retried for as long as it takes: giving up would lose a Vorgang. One that keeps failing tells a person.
var retryForever = &temporal.RetryPolicy{InitialInterval: 500 * time.Millisecond, MaximumInterval: time.Minute}

var (
	localStep = workflow.LocalActivityOptions{
		StartToCloseTimeout: 30 * time.Second,
		// Left out, the SDK would take the limit of one attempt as that of all attempts together.
		ScheduleToCloseTimeout: 365 * 24 * time.Hour,
		RetryPolicy:            retryForever,
	}
	// The missing heartbeat, not the long limit, reveals a worker that died.
	ownStep = workflow.ActivityOptions{StartToCloseTimeout: time.Hour, HeartbeatTimeout: 15 * time.Second, RetryPolicy: retryForever}
)

// run executes a step. It fails only when the workflow is cancelled.
func run[In, Out any](ctx workflow.Context, s step.Step[In, Out], in In) (out Out, err error) {
	if s.Local {
		err = workflow.ExecuteLocalActivity(workflow.WithLocalActivityOptions(ctx, localStep), s.Name, in).Get(ctx, &out)
	} else {
		err = workflow.ExecuteActivity(workflow.WithActivityOptions(ctx, ownStep), s.Name, in).Get(ctx, &out)
	}
	return out, err
}

// pause sleeps before the next try at something that waits for earlier files.
func pause(ctx workflow.Context, try int) error { return pauseTimer(ctx, try).Get(ctx, nil) }

// pauseTimer runs a little longer each time.
func pauseTimer(ctx workflow.Context, try int) workflow.Future {
	const first, longest = 250 * time.Millisecond, time.Minute
	return workflow.NewTimerWithOptions(ctx, min(first<<min(try, 10), longest),
		workflow.TimerOptions{Summary: "Waiting for the partner's earlier files to be matched"})
}

// drain forgets the signals so far. The step that follows sees all that they announced.
func drain(channels ...workflow.ReceiveChannel) {
	for _, signals := range channels {
		for more := true; more; {
			more = signals.ReceiveAsync(nil)
		}
	}
}

// waitFor blocks until a signal comes, the timer (if any) fires or the workflow is cancelled.
func waitFor(ctx workflow.Context, signals workflow.ReceiveChannel, timer workflow.Future) (fired bool, err error) {
	return waitForAny(ctx, timer, signals)
}

func waitForAny(ctx workflow.Context, timer workflow.Future, channels ...workflow.ReceiveChannel) (fired bool, err error) {
	selector := workflow.NewSelector(ctx)
	if timer != nil {
		selector.AddFuture(timer, func(workflow.Future) { fired = true })
	}
	for _, signals := range channels {
		selector.AddReceive(signals, func(c workflow.ReceiveChannel, _ bool) { c.Receive(ctx, nil) })
	}
	selector.AddReceive(ctx.Done(), func(workflow.ReceiveChannel, bool) {})
	selector.Select(ctx)
	return fired, ctx.Err()
}

// waitUntil is waitForAny with a timer of its own.
func waitUntil(ctx workflow.Context, at time.Time, summary string, channels ...workflow.ReceiveChannel) (fired bool, err error) {
	timerCtx, cancel := workflow.WithCancel(ctx)
	defer cancel()
	return waitForAny(ctx, workflow.NewTimerWithOptions(timerCtx, at.Sub(workflow.Now(ctx)), workflow.TimerOptions{Summary: summary}),
		channels...)
}
