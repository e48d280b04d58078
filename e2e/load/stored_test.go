package load

import (
	"log/slog"
	"net/http"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
)

// filled is a market with n copies of one real Vorgang, each with an event. The copies have a
// hundred partners; one in fifty is rejected, and of the newest 2,000 one in ten is overdue.
func filled(b *testing.B, n int) *testmarket.Market {
	m := testmarket.StartLogging(b, slog.New(slog.DiscardHandler))
	model := m.AwaitStatus(m.Begin(geligas.Anmeldung, testmarket.Example(geligas.Anmeldung, nil)).ID, process.Confirmed)
	m.PauseWorker()
	conn, err := pgx.Connect(b.Context(), m.Service.Config.DatabaseURL)
	require.NoError(b, err)
	defer func() { _ = conn.Close(b.Context()) }()
	_, err = conn.Exec(b.Context(), `WITH copies AS (
		INSERT INTO vorgaenge (id, process, direction, party, partner, external_id, vorgangsnummer, location, pid, version, status,
			overdue, attention, data, deadlines, checks, warnings, step, idempotency_key, body_hash, created_at, ended_by, workflow_done)
		SELECT (lpad(to_hex(i), 12, '0') || repeat('0', 20))::uuid, CASE WHEN i % 40 = 1 THEN 'storno' ELSE process END,
			CASE WHEN i % 3 = 0 THEN 'incoming' ELSE 'outgoing' END, party, 'partner' || i % 100, 'crm-' || i, md5(i::text), (70000000000 + i)::text, pid, version,
			CASE WHEN i > $2 - 2000 AND i % 10 = 3 THEN 'awaiting_answer' WHEN i % 50 = 0 THEN 'rejected' ELSE status END,
			i > $2 - 2000 AND i % 10 = 3, '', data, deadlines, checks, warnings, '', 'key' || i, body_hash, created_at, ended_by, true
		FROM vorgaenge, generate_series(1, $2::int) i WHERE id = $1 RETURNING *)
		INSERT INTO events (type, at, party, partner, vorgang_id, process, external_id, status, actor, text)
		SELECT 'vorgang.created', created_at, party, partner, id, process, external_id, status, 'api', 'started' FROM copies`, model.ID, n)
	require.NoError(b, err)
	for _, statement := range []string{"VACUUM ANALYZE", "CHECKPOINT"} {
		_, err = conn.Exec(b.Context(), statement)
		require.NoError(b, err)
	}
	return m
}

// BenchmarkStored sets the start call and each list filter at a million Vorgänge beside ten thousand.
func BenchmarkStored(b *testing.B) {
	markets := []*testmarket.Market{filled(b, 10_000), filled(b, setting("BENCH_STORED", 1_000_000))}
	request := testmarket.Example(geligas.Anmeldung, nil)
	calls := []string{
		"start", "", "process=storno", "status=rejected", "status=cancelled", "party=" + sample.Supplier, "party=" + sample.GridOperator,
		"partner=partner7", "direction=incoming", "location=70000000077", "externalId=crm-77", "overdue=true", "overdue=false",
		"open=true", "open=false",
	}
	worst := 0.0
	for _, call := range calls {
		var times [2][]time.Duration
		for i := range 2 * 41 {
			m, start := markets[i%2], time.Now()
			if call == "start" {
				require.Equal(b, http.StatusAccepted, m.Post("/v1/processes/anmeldung", request, "Idempotency-Key", strconv.Itoa(i)).Status)
			} else {
				require.Equal(b, http.StatusOK, m.Get("/v1/vorgaenge?limit=50&"+call).Status)
			}
			times[i%2] = append(times[i%2], time.Since(start))
		}
		small, large := slices.Sorted(slices.Values(times[0]))[20], slices.Sorted(slices.Values(times[1]))[20]
		worst = max(worst, large.Seconds()/small.Seconds())
		b.Logf("%-24s %8s %8s  %.2f", call, small.Round(10*time.Microsecond), large.Round(10*time.Microsecond),
			large.Seconds()/small.Seconds())
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(worst, "worst-ratio")
	assert.LessOrEqual(b, worst, 2.0)
}
