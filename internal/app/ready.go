package app

import (
	"context"
	"errors"
	"sync"
	"time"

	"go.temporal.io/api/enums/v1"

	"github.com/makoflow/makoflow/internal/store"
)

const (
	readyTime = 3 * time.Second
	// readyFor is how long a verdict stands. Anyone may ask, and must not be able to load the servers by it.
	readyFor = 250 * time.Millisecond
)

// readiness tells whether this process can do its part. Its errors are for strangers, and name no host.
type readiness struct {
	*App
	mu      sync.Mutex
	verdict error
	at      time.Time
}

func (r *readiness) check(ctx context.Context) error {
	if r.draining.Load() {
		return texts.T("readiness.shutting_down").Err()
	}
	if r.only != OnlyAPI && !r.working.Load() {
		return texts.T("readiness.worker_waits").Err()
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if time.Since(r.at) > readyFor {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), readyTime)
		defer cancel()
		r.verdict = r.ask(ctx)
		r.at = time.Now()
	}
	return r.verdict
}

func (r *readiness) ask(ctx context.Context) error {
	err := r.Service.Store.Usable(ctx)
	if _, unfit := errors.AsType[store.UnfitError](err); unfit {
		return texts.T("readiness.database_unfit").Wrap(err)
	} else if err != nil {
		return texts.T("readiness.no_database").Err()
	}
	if r.only == OnlyAPI {
		return nil // it accepts work without Temporal
	}
	// Unlike Temporal's health check, this needs our credentials, the namespace and the service that hands out tasks.
	if _, err := r.Temporal.DescribeTaskQueue(ctx, r.Service.Config.Temporal.TaskQueue, enums.TASK_QUEUE_TYPE_WORKFLOW); err != nil {
		return texts.T("readiness.no_temporal").Err()
	}
	return nil
}
