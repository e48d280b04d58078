package ahb

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/mapping"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/say"
)

// Build writes doc and returns its warnings. If doc is invalid it writes
// nothing and returns an *InvalidError with all findings. See [Encoder] for
// what may be left out.
func Build(w io.Writer, doc Document, opts Options) (Findings, error) {
	var out bytes.Buffer
	var errs, warnings Findings
	e := NewEncoder(&out, doc, opts)
	if len(e.envelope) > 0 {
		// Go on with an envelope that is in order, so that all faults are named at once.
		errs = e.envelope
		doc.Sender, doc.Receiver, doc.Reference, doc.PreparedAt = e.standIn("sender", doc.Sender), e.standIn("receiver", doc.Receiver), "",
			time.Time{}
		e = NewEncoder(io.Discard, doc, opts)
	}
	if len(doc.Messages) == 0 {
		errs = append(errs, noMessage())
	}
	for i, m := range doc.Messages {
		if len(m.Vorgaenge) == 0 {
			errs = append(errs, dataError(fmt.Sprintf("messages[%d].vorgaenge", i), texts.T("document.no_vorgang")))
		}
		if err := e.Begin(m); err != nil {
			return nil, err
		}
		for _, v := range m.Vorgaenge {
			findings, err := e.Encode(v)
			if _, invalid := errors.AsType[*InvalidError](err); err != nil && !invalid {
				return nil, err
			}
			errs, warnings = gather(errs, findings, SeverityError, opts), gather(warnings, findings, SeverityWarning, opts)
		}
	}
	if len(errs) > 0 {
		all := append(errs, warnings...)
		return all, &InvalidError{Findings: all}
	}
	if err := e.Close(); err != nil {
		return nil, err
	}
	if len(e.used) > 1 && slices.Contains(aloneInFile, e.messageType) {
		warnings = append(warnings, Finding{Severity: SeverityWarning, Level: LevelData, Field: "messages"}.
			Saying(secondMessage(e.messageType)))
	}
	_, err := out.WriteTo(w)
	return warnings, err
}

// gather adds the findings of one severity to list, each once and up to the cap.
func gather(list, findings Findings, severity Severity, opts Options) Findings {
	for _, f := range findings {
		if f.Severity == severity && len(list) < opts.maxFindings() && !slices.Contains(list, f) {
			list = append(list, f)
		}
	}
	return list
}

func dataError(field string, text say.Text) Finding {
	return newFinding(check.DataFault(field, text)).worded()
}

func dataWarning(field string, text say.Text) Finding {
	f := dataError(field, text)
	f.Severity = SeverityWarning
	return f
}

func noMessage() Finding { return dataError("messages", texts.T("document.no_message")) }

// Encoder writes an interchange one Vorgang at a time, and checks each before it writes it.
//
// It derives what is left out: the references of interchange and message, the
// time of preparation (now), the edition (the one in force then, and among
// those of one version, at the message date), document
// number, message date, sender and receiver with their agencies, and each code
// for which the table leaves no choice. Dates, numbers and codes may be written
// as [Table.Normalize] accepts them.
type Encoder struct {
	writer   *edifact.Writer
	checker  check.Checker
	frame    mapping.Frame
	envelope Findings
	wordings wordings

	// wanted is what Begin was given. Its reference and document number go to the first message made from it.
	wanted Message
	used   map[string]bool
	// unb is set once it is written, and head while a message is open.
	unb, head   []mapping.Segment
	messageType string
	// segments counts those of the open message, with its UNT.
	segments int
}

// NewEncoder returns an Encoder for the envelope of doc. It ignores doc.Messages.
func NewEncoder(w io.Writer, doc Document, opts Options) *Encoder {
	const referenceLength = 14
	e := &Encoder{writer: edifact.NewWriter(w), used: map[string]bool{}, wordings: wordings{}}
	e.frame = mapping.Frame{Env: opts.env(), Interchange: cmp.Or(doc.Reference, rand.Text()[:referenceLength]), Test: doc.Test}
	e.frame.Env.Sending = true
	if doc.PreparedAt.IsZero() {
		doc.PreparedAt = time.Now()
	}
	e.frame.Env.Now, e.frame.Env.Sender, e.frame.Env.Receiver = doc.PreparedAt.UTC().Truncate(time.Minute), doc.Sender, doc.Receiver
	e.envelope = slices.Concat(checkName("sender", doc.Sender, 35), checkName("receiver", doc.Receiver, 35),
		checkName("reference", e.frame.Interchange, referenceLength))
	if year := e.frame.Env.Now.Year(); year < 2000 || year > 2099 {
		e.envelope = append(e.envelope, dataError("preparedAt", texts.T("document.year_out_of_range")))
	}
	return e
}

// checkName judges an identifier that stands outside the data.
func checkName(field, name string, longest int) Findings {
	switch clean, _, err := edifact.Transliterate(name); {
	case name == "":
		return Findings{dataError(field, check.Required())}
	case err != nil || clean != name:
		return Findings{dataError(field, texts.T("document.wrong_character"))}
	case len([]rune(name)) > longest:
		return Findings{dataError(field, texts.T("document.name_too_long").WithInt("most", longest))}
	}
	return nil
}

// standIn returns id, or a GLN if the envelope has a fault in that field.
func (e *Encoder) standIn(field, id string) string {
	if slices.ContainsFunc(e.envelope, func(f Finding) bool { return f.Field == field }) {
		return "4000000000006"
	}
	return id
}

// Begin ends the current message and starts another. It ignores m.Vorgaenge.
// Type and Version may be empty: they then follow from each Vorgang and PreparedAt.
func (e *Encoder) Begin(m Message) error {
	e.wanted = m
	return e.endMessage()
}

func (e *Encoder) endMessage() error {
	if e.head == nil {
		return nil
	}
	e.head = nil
	return e.writer.EndMessage()
}

// Segments returns what UNT would count if the latest message ended now.
func (e *Encoder) Segments() int { return e.segments }

// Close ends the interchange. It does not close the underlying writer.
func (e *Encoder) Close() error {
	if e.unb == nil {
		return &InvalidError{Findings: Findings{noMessage()}}
	}
	if err := e.endMessage(); err != nil {
		return err
	}
	return e.writer.Close()
}

// Encode writes v and returns its warnings. Its data may hold fields of the
// message head too. Where it cannot share the current message (another head, a
// full message, or a type without Vorgänge), a new one begins.
//
// If v is invalid, Encode returns all findings and an *InvalidError with the
// same. It has then written nothing, and the caller may go on with the next.
func (e *Encoder) Encode(v Vorgang) (Findings, error) {
	table, findings := e.table(v)
	if findings.HasErrors() {
		return findings, &InvalidError{Findings: findings}
	}
	m, err := table.compiled()
	if err != nil {
		return nil, err
	}
	head, own := m.Clean(e.wanted.Data, mapping.Building, e.frame.Env.Receiver), m.Clean(v.Data, mapping.Building, e.frame.Env.Receiver)
	draft, frame := e.draft(m, v, head.Data, own.Data)
	faults, err := draft.Check(&e.checker)
	if err != nil {
		return nil, err
	}
	causes := slices.Concat(head.Faults, own.Faults, e.conflicts(m, draft, frame, v, head.Data, own.Data))
	for _, f := range append(causes, mapping.WithoutEchoes(faults, causes)...) {
		finding := e.wordings.word(table.edition.findingOf(f))
		finding.Segment, finding.Message, finding.PID, finding.Vorgangsnummer = 0, frame.Message, v.PID, v.Vorgangsnummer
		findings = append(findings, finding)
	}
	if findings.HasErrors() {
		return findings, &InvalidError{Findings: findings}
	}
	return findings, e.write(draft, frame, table.Type)
}

// table finds the table of v, and the faults that keep it from being built at all.
func (e *Encoder) table(v Vorgang) (*Table, Findings) {
	findings := slices.Clone(e.envelope)
	pid := strings.TrimSpace(v.PID)
	table, ok := EditionAt(pid, e.frame.Env.Now)
	if !ok || e.wanted.Version != "" {
		table, ok = Lookup(e.wanted.Version, pid)
	}
	if ok && table.edition.dated() {
		var wrongDate Findings
		table, wrongDate = e.byDate(table, v)
		findings = append(findings, wrongDate...)
	}
	switch {
	case pid == "":
		findings = append(findings, dataError("pid", check.Required()))
	case !ok:
		if newest, known := Lookup("", pid); known {
			findings = append(findings, dataError("version", texts.T("document.wrong_edition").
				With("value", check.Excerpt(e.wanted.Version)).With("pid", pid).With("useCase", newest.Name).
				With("type", newest.Type).With("version", newest.Version)))
		} else {
			findings = append(findings, dataError("pid", texts.T("document.unknown_pid").With("value", check.Excerpt(pid))))
		}
	case e.wanted.Type != "" && !strings.EqualFold(e.wanted.Type, table.Type):
		findings = append(findings, dataError("type", texts.T("document.wrong_type").
			With("value", check.Excerpt(e.wanted.Type)).With("pid", pid).With("useCase", table.Name).With("type", table.Type)))
	case e.messageType != "" && e.messageType != table.Type:
		findings = append(findings,
			dataError("type", texts.T("document.mixed_types").With("type", table.Type).With("first", e.messageType)))
	}
	if v.Vorgangsnummer != "" {
		findings = append(findings, checkName("vorgangsnummer", v.Vorgangsnummer, 70)...)
	}
	if e.wanted.Reference != "" {
		findings = append(findings, checkName("messages[].reference", e.wanted.Reference, 14)...)
	}
	for i := len(e.envelope); i < len(findings); i++ {
		findings[i].PID, findings[i].Vorgangsnummer = v.PID, v.Vorgangsnummer
	}
	return table, findings
}

// draft makes the segments: for the open message if the head comes out the same, and else for a new one.
func (e *Encoder) draft(m *mapping.Mapper, v Vorgang, head, own mapping.Map) (*mapping.Draft, *mapping.Frame) {
	data := maps.Clone(head)
	maps.Copy(data, own)
	frame := e.frame
	frame.Vorgangsnummer = v.Vorgangsnummer
	if group := m.VorgangGroup(); e.head != nil && group != nil && frame.Skipped < group.Max {
		draft := m.Draft(data, &frame, head[mapping.SurplusName], own[mapping.SurplusName])
		// Checking may add segments that hold only qualifiers, but no more than the table has lines.
		fits := e.segments+len(draft.Segments)+len(m.Rules.Variants) <= edifact.MaxMessageSegments
		if fits && sameSegments(headOf(draft), e.head) {
			return draft, &frame
		}
	}
	if frame.Message, frame.Skipped = e.wanted.Reference, 0; e.head != nil {
		frame.Message, data["dokumentennummer"] = "", own["dokumentennummer"]
	}
	for n := len(e.used) + 1; frame.Message == "" || e.used[frame.Message] && (e.wanted.Reference == "" || e.head != nil); n++ {
		frame.Message = strconv.Itoa(n)
	}
	frame.DocumentNumber = frame.Interchange + "-" + frame.Message
	if !m.Rules.HasVorgaenge && v.Vorgangsnummer != "" {
		data["dokumentennummer"] = v.Vorgangsnummer
	}
	return m.Draft(data, &frame, head[mapping.SurplusName], own[mapping.SurplusName]), &frame
}

func headOf(d *mapping.Draft) []mapping.Segment {
	n := slices.IndexFunc(d.Segments, func(s mapping.Segment) bool { return !s.Head })
	if n < 0 {
		return d.Segments
	}
	return d.Segments[:n]
}

func sameSegments(a, b []mapping.Segment) bool {
	return slices.EqualFunc(a, b, func(x, y mapping.Segment) bool {
		return x.Tag == y.Tag && slices.EqualFunc(x.Elements, y.Elements, slices.Equal)
	})
}

// conflicts finds what contradicts the envelope or the earlier messages.
func (e *Encoder) conflicts(
	m *mapping.Mapper, d *mapping.Draft, frame *mapping.Frame, v Vorgang, head, own mapping.Map,
) (faults []check.Fault) {
	add := func(warning bool, field string, text say.Text) {
		f := check.DataFault(field, text)
		f.Warning = warning
		faults = append(faults, f)
	}
	if e.unb != nil && !sameSegments(e.unb, d.Segments[:1]) {
		add(false, "anwendungsreferenz", texts.T("document.differs_between_messages"))
	}
	if len(d.Segments) > edifact.MaxMessageSegments { // they hold UNB in place of UNT
		add(false, "data",
			texts.T("document.too_many_segments").WithInt("segments", len(d.Segments)).WithInt("most", edifact.MaxMessageSegments))
	}
	if frame.Skipped == 0 && e.used[frame.Message] {
		add(false, "messages[].reference", texts.T("document.reference_twice"))
	}
	if m.Rules.Edition.Type == "INVOIC" && cmp.Or(v.Vorgangsnummer, e.givenNumber(head, own)) == "" {
		add(true, "vorgangsnummer", texts.T("document.invoice_without_number").With("number", frame.DocumentNumber))
	}
	for _, data := range []mapping.Map{head, own} {
		if number := data["dokumentennummer"]; !m.Rules.HasVorgaenge && number != nil && v.Vorgangsnummer != "" &&
			number != v.Vorgangsnummer {
			add(true, "dokumentennummer", texts.T("document.number_gives_way"))
		}
		for _, party := range []struct {
			field, id string
			differs   say.Text
		}{
			{"absender", frame.Env.Sender, texts.T("document.other_sender")},
			{"empfaenger", frame.Env.Receiver, texts.T("document.other_receiver")},
		} {
			switch given, _ := data[party.field].(mapping.Map); {
			case given["id"] != nil && given["id"] != party.id:
				add(false, party.field+".id", party.differs)
			case given["codeliste"] != nil && given["codeliste"] != marktid.Agency(party.id):
				add(true, party.field+".codeliste", texts.T("document.other_agency"))
			}
		}
	}
	return faults
}

// givenNumber is the document number of a message that begins now. That of the head serves only the first.
func (e *Encoder) givenNumber(head, own mapping.Map) string {
	number, _ := own["dokumentennummer"].(string)
	if number == "" && e.head == nil {
		number, _ = head["dokumentennummer"].(string)
	}
	return number
}

func (e *Encoder) write(d *mapping.Draft, frame *mapping.Frame, messageType string) error {
	from := len(e.head)
	if frame.Skipped == 0 {
		if e.head != nil {
			// The document number that Begin was given belongs to the message that ends here.
			e.wanted.Data = maps.Clone(e.wanted.Data)
			delete(e.wanted.Data, "dokumentennummer")
		}
		if err := e.endMessage(); err != nil {
			return err
		}
		from, e.segments = len(e.unb), len(e.unb)
		e.unb, e.head, e.used[frame.Message], e.messageType = d.Segments[:1], headOf(d), true, messageType
	}
	e.frame = *frame
	e.frame.Skipped++
	e.segments += len(d.Segments) - from
	for _, s := range d.Segments[from:] {
		if err := e.writer.Write(edifact.TagOf(s.Tag), s.Elements...); err != nil {
			return err
		}
	}
	return nil
}
