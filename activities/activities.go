// Package activities carries out the workflows' steps: it parses, validates, builds and routes
// messages, and keeps what comes of them in Postgres. Every activity may run twice.
package activities

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	"go.temporal.io/sdk/activity"
	"go.temporal.io/sdk/temporal"

	"github.com/makoflow/makoflow/internal/bulkreplay"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Registry is a worker or a test environment.
type Registry interface {
	RegisterActivityWithOptions(a any, options activity.RegisterOptions)
}

type activities struct {
	*vorgang.Service
	// largeLoopback lets one large file through at a time. Each needs two connections at once, to read and
	// to store, and many together could use up the pool.
	largeLoopback *sync.Mutex
}

// Register registers every step under its name.
func Register(r Registry, service *vorgang.Service) {
	a := activities{service, new(sync.Mutex)}
	for _, s := range service.Steps() {
		register(r, s, func(ctx context.Context, t step.Turn) (step.State, error) { return a.Take(ctx, s, t) })
	}
	register(r, step.AcknowledgeFile, a.reading(a.acknowledgeFile))
	register(r, step.MatchVorgaenge, a.reading(a.matchVorgaenge))
	register(r, step.SealFiles, a.Seal)
	register(r, step.RouteFiles, a.routeFiles)
	register(r, step.ReplayNext, bulkreplay.New(service).ReplayNext)

	l := lists.New(service)
	register(r, step.FindListDay, l.FindListDay)
	register(r, step.SendBestandslisten, l.SendBestandslisten)
	register(r, step.NextDelivery, l.NextDelivery)
	register(r, step.AnnounceDelivery, l.AnnounceDelivery)
	register(r, step.MakeDelivery, l.MakeDelivery)
	register(r, step.MissDelivery, l.MissDelivery)

	b := balancing.New(service)
	register(r, step.ReadMonth, b.ReadMonth)
	register(r, step.PassMilestone, b.PassMilestone)
	register(r, step.OpenMonths, b.OpenMonths)

	register(r, step.FindMissingReadings, metervalues.New(service).FindMissingReadings)
}

const heartbeatEvery = 3 * time.Second

func register[In, Out any](r Registry, s step.Step[In, Out], fn func(context.Context, In) (Out, error)) {
	r.RegisterActivityWithOptions(func(ctx context.Context, in In) (Out, error) {
		if !activity.GetInfo(ctx).IsLocalActivity {
			defer heartbeat(ctx)()
		}
		out, err := fn(ctx, in)
		return out, forHistory(err)
	}, activity.RegisterOptions{Name: s.Name})
}

// heartbeat tells Temporal that this worker lives, until the function that it returns is called.
func heartbeat(ctx context.Context) (stop func()) {
	beating, stop := context.WithCancel(ctx)
	go func() {
		for {
			select {
			case <-beating.Done():
				return
			case <-time.After(heartbeatEvery):
				activity.RecordHeartbeat(ctx)
			}
		}
	}()
	return stop
}

// forHistory strips an error of its causes and of what the database quoted, since Temporal stores it.
// Every error is retried.
func forHistory(err error) error {
	if _, prepared := errors.AsType[*temporal.ApplicationError](err); err == nil || prepared {
		return err
	}
	return temporal.NewApplicationError(store.Redacted(err), "StepFailed")
}

// ownFault reports whether an error would come again however often the step is tried.
func ownFault(ctx context.Context, err error) bool {
	const tries = 3
	return err != nil && ctx.Err() == nil && !store.Unavailable(err) && activity.GetInfo(ctx).Attempt >= tries
}

// guarded turns a panic over a stranger's file into an error.
func (a activities) guarded(fn func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			a.Log.Error("a step panicked", "stack", string(debug.Stack()))
			err = fmt.Errorf("panic: %T", cause)
		}
	}()
	return fn()
}
