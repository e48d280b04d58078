// Package activities carries out the workflows' steps: it parses, validates, builds and routes
// messages, and keeps what comes of them in Postgres. Every activity may run twice.
package activities

import (
	"context"
	"errors"
	"sync"
	"time"

	"go.temporal.io/sdk/activity"
	"go.temporal.io/sdk/temporal"

	"github.com/makoflow/makoflow/internal/bulkreplay"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/privacy"
	"github.com/makoflow/makoflow/internal/reading"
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
	// Work that takes long runs in one of these, so that it leaves connections and CPU for the rest.
	largeFiles, mediumFiles, sealing, bulk, ledgers *lane
	// told has, by workflow and step, when an event last said that it keeps failing.
	told *sync.Map
}

// Register registers every step under its name.
func Register(r Registry, service *vorgang.Service) {
	width := max(2, service.Store.Connections()/10)
	a := activities{
		service, new(sync.Mutex), newLane(width), newLane(width), newLane(width), newLane(width), newLane(width), new(sync.Map),
	}
	for _, s := range service.Steps() {
		register(r, s, a.onVorgang(s))
	}
	register(r, step.AcknowledgeFile, a.onFile(reading.Reader.Acknowledge))
	register(r, step.MatchVorgaenge, a.onFile(reading.Reader.Match))
	register(r, step.SealFiles, watched(a, a.sealFiles))
	register(r, step.RouteFiles, a.routeFiles)
	register(r, step.ReplayNext, inBulk(a, bulkreplay.New(service).ReplayNext))
	register(r, step.ApplyRetention, inBulk(a, privacy.New(service).Sweep))

	l := lists.New(service)
	register(r, step.FindListDay, watched(a, l.FindListDay))
	register(r, step.SendBestandslisten, inBulk(a, l.SendBestandslisten))
	register(r, step.NextDelivery, watched(a, l.NextDelivery))
	register(r, step.AnnounceDelivery, watched(a, l.AnnounceDelivery))
	register(r, step.MakeDelivery, inBulk(a, l.MakeDelivery))
	register(r, step.MissDelivery, watched(a, l.MissDelivery))

	b := balancing.New(service)
	register(r, step.ReadMonth, watched(a, b.ReadMonth))
	register(r, step.PassMilestone, watched(a, b.PassMilestone))
	register(r, step.OpenMonths, watched(a, b.OpenMonths))

	v := metervalues.New(service)
	register(r, step.FindMissingReadings, inBulk(a, v.FindMissingReadings))
	register(r, step.PassOnValues, inBulk(a, v.PassOnValues))

	// An advice has a deadline, so it must not wait behind a long list.
	register(r, step.KeepInvoices, inLane(a, a.ledgers, func(info activity.Info) string { return info.WorkflowExecution.ID },
		invoices.New(service).Keep))
}

const heartbeatEvery = 3 * time.Second

func register[In, Out any](r Registry, s step.Step[In, Out], fn func(context.Context, In) (Out, error)) {
	r.RegisterActivityWithOptions(func(ctx context.Context, in In) (Out, error) {
		if activity.GetInfo(ctx).IsLocalActivity {
			ctx = store.Impatient(ctx) // it holds one of few slots
		} else {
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
