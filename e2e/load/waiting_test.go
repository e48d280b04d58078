package load

import (
	"slices"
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

// BenchmarkReconcilers lets eight workers watch the same waiting Vorgänge, and counts those that work on them.
func BenchmarkReconcilers(b *testing.B) {
	const workers, watch = 8, 20 * time.Second
	measure := func(c contender) (busy int, total time.Duration) {
		c.settings += "reconcileEvery: 5s\n"
		server := c.serve()
		c.awaitReady(b.Context())
		rate(b, 1, setting("BENCH_RECONCILED", 1000), func(n int) error {
			c.anmeldung(b.Context(), n)
			<-c.partner.requests
			return nil
		})
		for len(testmarket.Items[struct{}](c.Get("/v1/vorgaenge?status=pending&limit=1"))) > 0 {
			time.Sleep(time.Second)
		}
		server.kill()
		all, used := make([]*child, workers), make([]time.Duration, workers)
		for i := range all {
			all[i] = c.serve("--only", "worker")
			defer all[i].kill()
		}
		time.Sleep(watch / 2)
		for i, worker := range all {
			used[i], _ = usage(b, worker)
		}
		time.Sleep(watch)
		for i, worker := range all {
			cpu, _ := usage(b, worker)
			used[i] = cpu - used[i]
			total += used[i]
		}
		b.Log("CPU time of each worker:", used)
		most := slices.Max(used)
		return len(slices.DeleteFunc(used, func(d time.Duration) bool { return d < most/2 })), total
	}
	ours, baseline := contenders(b)
	busy, total := measure(ours)
	busyBefore, totalBefore := measure(baseline)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(busy), "busy")
	b.ReportMetric(float64(busyBefore), "baseline-busy")
	b.ReportMetric(float64(total)/float64(totalBefore), "cpu-ratio")
	assert.Equal(b, 1, busy)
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
