package ahb

import (
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/internal/say"
)

// unworded is a finding that still lacks Text, Rule and Params. To word one costs more than to find it, and a report shows few.
type unworded struct {
	Finding
	sentence say.Text
}

func (u unworded) worded() Finding { return u.Saying(u.sentence) }

// findingOf is newFinding for a fault that a rule of e has found.
func (e *edition) findingOf(f check.Fault) unworded {
	finding := newFinding(f)
	if f.Place != nil {
		finding.Book, finding.Path, finding.Condition = e.title, f.Place.Path(), f.Condition
	}
	return finding
}

func newFinding(f check.Fault) unworded {
	finding := Finding{
		Severity: SeverityError, Level: Level(f.Level), Code: f.Code, Segment: f.Number, Tag: f.Tag, Element: f.Position[0],
		Component: f.Position[1], Field: f.Field, Label: f.Label, Value: f.Value, Source: f.Source, Start: f.Start,
		Lowered: Lowering(f.Lowered),
	}
	if f.Warning {
		finding.Severity = SeverityWarning
	}
	return unworded{finding, f.Sentence()}
}

// wordings remembers the latest finding for each rule and field. Decoder and Encoder word those of every Vorgang, and a long list
// with many faults mostly has the same few in each row.
type wordings map[[2]string]wording

type wording struct {
	sentence say.Text
	text     string
	params   Params
}

func (known wordings) word(u unworded) Finding {
	const most = 1000
	f, key := u.Finding, [2]string{u.sentence.Code(), u.Field}
	if w, ok := known[key]; ok && w.sentence.Equal(u.sentence) {
		f.Text, f.Rule, f.Params = w.text, w.sentence.Code(), w.params
		return f
	}
	if len(known) == most {
		clear(known)
	}
	f = u.worded()
	known[key] = wording{u.sentence, f.Text, f.Params}
	return f
}
