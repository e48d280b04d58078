package audit

import (
	"cmp"
	"encoding/json"
	"io"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sheet"
)

type vorgangView struct {
	Process        string         `json:"process"`
	Vorgangsnummer string         `json:"vorgangsnummer"`
	Status         process.Status `json:"status"`
	Overdue        bool           `json:"overdue"`
	Sender         string         `json:"sender"`
	Receiver       string         `json:"receiver"`
	Location       string         `json:"location,omitempty"`
	File           string         `json:"file"`
	At             time.Time      `json:"at"`
	DueAt          time.Time      `json:"dueAt,omitzero"`
	Codes          []string       `json:"codes,omitempty"`
}

// WriteJSON writes the report as one JSON object.
func (r *Report) WriteJSON(out io.Writer) error {
	views := make([]vorgangView, len(r.Vorgaenge))
	for i, v := range r.Vorgaenge {
		f := v.Request.File
		views[i] = vorgangView{
			v.Process.Name, v.Request.Number, v.Status, v.Overdue, f.Sender, f.Receiver, v.Request.location, f.Name, f.At, v.DueAt, nil,
		}
		if v.Answer != nil {
			views[i].Codes = v.Answer.Codes
		}
		if !v.HasProcess() && v.Cause == process.ByAnswer {
			views[i].Codes = v.course.codes
		}
	}
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		archive.Tally
		From      time.Time     `json:"from,omitzero"`
		AsOf      time.Time     `json:"asOf,omitzero"`
		Later     int           `json:"later"`
		Unchecked int           `json:"unchecked"`
		Vorgaenge []vorgangView `json:"vorgaenge"`
		Findings  []*Finding    `json:"findings"`
	}{r.Tally, r.From, r.AsOf, r.Later, r.Unchecked, views, append([]*Finding{}, r.Findings...)})
}

// WriteCSV writes a row per finding.
func (r *Report) WriteCSV(w *sheet.Writer) error {
	err := w.Write("kind", "at", "by", "counterpart", "process", "vorgangsnummer", "file", "werktageLate", "certainty", "text")
	for _, f := range r.Findings {
		var at, late string
		if !f.At.IsZero() {
			at = f.At.Format(time.RFC3339)
		}
		if f.WerktageLate != nil {
			late = strconv.Itoa(*f.WerktageLate)
		}
		if err == nil {
			err = w.Write(string(f.Kind), at, f.By, f.Counterpart, f.Process, f.Vorgangsnummer, f.File, late, string(f.Certainty), f.Text)
		}
	}
	return cmp.Or(err, w.Flush())
}

// Count is how many things have one name.
type Count struct {
	Name string
	N    int
}

// CountBy counts items by a name, the most frequent first. It leaves out those without one.
func CountBy[T any](items []T, name func(T) string) []Count {
	counts := map[string]int{}
	for _, item := range items {
		counts[name(item)]++
	}
	delete(counts, "")
	var all []Count
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		all = append(all, Count{name, counts[name]})
	}
	slices.SortStableFunc(all, func(a, b Count) int { return b.N - a.N })
	return all
}

// Of lists the findings of a kind.
func (r *Report) Of(kind Kind) []*Finding {
	return slices.DeleteFunc(slices.Clone(r.Findings), func(f *Finding) bool { return f.Kind != kind })
}
