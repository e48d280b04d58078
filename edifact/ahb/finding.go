package ahb

import (
	"fmt"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/say"
)

// Severity says whether a finding rejects.
type Severity string

// The severities.
const (
	SeverityError   Severity = "error"
	SeverityWarning Severity = "warning"
)

// Level says which rules a finding is about.
type Level string

// The levels.
const (
	// LevelSyntax is EDIFACT itself and the MIG. Code is a CONTRL code.
	LevelSyntax Level = "syntax"
	// LevelAHB is the table of the Prüfidentifikator. Code is an APERAK code.
	LevelAHB Level = "ahb"
	// LevelBook says that no book or table exists, so the content went unchecked.
	LevelBook Level = "book"
	// LevelData is about JSON data that cannot be turned into segments.
	LevelData Level = "data"
)

// Lowering says what has made a warning of a finding.
type Lowering string

// The lowerings. Such a warning keeps its level and code, and its text gives the reason.
const (
	// ByWeakData is a rule whose source is incomplete or uncertain.
	ByWeakData Lowering = "weak_data"
	// ByConfiguration is a rule in Options.WarnOnly.
	ByConfiguration Lowering = "configuration"
)

// Params is a string that holds a JSON object, or is empty. It has one canonical form, so that findings can be compared with ==,
// and appears in JSON as that object. A member is a string, a number, a part of the sentence with a "code" and "params" of its
// own, or a list of those.
type Params = say.Params

// Finding is one fault or oddity. Text, Params, Value and Source may hold personal data.
type Finding struct {
	Severity Severity `json:"severity"`
	Level    Level    `json:"level"`
	Code     string   `json:"code,omitempty"`
	// Segment counts from UNB = 1. For something missing it is the segment
	// after which it belongs, while Tag is that of the missing segment.
	Segment int    `json:"segment,omitempty"`
	Tag     string `json:"tag,omitempty"`
	// Element and Component count from 1, without the tag. Zero means the whole.
	Element   int `json:"element,omitempty"`
	Component int `json:"component,omitempty"`
	// Message is the reference in UNH, and MessageSegment counts from UNH = 1.
	// Both are empty for a fault of the interchange.
	Message        string `json:"message,omitempty"`
	MessageSegment int    `json:"messageSegment,omitempty"`
	PID            string `json:"pid,omitempty"`
	Vorgangsnummer string `json:"vorgangsnummer,omitempty"`
	// InHead marks, in an [Entry], a finding that lies before the first Vorgang or list of its message.
	InHead bool `json:"-"`
	// Field is the path in the data, such as "bilanzkreise[0].id".
	Field string `json:"field,omitempty"`
	// Label is the handbook's name of the segment.
	Label string `json:"label,omitempty"`
	// Value is what was found, and Source the segment that holds it, written
	// with the default service characters.
	Value  string `json:"value,omitempty"`
	Source string `json:"source,omitempty"`
	// Start is, for an interval that does not run forwards, the segment with which it begins.
	Start string `json:"start,omitempty"`
	// Book, Path and Condition say whose rule it is, as a [WarnRule] does: "UTILMD S2.2", "IDE+24/DTM+92", and "494" if one
	// condition decides. They are empty where no WarnRule reaches.
	Book      string   `json:"book,omitempty"`
	Path      string   `json:"path,omitempty"`
	Condition string   `json:"condition,omitempty"`
	Lowered   Lowering `json:"lowered,omitempty"`
	// Text says in English what is wrong. [Finding.In] gives it in German.
	Text string `json:"text"`
	// Rule is the stable key of Text, such as "code.not_permitted", and Params holds what fills its gaps.
	Rule   string `json:"rule,omitempty"`
	Params Params `json:"params,omitempty"`
}

// In gives Text in a language: "de", "en", or the value of a header Accept-Language. For any other it is English.
func (f Finding) In(language string) string { return say.Accepted(language).Say(f.Said()) }

// Said is Text as makoflow's own packages pass it on. Other programs use [Finding.In].
func (f Finding) Said() say.Text { return say.Stored(say.Key{Code: f.Rule, Params: f.Params}, f.Text) }

// Saying returns f with Text, Rule and Params taken from a sentence. It is for makoflow's own packages.
func (f Finding) Saying(text say.Text) Finding {
	key := text.Key()
	f.Text, f.Rule, f.Params = text.String(), key.Code, key.Params
	return f
}

// Findings is a list of findings in the order of the input.
type Findings []Finding

// HasErrors reports whether any finding rejects.
func (fs Findings) HasErrors() bool {
	return slices.ContainsFunc(fs, func(f Finding) bool { return f.Severity == SeverityError })
}

// InvalidError is the refusal to build an invalid message.
type InvalidError struct {
	// Findings holds at least one error, and the warnings too.
	Findings Findings
}

// Error names fields and codes but no values, so that it is safe to log.
func (e *InvalidError) Error() string {
	const shown = 10
	var places []string
	for _, f := range e.Findings {
		if f.Severity != SeverityError {
			continue
		}
		place := f.Field
		if place == "" {
			place = f.Tag
		}
		if f.Code != "" {
			place = fmt.Sprintf("%s (%s)", place, f.Code)
		}
		places = append(places, place)
	}
	if len(places) > shown {
		places = append(places[:shown], fmt.Sprintf("and %d more", len(places)-shown))
	}
	return "invalid message: " + strings.Join(places, ", ")
}

// Report is the verdict on one interchange.
type Report struct {
	// File is for the caller to fill in.
	File string `json:"file"`
	// Valid is false if any finding is an error, and SyntaxOK if one of level syntax is.
	Valid    bool `json:"valid"`
	SyntaxOK bool `json:"syntaxOk"`
	// Checked is false if a message had no rule book or no table. Valid then says nothing of its content.
	Checked  bool `json:"checked"`
	Segments int  `json:"segments"`
	// PIDs lists each Prüfidentifikator once, in the order of appearance.
	PIDs     []string `json:"pids"`
	Findings Findings `json:"findings"`
	// Omitted counts the findings beyond Options.MaxFindings. Errors displace warnings.
	Omitted int `json:"omitted,omitempty"`
}
