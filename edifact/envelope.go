package edifact

import (
	"strconv"
	"unicode/utf8"

	"github.com/makoflow/makoflow/internal/say"
)

type state uint8

const (
	beforeUNB state = iota
	betweenMessages
	inMessage
	afterUNZ
)

// field is a component of an envelope segment. It is optional unless there is something to say of its absence.
type field struct {
	missing say.Text
	size    int
}

// The layouts of ISO 9735, version 3.
var (
	messageReference     = field{texts.T("envelope.no_message_reference"), 14}
	interchangeReference = field{texts.T("envelope.no_interchange_reference"), 14}

	layoutUNB = [][]field{
		{{texts.T("envelope.no_syntax_identifier"), 4}, {texts.T("envelope.no_syntax_version"), 1}},
		{{texts.T("envelope.no_sender"), 35}, {size: 4}, {size: 14}},
		{{texts.T("envelope.no_receiver"), 35}, {size: 4}, {size: 14}},
		{{texts.T("envelope.no_date"), 6}, {texts.T("envelope.no_time"), 4}},
		{interchangeReference},
		{{size: 14}, {size: 2}},
		{{size: 14}}, {{size: 1}}, {{size: 1}}, {{size: 35}}, {{size: 1}},
	}
	layoutUNH = [][]field{
		{messageReference},
		{
			{texts.T("envelope.no_message_type"), 6}, {texts.T("envelope.no_message_version"), 3},
			{texts.T("envelope.no_message_release"), 3}, {texts.T("envelope.no_agency"), 2}, {size: 6},
		},
		{{size: 35}},
		{{size: 2}, {size: 1}},
	}
	layoutUNT = [][]field{{{texts.T("envelope.no_segment_count"), 6}}, {messageReference}}
	layoutUNZ = [][]field{{{texts.T("envelope.no_message_count"), 6}}, {interchangeReference}}
)

func tooManyMessages() say.Text {
	return texts.T("edifact.too_many_messages").WithInt("most", MaxMessages)
}

// checkEnvelope follows the envelope through the current segment. It returns a fault after which reading can
// go on, and sets r.err for any other.
func (r *Reader) checkEnvelope() *Error {
	s := &r.segment
	if r.state != inMessage {
		s.Position = 0
	}
	switch {
	case r.state == beforeUNB && s.Tag == UNB:
		return r.openInterchange()
	case r.state == beforeUNB:
		r.err = r.missing(UNB, notAnInterchange())
	case r.state == inMessage && (s.Tag == UNH || s.Tag == UNZ || s.Tag == UNB):
		r.err = r.missing(UNT, texts.T("envelope.message_not_closed").With("tag", s.Tag.String()))
	case r.state == inMessage:
		s.Position++
		if s.Tag == UNT {
			return r.closeMessage()
		}
	case s.Tag == UNH && r.messages == MaxMessages:
		r.err = r.fault(CodeTooManyParts, tooManyMessages()).wrapping(ErrLimit)
	case s.Tag == UNH:
		return r.openMessage()
	case s.Tag == UNZ:
		return r.closeInterchange()
	case s.Tag == TagOf("UNG"):
		r.err = r.fault(CodeTooManyParts, texts.T("envelope.functional_group"))
	default:
		r.err = r.missing(UNH, texts.T("envelope.segment_outside_message").With("tag", s.Tag.String()))
	}
	return nil
}

func (r *Reader) openInterchange() *Error {
	s := &r.segment
	r.state, r.header = betweenMessages, headerOf(s)
	r.hasHeader = r.header.Sender != "" && r.header.Receiver != "" && r.header.Reference != ""
	if id := s.Value(0, 0); len(id) > 0 && string(id) != "UNOC" {
		return r.fault(CodeSyntaxVersion, texts.T("envelope.wrong_syntax_identifier")).at(0, 0)
	}
	if version := s.Value(0, 1); len(version) > 0 && string(version) != "3" {
		return r.fault(CodeSyntaxVersion, texts.T("envelope.wrong_syntax_version")).at(0, 1)
	}
	if fault := r.checkLayout(layoutUNB, CodeInvalidValue); fault != nil {
		return fault
	}
	if _, ok := parsePreparedAt(s.Text(3, 0), "0000"); !ok {
		return r.fault(CodeInvalidValue, texts.T("envelope.wrong_date")).at(3, 0)
	}
	if r.header.PreparedAt.IsZero() {
		return r.fault(CodeInvalidValue, texts.T("envelope.wrong_time")).at(3, 1)
	}
	if len(s.Value(10, 0)) > 0 && !r.header.Test {
		return r.fault(CodeInvalidValue, texts.T("envelope.wrong_test_flag")).at(10, -1)
	}
	return nil
}

func (r *Reader) openMessage() *Error {
	r.state, r.segment.Position = inMessage, 1
	r.messages++
	r.message.read(&r.segment)
	if fault := r.checkLayout(layoutUNH, CodeTooLong); fault != nil {
		return fault
	}
	if !r.seen.add(r.message.Reference) {
		return r.fault(CodeDuplicate, texts.T("envelope.message_reference_twice")).at(0, -1)
	}
	return nil
}

func (r *Reader) closeMessage() *Error {
	s := &r.segment
	r.state = betweenMessages
	if fault := r.checkLayout(layoutUNT, CodeTooLong); fault != nil {
		return fault
	}
	switch count, ok := parseCount(s.Value(0, 0)); {
	case !ok:
		return r.fault(CodeInvalidValue, texts.T("envelope.segment_count_not_a_number")).at(0, -1)
	case count != int64(s.Position):
		return r.fault(CodeWrongCount,
			texts.T("envelope.wrong_segment_count").WithInt("counted", int(count)).WithInt("found", s.Position)).at(0, -1)
	case string(s.Value(1, 0)) != r.message.Reference:
		return r.fault(CodeReferencesDiffer, texts.T("envelope.message_references_differ")).at(1, -1)
	}
	return nil
}

func (r *Reader) closeInterchange() *Error {
	s := &r.segment
	r.state = afterUNZ
	if r.messages == 0 {
		return r.fault(CodeNoMessage, texts.T("envelope.no_message"))
	}
	if fault := r.checkLayout(layoutUNZ, CodeInvalidValue); fault != nil {
		return fault
	}
	switch count, ok := parseCount(s.Value(0, 0)); {
	case !ok:
		return r.fault(CodeInvalidValue, texts.T("envelope.message_count_not_a_number")).at(0, -1)
	case count != int64(r.messages):
		return r.fault(CodeWrongCount,
			texts.T("envelope.wrong_message_count").WithInt("counted", int(count)).WithInt("found", r.messages)).at(0, -1)
	case string(s.Value(1, 0)) != r.header.Reference:
		return r.fault(CodeReferencesDiffer, texts.T("envelope.interchange_references_differ")).at(1, -1)
	}
	return nil
}

// checkLayout returns the first departure of the current segment from a layout. UCI has no code for a value
// that is too long, so the caller names one.
func (r *Reader) checkLayout(layout [][]field, tooLong Code) *Error {
	s := &r.segment
	if s.Elements() > len(layout) {
		return r.fault(CodeTooManyParts, texts.T("envelope.too_many_elements").
			With("tag", s.Tag.String()).WithInt("found", s.Elements()).WithInt("most", len(layout))).at(len(layout), -1)
	}
	for e, fields := range layout {
		if s.Components(e) > len(fields) {
			return r.fault(CodeTooManyParts, texts.T("envelope.too_many_components").
				WithInt("found", s.Components(e)).WithInt("most", len(fields))).at(e, len(fields))
		}
		for c, f := range fields {
			size := utf8.RuneCount(s.Value(e, c))
			if len(fields) == 1 {
				c = -1
			}
			switch {
			case size == 0 && !f.missing.IsZero():
				return r.fault(CodeMissing, f.missing).at(e, c)
			case size > f.size:
				return r.fault(tooLong, texts.T("envelope.value_too_long").WithInt("length", size).WithInt("most", f.size)).at(e, c)
			}
		}
	}
	return nil
}

func parseCount(digits []byte) (n int64, ok bool) {
	for _, b := range digits {
		if b < '0' || b > '9' {
			return 0, false
		}
		n = 10*n + int64(b-'0')
	}
	return n, true
}

// references is the set of message references in an interchange. Most senders count up, so the first such
// run is kept as a range and costs no memory.
type references struct {
	prefix      string
	width       int // of the first number; later ones are padded to it with zeros
	first, next int64
	others      map[string]struct{}
}

// add reports whether the reference is new.
func (set *references) add(reference string) bool {
	if _, found := set.others[reference]; found {
		return false
	}
	cut := len(reference)
	for cut > 0 && '0' <= reference[cut-1] && reference[cut-1] <= '9' {
		cut--
	}
	prefix, digits := reference[:cut], reference[cut:]
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil {
		if set.width == 0 {
			set.prefix, set.width, set.first, set.next = prefix, len(digits), n, n
		}
		if prefix == set.prefix && (len(digits) == set.width || len(digits) > set.width && digits[0] != '0') {
			if n == set.next {
				set.next++
				return true
			}
			if set.first <= n && n < set.next {
				return false
			}
		}
	}
	if set.others == nil {
		set.others = make(map[string]struct{})
	}
	set.others[reference] = struct{}{}
	return true
}
