package console

import (
	"maps"
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
)

// copies makes 100,000 Vorgänge from four of the demo's, each with an event. They have a hundred partners and 2,000
// surnames, and are all of today. 3,000 are open rejections, 1,000 wait for a decision and 1,000 are overdue.
const copies = `WITH models AS MATERIALIZED (SELECT DISTINCT ON (status) * FROM vorgaenge
		WHERE process IN ('anmeldung', 'kuendigung') AND (direction = 'outgoing' OR status = 'awaiting_decision') ORDER BY status, seq),
	copies AS (INSERT INTO vorgaenge (id, process, direction, party, partner, external_id, vorgangsnummer, location, pid, version,
			status, overdue, attention, input, data, answer, deadlines, next_due_at, checks, warnings, step, body_hash,
			created_at, sent_at, ended_at, ended_by, workflow_done)
		SELECT (lpad(to_hex(i), 12, '0') || repeat('0', 20))::uuid, process, direction, party, 'partner' || i / 100 % 100, 'crm-' || i, md5(i::text),
			(70000000000 + i)::text, pid, version, status, status = 'awaiting_answer', attention, input,
			jsonb_set(data, '{kunde,name1}', to_jsonb('Name' || translate((1000 + i % 2000)::text, '0123456789', 'abcdefghij'))),
			answer, deadlines, next_due_at, checks, warnings, '', '', created_at, sent_at, ended_at, ended_by, true
		FROM generate_series(1, 100000) i JOIN models ON status =
			CASE WHEN i % 100 < 3 THEN 'rejected' WHEN i % 100 = 3 THEN 'awaiting_decision' WHEN i % 100 = 4 THEN 'awaiting_answer' ELSE 'confirmed' END
		ORDER BY i RETURNING id, created_at, party, partner, process, external_id, status)
	INSERT INTO events (type, at, party, partner, vorgang_id, process, external_id, status, actor, text)
	SELECT 'vorgang.created', created_at, party, partner, id, process, external_id, status, 'api', 'started' FROM copies`

// BenchmarkPages times each page with the demo alone, and again with 100,000 Vorgänge more.
func BenchmarkPages(b *testing.B) {
	m := testmarket.Start(b)
	pages := demo(b, m, m.Client)
	m.PauseWorker()
	delete(pages, "missing")
	maps.Copy(pages, map[string]string{
		"worklist, last page": "/?from=4950", "search, 50 names": "/search?q=Namebcde", "search, 5,000 names": "/search?q=Namebc",
		"search, location": "/search?q=70000000077", "archive, filtered": "/vorgaenge?status=rejected&partner=partner7",
		"newbulk": "/replays/new", "search, number": "/search?q=CRM-77", "archive, no day": "/vorgaenge?createdTo=1.1.2020",
		"archive, attention": "/vorgaenge?attention=stuck", "archive, figure": "/vorgaenge?direction=outgoing&partner=partner7&figure=late",
	})
	conn, err := pgx.Connect(b.Context(), m.Service.Config.DatabaseURL)
	require.NoError(b, err)
	defer func() { _ = conn.Close(b.Context()) }()
	measure := func() map[string][]time.Duration {
		times := map[string][]time.Duration{}
		for range 11 {
			for name, path := range pages {
				start := time.Now()
				require.Equal(b, http.StatusOK, session{t: b, url: m.URL}.send(path, nil).status, path)
				times[name] = append(times[name], time.Since(start).Round(100*time.Microsecond))
				slices.Sort(times[name])
			}
		}
		return times
	}
	small := measure()
	done, err := conn.Exec(b.Context(), copies)
	require.NoError(b, err)
	require.EqualValues(b, 100_000, done.RowsAffected())
	_, err = conn.Exec(b.Context(), "VACUUM ANALYZE")
	require.NoError(b, err)
	large, worst := measure(), time.Duration(0)
	for _, name := range slices.Sorted(maps.Keys(pages)) {
		worst = max(worst, large[name][5])
		b.Logf("%-22s median %8s -> %8s, slowest %8s", name, small[name][5], large[name][5], large[name][10])
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(worst.Milliseconds()), "worst-median-ms")
}
