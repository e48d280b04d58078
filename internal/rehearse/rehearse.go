package rehearse

import (
	"cmp"
	"io"
	"slices"

	"github.com/makoflow/makoflow/internal/archive"
)

const examplesPerCause = 3

// Report says what an edition would do to an archive's messages.
type Report struct {
	archive.Tally
	Edition   string  `json:"edition"`
	Rebuilt   int     `json:"rebuilt"`
	Unchanged int     `json:"unchanged"`
	Others    int     `json:"others"`
	Causes    []Cause `json:"causes"`
}

// Cause groups the effects of one kind on one field.
type Cause struct {
	Kind     Kind      `json:"kind"`
	Field    string    `json:"field"`
	Code     string    `json:"code,omitempty"`
	Text     string    `json:"text"` // that of the first example
	PIDs     []string  `json:"pids"`
	Count    int       `json:"count"`
	Examples []Example `json:"examples"`
}

// Example leads to a Vorgang with that cause.
type Example struct {
	File           string `json:"file"`
	Vorgangsnummer string `json:"vorgangsnummer"`
}

// Kinds lists the kinds, the gravest first.
var Kinds = []Kind{Refused, NewField, Dropped, Invalid}

// Run builds each message of an archive again, and groups the effects by cause.
func Run(a *archive.Archive, to Target, progress func(done, all int)) Report {
	to.trial = true
	type result struct {
		file string
		Outcome
	}
	results, tally := archive.Each(a, progress, func(f archive.File, r io.Reader) (result, error) {
		outcome, err := Convert(io.Discard, r, to)
		return result{f.Name, outcome}, err
	})
	report := Report{Tally: tally, Edition: to.Name, Causes: []Cause{}}
	index := map[Effect]int{}
	for _, r := range results {
		report.Rebuilt, report.Unchanged, report.Others = report.Rebuilt+r.Rebuilt, report.Unchanged+r.Unchanged, report.Others+r.Others
		for _, e := range r.Effects {
			key := Effect{Kind: e.Kind, Field: e.Field, Code: e.Code}
			if e.Field == "" {
				key.Text = e.Text
			}
			if _, seen := index[key]; !seen {
				index[key] = len(report.Causes)
				report.Causes = append(report.Causes, Cause{Kind: e.Kind, Field: e.Field, Code: e.Code, Text: e.Text, PIDs: []string{}})
			}
			report.Causes[index[key]].add(r.file, e)
		}
	}
	slices.SortStableFunc(report.Causes, func(a, b Cause) int {
		return cmp.Or(slices.Index(Kinds, a.Kind)-slices.Index(Kinds, b.Kind), b.Count-a.Count)
	})
	return report
}

func (c *Cause) add(file string, e Effect) {
	c.Count++
	if i, listed := slices.BinarySearch(c.PIDs, e.PID); !listed && e.PID != "" {
		c.PIDs = slices.Insert(c.PIDs, i, e.PID)
	}
	if len(c.Examples) < examplesPerCause {
		c.Examples = append(c.Examples, Example{file, e.Vorgangsnummer})
	}
}
