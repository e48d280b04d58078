package bookgen

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// variant is one variant of a segment or of a segment group. The first member
// of a group is the segment that opens it.
type variant struct {
	number  string // the MIG's number of the segment, or of a group's first segment
	counter string // its position in the UN directory, if known
	group   string // such as SG4; empty for a segment
	tag     string
	key     string
	name    string
	status  string
	max     int
	maxUN   int
	used    int  // by so many tables
	added   bool // from the tables, since no MIG at hand has it; of the message, that it is derived
	members []*variant
	// elements are in the order of their positions.
	elements []*element
}

type element struct {
	id         string
	pos        position
	components int
	format     string
	status     string
	name       string
	composite  bool
	key, open  bool
	part       bool // a later component of a text, split off from the first
	used       int  // by so many tables
	codes      []code
}

type code struct{ value, name string }

// first returns the segment itself, or the segment that opens a group.
func (v *variant) first() *variant {
	if v.group != "" {
		return v.members[0]
	}
	return v
}

// walk visits v and everything in it, in message order.
func (v *variant) walk(visit func(*variant)) {
	visit(v)
	for _, m := range v.members {
		m.walk(visit)
	}
}

func (v *variant) elementAt(pos position) *element {
	for _, e := range v.elements {
		if e.pos == pos {
			return e
		}
	}
	return nil
}

// elementName is the element's number, with #2 or #3 if the segment has had that number before.
func (v *variant) elementName(pos position) string {
	id, n := v.elementAt(pos).id, 0
	for _, e := range v.elements {
		if e.id == id && e.pos.compare(pos) <= 0 {
			n++
		}
	}
	return numbered(id, n)
}

func numbered(name string, n int) string {
	if n > 1 {
		return fmt.Sprintf("%s#%d", name, n)
	}
	return name
}

func (e *element) has(value string) bool {
	return slices.ContainsFunc(e.codes, func(c code) bool { return c.value == value })
}

func required(status string) bool { return status == "M" || status == "R" }

// migNode is the message, a group or a segment in a MIG file.
type migNode struct {
	ID     string `json:"id"`
	Name   string `json:"name"`
	Number string `json:"number"`
	Status string `json:"status_spec"`
	Max    int    `json:"max_rep_spec"`
	MaxUN  int    `json:"max_rep_std"`
	Added  bool   `json:"added"`
	// Counter is the position in the UN directory.
	Counter string `json:"counter"`
	// DerivedFrom is set in a MIG that is not the published one, but made from an older one and the tables.
	DerivedFrom string       `json:"derived_from"`
	Segments    []migNode    `json:"segments"`
	Groups      []migNode    `json:"segment_groups"`
	Nested      []migNode    `json:"nested_groups"`
	Elements    []migElement `json:"data_elements"`
	Composites  []migElement `json:"composites"`
}

type migElement struct {
	ID         string       `json:"id"`
	Name       string       `json:"name"`
	Status     string       `json:"status_spec"`
	Format     string       `json:"format_spec"`
	Position   int          `json:"position"`
	Components []migElement `json:"data_elements"`
	Codes      []struct {
		Value string `json:"value"`
		Name  string `json:"name"`
	} `json:"codes"`
}

// exampleCode stands in a MIG where any value may.
const exampleCode = "XYZ"

// continued lists the data elements whose repetitions form one name, street or text.
var continued = []string{"3036", "3042", "3124", "4440"}

func readMIG(file string) (*variant, error) {
	var message migNode
	if err := readJSON(file, &message); err != nil {
		return nil, err
	}
	return &variant{members: message.members(), added: message.DerivedFrom != ""}, nil
}

func (n migNode) members() []*variant {
	var members []*variant
	for _, s := range n.Segments {
		members = append(members, s.segment())
	}
	for _, g := range slices.Concat(n.Groups, n.Nested) {
		inner := g.members()
		members = append(members, &variant{
			number: inner[0].number, group: g.ID, tag: inner[0].tag,
			name: g.Name, status: g.Status, max: g.Max, added: g.Added, counter: g.Counter, members: inner,
		})
	}
	slices.SortStableFunc(members, func(a, b *variant) int { return strings.Compare(a.number, b.number) })
	if slices.ContainsFunc(members, func(v *variant) bool { return v.added }) {
		// The number of an added variant is a guess. Its position is not.
		slices.SortStableFunc(members, func(a, b *variant) int {
			return strings.Compare(cmp.Or(a.counter, "last"), cmp.Or(b.counter, "last"))
		})
	}
	return members
}

func (n migNode) segment() *variant {
	v := &variant{
		number: n.Number, tag: n.ID, name: n.Name, status: n.Status, max: n.Max, maxUN: n.MaxUN, added: n.Added, counter: n.Counter,
	}
	for _, e := range n.Elements {
		v.addElement(e, position{e.Position, 0}, false)
	}
	for _, c := range n.Composites {
		for _, e := range c.Components {
			if c.Status != "N" {
				v.addElement(e, position{c.Position, e.Position}, true)
			}
		}
	}
	slices.SortFunc(v.elements, func(a, b *element) int { return a.pos.compare(b.pos) })
	return v
}

func (v *variant) addElement(m migElement, pos position, composite bool) {
	if m.Status == "N" {
		return
	}
	if n := len(v.elements); n > 0 && slices.Contains(continued, m.ID) && v.elements[n-1].id == m.ID {
		v.elements[n-1].components++
		return
	}
	e := &element{id: m.ID, pos: pos, components: 1, format: m.Format, status: m.Status, name: m.Name, composite: composite}
	for _, c := range m.Codes {
		if value := strings.TrimSpace(c.Value); value != "" && value != exampleCode && !e.has(value) {
			e.codes = append(e.codes, code{value, c.Name})
		}
	}
	v.elements = append(v.elements, e)
}

// directory holds the layout of each segment in a UN directory, by tag.
type directory map[string][]directoryElement

type directoryElement struct {
	Pos       position `json:"pos"`
	Composite string   `json:"composite"`
	Required  bool     `json:"required"`
}

// readDirectory reads a UN directory together with the service segments. CONTRL has only those.
func readDirectory(spec, name string) (directory, error) {
	d := directory{}
	if err := readJSON(filepath.Join(spec, "mig", "un", "Service_V3.json"), &d); err != nil || name == "D3" {
		return d, err
	}
	return d, readJSON(filepath.Join(spec, "mig", "un", name+".json"), &d)
}

// layout returns the number of components of each data element.
func (d directory) layout(tag string) []int {
	var counts []int
	for _, e := range d[tag] {
		for len(counts) <= e.Pos[0] {
			counts = append(counts, 1)
		}
		counts[e.Pos[0]] = max(counts[e.Pos[0]], e.Pos[1]+1)
	}
	return counts
}
