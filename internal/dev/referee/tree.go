package referee

import (
	"fmt"
	"iter"
	"slices"
	"strings"
)

// line is one of a table, as the reference data has it.
type line struct {
	Kind, Path, Segment, Element, Code, Name, Expr, Format string
	Pos                                                    [2]int
	Components                                             int
	MaxRep                                                 int `json:"max_rep"`
}

// node is one variant of a segment or a group, or a whole table.
type node struct {
	key, name string // the tag or the group's path, and the market's name
	status    status
	most      int    // 0 if unknown
	bounds    bounds // by its repeatabilities
	outer     *node
	rank      int // variants of one position share it, and may come in any order
	children  []*node
	slots     []*slot
}

// slot is a data element of a segment, with its repetitions.
type slot struct {
	position
	id       string
	width    int
	format   format
	free     status // nil if it takes codes only
	codes    map[string]status
	packages map[string]packaged
}

func (n *node) String() string {
	opener := n.opener()
	if q := opener.qualifier(); q != nil && len(q.codes) == 1 {
		for code := range q.codes {
			return fmt.Sprintf("%s %s (%s)", opener.key, code, n.name)
		}
	}
	return fmt.Sprintf("%s (%s)", opener.key, n.name)
}

// opener is the segment itself, or the first one of a group.
func (n *node) opener() *node {
	if n.children != nil {
		return n.children[0]
	}
	return n
}

// qualifier is the first element that takes codes only. It tells the variants of a segment apart.
func (n *node) qualifier() *slot {
	for _, s := range n.slots {
		if s.free == nil {
			return s
		}
	}
	return nil
}

func (n *node) slotAt(p position) *slot {
	for _, s := range n.slots {
		if s.element == p.element && s.component <= p.component && p.component < s.component+s.width {
			return s
		}
	}
	return nil
}

// all yields the node and all below it.
func (n *node) all() iter.Seq[*node] {
	return func(yield func(*node) bool) {
		for queue := []*node{n}; len(queue) > 0 && yield(queue[0]); {
			queue = append(queue[1:], queue[0].children...)
		}
	}
}

func (n *node) add(child *node) {
	if len(n.children) > 0 {
		last := n.children[len(n.children)-1]
		if child.rank = last.rank; child.key != last.key {
			child.rank++
		}
	}
	child.outer, n.children = n, append(n.children, child)
}

// plant nests the lines of a table.
func plant(lines []line, of *book) (*node, error) {
	open := []*node{{}}
	b := &table{of, open[0], map[string]condition{}}
	var current *node
	for _, l := range lines {
		st, err := readStatus(l.Expr, b.condition)
		if err != nil {
			return nil, err
		}
		depth := len(strings.FieldsFunc(l.Path, func(r rune) bool { return r == '/' }))
		switch {
		case l.Kind == "group" && 0 < depth && depth <= len(open):
			group := &node{key: l.Path, name: l.Name, status: st, most: l.MaxRep, bounds: b.boundsOf(st, open[depth-1].key)}
			open[depth-1].add(group)
			open = append(open[:depth], group)
		case l.Kind == "segment" && depth < len(open) && open[depth].key == l.Path:
			open, current = open[:depth+1], &node{key: l.Segment, name: l.Name, status: st, most: l.MaxRep, bounds: b.boundsOf(st, l.Path)}
			open[depth].add(current)
		case (l.Kind == "element" || l.Kind == "code") && current != nil:
			s := current.addElement(l, st)
			if p, is := b.packageOf(l.Expr); is && l.Kind == "code" {
				s.packages[l.Code] = p
			}
		default:
			return nil, fmt.Errorf("the %s %s %s is out of place", l.Kind, l.Path, l.Segment)
		}
	}
	return open[0], nil
}

func (n *node) addElement(l line, st status) *slot {
	p := position{l.Pos[0], l.Pos[1]}
	i := slices.IndexFunc(n.slots, func(s *slot) bool { return s.position == p })
	if i < 0 {
		i = len(n.slots)
		n.slots = append(n.slots, &slot{
			p, l.Element, max(1, l.Components), readFormat(l.Format), nil, map[string]status{}, map[string]packaged{},
		})
	}
	if s := n.slots[i]; l.Kind == "code" {
		s.codes[l.Code] = append(s.codes[l.Code], st...)
	} else {
		s.free = append(s.free, st...)
	}
	return n.slots[i]
}
