package check

import (
	"encoding/binary"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
)

// input is the segment that is being placed, with its values as [edifact.Segment.Packed] gives them.
type input struct {
	tag            edifact.Tag
	number         int
	text           []byte
	bounds, firsts []int32
}

// set packs the elements into the input's own memory.
func (in *input) set(elements [][]string) {
	in.text, in.bounds, in.firsts = in.text[:0], append(in.bounds[:0], 0), append(in.firsts[:0], 0)
	for _, components := range elements {
		for _, v := range components {
			in.text = append(in.text, v...)
			in.bounds = append(in.bounds, int32(len(in.text)))
		}
		in.firsts = append(in.firsts, int32(len(in.bounds)-1))
	}
}

func (in *input) at(element, component int) []byte {
	if element+1 >= len(in.firsts) {
		return nil
	}
	i := int(in.firsts[element]) + component
	if i >= int(in.firsts[element+1]) {
		return nil
	}
	return in.text[in.bounds[i]:in.bounds[i+1]]
}

func (in *input) value(e *book.Element) []byte { return in.at(e.Element, e.Component) }

// filled yields each component that has a value.
func (in *input) filled(yield func([2]int, []byte) bool) {
	for e := range len(in.firsts) - 1 {
		for k := range int(in.firsts[e+1] - in.firsts[e]) {
			if v := in.at(e, k); len(v) > 0 && !yield([2]int{e, k}, v) {
				return
			}
		}
	}
}

func (in *input) strings() (elements [][]string) {
	for at, v := range in.filled {
		elements = Put(elements, at[0], at[1], string(v))
	}
	return elements
}

func (in *input) has(keys []*slot) bool {
	for _, s := range keys {
		if !s.lists(in.value(s.Element)) {
			return false
		}
	}
	return true
}

// fits reports whether each value has a place in v and is among the codes there.
func (in *input) fits(v *book.Variant) bool {
	for at, value := range in.filled {
		if at[0] >= len(v.Slots) || at[1] >= len(v.Slots[at[0]]) || v.Slots[at[0]][at[1]] < 0 {
			return false
		}
		if e := v.SlotOwners[v.Slots[at[0]][at[1]]]; len(e.Codes) > 0 && !e.Open && !listed(e.Codes, value) {
			return false
		}
	}
	return true
}

// word is the start of a value with its length, so that a code is compared in one step. It is exact below wordSize bytes.
type word uint64

const wordSize = 8

func wordOf(v []byte) word {
	if n := uint(len(v)); n < wordSize && cap(v) >= wordSize {
		return word(binary.LittleEndian.Uint64(v[:wordSize])&(1<<(8*n)-1) | uint64(n)<<56)
	}
	return wordOfText(v)
}

// bit spreads words over 64 bits, so that most sets of codes are ruled out in one step.
func (w word) bit() uint64 { return 1 << (uint64(w) * 0x9e3779b97f4a7c15 >> 58) }

func wordOfText[T string | []byte](v T) word {
	w := word(min(len(v), wordSize)) << 56
	for i := range min(len(v), wordSize-1) {
		w |= word(v[i]) << (8 * i)
	}
	return w
}

// slot is what the hot path wants to know of a component.
type slot struct {
	*book.Element
	codes []word
	// free is the length up to which any value is well formed.
	free int32
	// bit stands for the element in Node.filled.
	bit uint64
}

func newSlot(e *book.Element) slot {
	s := slot{Element: e, codes: make([]word, len(e.Codes)), bit: 1 << e.Index}
	for i, c := range e.Codes {
		s.codes[i] = wordOfText(c.Code)
	}
	if f := &e.Format; !f.Numeric && !f.Alpha && f.Shortest == 0 && (len(e.Codes) == 0 || e.Open) {
		s.free = int32(f.Longest)
	}
	return s
}

func (s *slot) lists(v []byte) bool {
	w := wordOf(v)
	for _, code := range s.codes {
		if code == w {
			return len(v) < wordSize || listed(s.Codes, v)
		}
	}
	return false
}
