package check

import (
	"errors"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// bound is one use of `earliest` or `latest`: the instants of a stream group, and the key by which such groups belong together.
type bound struct{ instants, key *Value }

type boundKey struct {
	bound *bound
	key   string
}

// outermost holds if no instant lies beyond a value, in this stream group or in an earlier sibling that has the same key.
// Later siblings are not seen.
func outermost(beyond func(e extent, own int64) bool) Predicate {
	return func(c *Call) Condition {
		own, b := c.Moment(), &bound{c.Value(), c.Value()}
		if c.err == nil && (b.instants.selector == nil || b.key.selector == nil || b.key.selector.scope == "") {
			c.Fail(errors.New("want selected instants, and a key that names its group"))
		}
		c.plan.bounds = append(c.plan.bounds, b)
		return func(x *Context) expr.Result {
			m, ok := own(x)
			all := x.message.bounds[boundKey{b, string(b.key.First(x))}].widen(x, b.instants, b.key.selector.root(x))
			if !ok || !all.known {
				return unknown
			}
			return truth(!beyond(all, m.Unix))
		}
	}
}

// noteBounds keeps what `earliest` and `latest` will ask about a group that is about to be forgotten, until its parent ends.
func (c *Checker) noteBounds(group int32) {
	for _, b := range c.plan.bounds {
		if c.Nodes[group].Variant.Group != b.key.selector.scope {
			c.message.bounds = nil
			return
		}
		if c.message.bounds == nil {
			c.message.bounds = map[boundKey]extent{}
		}
		x := c.about(group, -1, nil)
		key := boundKey{b, string(b.key.First(x))}
		c.message.bounds[key] = c.message.bounds[key].widen(x, b.instants, group)
	}
}
