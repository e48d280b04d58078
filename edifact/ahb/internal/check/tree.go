// Package check matches segments to the structure of a rule book and judges
// them by its tables.
//
// A [Checker] holds the message head and the groups that are still open in a
// flat [Tree], whose buffers it reuses. A Vorgang or stream group is checked
// when it ends and is then forgotten. Conditions are compiled to closures, so
// a valid segment costs no allocation and no map look-up.
package check

import (
	"sort"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
)

// Node is one segment or group of a message.
type Node struct {
	Variant *book.Variant
	// Parent is the index of the enclosing group.
	Parent int32
	// Ordinal counts the repetitions of the variant in that group from 0.
	Ordinal int32
	// Number is that of the segment, or of the group's first.
	Number int32
	// Else says that a value split by its form belongs to the second field.
	Else bool

	timed bool  // at is known
	end   int32 // index after a group's last member; 0 while it is open
	first int32 // a segment's first span, or a group's first count
	// filled and bad have a bit for each element of a segment that has a value, and a fault.
	filled, bad uint64
	at          int64
}

// Extra is a segment or component for which the structure has no place.
type Extra struct {
	// Node holds the component, or precedes the segment.
	Node int32
	// Tag and Elements are set for a segment.
	Tag      string
	Elements [][]string
	// The rest is set for a component.
	Element, Component int
	Value              string
}

type span struct{ from, to int32 }

// Tree holds nodes in message order, each group before its members. Node 0 is the message.
type Tree struct {
	Nodes  []Node
	Extras []Extra

	text   []byte
	spans  []span  // per segment, one for each slot of its variant
	counts []int32 // per group, one for each child of its variant
}

// mark is the size of a tree at one moment.
type mark struct{ nodes, extras, text, spans, counts int }

func (t *Tree) mark() mark {
	return mark{len(t.Nodes), len(t.Extras), len(t.text), len(t.spans), len(t.counts)}
}

// add appends a node. The pointer holds until the next is added.
func (t *Tree) add(v *book.Variant, parent, ordinal, number int32) *Node {
	t.Nodes = append(t.Nodes, Node{})
	n := &t.Nodes[len(t.Nodes)-1]
	n.Variant, n.Parent, n.Ordinal, n.Number = v, parent, ordinal, number
	return n
}

func (t *Tree) cut(m mark) {
	t.Nodes, t.Extras = t.Nodes[:m.nodes], t.Extras[:m.extras]
	t.text, t.spans, t.counts = t.text[:m.text], t.spans[:m.spans], t.counts[:m.counts]
}

// End returns the index after node i and its members.
func (t *Tree) End(i int32) int32 {
	if end := t.Nodes[i].end; end != 0 {
		return end
	}
	return int32(len(t.Nodes))
}

// Slot returns one component of segment i. The bytes belong to the tree.
func (t *Tree) Slot(i int32, slot int) []byte {
	s := t.spans[int(t.Nodes[i].first)+slot]
	return t.text[s.from:s.to]
}

// Value returns the first filled component of an element of segment i.
func (t *Tree) Value(i int32, e *book.Element) []byte { return t.valueIn(&t.Nodes[i], e) }

func (t *Tree) valueIn(n *Node, e *book.Element) []byte {
	for k, last := int(n.first)+e.Slot, int(n.first)+e.Slot+e.Span-1; ; k++ {
		if s := t.spans[k]; s.from < s.to {
			return t.text[s.from:s.to]
		} else if k == last {
			return nil
		}
	}
}

// ValueOf is Value for the element with that ID, which the segment's variant may lack.
func (t *Tree) ValueOf(i int32, id string) []byte {
	if e := t.Nodes[i].Variant.Element(id); e != nil {
		return t.Value(i, e)
	}
	return nil
}

// count returns how often v has occurred in group i, forgotten occurrences included.
func (t *Tree) count(i int32, v *book.Variant) int32 { return t.counts[int(t.Nodes[i].first)+v.Index] }

// firstSegment returns i, or the first segment of group i.
func (t *Tree) firstSegment(i int32) int32 {
	if t.Nodes[i].Variant.IsGroup() {
		return i + 1
	}
	return i
}

// unit returns what repeats when segment i does: the segment, or the group that it opens.
func (t *Tree) unit(i int32) int32 {
	if t.Nodes[i].Variant.Opens() {
		return t.Nodes[i].Parent
	}
	return i
}

// Put sets one component of a segment's elements, which grow as needed.
func Put(elements [][]string, element, component int, value string) [][]string {
	for len(elements) <= element {
		elements = append(elements, nil)
	}
	for len(elements[element]) <= component {
		elements[element] = append(elements[element], "")
	}
	elements[element][component] = value
	return elements
}

var releaser = strings.NewReplacer("?", "??", "+", "?+", ":", "?:", "'", "?'")

// Render writes a segment with the default service characters.
func Render(tag string, elements [][]string) string {
	var b strings.Builder
	b.WriteString(tag)
	for _, components := range elements {
		b.WriteByte('+')
		for i, value := range components {
			if i > 0 {
				b.WriteByte(':')
			}
			b.WriteString(releaser.Replace(value))
		}
	}
	return b.String() + "'"
}

// source writes segment i with the default service characters.
func (t *Tree) source(i int32) string { return Render(t.Nodes[i].Variant.Tag, t.Elements(i)) }

// Elements returns all values of segment i.
func (t *Tree) Elements(i int32) (elements [][]string) {
	v := t.Nodes[i].Variant
	for slot, e := range v.SlotOwners {
		if value := t.Slot(i, slot); len(value) > 0 {
			elements = Put(elements, e.Element, e.Component+slot-e.Slot, string(value))
		}
	}
	k := sort.Search(len(t.Extras), func(k int) bool { return t.Extras[k].Node >= i })
	for ; k < len(t.Extras) && t.Extras[k].Node == i && t.Extras[k].Tag == ""; k++ {
		elements = Put(elements, t.Extras[k].Element, t.Extras[k].Component, t.Extras[k].Value)
	}
	return elements
}
