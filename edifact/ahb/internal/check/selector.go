package check

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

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
	leads []bool
	// segments holds the IDs of those segments.
	segments []int
	filters  []filter
}

type filter func(x *Context, segment int32) bool

// memo is a result for a scope in one epoch of the tree, or else for a message and table.
type memo struct {
	epoch uint64
	scope int32
	count int

	message uint64
	plan    *Plan
}

// Value finds values: ".", ".2379" or "DTM+137.2380".
type Value struct {
	selector *Selector
	element  string
	// elements holds, by Variant.ID, the element of each segment that has it.
	elements []*book.Element
	// opener says that the selector can only find the first segment of the group that is its scope.
	opener bool
	// first is the place at which the segment of its first value is remembered, or -1.
	first int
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
	key, _, _ := strings.Cut(text, "[")
	st := k.plan.Rules.stepTo(key)
	if !st.leads[0] {
		return st, fmt.Errorf("the structure has no %s", key)
	}
	for rest := text[len(key):]; rest != ""; {
		end := closing(rest)
		if rest[0] != '[' || end < 0 {
			return st, fmt.Errorf("cannot read %q", rest)
		}
		f, err := k.parseFilter(rest[1:end], st.segments)
		if err != nil {
			return st, err
		}
		st.filters, rest = append(st.filters, f), rest[end+1:]
	}
	return st, nil
}

// stepTo returns the step to the segments with that key or tag, without filters.
func (r *Rules) stepTo(key string) step {
	return kept(&r.steps, key, func() step {
		st := step{leads: make([]bool, len(r.Variants))}
		for _, v := range r.Variants {
			if !v.IsGroup() && strings.HasPrefix(v.Key, key) && (v.Key == key || v.Tag == key || v.Short() == key) {
				for st.segments = append(st.segments, v.ID); v != nil; v = v.Parent {
					st.leads[v.ID] = true
				}
			}
		}
		return st
	})
}

// elementsOf returns, by Variant.ID, the element with that ID of each segment that has it.
func (r *Rules) elementsOf(id string) []*book.Element {
	return kept(&r.elements, id, func() []*book.Element {
		elements := make([]*book.Element, len(r.Variants))
		for i, v := range r.Variants {
			elements[i] = v.Element(id)
		}
		return elements
	})
}

func kept[T any](store *sync.Map, key string, make func() T) T {
	known, _ := store.Load(key)
	v, ok := known.(T)
	if !ok {
		v = make()
		store.Store(key, v)
	}
	return v
}

func (k *compiler) parseFilter(text string, segments []int) (filter, error) {
	m := filterPattern.FindStringSubmatch(text)
	if m == nil {
		return nil, fmt.Errorf("cannot read the filter [%s]", text)
	}
	elements := k.plan.Rules.elementsOf(m[2])
	if !slices.ContainsFunc(segments, func(id int) bool { return elements[id] != nil }) {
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
		test, err := formTest(splitTop(operand, ","), value.Shape)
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
	v := &Value{element: m[2], first: -1}
	if m[2] != "" {
		v.elements = k.plan.Rules.elementsOf(m[2])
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
			!slices.ContainsFunc(last.segments, func(id int) bool {
				o := k.plan.Rules.Variants[id]
				return !o.Opens() || o.Parent.Group != v.selector.scope
			})
		if v.selector.memo >= 0 {
			v.first = k.plan.memos
			k.plan.memos++
		}
	}
	return v, err
}

// isThis reports whether v is the value that is being checked.
func (v *Value) isThis() bool { return v.selector == nil && v.element == "" }
