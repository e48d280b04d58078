package check

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// memberOf returns the segment or group directly inside the Vorgang that holds node i, or -1.
func (x *Context) memberOf(i int32) int32 {
	for ; i > 0; i = x.Nodes[i].Parent {
		if x.Nodes[x.Nodes[i].Parent].Variant.Vorgang {
			return i
		}
	}
	return -1
}

// ownMember returns the member of the Vorgang in which the condition is evaluated, or -1 if that is absent.
func (x *Context) ownMember() int32 {
	if x.Node >= 0 {
		return x.memberOf(x.Node)
	}
	return x.memberOf(x.Group)
}

// link is a value by which members of a Vorgang belong together. Without a value, it is their Zeitraum-ID.
type link struct{ value *Value }

var byPeriod = link{}

// selectedValue takes a value that has a selector.
func (c *Call) selectedValue() *Value {
	v := c.Value()
	if v != nil && v.selector == nil {
		c.Fail(errors.New("want a value with a selector"))
	}
	return v
}

func (c *Call) link() link {
	if c.More() && c.args[0] == "zeitraum" {
		c.Text()
		return byPeriod
	}
	return link{c.selectedValue()}
}

// of reads the link within a member of the Vorgang.
func (l link) of(x *Context, member int32) (v []byte) {
	switch {
	case member < 0:
		return nil
	case l == byPeriod:
		return x.periodOf(member)
	}
	l.value.selector.search(x, 0, member, x.End(member), func(i int32) bool {
		v = l.value.in(x, i)
		return len(v) == 0
	})
	return v
}

// joins reports whether two members do not differ in the link. One that lacks it goes with any other.
func (l link) joins(x *Context, a, b int32) bool {
	one, other := l.of(x, a), l.of(x, b)
	return len(one) == 0 || len(other) == 0 || bytes.Equal(one, other)
}

// peers counts the members of the Vorgang, this one included, that hold a selected segment and agree with this one in each link.
func peers(c *Call) Condition {
	s, op, bound := c.Selector(), c.Op(), c.Int()
	links := []link{c.link()}
	for c.More() {
		links = append(links, c.link())
	}
	return func(x *Context) expr.Result {
		own, last, n := x.ownMember(), int32(-1), 0
		s.Each(x, func(i int32) bool {
			if member := x.memberOf(i); member != last {
				if last = member; !slices.ContainsFunc(links, func(l link) bool { return !l.joins(x, own, member) }) {
					n++
				}
			}
			return n <= bound
		})
		return truth(op.Holds(cmp.Compare(n, bound)))
	}
}

// tally holds a line of the Vorgang against what its repetitions refer to.
type tally struct {
	targets *Selector
	// target is read where a selected segment stands, and reference in a repetition of the line.
	target, reference link
	lowest, highest   int
}

// forEach demands so many repetitions of a line for each selected segment, among those that refer to it.
// Unless the link is the Zeitraum-ID, each period is judged alone. With nothing selected, the line does not apply.
func forEach(c *Call) Condition {
	t := &tally{c.Selector(), c.link(), c.link(), c.Int(), c.Int()}
	many := c.plan.newDemand(demand{condition: c.condition, code: "Z40", kind: TooMany})
	few := c.plan.newDemand(demand{condition: c.condition, code: "Z29", kind: TooFew})
	return func(x *Context) expr.Result {
		own := x.ownMember()
		// A repetition that names no period, such as one with informative data, stands beside those that do.
		apart := own >= 0 && t.reference == byPeriod && len(x.periodOf(own)) == 0
		if !apart && !t.anyTarget(x, own, func([]byte) bool { return true }) {
			return truth(false)
		}
		result := expr.Result{Applies: expr.True, Demands: true}
		switch {
		case own < 0:
		case t.tooMany(x, own):
			result.Broken = many
		case t.tooFew(x, own):
			result.Broken = few
		}
		return result
	}
}

// concerns reports whether a member is judged together with the repetition own. Products have an ID where others have their period.
func (t *tally) concerns(x *Context, own, member int32) bool {
	return t.reference == byPeriod || t.reference.value.element == "1050" || byPeriod.joins(x, own, member)
}

func (t *tally) anyTarget(x *Context, own int32, test func([]byte) bool) (found bool) {
	t.targets.Each(x, func(i int32) bool {
		member := x.memberOf(i)
		v := t.target.of(x, member)
		found = len(v) > 0 && t.concerns(x, own, member) && test(v)
		return !found
	})
	return found
}

// count returns how many repetitions among the nodes from and before to have a reference that passes the test.
func (t *tally) count(x *Context, own, from, to int32, test func([]byte) bool) (n int) {
	for i := from; i < to && x.work <= maxWork; i = x.End(i) {
		if x.work++; x.Nodes[i].Variant == x.Nodes[own].Variant && t.concerns(x, own, i) && test(t.reference.of(x, i)) {
			n++
		}
	}
	return n
}

// tooMany holds at the first repetition too many.
func (t *tally) tooMany(x *Context, own int32) bool {
	if int(x.Nodes[own].Ordinal) < t.highest {
		return false
	}
	reference := t.reference.of(x, own)
	same := func(v []byte) bool { return bytes.Equal(v, reference) }
	return t.anyTarget(x, own, same) && t.count(x, own, x.Nodes[own].Parent+1, own, same) == t.highest
}

// tooFew holds at the last repetition. One that lacks its reference, which is a fault of its own, may be meant for any location.
func (t *tally) tooFew(x *Context, own int32) bool {
	vorgang := x.Nodes[own].Parent
	if t.count(x, own, x.End(own), x.End(vorgang), func([]byte) bool { return true }) > 0 {
		return false
	}
	return t.anyTarget(x, own, func(target []byte) bool {
		return t.count(x, own, vorgang+1, x.End(vorgang), func(v []byte) bool {
			return bytes.Equal(v, target) || len(v) == 0 && t.reference != byPeriod
		}) < t.lowest
	})
}

// atLine holds on the lines of the variants with that key, for a condition whose sense depends on where it stands.
func atLine(c *Call) Condition {
	key := c.Text()
	return func(x *Context) expr.Result { return truth(x.Variant.Key == key) }
}
