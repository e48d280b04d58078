package check

import (
	"slices"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
)

// maxExtras bounds the surplus components that are kept of one segment.
const maxExtras = 200

// Feed takes the next segment that was read. UNB is optional, and UNT is left out.
func (c *Checker) Feed(s *edifact.Segment) {
	c.in.tag, c.in.number = s.Tag, s.Number
	c.in.text, c.in.bounds, c.in.firsts = s.Packed()
	c.place(nil)
}

// Built is a segment that is being built.
type Built struct {
	// Variant is nil if the segment is to be matched like one that was read.
	Variant  *book.Variant
	Tag      string
	Elements [][]string
	// Else says that a value split by its form comes from the second field.
	Else bool
}

// FeedBuilt takes the next segment that is being built.
func (c *Checker) FeedBuilt(s *Built, number int) {
	c.built.tag, c.built.number = edifact.TagOf(s.Tag), number
	c.built.set(s.Elements)
	c.in = c.built
	if c.place(s.Variant) && s.Variant != nil {
		c.Nodes[len(c.Nodes)-1].Else = s.Else
	}
}

// place puts the input into the tree, as that variant if one is given.
func (c *Checker) place(variant *book.Variant) bool {
	if c.Err != nil {
		return false
	}
	if c.segments++; c.segments > MaxSegments {
		c.Err = &LimitError{texts.T("structure.too_many_segments").WithInt("most", MaxSegments)}
		return false
	}
	for depth := len(c.stack) - 1; depth >= 0; depth-- {
		if m := c.match(&c.stack[depth], variant); m != nil {
			c.retreat(depth, m.position)
			c.enter(m.variant)
			return true
		}
	}
	if c.in.tag != edifact.UNB {
		c.misplace()
	}
	return false
}

// match returns the member of an open group that the input starts.
func (c *Checker) match(l *level, variant *book.Variant) *member {
	var members []member
	for i := range l.facts.members {
		if l.facts.members[i].tag == c.in.tag {
			members = l.facts.members[i].members
			break
		}
	}
	var best *member
	bestScore, qualifier, at := -1, word(0), [2]int32{-1, -1}
	for i := range members {
		m := &members[i]
		if m.position < l.position {
			continue
		}
		if variant != nil {
			if m.variant.First() == variant {
				return m
			}
			continue
		}
		if m.qualifiers != nil {
			if m.at != at {
				at, qualifier = m.at, wordOf(c.in.at(int(m.at[0]), int(m.at[1])))
			}
			if m.sieve&qualifier.bit() == 0 || !slices.Contains(m.qualifiers, qualifier) || m.more && !c.in.has(m.keys) {
				continue
			}
		}
		if best == nil {
			if best = m; !m.rivals {
				break
			}
			continue
		}
		if bestScore < 0 { // only now is there a choice
			bestScore = c.score(l, best)
		}
		if score := c.score(l, m); score > bestScore {
			best, bestScore = m, score
		}
	}
	return best
}

// score ranks variants that all match: by having keys, then by fitting, then by having room.
func (c *Checker) score(l *level, m *member) (score int) {
	for _, good := range [...]bool{len(m.keys) > 0, c.in.fits(m.variant.First()), int(c.count(l.node, m.variant)) < m.variant.Max} {
		if score *= 2; good {
			score++
		}
	}
	return score
}

// retreat closes the groups inside the one at depth, and moves on to a position in it.
func (c *Checker) retreat(depth, position int) {
	for len(c.stack) > depth+1 {
		c.close()
	}
	c.stack[depth].position = position
	c.last = c.in.number
}

func (c *Checker) enter(v *book.Variant) {
	parent := c.stack[len(c.stack)-1].node
	count := &c.counts[int(c.Nodes[parent].first)+v.Index]
	if v.Vorgang && *count == 0 {
		*count = c.message.skipped
	}
	i, ordinal := int32(len(c.Nodes)), *count
	*count++
	if v.IsGroup() {
		c.open(v, parent, ordinal)
		c.counts[c.Nodes[i].first] = 1
		c.store(v.Children[0], i, 0)
	} else {
		c.store(v, parent, ordinal)
	}
	c.vorgang.adrift = false
	if int(ordinal) == v.Max && !c.vorgang.derailed {
		code := edifact.CodeSegmentRepeated
		if v.IsGroup() {
			code = edifact.CodeGroupRepeated
		}
		c.report(Fault{node: i, Kind: TooMany, Level: Syntax, Code: code.String(),
			Text: texts.T("structure.too_many_repetitions").WithInt("count", v.Max)})
	}
}

// store adds the input as a segment of variant v, and checks its formats and codes.
func (c *Checker) store(v *book.Variant, parent, ordinal int32) {
	f, in := &c.rules.facts[v.ID], &c.in
	i, first, base, extras := int32(len(c.Nodes)), len(c.spans), int32(len(c.text)), len(c.Extras)
	n := c.add(v, parent, ordinal, int32(in.number))
	n.first, n.end, c.latest[v.ID] = int32(first), i+1, i
	c.text = append(c.text, in.text...)
	c.spans = slices.Grow(c.spans, len(f.slots))[:first+len(f.slots)]
	spans := c.spans[first:]
	for k := 0; k < len(spans); k++ { //nolint:intrange,modernize // For so few, a loop is quicker than clear.
		spans[k] = span{}
	}
	for e := 1; e < len(in.firsts); e++ {
		var slots []int
		if e <= len(v.Slots) {
			slots = v.Slots[e-1]
		}
		bounds := in.bounds[in.firsts[e-1] : in.firsts[e]+1]
		for k := 1; k < len(bounds); k++ {
			from, to := base+bounds[k-1], base+bounds[k]
			switch {
			case from == to:
			case k <= len(slots) && slots[k-1] >= 0:
				s := &f.slots[slots[k-1]]
				spans[slots[k-1]] = span{from, to}
				if n.filled |= s.bit; to-from > s.free && (len(s.codes) == 0 || !s.lists(c.text[from:to])) {
					c.checkSyntax(i, s.Element, k-1, c.text[from:to])
				}
			case len(c.Extras)-extras < maxExtras:
				c.Extras = append(c.Extras, Extra{Node: i, Element: e - 1, Component: k - 1, Value: string(c.text[from:to])})
			}
		}
	}
	if len(c.Extras) > extras {
		c.checkExtras(i, c.Extras[extras:])
	}
	if f.pid != nil {
		if pid := c.Value(i, f.pid); string(pid) != c.latestPID { // most Vorgänge repeat it
			c.latestPID = string(pid)
		}
		c.vorgang.pid = c.latestPID
		c.checkPID(i, f.pid)
	}
	if f.number != nil {
		c.vorgang.number = string(c.Value(i, f.number))
	}
	if f.split != nil {
		n.Else = !f.shaped(c.Value(i, f.split))
	}
}
