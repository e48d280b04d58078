package ahb

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/mapping"
)

// Table is the rule for one Prüfidentifikator in one edition. Tables come
// from [Lookup], [EditionAt] and [Tables]; they are shared and must not be changed.
type Table struct {
	Type    string `json:"type"`
	Version string `json:"version"`
	// Edition is Version, or a name such as 2.8e-FV2604 where a later edition has kept that version.
	Edition   string `json:"edition"`
	PID       string `json:"pid"`
	Name      string `json:"name"`
	Sparte    Sparte `json:"sparte,omitempty"`
	Direction string `json:"direction,omitempty"`

	edition  *edition
	compiled func() (*mapping.Mapper, error)
	fields   func() []Field
}

func (t *Table) mapper() *mapping.Mapper { return must(t.compiled()) }

// Book describes the table's edition, as [Editions] does.
func (t *Table) Book() Book { return t.edition.describe() }

// Normalize cleans what a user typed, which may hold fields of the message head too.
//
// It trims and composes text, transliterates it with a warning, gives codes
// their capitals, turns numbers into decimal strings and a date into the start
// of the gas or power day, takes one value for a list of one, and drops nulls
// and empty strings. Its errors name unknown fields, which it drops, and wrong
// types, dates and check digits, which it keeps. Whether the data is complete
// and meets the table's conditions is for [Build] to say.
func (t *Table) Normalize(data Data) (Data, Findings) {
	cleaned := t.mapper().Clean(data, mapping.Typed, "")
	var findings Findings
	for _, f := range cleaned.Faults {
		finding := newFinding(f).worded()
		finding.PID = t.PID
		findings = append(findings, finding)
	}
	return cleaned.Data, findings
}

// Project keeps what the table permits and lists the paths of what it dropped:
// unknown fields, values of the wrong type, surplus, whatever a condition rules out given the data
// itself, codes that the table lacks (but no answer code), and repetitions
// beyond the limit. It adds nothing and leaves data as it is. Where the table
// permits several categories, data should hold kategorie, since conditions ask for it.
func (t *Table) Project(data Data) (kept Data, dropped []string) {
	kept, dropped, err := t.mapper().Project(data)
	return must(kept, err), dropped
}

// Split divides flat data into that of the message head and that of the Vorgang.
func (t *Table) Split(data Data) (head, vorgang Data) { return t.mapper().Split(data) }

// Example returns a valid document with one Vorgang, the same on each call.
func (t *Table) Example() (Document, error) {
	m, err := t.compiled()
	if err != nil {
		return Document{}, err
	}
	x, err := m.Example()
	if err != nil {
		return Document{}, err
	}
	env := x.Frame.Env
	return Document{
		Sender: env.Sender, Receiver: env.Receiver, Reference: x.Frame.Interchange, PreparedAt: env.Now,
		Messages: []Message{{
			Type: t.Type, Version: t.Version, Edition: t.edition.shownName(), Reference: x.Frame.Message, Data: x.Head,
			Vorgaenge: []Vorgang{{PID: t.PID, Vorgangsnummer: x.Frame.Vorgangsnummer, Data: x.Vorgang}},
		}},
	}, nil
}

// AnswerCode is a code that an answer may carry.
type AnswerCode struct {
	Code string `json:"code"`
	// List names the code list or decision tree, such as G_0011.
	List string `json:"list,omitempty"`
	Text string `json:"text"`
	// Cluster is "consent", "rejection", another word of the list's, or empty.
	Cluster string `json:"cluster,omitempty"`
	// Combinable says that other codes may stand beside this one.
	Combinable bool `json:"combinable"`
}

// AnswerCodes lists the answer codes that the table permits, as far as their lists are known.
func (t *Table) AnswerCodes() (codes []AnswerCode) {
	m := t.mapper()
	for _, v := range m.Rules.Variants {
		for _, e := range v.Elements {
			if !e.Field.Answer || len(m.Cells(e)) == 0 {
				continue
			}
			for _, code := range answerCodes(m, e) {
				if !slices.Contains(codes, code) {
					codes = append(codes, code)
				}
			}
		}
	}
	return codes
}

func answerCodes(m *mapping.Mapper, e *book.Element) (codes []AnswerCode) {
	own, free := m.Codes(e)
	for _, list := range m.AnswerLists(e) {
		for _, a := range list.Codes {
			if free || slices.Contains(own, a.Code) {
				codes = append(codes, AnswerCode{Code: a.Code, List: list.Name, Text: a.Text, Cluster: a.Cluster, Combinable: !a.Alone})
			}
		}
	}
	for _, code := range own {
		if !slices.ContainsFunc(codes, func(a AnswerCode) bool { return a.Code == code }) {
			codes = append(codes, AnswerCode{Code: code, Text: e.CodeLabel(code), Combinable: e.Segment.Max > 1})
		}
	}
	return codes
}
