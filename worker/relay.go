package worker

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"sync"
	"time"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/temporal"
	"golang.org/x/sync/errgroup"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

const (
	relayBatch    = 200
	relayParallel = 16
	relayPoll     = 2 * time.Second // covers lost notifications and failed calls
	relayTimeout  = 10 * time.Second
)

// relay passes the outbox on to Temporal. Any number may run.
type relay struct {
	store     *store.Store
	temporal  client.Client
	taskQueue string
	log       *slog.Logger
}

func (r relay) run(ctx context.Context) {
	listener := r.store.Listener(store.ChannelOutbox)
	woken, stop := listener.Subscribe("")
	defer stop()
	var listening sync.WaitGroup
	defer listening.Wait()
	listening.Go(func() { listener.Run(ctx) })

	for ctx.Err() == nil {
		n, err := r.store.RelayCalls(ctx, relayBatch, relayPoll, func(calls []*store.Call) []int64 { return r.pass(ctx, calls) })
		if err != nil && ctx.Err() == nil {
			r.log.Warn("cannot read the outbox", "error", store.Redacted(err))
		}
		if err == nil && n == relayBatch {
			continue
		}
		select {
		case <-ctx.Done():
		case <-woken:
		case <-time.After(relayPoll):
		}
	}
}

// pass wakes each workflow once, however many calls name it, and returns the calls that failed.
func (r relay) pass(ctx context.Context, calls []*store.Call) (failed []int64) {
	ctx, cancel := context.WithTimeout(ctx, relayTimeout)
	defer cancel()
	var (
		group errgroup.Group
		mu    sync.Mutex
		seen  = map[string]bool{}
	)
	group.SetLimit(relayParallel)
	for _, call := range calls {
		if seen[call.WorkflowID] {
			continue
		}
		seen[call.WorkflowID] = true
		group.Go(func() error {
			err := r.wake(ctx, r.options(call), call)
			if err != nil {
				mu.Lock()
				defer mu.Unlock()
				failed = append(failed, call.ID)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil && !errors.Is(ctx.Err(), context.Canceled) {
		r.log.Warn("cannot reach Temporal; the calls stay in the outbox", "calls", len(failed), "error", err)
	}
	return failed
}

func (r relay) options(call *store.Call) client.StartWorkflowOptions {
	options := client.StartWorkflowOptions{
		ID:                    call.WorkflowID,
		TaskQueue:             r.taskQueue,
		WorkflowIDReusePolicy: enums.WORKFLOW_ID_REUSE_POLICY_ALLOW_DUPLICATE_FAILED_ONLY,
	}
	var input step.Vorgang
	if json.Unmarshal(call.Input, &input) == nil && input.Labels.Process != "" {
		options.TypedSearchAttributes = temporal.NewSearchAttributes(input.Labels.Updates()...)
	}
	if call.Standing {
		options.WorkflowIDReusePolicy = enums.WORKFLOW_ID_REUSE_POLICY_ALLOW_DUPLICATE
		if r.taskQueue != config.DefaultTaskQueue {
			// Its ID is not random, and another installation may share the namespace.
			options.ID = r.taskQueue + "-" + options.ID
		}
	}
	return options
}

// wake signals a workflow, starting it if the options allow. If they do not, it has completed.
func (r relay) wake(ctx context.Context, options client.StartWorkflowOptions, call *store.Call) error {
	if call.Opening {
		// Only a plain start can be eager, which hands the first task straight to this worker if it has room.
		eager := options
		eager.EnableEagerStart, eager.WorkflowExecutionErrorWhenAlreadyStarted = true, true
		if _, err := r.temporal.ExecuteWorkflow(ctx, eager, call.WorkflowType, call.Input); !alreadyStarted(err) {
			return err
		}
	}
	_, err := r.temporal.SignalWithStartWorkflow(ctx, options.ID, step.Signal, nil, options, call.WorkflowType, call.Input)
	if alreadyStarted(err) {
		return nil
	}
	return err
}

func alreadyStarted(err error) bool {
	_, is := errors.AsType[*serviceerror.WorkflowExecutionAlreadyStarted](err)
	return is
}
