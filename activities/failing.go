package activities

import (
	"context"
	"errors"
	"slices"
	"time"

	"go.temporal.io/sdk/activity"

	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

const (
	// ownTries is how often a step fails through a fault of ours before a person is told.
	ownTries = 3
	// anyTries is the same for a cause that may pass, such as a lock or a time limit. That takes about three minutes.
	anyTries = 10
)

// ownFault reports whether an error would come again however often the step is tried.
func ownFault(ctx context.Context, err error) bool {
	return err != nil && ctx.Err() == nil && !store.Unavailable(err) && !isBusy(err) && activity.GetInfo(ctx).Attempt >= ownTries
}

// keepsFailing is ownFault, or any other failure that has come too often. A worker that stops is none.
func keepsFailing(ctx context.Context, err error) bool {
	return ownFault(ctx, err) ||
		err != nil && !isBusy(err) && !errors.Is(ctx.Err(), context.Canceled) && activity.GetInfo(ctx).Attempt >= anyTries
}

// afterwards gives a step whose time is up a little more, to say so.
func afterwards(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(store.Impatient(context.WithoutCancel(ctx)), 5*time.Second)
}

// longSteps work on a whole list or on many locations. BuildRequest does so where it is no local step.
var longSteps = []step.VorgangStep{step.BuildRequest, step.CompareList, step.KeepValues, step.HandOverLocations, step.TakeOverLocations}

// onVorgang makes an activity of a step on a Vorgang. One that keeps failing returns, so that its workflow can watch the deadline.
func (a activities) onVorgang(s step.VorgangStep) func(context.Context, step.Turn) (step.State, error) {
	return func(ctx context.Context, t step.Turn) (state step.State, err error) {
		take := func(ctx context.Context) (err error) {
			state, err = a.Take(ctx, s, t)
			return err
		}
		err = a.Guarded(func() error {
			if slices.Contains(longSteps, s) && !activity.GetInfo(ctx).IsLocalActivity {
				return a.bulk.run(ctx, t.ID.String(), take)
			}
			return take(ctx)
		})
		if keepsFailing(ctx, err) {
			ctx, cancel := afterwards(ctx)
			defer cancel()
			return a.NoteStuck(ctx, s, t, err)
		}
		if err == nil && t.WasStuck && !state.NotYet {
			err = a.NoteUnstuck(ctx, s, t)
		}
		return state, err
	}
}

// watched makes an activity of a step that belongs to no single Vorgang. An event says when it keeps failing, and again about daily.
func watched[In, Out any](a activities, fn func(context.Context, In) (Out, error)) func(context.Context, In) (Out, error) {
	return func(ctx context.Context, in In) (out Out, err error) {
		err = a.Guarded(func() (err error) {
			out, err = fn(ctx, in)
			return err
		})
		info := activity.GetInfo(ctx)
		key := info.WorkflowExecution.ID + " " + info.ActivityType.Name
		if last, told := a.told.Load(key); err == nil {
			a.told.Delete(key)
		} else if keepsFailing(ctx, err) && (!told || time.Since(last.(time.Time)) > 24*time.Hour) {
			ctx, cancel := afterwards(ctx)
			defer cancel()
			if a.NoteStuckWorkflow(ctx, info.WorkflowExecution.ID, info.ActivityType.Name, err) == nil {
				a.told.Store(key, time.Now())
			}
		}
		return out, err
	}
}

// inBulk is watched for a step that takes long.
func inBulk[In, Out any](a activities, fn func(context.Context, In) (Out, error)) func(context.Context, In) (Out, error) {
	return inLane(a, a.bulk, func(info activity.Info) string { return info.ActivityType.Name }, fn)
}

// inLane is watched for a step of which each owner runs one at a time in a lane.
func inLane[In, Out any](
	a activities, l *lane, owner func(activity.Info) string, fn func(context.Context, In) (Out, error),
) func(context.Context, In) (Out, error) {
	return watched(a, func(ctx context.Context, in In) (out Out, err error) {
		err = l.run(ctx, owner(activity.GetInfo(ctx)), func(ctx context.Context) (err error) {
			out, err = fn(ctx, in)
			return err
		})
		return out, err
	})
}
