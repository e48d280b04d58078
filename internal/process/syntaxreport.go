package process

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

const (
	// The repetitions that the CONTRL's table allows: UCS for a message, and UCD for a segment.
	maxSegmentFaults, maxElementFaults = 999, 99
	// MaxSyntaxFaults bounds what one CONTRL names, so that it stays a message that can be built.
	MaxSyntaxFaults = 50_000
)

// SyntaxReport gathers the syntax errors of a file as its CONTRL names them (CONTRL/APERAK AHB 2.3k, 2.2.2): a fault in
// UNA, UNB or UNZ hides all others, and one in UNH or UNT those of its message. The zero value is that of a sound file.
type SyntaxReport struct {
	ofFile   *edifact.Error
	messages []*faultyMessage
	count    int
}

type faultyMessage struct {
	edifact.MessageHeader
	own      *edifact.Error // in UNH or UNT
	segments []faultySegment
}

// faultySegment has a code of its own, or else faulty elements.
type faultySegment struct {
	position int
	code     edifact.Code
	elements []*edifact.Error
}

// Add notes a syntax error. Those of one message must come together.
func (r *SyntaxReport) Add(e *edifact.Error) {
	switch {
	case r.ofFile != nil:
		return
	case e.Level == edifact.LevelInterchange:
		r.ofFile = e
		return
	case errors.Is(e, io.ErrUnexpectedEOF):
		r.ofFile = &edifact.Error{Code: edifact.CodeMissing, Tag: edifact.UNZ}
		return
	}
	if n := len(r.messages); n == 0 || r.messages[n-1].MessageHeader != e.Message {
		if r.count >= MaxSyntaxFaults {
			return
		}
		r.messages = append(r.messages, &faultyMessage{MessageHeader: e.Message})
	}
	switch m := r.messages[len(r.messages)-1]; {
	case m.own != nil:
	case e.Level == edifact.LevelMessage:
		m.own, m.segments = e, nil
		r.count++
	case r.count < MaxSyntaxFaults && m.add(e):
		r.count++
	}
}

// Overrule puts a fault of UNB before all others.
func (r *SyntaxReport) Overrule(e *edifact.Error) { r.ofFile = e }

func (m *faultyMessage) add(e *edifact.Error) bool {
	segment := faultySegment{position: e.Position, code: e.Code}
	if e.Element > 0 {
		segment.code, segment.elements = 0, []*edifact.Error{e}
	}
	i := slices.IndexFunc(m.segments, func(s faultySegment) bool { return s.position == segment.position && s.code == segment.code })
	switch {
	case i < 0 && len(m.segments) < maxSegmentFaults:
		m.segments = append(m.segments, segment)
	case i >= 0 && e.Element > 0 && m.segments[i].replace(e):
		return false
	case i >= 0 && e.Element > 0 && len(m.segments[i].elements) < maxElementFaults:
		m.segments[i].elements = append(m.segments[i].elements, e)
	default:
		return false
	}
	return true
}

// replace reports whether the element has a fault already, and keeps the more telling of the two.
func (s *faultySegment) replace(e *edifact.Error) bool {
	i := slices.IndexFunc(s.elements, func(o *edifact.Error) bool { return o.Element == e.Element && o.Component == e.Component })
	if i >= 0 && s.elements[i].Code == edifact.CodeInvalidValue {
		s.elements[i] = e
	}
	return i >= 0
}

// ContrlForm is a CONTRL without what it repeats of UNB.
type ContrlForm struct {
	PID  string
	Data ahb.Data
}

// Forms lists the ways to report, from the fullest to the plainest, since a broken file's own values may not fit a CONTRL.
// fits is asked only if the fullest is turned down. The plainest names UNB, since UCI must name UNA, UNB or UNZ.
func (r *SyntaxReport) Forms(fits func(ContrlForm) bool) iter.Seq[ContrlForm] {
	naming := func(messages ...ahb.Data) ContrlForm {
		return ContrlForm{ContrlMessageError, ahb.Data{fields.Nachrichten: fields.List(messages...)}}
	}
	return func(yield func(ContrlForm) bool) {
		switch e := r.ofFile; {
		case e != nil:
			tag := e.Tag
			if tag != edifact.UNA && tag != edifact.UNB {
				tag = edifact.UNZ // that is what belongs where no message begins
			}
			if !yield(ContrlForm{ContrlFileError, placeOf(e, tag)}) {
				return
			}
		case len(r.messages) == 0:
			yield(ContrlForm{ContrlAccepted, nil})
			return
		default:
			messages := make([]ahb.Data, len(r.messages))
			for i, m := range r.messages {
				messages[i] = m.data()
			}
			if !yield(naming(messages...)) {
				return
			}
			messages = slices.DeleteFunc(messages, func(m ahb.Data) bool { return !fits(naming(m)) })
			if len(messages) > 0 && !yield(naming(messages...)) {
				return
			}
		}
		yield(ContrlForm{ContrlFileError, ahb.Data{fields.Fehlercode: edifact.CodeInvalidValue.String(), fields.Segment: "UNB"}})
	}
}

func (m *faultyMessage) data() ahb.Data {
	// What is too long for UNH is too long for UCM, and its start still tells the message.
	start := func(text string, longest int) string { return fmt.Sprintf("%.*s", longest, text) }
	data := ahb.Data{
		fields.Nachrichtenreferenz: start(m.Reference, 14), fields.Typ: m.Type, fields.Version: start(m.Version, 3),
		fields.Release: start(m.Release, 3), fields.Organisation: start(m.Agency, 2), fields.Ausgabe: start(m.Edition, 6),
	}
	if m.own != nil {
		return fields.Overlay(data, placeOf(m.own, m.own.Tag))
	}
	slices.SortStableFunc(m.segments, func(a, b faultySegment) int { return cmp.Compare(a.position, b.position) })
	segments := make([]ahb.Data, len(m.segments))
	for i, s := range m.segments {
		if segments[i] = (ahb.Data{fields.Position: strconv.Itoa(s.position)}); s.code != 0 {
			segments[i][fields.Fehlercode] = s.code.String()
			continue
		}
		slices.SortStableFunc(s.elements, func(a, b *edifact.Error) int { return cmp.Or(a.Element-b.Element, a.Component-b.Component) })
		elements := make([]ahb.Data, len(s.elements))
		for k, e := range s.elements {
			elements[k] = placeOf(e, 0)
		}
		segments[i][fields.Elemente] = fields.List(elements...)
	}
	data[fields.Segmente] = fields.List(segments...)
	return data
}

// placeOf gives code and position of a fault. The tag is that of a service segment, or 0 for a UCD.
func placeOf(e *edifact.Error, tag edifact.Tag) ahb.Data {
	code := e.Code
	// Only UCD has the codes for a value's form, but for the one that UCM has for its length.
	if tag != 0 && (code == edifact.CodeDecimalNotation || code >= edifact.CodeCharacterType) &&
		(code != edifact.CodeTooLong || tag != edifact.UNH && tag != edifact.UNT) {
		code = edifact.CodeInvalidValue
	}
	place := ahb.Data{fields.Fehlercode: code.String()}
	if tag != 0 {
		place[fields.Segment] = tag.String()
	}
	if e.Element > 0 {
		place[fields.Element] = strconv.Itoa(e.Element + 1) // CONTRL counts the tag
	}
	if e.Element > 0 && e.Component > 0 {
		place[fields.Komponente] = strconv.Itoa(e.Component)
	}
	return place
}
