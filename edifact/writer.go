package edifact

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/makoflow/makoflow/internal/say"
)

// Writer writes one interchange in ISO 8859-1 with the default service characters, on one line:
//
//	WriteHeader, then for each message BeginMessage, Write…, EndMessage, and at last Close.
//
// After an error every call returns that error, so it is enough to check Close. What was written up to then
// is no complete interchange and must be thrown away.
type Writer struct {
	out *bufio.Writer
	buf []byte
	err error

	state            state
	reference        string
	messageReference string
	seen             references
	messages         int
	segments         int
	position         int
	offset           int64
}

// NewWriter returns a Writer that writes to w. It does its own buffering.
func NewWriter(w io.Writer) *Writer {
	return &Writer{out: bufio.NewWriter(w)}
}

// WriteHeader writes UNA and UNB.
func (w *Writer) WriteHeader(h Header) error {
	if year := h.PreparedAt.UTC().Year(); w.err == nil && (year < 2000 || year > 2099) {
		w.err = w.fault(UNB, CodeInvalidValue, texts.T("envelope.year_out_of_range")).at(3, 0)
	}
	return w.Write(UNB, h.elements()...)
}

// BeginMessage writes UNH.
func (w *Writer) BeginMessage(m MessageHeader) error {
	return w.Write(UNH, m.elements()...)
}

// Write writes a segment, given the components of each element as UTF-8. It releases service characters and
// leaves out trailing empty components and elements. A character that ISO 8859-1 lacks is an [*Error]; see
// [Transliterate].
//
// UNB and UNH may be written here too, in place of WriteHeader and BeginMessage. UNT and UNZ may not.
func (w *Writer) Write(tag Tag, elements ...[]string) error {
	switch {
	case w.err != nil:
	case tag == 0 || tag != TagOf(tag.String()):
		w.err = errors.New("edifact: a segment tag is three capital letters")
	case tag == UNA || tag == UNT || tag == UNZ:
		w.err = fmt.Errorf("edifact: the writer makes %s itself", tag)
	case tag == UNB && w.state == beforeUNB:
		w.openInterchange(elements)
	case tag == UNH && w.state == betweenMessages:
		w.openMessage(elements)
	case w.state == inMessage && w.position == MaxMessageSegments-1:
		w.err = w.fault(tag, CodeTooManyParts, texts.T("edifact.too_many_segments").WithInt("most", MaxMessageSegments)).wrapping(ErrLimit)
	case tag != UNB && tag != UNH && w.state == inMessage:
		w.segment(tag, elements)
	default:
		w.err = fmt.Errorf("edifact: %s cannot be written %s", tag, w.place())
	}
	return w.err
}

// EndMessage writes UNT with the count of segments.
func (w *Writer) EndMessage() error {
	if w.err == nil && w.state != inMessage {
		w.err = fmt.Errorf("edifact: UNT cannot be written %s", w.place())
	}
	w.segment(UNT, [][]string{{strconv.Itoa(w.position + 1)}, {w.messageReference}})
	w.state = betweenMessages
	return w.err
}

// Close writes UNZ with the count of messages, and flushes. It does not close the underlying writer.
func (w *Writer) Close() error {
	switch {
	case w.err != nil || w.state == afterUNZ:
		return w.err
	case w.state != betweenMessages:
		w.err = fmt.Errorf("edifact: UNZ cannot be written %s", w.place())
	case w.messages == 0:
		w.err = w.fault(UNZ, CodeNoMessage, texts.T("envelope.no_message"))
	}
	w.segment(UNZ, [][]string{{strconv.Itoa(w.messages)}, {w.reference}})
	w.state = afterUNZ
	if w.err == nil {
		w.err = w.out.Flush()
	}
	return w.err
}

func (w *Writer) place() string {
	return [...]string{
		beforeUNB: "before UNB", betweenMessages: "between messages", inMessage: "inside a message", afterUNZ: "after UNZ",
	}[w.state]
}

func (w *Writer) openInterchange(elements [][]string) {
	if !w.fits(UNB, layoutUNB, CodeInvalidValue, elements) {
		return
	}
	n, err := w.out.WriteString("UNA:+.? '")
	w.offset, w.err = int64(n), err
	w.segment(UNB, elements)
	w.state, w.reference = betweenMessages, elements[4][0]
}

func (w *Writer) openMessage(elements [][]string) {
	w.state, w.position = inMessage, 0
	switch {
	case !w.fits(UNH, layoutUNH, CodeTooLong, elements):
	case w.messages == MaxMessages:
		w.err = w.fault(UNH, CodeTooManyParts, tooManyMessages()).wrapping(ErrLimit)
	case !w.seen.add(elements[0][0]):
		w.err = w.fault(UNH, CodeDuplicate, texts.T("envelope.message_reference_twice")).at(0, -1)
	default:
		w.messages++
		w.messageReference = elements[0][0]
		w.segment(UNH, elements)
	}
}

// fits holds an envelope segment to the layout that the reader demands.
func (w *Writer) fits(tag Tag, layout [][]field, tooLong Code, elements [][]string) bool {
	if !w.encode(tag, elements) {
		return false
	}
	r := Reader{state: w.state, segment: Segment{
		Tag: tag, Number: w.segments + 1, Position: 1, Offset: w.offset, syntax: defaultSyntax, raw: w.buf[:len(w.buf)-1],
	}}
	if fault := r.checkLayout(layout, tooLong); fault != nil {
		w.err = fault
	}
	return w.err == nil
}

func (w *Writer) segment(tag Tag, elements [][]string) {
	if w.err != nil || !w.encode(tag, elements) {
		return
	}
	_, w.err = w.out.Write(w.buf)
	w.segments++
	w.position++
	w.offset += int64(len(w.buf))
}

// encode puts the segment into w.buf, or sets w.err.
func (w *Writer) encode(tag Tag, elements [][]string) bool {
	chars := defaultSyntax
	buf := append(w.buf[:0], byte(tag>>16), byte(tag>>8), byte(tag))
	segmentEnd := len(buf)
	for e, components := range elements {
		buf = append(buf, chars.Element)
		elementEnd := len(buf)
		for c, value := range components {
			if c > 0 {
				buf = append(buf, chars.Component)
			}
			for _, r := range value {
				if !isLatin1(r) {
					w.err = w.fault(tag, CodeInvalidCharacter, (&CharacterError{Character: r}).Say()).at(e, c)
					return false
				}
				if class := chars.class[r]; class != classData && class != classHigh {
					buf = append(buf, chars.Release)
				}
				buf = append(buf, byte(r))
			}
			if value != "" {
				elementEnd, segmentEnd = len(buf), len(buf)
			}
		}
		buf = buf[:elementEnd]
	}
	buf = append(buf[:segmentEnd], chars.Terminator)
	w.buf = buf
	if len(buf) > MaxSegmentSize {
		w.err = w.fault(tag, CodeTooManyParts, texts.T("edifact.segment_too_long").WithInt("most", MaxSegmentSize)).wrapping(ErrLimit)
	}
	return w.err == nil
}

// fault describes an error in the segment that is about to be written.
func (w *Writer) fault(tag Tag, code Code, text say.Text) *Error {
	e := Error{Code: code, Level: levelOf(tag, w.state == inMessage), Offset: w.offset, Segment: w.segments + 1, Tag: tag}.Saying(text)
	if w.state == inMessage {
		e.Position = w.position + 1
	}
	return e
}
