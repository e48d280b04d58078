package ahb

import (
	"cmp"
	"io"
	"slices"
	"strconv"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/mapping"
)

// Parse reads a whole interchange, valid or not, as far as its syntax allows.
// Faults of the input are findings; the error is that of r.
func Parse(r io.Reader, opts Options) (Document, Report, error) {
	d := NewDecoder(r, opts)
	messages, index := []Message{}, -1
	for {
		entry, err := d.Next()
		if err != nil {
			doc := d.Document()
			doc.Messages = messages
			return doc, d.Report(), d.scanner.err
		}
		if h := entry.Header; h.Index != index {
			edition := namedEdition(h.Type, h.Edition).shownName()
			messages = append(messages, Message{Type: h.Type, Version: h.Version, Edition: edition, Reference: h.Reference, Data: h.Data})
			index = h.Index
		}
		m := &messages[len(messages)-1]
		m.Vorgaenge = append(m.Vorgaenge, entry.Vorgang)
	}
}

// Header describes the message that a Vorgang came in.
type Header struct {
	Type, Version, Reference string
	// Edition is the name of the book that judged it: Version, or a name such as 2.8e-FV2604. It is empty if there is none.
	Edition string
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

// Entry is a Vorgang as the Decoder found it. A message without a book is one
// entry without data, under the PID and number of its first Vorgang.
type Entry struct {
	Vorgang
	Header Header
	// Table is nil if no book or table exists. A finding of LevelBook then says so.
	Table *Table
	// FirstSegment and LastSegment count from UNB = 1.
	FirstSegment, LastSegment int
	// Findings are those of this Vorgang and of the message head. A syntax
	// error further on voids the whole interchange: see [Decoder.Report].
	Findings Findings
}

// Decoder reads an interchange one Vorgang at a time. It holds one Vorgang in memory.
type Decoder struct {
	scanner *scanner
	header  Header
	data    *mapping.Reader
	ready   []Entry
	// faults are the reader's findings in the open message that no entry has yet.
	faults Findings
	// pid and number are the first of a message without a book.
	pid, number string
	// body is the number of the segment that opens the first Vorgang or list of the message, once that has come.
	body int
	// omitData is set by OmitData.
	omitData bool
	wordings wordings
}

// NewDecoder returns a Decoder that reads from r.
func NewDecoder(r io.Reader, opts Options) *Decoder {
	d := &Decoder{scanner: newScanner(r, opts), header: Header{Index: -1}, wordings: wordings{}}
	d.scanner.listener, d.scanner.checker.Flush = d, d.flush
	return d
}

// OmitData leaves the data of all entries empty, for a caller that wants only their findings. An
// MSCONS of any size then takes constant memory. Call it before Next.
func (d *Decoder) OmitData() { d.omitData = true }

// Next returns the next Vorgang. It returns io.EOF after the last, and also
// where a syntax error ends the reading. Any other error is that of the input.
func (d *Decoder) Next() (Entry, error) {
	for len(d.ready) == 0 && d.scanner.step() {
	}
	if len(d.ready) > 0 {
		entry := d.ready[0]
		d.ready = slices.Delete(d.ready, 0, 1)
		return entry, nil
	}
	if d.scanner.err != nil {
		return Entry{}, d.scanner.err
	}
	return Entry{}, io.EOF
}

// Document returns what UNB says, without messages, once Next has been called.
func (d *Decoder) Document() Document {
	h, _ := d.scanner.reader.Header()
	return Document{Sender: h.Sender, Receiver: h.Receiver, Reference: h.Reference, PreparedAt: h.PreparedAt, Test: h.Test}
}

// Report returns the verdict so far. It is final once Next has returned io.EOF.
func (d *Decoder) Report() Report { return d.scanner.report() }

func (d *Decoder) begin() {
	s := d.scanner
	part, _ := strconv.Atoi(s.message.Part) // The checker reports one that is no number.
	d.header = Header{
		Type: s.message.Type, Version: s.message.Edition, Reference: s.message.Reference, Index: d.header.Index + 1,
		ListReference: s.message.CommonReference, Part: part, LastPart: s.message.FirstOrLast == "F", Data: Data{},
	}
	d.faults, d.pid, d.number, d.body = nil, "", "", 0
}

func (d *Decoder) useBook(rules *check.Rules) {
	d.data = mapping.NewReader(&d.scanner.checker.Tree, rules)
	d.header.Edition, d.header.Data = rules.Edition.Name, d.data.Head
}

// note picks out what every message type has in the same place.
func (d *Decoder) note(segment *edifact.Segment) {
	switch {
	case segment.Tag == edifact.TagOf("BGM") && d.header.DocumentNumber == "":
		d.header.Category, d.header.DocumentNumber = segment.Text(0, 0), segment.Text(1, 0)
	case d.body == 0 && segment.Tag == edifact.TagOf("IDE"):
		d.body, d.number = segment.Number, segment.Text(1, 0)
	case d.body == 0 && segment.Tag == edifact.TagOf("DOC") && d.header.Type == "INSRPT":
		d.body, d.number = segment.Number, segment.Text(1, 0)
	case d.number == "" && segment.Tag == edifact.TagOf("EQD"):
		d.number = segment.Text(1, 0)
	case d.number == "" && segment.Tag == edifact.TagOf("CNI"):
		d.number = segment.Text(0, 0)
	case d.scanner.edition == nil && d.pid == "" && segment.Tag == edifact.TagOf("RFF") && string(segment.Value(0, 0)) == "Z13":
		d.pid = segment.Text(0, 1)
	}
}

func (d *Decoder) fault(f unworded) {
	switch last := len(d.ready) - 1; {
	case f.Tag == "UNT" && last >= 0:
		d.ready[last].Findings = append(d.ready[last].Findings, d.wordings.word(f))
	case len(d.faults) < d.scanner.limit:
		d.faults = append(d.faults, d.wordings.word(f))
	}
}

func (d *Decoder) flush(plan *check.Plan, from int32) {
	if d.omitData {
		return
	}
	if e := d.scanner.edition; plan == nil {
		d.data.Read(e.bare(), from)
	} else {
		d.data.Read(e.table(plan.PID).mapper(), from)
	}
}

func (d *Decoder) judged(v *check.Verdict) {
	s := d.scanner
	entry := Entry{
		Vorgang: Vorgang{PID: v.PID, Vorgangsnummer: v.Vorgangsnummer, Data: d.data.Take()},
		Header:  d.header, FirstSegment: max(v.First, s.unh), LastSegment: v.Last, Findings: d.faults,
	}
	if v.Plan != nil {
		entry.Table = s.edition.table(v.PID)
	}
	for i, faults := range [][]check.Fault{v.Head, v.Own} {
		broken := 0 // the checker keeps more of these than the cap, for the CONTRL
		for _, f := range faults {
			if f.Level == check.Syntax && !f.Warning {
				if broken++; broken > s.limit {
					break
				}
			}
			finding := s.finding(f, v)
			finding.InHead = i == 0 && (d.body == 0 || f.Number < d.body)
			entry.Findings = append(entry.Findings, d.wordings.word(finding))
		}
	}
	entry.Findings.sort()
	d.ready, d.faults = append(d.ready, entry), nil
}

// unchecked makes the entry for a message without a book.
func (d *Decoder) unchecked() {
	s := d.scanner
	d.ready = append(d.ready, Entry{
		Vorgang: Vorgang{PID: d.pid, Vorgangsnummer: cmp.Or(d.number, d.header.DocumentNumber), Data: Data{}},
		Header:  d.header, FirstSegment: s.unh, LastSegment: s.segments - 1, Findings: d.faults,
	})
	d.faults = nil
}
