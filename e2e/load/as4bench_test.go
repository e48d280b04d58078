package load

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func (p pair) withProxies() pair {
	p.supplier.startProxy()
	p.grid.startProxy()
	return p
}

// anmeldungen completes those, to the last CONTRL, and gives their rate.
func (p pair) anmeldungen(b *testing.B, from, to int) float64 {
	start := time.Now()
	rate(b, from, to, func(n int) error {
		request, _ := http.NewRequestWithContext(b.Context(), http.MethodGet,
			p.supplier.URL+"/v1/vorgaenge/"+p.begin(b.Context(), n).String()+"?wait=60s", nil)
		request.Header.Set("Authorization", "Bearer "+crmToken)
		answer, err := p.supplier.http.Do(request)
		if err != nil {
			return err
		}
		defer answer.Body.Close()
		_, err = io.Copy(io.Discard, answer.Body)
		return err
	})
	p.awaitQuiet()
	return float64(to-from+1) / time.Since(start).Seconds()
}

// BenchmarkAS4Anmeldungen runs whole Anmeldungen between two `serve` processes, four files each, in alternating rounds: over plain HTTP,
// over AS4 with kept connections, and over AS4 with a TLS handshake for each file. Both sides of AS4 are on this machine.
func BenchmarkAS4Anmeldungen(b *testing.B) {
	const rounds = 4
	perRound := setting("BENCH_VORGAENGE", 160)
	total := inFlight + rounds*perRound
	ways := []pair{
		newPair(b, total).overHTTP().start(), newPair(b, total).overAS4(true).withProxies().start(),
		newPair(b, total).overAS4(false).withProxies().start(),
	}
	rates := make([]float64, len(ways))
	for _, p := range ways {
		p.anmeldungen(b, 1, inFlight) // warms them up
	}
	for round := range rounds {
		for i, p := range ways {
			rates[i] += p.anmeldungen(b, inFlight+round*perRound+1, inFlight+(round+1)*perRound) / rounds
		}
	}
	for _, p := range ways {
		assert.Len(b, all[vorgang.View](p.supplier.site, "/v1/vorgaenge?status=confirmed"), total)
		assert.Len(b, all[testmarket.File](p.supplier.site, "/v1/interchanges?"), 4*total)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(rates[0], "http/s")
	b.ReportMetric(rates[1], "as4/s")
	b.ReportMetric(rates[1]/rates[0], "ratio")
	b.ReportMetric(rates[2]/rates[0], "handshakes-ratio")
	assert.GreaterOrEqual(b, rates[1]/rates[0], 0.7)
}

// peak is the most memory in megabytes that a process has held, all counted.
func peak(b *testing.B, c *child) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", c.cmd.Process.Pid))
	require.NoError(b, err)
	kilobytes, _ := strconv.ParseFloat(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]), 64)
	return kilobytes * 1024 / 1e6
}

// BenchmarkAS4LargeFile sends 100 MB from one `serve` process to another, and gives the peak memory of each as a multiple of that.
// One file packs as meter values do, and one not at all. Neither is sound EDIFACT, so what is measured is the transport.
func BenchmarkAS4LargeFile(b *testing.B) {
	const size = 100_000_000
	random := rand.NewChaCha8([32]byte{})
	var values bytes.Buffer
	for numbers := rand.New(random); values.Len() < size; {
		at := time.Date(2027, 1, 1, 0, 15*values.Len()/75, 0, 0, time.UTC).Format("200601021504")
		fmt.Fprintf(&values, "QTY+220:%.3f'DTM+163:%s?+00:303'DTM+164:%[2]s?+00:303'", 1000*numbers.Float64(), at)
	}
	for name, body := range map[string]io.Reader{"values": &values, "random": random} {
		b.Run(name, func(b *testing.B) {
			p := newPair(b, 0).overAS4(false).withProxies().start()
			idle, start := peak(b, p.supplier.server), time.Now()
			file := p.seal(io.LimitReader(io.MultiReader(strings.NewReader("UNB+UNOC:3+"+p.supplier.id+":502+"+p.grid.id+
				":502+270101:0000+LARGE++TL'UNH+1+MSCONS:D:04B:UN:2.4c'"), body), size))
			testmarket.Eventually(b, "its receipt", func() (string, bool) {
				return "", p.supplier.Get("/v1/interchanges/"+file.ID.String()+"/receipt").Status == http.StatusOK
			})
			b.ReportMetric(time.Since(start).Seconds(), "s")
			got := all[struct {
				testmarket.File
				SHA256 string
			}](p.grid.site, "/v1/interchanges?direction=incoming")
			require.Len(b, got, 1)
			require.Equal(b, file.SHA256, got[0].SHA256)
			p.grid.AwaitRead(got[0].ID)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(idle, "idle-MB")
			for side, f := range map[string]*firm{"sender": p.supplier, "receiver": p.grid} {
				times := peak(b, f.server) / (size / 1e6)
				b.ReportMetric(times, side+"-x")
				assert.Less(b, times, 3.0, side)
			}
		})
	}
}

// seal stores a file as one that waits for the grid operator. The referee is spared it.
func (p pair) seal(content io.Reader) *store.Interchange {
	ctx := p.supplier.t.Context()
	file := &store.Interchange{
		ID: vorgang.NewID(), Direction: process.Outgoing, Party: p.supplier.id, Partner: p.grid.id, Reference: "LARGE", Type: "MSCONS",
		Status: store.InterchangeUndeliverable, CreatedAt: time.Now(),
	}
	p.supplier.withStore(func(db *store.Store) error {
		return db.InTxOnce(ctx, func(tx *store.Tx) error {
			w := tx.WriteContent(ctx, file.ID)
			if _, err := io.Copy(w, content); err != nil {
				return err
			}
			if err := w.Finish(file); err != nil {
				return err
			}
			return tx.InsertInterchange(ctx, file)
		})
	})
	teststack.SpareRestored(p.supplier.t, p.supplier.database)
	require.Equal(p.supplier.t, http.StatusAccepted, p.supplier.Post("/v1/interchanges/"+file.ID.String()+"/resend", nil).Status)
	return file
}
