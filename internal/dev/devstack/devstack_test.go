package devstack

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"os/exec"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/operatorservice/v1"
	"go.temporal.io/api/workflowservice/v1"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
	"github.com/makoflow/makoflow/internal/dev/devstack/postgres"
)

// TestMain lets the test binary stand in for a program that runs a stack.
func TestMain(m *testing.M) {
	dir := os.Getenv("DEVSTACK_TEST_DIR")
	if dir == "" {
		os.Exit(m.Run())
	}
	port, _ := strconv.Atoi(os.Getenv("DEVSTACK_TEST_PORT"))
	s, err := Start(context.Background(), Options{DataDir: dir, TemporalPort: port, UIPort: port + 1, Throwaway: true})
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(s)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	bufio.NewScanner(os.Stdin).Scan() // until the test has gone
	s.Close()
}

// spawn starts a stack in another process. Calling kill is a kill -9.
func spawn(t *testing.T, dir string, port int) (s *Stack, kill func()) {
	cmd := exec.Command(os.Args[0])
	cmd.Env = append(os.Environ(), "DEVSTACK_TEST_DIR="+dir, fmt.Sprint("DEVSTACK_TEST_PORT=", port))
	cmd.Stderr = os.Stderr
	stdin, _ := cmd.StdinPipe() // these fail only when misused
	stdout, _ := cmd.StdoutPipe()
	if !assert.NoError(t, cmd.Start()) {
		return nil, nil
	}
	wait := sync.OnceValue(cmd.Wait)
	t.Cleanup(func() {
		stdin.Close()
		_ = wait()
	})
	assert.NoError(t, json.NewDecoder(stdout).Decode(&s))
	return s, func() {
		assert.NoError(t, cmd.Process.Kill())
		assert.Error(t, wait())
	}
}

func freePort(t *testing.T) int {
	port, err := host.ClaimPort(0)
	require.NoError(t, err)
	defer port.Release()
	return port.Number
}

func dial(t *testing.T, s *Stack) client.Client {
	c, err := client.Dial(client.Options{HostPort: s.TemporalAddress, Namespace: s.Namespace, Logger: slog.New(slog.DiscardHandler)})
	require.NoError(t, err)
	t.Cleanup(c.Close)
	return c
}

func nap(ctx workflow.Context) (string, error) {
	return "awake", workflow.Sleep(ctx, 2*time.Second)
}

func work(t *testing.T, c client.Client) worker.Worker {
	w := worker.New(c, "naps", worker.Options{})
	w.RegisterWorkflow(nap)
	require.NoError(t, w.Start())
	return w
}

func TestTimerSurvivesKill(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	dir := t.TempDir()
	first, kill := spawn(t, dir, freePort(t))
	require.NotNil(t, first)

	_, err := Start(ctx, Options{DataDir: dir})
	require.ErrorIs(t, err, postgres.ErrInUse)
	assert.ErrorContains(t, err, dir)

	c := dial(t, first)
	_, err = c.OperatorService().AddSearchAttributes(ctx, &operatorservice.AddSearchAttributesRequest{
		Namespace: first.Namespace, SearchAttributes: map[string]enums.IndexedValueType{"Partner": enums.INDEXED_VALUE_TYPE_KEYWORD},
	})
	require.NoError(t, err)
	w := work(t, c)
	options := client.StartWorkflowOptions{
		ID: "nap", TaskQueue: "naps",
		TypedSearchAttributes: temporal.NewSearchAttributes(temporal.NewSearchAttributeKeyKeyword("Partner").ValueSet("9800000000021")),
	}
	require.EventuallyWithT(t, func(t *assert.CollectT) {
		_, err := c.ExecuteWorkflow(ctx, options, nap)
		assert.NoError(t, err)
	}, time.Minute, 100*time.Millisecond, "a search attribute is usable once Temporal's cache of the namespace has it")
	for history := c.GetWorkflowHistory(ctx, "nap", "", true, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT); history.HasNext(); {
		event, err := history.Next()
		require.NoError(t, err)
		if event.GetEventType() == enums.EVENT_TYPE_TIMER_STARTED {
			break
		}
	}
	w.Stop()
	kill()

	port := freePort(t)
	second, err := Start(ctx, Options{DataDir: dir, TemporalPort: port, UIPort: port + 1, Throwaway: true})
	require.NoError(t, err)
	defer func() { assert.NoError(t, second.Close()) }()
	c = dial(t, second)
	defer work(t, c).Stop()
	var result string
	require.NoError(t, c.GetWorkflow(ctx, "nap", "").Get(ctx, &result))
	assert.Equal(t, "awake", result)

	assert.Eventually(t, func() bool {
		n, _ := c.CountWorkflow(ctx, &workflowservice.CountWorkflowExecutionsRequest{Query: "Partner = '9800000000021'"})
		return n.GetCount() == 1
	}, time.Minute, 100*time.Millisecond)
	namespace, err := c.WorkflowService().DescribeNamespace(ctx, &workflowservice.DescribeNamespaceRequest{Namespace: "default"})
	require.NoError(t, err)
	assert.Equal(t, 30*24*time.Hour, namespace.GetConfig().GetWorkflowExecutionRetentionTtl().AsDuration())
}

func TestTwoStartAtOnce(t *testing.T) {
	port := freePort(t)
	var stacks [2]*Stack
	var wg sync.WaitGroup
	for i := range stacks {
		dir := t.TempDir()
		wg.Go(func() { stacks[i], _ = spawn(t, dir, port) })
	}
	wg.Wait()
	for _, s := range stacks {
		require.NotNil(t, s)
		response, err := http.Get(s.UIURL + "/api/v1/namespaces/default")
		require.NoError(t, err)
		response.Body.Close()
		assert.Equal(t, http.StatusOK, response.StatusCode, "the UI reaches Temporal")
	}
	assert.NotEqual(t, stacks[0].TemporalAddress, stacks[1].TemporalAddress)
	assert.NotEqual(t, stacks[0].UIURL, stacks[1].UIURL)
}
