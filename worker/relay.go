package worker

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"slices"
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
	// bulkPriority is the lowest of the five that Temporal has by default. Other workflows get 3.
	bulkPriority = 5
)

// relay passes the outbox on to Temporal. Any number may run.
type relay struct {
	store     *store.Store
	temporal  client.Client
	taskQueue string
	log       *slog.Logger
	// shown is vorgang.Service.Shown, and readReply is reading.Reply.
	shown     func(step.Labels) step.Labels
	readReply func(context.Context, step.Interchange) (done bool)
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
		if err == nil && n >= relayBatch/store.BulkShare {
			continue
		}
		select {
		case <-ctx.Done():
		case <-woken:
		case <-time.After(relayPoll):
		}
	}
}

// pass gives each workflow each of its signals once, however many calls name it, and returns the calls that failed.
func (r relay) pass(ctx context.Context, calls []*store.Call) (failed []int64) {
	ctx, cancel := context.WithTimeout(ctx, relayTimeout)
	defer cancel()
	var (
		group errgroup.Group
		mu    sync.Mutex
	)
	group.SetLimit(relayParallel)
	for _, ofWorkflow := range byWorkflow(calls) {
		group.Go(func() error {
			for i, call := range ofWorkflow {
				if err := r.passOne(ctx, call); err != nil {
					mu.Lock()
					defer mu.Unlock()
					for _, left := range ofWorkflow[i:] {
						failed = append(failed, left.ID)
					}
					return err
				}
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil && !errors.Is(ctx.Err(), context.Canceled) {
		r.log.Warn("cannot reach Temporal; the calls stay in the outbox", "calls", len(failed), "error", err)
	}
	return failed
}

// byWorkflow keeps the order of the calls, and leaves out those that add nothing to an earlier one.
func byWorkflow(calls []*store.Call) (groups [][]*store.Call) {
	index := map[string]int{}
	for _, call := range calls {
		i, seen := index[call.WorkflowID]
		if !seen {
			i, groups = len(groups), append(groups, nil)
			index[call.WorkflowID] = i
		}
		if !slices.ContainsFunc(groups[i], func(earlier *store.Call) bool { return call.Signal == "" || earlier.Signal == call.Signal }) {
			groups[i] = append(groups[i], call)
		}
	}
	return groups
}

func (r relay) passOne(ctx context.Context, call *store.Call) error {
	var file step.Interchange
	if call.WorkflowType == step.InterchangeWorkflow && call.Opening && json.Unmarshal(call.Input, &file) == nil && r.readReply(ctx, file) {
		return nil
	}
	return r.wake(ctx, r.options(call), call)
}

func (r relay) options(call *store.Call) client.StartWorkflowOptions {
	options := client.StartWorkflowOptions{
		ID:                    call.WorkflowID,
		TaskQueue:             r.taskQueue,
		WorkflowIDReusePolicy: enums.WORKFLOW_ID_REUSE_POLICY_ALLOW_DUPLICATE_FAILED_ONLY,
	}
	var input step.Vorgang
	if json.Unmarshal(call.Input, &input) == nil && input.Labels.Process != "" {
		options.TypedSearchAttributes = temporal.NewSearchAttributes(r.shown(input.Labels).Updates()...)
	}
	if call.Bulk {
		options.Priority.PriorityKey = bulkPriority
	}
	if call.Standing {
		options.WorkflowIDReusePolicy = enums.WORKFLOW_ID_REUSE_POLICY_ALLOW_DUPLICATE
		options.ID = config.StandingID(r.taskQueue, options.ID)
	}
	return options
}

// wake signals a workflow, starting it if the options allow. If they do not, it has completed.
func (r relay) wake(ctx context.Context, options client.StartWorkflowOptions, call *store.Call) error {
	if call.Opening {
		// Only a plain start can be eager, which hands the first task straight to this worker if it has room.
		eager := options
		eager.EnableEagerStart, eager.WorkflowExecutionErrorWhenAlreadyStarted = !call.Bulk, true
		if _, err := r.temporal.ExecuteWorkflow(ctx, eager, call.WorkflowType, call.Input); !alreadyStarted(err) {
			return err
		}
	}
	signal := cmp.Or(call.Signal, step.Signal)
	_, err := r.temporal.SignalWithStartWorkflow(ctx, options.ID, signal, call.News, options, call.WorkflowType, call.Input)
	if alreadyStarted(err) {
		return nil
	}
	return err
}

func alreadyStarted(err error) bool {
	_, is := errors.AsType[*serviceerror.WorkflowExecutionAlreadyStarted](err)
	return is
}
