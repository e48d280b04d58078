package check

import (
	"fmt"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
)

// in returns the element's value in segment i.
func (v *Value) in(x *Context, i int32) []byte {
	if e := v.elements[x.Nodes[i].Variant.ID]; e != nil {
		return x.Value(i, e)
	}
	return nil
}

// root returns the group in which s searches. Where the named group does not enclose the place, that is the message.
func (s *Selector) root(x *Context) int32 {
	switch s.scope {
	case "", "vorgang", "message":
		return 0
	case "group":
		return x.Group
	}
	return x.enclosing(s.scope)
}

func (x *Context) enclosing(group string) int32 {
	i := x.Group
	for i > 0 && x.Nodes[i].Variant.Group != group {
		i = x.Nodes[i].Parent
	}
	return i
}

// Each calls visit for the selected segments until it returns false.
func (s *Selector) Each(x *Context, visit func(segment int32) bool) {
	root := s.root(x)
	s.search(x, 0, root+1, x.End(root), visit)
}

func (s *Selector) search(x *Context, depth int, from, to int32, visit func(int32) bool) bool {
	st := &s.steps[depth]
	if x.work > maxWork {
		return false
	}
	for i, to := from, min(to, st.end(x)); i < to; i++ {
		x.work++
		n := &x.Nodes[i]
		switch {
		case !st.leads[n.Variant.ID]:
			i = x.End(i) - 1
		case n.Variant.IsGroup() || !st.accepts(x, i):
		case depth+1 == len(s.steps):
			if !visit(i) {
				return false
			}
		case !s.search(x, depth+1, i+1, x.End(n.Parent), visit):
			return false
		}
	}
	return true
}

// end returns an index from which on the tree has none of the step's segments.
func (st *step) end(x *Context) (end int32) {
	const few = 6
	if len(st.segments) > few {
		return int32(len(x.Nodes))
	}
	for _, id := range st.segments {
		if i := x.latest[id]; i >= end && int(i) < len(x.Nodes) && x.Nodes[i].Variant.ID == id {
			end = i + 1
		}
	}
	return end
}

func (st *step) accepts(x *Context, i int32) bool {
	for _, f := range st.filters {
		if !f(x, i) {
			return false
		}
	}
	return true
}

// Count counts the selected segments up to limit, which must be the same in each call.
func (s *Selector) Count(x *Context, limit int) int {
	root := s.root(x)
	if s.memo < 0 {
		return s.countIn(x, root, limit)
	}
	m := &x.memos[s.memo]
	if m.epoch != x.epoch || m.scope != root {
		*m = memo{epoch: x.epoch, scope: root, count: s.countIn(x, root, limit)}
	}
	return m.count
}

func (s *Selector) countIn(x *Context, root int32, limit int) (n int) {
	s.search(x, 0, root+1, x.End(root), func(int32) bool { n++; return n < limit })
	return n
}

// Any reports whether test holds for one of the values. Empty values are skipped.
func (v *Value) Any(x *Context, test func([]byte) bool) (found bool) {
	if v.selector == nil {
		own := v.First(x)
		return len(own) > 0 && test(own)
	}
	v.selector.Each(x, func(i int32) bool {
		own := v.in(x, i)
		found = len(own) > 0 && test(own)
		return !found
	})
	return found
}

// First returns the first of the values, or nil.
func (v *Value) First(x *Context) (first []byte) {
	switch {
	case v.first >= 0:
		m, root := &x.memos[v.first], v.selector.root(x)
		if m.epoch != x.epoch || m.scope != root {
			*m = memo{epoch: x.epoch, scope: root}
			v.selector.Each(x, func(i int32) bool { m.count = int(i); return len(v.in(x, i)) == 0 })
		}
		if m.count > 0 {
			first = v.in(x, int32(m.count))
		}
	case v.selector != nil:
		v.selector.Each(x, func(i int32) bool { first = v.in(x, i); return len(first) == 0 })
	case v.element == "":
		first = x.This
	case x.Node >= 0:
		first = v.in(x, x.firstSegment(x.Node))
	}
	return first
}

// undecided reports whether v lies in the segment concerned while that is absent, so that nothing can be said of it.
func (v *Value) undecided(x *Context) bool {
	return v.selector == nil && (x.Node < 0 || v.element == "" && len(x.This) == 0)
}

// globTest matches any of the patterns, in which * stands for any characters.
func globTest(patterns []string) func([]byte) bool {
	pieces := make([][]string, len(patterns))
	for i, p := range patterns {
		pieces[i] = strings.Split(unquote(p), "*")
	}
	if len(pieces) == 1 && len(pieces[0]) == 1 {
		only := pieces[0][0]
		return func(v []byte) bool { return equal(v, only) }
	}
	return func(v []byte) bool {
		for _, p := range pieces {
			if len(p) == 1 && equal(v, p[0]) || len(p) > 1 && glob(v, p) {
				return true
			}
		}
		return false
	}
}

func glob(v []byte, pieces []string) bool {
	head, tail := pieces[0], pieces[len(pieces)-1]
	if len(v) < len(head)+len(tail) || !equal(v[:len(head)], head) || !equal(v[len(v)-len(tail):], tail) {
		return false
	}
	v = v[len(head) : len(v)-len(tail)]
	for _, piece := range pieces[1 : len(pieces)-1] {
		at := strings.Index(string(v), piece)
		if at < 0 {
			return false
		}
		v = v[at+len(piece):]
	}
	return true
}

func formTest(forms []string, is func(string) func([]byte) bool) (func([]byte) bool, error) {
	var tests []func([]byte) bool
	for _, form := range forms {
		if !value.IsForm(form) {
			return nil, fmt.Errorf("unknown form %q", form)
		}
		tests = append(tests, is(form))
	}
	return func(v []byte) bool {
		for _, test := range tests {
			if test(v) {
				return true
			}
		}
		return false
	}, nil
}
