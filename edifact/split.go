package edifact

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

const wordSize = 8

// split decodes all values in one pass. It copies a word at a time up to the next byte that needs a look, so
// it reads and writes up to a word past the end of the data.
func (s *Segment) split() {
	s.isSplit = true
	if cap(s.raw)-len(s.raw) < wordSize {
		s.own = slices.Grow(append(s.own[:0], s.raw...), wordSize)
		s.raw = s.own
	}
	end, syn := len(s.raw), s.syntax
	if cap(s.text) < 2*end+wordSize {
		s.text = make([]byte, max(2*end+wordSize, 2*cap(s.text)))
	}
	raw, text := s.raw[:cap(s.raw)], s.text[:cap(s.text)]
	s.bounds, s.firsts = append(s.bounds[:0], 0), append(s.firsts[:0], 0)

	n := 0
	for i := len("TAG+"); i < end; {
		word := binary.LittleEndian.Uint64(raw[i:])
		binary.LittleEndian.PutUint64(text[n:], word)
		run := min(bits.TrailingZeros64(syn.special(word))/8, end-i)
		if i, n = i+run, n+run; run == wordSize || i == end {
			continue
		}
		b := raw[i]
		i++
		switch syn.class[b] {
		case classComponent:
			s.bounds = append(s.bounds, int32(n))
			continue
		case classElement:
			s.endElement(n)
			continue
		case classRelease:
			if i < end {
				b = raw[i]
				i++
			}
		}
		if b >= 0x80 && !s.utf8 {
			text[n], b = 0xc0|b>>6, 0x80|b&0x3f
			n++
		}
		text[n] = b
		n++
	}
	s.endElement(n)
	for len(s.firsts) > 1 && int(s.bounds[s.firsts[len(s.firsts)-2]]) == n {
		s.firsts = s.firsts[:len(s.firsts)-1]
	}
	s.text = s.text[:n]
}

// endElement closes the last value at end and drops the element's trailing empty components.
func (s *Segment) endElement(end int) {
	keep := int(s.firsts[len(s.firsts)-1]) + 1
	for len(s.bounds) > keep && int(s.bounds[len(s.bounds)-1]) == end {
		s.bounds = s.bounds[:len(s.bounds)-1]
	}
	s.firsts = append(s.firsts, int32(len(s.bounds)))
	s.bounds = append(s.bounds, int32(end))
}
