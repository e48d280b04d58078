package check

import (
	"slices"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/internal/say"
)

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
		key := kin[0].keys[0].Element
		for _, s := range kin[0].keys {
			if !s.lists(c.in.value(s.Element)) {
				key = s.Element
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
		for _, of := range l.facts.members {
			for i := range of.members {
				if m := &of.members[i]; of.tag == c.in.tag && m.position >= l.position && len(m.keys) > 0 {
					kin = append(kin, m)
				}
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

// lowerStray lowers the fault of a segment that has no place, and reports whether it is a warning or may yet become one.
func (c *Checker) lowerStray(f *Fault, kin []*member) bool {
	f.general = true
	if like := c.lookalike(); like != nil {
		f.Place = like
	} else if len(kin) > 0 {
		f.Place = &book.Variant{Key: f.Tag, Tag: f.Tag, Parent: kin[0].variant.Parent, Index: 1}
	} else if slices.ContainsFunc(c.rules.Variants, func(v *book.Variant) bool { return v.Tag == f.Tag }) {
		f.Place = &book.Variant{Key: f.Tag, Tag: f.Tag, Parent: c.rules.Root}
	}
	for _, s := range c.marks().Strays {
		qualifier := c.in.at(s.Element, s.Component)
		if s.Tag == f.Tag && (s.Codes == nil || slices.Contains(s.Codes, string(qualifier))) {
			f.weaken(WeakLine(s.Why))
			return true
		}
	}
	if c.lower(f); f.Warning || f.Place == nil || c.tablePID() != "" {
		return f.Warning
	}
	return slices.ContainsFunc(c.Env.WarnOnly, func(w WarnRule) bool { return w.lowers(c.rules.Edition, w.PID, "", f) })
}

// lookalike returns a variant with the tag and keys of the input, in the innermost open group that holds one.
func (c *Checker) lookalike() *book.Variant {
	for _, l := range slices.Backward(c.stack) {
		group := c.Nodes[l.node].Variant
		for _, v := range c.rules.Variants[group.ID : group.LastID+1] {
			if keys := c.rules.facts[v.ID].keys; len(keys) > 0 && edifact.TagOf(v.Tag) == c.in.tag && c.in.has(keys) {
				return v
			}
		}
	}
	return nil
}
