package testkernel

import (
	"encoding/json"
	"slices"
	"time"

	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/converter"
	"go.temporal.io/sdk/interceptor"
	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/testsuite"
	"go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/activities"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// registry holds the workflow functions by type. Its values are as untyped as the SDK's.
type registry map[string]any

func (r registry) RegisterWorkflowWithOptions(w any, options workflow.RegisterOptions) {
	r[options.Name] = w
}

// run is what Temporal would know of a workflow. The workflow itself is not kept while it waits: each time it is run
// afresh up to its next wait, and carries on from Postgres as it would after it was terminated.
type run struct {
	call      store.Call
	woken     bool
	timer     time.Time // the first that it waits for
	retrying  bool      // its last step said "not yet"
	completed bool
}

// RunWorkflows runs each workflow that has something to do up to its next wait, and reports whether any got on.
// It leaves out those that send and read files.
func (k *Kernel) RunWorkflows() (moved bool) {
	k.T.Helper()
	k.relay()
	for i := 0; i < len(k.runs); i++ { // legs are added meanwhile
		r := k.runs[i]
		due := r.woken || (!r.timer.IsZero() && !r.timer.After(k.Now()))
		if !r.completed && (due || r.retrying) {
			k.carryOn(r)
			moved = moved || due || !r.retrying
		}
	}
	return moved
}

// Run runs the workflow of one Vorgang up to its next wait, and returns the Vorgang afresh.
func (k *Kernel) Run(v *store.Vorgang) *store.Vorgang {
	k.T.Helper()
	k.relay()
	r := k.start(store.NewCall(k.Service.ProcessOf(v).WorkflowType(v.Direction), v.WorkflowID(), step.Vorgang{ID: v.ID}))
	if !k.Get(v).WorkflowDone {
		k.carryOn(r)
	}
	return k.Get(v)
}

// relay empties the outbox, and reports whether it held anything.
func (k *Kernel) relay() bool {
	k.T.Helper()
	const all = 1 << 30
	return try(k.Service.Store.RelayCalls(k.T.Context(), all, 0, func(calls []*store.Call) []int64 {
		for _, call := range calls {
			if call.WorkflowType != step.SenderWorkflow && call.WorkflowType != step.InterchangeWorkflow {
				r := k.start(*call)
				r.woken, r.completed = true, r.completed && !call.Standing
			}
		}
		return nil
	})).or(k) > 0
}

func (k *Kernel) find(workflowID string) *run {
	if i := slices.IndexFunc(k.runs, func(r *run) bool { return r.call.WorkflowID == workflowID }); i >= 0 {
		return k.runs[i]
	}
	return nil
}

func (k *Kernel) start(call store.Call) *run {
	r := k.find(call.WorkflowID)
	if r == nil {
		r = &run{call: call, woken: true}
		k.runs = append(k.runs, r)
	}
	return r
}

func (k *Kernel) carryOn(r *run) {
	k.T.Helper()
	*r = run{call: r.call}
	env := newSuite().NewTestWorkflowEnvironment()
	env.SetWorkerOptions(worker.Options{
		Interceptors:             []interceptor.WorkerInterceptor{&stage{kernel: k, run: r, env: env}},
		DeadlockDetectionTimeout: time.Hour, // steps run inside the workflow's goroutine
	})
	env.RegisterWorkflowWithOptions(k.workflows[r.call.WorkflowType], workflow.RegisterOptions{Name: r.call.WorkflowType})
	activities.Register(env, k.Service) // the SDK looks local activities up before it asks the interceptor
	env.ExecuteWorkflow(r.call.WorkflowType, r.call.Input)
	switch err := env.GetWorkflowError(); {
	case workflow.IsContinueAsNewError(err):
		r.woken = true
	case !temporal.IsCanceledError(err):
		require.NoError(k.T, err, "workflow %s", r.call.WorkflowID)
		r.completed = true
	}
}

// stage puts the kernel's clock, steps and legs in the place of those of the SDK's test environment.
type stage struct {
	interceptor.WorkerInterceptorBase
	kernel *Kernel
	run    *run
	env    *testsuite.TestWorkflowEnvironment
}

func (s *stage) InterceptWorkflow(_ workflow.Context, next interceptor.WorkflowInboundInterceptor) interceptor.WorkflowInboundInterceptor {
	return &inbound{interceptor.WorkflowInboundInterceptorBase{Next: next}, s}
}

type inbound struct {
	interceptor.WorkflowInboundInterceptorBase
	stage *stage
}

func (in *inbound) Init(next interceptor.WorkflowOutboundInterceptor) error {
	return in.Next.Init(&outbound{interceptor.WorkflowOutboundInterceptorBase{Next: next}, in.stage.kernel, in.stage.run})
}

// ExecuteWorkflow has the workflow cancelled at its first wait: the environment skips time only then, and the callback comes
// before any of the workflow's timers. It must not be registered earlier. Until the workflow begins, the environment's
// timers follow the wall clock, and the cancellation could overtake the start.
func (in *inbound) ExecuteWorkflow(ctx workflow.Context, input *interceptor.ExecuteWorkflowInput) (any, error) {
	in.stage.env.RegisterDelayedCallback(in.stage.env.CancelWorkflow, time.Nanosecond)
	return in.Next.ExecuteWorkflow(ctx, input)
}

type outbound struct {
	interceptor.WorkflowOutboundInterceptorBase
	kernel *Kernel
	run    *run
}

func (o *outbound) Now(workflow.Context) time.Time { return o.kernel.Now() }

func (o *outbound) NewTimerWithOptions(ctx workflow.Context, d time.Duration, options workflow.TimerOptions) workflow.Future {
	if at := o.kernel.Now().Add(d); d > 0 && (o.run.timer.IsZero() || at.Before(o.run.timer)) {
		o.run.timer = at
	}
	return o.Next.NewTimerWithOptions(ctx, d, options)
}

func (o *outbound) ExecuteLocalActivity(ctx workflow.Context, name string, args ...any) workflow.Future {
	return o.ExecuteActivity(ctx, name, args...)
}

func (o *outbound) ExecuteActivity(ctx workflow.Context, name string, args ...any) workflow.Future {
	future, settable := workflow.NewFuture(ctx)
	out, err := execute[json.RawMessage](o.kernel, name, args[0])
	if err != nil {
		settable.SetError(err)
		return future
	}
	var said struct{ NotYet bool }
	o.run.retrying = json.Unmarshal(out, &said) == nil && said.NotYet
	settable.Set(converter.GetDefaultDataConverter().ToPayloads(out))
	return future
}

func (o *outbound) ExecuteChildWorkflow(ctx workflow.Context, workflowType string, args ...any) workflow.ChildWorkflowFuture {
	id := workflow.GetChildWorkflowOptions(ctx).WorkflowID
	o.kernel.relay() // it may be quicker than the parent
	if _, again := o.kernel.children[id]; !again {
		o.kernel.children[id] = o.kernel.find(id) != nil
	}
	o.kernel.start(store.NewCall(workflowType, id, args[0]))
	started, settable := workflow.NewFuture(ctx)
	settable.SetValue(nil)
	return leg{started: started}
}

// StartedTwice lists the legs that were running by themselves when their parent first started them as its children.
func (k *Kernel) StartedTwice() (workflowIDs []string) {
	for id, ranAlready := range k.children {
		if ranAlready {
			workflowIDs = append(workflowIDs, id)
		}
	}
	return workflowIDs
}

// leg is a child workflow, of which its parent awaits only the start.
type leg struct {
	workflow.ChildWorkflowFuture
	started workflow.Future
}

func (l leg) GetChildWorkflowExecution() workflow.Future { return l.started }
