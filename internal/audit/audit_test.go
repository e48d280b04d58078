package audit

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sheet"
)

const lf, nb, otherLF = "9800000000013", "9800000000021", "9800000000039"

// november is noon of that day in November 2026. The 2nd is a Monday, and the 18th a holiday.
func november(day int) time.Time { return time.Date(2026, 11, day, 11, 0, 0, 0, time.UTC) }

type traffic struct {
	t     testing.TB
	files [][]byte
	// plain makes the next file go without its CONTRL.
	plain bool
}

func (tr *traffic) build(at time.Time, from, to, pid, number string, data ahb.Data) string {
	reference := fmt.Sprintf("R%d", len(tr.files))
	var out bytes.Buffer
	findings, err := ahb.Build(&out, ahb.Document{Sender: from, Receiver: to, Reference: reference, PreparedAt: at, Messages: []ahb.Message{
		{Vorgaenge: []ahb.Vorgang{{PID: pid, Vorgangsnummer: number, Data: data}}},
	}}, ahb.Options{})
	require.NoError(tr.t, err, findings)
	tr.files = append(tr.files, out.Bytes())
	return reference
}

// send adds a table's example with a patch, and its CONTRL.
func (tr *traffic) send(at time.Time, from, to, pid, number string, patch ahb.Data) string {
	table, _ := ahb.Lookup("", pid)
	example, err := table.Example()
	require.NoError(tr.t, err)
	data, _ := table.Project(fields.Patch(fields.Overlay(fields.Pick(example.Messages[0].Data, "anwendungsreferenz", "kategorie"),
		example.Messages[0].Vorgaenge[0].Data), patch))
	reference := tr.build(at, from, to, pid, number, data)
	if !tr.plain {
		tr.build(at, to, from, process.ContrlAccepted, "", ahb.Data{
			"datenaustauschreferenz": reference, "dateiAbsender": from, "dateiAbsenderCodeliste": "502",
			"dateiEmpfaenger": to, "dateiEmpfaengerCodeliste": "502",
		})
	}
	tr.plain = false
	return reference
}

func (tr *traffic) answer(day int, from, to, pid, request string, patch ahb.Data) {
	tr.send(november(day), from, to, pid, fmt.Sprintf("A%d", len(tr.files)),
		fields.Overlay(patch, ahb.Data{"referenzVorgangsnummer": request}))
}

func (tr *traffic) supply(day int, supplier, number string, location int) {
	id := marktid.MaLo(fmt.Sprint(6000000000 + location))
	at := ahb.Data{"marktlokationsId": id, "terminMarktlokationsId": id}
	tr.send(november(day), supplier, nb, "44001", number, fields.Omit(at, "terminMarktlokationsId"))
	tr.answer(day+1, nb, supplier, "44002", number, at)
}

func (tr *traffic) hours(day int, number string, from time.Time, n int) {
	var values []ahb.Data
	for i := range n {
		values = append(values, ahb.Data{"wert": "1", "status": "220",
			"startdatum": fields.Instant(from.Add(time.Duration(i) * time.Hour)),
			"enddatum":   fields.Instant(from.Add(time.Duration(i+1) * time.Hour))})
	}
	tr.send(november(day), nb, lf, "13008", number, ahb.Data{"lokationen": fields.List(ahb.Data{
		"lokationsId": "41373559241", "startdatum": values[0]["startdatum"], "enddatum": values[n-1]["enddatum"],
		"zeitreihen": fields.List(ahb.Data{"obisKennzahl": "7-10:99.33.17", "werte": fields.List(values...)}),
	})})
}

func gasDay(day int) time.Time { return time.Date(2026, 11, day, 5, 0, 0, 0, time.UTC) }

// clean spans November, and holds what only looks like a fault.
func clean(t testing.TB) *traffic {
	tr := &traffic{t: t}
	tr.answer(2, nb, lf, "44003", "BEFORE-THE-ARCHIVE", nil)
	tr.supply(2, lf, "FIRST", 1)
	tr.send(november(9), otherLF, nb, "44001", "SLOW", nil)
	tr.answer(13, nb, otherLF, "44036", "SLOW", nil)
	tr.answer(20, nb, otherLF, "44003", "SLOW", nil) // four Werktage more, across the holiday
	tr.send(november(9), lf, nb, "44001", "CANCELLED", nil)
	tr.send(november(10), lf, nb, "44022", "STORNO", ahb.Data{"stornoVorgangsnummer": "CANCELLED"})
	tr.answer(10, nb, lf, "44023", "STORNO", nil)
	tr.supply(3, lf, "OLD", 2)
	tr.supply(10, otherLF, "NEW", 2)
	start := exampleOf(t, "44002")["vertragsbeginn"]
	tr.send(november(11), nb, lf, "44038", "ANNUL", ahb.Data{"marktlokationsId": marktid.MaLo("6000000002"), "vertragsbeginn": start})
	tr.send(november(5), "9800000000047", "9800000000054", "17009", "CHANGE", ahb.Data{"ausfuehrungsdatum": fields.Instant(gasDay(27))})
	tr.answer(20, "9800000000054", "9800000000047", "19015", "CHANGE", nil) // its Frist counts back from the change
	tr.hours(11, "DAY10", gasDay(10), 24)
	tr.hours(12, "DAY11", gasDay(11), 24)
	tr.plain = true
	tr.send(november(30), lf, nb, "44001", "AT-THE-END", nil)
	return tr
}

func exampleOf(t testing.TB, pid string) ahb.Data {
	table, _ := ahb.Lookup("", pid)
	example, err := table.Example()
	require.NoError(t, err)
	return example.Messages[0].Vorgaenge[0].Data
}

func (tr *traffic) save() string {
	dir := tr.t.TempDir()
	for i, file := range tr.files {
		require.NoError(tr.t, os.WriteFile(filepath.Join(dir, fmt.Sprint(i)), file, 0o600))
	}
	return dir
}

func auditOf(t testing.TB, dir string, asOf time.Time) *Report {
	cfg, err := config.LoadRules("", family.Catalogue())
	require.NoError(t, err)
	files, err := archive.Open(dir)
	require.NoError(t, err)
	t.Cleanup(files.Close)
	return Run(files, Options{Processes: family.Catalogue(), Config: cfg, AsOf: asOf})
}

func summary(r *Report) (findings []string, statuses map[string]string) {
	for _, f := range r.Findings {
		findings = append(findings, fmt.Sprintf("%s %s by %s", f.Kind, f.Vorgangsnummer, f.By))
	}
	statuses = map[string]string{}
	for _, v := range r.Vorgaenge {
		statuses[v.Request.Number] = fmt.Sprint(v.Status, " ", v.Overdue)
	}
	return findings, statuses
}

func TestCleanTrafficHasNoFindings(t *testing.T) {
	dir := clean(t).save()
	findings, statuses := summary(auditOf(t, dir, time.Time{}))
	assert.Empty(t, findings)
	assert.Subset(t, statuses, map[string]string{
		"FIRST": "confirmed false", "SLOW": "rejected false", "CANCELLED": "cancelled false", "STORNO": "confirmed false",
		"ANNUL": "completed false", "AT-THE-END": "awaiting_answer false",
	})

	findings, statuses = summary(auditOf(t, dir, november(45)))
	assert.Equal(t, []string{"unanswered AT-THE-END by " + nb, "missing_contrl AT-THE-END by " + nb}, findings)
	assert.Equal(t, "awaiting_answer true", statuses["AT-THE-END"])
	_, statuses = summary(auditOf(t, dir, november(15)))
	assert.Equal(t, "awaiting_answer false", statuses["SLOW"])
}

var planted = []struct {
	plant func(*traffic)
	want  []string
	says  string
}{
	{func(tr *traffic) { tr.send(november(16), lf, nb, "44001", "X", nil) }, []string{"unanswered X by " + nb}, "one secondary source"},
	{func(tr *traffic) { tr.send(november(16), nb, lf, "44010", "X1", nil) }, []string{"unanswered X1 by " + lf}, "counts as consent"},
	{func(tr *traffic) {
		tr.send(november(9), lf, nb, "44001", "X2", nil)
		tr.answer(19, nb, lf, "44003", "X2", nil)
	}, []string{"late_answer X2 by " + nb}, "3 Werktage late"},
	{func(tr *traffic) {
		tr.send(november(25), nb, lf, "44003", "X3", ahb.Data{"referenzVorgangsnummer": "<b>NOTHING</b>"})
	}, []string{"orphan_answer X3 by " + nb}, "<b>NOTHING</b>"},
	{func(tr *traffic) { tr.files = append(tr.files, tr.files[2]) }, []string{"duplicate FIRST by " + lf}, "the same content"},
	{func(tr *traffic) { tr.answer(4, nb, lf, "44003", "FIRST", nil) }, []string{"duplicate FIRST by " + nb}, "a second answer"},
	{func(tr *traffic) {
		tr.plain = true
		tr.send(november(20), nb, lf, "44037", "X4", nil)
	}, []string{"missing_contrl X4 by " + lf}, "no CONTRL"},
	{func(tr *traffic) {
		tr.send(november(20), nb, lf, "44037", "X5", nil)
		last := len(tr.files) - 2
		tr.files[last] = bytes.Replace(tr.files[last], []byte("STS+7++ZC8"), []byte("STS+7++E01"), 1)
	}, []string{"invalid X5 by " + nb, "missing_aperak X5 by " + lf}, "Z39"},
	{func(tr *traffic) {
		tr.send(november(5), lf, nb, "44022", "X6", ahb.Data{"stornoVorgangsnummer": "FIRST"})
		tr.answer(5, nb, lf, "44024", "X6", nil)
	}, []string{"storno_after_answer X6 by " + lf}, "after its answer"},
	{func(tr *traffic) { tr.supply(23, otherLF, "X7", 1) }, []string{"double_supplier X7 by " + nb}, "both confirmed"},
	{func(tr *traffic) {
		tr.hours(14, "X8", gasDay(13), 24)
	}, []string{"value_gap X8 by " + nb}, "2026-11-12T05:00:00Z to 2026-11-13T05:00:00Z"},
}

func TestEachPlantedFaultIsFoundAndNothingElse(t *testing.T) {
	for _, c := range planted {
		tr := clean(t)
		c.plant(tr)
		report := auditOf(t, tr.save(), time.Time{})
		if findings, _ := summary(report); assert.Equal(t, c.want, findings) {
			assert.Contains(t, report.Findings[0].Text, c.says)
		}
	}
}

func faulty(t *testing.T) *traffic {
	tr := clean(t)
	for _, c := range planted {
		c.plant(tr)
	}
	return tr
}

func TestOrderNamesAndPackingDoNotMatter(t *testing.T) {
	tr := faulty(t)
	wantFindings, wantStatuses := summary(auditOf(t, tr.save(), time.Time{}))

	rand.New(rand.NewPCG(1, 1)).Shuffle(len(tr.files), func(i, j int) { tr.files[i], tr.files[j] = tr.files[j], tr.files[i] })
	var zipped bytes.Buffer
	z := zip.NewWriter(&zipped)
	for i, file := range tr.files[:20] {
		member, err := z.Create(fmt.Sprintf("../in/%d.pdf", i))
		require.NoError(t, err)
		_, err = member.Write(file)
		require.NoError(t, err)
	}
	require.NoError(t, z.Close())
	for i := 20; i < 40; i++ {
		var packed bytes.Buffer
		g := gzip.NewWriter(&packed)
		_, _ = g.Write(tr.files[i])
		require.NoError(t, g.Close())
		tr.files[i] = packed.Bytes()
	}
	tr.files = append(tr.files[20:], zipped.Bytes(), []byte("%PDF-1.4"), []byte("UNBEKANNT;Liste\n"), nil, []byte("\x1f\x8b\x08 cut"))

	report := auditOf(t, tr.save(), time.Time{})
	findings, statuses := summary(report)
	assert.Equal(t, wantFindings, findings)
	assert.Equal(t, wantStatuses, statuses)
	assert.Equal(t, 3, report.Skipped)
	assert.Len(t, report.Unreadable, 1)
}

func TestPartnersTextStaysText(t *testing.T) {
	tr := faulty(t)
	tr.send(november(25), nb, lf, "44003", "=SUM(A1)", ahb.Data{"referenzVorgangsnummer": "X9", "bemerkung": "<script>alert(1)</script>"})
	report := auditOf(t, tr.save(), time.Time{})
	var page, table strings.Builder
	require.NoError(t, report.WriteHTML(&page))
	require.NoError(t, report.WriteCSV(sheet.NewWriter(&table)))
	assert.Contains(t, page.String(), "&lt;b&gt;NOTHING")
	assert.Contains(t, page.String(), "&lt;script&gt;")
	assert.NotContains(t, page.String(), "<script>")
	assert.NotContains(t, page.String(), "<b>NOTHING")
	assert.Contains(t, table.String(), ",'=SUM(A1),")
	if path := os.Getenv("MAKOFLOW_REPORT"); path != "" {
		require.NoError(t, os.WriteFile(path, []byte(page.String()), 0o600))
	}
}

func TestAPowerOrderIsNotTakenForTheGasProcessOfItsPID(t *testing.T) {
	tr := &traffic{t: t, plain: true}
	tr.send(november(5), "9900000000110", "9900000000128", "17009", "POWER", ahb.Data{"ausfuehrungsdatum": "2026-11-27"})
	report := auditOf(t, tr.save(), time.Time{})
	require.Len(t, report.Vorgaenge, 1)
	assert.Equal(t, "wim-strom.geraetewechsel", report.Vorgaenge[0].Process.Name)
	assert.False(t, report.Vorgaenge[0].HasProcess())
}
