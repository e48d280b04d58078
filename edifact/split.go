package edifact

import (
	"encoding/binary"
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
	bounds, firsts := append(s.bounds[:0], 0), append(s.firsts[:0], 0)

	n := 0
	for i := len("TAG+"); i < end; {
		word := binary.LittleEndian.Uint64(raw[i : i+wordSize])
		binary.LittleEndian.PutUint64(text[n:n+wordSize], word)
		marks, run := syn.special(word), wordSize
		if marks != 0 {
			run = firstMarked(marks)
		}
		if i+run >= end {
			n += end - i
			break
		}
		if i, n = i+run, n+run; marks == 0 {
			continue
		}
		b := raw[i]
		i++
		switch syn.class[b] {
		case classComponent:
			bounds = append(bounds, int32(n))
			continue
		case classElement:
			bounds, firsts = endElement(bounds, firsts, n)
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
	bounds, firsts = endElement(bounds, firsts, n)
	for len(firsts) > 1 && int(bounds[firsts[len(firsts)-2]]) == n {
		firsts = firsts[:len(firsts)-1]
	}
	s.text, s.bounds, s.firsts = s.text[:n], bounds, firsts
}

// firstMarked returns the index of the first byte whose top bit is set. On AMD's processors, counting zeros takes longer.
func firstMarked(marks uint64) int { return int((marks & -marks >> 7) * 0x0001020304050607 >> 56) }

// endElement closes the last value at end and drops the element's trailing empty components.
func endElement(bounds, firsts []int32, end int) (_, _ []int32) {
	keep := int(firsts[len(firsts)-1]) + 1
	for len(bounds) > keep && int(bounds[len(bounds)-1]) == end {
		bounds = bounds[:len(bounds)-1]
	}
	return append(bounds, int32(end)), append(firsts, int32(len(bounds)))
}
