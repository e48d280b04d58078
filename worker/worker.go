// Package worker runs makoflow's workflows and activities, the relay that passes the outbox on to
// Temporal, and the watch on the inbox folder. Any number of workers may share one database.
package worker

import (
	"context"
	"fmt"
	"sync"
	"time"

	"go.temporal.io/sdk/client"
	sdkworker "go.temporal.io/sdk/worker"

	"github.com/makoflow/makoflow/activities"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/workflows"
)

const (
	// stepSlots bounds the steps that run at once, of each kind, to about what the pool can serve.
	stepSlots = 16
	// drainTime is how long running steps get to finish at shutdown.
	drainTime = 20 * time.Second
)

// Start starts a worker. The function that it returns stops it, and waits for the running steps.
func Start(ctx context.Context, temporal client.Client, service *vorgang.Service) (stop func(), err error) {
	cfg := service.Config
	if err := ensureAttributes(ctx, temporal, cfg.Temporal.Namespace); err != nil {
		return nil, err
	}
	if err := ensureSchedules(ctx, temporal, cfg.Temporal.TaskQueue); err != nil {
		return nil, err
	}
	w := sdkworker.New(temporal, cfg.Temporal.TaskQueue, sdkworker.Options{
		DisableRegistrationAliasing:             true,
		MaxConcurrentActivityExecutionSize:      4 * stepSlots, // routing mostly waits for gateways
		MaxConcurrentLocalActivityExecutionSize: stepSlots,
		MaxConcurrentWorkflowTaskExecutionSize:  2 * stepSlots,
		WorkerStopTimeout:                       drainTime,
	})
	workflows.Register(w)
	activities.Register(w, service)
	if err := w.Start(); err != nil {
		return nil, fmt.Errorf("start the worker: %w", err)
	}

	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	var running sync.WaitGroup
	running.Go(func() { relay{service.Store, temporal, cfg.Temporal.TaskQueue, service.Log}.run(ctx) })
	if cfg.Inbox != "" {
		running.Go(func() { transport.Inbox(cfg.Inbox).Watch(ctx, service.Log, service.TakeFromInbox) })
	}
	return func() {
		cancel()
		running.Wait()
		w.Stop()
	}, nil
}
