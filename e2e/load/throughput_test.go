package load

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/log"
	"go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"
	"golang.org/x/sync/errgroup"

	"github.com/makoflow/makoflow/internal/testmarket"
	"github.com/makoflow/makoflow/internal/teststack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const inFlight = 40

func dial(b *testing.B, address string) client.Client {
	c, err := client.Dial(client.Options{HostPort: address, Logger: log.NewStructuredLogger(slog.New(slog.DiscardHandler))})
	require.NoError(b, err)
	b.Cleanup(c.Close)
	return c
}

// rate runs one(from) to one(to), inFlight at a time, and returns how many that were per second.
func rate(b *testing.B, from, to int, one func(n int) error) float64 {
	var group errgroup.Group
	group.SetLimit(inFlight)
	start := time.Now()
	for n := from; n <= to; n++ {
		group.Go(func() error { return one(n) })
	}
	require.NoError(b, group.Wait())
	return float64(to-from+1) / time.Since(start).Seconds()
}

func nothing(context.Context) error { return nil }

// bare is the yardstick: three empty activities, a timer and two signals.
func bare(ctx workflow.Context) error {
	ctx = workflow.WithActivityOptions(ctx, workflow.ActivityOptions{StartToCloseTimeout: time.Minute})
	signals := workflow.GetSignalChannel(ctx, "news")
	err := workflow.ExecuteActivity(ctx, nothing).Get(ctx, nil)
	workflow.NewTimer(ctx, time.Hour)
	for i := 0; i < 2 && err == nil; i++ {
		signals.Receive(ctx, nil)
		err = workflow.ExecuteActivity(ctx, nothing).Get(ctx, nil)
	}
	return err
}

// usage reads a process's CPU time and resident memory from Linux's /proc.
func usage(b *testing.B, c *child) (cpu time.Duration, megabytes float64) {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", c.cmd.Process.Pid))
	require.NoError(b, err)
	field := func(i int) int {
		n, _ := strconv.Atoi(strings.Fields(string(stat))[i])
		return n
	}
	return time.Duration(field(13)+field(14)) * 10 * time.Millisecond, float64(field(23)*os.Getpagesize()) / 1e6
}

// BenchmarkThroughput sets whole Anmeldungen (API, 44001 out, CONTRL and 44002 in, CONTRL out)
// beside bare workflows, in alternating rounds on one stack.
func BenchmarkThroughput(b *testing.B) {
	ctx, perRound := b.Context(), setting("BENCH_VORGAENGE", 160)
	address, _ := teststack.Temporal(b)
	temporal, p, confirm := dial(b, address), newPartner(b), confirmations(b)
	database, statements := countStatements(b, teststack.Database(b))
	s := newSite(b, database, address, p.url, "end_of_wt:4")
	server := s.serve()
	s.awaitReady(ctx)

	bareQueue := "bare-" + uuid.NewString()
	bareWorker := worker.New(temporal, bareQueue, worker.Options{})
	bareWorker.RegisterWorkflow(bare)
	bareWorker.RegisterActivity(nothing)
	require.NoError(b, bareWorker.Start())
	defer bareWorker.Stop()
	var lastBare atomic.Value
	oneBare := func(int) error {
		run, err := temporal.ExecuteWorkflow(ctx, client.StartWorkflowOptions{TaskQueue: bareQueue}, bare)
		for i := 0; i < 2 && err == nil; i++ {
			err = temporal.SignalWorkflow(ctx, run.GetID(), "", "news", nil)
		}
		if err != nil {
			return err
		}
		lastBare.Store(run.GetID())
		return run.Get(ctx, nil)
	}

	var acknowledged sync.Map
	awaited := func(reference string) chan bool {
		ch, _ := acknowledged.LoadOrStore(reference, make(chan bool, 1))
		return ch.(chan bool)
	}
	go func() {
		for {
			select {
			case <-ctx.Done():
				return
			case reference := <-p.contrls:
				awaited(reference) <- true
			case r := <-p.requests:
				go func() {
					s.upload(ctx, contrlFor(r))
					s.upload(ctx, confirm(r))
				}()
			}
		}
	}()
	oneAnmeldung := func(n int) error {
		id := s.anmeldung(ctx, n)
		<-awaited("A" + strconv.Itoa(n))
		return temporal.GetWorkflow(ctx, "anmeldung-"+id.String(), "").Get(ctx, nil)
	}

	const rounds = 3
	rate(b, 1, inFlight, oneBare) // warms both up
	rate(b, 1, inFlight, oneAnmeldung)
	cpuBefore, _ := usage(b, server)
	statements.Store(0)
	var bareRate, ourRate float64
	for round := range rounds {
		bareRate += rate(b, 1, perRound, oneBare) / rounds
		ourRate += rate(b, inFlight+round*perRound+1, inFlight+(round+1)*perRound, oneAnmeldung) / rounds
	}
	cpu, _ := usage(b, server)
	measured := float64(rounds * perRound)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(bareRate, "bare/s")
	b.ReportMetric(ourRate, "anmeldungen/s")
	b.ReportMetric(ourRate/bareRate, "ratio")
	b.ReportMetric(float64(statements.Load())/measured, "sql/vorgang")
	b.ReportMetric(float64((cpu-cpuBefore).Milliseconds())/measured, "cpu-ms/vorgang")
	confirmed := all[vorgang.View](s, "/v1/vorgaenge?status=confirmed")
	assert.Len(b, confirmed, rounds*perRound+inFlight)
	var own, files []string
	for _, v := range confirmed[:inFlight] {
		own = append(own, v.WorkflowID)
	}
	for _, file := range testmarket.Items[testmarket.File](s.Get("/v1/interchanges?direction=incoming&limit=80")) {
		files = append(files, "dateieingang-"+file.ID.String()+"-0")
	}
	b.ReportMetric(meanEvents(b, temporal, own), "events/anmeldung")
	b.ReportMetric(meanEvents(b, temporal, files), "events/file")
	b.ReportMetric(meanEvents(b, temporal, []string{lastBare.Load().(string)}), "events/bare")
}

// meanEvents is the mean length of these workflows' histories.
func meanEvents(b *testing.B, c client.Client, ids []string) (events float64) {
	for _, id := range ids {
		described, err := c.DescribeWorkflowExecution(b.Context(), id, "")
		require.NoError(b, err)
		events += float64(described.WorkflowExecutionInfo.HistoryLength)
	}
	return events / float64(len(ids))
}

// BenchmarkWaiting measures what Vorgänge cost while they wait, at three tenths of the number and at all of it.
func BenchmarkWaiting(b *testing.B) {
	ctx, total := b.Context(), setting("BENCH_WAITING", 10_000)
	address, _ := teststack.Temporal(b)
	database, statements := countStatements(b, teststack.Database(b))
	s := newSite(b, database, address, newPartner(b).url, "end_of_wt:4")
	server := s.serve()
	s.awaitReady(ctx)
	b.ReportMetric(0, "ns/op")
	started := 0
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
		const watch = 10
		statements.Store(0)
		time.Sleep(watch * time.Second)
		_, megabytes := usage(b, server)
		b.ReportMetric(float64(statements.Load())/watch, fmt.Sprintf("sql/s@%d", waiting))
		b.ReportMetric(megabytes, fmt.Sprintf("MB@%d", waiting))
	}
}

// awaitQuiet lets the workflows take note of their deliveries. It gives up if the statements never ebb.
func awaitQuiet(statements *atomic.Int64) {
	for range 150 {
		if time.Sleep(2 * time.Second); statements.Swap(0) < 20 {
			return
		}
	}
}
