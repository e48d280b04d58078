package edifact

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math/bits"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	firstBufferSize = 4 << 10 // most interchanges fit
	fullBufferSize  = 2 * MaxSegmentSize
	maxEmptyReads   = 100
)

// These spread a byte, and its top bit, over the eight bytes of a word.
const ones, tops = 0x0101010101010101, 0x8080808080808080

var errUnterminated = errors.New("no segment terminator")

// scanner cuts the input at segment terminators.
type scanner struct {
	src io.Reader
	err error // from src; it counts once buf is used up

	buf   []byte
	pos   int   // buf[pos:] is unread
	plain int   // buf[pos:plain] is known to be printable ASCII
	base  int64 // the offset of buf[0] in the input
}

func (s *scanner) offset() int64 { return s.base + int64(s.pos) }

// fill reads more input and reports whether there was any. It may move the unread bytes.
func (s *scanner) fill() bool {
	if s.err != nil {
		return false
	}
	if len(s.buf) == cap(s.buf) {
		room := s.buf[:0]
		if cap(room) < fullBufferSize {
			room = make([]byte, 0, min(max(firstBufferSize, 8*cap(room)), fullBufferSize))
		}
		s.buf = append(room, s.buf[s.pos:]...)
		s.base += int64(s.pos)
		s.pos, s.plain = 0, 0
	}
	for range maxEmptyReads {
		n, err := s.src.Read(s.buf[len(s.buf):cap(s.buf)])
		s.buf, s.err = s.buf[:len(s.buf)+n], err
		if n > 0 || err != nil {
			return n > 0
		}
	}
	s.err = io.ErrNoProgress
	return false
}

// peek returns the next n bytes, or fewer if the input ends.
func (s *scanner) peek(n int) []byte {
	for len(s.buf)-s.pos < n {
		if !s.fill() {
			break
		}
	}
	return s.buf[s.pos:min(s.pos+n, len(s.buf))]
}

// peekJoined returns the next n bytes that are not line breaks, and how much input they take up.
func (s *scanner) peekJoined(n int) (joined []byte, width int) {
	for len(joined) < n && width < MaxSegmentSize {
		ahead := s.peek(width + 1)
		if len(ahead) <= width {
			break
		}
		if !isLineBreak(ahead[width]) {
			joined = append(joined, ahead[width])
		}
		width++
	}
	return joined, width
}

// skipByteOrderMark steps over a byte order mark, and switches to decoding UTF-16 if the input is that.
func (s *scanner) skipByteOrderMark() {
	order := unicode.LittleEndian
	switch string(s.peek(2)) {
	case "\xfe\xff", "\x00U":
		order = unicode.BigEndian
	case "\xff\xfe", "U\x00":
	default:
		if string(s.peek(3)) == "\xef\xbb\xbf" {
			s.pos += 3
		}
		return
	}
	if s.err != nil && !errors.Is(s.err, io.EOF) {
		s.pos = len(s.buf)
		return
	}
	var src io.Reader = bytes.NewReader(s.buf)
	if s.err == nil {
		src = io.MultiReader(src, s.src)
	}
	*s = scanner{src: transform.NewReader(src, unicode.UTF16(order, unicode.UseBOM).NewDecoder())}
}

// skipFiller stops at the next byte that can start a segment. If there is none, it returns the error of the
// input, or ErrLimit.
func (s *scanner) skipFiller() error {
	for range MaxSegmentSize + 1 {
		if s.pos == len(s.buf) && !s.fill() {
			return s.err
		}
		if !isFiller(s.buf[s.pos]) {
			return nil
		}
		s.pos++
	}
	return ErrLimit
}

// next returns the bytes up to the next terminator that is not released, and whether all of them are
// printable ASCII. With an error it returns what it has seen of the segment.
func (s *scanner) next(syn *syntax) (raw []byte, plain bool, err error) {
	searched := 0
	for {
		window := s.buf[s.pos:min(s.pos+MaxSegmentSize, len(s.buf))]
		i := bytes.IndexByte(window[searched:], syn.Terminator)
		if i < 0 {
			searched = len(window)
			switch {
			case searched == MaxSegmentSize:
				return window, false, ErrLimit
			case s.fill():
				continue
			case errors.Is(s.err, io.EOF):
				return s.buf[s.pos:], false, errUnterminated
			}
			return nil, false, s.err
		}
		raw = window[:searched+i]
		if endsInRelease(raw, syn) {
			searched = len(raw) + 1
			continue
		}
		end := s.pos + len(raw)
		if s.plain < end {
			from := max(s.plain, s.pos)
			s.plain = from + printablePrefix(s.buf[from:])
		}
		s.pos = end + 1
		return raw, s.plain >= end, nil
	}
}

// endsInRelease reports whether raw ends in an odd run of release characters. Line breaks do not end a run.
func endsInRelease(raw []byte, syn *syntax) bool {
	odd := false
	for i := len(raw) - 1; i >= 0; i-- {
		if syn.class[raw[i]] == classRelease {
			odd = !odd
		} else if !isLineBreak(raw[i]) {
			break
		}
	}
	return odd
}

// printablePrefix returns the length of the leading run of printable ASCII. It takes eight bytes at a time:
// a byte is outside 0x20 to 0x7e if subtracting 0x20 or adding 1 leaves its top bit set. A carry can only
// spoil the bytes after the first such one.
func printablePrefix(b []byte) int {
	outside := func(b []byte) uint64 {
		word := binary.LittleEndian.Uint64(b)
		return ((word - ' '*ones) | (word + ones)) & tops
	}
	rest := b
	for len(rest) >= 32 && outside(rest)|outside(rest[8:])|outside(rest[16:])|outside(rest[24:]) == 0 {
		rest = rest[32:]
	}
	for ; len(rest) >= 8; rest = rest[8:] {
		if found := outside(rest); found != 0 {
			return len(b) - len(rest) + bits.TrailingZeros64(found)/8
		}
	}
	for len(rest) > 0 && ' ' <= rest[0] && rest[0] < 0x7f {
		rest = rest[1:]
	}
	return len(b) - len(rest)
}

func isLineBreak(b byte) bool { return b == '\r' || b == '\n' }

// isFiller reports whether b is white space, or padding that a transfer left: NUL, Ctrl-D or Ctrl-Z.
func isFiller(b byte) bool {
	return b <= ' ' && (b == ' ' || '\t' <= b && b <= '\r' || b == 0 || b == 0x04 || b == 0x1a)
}
