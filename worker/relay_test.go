package worker

import (
	"context"
	"log/slog"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/sdk/client"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// flakyTemporal fails the first calls for a workflow, and takes the later ones.
type flakyTemporal struct {
	client.Client
	mu     sync.Mutex
	errors map[string][]error // by workflow ID
	taken  chan string
}

func (f *flakyTemporal) call(how, id string) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if left := f.errors[id]; len(left) > 0 {
		f.errors[id] = left[1:]
		return left[0]
	}
	f.taken <- how + " " + id
	return nil
}

func (f *flakyTemporal) ExecuteWorkflow(_ context.Context, o client.StartWorkflowOptions, _ any, _ ...any) (client.WorkflowRun, error) {
	return nil, f.call("start", o.ID)
}

func (f *flakyTemporal) SignalWithStartWorkflow(
	_ context.Context, id, _ string, _ any, _ client.StartWorkflowOptions, _ any, _ ...any,
) (client.WorkflowRun, error) {
	return nil, f.call("signal", id)
}

// relayOf makes a relay whose outbox holds these calls.
func relayOf(t *testing.T, failures map[string][]error, calls ...store.Call) (r relay, taken <-chan string) {
	t.Helper()
	db, err := store.Open(t.Context(), teststack.MigratedDatabase(t))
	require.NoError(t, err)
	t.Cleanup(db.Close)
	for _, call := range calls {
		require.NoError(t, db.InTx(t.Context(), func(tx *store.Tx) error { return tx.Wake(t.Context(), call) }))
	}
	temporal := &flakyTemporal{errors: failures, taken: make(chan string, 100)}
	return relay{
		store: db, temporal: temporal, taskQueue: config.DefaultTaskQueue, log: slog.New(slog.DiscardHandler),
		shown: func(l step.Labels) step.Labels { return l },
	}, temporal.taken
}

func signalling(id string) store.Call { return store.NewCall("MadeUp", id, struct{}{}) }

func opening(id string) store.Call {
	call := signalling(id)
	call.Opening = true
	return call
}

// round relays once, and returns the workflows of the calls that were offered, and what Temporal took.
func round(t *testing.T, r relay, taken <-chan string, pause time.Duration) (offered, took []string) {
	t.Helper()
	_, err := r.store.RelayCalls(t.Context(), relayBatch, pause, func(calls []*store.Call) []int64 {
		for _, call := range calls {
			offered = append(offered, call.WorkflowID)
		}
		return r.pass(t.Context(), calls)
	})
	require.NoError(t, err)
	for len(taken) > 0 {
		took = append(took, <-taken)
	}
	return offered, took
}

func TestFailedCallsStayInTheOutboxUntilTemporalTakesThem(t *testing.T) {
	t.Parallel()
	down, exists := serviceerror.NewUnavailable("down"), serviceerror.NewWorkflowExecutionAlreadyStarted("exists", "", "")
	r, taken := relayOf(t, map[string][]error{"new": {down}, "twice": {down, down}, "running": {exists, down, exists}, "done": {exists}},
		opening("new"), signalling("twice"), signalling("lucky"), signalling("twice"), opening("running"), signalling("done"))

	for i, want := range []struct{ offered, took []string }{
		{[]string{"new", "twice", "lucky", "twice", "running", "done"}, []string{"signal lucky"}},
		{[]string{"new", "twice", "running"}, []string{"start new", "signal running"}},
		{[]string{"twice"}, []string{"signal twice"}},
		{nil, nil},
	} {
		offered, took := round(t, r, taken, 0)
		assert.Equal(t, want.offered, offered, "round %d", i)
		assert.ElementsMatch(t, want.took, took, "round %d", i)
	}
}

func TestAFailedCallIsNotOfferedDuringItsPause(t *testing.T) {
	t.Parallel()
	r, taken := relayOf(t, map[string][]error{"new": {serviceerror.NewUnavailable("down")}}, opening("new"))

	first, _ := round(t, r, taken, 24*time.Hour)
	second, _ := round(t, r, taken, 0)

	assert.Equal(t, []string{"new"}, first)
	assert.Empty(t, second)
}

func TestTheRelayTriesAgainWithoutBeingWoken(t *testing.T) {
	t.Parallel()
	r, taken := relayOf(t, map[string][]error{"new": {serviceerror.NewUnavailable("down")}}, opening("new"))
	ctx, stop := context.WithTimeout(t.Context(), time.Minute) // only so that a lost call does not hang the test
	var running sync.WaitGroup
	defer running.Wait()
	defer stop()

	running.Go(func() { r.run(ctx) })

	select {
	case took := <-taken:
		assert.Equal(t, "start new", took)
	case <-ctx.Done():
		t.Fatal("the call that failed never reached Temporal")
	}
}

func TestBulkCallsComeLastAndAFewAtATime(t *testing.T) {
	t.Parallel()
	r, taken := relayOf(t, nil)
	require.NoError(t, r.store.InTx(t.Context(), func(tx *store.Tx) (err error) {
		for i := 0; i < 90 && err == nil; i++ {
			err = tx.Wake(store.InBulk(t.Context()), opening(strconv.Itoa(i)))
		}
		return err
	}))
	require.NoError(t, r.store.InTx(t.Context(), func(tx *store.Tx) error { return tx.Wake(t.Context(), opening("urgent")) }))

	offered, _ := round(t, r, taken, 0)

	assert.Len(t, offered, 1+relayBatch/store.BulkShare)
	assert.Equal(t, []string{"urgent", "0"}, offered[:2])
}

func TestOneOfSeveralWorkersDoesTheChoresAndAnotherTakesOver(t *testing.T) {
	t.Parallel()
	r, _ := relayOf(t, nil)
	service := &vorgang.Service{Store: r.store, Config: &config.Config{ReconcileEvery: 10 * time.Millisecond}, Log: r.log}
	var (
		running sync.WaitGroup
		did     = make(chan int)
		stops   []context.CancelFunc
	)
	defer running.Wait()
	for i := range 8 {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		stops = append(stops, stop)
		running.Go(func() {
			lead(ctx, service, chore{"count", time.Millisecond, func(ctx context.Context) error {
				select {
				case did <- i:
				case <-ctx.Done():
				}
				return nil
			}})
		})
	}
	leader := <-did
	for range 100 {
		require.Equal(t, leader, <-did)
	}

	stops[leader]()

	assert.Eventually(t, func() bool { return <-did != leader }, time.Minute, time.Millisecond)
}
