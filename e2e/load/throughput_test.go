package load

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/workflowservice/v1"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/log"
	"go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"
	"golang.org/x/sync/errgroup"

	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/vorgang"
)

var inFlight = setting("BENCH_IN_FLIGHT", 40)

func dial(b *testing.B, address string) client.Client {
	c, err := client.Dial(client.Options{
		HostPort: address, Logger: log.NewStructuredLogger(slog.New(slog.DiscardHandler)),
		ConnectionOptions: client.ConnectionOptions{GrpcCompression: &client.GrpcCompressionNone{}}, // as makoflow has it
	})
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

// usage reads from Linux's /proc a process's CPU time, and the memory that it holds apart from its own code.
func usage(b *testing.B, c *child) (cpu time.Duration, megabytes float64) {
	field := func(file string, i int) int {
		text, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", c.cmd.Process.Pid, file))
		require.NoError(b, err)
		n, _ := strconv.Atoi(strings.Fields(string(text))[i])
		return n
	}
	pages := field("statm", 1) - field("statm", 2) // resident, less those of files
	return time.Duration(field("stat", 13)+field("stat", 14)) * 10 * time.Millisecond, float64(pages*os.Getpagesize()) / 1e6
}

// storage is the size in kilobytes of this database, and of Temporal's two.
func storage(b *testing.B, databaseURL string) (own, temporal float64) {
	conn, err := pgx.Connect(b.Context(), databaseURL)
	require.NoError(b, err)
	defer func() { _ = conn.Close(b.Context()) }()
	require.NoError(b, conn.QueryRow(b.Context(), `SELECT pg_database_size(current_database()) / 1e3,
		sum(pg_database_size(oid)) / 1e3 FROM pg_database WHERE datname LIKE 'temporal%'`).Scan(&own, &temporal))
	return own, temporal
}

// contender is one program with a database and a partner of its own.
type contender struct {
	*site
	partner  *partner
	database string
}

// contenders makes the sites of this tree and of the baseline, and starts neither.
func contenders(b *testing.B) (ours, baseline contender) {
	address, _ := teststack.Temporal(b)
	of := func(program string) contender {
		c := contender{partner: newPartner(b), database: teststack.Database(b)}
		c.site = newSiteOf(b, program, c.database, address, c.partner.url, "end_of_wt:4")
		return c
	}
	return of(teststack.LightBinary(b)), of(teststack.BaselineBinary(b))
}

// BenchmarkThroughput sets whole Anmeldungen (API, 44001 out, CONTRL and 44002 in, CONTRL out)
// beside bare workflows and beside those of the baseline, in alternating rounds on one stack.
func BenchmarkThroughput(b *testing.B) {
	ctx, perRound := b.Context(), setting("BENCH_VORGAENGE", 160)
	address, _ := teststack.Temporal(b)
	temporal := dial(b, address)
	ours, baseline := contenders(b)
	s, server := ours.site, ours.serve()
	baseline.serve()
	s.awaitReady(ctx)
	baseline.awaitReady(ctx)

	bareQueue := "bare-" + uuid.NewString()
	bareWorker := worker.New(temporal, bareQueue, worker.Options{})
	bareWorker.RegisterWorkflow(bare)
	bareWorker.RegisterActivity(nothing)
	require.NoError(b, bareWorker.Start())
	defer bareWorker.Stop()
	oneBare := func(int) error {
		run, err := temporal.ExecuteWorkflow(ctx, client.StartWorkflowOptions{TaskQueue: bareQueue}, bare)
		for i := 0; i < 2 && err == nil; i++ {
			err = temporal.SignalWorkflow(ctx, run.GetID(), "", "news", nil)
		}
		if err != nil {
			return err
		}
		return run.Get(ctx, nil)
	}

	anmeldungen, ofBaseline := playAnmeldungen(b, s, ours.partner, temporal), playAnmeldungen(b, baseline.site, baseline.partner, temporal)

	const rounds = 3
	rate(b, 1, inFlight, oneBare) // warms them up
	anmeldungen(1, inFlight)
	ofBaseline(1, inFlight)
	cpuBefore, _ := usage(b, server)
	var bareRate, baselineRate, ourRate, ownKB, temporalKB float64
	for round := range rounds {
		bareRate += rate(b, 1, perRound, oneBare) / rounds
		from, to := inFlight+round*perRound+1, inFlight+(round+1)*perRound
		baselineRate += ofBaseline(from, to) / rounds
		ownBefore, temporalBefore := storage(b, ours.database)
		ourRate += anmeldungen(from, to) / rounds
		ownAfter, temporalAfter := storage(b, ours.database)
		ownKB, temporalKB = ownKB+ownAfter-ownBefore, temporalKB+temporalAfter-temporalBefore
	}
	cpu, _ := usage(b, server)
	measured := float64(rounds * perRound)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(bareRate, "bare/s")
	b.ReportMetric(ourRate, "anmeldungen/s")
	b.ReportMetric(ourRate/bareRate, "ratio")
	b.ReportMetric(baselineRate/bareRate, "baseline-ratio")
	b.ReportMetric(float64((cpu-cpuBefore).Milliseconds())/measured, "cpu-ms/vorgang")
	b.ReportMetric(ownKB/measured, "kB/vorgang")
	b.ReportMetric(temporalKB/measured, "temporal-kB/vorgang")
	confirmed := all[vorgang.View](s, "/v1/vorgaenge?status=confirmed")
	assert.Len(b, confirmed, rounds*perRound+inFlight)
	for name, events := range historyEvents(b, temporal, s.taskQueue, bareQueue) {
		b.ReportMetric(float64(events)/float64(len(confirmed)), "events/"+name)
	}
	server.kill()
	statements, trips := statementsPerAnmeldung(b, temporal)
	b.Logf("%.0f SQL statements in %.0f round trips", statements, trips)
	assert.GreaterOrEqual(b, ourRate/bareRate, 1.0, "a second: %.1f bare, %.1f of the baseline, %.1f now", bareRate, baselineRate, ourRate)
}

// statementsPerAnmeldung has a round of its own, since the counting costs a twentieth of the time.
func statementsPerAnmeldung(b *testing.B, temporal client.Client) (statements, trips float64) {
	address, _ := teststack.Temporal(b)
	p := newPartner(b)
	database, counted := countStatements(b, teststack.Database(b))
	s := newSite(b, database, address, p.url, "end_of_wt:4")
	s.serve()
	s.awaitReady(b.Context())
	anmeldungen := playAnmeldungen(b, s, p, temporal)
	anmeldungen(1, inFlight)
	counted.Store(0)
	counted.trips.Store(0)
	anmeldungen(inFlight+1, 2*inFlight)
	return float64(counted.Load()) / float64(inFlight), float64(counted.trips.Load()) / float64(inFlight)
}

// BenchmarkSlowGateway times 200 Anmeldungen until a gateway that takes 200 ms for each file has them all.
func BenchmarkSlowGateway(b *testing.B) {
	const anmeldungen = 200
	seconds := func(c contender) float64 {
		c.partner.delay.Store(int64(200 * time.Millisecond))
		defer c.serve().kill()
		c.awaitReady(b.Context())
		start := time.Now()
		rate(b, 1, anmeldungen, func(n int) error {
			c.anmeldung(b.Context(), n)
			return nil
		})
		for range anmeldungen {
			require.False(b, (<-c.partner.requests).repeat)
		}
		return time.Since(start).Seconds()
	}
	ours, baseline := contenders(b)
	now, before := seconds(ours), seconds(baseline)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(now, "s")
	b.ReportMetric(before, "baseline-s")
	b.ReportMetric(now/before, "ratio")
	assert.Less(b, now/before, 0.25)
}

// mailbox hands each key's value from one goroutine to another.
type mailbox[K comparable, V any] struct{ slots sync.Map }

func (m *mailbox[K, V]) slot(key K) chan V {
	slot, _ := m.slots.LoadOrStore(key, make(chan V, 1))
	return slot.(chan V)
}

// playAnmeldungen returns a function that completes those Anmeldungen, and gives their rate. The partner
// answers only when it has them all. An answer at once would spare most workflows their timer.
func playAnmeldungen(b *testing.B, s *site, p *partner, temporal client.Client) func(from, to int) float64 {
	var (
		ctx, confirm = b.Context(), confirmations(b)
		requests     mailbox[int, request]
		acknowledged mailbox[string, bool]
	)
	go func() {
		for {
			select {
			case <-ctx.Done():
				return
			case reference := <-p.contrls:
				acknowledged.slot(reference) <- true
			case r := <-p.requests:
				requests.slot(r.n) <- r
			}
		}
	}()
	return func(from, to int) float64 {
		ids, asked := make([]uuid.UUID, to+1), make([]request, to+1)
		asking := rate(b, from, to, func(n int) error {
			ids[n] = s.anmeldung(ctx, n)
			asked[n] = <-requests.slot(n)
			s.upload(ctx, contrlFor(asked[n]))
			return nil
		})
		answering := rate(b, from, to, func(n int) error {
			s.upload(ctx, confirm(asked[n]))
			<-acknowledged.slot("A" + strconv.Itoa(n))
			return temporal.GetWorkflow(ctx, "anmeldung-"+ids[n].String(), "").Get(ctx, nil)
		})
		return 1 / (1/asking + 1/answering)
	}
}

// historyEvents adds up the histories on two task queues, by workflow type.
func historyEvents(b *testing.B, c client.Client, ours, theirs string) map[string]int64 {
	events := map[string]int64{}
	request := &workflowservice.ListWorkflowExecutionsRequest{PageSize: 250, Query: fmt.Sprintf("TaskQueue IN (%q, %q)", ours, theirs)}
	for more := true; more; more = len(request.NextPageToken) > 0 {
		page, err := c.ListWorkflow(b.Context(), request)
		require.NoError(b, err)
		for _, info := range page.Executions {
			if info.HistoryLength == 0 { // the list has it only for those that have closed
				described, err := c.DescribeWorkflowExecution(b.Context(), info.Execution.WorkflowId, info.Execution.RunId)
				require.NoError(b, err)
				info = described.WorkflowExecutionInfo
			}
			events[info.Type.Name] += info.HistoryLength
		}
		request.NextPageToken = page.NextPageToken
	}
	return events
}
