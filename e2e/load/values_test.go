package load

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// valueSite is a site whose database the test looks into.
type valueSite struct {
	*site
	db   *pgx.Conn
	file []byte
}

// quarterHours is the length of January.
const quarterHours = 31 * 96

func valueLocation(n int) string { return sample.GasID(5610000000 + n) }

func openValueSite(t testing.TB, program, gatewayURL string) *valueSite {
	url := teststack.Database(t)
	address, _ := teststack.Temporal(t)
	db, err := pgx.Connect(t.Context(), url)
	require.NoError(t, err)
	t.Cleanup(func() { _ = db.Close(context.Background()) })
	return &valueSite{site: newSiteOf(t, program, url, address, gatewayURL, "end_of_wt:4"), db: db}
}

// newValueSite is a power supplier that is about to get a month of quarter hours for each of its locations.
func newValueSite(t testing.TB, locations int) *valueSite {
	gateway := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { _, _ = io.Copy(io.Discard, r.Body) }))
	t.Cleanup(gateway.Close)
	s := openValueSite(t, teststack.LightBinary(t), gateway.URL)
	s.file = loadProfiles(locations)
	s.settings = strings.ReplaceAll(s.settings, sample.Supplier, sample.PowerSupplier)
	s.settings, _, _ = strings.Cut(s.settings, "    defaults:") // they are those of gas
	ids := make([]string, locations)
	for n := range ids {
		ids[n] = valueLocation(n)
	}
	_, err := s.db.Exec(t.Context(), `WITH l AS (INSERT INTO locations (party, id) SELECT $1, unnest($2::text[]) RETURNING party, id)
		INSERT INTO assignments (party, location, role, holder, period, data) SELECT party, id, 'LF', party, '(,)', '{}' FROM l`,
		sample.PowerSupplier, ids)
	require.NoError(t, err)
	return s
}

// loadProfiles writes one file with a 13025 per location. It is the same on every run.
func loadProfiles(locations int) []byte {
	const from, to = sample.PowerMeterOperator, sample.PowerSupplier
	var (
		file   bytes.Buffer
		stamps [quarterHours + 1]string
		random = rand.New(rand.NewPCG(5, 6))
	)
	for i := range stamps {
		stamps[i] = calendar.Strom.DayStart(2026, time.January, 1).Add(time.Duration(i)*15*time.Minute).Format("200601021504") + "?+00:303'"
	}
	fmt.Fprintf(&file, "UNB+UNOC:3+%s:500+%s:500+261102:0700+WERTE%d++TL'", from, to, locations)
	for n := range locations {
		fmt.Fprintf(&file, "UNH+%[1]d+MSCONS:D:04B:UN:2.5'BGM+Z48+LG%[1]d+9'DTM+137:202611020700?+00:303'RFF+Z13:13025'NAD+MS+%s::293'NAD+MR+%s::293'"+
			"UNS+D'NAD+DP'LOC+172+%s'DTM+163:%sDTM+164:%sLIN+1'PIA+5+1-1?:1.29.0:SRW'", n+1, from, to, valueLocation(n), stamps[0],
			stamps[quarterHours])
		for i := range quarterHours {
			fmt.Fprintf(&file, "QTY+220:%d.%03d'DTM+163:%sDTM+164:%s", random.IntN(200), random.IntN(1000), stamps[i], stamps[i+1])
		}
		fmt.Fprintf(&file, "UNT+%d+%d'", 14+3*quarterHours, n+1)
	}
	fmt.Fprintf(&file, "UNZ+%d+WERTE%d'", locations, locations)
	return file.Bytes()
}

func (s *valueSite) count(sql string) (n int) {
	require.NoError(s.t, s.db.QueryRow(s.t.Context(), sql).Scan(&n))
	return n
}

// await polls often enough to time a second's work.
func (s *valueSite) await(what string, done func() bool) {
	for start := time.Now(); !done(); time.Sleep(20 * time.Millisecond) {
		require.Less(s.t, time.Since(start), 30*time.Minute, "waiting for %s", what)
	}
}

func (s *valueSite) awaitProcessed(file uuid.UUID) {
	s.await("the file", func() bool {
		return s.count("SELECT count(*) FROM interchanges WHERE status = 'processed' AND id = '"+file.String()+"'") > 0
	})
}

// awaitStored waits until values can be seen, and returns when that was.
func (s *valueSite) awaitStored(patience time.Duration) time.Time {
	for start := time.Now(); s.count(
		"SELECT count(*) FROM (SELECT FROM vorgaenge LIMIT 1) AS seen") == 0; time.Sleep(50 * time.Millisecond) {
		require.Less(s.t, time.Since(start), patience, "the import does not end")
	}
	return time.Now()
}

func (s *valueSite) checkStored(locations int) {
	require.Equal(s.t, locations*quarterHours, s.count("SELECT count(*) FROM meter_values"))
	require.Equal(s.t, locations, s.count("SELECT count(*) FROM vorgaenge WHERE status = 'completed' AND warnings = '[]'"))
	require.Len(s.t, testmarket.Items[metervalues.ValueView](s.Get("/v1/locations/"+valueLocation(locations-1)+"/values")), quarterHours)
}

func TestAKillInMidImportLeavesNoValuesInSightAndTheImportFinishes(t *testing.T) {
	t.Parallel()
	const locations = 13 // two sets
	s := newValueSite(t, locations)
	s.serve("--only", "api")
	worker := s.serve("--only", "worker")
	s.awaitReady(t.Context())

	// A lock that the test holds stops the import at its last location, however fast the machine is.
	_, err := s.db.Exec(t.Context(), `CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql
		AS 'BEGIN PERFORM pg_advisory_xact_lock(56); RETURN NEW; END';
		CREATE TRIGGER hold BEFORE INSERT ON value_series FOR EACH ROW WHEN (NEW.location = '`+valueLocation(locations-1)+`') EXECUTE FUNCTION hold();
		SELECT pg_advisory_lock(56)`)
	require.NoError(t, err)
	s.upload(t.Context(), s.file)
	testmarket.Eventually(t, "the first set to be copied", func() (int, bool) {
		n := s.count(`SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND objid = 56 AND NOT granted
			AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`)
		return n, n > 0
	})
	worker.kill()
	assert.Empty(t, testmarket.Items[vorgang.View](s.Get("/v1/vorgaenge")))
	assert.Empty(t, testmarket.Items[metervalues.ValueView](s.Get("/v1/locations/"+valueLocation(0)+"/values")))

	_, err = s.db.Exec(t.Context(), "SELECT pg_advisory_unlock(56)")
	require.NoError(t, err)
	worker.start()
	s.awaitStored(testmarket.Patience + time.Minute)
	s.checkStored(locations)
}

// bareCopy takes the stored rows out, empties the table, and times how long COPY takes to put them back.
func (s *valueSite) bareCopy(format string) time.Duration {
	ctx := s.t.Context()
	var rows bytes.Buffer
	_, err := s.db.PgConn().CopyTo(ctx, &rows,
		"COPY (SELECT * FROM meter_values ORDER BY series_id, position) TO STDOUT (FORMAT "+format+")")
	require.NoError(s.t, err)
	for _, sql := range []string{"TRUNCATE meter_values", "CHECKPOINT"} {
		_, err = s.db.Exec(ctx, sql)
		require.NoError(s.t, err)
	}
	began := time.Now()
	_, err = s.db.PgConn().CopyFrom(ctx, &rows, "COPY meter_values FROM STDIN (FORMAT "+format+")")
	require.NoError(s.t, err)
	return time.Since(began)
}

// BenchmarkValues fails if a target is missed.
func BenchmarkValues(b *testing.B) {
	full := setting("BENCH_LOCATIONS", 1000)
	peaks, ratios := map[int]float64{}, []float64{}
	// The first run of full size also pays for the files of Postgres's log, which all later ones use again.
	for _, locations := range []int{full / 10, full, full, full} {
		s := newValueSite(b, locations)
		server := s.serve()
		s.awaitReady(b.Context())
		_, err := s.db.Exec(b.Context(), "CHECKPOINT") // as before the bare COPY
		require.NoError(b, err)
		began := time.Now()
		id := s.upload(b.Context(), s.file)
		uploaded := time.Now()
		for s.count("SELECT count(*) FROM interchanges WHERE status = 'received' AND id = '"+id.String()+"'") > 0 {
			time.Sleep(50 * time.Millisecond)
		}
		checked := time.Now()
		stored := s.awaitStored(10 * time.Minute)
		s.checkStored(locations)
		peaks[locations] = max(peaks[locations], peakMegabytes(b, server))
		server.kill()
		bare, binary := s.bareCopy("text"), s.bareCopy("binary")
		ratio := stored.Sub(began).Seconds() / bare.Seconds()
		ratios = append(ratios, ratio)
		b.Logf("%d values, %.0f MB: %.1f s (upload %.1f, check %.1f, store %.1f); bare COPY %.1f s, ratio %.2f; binary %.1f s, ratio "+
			"%.2f; peak memory %.0f MB",
			locations*quarterHours, float64(len(s.file))/1e6, stored.Sub(began).Seconds(), uploaded.Sub(began).Seconds(),
			checked.Sub(uploaded).Seconds(), stored.Sub(checked).Seconds(), bare.Seconds(), ratio,
			binary.Seconds(), stored.Sub(began).Seconds()/binary.Seconds(), peaks[locations])
	}
	ratio := slices.Sorted(slices.Values(ratios[1:]))[1]
	b.ReportMetric(ratio, "copy-ratio")
	b.ReportMetric(peaks[full]/peaks[full/10], "memory-ratio")
	assert.LessOrEqual(b, ratio, 2.0)
	assert.Less(b, peaks[full], 500.0)
	assert.Less(b, peaks[full]/peaks[full/10], 1.5)
}
