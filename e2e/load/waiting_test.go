package load

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/sdk/client"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// BenchmarkWaiting measures what Vorgänge cost while they wait: with none, with three tenths of the
// number, which is more than the cache holds, and with all. It fails if the cost grows.
func BenchmarkWaiting(b *testing.B) {
	ctx, total := b.Context(), setting("BENCH_WAITING", 10_000)
	address, _ := teststack.Temporal(b)
	database, statements := countStatements(b, teststack.Database(b))
	s := newSite(b, database, address, newPartner(b).url, "end_of_wt:4")
	s.settings += "reconcileEvery: 1h\n" // its round is measured apart
	server := s.serve()
	s.awaitReady(ctx)
	b.ReportMetric(0, "ns/op")
	var (
		started           int
		perSecond, memory []float64
	)
	for _, waiting := range []int{0, total * 3 / 10, total} {
		rate(b, started+1, waiting, func(n int) error {
			s.anmeldung(ctx, n)
			return nil
		})
		started = waiting
		for len(testmarket.Items[struct{}](s.Get("/v1/vorgaenge?status=pending&limit=1"))) > 0 {
			time.Sleep(time.Second)
		}
		awaitQuiet(statements)
		const watch = 20
		statements.Store(0)
		cpuBefore, _ := usage(b, server)
		time.Sleep(watch * time.Second)
		cpu, megabytes := usage(b, server)
		perSecond, memory = append(perSecond, float64(statements.Load())/watch), append(memory, megabytes)
		b.Logf("%d waiting: %.1f statements and %.1f ms of CPU a second, %.0f MB",
			waiting, float64(statements.Load())/watch, float64((cpu-cpuBefore).Milliseconds())/watch, megabytes)
	}
	assert.Less(b, perSecond[2], perSecond[0]+1)
	assert.Less(b, memory[2]/memory[1], 1.25)

	waiting := all[vorgang.View](s, "/v1/vorgaenge?status=awaiting_answer")
	require.Len(b, waiting, total)
	server.kill()
	b.ReportMetric(timeReconciler(b, s, dial(b, address), waiting[0].WorkflowID).Seconds(), "s/reconcile")
}

// awaitQuiet lets the workflows take note of their deliveries. It gives up if the statements never ebb.
func awaitQuiet(statements *counts) {
	for range 300 {
		if time.Sleep(2 * time.Second); statements.Swap(0) < 20 {
			return
		}
	}
}

// timeReconciler terminates the newest workflow, which the reconciler comes to last, and times how long a
// worker takes from its start until that runs again.
func timeReconciler(b *testing.B, s *site, temporal client.Client, newest string) time.Duration {
	require.NoError(b, temporal.TerminateWorkflow(b.Context(), newest, "", "to be found"))
	time.Sleep(5 * time.Second) // for Temporal's list to show it
	start := time.Now()
	s.serve("--only", "worker")
	for ; ; time.Sleep(100 * time.Millisecond) {
		described, err := temporal.DescribeWorkflowExecution(b.Context(), newest, "")
		require.NoError(b, err)
		if described.WorkflowExecutionInfo.Status == enums.WORKFLOW_EXECUTION_STATUS_RUNNING {
			return time.Since(start)
		}
		require.Less(b, time.Since(start), 5*time.Minute, "the reconciler does not find it")
	}
}
