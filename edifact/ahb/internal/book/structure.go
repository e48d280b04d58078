package book

import (
	"slices"
	"strconv"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// Structure is the MIG of an edition.
type Structure struct {
	Edition *Edition
	// Root is the group that stands for the message.
	Root *Variant
	// Variants are indexed by ID, in message order.
	Variants     []*Variant
	HasVorgaenge bool

	layouts map[string][]int
}

// Variant is one use of a segment or group.
type Variant struct {
	// ID numbers the variants in message order. Those up to LastID lie inside this one.
	ID, LastID int
	// Key and Tag of a group are those of its first segment.
	Key, Tag string
	// Group is the group's name, such as SG4, and empty for a segment.
	Group           string
	Label           string
	Required        bool
	Max             int
	Vorgang, Stream bool
	// Head says that the variant holds message data, not Vorgang data.
	Head bool

	Parent *Variant
	// Index is the place among the siblings. Siblings of equal Position may come in any order.
	Index, Position int
	Children        []*Variant

	Elements []*Element
	// Layout is the number of components of each data element in the UN directory, if known.
	Layout []int
	// Slots gives, by element and component, where a value is kept, or -1.
	Slots [][]int
	// SlotOwners gives the element of each slot.
	SlotOwners []*Element

	Name       string
	Shape      Shape
	namesByPID map[string]Name
}

// Element is a data element or component that a segment variant uses.
type Element struct {
	Segment *Variant
	// ID is the number, followed by #2 and so on where it repeats in the segment.
	ID    string
	Index int
	// Element and Component count from 0. Span components follow each other, kept from Slot on.
	Element, Component, Span, Slot int
	Format                         Format
	Required, Key, Open            bool
	Label                          string
	Codes                          []Code
	Field                          Field
}

// Code is a permitted value.
type Code struct{ Code, Label string }

// Format is a format such as an..35.
type Format struct {
	Text              string
	Numeric, Alpha    bool
	Shortest, Longest int
}

// IsGroup reports whether v is a group.
func (v *Variant) IsGroup() bool { return v.Group != "" }

// Opens reports whether v is the first segment of a group.
func (v *Variant) Opens() bool { return v.Index == 0 && !v.IsGroup() && v.Parent.Parent != nil }

// First returns the segment with which v starts.
func (v *Variant) First() *Variant {
	if v.IsGroup() {
		return v.Children[0]
	}
	return v
}

// Contains reports whether o is v or lies inside it.
func (v *Variant) Contains(o *Variant) bool { return v.ID <= o.ID && o.ID <= v.LastID }

// Envelope reports whether v is UNT or UNZ, which the reader checks and the writer makes.
func (v *Variant) Envelope() bool { return v.Tag == "UNT" || v.Tag == "UNZ" || v.Tag == "UNA" }

// Path gives the keys that lead to v. A group and its first segment have the same.
func (v *Variant) Path() string {
	switch {
	case v.Parent == nil || v.Parent.Parent == nil:
		return v.Key
	case v.Opens():
		return v.Parent.Path()
	}
	return v.Parent.Path() + "/" + v.Key
}

// Short is the key without its "#2".
func (v *Variant) Short() string {
	short, _, _ := strings.Cut(v.Key, "#")
	return short
}

// Element returns the element with that ID, or nil.
func (v *Variant) Element(id string) *Element {
	for _, e := range v.Elements {
		if e.ID == id {
			return e
		}
	}
	return nil
}

// Number is the element's number in the UN directory.
func (e *Element) Number() string { return e.ID[:4] }

// CodeLabel returns the label of a code, if the structure has one.
func (e *Element) CodeLabel(code string) string {
	if i := slices.IndexFunc(e.Codes, func(c Code) bool { return c.Code == code }); i >= 0 {
		return e.Codes[i].Label
	}
	return ""
}

func (e *Edition) structureRows() ([]*row, error) {
	rows, err := e.Library.rows(e.file("structure"))
	if err != nil || e.base == nil || len(rows) > 0 && rows[0].words[0] != "amend" {
		return rows, err
	}
	base, err := e.base.structureRows()
	if err != nil || len(rows) == 0 {
		return base, err
	}
	base = slices.Clone(base)
	var patch []*row
	for _, r := range slices.Concat(rows[0].children, rows[1:]) {
		if r.words[0] == "layout" {
			base = append(base, r)
		} else {
			patch = append(patch, r)
		}
	}
	return amend(base, patch)
}

func (e *Edition) readStructure() (*Structure, error) {
	rows, err := e.structureRows()
	if err != nil {
		return nil, err
	}
	root := &Variant{Group: "message", Required: true, Max: 1, Head: true}
	s := &Structure{Edition: e, Root: root, Variants: []*Variant{root}, layouts: map[string][]int{}}
	top := &row{file: e.file("structure"), number: 1}
	for _, r := range rows {
		if r.words[0] != "layout" {
			top.children = append(top.children, r)
		} else if err := s.readLayout(r); err != nil {
			return nil, err
		}
	}
	if err := s.readMembers(root, top); err != nil {
		return nil, err
	}
	s.markHead()
	return s, e.readNames(s)
}

func (s *Structure) readLayout(r *row) error {
	if len(r.words) < 3 {
		return r.errorf("want layout TAG n…")
	}
	var layout []int
	for _, w := range r.words[2:] {
		n, err := strconv.Atoi(w)
		if err != nil {
			return r.errorf("%q is not a number of components", w)
		}
		layout = append(layout, n)
	}
	s.layouts[r.words[1]] = layout
	return nil
}

func (s *Structure) markHead() {
	always := []string{"UNB", "UNH", "BGM", "DTM+137", "NAD+MS", "NAD+MR"}
	for _, top := range s.Root.Children {
		head := slices.Contains(always, top.Key) || s.HasVorgaenge && !top.Vorgang
		for _, v := range s.Variants[top.ID : top.LastID+1] {
			v.Head = head
		}
	}
}

func (s *Structure) readMembers(group *Variant, r *row) error {
	if len(r.children) == 0 || r.children[0].group() != "" {
		return r.errorf("a group starts with a segment")
	}
	for i, child := range r.children {
		if slices.ContainsFunc(r.children[:i], child.samePlace) {
			return child.errorf("the key is used twice in this group")
		}
		v := &Variant{ID: len(s.Variants), LastID: len(s.Variants), Parent: group, Index: i}
		s.Variants = append(s.Variants, v)
		if err := s.readVariant(v, child); err != nil {
			return err
		}
		if i > 0 {
			before := group.Children[i-1]
			if v.Position = before.Position; before.Tag != v.Tag || before.Group != v.Group || before.Opens() {
				v.Position++
			}
		}
		group.Children = append(group.Children, v)
	}
	group.LastID = len(s.Variants) - 1
	return nil
}

func (s *Structure) readVariant(v *Variant, r *row) error {
	key, rest := r.key()
	if len(key) < 3 || len(rest) < 2 {
		return r.errorf("want KEY STATUS MAX")
	}
	v.Key, v.Tag, v.Group, v.Label = key, key[:3], r.group(), r.cell(0)
	v.Required, v.Max = isRequired(rest[0]), expr.Unbounded
	if n, err := strconv.Atoi(rest[1]); err == nil {
		v.Max = n
	} else if rest[1] != "n" {
		return r.errorf("%q is not a number of repetitions", rest[1])
	}
	for _, flag := range rest[2:] {
		switch {
		case flag == "vorgang" && v.IsGroup() && v.Parent == s.Root:
			v.Vorgang, s.HasVorgaenge = true, true
		case flag == "stream" && v.IsGroup() && (v.Parent == s.Root || v.Parent.Stream):
			v.Stream = true
		default:
			return r.errorf("the flag %q cannot stand here", flag)
		}
	}
	if v.IsGroup() {
		return s.readMembers(v, r)
	}
	v.Layout = s.layouts[v.Tag]
	v.Elements, v.SlotOwners = slices.Grow(v.Elements, len(r.children)), slices.Grow(v.SlotOwners, len(r.children))
	for _, child := range r.children {
		if err := s.readElement(v, child); err != nil {
			return err
		}
	}
	return nil
}

func isRequired(status string) bool { return status == "M" || status == "R" }

// readPlace reads the words NUMBER ELEMENT.COMPONENT[*COUNT] FORMAT STATUS, and reports whether they are that.
func (e *Element) readPlace(words []string) bool {
	if len(words) < 4 || len(words[3]) != 1 || !strings.Contains("MRDOCN", words[3]) {
		return false
	}
	ok := true
	number := func(text string) int {
		n, err := strconv.ParseUint(text, 10, 16)
		ok = ok && err == nil
		return int(n)
	}
	e.ID, _, _ = strings.Cut(words[0], "#")
	number(e.ID)
	position, span, spans := strings.Cut(words[1], "*")
	element, component, _ := strings.Cut(position, ".")
	if e.Element, e.Component, e.Span = number(element), number(component), 1; spans {
		e.Span = max(number(span), 1)
	}
	kind := strings.TrimRight(words[2], ".0123456789")
	length, upTo := strings.CutPrefix(words[2][len(kind):], "..")
	if e.Format = (Format{Text: words[2], Numeric: kind == "n", Alpha: kind == "a", Longest: number(length)}); !upTo {
		e.Format.Shortest = e.Format.Longest
	}
	e.Required, e.Key, e.Open = isRequired(words[3]), slices.Contains(words[4:], "key"), slices.Contains(words[4:], "open")
	return ok && len(e.ID) == 4 && (kind == "an" || kind == "a" || kind == "n")
}

func (s *Structure) readElement(v *Variant, r *row) error {
	e := &Element{Segment: v, Index: len(v.Elements), Slot: len(v.SlotOwners), Label: r.cell(0)}
	if !e.readPlace(r.words) {
		return r.errorf("want NUMBER ELEMENT.COMPONENT FORMAT STATUS")
	}
	for n := 2; v.Element(e.ID) != nil; n++ {
		e.ID = e.Number() + "#" + strconv.Itoa(n)
	}
	e.Codes = slices.Grow(e.Codes, len(r.children))
	for _, c := range r.children {
		e.Codes = append(e.Codes, Code{strings.Replace(c.words[0], "$version", s.Edition.Version, 1), c.text(1)})
	}
	for len(v.Slots) <= e.Element {
		v.Slots = append(v.Slots, nil)
	}
	for c := e.Component; c < e.Component+e.Span; c++ {
		for len(v.Slots[e.Element]) <= c {
			v.Slots[e.Element] = append(v.Slots[e.Element], -1)
		}
		if v.Slots[e.Element][c] >= 0 {
			return r.errorf("position %d.%d is taken", e.Element, c)
		}
		v.Slots[e.Element][c] = len(v.SlotOwners)
		v.SlotOwners = append(v.SlotOwners, e)
	}
	v.Elements = append(v.Elements, e)
	return nil
}
