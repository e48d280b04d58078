package check

import (
	"bytes"
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
)

// vocabulary holds the predicates of the conditions, by name.
func vocabulary() map[string]Predicate {
	all := basicPredicates()
	for _, more := range []map[string]Predicate{stromPredicates(), orderPredicates(), billingPredicates(), listPredicates()} {
		maps.Copy(all, more)
	}
	return all
}

func basicPredicates() map[string]Predicate {
	return map[string]Predicate{
		"true":    func(*Call) Condition { return constant(expr.True) },
		"false":   func(*Call) Condition { return constant(expr.False) },
		"unknown": func(*Call) Condition { return constant(expr.Unknown) },

		"present": func(c *Call) Condition { return counting(c.Selector(), Op{false, false, true}, 0) },
		"absent":  func(c *Call) Condition { return counting(c.Selector(), Op{false, true, false}, 0) },
		"count":   func(c *Call) Condition { return counting(c.Selector(), c.Op(), c.Int()) },
		"seen":    seen,

		"filled":    filled,
		"is":        func(c *Call) Condition { return c.anyValue(c.Value(), globTest(c.Rest())) },
		"matches":   matches,
		"part":      characters,
		"length":    measuring(utf8.RuneCount),
		"decimals":  measuring(value.Decimals),
		"digits":    measuring(value.WholeDigits),
		"number":    number,
		"form":      forms(value.Form),
		"shape":     forms(value.Shape),
		"same":      same,
		"uniform":   uniform,
		"ascending": ascending,

		"time":   comparingMoments(value.CompareInstants),
		"day":    comparingMoments(value.CompareDays),
		"zone":   zone,
		"summer": summer,

		"role":    hasRole,
		"sparte":  hasSparte,
		"cluster": cluster,

		"require":  func(c *Call) Condition { return c.require(c.Predicate(), c.Text()) },
		"times":    times,
		"each":     each,
		"yearly":   yearly,
		"nearby":   nearby,
		"adjacent": adjacent,
		"lasts":    lasts,
		"together": together,
	}
}

func truth(holds bool) expr.Result { return expr.Result{Applies: expr.Bool(holds)} }

var unknown = expr.Result{Applies: expr.Unknown}

func counting(s *Selector, op Op, n int) Condition {
	return func(x *Context) expr.Result { return truth(op.Holds(cmp.Compare(s.Count(x, n+1), n))) }
}

func seen(c *Call) Condition {
	s := c.Selector()
	c.plan.watched = append(c.plan.watched, s)
	return func(x *Context) expr.Result { return truth(x.message.seen[s] || s.Count(x, 1) > 0) }
}

// anyValue makes a condition that holds if test holds for one of the values.
func (c *Call) anyValue(v *Value, test func([]byte) bool) Condition {
	switch {
	case v == nil: // The argument is faulty.
	case v.isThis():
		c.ownTests = append(c.ownTests, test)
		return func(x *Context) expr.Result {
			if len(x.This) == 0 || x.Node < 0 {
				return unknown
			}
			return truth(test(x.This))
		}
	case v.opener:
		first := c.plan.Rules.Variants[v.selector.steps[0].segments[0]]
		group, element := first.Parent, v.elements[first.ID]
		return func(x *Context) expr.Result {
			if x.Group > 0 && x.Nodes[x.Group].Variant == group && element != nil {
				own := x.Value(x.Group+1, element)
				return truth(len(own) > 0 && test(own))
			}
			if group := x.enclosing(v.selector.scope); group > 0 {
				own := v.in(x, group+1)
				return truth(len(own) > 0 && v.selector.steps[0].leads[x.Nodes[group+1].Variant.ID] && test(own))
			}
			return truth(v.Any(x, test))
		}
	}
	return func(x *Context) expr.Result {
		switch {
		case v.undecided(x):
			return unknown
		case v.selector == nil || v.selector.memo < 0:
			return truth(v.Any(x, test))
		}
		m, root := &x.memos[v.selector.memo], v.selector.root(x)
		if m.epoch != x.epoch || m.scope != root {
			if *m = (memo{epoch: x.epoch, scope: root}); v.Any(x, test) {
				m.count = 1
			}
		}
		return truth(m.count > 0)
	}
}

func filled(c *Call) Condition { return c.anyValue(c.Value(), func([]byte) bool { return true }) }

func matches(c *Call) Condition {
	v := c.Value()
	pattern, err := regexp.Compile("^(?:" + c.Text() + ")$")
	c.Fail(err)
	return c.anyValue(v, pattern.Match)
}

func characters(c *Call) Condition {
	v, from, to, test := c.Value(), c.Int(), c.Int(), globTest(c.Rest())
	return c.anyValue(v, func(b []byte) bool { return 0 < from && from <= to && to <= len(b) && test(b[from-1:to]) })
}

// measuring compares a measure of the value, which is negative if the value has none.
func measuring(measure func([]byte) int) Predicate {
	return func(c *Call) Condition {
		v, op, n := c.Value(), c.Op(), c.Int()
		return c.anyValue(v, func(b []byte) bool {
			m := measure(b)
			return m >= 0 && op.Holds(cmp.Compare(m, n))
		})
	}
}

func number(c *Call) Condition {
	v, op := c.Value(), c.Op()
	bound, ok := value.ReadNumber([]byte(c.Text()))
	if !ok {
		c.Fail(strconv.ErrSyntax)
	}
	if bound.Compare(&value.Number{}) == 0 {
		return c.anyValue(v, func(b []byte) bool {
			sign, ok := value.Sign(b)
			return ok && op.Holds(sign)
		})
	}
	return c.anyValue(v, func(b []byte) bool {
		n, ok := value.ReadNumber(b)
		return ok && op.Holds(n.Compare(&bound))
	})
}

func forms(is func(string) func([]byte) bool) Predicate {
	return func(c *Call) Condition {
		v := c.Value()
		test, err := formTest(c.Rest(), is)
		c.Fail(err)
		return c.anyValue(v, test)
	}
}

func same(c *Call) Condition {
	a, b := c.Value(), c.Value()
	return func(x *Context) expr.Result {
		if a.undecided(x) || b.undecided(x) {
			return unknown
		}
		return truth(a.Any(x, func(v []byte) bool {
			return b.Any(x, func(o []byte) bool { return bytes.Equal(v, o) })
		}))
	}
}

// uniform fails at the segments that differ from the first, so that one odd value is one fault.
func uniform(c *Call) Condition {
	v := c.Value()
	return func(x *Context) expr.Result {
		first := v.First(x)
		if x.Node >= 0 && v.selector != nil && v.selector.steps[len(v.selector.steps)-1].leads[x.Variant.First().ID] {
			own := x.ValueOf(x.firstSegment(x.Node), v.element)
			return truth(len(own) == 0 || bytes.Equal(own, first))
		}
		return truth(!v.Any(x, func(o []byte) bool { return !bytes.Equal(o, first) }))
	}
}

func ascending(c *Call) Condition {
	v := c.Value()
	return func(x *Context) expr.Result {
		if v.undecided(x) || x.Node < 0 {
			return unknown
		}
		n, err := strconv.Atoi(string(v.First(x)))
		return truth(err == nil && n == int(x.Nodes[x.unit(x.Node)].Ordinal)+1)
	}
}

// Moment takes a value that holds a date or instant, "now" or "arrival".
func (c *Call) Moment() func(*Context) (value.Moment, bool) {
	if c.More() && (c.args[0] == "now" || c.args[0] == "arrival") {
		arrival := c.Text() == "arrival"
		return func(x *Context) (value.Moment, bool) {
			t := x.Env.Now
			if arrival && !x.Env.Arrival.IsZero() {
				t = x.Env.Arrival
			}
			return value.Minute(t), !t.IsZero()
		}
	}
	v := c.Value()
	if v != nil && v.isThis() {
		return (*Context).ownMoment
	}
	return func(x *Context) (value.Moment, bool) { return value.ReadMoment(v.First(x)) }
}

func comparingMoments(compare func(a, b value.Moment) int) Predicate {
	return func(c *Call) Condition {
		left, op, right := c.Moment(), c.Op(), c.Moment()
		return func(x *Context) expr.Result {
			a, okA := left(x)
			b, okB := right(x)
			if okA && okB {
				return truth(op.Holds(compare(a, b)))
			}
			return unknown
		}
	}
}

// zone holds for a date too, which has none.
func zone(c *Call) Condition {
	v, want := c.Value(), c.Text()
	return c.anyValue(v, func(b []byte) bool {
		return len(b) <= len("CCYYMMDD") || len(b) > len(want) && equal(b[len(b)-len(want):], want)
	})
}

func summer(c *Call) Condition {
	moment := c.Moment()
	return func(x *Context) expr.Result {
		if m, ok := moment(x); ok && m.Zoned {
			return truth(x.dates.summer(m.Unix))
		}
		return unknown
	}
}

// onceForMessage remembers a precondition that is the same throughout a message.
func (c *Call) onceForMessage(cond Condition) Condition {
	place := c.plan.memos
	c.plan.memos++
	plan := c.plan
	return func(x *Context) expr.Result {
		m := &x.memos[place]
		if m.message != x.messages || m.plan != plan {
			*m = memo{message: x.messages, plan: plan, count: int(cond(x).Applies)}
		}
		return expr.Result{Applies: expr.Truth(m.count)}
	}
}

func cluster(c *Call) Condition {
	code, list, wanted := c.Value(), c.Value(), c.Rest()
	return func(x *Context) expr.Result {
		answer, _ := x.answerList(string(list.First(x))).Find(string(code.First(x)))
		if answer.Cluster == "" {
			return unknown
		}
		return truth(slices.Contains(wanted, answer.Cluster))
	}
}

// repeating demands between lowest and highest repetitions within a group. It
// is broken at the first repetition too many, or at the last of too few.
func (c *Call) repeating() func(x *Context, within int32, lowest, highest int) uint16 {
	many := c.plan.newDemand(demand{condition: c.condition, code: "Z40", kind: TooMany})
	few := c.plan.newDemand(demand{condition: c.condition, code: "Z29", kind: TooFew})
	return func(x *Context, within int32, lowest, highest int) uint16 {
		if x.Node < 0 {
			return 0
		}
		unit := x.unit(x.Node)
		n := &x.Nodes[unit]
		ordinal, total := int(n.Ordinal), int(x.count(n.Parent, n.Variant))
		if within < n.Parent && x.work <= maxWork {
			ordinal, total = 0, 0
			for i := within; i < x.End(within); i++ {
				if x.work++; x.Nodes[i].Variant == n.Variant {
					if total++; i < unit {
						ordinal++
					}
				}
			}
		}
		switch {
		case ordinal == highest:
			return many
		case ordinal == total-1 && total < lowest && !n.Variant.Stream && !n.Variant.Vorgang:
			return few
		}
		return 0
	}
}

func times(c *Call) Condition {
	lowest, highest, broken := c.Int(), c.Int(), c.repeating()
	var scope string
	if c.More() {
		scope = c.Text()
	}
	return func(x *Context) expr.Result {
		within := x.Group
		if scope != "" {
			within = x.enclosing(scope)
		}
		return expr.Result{Demands: true, Broken: broken(x, within, lowest, highest)}
	}
}

func each(c *Call) Condition {
	s, lowest, highest, broken := c.Selector(), c.Int(), c.Int(), c.repeating()
	return func(x *Context) expr.Result {
		n := s.Count(x, expr.Unbounded)
		if n == 0 {
			return truth(false)
		}
		return expr.Result{Applies: expr.True, Demands: true, Broken: broken(x, x.Group, lowest*n, highest*n)}
	}
}
