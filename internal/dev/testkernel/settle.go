package testkernel

import (
	"fmt"
	"log/slog"

	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/log"
	"go.temporal.io/sdk/testsuite"

	"github.com/makoflow/makoflow/activities"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// Settle runs the workflows that are woken or whose timer has run out, and seals, routes and reads files, until nothing
// moves. It never skips time, and starts no Temporal Schedule. A step that fails is not retried, and fails the test.
func (k *Kernel) Settle() {
	k.T.Helper()
	const rounds = 200
	for range rounds {
		ran, routed, read := k.RunWorkflows(), k.RouteFiles(), k.ReadFiles()
		if !ran && !routed && !read && !k.relay() {
			return
		}
	}
	require.FailNow(k.T, "the market does not come to rest")
}

// Step takes one step as the workflow of a Vorgang would now, with its next deadline in the turn.
func (k *Kernel) Step(v *store.Vorgang, s step.VorgangStep) step.State {
	k.T.Helper()
	state := Do(k, s, k.Turn(v))
	if r := k.find(v.WorkflowID()); r != nil {
		r.woken = true // a step does not wake its own workflow, which has the result
	}
	return state
}

// Turn is the input that the workflow of a Vorgang would give a step now. Kept for later, it plays a stale timer.
func (k *Kernel) Turn(v *store.Vorgang) step.Turn {
	k.T.Helper()
	next := k.state(v).Deadline
	return step.Turn{ID: v.ID, AsOf: k.Now(), Deadline: next.Name, DueAt: next.DueAt}
}

func (k *Kernel) state(v *store.Vorgang) step.State {
	k.T.Helper()
	return try(k.Service.Take(k.T.Context(), step.ReadVorgang, step.Turn{ID: v.ID, SkipLegs: true})).or(k)
}

// Do runs the activity of any step once.
func Do[In, Out any](k *Kernel, s step.Step[In, Out], in In) Out {
	k.T.Helper()
	return try(execute[Out](k, s.Name, in)).or(k)
}

func execute[Out, In any](k *Kernel, name string, in In) (out Out, err error) {
	env := newSuite().NewTestActivityEnvironment()
	activities.Register(env, k.Service)
	value, err := env.ExecuteActivity(name, in)
	if err != nil {
		return out, fmt.Errorf("step %s: %w", name, err)
	}
	err = value.Get(&out)
	return out, err
}

func newSuite() *testsuite.WorkflowTestSuite {
	var suite testsuite.WorkflowTestSuite
	suite.SetLogger(log.NewStructuredLogger(slog.New(slog.DiscardHandler)))
	suite.SetDisableRegistrationAliasing(true)
	return &suite
}
