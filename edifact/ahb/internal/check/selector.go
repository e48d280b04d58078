package check

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
)

// Selector finds segments, such as "SG8:CCI+Z12/CAV[3055=293]".
type Selector struct {
	scope string
	steps []step
	// memo is the place of the remembered count, or -1 if the count depends on more than the scope.
	memo int
}

type step struct {
	// leads is set, by Variant.ID, for matching segments and the groups that hold one.
	leads   []bool
	filters []filter
}

type filter func(x *Context, segment int32) bool

type memo struct {
	epoch uint64
	scope int32
	count int
}

// Value finds values: ".", ".2379" or "DTM+137.2380".
type Value struct {
	selector *Selector
	element  string
	// elements holds, by Variant.ID, the element of each segment that has it.
	elements []*book.Element
	// opener says that the selector can only find the first segment of the group that is its scope.
	opener bool
}

var (
	scopePattern  = regexp.MustCompile(`^(SG\d+|group|vorgang|message):`)
	filterPattern = regexp.MustCompile(`^(!?)(\d{4}(?:#\d+)?)(?:(=|!=|~|!~)(.*))?$`)
	valuePattern  = regexp.MustCompile(`^(.*)\.(\d{4}(?:#\d+)?)?$`)
)

func (k *compiler) parseSelector(text string) (*Selector, error) {
	s := &Selector{memo: -1}
	if m := scopePattern.FindStringSubmatch(text); m != nil {
		s.scope, text = m[1], text[len(m[0]):]
	}
	if !strings.Contains(text, "@") {
		s.memo = k.plan.memos
		k.plan.memos++
	}
	for _, part := range splitTop(text, "/") {
		st, err := k.parseStep(part)
		if err != nil {
			return nil, fmt.Errorf("selector %s: %w", text, err)
		}
		s.steps = append(s.steps, st)
	}
	return s, nil
}

func (k *compiler) parseStep(text string) (step, error) {
	variants := k.plan.Rules.Variants
	key, _, _ := strings.Cut(text, "[")
	st := step{leads: make([]bool, len(variants))}
	for _, v := range variants {
		if !v.IsGroup() && (v.Key == key || v.Short() == key || v.Tag == key) {
			for ; v != nil; v = v.Parent {
				st.leads[v.ID] = true
			}
		}
	}
	if !st.leads[0] {
		return st, fmt.Errorf("the structure has no %s", key)
	}
	for rest := text[len(key):]; rest != ""; {
		end := closing(rest)
		if rest[0] != '[' || end < 0 {
			return st, fmt.Errorf("cannot read %q", rest)
		}
		f, err := k.parseFilter(rest[1:end], st.leads)
		if err != nil {
			return st, err
		}
		st.filters, rest = append(st.filters, f), rest[end+1:]
	}
	return st, nil
}

func (k *compiler) parseFilter(text string, leads []bool) (filter, error) {
	m := filterPattern.FindStringSubmatch(text)
	if m == nil {
		return nil, fmt.Errorf("cannot read the filter [%s]", text)
	}
	elements, found := make([]*book.Element, len(leads)), false
	for id, v := range k.plan.Rules.Variants {
		if leads[id] {
			elements[id] = v.Element(m[2])
			found = found || elements[id] != nil
		}
	}
	if !found {
		return nil, fmt.Errorf("the segment has no element %s", m[2])
	}
	test, err := k.filterTest(strings.TrimPrefix(m[3], "!"), m[4])
	negated := m[1] != "" || strings.HasPrefix(m[3], "!")
	return func(x *Context, i int32) bool {
		var v []byte
		if e := elements[x.Nodes[i].Variant.ID]; e != nil {
			v = x.Value(i, e)
		}
		return (len(v) > 0 && test(x, v)) != negated
	}, err
}

func (k *compiler) filterTest(operator, operand string) (func(*Context, []byte) bool, error) {
	switch {
	case operator == "":
		return func(*Context, []byte) bool { return true }, nil
	case operator == "~":
		test, err := formTest(splitTop(operand, ","), value.Shaped)
		return func(_ *Context, v []byte) bool { return test(v) }, err
	case strings.HasPrefix(operand, "@"):
		other, err := k.parseValue(operand[1:])
		return func(x *Context, v []byte) bool {
			return other.Any(x, func(o []byte) bool { return string(o) == string(v) })
		}, err
	}
	test := globTest(splitTop(operand, ","))
	return func(_ *Context, v []byte) bool { return test(v) }, nil
}

func (k *compiler) parseValue(text string) (*Value, error) {
	m := valuePattern.FindStringSubmatch(text)
	if m == nil || m[1] != "" && m[2] == "" {
		return nil, fmt.Errorf("%q names no value", text)
	}
	v := &Value{element: m[2]}
	if m[2] != "" {
		v.elements = make([]*book.Element, len(k.plan.Rules.Variants))
		for id, variant := range k.plan.Rules.Variants {
			v.elements[id] = variant.Element(m[2])
		}
	}
	if m[1] == "" {
		return v, nil
	}
	var err error
	// As a filter, the element is proved to exist. The search does without that filter.
	if v.selector, err = k.parseSelector(m[1] + "[" + m[2] + "]"); err == nil {
		last := &v.selector.steps[len(v.selector.steps)-1]
		last.filters = last.filters[:len(last.filters)-1]
		v.opener = len(v.selector.steps) == 1 && len(last.filters) == 0 &&
			!slices.ContainsFunc(k.plan.Rules.Variants, func(o *book.Variant) bool {
				return last.leads[o.ID] && !o.IsGroup() && (!o.Opens() || o.Parent.Group != v.selector.scope)
			})
	}
	return v, err
}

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
	for i := from; i < to; i++ {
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
		*m = memo{x.epoch, root, s.countIn(x, root, limit)}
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

func formTest(forms []string, is func(string, []byte) bool) (func([]byte) bool, error) {
	for _, form := range forms {
		if !value.IsForm(form) {
			return nil, fmt.Errorf("unknown form %q", form)
		}
	}
	return func(v []byte) bool {
		for _, form := range forms {
			if is(form, v) {
				return true
			}
		}
		return false
	}, nil
}
