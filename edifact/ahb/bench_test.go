package ahb

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
)

// lastgang makes one MSCONS message with that many positions of hourly gas values.
func lastgang(positions, hours int) []byte {
	const layout = "200601021504"
	start := time.Date(2025, time.October, 1, 4, 0, 0, 0, time.UTC)
	hour := func(n int) string { return start.Add(time.Duration(n) * time.Hour).Format(layout) }
	var values, out bytes.Buffer
	for h := range hours {
		fmt.Fprintf(&values, "QTY+220:%d.%03d'DTM+163:%s?+00:303'DTM+164:%s?+00:303'", h*7%400, h*13%1000, hour(h), hour(h+1))
	}
	fmt.Fprintf(&out, "UNA:+.? 'UNB+UNOC:3+9800000000021:502+9800000000013:502+261110:0915+REF1++TL'UNH+1+MSCONS:D:04B:UN:2.5'"+
		"BGM+7+DOK1+9'DTM+137:202611100915?+00:303'RFF+Z13:13008'NAD+MS+9800000000021::332'NAD+MR+9800000000013::332'UNS+D'"+
		"NAD+DP'LOC+172+41373559241'DTM+163:%s?+00:303'DTM+164:%s?+00:303'", hour(0), hour(hours))
	for p := range positions {
		fmt.Fprintf(&out, "LIN+%d'PIA+5+7-20?:99.33.17:SRW'%s", p+1, values.Bytes())
	}
	fmt.Fprintf(&out, "UNT+%d+1'UNZ+1+REF1'", 12+positions*(2+3*hours))
	return out.Bytes()
}

// list writes that many copies of a table's example Vorgang.
func list(t testing.TB, w io.Writer, pid string, n int) {
	t.Helper()
	doc := example(t, lookup(t, pid))
	v := doc.Messages[0].Vorgaenge[0]
	e := NewEncoder(w, doc, Options{})
	require.NoError(t, e.Begin(doc.Messages[0]))
	for i := range n {
		v.Vorgangsnummer = fmt.Sprint("V", i)
		if findings, err := e.Encode(v); err != nil {
			t.Fatal(findings)
		}
	}
	require.NoError(t, e.Close())
}

func lookup(t testing.TB, pid string) *Table {
	t.Helper()
	table, ok := Lookup("", pid)
	require.True(t, ok, pid)
	return table
}

func benchmarkValidate(b *testing.B, file []byte) {
	b.SetBytes(int64(len(file)))
	b.ReportAllocs()
	for b.Loop() {
		if report, err := Validate(bytes.NewReader(file), Options{}); err != nil || len(report.Findings) > 0 {
			b.Fatal(err, report)
		}
	}
}

func BenchmarkValidateLastgang(b *testing.B) { benchmarkValidate(b, lastgang(30, 8760)) }

// BenchmarkSplitLastgang is the floor under BenchmarkValidateLastgang: reading and splitting only.
func BenchmarkSplitLastgang(b *testing.B) {
	file := lastgang(30, 8760)
	b.SetBytes(int64(len(file)))
	for b.Loop() {
		r := edifact.NewReader(bytes.NewReader(file))
		for segment, _ := r.Read(); segment != nil; segment, _ = r.Read() {
			segment.Elements()
		}
	}
}

func BenchmarkValidateList(b *testing.B) {
	var file bytes.Buffer
	list(b, &file, "44019", 2000)
	benchmarkValidate(b, file.Bytes())
}

// faultyList has a code that its table does not permit in each of n Vorgänge.
func faultyList(n int) string {
	return interchange(gasHead + strings.Repeat(strings.Replace(ablehnung, "++E03", "++Z33", 1), n))
}

func BenchmarkValidateFaults(b *testing.B) {
	file := faultyList(50_000)
	for b.Loop() {
		if report, err := Validate(strings.NewReader(file), Options{}); err != nil || report.Omitted == 0 {
			b.Fatal(err, report)
		}
	}
}

func BenchmarkDecodeList(b *testing.B) {
	var file bytes.Buffer
	list(b, &file, "44019", 2000)
	b.SetBytes(int64(file.Len()))
	for b.Loop() {
		d := NewDecoder(bytes.NewReader(file.Bytes()), Options{})
		for _, err := d.Next(); err == nil; _, err = d.Next() {
		}
	}
}

func BenchmarkEncodeList(b *testing.B) {
	for b.Loop() {
		list(b, io.Discard, "44019", 2000)
	}
}
