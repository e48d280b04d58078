package edifact

import (
	"bytes"
	"errors"
	"io"

	"github.com/makoflow/makoflow/internal/say"
)

// Reader reads one interchange as a stream, and checks its characters and its envelope on the way.
type Reader struct {
	scanner scanner
	syntax  *syntax // nil until UNA has been looked for
	segment Segment
	joined  []byte // backs segment.raw where line breaks had to go
	err     error  // ended the reading

	state     state
	header    Header
	hasHeader bool
	message   MessageHeader
	messages  int
	seen      references
	firstUTF8 int
	latest    say.Text // the sentence of the latest fault
	worded    wording
}

// NewReader returns a Reader that reads from r. It does its own buffering.
func NewReader(r io.Reader) *Reader {
	return &Reader{scanner: scanner{src: r}}
}

// Read returns the next segment, from UNB to UNZ. After UNZ it returns nil and [io.EOF]. The segment is
// valid until the next call.
//
// A fault in the syntax is an [*Error]; any other error comes from the underlying reader. If the segment
// could be read all the same (a wrong count, an invalid character), Read returns it together with the
// error, and the caller may go on. With a nil segment the reading is over, and every later call returns the
// same error.
func (r *Reader) Read() (*Segment, error) {
	if r.err != nil {
		return nil, r.err
	}
	if r.state == inMessage && r.scanPlain() {
		return &r.segment, nil
	}
	plain, err := r.scan()
	if err != nil {
		r.err = err
		return nil, err
	}
	s := &r.segment
	fault := r.checkEnvelope()
	if r.err != nil {
		return nil, r.err
	}
	if !plain {
		if e, c, char, found := s.firstControl(); found {
			return s, r.fault(CodeInvalidCharacter, describeControl(char)).at(e, c)
		}
	}
	if fault != nil {
		return s, fault
	}
	return s, nil
}

// Header returns what UNB says. It reports true once a UNB with sender, receiver and reference has been
// read, whatever was wrong with it or after it: then a CONTRL can be addressed.
func (r *Reader) Header() (Header, bool) { return r.header, r.hasHeader }

// Message returns what the latest UNH says.
func (r *Reader) Message() MessageHeader { return r.message }

// ServiceCharacters returns the characters in force. They are known after the first Read.
func (r *Reader) ServiceCharacters() ServiceCharacters {
	if r.syntax == nil {
		return defaultCharacters
	}
	return r.syntax.ServiceCharacters
}

// InputOffset returns how many bytes have been consumed. For UTF-16, offsets count the text as UTF-8.
func (r *Reader) InputOffset() int64 { return r.scanner.offset() }

// FirstUTF8 returns the number of the first segment that was read as UTF-8 instead of ISO 8859-1, or 0.
// It is no error, but worth a warning: a stricter receiver would garble the text.
func (r *Reader) FirstUTF8() int { return r.firstUTF8 }

// scanPlain is the short way for nearly all segments: it loads the next if that is printable ASCII, lies in the
// buffer and is no service segment. Otherwise it leaves the segment to scan.
func (r *Reader) scanPlain() bool {
	in, syn := &r.scanner, r.syntax
	start := in.pos
	if start >= in.plain {
		for n := 0; n < len("\r\n") && start < len(in.buf) && isLineBreak(in.buf[start]); n++ {
			start++
		}
	}
	end := in.plain
	if start >= end {
		end = start + printablePrefix(in.buf[start:])
	}
	ahead := in.buf[start:end]
	size := bytes.IndexByte(ahead, syn.Terminator)
	if size < len("TAG+") || size >= MaxSegmentSize || ahead[3] != syn.Element || ahead[size-1] == syn.Release {
		return false
	}
	tag := packTag(ahead[0], ahead[1], ahead[2])
	if tag == 0 || tag>>8 == UNH>>8 {
		return false
	}
	s := &r.segment
	s.Tag, s.Offset, s.raw, s.isSplit, s.utf8 = tag, in.base+int64(start), ahead[:size], false, false
	s.Number++
	s.Position++
	in.pos, in.plain = start+size+1, end
	return true
}

// scan loads the next segment. It reports whether the segment is known to be free of control characters.
func (r *Reader) scan() (plain bool, err error) {
	if r.syntax == nil {
		if err := r.readUNA(); err != nil {
			return false, err
		}
	}
	in, s := &r.scanner, &r.segment
	s.Number++
	s.Tag, s.isSplit, s.utf8 = 0, false, false
	if in.pos == len(in.buf) || in.buf[in.pos] <= ' ' {
		if err := in.skipFiller(); err != nil {
			s.Offset = in.offset()
			return false, r.endOfInput(err)
		}
	}
	s.Offset = in.offset()
	if r.state == afterUNZ {
		return false, r.fault(CodeTooManyParts, texts.T("edifact.data_after_unz"))
	}
	if s.raw, plain, err = in.next(r.syntax); !plain {
		plain = r.join()
	}
	if raw := s.raw; len(raw) == 3 || len(raw) > 3 && raw[3] == r.syntax.Element {
		s.Tag = packTag(raw[0], raw[1], raw[2])
	}
	if err != nil || s.Tag == 0 {
		return false, r.unreadable(err)
	}
	return plain, nil
}

// readUNA takes the service characters from UNA, or else the defaults.
func (r *Reader) readUNA() error {
	in := &r.scanner
	r.syntax, r.segment.syntax = defaultSyntax, defaultSyntax
	in.skipByteOrderMark()
	if err := in.skipFiller(); err != nil {
		return r.endOfInput(err)
	}
	una, width := in.peekJoined(len("UNA:+.? '"))
	if len(una) < 3 || string(una[:3]) != "UNA" {
		return nil
	}
	r.segment.Tag, r.segment.Offset = UNA, in.offset()
	if len(una) < len("UNA:+.? '") {
		if in.err != nil && !errors.Is(in.err, io.EOF) {
			return in.err
		}
		return r.fault(CodeMissing, texts.T("edifact.ends_in_una")).wrapping(io.ErrUnexpectedEOF)
	}
	chars := ServiceCharacters{Component: una[3], Element: una[4], Decimal: una[5], Release: una[6], Terminator: una[8]}
	if text := chars.fault(); !text.IsZero() {
		return r.fault(CodeBadServiceCharacter, text)
	}
	if chars != defaultCharacters {
		r.syntax = newSyntax(chars)
		r.segment.syntax = r.syntax
	}
	in.pos += width
	return nil
}

// join removes the line breaks from the segment and settles its encoding. It reports whether the segment is
// known to be free of control characters.
func (r *Reader) join() bool {
	s := &r.segment
	joined := r.joined[:0]
	high, suspect := false, false
	for _, b := range s.raw {
		if isLineBreak(b) {
			continue
		}
		high = high || b >= 0x80
		suspect = suspect || isControl(rune(b))
		joined = append(joined, b)
	}
	r.joined, s.raw = joined, joined
	s.utf8 = high && r.syntax.ascii && looksLikeUTF8(joined)
	if s.utf8 && r.firstUTF8 == 0 {
		r.firstUTF8 = s.Number
	}
	return !suspect
}

// endOfInput explains why no further segment starts.
func (r *Reader) endOfInput(err error) error {
	switch {
	case errors.Is(err, ErrLimit):
		return r.lost(CodeTooManyParts, texts.T("edifact.too_much_filler").WithInt("most", MaxSegmentSize)).wrapping(ErrLimit)
	case !errors.Is(err, io.EOF):
		return err
	case r.state == afterUNZ:
		return io.EOF
	case r.state == beforeUNB:
		return r.missing(UNB, texts.T("edifact.empty")).wrapping(io.ErrUnexpectedEOF)
	case r.state == inMessage:
		return r.missing(UNT, texts.T("edifact.ends_in_message")).wrapping(io.ErrUnexpectedEOF)
	}
	return r.missing(UNZ, texts.T("edifact.ends_without_unz")).wrapping(io.ErrUnexpectedEOF)
}

// unreadable explains a segment that has no end or no tag.
func (r *Reader) unreadable(err error) error {
	tooLong, cut := errors.Is(err, ErrLimit), errors.Is(err, errUnterminated)
	if err != nil && !tooLong && !cut {
		return err
	}
	if r.state == beforeUNB && bytes.HasPrefix(r.segment.raw, []byte("PK\x03\x04")) {
		return r.missing(UNB, texts.T("edifact.is_zip"))
	}
	if r.state == beforeUNB && r.segment.Tag != UNB {
		return r.missing(UNB, notAnInterchange())
	}
	switch terminator := string(rune(r.syntax.Terminator)); {
	case tooLong:
		return r.lost(CodeTooManyParts,
			texts.T("edifact.segment_without_end").WithInt("most", MaxSegmentSize).With("terminator", terminator)).wrapping(ErrLimit)
	case cut:
		return r.lost(CodeMissing, texts.T("edifact.ends_in_segment").With("terminator", terminator)).wrapping(io.ErrUnexpectedEOF)
	case r.state != inMessage:
		return r.lost(CodeTooManyParts, texts.T("edifact.text_outside_message"))
	default:
		return r.lost(CodeNotAllowedHere, texts.T("edifact.no_tag").With("terminator", terminator))
	}
}

func notAnInterchange() say.Text { return texts.T("edifact.not_an_interchange") }

// fault describes an error in the current segment.
func (r *Reader) fault(code Code, text say.Text) *Error {
	s := &r.segment
	inside := r.state == inMessage || s.Tag == UNT && s.Position > 0
	if !text.Equal(r.latest) { // A file with very many faults mostly has one, again and again.
		r.latest, r.worded = text, wording{text.Key(), text.String()}
	}
	e := &Error{
		Code: code, Level: levelOf(s.Tag, inside), Text: r.worded.english, said: r.worded,
		Offset: s.Offset, Segment: s.Number, Tag: s.Tag,
	}
	if inside {
		e.Message, e.Position = r.message, s.Position
	}
	return e
}

// lost describes a segment that could not be read, and so has not been counted in its message.
func (r *Reader) lost(code Code, text say.Text) *Error {
	r.segment.Position++
	if r.state != inMessage {
		r.segment.Position = 0
	}
	return r.fault(code, text)
}

// missing describes an envelope segment that should stand at the current place.
func (r *Reader) missing(tag Tag, text say.Text) *Error {
	e := Error{Code: CodeMissing, Level: LevelInterchange, Offset: r.segment.Offset, Segment: r.segment.Number, Tag: tag}.Saying(text)
	if tag == UNT {
		e.Level, e.Message, e.Position = LevelMessage, r.message, r.segment.Position+1
	}
	return e
}
