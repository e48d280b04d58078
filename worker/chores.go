package worker

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"github.com/makoflow/makoflow/internal/namespace"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// chore is something that a worker does again and again.
type chore struct {
	what  string
	pause time.Duration
	do    func(context.Context) error
}

// repeat calls cutOff whenever the chore cannot reach Temporal.
func (c chore) repeat(ctx context.Context, log *slog.Logger, cutOff func()) {
	for ; ctx.Err() == nil; sleep(ctx, c.pause) {
		if err := c.do(ctx); err != nil && ctx.Err() == nil {
			log.Warn("cannot "+c.what, "error", store.Redacted(err))
			if namespace.Unreachable(err) {
				cutOff()
			}
		}
	}
}

func sleep(ctx context.Context, d time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
}

// lead does the chores that one worker does for all, whenever this one has the lead. It begins each at once then.
// If it cannot reach Temporal it stands back for a while, since another may fare better.
func lead(ctx context.Context, service *vorgang.Service, chores ...chore) {
	poll := min(service.Config.ReconcileEvery, 5*time.Second)
	leadership := service.Store.Leadership()
	holds := func() bool {
		leads, err := leadership.Hold(ctx)
		if err != nil && ctx.Err() == nil {
			service.Log.Warn("cannot find out whether this worker is to reconcile", "error", store.Redacted(err))
		}
		return leads
	}
	for ; ctx.Err() == nil; sleep(ctx, poll) {
		if !holds() {
			continue
		}
		service.Log.Info("this worker reconciles for all")
		term, end := context.WithCancel(ctx)
		var (
			running sync.WaitGroup
			failed  = make(chan struct{}, len(chores))
		)
		for _, c := range chores {
			running.Go(func() { c.repeat(term, service.Log, sync.OnceFunc(func() { failed <- struct{}{} })) })
		}
		for leads := true; leads && len(failed) == 0; leads = holds() {
			sleep(ctx, poll)
		}
		end()
		running.Wait()
		leadership.Resign(ctx)
		sleep(ctx, poll)
	}
	leadership.Resign(ctx)
}
