package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/internal/say"
)

// Level says which rules a fault is about.
type Level string

// The levels.
const (
	Syntax Level = "syntax"
	AHB    Level = "ahb"
	Book   Level = "book"
	Data   Level = "data"
)

// Kind says what would mend a fault.
type Kind uint8

// The kinds.
const (
	Other Kind = iota
	Missing
	Surplus
	Invalid
	TooMany
	TooFew
)

// Fault is a finding.
type Fault struct {
	Kind    Kind
	Level   Level
	Warning bool
	Code    string
	// Number is that of the segment, or of the one after which something is missing.
	Number int
	Tag    string
	// Position is element and component, from 1.
	Position                    [2]int
	Field, Label, Value, Source string
	// Text is worded only if the fault is shown.
	Text say.Text
	// Start is, for an interval, the segment with which it begins.
	Start string

	// Variant is the segment or group concerned, and Element the part of it, if any.
	Variant *book.Variant
	Element *book.Element
	// Within is, for a missing variant, the number of the first segment of the group that lacks it.
	Within int
	// Wanted is a code that is missing.
	Wanted string

	// Place is the variant by which an operator's rule names the fault, and nil if none can. Condition is the one that decides it.
	Place     *book.Variant
	Condition string
	// Lowered says what has made a warning of it, and why does so in words.
	Lowered Lowering
	why     say.Text
	// general says that no line of the book is behind the fault, and final that nothing can lower it.
	general, final bool

	// node is what the fault is about, the group that lacks Variant, or -1.
	// Until the fault is resolved, Text lacks its subject.
	node int32
}

// DataFault is an error in the data at this path. Its text gets the path as its subject.
func DataFault(path string, text say.Text) Fault {
	return Fault{Level: Data, Field: path, Text: text.About(texts.T("subject.data").With("field", path))}
}

// report notes a fault, unless there are too many of its kind.
func (c *Checker) report(f Fault) {
	c.findPlace(&f)
	c.lower(&f)
	f.Warning = f.Warning || c.excuses(&f)
	s := &c.vorgang
	count, limit := &s.errors, c.Env.MaxFaults
	if f.Warning {
		count = &s.warnings
	} else if f.Level == Syntax {
		count, limit = &s.broken, max(limit, maxSyntaxFaults)
	}
	if *count >= limit {
		s.omitted++
		return
	}
	*count++
	s.faults = append(s.faults, f)
}

// resolve completes the new faults from the tree. That waits for the table, on which names depend.
func (c *Checker) resolve() {
	s := &c.vorgang
	for k := s.resolved; k < len(s.faults); k++ {
		if f := &s.faults[k]; f.node >= 0 {
			c.locate(f)
			c.describe(f)
		}
	}
	s.resolved = len(s.faults)
}

func (c *Checker) locate(f *Fault) {
	n := &c.Nodes[f.node]
	if f.Variant != nil {
		f.Within, f.Number = int(n.Number), int(n.Number)
		for _, o := range c.Nodes[f.node+1 : c.End(f.node)] {
			if o.Variant.ID < f.Variant.ID {
				f.Number = int(o.Number)
			}
		}
		f.Field = join(c.objectPath(f.node), c.mainField(f.Variant))
		return
	}
	segment := c.firstSegment(f.node)
	f.Variant, f.Number, f.Source = n.Variant, int(n.Number), c.source(segment)
	if e := f.Element; e != nil {
		if f.Position[0] == 0 {
			f.Position = [2]int{e.Element + 1, e.Component + 1}
		}
		if name := c.fieldName(segment, e, f.Position[1]-1-e.Component); name != "" {
			f.Field = join(c.objectPath(segment), name)
			return
		}
	}
	if f.Field = c.objectPath(f.node); !c.nests(c.unit(segment)) {
		name := c.mainField(n.Variant)
		if split := c.rules.facts[c.Nodes[segment].Variant.ID].split; split != nil {
			name = c.fieldName(segment, split, 0)
		}
		f.Field = join(f.Field, name)
	}
}

func (c *Checker) describe(f *Fault) {
	v := f.Variant
	f.Tag, f.Label = v.Tag, v.First().Label
	if f.Text.IsZero() {
		codes := c.permitted(f.Element)
		f.Text = texts.T("code.unknown").With("value", Excerpt(f.Value)).
			WithList("codes", codes).WithList("meanings", meanings(codes, f.Element.CodeLabel))
	}
	place := v.Short()
	if f.Element != nil {
		place += " " + f.Element.Number()
	}
	if f.Field != "" {
		f.Text = f.Text.About(texts.T("subject.field").With("field", f.Field).With("segment", place))
	} else {
		f.Text = f.Text.About(texts.T("subject.segment").With("segment", place).With("label", f.Label))
	}
}

// permitted lists the codes of the table, or else those of the structure.
func (c *Checker) permitted(e *book.Element) (codes []string) {
	if c.plan != nil {
		for _, cell := range c.plan.Cells(e) {
			if cell.Code != "" && !slices.Contains(codes, cell.Code) {
				codes = append(codes, cell.Code)
			}
		}
	}
	if codes == nil {
		for _, code := range e.Codes {
			codes = append(codes, code.Code)
		}
	}
	return codes
}

func (c *Checker) pid() string {
	if c.plan == nil {
		return ""
	}
	return c.plan.PID
}

// nests reports whether node i has an object of its own in the data.
func (c *Checker) nests(i int32) bool {
	_, shape := c.Nodes[i].Variant.NameIn(c.pid())
	return shape.Nests() && !c.Nodes[i].Variant.Vorgang
}

func join(path, name string) string {
	if strings.HasPrefix(name, "$") {
		return name[1:]
	}
	if path == "" || name == "" {
		return path + name
	}
	return path + "." + name
}

// objectPath returns the path of the object that holds the fields of node i.
func (c *Checker) objectPath(i int32) string {
	if i <= 0 {
		return ""
	}
	n := &c.Nodes[i]
	path := c.objectPath(n.Parent)
	if !c.nests(i) {
		return path
	}
	name, shape := n.Variant.NameIn(c.pid())
	if shape == book.List {
		name = fmt.Sprintf("%s[%d]", name, n.Ordinal)
	}
	return join(path, name)
}

// fieldName names one component of an element of segment i.
func (c *Checker) fieldName(i int32, e *book.Element, component int) string {
	field, n := e.Field.In(c.pid()), &c.Nodes[i]
	if len(field.Names) == 0 {
		return ""
	}
	name := field.Names[min(max(component, 0), len(field.Names)-1)]
	if n.Else && field.Form != "" {
		name = field.Else
	}
	if name.Member != "" {
		return name.Name + "[0]." + name.Member
	}
	if !name.List {
		return name.Name
	}
	object := n.Parent
	for object > 0 && !c.nests(object) {
		object = c.Nodes[object].Parent
	}
	index := 0
	for _, o := range c.Nodes[object:i] {
		if o.Variant == n.Variant && (o.Else == n.Else || field.Form == "") {
			index++
		}
	}
	return fmt.Sprintf("%s[%d]", name.Name, index)
}

// mainField returns the name by which a user knows v: its own, or that of its first field.
func (c *Checker) mainField(v *book.Variant) string {
	var fallback string
	for _, o := range c.rules.Variants[v.ID : v.LastID+1] {
		if o != v && c.plan != nil && c.plan.Lines[o.ID] == nil && !o.Opens() {
			continue
		}
		if name, _ := o.NameIn(c.pid()); name != "" && !o.Vorgang {
			return name
		}
		for _, e := range o.Elements {
			switch names := e.Field.In(c.pid()).Names; {
			case len(names) == 0:
			case !e.Key && !e.Field.Counter:
				return names[0].Name
			case fallback == "":
				fallback = names[0].Name
			}
		}
	}
	return fallback
}

// Excerpt cuts a value to a length that suits a sentence.
func Excerpt(v string) string {
	const longest = 60
	if runes := []rune(v); len(runes) > longest {
		v = string(runes[:longest]) + "…"
	}
	return v
}

// meanings looks up what the first codes of a list mean: as many as the catalogue shows.
func meanings(codes []string, meaning func(code string) string) []string {
	const shown = 24
	all := make([]string, min(len(codes), shown))
	for i := range all {
		all[i] = meaning(codes[i])
	}
	return all
}
