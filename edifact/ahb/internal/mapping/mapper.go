// Package mapping turns segments into data with the names of a rule book, and data into segments.
package mapping

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
)

// SurplusName is the field that keeps what has no other.
const SurplusName = "surplus"

// Map is a JSON object.
type Map = map[string]any

// Mapper knows the fields of one table. It is safe for concurrent use.
type Mapper struct {
	Rules *check.Rules
	// Plan is nil for a Vorgang without a table.
	Plan *check.Plan
	// Top describes the fields of message head and Vorgang together.
	Top *Object
	// Clashes lists the names that two variants of the table claim, which is a fault of the book.
	Clashes []string

	pid      string
	variants []variantInfo // by Variant.ID
}

// Object describes the fields of a JSON object.
type Object struct{ Props []*Prop }

// Prop describes one field.
type Prop struct {
	Name string
	List bool
	// Variant is the segment or group that the field stands for, or that holds its element.
	Variant *book.Variant
	// Object is set if the value is an object, and Element if it is that element's value. With neither, it is a flag.
	Object  *Object
	Element *book.Element
	Field   *book.Field
	// Component is the field's place in an element that has one field for each.
	Component int
	// Else marks the second field of a value that is split by its form.
	Else bool
	// Wrapper marks the list of one object that holds fields such as "antwortstatus[].code".
	Wrapper bool
	InTable bool

	wrappedIn *Prop
}

type variantInfo struct {
	shape book.Shape
	// prop is the variant's own field. It is nil for an inline variant, and for one that lost its name to another.
	prop     *Prop
	elements []elementInfo
	// repeats lists the elements whose lists make this variant repeat.
	repeats []*book.Element
}

type elementInfo struct {
	field book.Field
	// props holds one field, one for each component, or the two of a split by form.
	props []*Prop
	// special is "$pid", "$vorgangsnummer" or empty.
	special string
	repeats bool
}

// Prop returns the field of that name, or nil.
func (o *Object) Prop(name string) *Prop {
	for _, p := range o.Props {
		if p.Name == name {
			return p
		}
	}
	return nil
}

// New returns the mapper of a table, or of the bare structure if plan is nil.
func New(rules *check.Rules, plan *check.Plan) *Mapper {
	m := &Mapper{Rules: rules, Plan: plan, Top: &Object{}, variants: make([]variantInfo, len(rules.Variants))}
	if plan != nil {
		m.pid = plan.PID
	}
	objects := make([]*Object, len(rules.Variants))
	objects[0] = m.Top
	// Where variants share a name, the one in the table gets it.
	for _, inTable := range []bool{true, false} {
		for _, v := range rules.Variants[1:] {
			if m.InTable(v) == inTable && !v.Envelope() {
				objects[v.ID] = m.claim(v, objects[v.Parent.ID])
			}
		}
	}
	return m
}

// InTable reports whether the table has a line for v.
func (m *Mapper) InTable(v *book.Variant) bool { return m.Plan != nil && m.Plan.Lines[v.ID] != nil }

// Cells returns what the table says of e.
func (m *Mapper) Cells(e *book.Element) []book.Cell {
	if m.Plan == nil {
		return nil
	}
	return m.Plan.Cells(e)
}

func (m *Mapper) always(v *book.Variant) bool { return m.Plan != nil && m.Plan.Always(v) }

// bare reports whether the table may require v, and gives it nothing but qualifiers.
func (m *Mapper) bare(v *book.Variant) bool {
	if !m.InTable(v) || !m.Plan.Lines[v.ID].Expr.Clauses[0].Status.Demands() {
		return false
	}
	return !slices.ContainsFunc(m.Rules.Variants[v.ID:v.LastID+1], func(o *book.Variant) bool {
		named := func(e *book.Element) bool { return len(m.Cells(e)) > 0 && len(m.info(e).field.Names) > 0 }
		return m.InTable(o) && (m.variants[o.ID].shape != book.Inline || slices.ContainsFunc(o.Elements, named))
	})
}

func (m *Mapper) info(e *book.Element) *elementInfo {
	return &m.variants[e.Segment.ID].elements[e.Index]
}

// add gives p its name in o, unless that is taken.
func (m *Mapper) add(o *Object, p *Prop) *Prop {
	if o == nil {
		return nil
	}
	if taken := o.Prop(p.Name); taken != nil {
		if taken.InTable && p.InTable {
			m.Clashes = append(m.Clashes, p.Name)
		}
		return nil
	}
	o.Props = append(o.Props, p)
	return p
}

// claim names the fields of v within o, and returns the object that holds those of its members.
func (m *Mapper) claim(v *book.Variant, o *Object) *Object {
	info := &m.variants[v.ID]
	var name string
	if !v.Vorgang {
		name, info.shape = v.NameIn(m.pid)
	}
	if info.shape != book.Inline {
		p := &Prop{Name: name, List: info.shape == book.List, Variant: v, InTable: m.InTable(v)}
		if info.shape.Nests() {
			p.Object = &Object{}
		}
		if info.prop = m.add(o, p); info.prop == nil {
			o = nil
		} else if p.Object != nil {
			o = p.Object
		}
	}
	info.elements = make([]elementInfo, len(v.Elements))
	for _, e := range v.Elements {
		m.claimElement(e, o)
	}
	return o
}

func (m *Mapper) claimElement(e *book.Element, o *Object) {
	info := m.info(e)
	info.field = e.Field.In(m.pid)
	if info.field.Is(book.PIDName) || info.field.Is(book.VorgangsnummerName) {
		info.special = info.field.Names[0].Name
		return
	}
	if info.field.Choice && len(m.Cells(e)) < 2 {
		info.field.Names = nil
	}
	names := info.field.Names
	if info.field.Form != "" {
		names = append(slices.Clip(names), info.field.Else)
	}
	for i, name := range names {
		p := &Prop{Name: name.Name, List: name.List, Variant: e.Segment, Element: e, Field: &info.field, InTable: len(m.Cells(e)) > 0}
		if p.Else = info.field.Form != "" && i == 1; !p.Else {
			p.Component = i
		}
		home := o
		if name.Member != "" {
			p.Name, p.wrappedIn, home = name.Member, m.wrapper(o, p), nil
			if p.wrappedIn != nil {
				home = p.wrappedIn.Object
			}
		}
		if m.add(home, p) == nil {
			info.props = nil
			return
		}
		info.props = append(info.props, p)
		info.repeats = info.repeats || name.List || p.Else
	}
	if info.repeats {
		unit := &m.variants[m.repeatingUnit(e.Segment).ID]
		unit.repeats = append(unit.repeats, e)
	}
}

func (m *Mapper) wrapper(o *Object, member *Prop) *Prop {
	if o != nil {
		if p := o.Prop(member.Name); p != nil && p.Wrapper && p.Variant == member.Variant {
			return p
		}
	}
	return m.add(o, &Prop{
		Name: member.Name, List: true, Wrapper: true, Variant: member.Variant, Object: &Object{}, InTable: member.InTable,
	})
}

// repeatingUnit returns the innermost inline variant around a segment that may repeat, or else the segment.
func (m *Mapper) repeatingUnit(segment *book.Variant) *book.Variant {
	for v := segment; v.Parent != nil && !v.Vorgang && !m.variants[v.ID].shape.Nests(); v = v.Parent {
		if v.Max > 1 && !v.Opens() {
			return v
		}
	}
	return segment
}

// Codes lists the codes that e may hold: the table's, or the structure's if the table lacks e. free says that others may do too.
func (m *Mapper) Codes(e *book.Element) (codes []string, free bool) {
	cells := m.Cells(e)
	for _, cell := range cells {
		if cell.Code == "" {
			free = true
		} else if !slices.Contains(codes, cell.Code) {
			codes = append(codes, cell.Code)
		}
	}
	if len(cells) > 0 {
		return codes, free
	}
	for _, code := range e.Codes {
		codes = append(codes, code.Code)
	}
	return codes, e.Open || len(codes) == 0
}

// constant returns the code that the builder writes into e if nothing is given.
func (m *Mapper) constant(e *book.Element) string {
	if cells := m.Cells(e); len(cells) == 1 {
		if e.Key || m.Plan.AlwaysFilled(e) || len(m.info(e).field.Names) == 0 && e.Required {
			return cells[0].Code
		}
	} else if len(cells) == 0 && (len(e.Codes) == 1 || e.Field.Choice) && (e.Key || e.Required && !m.leavesOut(e)) && !e.Open {
		return e.Codes[0].Code
	}
	return usual(m.Cells(e))
}

// leavesOut reports whether e is one of several components of a data element of which the table uses none.
func (m *Mapper) leavesOut(e *book.Element) bool {
	beside := func(o *book.Element) bool { return o != e && o.Element == e.Element }
	return m.InTable(e.Segment) && slices.ContainsFunc(e.Segment.Elements, beside) &&
		!slices.ContainsFunc(e.Segment.Elements, func(o *book.Element) bool { return beside(o) && len(m.Cells(o)) > 0 })
}

// usual returns the one code that is marked X among others that are all marked Kann.
func usual(cells []book.Cell) string {
	if len(cells) < 2 || cells[0].Expr.Text != "X" || slices.ContainsFunc(cells[1:], func(c book.Cell) bool {
		return c.Expr.Text != "Kann"
	}) {
		return ""
	}
	return cells[0].Code
}

// Derived reports whether the builder fills in the field if it is left out.
func (m *Mapper) Derived(p *Prop) bool {
	if p.Variant.Head && slices.Contains([]string{"dokumentennummer", "nachrichtendatum", "absender", "empfaenger"}, p.Name) {
		return true
	}
	e := p.Element
	if e == nil || p.Field.Yes != "" {
		return false
	}
	party := e.Segment.Head && e.ID == "3039" && (e.Segment.Key == "NAD+MS" || e.Segment.Key == "NAD+MR")
	return party || isAgency(e) || p.Field.Default != "" || p.Field.Counter || m.constant(e) != ""
}

func isAgency(e *book.Element) bool { return e.ID == "3055" && e.Segment.Element("3039") != nil }

// AnswerLists returns the lists from which the answer code e may come.
func (m *Mapper) AnswerLists(e *book.Element) (lists []*book.AnswerList) {
	names := []string{m.pid}
	if in := e.Field.AnswerList; in != nil && len(m.Cells(in)) > 0 {
		names, _ = m.Codes(in)
	}
	for _, name := range names {
		if list, _ := m.Rules.Edition.Library.AnswerList(name); list != nil { // The checker reports a faulty file.
			lists = append(lists, list)
		}
	}
	return lists
}

// Split divides flat data into that of the message head and that of the Vorgang.
func (m *Mapper) Split(data Map) (head, vorgang Map) {
	head, vorgang = Map{}, Map{}
	for name, v := range data {
		if p := m.Top.Prop(name); p != nil && p.Variant.Head {
			head[name] = v
		} else {
			vorgang[name] = v
		}
	}
	return head, vorgang
}

// Unnamed lists the table's elements that have neither a name nor a single code, which is a fault of the book.
func (m *Mapper) Unnamed() (paths []string) {
	for _, v := range m.Rules.Variants {
		for _, e := range v.Elements {
			if v.Envelope() || v.Tag == "UNB" || v.Tag == "UNH" && e.Element < 2 || e.ID == "2379" {
				continue
			}
			if len(m.Cells(e)) > 0 && len(m.info(e).field.Names) == 0 && m.constant(e) == "" {
				paths = append(paths, v.Path()+" "+e.ID)
			}
		}
	}
	return paths
}
