package bookgen

import (
	"fmt"
	"slices"
	"strings"
)

// complete makes a MIG fit the tables of an edition. The MIG may be that of a
// neighbouring edition or may lack the layout of its segments. Whatever a table
// uses is added, and whatever a table goes without is no longer required, so
// the structure never refuses a message that a table allows.
func complete(root *variant, tables []sourceTable, dir directory) error {
	hasLayouts := slices.ContainsFunc(root.members, func(v *variant) bool { return len(v.elements) > 0 })
	for _, t := range tables {
		if err := addTable(root, t, dir); err != nil {
			return fmt.Errorf("table %s: %w", t.PID, err)
		}
	}
	root.used = len(tables)
	root.walk(func(v *variant) {
		v.members = slices.DeleteFunc(v.members, func(m *variant) bool {
			envelope := m.tag == "UNA" || m.tag == "UNB" || m.tag == "UNZ"
			return m.used == 0 && (envelope || !hasLayouts)
		})
		relax(v)
		for _, e := range v.elements {
			switch {
			case v.tag == "UNH" && e.id == "0057":
				e.codes = []code{{value: "$version"}}
			case v.tag == "RFF" && e.id == "1154" && len(e.codes) > 0 && v.elements[0].has("Z13"):
				e.codes = nil // the tables say which Prüfidentifikatoren exist
			}
		}
	})
	return nil
}

// relax makes optional what some table leaves out.
func relax(v *variant) {
	for _, m := range v.members {
		if required(m.status) && m.used < v.used {
			m.status = "D"
		}
	}
	for _, e := range v.elements {
		inUse := !e.composite || slices.ContainsFunc(v.elements, func(o *element) bool {
			return o.pos[0] == e.pos[0] && o.used > e.used
		})
		if required(e.status) && e.used < v.used && inUse {
			e.status = "D"
		}
	}
}

func addTable(root *variant, t sourceTable, dir directory) error {
	uses, err := resolve(root, t)
	if err != nil {
		return err
	}
	var add func(uses []*use)
	add = func(uses []*use) {
		for _, u := range uses {
			u.variant.used++
			if required(u.variant.status) && !strings.HasPrefix(u.expr, "Muss") && u.variant.status != "M" {
				u.variant.status = "D"
			}
			addElements(u.variant, u.elements, dir)
			add(u.members)
		}
	}
	add(uses)
	return nil
}

func addElements(v *variant, lines []sourceLine, dir directory) {
	counted := map[*element]bool{}
	for _, l := range lines {
		v.splitText(l.Pos)
		e := v.elementAt(l.Pos)
		if e == nil {
			e = newElement(v.tag, l, dir)
			v.elements = append(v.elements, e)
			slices.SortFunc(v.elements, func(a, b *element) int { return a.pos.compare(b.pos) })
		}
		if e.part && l.Components <= 1 {
			e.format = l.Format
		}
		switch {
		case l.Kind == kindElement:
			// The tables say what an element is for; the MIG has only its UN name.
			if !e.open && l.Name != "" {
				e.name = l.Name
			}
			e.open = true
		case !e.has(l.Code):
			e.codes = append(e.codes, code{l.Code, l.Name})
		}
		if !counted[e] {
			counted[e] = true
			e.used++
		}
	}
}

// splitText gives each component of a text an element of its own, once a table has a line for one after the first.
func (v *variant) splitText(pos position) {
	for i, e := range v.elements {
		if e.pos[0] != pos[0] || pos[1] <= e.pos[1] || pos[1] >= e.pos[1]+e.components {
			continue
		}
		for ; e.components > 1; e.components-- {
			part := position{pos[0], e.pos[1] + e.components - 1}
			v.elements = slices.Insert(v.elements, i+1,
				&element{id: e.id, pos: part, components: 1, format: e.format, status: "D", composite: true, part: true})
		}
		return
	}
}

func newElement(tag string, l sourceLine, dir directory) *element {
	e := &element{id: l.Element, pos: l.Pos, components: max(l.Components, 1), format: l.Format, status: "C"}
	for _, un := range dir[tag] {
		if un.Pos == l.Pos {
			e.composite = un.Composite != ""
			if un.Required {
				e.status = "M"
			}
		}
	}
	return e
}

// use is a table's line for a variant, with the lines that belong to it.
type use struct {
	variant  *variant
	expr     string
	note     string
	elements []sourceLine
	members  []*use
}

// resolve nests the lines of a table and finds the variant of each.
func resolve(root *variant, t sourceTable) ([]*use, error) {
	open := []*use{{variant: root}}
	var segment *use
	for i, l := range t.Lines {
		if l.Kind == kindElement || l.Kind == kindCode {
			if segment == nil {
				return nil, fmt.Errorf("line %d: element %s stands outside a segment", i+1, l.Element)
			}
			segment.elements = append(segment.elements, l)
			continue
		}
		depth := strings.Count(l.Path, "SG")
		if l.Kind == kindGroup {
			depth--
		}
		if depth < 0 || depth >= len(open) {
			return nil, fmt.Errorf("line %d: no group is open for %s", i+1, l.Path)
		}
		open = open[:depth+1]
		parent := open[depth]
		u := &use{variant: find(parent.variant, t.Lines[i:]), expr: l.Expr, note: l.Note}
		if u.variant == nil {
			return nil, fmt.Errorf("line %d: the MIG has no %q in %s", i+1, l.Name, l.Path)
		}
		parent.members = append(parent.members, u)
		if segment = u; l.Kind == kindGroup {
			open, segment = append(open, u), nil
		}
	}
	return open[0].members, nil
}

// find returns the member of parent that lines[0] means. A segment that is
// newer than the MIG has no number; it is added after the last of its tag.
func find(parent *variant, lines []sourceLine) *variant {
	if len(lines) < 2 {
		return nil
	}
	l, isGroup := lines[0], lines[0].Kind == kindGroup
	if isGroup {
		l = lines[1]
	}
	number := l.Number
	if number == "" {
		number = l.Tag + "+" + lines[1].Code
	}
	last := -1
	for i, m := range parent.members {
		if m.tag == l.Tag && (m.group != "") == isGroup {
			if m.number == number {
				return m
			}
			last = i
		}
	}
	if l.Number != "" || isGroup || last < 0 {
		return nil
	}
	limit := parent.members[last].maxUN
	v := &variant{number: number, tag: l.Tag, name: l.Name, status: "D", max: limit, maxUN: limit, added: true}
	parent.members = slices.Insert(parent.members, last+1, v)
	return v
}
