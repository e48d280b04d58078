package workflows

import (
	"time"

	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/step"
)

func listFlows() flows {
	own := flows{}
	for _, l := range rows.Lists {
		own[side{l.Process, process.Incoming}] = takeList
	}
	return own
}

// takeList waits for all parts of a list and compares it with the register. Differences wait for a
// person to send the correction; without one, the list stands.
func takeList(v *vorgang) {
	for v.is(process.Pending) {
		if v.do(step.CompareList); v.is(process.Pending) && v.deadlinePasses() {
			v.do(step.MarkOverdue)
		}
	}
	for v.open() {
		if remindAt := v.Deadline.RemindAt; !remindAt.IsZero() {
			if v.awaitNewsUntil(remindAt, "Reminder: "+v.Deadline.Summary) {
				v.do(step.RemindClerk)
			}
		} else if v.deadlinePasses() {
			v.do(step.LetListStand)
		}
	}
}

// sendBestandslisten waits for this month's 16th Werktag, and sends the lists for the next month.
// An installation that is set up after that begins a month later. The schedule gives no input; the
// reconciler names a day that has come without its lists.
func sendBestandslisten(ctx workflow.Context, missed step.ListDay) (step.Batch, error) {
	if missed.Month != "" {
		return run(ctx, step.SendBestandslisten, missed)
	}
	started := workflow.GetInfo(ctx).WorkflowStartTime
	day, err := run(ctx, step.FindListDay, started)
	if err != nil || day.From.Before(started) {
		return step.Batch{}, err
	}
	if err := workflow.NewTimerWithOptions(ctx, day.From.Sub(workflow.Now(ctx)),
		workflow.TimerOptions{Summary: "Bestandslisten for " + day.Month}).Get(ctx, nil); err != nil {
		return step.Batch{}, err
	}
	return run(ctx, step.SendBestandslisten, day)
}

// looksPerRun keeps the history of a subscription short, however many years it lasts.
const looksPerRun = 12

// subscription watches the deliveries of one order, month after month. The provider asks its own
// systems for the rows, and makes the list from the register if none come. Both sides see a delivery
// that is missed. A list that comes, or an order that ends the subscription, wakes it.
func subscription(ctx workflow.Context, in step.Subscription) error {
	signals := workflow.GetSignalChannel(ctx, step.Signal)
	for range looksPerRun {
		drain(signals)
		next, err := run(ctx, step.NextDelivery, in)
		when := func(at time.Time, what string, s step.Step[step.Subscription, step.Delivery]) error {
			return deliveryStep(ctx, signals, at, what+" for "+next.Month, s, step.Subscription{ID: in.ID, Month: next.Month})
		}
		switch {
		case err != nil:
		case next.Over && signals.Len() == 0:
			return nil
		case next.Over:
		case !next.AnnounceAt.IsZero():
			err = when(next.AnnounceAt, "Ask for the rows", step.AnnounceDelivery)
		case !next.MakeAt.IsZero():
			err = when(next.MakeAt, "Make the list", step.MakeDelivery)
		default:
			err = when(next.DueAt, "List due", step.MissDelivery)
		}
		if err != nil {
			return err
		}
	}
	// The next run begins by looking, which covers the signals that this one has not read.
	drain(signals)
	return workflow.NewContinueAsNewError(ctx, step.SubscriptionWorkflow, in)
}

// deliveryStep takes a step at its time, unless a signal comes first.
func deliveryStep(ctx workflow.Context, signals workflow.ReceiveChannel, at time.Time, summary string,
	s step.Step[step.Subscription, step.Delivery], in step.Subscription,
) error {
	timerCtx, cancel := workflow.WithCancel(ctx)
	defer cancel()
	timer := workflow.NewTimerWithOptions(timerCtx, at.Sub(workflow.Now(ctx)), workflow.TimerOptions{Summary: summary})
	fired, err := waitFor(ctx, signals, timer)
	for try := 0; fired && err == nil; try++ {
		var result step.Delivery
		if result, err = run(ctx, s, in); err != nil || !result.NotYet {
			break
		}
		err = pause(ctx, try)
	}
	return err
}
