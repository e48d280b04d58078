package edifact

import (
	"bytes"
	"unicode/utf8"
)

// Tag is a segment's three letters packed into a number, so that it is cheap to compare and to switch on.
// A constant is written as 'D'<<16 | 'T'<<8 | 'M'.
type Tag uint32

// The tags of the envelope.
const (
	UNA Tag = 'U'<<16 | 'N'<<8 | 'A'
	UNB Tag = 'U'<<16 | 'N'<<8 | 'B'
	UNH Tag = 'U'<<16 | 'N'<<8 | 'H'
	UNT Tag = 'U'<<16 | 'N'<<8 | 'T'
	UNZ Tag = 'U'<<16 | 'N'<<8 | 'Z'
)

// TagOf returns the tag with that name, or 0 unless the name is three capital letters or digits.
func TagOf(name string) Tag {
	if len(name) != 3 {
		return 0
	}
	return packTag(name[0], name[1], name[2])
}

func packTag(a, b, c byte) Tag {
	if !isTagByte(a) || !isTagByte(b) || !isTagByte(c) {
		return 0
	}
	return Tag(a)<<16 | Tag(b)<<8 | Tag(c)
}

func isTagByte(b byte) bool { return b-'A' < 26 || b-'0' < 10 }

// String returns the three letters, or "" for the zero Tag.
func (t Tag) String() string {
	if t == 0 {
		return ""
	}
	return string([]byte{byte(t >> 16), byte(t >> 8), byte(t)})
}

// Segment is one segment of an interchange. It is split into values when the first is asked for, so it is
// not safe for concurrent use. Trailing empty components and elements are dropped.
//
// The Segment that [Reader.Read] returns, and every byte slice taken from it, belongs to the reader and is
// valid until the next Read. To keep one, use [Segment.Clone] or [Segment.CopyTo], never an assignment.
type Segment struct {
	Tag      Tag
	Number   int   // in the interchange, from UNB = 1
	Position int   // in its message, from UNH = 1; 0 outside of one
	Offset   int64 // bytes of input before the tag

	syntax *syntax
	raw    []byte // from the tag up to the terminator, without line breaks
	own    []byte // backs raw in a copy
	utf8   bool   // raw is UTF-8 rather than ISO 8859-1

	isSplit bool
	text    []byte  // all values, decoded, one after the other
	bounds  []int32 // value i is text[bounds[i]:bounds[i+1]]
	firsts  []int32 // element e holds the values firsts[e] to firsts[e+1]-1
}

// Elements returns the number of data elements, without the tag.
func (s *Segment) Elements() int {
	if !s.isSplit {
		s.split()
	}
	return len(s.firsts) - 1
}

// Components returns the number of components in an element: 1 if it is simple or empty, 0 past the last.
func (s *Segment) Components(element int) int {
	if element < 0 || element >= s.Elements() {
		return 0
	}
	return int(s.firsts[element+1] - s.firsts[element])
}

// Value returns a component as UTF-8 without release characters. It is empty if the segment has none there.
// The bytes belong to the segment.
func (s *Segment) Value(element, component int) []byte {
	if !s.isSplit {
		s.split()
	}
	if element < 0 || element+1 >= len(s.firsts) || component < 0 {
		return nil
	}
	first := int(s.firsts[element])
	if component >= int(s.firsts[element+1])-first {
		return nil
	}
	from, to := s.bounds[first+component], s.bounds[first+component+1]
	return s.text[from:to:to]
}

// Packed returns all values at once, for a reader that wants each of them quickly. Value i is text[bounds[i]:bounds[i+1]],
// and element e has the values from firsts[e] to firsts[e+1]-1. All three belong to the segment.
func (s *Segment) Packed() (text []byte, bounds, firsts []int32) {
	if !s.isSplit {
		s.split()
	}
	return s.text, s.bounds, s.firsts
}

// Text is [Segment.Value] as a string, which the caller may keep.
func (s *Segment) Text(element, component int) string { return string(s.Value(element, component)) }

// Strings returns a copy of all values, in the form that [Writer.Write] takes.
func (s *Segment) Strings() [][]string {
	elements := make([][]string, s.Elements())
	for e := range elements {
		elements[e] = make([]string, s.Components(e))
		for c := range elements[e] {
			elements[e][c] = s.Text(e, c)
		}
	}
	return elements
}

// Clone returns a copy that shares no memory with s.
func (s *Segment) Clone() *Segment {
	clone := new(Segment)
	s.CopyTo(clone)
	return clone
}

// CopyTo makes dst a copy of s. It reuses the memory of dst, so a pool of segments allocates nothing.
func (s *Segment) CopyTo(dst *Segment) {
	dst.Tag, dst.Number, dst.Position, dst.Offset = s.Tag, s.Number, s.Position, s.Offset
	dst.syntax, dst.utf8, dst.isSplit = s.syntax, s.utf8, s.isSplit
	dst.own = append(dst.own[:0], s.raw...)
	dst.raw = dst.own
	if s.isSplit {
		dst.text = append(dst.text[:0], s.text...)
		dst.bounds = append(dst.bounds[:0], s.bounds...)
		dst.firsts = append(dst.firsts[:0], s.firsts...)
	}
}

// String returns the segment as it was written, with its terminator, as UTF-8 and without line breaks.
func (s *Segment) String() string {
	if s.syntax == nil {
		return ""
	}
	var text []byte
	for _, b := range s.raw {
		if s.utf8 {
			text = append(text, b)
		} else {
			text = utf8.AppendRune(text, rune(b))
		}
	}
	return string(utf8.AppendRune(text, rune(s.syntax.Terminator)))
}

// firstControl returns the place of the first value that holds a control character.
func (s *Segment) firstControl() (element, component int, r rune, found bool) {
	for e := range s.Elements() {
		for c := range s.Components(e) {
			value := s.Value(e, c)
			if i := bytes.IndexFunc(value, isControl); i >= 0 {
				return e, c, bytes.Runes(value[i:])[0], true
			}
		}
	}
	return 0, 0, 0, false
}
