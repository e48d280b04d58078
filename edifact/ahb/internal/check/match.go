package check

import (
	"slices"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
	"github.com/makoflow/makoflow/internal/say"
)

// maxExtras bounds the surplus components that are kept of one segment.
const maxExtras = 200

// input is the segment that is being placed.
type input struct {
	tag    edifact.Tag
	number int
	parts  []part
}

// part is a filled component.
type part struct {
	element, component int32
	value              []byte
}

func (in *input) reset(tag edifact.Tag, number int) {
	in.tag, in.number, in.parts = tag, number, in.parts[:0]
}

func (in *input) add(element, component int, v []byte) {
	if len(v) > 0 {
		in.parts = append(in.parts, part{int32(element), int32(component), v})
	}
}

func (in *input) value(e *book.Element) []byte {
	for i := range in.parts {
		if p := &in.parts[i]; int(p.element) == e.Element && int(p.component) == e.Component {
			return p.value
		}
	}
	return nil
}

func (in *input) strings() (elements [][]string) {
	for _, p := range in.parts {
		elements = Put(elements, int(p.element), int(p.component), string(p.value))
	}
	return elements
}

func (in *input) has(keys []*book.Element) bool {
	for _, e := range keys {
		if !listed(e.Codes, in.value(e)) {
			return false
		}
	}
	return true
}

// fits reports whether each value has a place in v and is among the codes there.
func (in *input) fits(v *book.Variant) bool {
	for _, p := range in.parts {
		slot := slotOf(v, &p)
		if slot < 0 {
			return false
		}
		if e := v.SlotOwners[slot]; len(e.Codes) > 0 && !e.Open && !listed(e.Codes, p.value) {
			return false
		}
	}
	return true
}

func slotOf(v *book.Variant, p *part) int {
	if int(p.element) < len(v.Slots) && int(p.component) < len(v.Slots[p.element]) {
		return v.Slots[p.element][p.component]
	}
	return -1
}

// Feed takes the next segment that was read. UNB is optional, and UNT is left out.
func (c *Checker) Feed(s *edifact.Segment) {
	c.in.reset(s.Tag, s.Number)
	for e := range s.Elements() {
		for k := range s.Components(e) {
			c.in.add(e, k, s.Value(e, k))
		}
	}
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
	c.in.reset(edifact.TagOf(s.Tag), number)
	for e, components := range s.Elements {
		for k, v := range components {
			c.in.add(e, k, []byte(v))
		}
	}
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
	var best *member
	bestScore := -1
	members := c.rules.facts[c.Nodes[l.node].Variant.ID].members
	for i := range members {
		m := &members[i]
		if m.tag != c.in.tag || m.position < l.position {
			continue
		}
		if variant != nil {
			if m.variant.First() == variant {
				return m
			}
			continue
		}
		if !c.in.has(m.keys) {
			continue
		}
		if best == nil && !m.rivals {
			return m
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
	n := Node{Parent: parent, Ordinal: *count, Number: int32(c.in.number)}
	*count++
	i := int32(len(c.Nodes))
	if v.IsGroup() {
		c.open(v, n, c.mark())
		c.counts[c.Nodes[i].first] = 1
		c.store(v.Children[0], Node{Parent: i, Number: n.Number})
	} else {
		c.store(v, n)
	}
	c.vorgang.adrift = false
	if int(n.Ordinal) == v.Max && !c.vorgang.derailed {
		code := edifact.CodeSegmentRepeated
		if v.IsGroup() {
			code = edifact.CodeGroupRepeated
		}
		c.report(Fault{node: i, Kind: TooMany, Level: Syntax, Code: code.String(),
			Text: texts.T("structure.too_many_repetitions").WithInt("count", v.Max)})
	}
}

// store adds the input as a segment of variant v, and checks its formats and codes.
func (c *Checker) store(v *book.Variant, n Node) {
	i, first := int32(len(c.Nodes)), len(c.spans)
	n.Variant, n.first, n.end = v, int32(first), i+1
	c.Nodes = append(c.Nodes, n)
	c.spans = append(c.spans, make([]span, len(v.SlotOwners))...)
	extras := len(c.Extras)
	for k := range c.in.parts {
		p := &c.in.parts[k]
		s := span{int32(len(c.text)), int32(len(c.text) + len(p.value))}
		c.text = append(c.text, p.value...)
		if slot := slotOf(v, p); slot >= 0 {
			c.spans[first+slot] = s
			c.checkSyntax(i, slot, c.text[s.from:s.to])
		} else if len(c.Extras)-extras < maxExtras {
			c.Extras = append(c.Extras, Extra{
				Node: i, Element: int(p.element), Component: int(p.component), Value: string(c.text[s.from:s.to]),
			})
		}
	}
	if len(c.Extras) > extras {
		c.checkExtras(i, c.Extras[extras:])
	}
	f := &c.rules.facts[v.ID]
	if f.pid != nil {
		c.vorgang.pid = string(c.Value(i, f.pid))
		c.checkPID(i, f.pid)
	}
	if f.number != nil {
		c.vorgang.number = string(c.Value(i, f.number))
	}
	if f.split != nil {
		c.Nodes[i].Else = !value.Shaped(f.split.Field.Form, c.Value(i, f.split))
	}
}

// misplace deals with a segment that no open group has a place for.
func (c *Checker) misplace() {
	tag, elements := c.in.tag.String(), c.in.strings()
	f := Fault{
		node: -1, Level: Syntax, Code: edifact.CodeNotAllowedHere.String(), Number: c.in.number, Tag: tag, Source: Render(tag, elements),
	}
	edition := c.rules.Edition
	f.Text = texts.T("structure.misplaced_segment").With("tag", tag).With("type", edition.Type).With("version", edition.Version)
	depth, kin := c.kin()
	if len(kin) > 0 && !c.matchesEarlier() {
		key := kin[0].keys[0]
		for _, e := range kin[0].keys {
			if !listed(e.Codes, c.in.value(e)) {
				key = e
				break
			}
		}
		f.Code, f.Position, f.Value = edifact.CodeInvalidValue.String(), [2]int{key.Element + 1, key.Component + 1}, string(c.in.value(key))
		f.Text = unknownQualifier(tag, f.Value, kin)
		if kin[0].variant.IsGroup() {
			// It opens a group that we do not know, whose members must not join the group before it.
			c.retreat(depth, kin[0].position)
		}
	}
	c.last = c.in.number
	c.Extras = append(c.Extras, Extra{Node: c.lastSegment(), Tag: tag, Elements: elements})
	s := &c.vorgang
	if tag == "RFF" && len(elements) > 0 && len(elements[0]) > 1 && elements[0][0] == "Z13" && s.pid == "" {
		s.pid = elements[0][1]
	}
	if edition.Partial {
		f.Kind, f.Level, f.Code, f.Warning = Surplus, AHB, "", true
		f.Text = texts.T("structure.surplus_segment").WithText("cause", f.Text)
	}
	mild := c.lowerStray(&f, kin)
	// A tag that the edition lacks altogether is no consequence of an earlier fault.
	foreign := !mild && !slices.ContainsFunc(c.rules.Variants, func(v *book.Variant) bool { return v.Tag == tag })
	if foreign || !s.derailed && (!s.adrift || s.lost) {
		c.report(f)
	}
	if s.adrift = true; !mild {
		s.lost, s.derailed = true, s.derailed || c.rules.opensGroup(tag) || c.matchesEarlier()
		if !foreign && !slices.Contains(s.astray, tag) {
			s.astray = append(slices.Clip(s.astray), tag)
		}
	}
}

func (c *Checker) lastSegment() int32 {
	i := int32(len(c.Nodes) - 1)
	for i > 0 && c.Nodes[i].Variant.IsGroup() {
		i--
	}
	return i
}

// kin returns the members of the innermost open group that have the input's tag but other keys.
func (c *Checker) kin() (depth int, kin []*member) {
	for depth, l := range slices.Backward(c.stack) {
		members := c.rules.facts[c.Nodes[l.node].Variant.ID].members
		for i := range members {
			if m := &members[i]; m.tag == c.in.tag && m.position >= l.position {
				kin = append(kin, m)
			}
		}
		if len(kin) > 0 {
			return depth, kin
		}
	}
	return 0, nil
}

// matchesEarlier reports whether the input would have had a place earlier in an open group.
func (c *Checker) matchesEarlier() bool {
	for _, l := range c.stack {
		l.position = 0
		if m := c.match(&l, nil); m != nil && len(m.keys) > 0 {
			return true
		}
	}
	return false
}

func unknownQualifier(tag, qualifier string, members []*member) say.Text {
	var codes []string
	labels := map[string]string{}
	for _, m := range members {
		for _, code := range m.keys[0].Codes {
			if _, known := labels[code.Code]; !known {
				codes, labels[code.Code] = append(codes, code.Code), code.Label
			}
		}
	}
	return texts.T("structure.unknown_qualifier").With("tag", tag).With("value", Excerpt(qualifier)).
		WithList("codes", codes).WithList("meanings", meanings(codes, func(code string) string { return labels[code] }))
}
