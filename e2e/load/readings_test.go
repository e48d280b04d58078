package load

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/sample"
)

const firstMetered = 5610000000

// mscons is a file of gas. Each message starts at its BGM.
func mscons(from, to, reference, use string, messages ...string) []byte {
	parties := "NAD+MS+" + from + "::332'NAD+MR+" + to + "::332'UNS+D'"
	whole := make([]string, len(messages))
	for i, segments := range messages {
		whole[i] = strings.Replace(segments, "UNS+D'", parties, 1)
	}
	return interchange(from, to, reference, "++"+use, "MSCONS:D:04B:UN:2.5", whole)
}

func interchange(from, to, reference, more, messageType string, messages []string) []byte {
	file := fmt.Appendf(nil, "UNB+UNOC:3+%s:502+%s:502+261102:0700+%s%s'", from, to, reference, more)
	for i, segments := range messages {
		file = fmt.Appendf(file, "UNH+%d+%s'%sUNT+%d+%[1]d'", i+1, messageType, segments, strings.Count(segments, "'")+2)
	}
	return fmt.Appendf(file, "UNZ+%d+%s'", len(messages), reference)
}

// gasReading is that of the n-th location's meter.
func gasReading(number string, n int) string {
	return fmt.Sprintf("BGM+7+%s+9'DTM+137:202611020500?+00:303'RFF+Z13:13002'UNS+D'NAD+DP'LOC+172+%s'RFF+MG:7BSP%d'"+
		"LIN+1'PIA+5+7-0?:3.0.0:SRW'QTY+220:%d'DTM+9:20261001:102'DTM+7:202610010400?+00:303'",
		number, sample.MesslokationID(firstMetered+n), firstMetered+n, n)
}

// enterMetered gives a party's register so many locations with all their master data, and the same three partners.
func (s *valueSite) enterMetered(party string, count int) {
	template, err := json.Marshal(devmarket.GasLocation(firstMetered, "").Versions[0].Data)
	require.NoError(s.t, err)
	ids := make([]string, count)
	for n := range ids {
		ids[n] = sample.GasID(firstMetered + n)
	}
	_, err = s.db.Exec(s.t.Context(), `WITH l AS (INSERT INTO locations (party, id) SELECT $1, unnest($2::text[]) RETURNING party, id),
		d AS (INSERT INTO location_data (party, location, period, data) SELECT party, id, '(,)', replace($3, $4, left(id, 10))::jsonb FROM l)
		INSERT INTO assignments (party, location, role, holder, period, data)
		SELECT party, id, role, holder, '(,)', '{}' FROM l, unnest('{LF,NB,MSB}'::text[], $5::text[]) a (role, holder)`,
		party, ids, string(template), strconv.Itoa(firstMetered), []string{sample.Supplier, sample.GridOperator, sample.MeterOperator})
	require.NoError(s.t, err)
	for _, sql := range []string{"VACUUM ANALYZE locations, location_data, assignments", "CHECKPOINT"} {
		_, err = s.db.Exec(s.t.Context(), sql)
		require.NoError(s.t, err)
	}
}

// timeReadings times one file from its upload until it is stored, and until the grid operator has passed all of it on.
func timeReadings(b *testing.B, program string, asGrid bool, count int) (stored, passedOn time.Duration) {
	var arrived atomic.Int64
	gateway := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		file, _ := io.ReadAll(r.Body)
		arrived.Add(int64(bytes.Count(file, []byte("RFF+Z13:13002'"))))
	}))
	defer gateway.Close()
	s := openValueSite(b, program, gateway.URL)
	from, to := sample.GridOperator, sample.Supplier
	s.settings, _, _ = strings.Cut(s.settings, "partners:")
	parties := "partners: [{id: %q, role: NB}]\nparties: [{id: %q, role: LF}]\n"
	if asGrid {
		from, to = sample.MeterOperator, sample.GridOperator
		s.settings = strings.ReplaceAll(s.settings, sample.Supplier, to)
		parties = "partners: [{id: %q, role: MSB}, {id: \"" + sample.Supplier + "\", role: LF}]\nparties: [{id: %q, role: NB}]\n"
	}
	s.settings += fmt.Sprintf(parties, from, to)
	s.enterMetered(to, count)
	messages := make([]string, count)
	for n := range messages {
		messages[n] = gasReading("ZS"+strconv.Itoa(n), n)
	}
	file, server := mscons(from, to, "READINGS", "VL", messages...), s.serve()
	defer server.kill()
	s.awaitReady(b.Context())
	// A worker that has just started would be timed while it connects.
	s.awaitProcessed(s.upload(b.Context(), mscons(from, to, "FIRST", "VL", valueStorno("NONE", 0))))

	began := time.Now()
	s.awaitProcessed(s.upload(b.Context(), file))
	stored, legs := time.Since(began), 0
	if asGrid {
		legs = count
		s.await("the legs", func() bool {
			return int(arrived.Load()) >= count && s.count("SELECT count(*) FROM vorgaenge WHERE status = 'pending'") == 0
		})
	}
	passedOn = time.Since(began)
	require.Equal(b, legs, int(arrived.Load()))
	require.Equal(b, count+legs, s.count("SELECT count(*) FROM meter_values"))
	require.Equal(b, count+legs, s.count("SELECT count(*) FROM vorgaenge WHERE pid = '13002' AND status = 'completed' AND warnings = '[]'"))
	return stored, passedOn
}

func valueStorno(of string, n int) string {
	return "BGM+7+S" + of + "+1'DTM+137:202611020700?+00:303'RFF+ACW:" + of + "'RFF+Z13:13006'UNS+D'NAD+DP'LOC+172+" +
		sample.MesslokationID(firstMetered+n) + "'"
}

// BenchmarkReadings fails if a target is missed.
func BenchmarkReadings(b *testing.B) {
	count := setting("BENCH_READINGS", 10_000)
	gridCount := count / 5 // the baseline takes minutes to pass on even these
	compare := func(name string, count int, before, now time.Duration) {
		ratio, each := before.Seconds()/now.Seconds(), func(d time.Duration) float64 { return 1000 * d.Seconds() / float64(count) }
		b.Logf("%d readings, %s: baseline %.1f s (%.2f ms each), now %.2f s (%.3f ms each), %.1f times as fast",
			count, name, before.Seconds(), each(before), now.Seconds(), each(now), ratio)
		b.ReportMetric(ratio, name+"-speedup")
		assert.GreaterOrEqual(b, ratio, 10.0, name)
	}
	// Today's program goes first, since the baseline leaves Temporal thousands of workflows to tidy up.
	supplier, _ := timeReadings(b, teststack.LightBinary(b), false, count)
	stored, passedOn := timeReadings(b, teststack.LightBinary(b), true, gridCount)
	supplierBefore, _ := timeReadings(b, teststack.BaselineBinary(b), false, count)
	storedBefore, passedOnBefore := timeReadings(b, teststack.BaselineBinary(b), true, gridCount)
	compare("supplier", count, supplierBefore, supplier)
	compare("grid-stored", gridCount, storedBefore, stored)
	compare("grid-passed-on", gridCount, passedOnBefore, passedOn)
}
