// Package worker runs makoflow's workflows and activities, the relay that passes the outbox on to
// Temporal, and the watch on the inbox folder. Any number of workers may share one database.
package worker

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/google/uuid"
	"go.temporal.io/sdk/client"
	sdkworker "go.temporal.io/sdk/worker"

	"github.com/makoflow/makoflow/activities"
	"github.com/makoflow/makoflow/internal/namespace"
	"github.com/makoflow/makoflow/internal/oldsystem"
	"github.com/makoflow/makoflow/internal/reading"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/workflows"
)

const (
	// activitySlots is high, since each gateway that hangs takes one and must delay no other.
	activitySlots = 1000
	// stepSlots bounds the local steps that run at once to about what the pool can serve.
	stepSlots = 16
	// cachedWorkflows bounds the workflows kept in memory. Any other is replayed when it wakes.
	cachedWorkflows = 2000
	// drainTime is how long running steps get to finish at shutdown.
	drainTime = 20 * time.Second
)

// limitCache sets what the SDK keeps per process, and reads when the first worker is made.
var limitCache = sync.OnceFunc(func() { sdkworker.SetStickyWorkflowCacheSize(cachedWorkflows) })

// Start starts a worker. The function that it returns stops it, and waits for the running steps.
// failed is called if the worker gives up, as it does when its namespace has been gone for two minutes.
func Start(ctx context.Context, temporal client.Client, service *vorgang.Service, failed func(error)) (stop func(), err error) {
	cfg := service.Config
	if err := prepare(ctx, temporal, service); err != nil {
		return nil, err
	}
	limitCache()
	w := sdkworker.New(temporal, cfg.Temporal.TaskQueue, sdkworker.Options{
		DisableRegistrationAliasing:             true,
		MaxConcurrentActivityExecutionSize:      activitySlots,
		MaxConcurrentLocalActivityExecutionSize: stepSlots,
		MaxConcurrentWorkflowTaskExecutionSize:  2 * stepSlots,
		OnFatalError:                            failed,
		WorkerStopTimeout:                       drainTime,
	})
	workflows.Register(w)
	activities.Register(w, service)
	if err := w.Start(); err != nil {
		return nil, fmt.Errorf("start the worker: %w", err)
	}

	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	var running sync.WaitGroup
	r := relay{
		store: service.Store, temporal: temporal, taskQueue: cfg.Temporal.TaskQueue, log: service.Log, shown: service.Shown,
		readReply: func(ctx context.Context, in step.Interchange) bool { return reading.Reply(ctx, service, in) },
	}
	running.Go(func() { r.run(ctx) })
	running.Go(func() { service.FollowPartners(ctx) })
	running.Go(func() {
		reconcile := func(ctx context.Context) error { return r.reconcile(ctx, service) }
		lead(ctx, service, chore{"reconcile Vorgänge and workflows", cfg.ReconcileEvery, reconcile},
			chore{"remove expired sessions", cfg.ReconcileEvery, service.Store.DeleteExpiredSessions},
			chore{"look for missing CONTRL", min(cfg.ReconcileEvery, time.Minute), service.NoteMissingContrl},
			chore{"look for missed deadlines of files", min(cfg.ReconcileEvery, time.Minute), service.NoteMissedDeadlines},
			chore{"watch the old system's Vorgänge", min(cfg.ReconcileEvery, time.Minute), service.WatchOldSystems})
	})
	for _, hook := range cfg.Webhooks {
		deliver := chore{"deliver to the webhook " + hook.Name, webhookPoll, webhook{hook, service, uuid.New()}.deliverNew}
		running.Go(func() { deliver.repeat(ctx, service.Log, func() {}) })
	}
	if cfg.Inbox != "" {
		running.Go(func() { transport.Inbox(cfg.Inbox).Watch(ctx, service.Log, service.TakeFromInbox) })
	}
	for folder, parties := range cfg.OldOutboxes() {
		running.Go(func() { transport.Inbox(folder).Watch(ctx, service.Log, oldsystem.New(service).FromOutbox(parties)) })
	}
	return func() {
		cancel()
		running.Wait()
		w.Stop()
	}, nil
}

func prepare(ctx context.Context, temporal client.Client, service *vorgang.Service) error {
	cfg := service.Config.Temporal
	if err := namespace.Prepare(ctx, temporal, cfg.Namespace, step.Attributes); err != nil {
		return err
	}
	err := namespace.Prepare(ctx, temporal, cfg.Namespace, step.OptionalAttributes)
	if namespace.Unreachable(err) {
		return err
	} else if service.LacksOptionalAttributes.Store(err != nil); err != nil {
		service.Log.Warn("the Temporal UI will not find Vorgänge by their numbers", "error", err)
	}
	return ensureSchedules(ctx, temporal, cfg.TaskQueue)
}
