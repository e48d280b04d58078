package load

import (
	"bytes"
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

	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/sample"
)

const firstBilled = 5620000000

// approveByItself comes before the site is served.
func (s *site) approveByItself(more string) {
	s.settings = strings.Replace(s.settings, "    role: LF\n", "    role: LF\n    approveInvoicesUpTo: 1000\n"+more, 1)
}

// enterBilled gives the supplier so many locations in the outside partner's grid.
func (s *valueSite) enterBilled(count int) {
	ids := make([]string, count)
	for n := range ids {
		ids[n] = sample.GasID(firstBilled + n)
	}
	_, err := s.db.Exec(s.t.Context(), `WITH l AS (INSERT INTO locations (party, id) SELECT $1, unnest($2::text[]) RETURNING party, id)
		INSERT INTO assignments (party, location, role, holder, period, data)
		SELECT party, id, role, holder, '(,)', '{}' FROM l, unnest('{LF,NB}'::text[], $3::text[]) a (role, holder)`,
		sample.Supplier, ids, []string{sample.Supplier, sample.Outsider})
	require.NoError(s.t, err)
}

const (
	yearStart, yearEnd = "202510010400?+00:303'", "202610010400?+00:303'"
	billedYear         = "DTM+155:" + yearStart + "DTM+156:" + yearEnd
	standardRate       = "TAX+7+VAT+++:::19+S'"
)

// invoic is the head of the n-th location's invoice, followed by its body.
func invoic(begin, kind string, n int, body string) string {
	return begin + "+9'DTM+137:202611020500?+00:303'DTM+9:202611012300?+00:303'" + kind +
		"NAD+MS+" + sample.Outsider + "::332++Fernnetz GmbH:::::Z02+Am Werk::1+Musterstadt++12345+DE'RFF+VA:DE123456788'" +
		"NAD+MR+" + sample.Supplier + "::332++Beispiel Gasvertrieb GmbH:::::Z02+Marktplatz::3+Musterstadt++12345+DE'" +
		"NAD+DP++++Gasweg::" + strconv.Itoa(n+1) + "+Musterstadt++12345+DE'LOC+172+" + sample.GasID(firstBilled+n) + "'CUX+2:EUR:4'" + body
}

const dueLate = "PYT+3'DTM+265:203912312300?+00:303'"

// yearlyInvoice has the five positions of a household's, for 18,000 kWh.
func yearlyInvoice(n int) string {
	body := dueLate
	for i, p := range [][4]string{
		{"9990001000087", "1:H87'QTY+136:365:DAY", "60.00", "60::::ANN"}, {"9990001000269", "18000:KWH", "337.14", "0.01873"},
		{"9990001000417", "18000:KWH", "5.40", "0.0003"}, {"9990001000798", "1:H87'QTY+136:365:DAY", "14.60", "14.6::::ANN"},
		{"9990001000615", "1:H87'QTY+136:365:DAY", "3.65", "3.65::::ANN"},
	} {
		body += fmt.Sprintf("LIN+%d++%s:Z01'QTY+47:%s'%sMOA+203:%s'PRI+CAL:%s'%s", i+1, p[0], p[1], billedYear, p[2], p[3], standardRate)
	}
	return invoic("BGM+380+R"+strconv.Itoa(n), billedYear+"IMD++JVR'RFF+Z13:31002'", n,
		body+"UNS+S'MOA+77:500.74'MOA+9:500.74'"+standardRate+"MOA+125:420.79'MOA+161:79.95'")
}

func yearlyEnergy(n int) string {
	return fmt.Sprintf("BGM+7+EM%d+9'DTM+137:202611020500?+00:303'RFF+Z13:13009'UNS+D'NAD+DP'LOC+172+%s'LIN+1'PIA+5+7-0?:33.86.0:SRW'"+
		"QTY+220:18000'DTM+163:%sDTM+164:%s", n, sample.GasID(firstBilled+n), yearStart, yearEnd)
}

func invoiceFile(reference string, messages ...string) []byte {
	return interchange(sample.Outsider, sample.Supplier, reference, "", "INVOIC:D:06A:UN:2.8e", messages)
}

// timeInvoices times one file from its upload until the gateway has an approval of each of its invoices.
func timeInvoices(b *testing.B, count int) (perSecond, megabytes float64) {
	var advised, advices atomic.Int64
	gateway := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		if file, _ := io.ReadAll(r.Body); bytes.Contains(file, []byte("RFF+Z13:33001'")) {
			advised.Add(int64(bytes.Count(file, []byte("DOC+380+"))))
			advices.Add(1)
		}
	}))
	defer gateway.Close()
	s := openValueSite(b, teststack.LightBinary(b), gateway.URL)
	s.approveByItself("")
	s.enterBilled(count)
	energies, invoices := make([]string, count), make([]string, count)
	for n := range count {
		energies[n], invoices[n] = yearlyEnergy(n), yearlyInvoice(n)
	}
	server := s.serve()
	s.awaitReady(b.Context())
	s.awaitProcessed(s.upload(b.Context(), mscons(sample.Outsider, sample.Supplier, "ENERGY", "EM", energies...)))
	response := s.Do(http.MethodPut, "/v1/prices/"+sample.Outsider, []byte("from;article;price;unit\n2025-01-01;9990001000087;60;EUR/a\n"+
		"2025-01-01;9990001000269;1,873;ct/kWh\n2025-01-01;9990001000417;0,03;ct/kWh\n2025-01-01;9990001000798;14,60;EUR/a\n"+
		"2025-01-01;9990001000615;3,65;EUR/a\n"))
	require.Equal(b, http.StatusOK, response.Status, "%s", response.Body)
	s.await("the CONTRL", func() bool { return s.count("SELECT count(*) FROM interchanges WHERE status = 'delivered'") > 0 })
	server.kill() // so that the values count for nothing in the peak
	server = s.serve()
	defer server.kill()
	s.awaitReady(b.Context())

	file, began := invoiceFile("INVOICES", invoices...), time.Now()
	s.awaitProcessed(s.upload(b.Context(), file))
	checked := time.Since(began)
	require.Equal(b, count, s.count(`SELECT count(*) FROM vorgaenge WHERE pid = '31002' AND status = 'confirmed'
		AND jsonb_array_length(checks) = 6 AND NOT checks @> '[{"passed": false}]'`))
	s.await("the advices", func() bool { return int(advised.Load()) >= count })
	took, megabytes := time.Since(began), peakMegabytes(b, server)
	cpu, _ := usage(b, server)

	require.Equal(b, count, int(advised.Load()))
	b.Logf("%d invoices, %.0f MB: checked after %.1f s, and in %d advices after %.1f s; %.2f ms of CPU each; peak memory %.0f MB",
		count, float64(len(file))/1e6, checked.Seconds(), advices.Load(), took.Seconds(), 1000*cpu.Seconds()/float64(count), megabytes)
	return float64(count) / took.Seconds(), megabytes
}

// BenchmarkInvoices fails if a target is missed.
func BenchmarkInvoices(b *testing.B) {
	const anmeldungen = 320
	count := setting("BENCH_INVOICES", 100_000)
	address, _ := teststack.Temporal(b)
	p := newPartner(b)
	s := newSite(b, teststack.Database(b), address, p.url, "end_of_wt:4")
	server := s.serve()
	s.awaitReady(b.Context())
	play := playAnmeldungen(b, s, p, dial(b, address))
	play(1, inFlight)
	yardstick := play(inFlight+1, inFlight+anmeldungen)
	server.kill()

	_, few := timeInvoices(b, count/10)
	rate, many := timeInvoices(b, count)

	b.ReportMetric(0, "ns/op")
	b.ReportMetric(yardstick, "anmeldungen/s")
	b.ReportMetric(rate, "invoices/s")
	b.ReportMetric(rate/yardstick, "ratio")
	b.ReportMetric(many/few, "memory-ratio")
	assert.GreaterOrEqual(b, rate/yardstick, 10.0, "a second: %.0f invoices, %.1f Anmeldungen", rate, yardstick)
	assert.Less(b, many/few, 1.5)
}
