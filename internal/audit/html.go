package audit

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/calendar"
)

// Limits that keep the report quick to open. JSON and CSV have every finding.
const (
	findingsPerKind = 200
	segmentsPerFile = 150
	barsPerChart    = 12
)

//go:embed report.html
var reportHTML string

var reportPage = template.Must(template.New("report").Funcs(template.FuncMap{
	"time": func(t time.Time) string {
		if t.IsZero() {
			return "no time"
		}
		return t.In(calendar.Berlin).Format("02.01.2006 15:04")
	},
}).Parse(reportHTML))

type bar struct {
	Count
	Percent int
	Link    string
}

type chart struct {
	Title string
	Bars  []bar
	More  int
}

type section struct {
	Kind     Kind
	Title    string
	All      int
	Findings []shownFinding
}

type shownFinding struct {
	*Finding
	Shown []*shownFile
}

type shownFile struct {
	*File
	Anchor, What, Text string
}

func newChart(title string, counts []Count) chart {
	c := chart{Title: title, More: max(0, len(counts)-barsPerChart)}
	longest := 1
	for _, count := range counts {
		longest = max(longest, count.N)
	}
	for _, count := range counts[:len(counts)-c.More] {
		c.Bars = append(c.Bars, bar{Count: count, Percent: max(1, 100*count.N/longest)})
	}
	return c
}

// WriteHTML writes one page that needs nothing else. It reads the files behind the findings again,
// so the archive must still be open.
func (r *Report) WriteHTML(out io.Writer) error {
	var (
		sections []section
		files    []*shownFile
		byKind   []Count
		shown    = map[*File]*shownFile{}
	)
	for _, kind := range Kinds {
		findings := r.Of(kind.Kind)
		if len(findings) == 0 {
			continue
		}
		s := section{Kind: kind.Kind, Title: kind.Title, All: len(findings)}
		for _, finding := range findings[:min(len(findings), findingsPerKind)] {
			row := shownFinding{Finding: finding}
			for _, f := range finding.Files {
				if shown[f] == nil {
					shown[f] = showFile(f, len(files))
					files = append(files, shown[f])
				}
				row.Shown = append(row.Shown, shown[f])
			}
			slices.SortStableFunc(row.Shown, func(a, b *shownFile) int { return a.At.Compare(b.At) })
			s.Findings = append(s.Findings, row)
		}
		sections, byKind = append(sections, s), append(byKind, Count{kind.Title, len(findings)})
	}
	kinds := newChart("Findings by kind", byKind)
	for i := range kinds.Bars {
		kinds.Bars[i].Link = string(sections[i].Kind)
	}
	return reportPage.Execute(out, struct {
		*Report
		Charts   []chart
		Sections []section
		Shown    []*shownFile
	}{r, []chart{
		kinds,
		newChart("Findings by the partner at fault", CountBy(r.Findings, func(f *Finding) string { return f.By })),
		newChart("Findings by process", CountBy(r.Findings, func(f *Finding) string { return f.Process })),
		newChart("Vorgänge by process", CountBy(r.Vorgaenge, func(v *Vorgang) string { return v.Process.Name })),
		newChart("Vorgänge by status", CountBy(r.Vorgaenge, func(v *Vorgang) string { return string(v.Status) })),
	}, sections, files})
}

func showFile(f *File, n int) *shownFile {
	shown := &shownFile{File: f, Anchor: fmt.Sprintf("file-%d", n), What: f.Type}
	if len(f.Messages) > 0 && f.Type != "CONTRL" && f.Type != "APERAK" && f.Messages[0].PID != "" {
		shown.What = f.Messages[0].PID
	} else if shown.What == "" {
		shown.What = "file"
	}
	var text strings.Builder
	err := f.Read(func(content io.Reader) error {
		reader := edifact.NewReader(content)
		for range segmentsPerFile {
			segment, err := reader.Read()
			if segment == nil {
				return err
			}
			text.WriteString(segment.String() + "\n")
		}
		text.WriteString("…")
		return nil
	})
	if err != nil && err != io.EOF { //nolint:errorlint // the reader's own end, not a wrapped one
		text.WriteString("… " + err.Error())
	}
	shown.Text = text.String()
	return shown
}
