package ahb

import (
	"errors"
	"io"
	"time"
)

var errPending = errors.New("ahb: not implemented yet")

// Validate checks one interchange as it streams past. Faults of the input are
// findings; the error is that of r.
func Validate(r io.Reader, opts Options) (Report, error) { return Report{}, errPending }

// Parse reads a whole interchange, valid or not, as far as its syntax allows.
func Parse(r io.Reader, opts Options) (Document, Report, error) {
	return Document{}, Report{}, errPending
}

// Header describes the message that a Vorgang came in.
type Header struct {
	Type, Version, Reference string
	// Category and DocumentNumber are BGM 1001 and 1004.
	Category, DocumentNumber string
	// ListReference, Part and LastPart place the message in a split list (UNH 0068, 0070, 0073).
	ListReference string
	Part          int
	LastPart      bool
	// Index counts the messages of the interchange from 0.
	Index int
	// Data is shared by the Vorgänge of the message.
	Data Data
}

// Entry is a Vorgang as the Decoder found it.
type Entry struct {
	Vorgang
	Header Header
	// Table is nil if no book or table exists. A finding of LevelBook then says so.
	Table *Table
	// FirstSegment and LastSegment count from UNB = 1.
	FirstSegment, LastSegment int
	// Findings are those of this Vorgang and of the message head.
	Findings Findings
}

// Decoder reads an interchange one Vorgang at a time.
type Decoder struct{}

// NewDecoder returns a Decoder that reads from r.
func NewDecoder(r io.Reader, opts Options) *Decoder { return &Decoder{} }

// Next returns the next Vorgang, and io.EOF after the last, also where a syntax error ends the reading.
func (d *Decoder) Next() (Entry, error) { return Entry{}, errPending }

// Document returns what UNB says, without messages, once Next has been called.
func (d *Decoder) Document() Document { return Document{} }

// Report returns the verdict so far. It is final once Next has returned io.EOF.
func (d *Decoder) Report() Report { return Report{} }

// Build writes doc and returns its warnings. If doc is invalid it writes
// nothing and returns an *InvalidError with all findings.
func Build(w io.Writer, doc Document, opts Options) (Findings, error) { return nil, errPending }

// Encoder writes an interchange one Vorgang at a time.
type Encoder struct{}

// NewEncoder returns an Encoder for the envelope of doc. It ignores doc.Messages.
func NewEncoder(w io.Writer, doc Document, opts Options) *Encoder { return &Encoder{} }

// Begin ends the current message and starts another. It ignores m.Vorgaenge.
// Type and Version may be empty: they then follow from the first Vorgang and PreparedAt.
func (e *Encoder) Begin(m Message) error { return errPending }

// Encode writes v and returns its warnings. Its data may hold fields of the
// message head too. Where it cannot share the current message (other head, or
// a type without Vorgänge), a new one begins. An *InvalidError leaves the output as it was.
func (e *Encoder) Encode(v Vorgang) (Findings, error) { return nil, errPending }

// Close ends the interchange. It does not close the underlying writer.
func (e *Encoder) Close() error { return errPending }

// Table is the rule for one Prüfidentifikator in one edition.
type Table struct {
	Type      string `json:"type"`
	Version   string `json:"version"`
	PID       string `json:"pid"`
	Name      string `json:"name"`
	Sparte    Sparte `json:"sparte,omitempty"`
	Direction string `json:"direction,omitempty"`
}

// Lookup returns the table of pid in an edition. The empty version means the newest that has it.
func Lookup(version, pid string) (*Table, bool) { return nil, false }

// EditionAt returns the table of pid in the edition that is in force at t.
func EditionAt(pid string, t time.Time) (*Table, bool) { return nil, false }

// Tables lists every table of every book.
func Tables() []*Table { return nil }

// Book describes one edition of one message type.
type Book struct {
	Type    string `json:"type"`
	Version string `json:"version"`
	Sparte  Sparte `json:"sparte,omitempty"`
	// From and Until bound the time in force. Until is excluded, and zero if open.
	From       time.Time       `json:"from,omitzero"`
	Until      time.Time       `json:"until,omitzero"`
	Tables     int             `json:"tables"`
	Conditions ConditionCounts `json:"conditions"`
}

// ConditionCounts counts the conditions that a book's tables use, by what decides them.
type ConditionCounts struct {
	Message  int `json:"message"`
	Register int `json:"register"`
	Outside  int `json:"outside"`
	Hint     int `json:"hint"`
	// NotEvaluated counts those that the message or register could decide but the book has no predicate for.
	NotEvaluated int `json:"notEvaluated"`
}

// Books lists every book.
func Books() []Book { return nil }

// Kind is the type of a field's value.
type Kind string

// The kinds of field.
const (
	KindText    Kind = "text"
	KindCode    Kind = "code"
	KindBool    Kind = "bool"
	KindNumber  Kind = "number"
	KindInstant Kind = "instant"
	KindDate    Kind = "date"
	KindMonth   Kind = "month"
	KindObject  Kind = "object"
)

// Field describes one field of a table's data.
type Field struct {
	Name string `json:"name"`
	// Path leads to the field from the top, such as "bilanzkreise[].id".
	Path  string `json:"path"`
	Label string `json:"label"`
	Kind  Kind   `json:"kind"`
	// List says that the value is an array of Kind.
	List bool `json:"list,omitempty"`
	// Head says that the field belongs to the message, not to the Vorgang.
	Head bool `json:"head,omitempty"`
	// Required says that the field must always be given when its object is.
	Required bool `json:"required,omitempty"`
	// Derived says that the builder fills the field in if it is left out.
	Derived bool `json:"derived,omitempty"`
	// Rule says in words when the field is needed and what it must look like.
	Rule      string  `json:"rule,omitempty"`
	MaxLength int     `json:"maxLength,omitempty"`
	Codes     []Code  `json:"codes,omitempty"`
	Fields    []Field `json:"fields,omitempty"`
}

// Code is a permitted value of a field.
type Code struct {
	Code string `json:"code"`
	Text string `json:"text,omitempty"`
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

// Fields describes the table's data, in message order.
func (t *Table) Fields() []Field { return nil }

// Normalize cleans what a user typed. It may hold fields of the message head.
func (t *Table) Normalize(data Data) (Data, Findings) { return nil, nil }

// Project keeps what the table permits, given the data itself, and lists the paths of what it dropped.
func (t *Table) Project(data Data) (kept Data, dropped []string) { return nil, nil }

// Split divides flat data into that of the message head and that of the Vorgang.
func (t *Table) Split(data Data) (head, vorgang Data) { return nil, nil }

// Example returns a valid document with one Vorgang.
func (t *Table) Example() (Document, error) { return Document{}, errPending }

// AnswerCodes lists the answer codes that the table permits.
func (t *Table) AnswerCodes() []AnswerCode { return nil }

// Explain writes the table for a person to read.
func (t *Table) Explain(w io.Writer) error { return errPending }

// Schema returns a JSON Schema of the Vorgang's data.
func (t *Table) Schema() ([]byte, error) { return nil, errPending }

// Diff lists what differs from t to other, one line each.
func (t *Table) Diff(other *Table) []string { return nil }
