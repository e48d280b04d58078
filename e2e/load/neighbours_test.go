package load

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/sample"
)

// floodOf makes the meter operator's files for the grid operator, with so many messages each.
func floodOf(use string, message func(number string, n int) string, locations int, sizes ...int) (files [][]byte) {
	for i, size := range sizes {
		messages := make([]string, size)
		for n := range messages {
			messages[n] = message(fmt.Sprintf("F%dM%d", i, n), n%locations)
		}
		files = append(files, mscons(sample.MeterOperator, sample.GridOperator, "FLOOD"+strconv.Itoa(i), use, messages...))
	}
	return files
}

// packedRequests is one file of under 32 KiB with many Abmeldungen for the grid operator.
func packedRequests(b *testing.B, count int) []byte {
	var out bytes.Buffer
	zip := gzip.NewWriter(&out)
	text := fmt.Sprintf("UNB+UNOC:3+%s:502+%s:502+261102:0700+PACKED'UNH+1+UTILMD:D:11A:UN:G1.2'BGM+E02+D1'"+
		"DTM+137:202611020700?+00:303'NAD+MS+%[1]s::332'NAD+MR+%[2]s::332'", sample.OldSupplier, sample.GridOperator)
	_, err := zip.Write([]byte(text))
	for n := 0; n < count && err == nil; n++ {
		_, err = fmt.Fprintf(zip, "IDE+24+V%d'DTM+93:204003010500?+00:303'STS+7++ZT4'LOC+172+%s'RFF+Z13:44004'", n, locationOf(0))
	}
	require.NoError(b, err)
	_, err = fmt.Fprintf(zip, "UNT+%d+1'UNZ+1+PACKED'", 6+5*count)
	require.NoError(b, err)
	require.NoError(b, zip.Close())
	require.Less(b, out.Len(), 32<<10)
	return out.Bytes()
}

// slowestBeside hands the files to a grid operator. Meanwhile a supplier of the same installation sends Anmeldungen and gets
// requests from another partner, one of each at a time, until the files are done or a minute has passed. It returns the longest
// that such a pair took, up to a minute.
func slowestBeside(b *testing.B, program string, locations int, files [][]byte) (slowest time.Duration) {
	const patience = time.Minute
	p := newPartner(b)
	s := openValueSite(b, program, p.url)
	s.settings = strings.ReplaceAll(s.settings, `parties: ["`, `parties: ["`+sample.GridOperator+`", "`)
	s.settings = strings.Replace(s.settings, "role: NB}]", fmt.Sprintf("role: NB}, {id: %q, role: MSB}]", sample.MeterOperator), 1)
	s.settings += fmt.Sprintf("  - {id: %q, role: NB}\n", sample.GridOperator)
	s.enterMetered(sample.GridOperator, locations)
	defer s.serve().kill()
	s.awaitReady(b.Context())
	ask := requestsOf(b, sample.Outsider, "44010")
	pair := func(n int) time.Duration {
		ctx, cancel := context.WithTimeout(b.Context(), patience)
		defer cancel()
		start, reference := time.Now(), "PROBE"+strconv.Itoa(n)
		s.anmeldung(ctx, n)
		s.insist(ctx, http.MethodGet, "/v1/vorgaenge?limit=1", nil, "Authorization", "Bearer "+crmToken)
		s.upload(ctx, ask(n, reference))
		for sent, acknowledged := false, false; ctx.Err() == nil && (!sent || !acknowledged); {
			select {
			case <-p.requests:
				sent = true
			case about := <-p.contrls:
				acknowledged = acknowledged || about == reference
			case <-ctx.Done():
			}
		}
		return time.Since(start)
	}
	pair(1)
	s.upload(b.Context(), files[0])
	if len(files) > 1 { // they shall find the first at work
		s.await("the first file", func() bool { return s.count("SELECT count(*) FROM interchanges WHERE status = 'received'") == 0 })
	}
	for _, file := range files[1:] {
		s.upload(b.Context(), file)
	}
	busy := func() bool {
		return s.count(`SELECT (EXISTS (SELECT FROM interchanges WHERE status IN ('received', 'accepted', 'sealed'))
			OR EXISTS (SELECT FROM vorgaenge WHERE party = '`+sample.GridOperator+`' AND status = 'pending'))::int`) > 0
	}
	for n, start := 2, time.Now(); n == 2 || time.Since(start) < patience && busy(); n++ {
		slowest = max(slowest, pair(n))
		time.Sleep(200 * time.Millisecond)
	}
	return slowest
}

// BenchmarkNeighbours fails if a Vorgang with a Frist takes five seconds beside bulk work.
func BenchmarkNeighbours(b *testing.B) {
	const locations = 3700
	then := func(first, count, size int) []int { return append([]int{first}, slices.Repeat([]int{size}, count)...) }
	floods := []struct {
		name  string
		files [][]byte
	}{
		{"15,000 readings, then 25 files of 120", floodOf("VL", gasReading, locations, then(15_000, 25, 120)...)},
		{"50,000 readings, then 20 files of one", floodOf("VL", gasReading, locations, then(50_000, 20, 1)...)},
		{"3,700 load profiles to pass on", floodOf("TL", gasProfile, locations, locations)},
		{"9,000 requests in a gzip", [][]byte{packedRequests(b, 9000)}},
	}
	// Today's program goes first, since the baseline leaves Temporal thousands of workflows to tidy up.
	now := make([]time.Duration, len(floods))
	for i, flood := range floods {
		now[i] = slowestBeside(b, teststack.LightBinary(b), locations, flood.files)
		b.Logf("%s: %.1f s", flood.name, now[i].Seconds())
		assert.Less(b, now[i], 5*time.Second, flood.name)
	}
	for i, flood := range floods {
		before := slowestBeside(b, teststack.BaselineBinary(b), locations, flood.files)
		b.Logf("%s: baseline %.1f s, %.1f times as long", flood.name, before.Seconds(), before.Seconds()/now[i].Seconds())
	}
}
