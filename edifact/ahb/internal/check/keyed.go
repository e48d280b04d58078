package check

import (
	"bytes"
	"errors"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// selected takes a value of selected segments.
func (c *Call) selected() *Value {
	v := c.Value()
	if c.err == nil && v.selector == nil {
		c.Fail(errors.New("want the element of selected segments"))
	}
	return v
}

// firstWithin returns the first of the values in node i, which may be a segment or a group.
func (v *Value) firstWithin(x *Context, i int32) (first []byte) {
	v.selector.search(x, 0, i, x.End(i), func(k int32) bool { first = v.in(x, k); return len(first) == 0 })
	return first
}

// asPrevious holds if the value equals another in the repetition of the enclosing group before this one.
func asPrevious(c *Call) Condition {
	own, other := c.Value(), c.selected()
	return func(x *Context) expr.Result {
		group := &x.Nodes[x.Group]
		if own.undecided(x) || group.Ordinal == 0 {
			return unknown
		}
		before := x.Group - 1
		for before > group.Parent && x.Nodes[before].Variant != group.Variant {
			before--
		}
		if v := other.firstWithin(x, before); before > group.Parent && len(v) > 0 {
			return truth(bytes.Equal(own.First(x), v))
		}
		return unknown
	}
}

// perKey demands so many of this line for each of some keys; a second value says which key a repetition is for. It
// is broken at the first repetition too many, or at the last of too few. Without keys, the line does not apply.
func perKey(c *Call) Condition {
	keys, key, lowest, highest := c.selected(), c.selected(), c.Int(), c.Int()
	many := c.plan.newDemand(demand{condition: c.condition, code: "Z40", kind: TooMany})
	few := c.plan.newDemand(demand{condition: c.condition, code: "Z29", kind: TooFew})
	broken := func(x *Context, unit int32) uint16 {
		n := &x.Nodes[unit]
		last := n.Ordinal+1 == x.count(n.Parent, n.Variant)
		if !last && highest == expr.Unbounded {
			return 0
		}
		counts := map[string]int{}
		for i := n.Parent + 1; i <= unit && x.work <= maxWork; i = x.End(i) {
			if x.work++; x.Nodes[i].Variant == n.Variant {
				counts[string(key.firstWithin(x, i))]++
			}
		}
		switch {
		case counts[string(key.firstWithin(x, unit))]-1 == highest:
			return many
		case last && keys.Any(x, func(v []byte) bool { return counts[string(v)] < lowest }):
			return few
		}
		return 0
	}
	return func(x *Context) expr.Result {
		switch {
		case keys.selector.Count(x, 1) == 0:
			return truth(false)
		case x.Node < 0:
			return expr.Result{Applies: expr.True, Demands: true}
		}
		return expr.Result{Applies: expr.True, Demands: true, Broken: broken(x, x.unit(x.Node))}
	}
}
