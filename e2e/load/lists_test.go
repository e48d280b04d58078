package load

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strconv"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// listSite is a supplier that is about to get the Bestandsliste of all its locations.
type listSite struct {
	*site
	db    *pgx.Conn
	files [][]byte
}

const (
	listPartRows = 50_000
	// listWrongEvery is how rare a row is whose forecast differs from the register's.
	listWrongEvery = 100
)

func listLocation(n int) *register.Location {
	// The factor scatters the IDs, so that the list does not come sorted.
	return devmarket.GasLocation(5410000000+n*7919%1_000_003, sample.Supplier)
}

func newListSite(t testing.TB, count int) *listSite {
	gateway := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { _, _ = io.Copy(io.Discard, r.Body) }))
	t.Cleanup(gateway.Close)
	url := teststack.Database(t)
	address, _ := teststack.Temporal(t)
	s := &listSite{site: newSite(t, url, address, gateway.URL, "end_of_wt:4")}
	var err error
	s.db, err = pgx.Connect(t.Context(), url)
	require.NoError(t, err)
	t.Cleanup(func() { _ = s.db.Close(context.Background()) })

	model, ids := listLocation(0), make([]string, count)
	for n := range ids {
		ids[n] = listLocation(n).ID
	}
	master, _ := json.Marshal(model.Versions[0].Data)
	supply, _ := json.Marshal(model.Supplies()[0].Data)
	_, err = s.db.Exec(t.Context(), `WITH l AS (INSERT INTO locations (party, id) SELECT $1, unnest($2::text[]) RETURNING party, id),
		d AS (INSERT INTO location_data (party, location, period, data) SELECT party, id, '(,)', $3 FROM l)
		INSERT INTO assignments (party, location, role, holder, period, data)
		SELECT party, id, 'LF', party, '[2025-01-01 05:00Z,)'::tstzrange, $4::jsonb FROM l UNION ALL SELECT party, id, 'NB', $5, '(,)', '{}' FROM l`,
		sample.Supplier, ids, master, supply, sample.Outsider)
	require.NoError(t, err)

	table, _ := ahb.EditionAt("44019", time.Now())
	row, _ := table.Project(fields.Overlay(model.Versions[0].Data, model.Supplies()[0].Data,
		ahb.Data{
			fields.MarktlokationsID: model.ID, fields.Vertragsbeginn: "2025-01-01T05:00:00Z", "bilanzierungsbeginn": "2025-01-01T05:00:00Z",
		}))
	for from := 0; from < count; from += listPartRows {
		var file bytes.Buffer
		part := process.Part{Number: from/listPartRows + 1, Last: from+listPartRows >= count}
		out := ahb.NewEncoder(&file, ahb.Document{Sender: sample.Outsider, Receiver: sample.Supplier}, ahb.Options{})
		require.NoError(t, out.Begin(ahb.Message{Data: fields.Overlay(part.Fields("LIST"), ahb.Data{"gueltigkeitsmonat": "2027-03"})}))
		for n := from; n < min(from+listPartRows, count); n++ {
			if row[fields.MarktlokationsID], row["jahresverbrauchsprognose"] = ids[n], "18000"; n%listWrongEvery == 0 {
				row["jahresverbrauchsprognose"] = "19000"
			}
			findings, err := out.Encode(ahb.Vorgang{PID: table.PID, Vorgangsnummer: "R" + strconv.Itoa(n), Data: row})
			require.NoError(t, err, "%+v", findings)
		}
		require.NoError(t, out.Close())
		s.files = append(s.files, file.Bytes())
	}
	return s
}

// awaitCompared waits for the list's result, and checks it.
func (s *listSite) awaitCompared(count int) vorgang.View {
	v := s.AwaitListed("process=bestandsliste&status=awaiting_decision")
	list := testmarket.Decode[lists.ListView](s.Get("/v1/vorgaenge/"+v.ID.String()+"/list"), http.StatusOK)
	c := list.Comparison
	require.Equal(s.t, []int{count, 0, count - count/listWrongEvery, count / listWrongEvery, 0, 0},
		[]int{list.Rows, list.RefusedRows, c.Equal, c.Different, c.Missing, c.Surplus})
	return v
}

func TestAKillInMidImportLeavesNoHalfListAndTheImportFinishes(t *testing.T) {
	t.Parallel()
	const count = 4000
	s := newListSite(t, count)
	s.serve("--only", "api")
	worker := s.serve("--only", "worker")
	s.awaitReady(t.Context())

	// A lock that the test holds stops the import in its third chunk, however fast the machine is.
	_, err := s.db.Exec(t.Context(), `CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql
		AS 'BEGIN PERFORM pg_advisory_xact_lock(54); RETURN NEW; END';
		CREATE TRIGGER hold BEFORE INSERT ON list_rows FOR EACH ROW WHEN (NEW.position = 2500) EXECUTE FUNCTION hold();
		SELECT pg_advisory_lock(54)`)
	require.NoError(t, err)
	s.upload(t.Context(), s.files[0])
	stored := func() (n int) {
		require.NoError(t, s.db.QueryRow(t.Context(), "SELECT count(*) FROM list_rows").Scan(&n))
		return n
	}
	testmarket.Eventually(t, "half of the rows", func() (int, bool) { n := stored(); return n, n == count/2 })
	worker.kill()
	assert.Empty(t, testmarket.Items[vorgang.View](s.Get("/v1/vorgaenge")))

	_, err = s.db.Exec(t.Context(), "SELECT pg_advisory_unlock(54)")
	require.NoError(t, err)
	worker.start()
	s.awaitCompared(count)
	assert.Equal(t, count, stored())
	assert.Len(t, testmarket.Items[vorgang.View](s.Get("/v1/vorgaenge")), 1)
}

// peakMegabytes is the largest resident set that a process has had.
func peakMegabytes(b *testing.B, c *child) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", c.cmd.Process.Pid))
	if err != nil {
		b.Skip("peak memory is read from /proc")
	}
	kilobytes, err := strconv.Atoi(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]))
	require.NoError(b, err)
	return float64(kilobytes) * 1024 / 1e6
}

// BenchmarkLists fails if a target is missed.
func BenchmarkLists(b *testing.B) {
	const full = 100_000
	peaks := map[int]float64{}
	for _, count := range []int{full / 10, full} {
		s := newListSite(b, count)
		server := s.serve()
		s.awaitReady(b.Context())
		began, size := time.Now(), 0
		for _, file := range s.files {
			s.upload(b.Context(), file)
			size += len(file)
		}
		path := "/v1/vorgaenge/" + s.awaitCompared(count).ID.String()
		took := time.Since(began)

		began = time.Now()
		sheet := s.Get(path + "/rows?format=excel").Body
		export := time.Since(began)
		began = time.Now()
		require.Equal(b, count, testmarket.Decode[lists.ListView](s.Post(path+"/compare", sheet), http.StatusOK).Comparison.Equal)
		peaks[count] = peakMegabytes(b, server)
		b.Logf("%d locations, %.1f MB: received, checked and compared in %.1f s; as CSV in %.1f s; compared with CSV in %.1f s; peak "+
			"memory %.0f MB",
			count, float64(size)/1e6, took.Seconds(), export.Seconds(), time.Since(began).Seconds(), peaks[count])
		assert.Less(b, took, time.Minute)
		server.kill()
		b.Logf("CPU time of makoflow for all three: %.1f s",
			(server.cmd.ProcessState.UserTime() + server.cmd.ProcessState.SystemTime()).Seconds())
	}
	b.ReportMetric(peaks[full]/peaks[full/10], "memory-ratio")
	assert.Less(b, peaks[full], 500.0)
	assert.Less(b, peaks[full]/peaks[full/10], 1.5)
}
