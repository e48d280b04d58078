package check

import (
	"errors"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
	"github.com/makoflow/makoflow/internal/calendar"
)

// nearby holds if two instants are less than a German day apart, which has 23, 24 or 25 hours.
func nearby(c *Call) Condition {
	left, right := c.Moment(), c.Moment()
	return func(x *Context) expr.Result {
		a, okA := left(x)
		b, okB := right(x)
		if !okA || !okB || !a.Zoned || !b.Zoned {
			return unknown
		}
		return truth(max(a.Unix, b.Unix) < german(min(a.Unix, b.Unix)).AddDate(0, 0, 1).Unix())
	}
}

// adjacent holds if two dates, as they are written, are the same day or neighbours.
func adjacent(c *Call) Condition {
	left, right := c.Value(), c.Value()
	return func(x *Context) expr.Result {
		a, okA := writtenDay(left.First(x))
		b, okB := writtenDay(right.First(x))
		if !okA || !okB {
			return unknown
		}
		return truth(a.Sub(b).Abs() <= 24*time.Hour)
	}
}

func writtenDay(v []byte) (time.Time, bool) {
	const layout = "20060102"
	day, err := time.Parse(layout, string(v[:min(len(v), len(layout))]))
	return day, err == nil
}

func german(unix int64) time.Time { return time.Unix(unix, 0).In(calendar.Berlin) }

// extent is the earliest and the latest of some instants.
type extent struct {
	from, to int64
	known    bool
}

// widen takes in the instants that v selects within a group.
func (e extent) widen(x *Context, v *Value, group int32) extent {
	v.selector.search(x, 0, group+1, x.End(group), func(i int32) bool {
		m, ok := value.ReadMoment(x.ValueOf(i, v.element))
		if ok && e.known {
			e.from, e.to = min(e.from, m.Unix), max(e.to, m.Unix)
		} else if ok {
			e = extent{m.Unix, m.Unix, true}
		}
		return true
	})
	return e
}

// noteExtents keeps what `lasts` will ask about a group that is about to be forgotten.
func (c *Checker) noteExtents(group int32) {
	for _, v := range c.plan.measured {
		if c.message.extents == nil {
			c.message.extents = map[*Value]extent{}
		}
		c.message.extents[v] = c.message.extents[v].widen(c.about(group, -1, nil), v, group)
	}
}

// lasts holds if so many German months pass from the earliest start to the
// latest end in the message so far.
func lasts(c *Call) Condition {
	starts, ends, months := c.Value(), c.Value(), c.Int()
	if c.err == nil && (starts.selector == nil || ends.selector == nil) {
		c.Fail(errors.New("want the elements of selected segments"))
	}
	c.plan.measured = append(c.plan.measured, starts, ends)
	return func(x *Context) expr.Result {
		first, last := x.message.extents[starts].widen(x, starts, 0), x.message.extents[ends].widen(x, ends, 0)
		if !first.known || !last.known {
			return unknown
		}
		return truth(last.to >= german(first.from).AddDate(0, months, 0).Unix())
	}
}

// together holds if one occurrence of the named group has a segment of each selector.
func together(c *Call) Condition {
	group, one, other := c.Text(), c.Selector(), c.Selector()
	return func(x *Context) expr.Result {
		found := false
		one.Each(x, func(i int32) bool {
			for i > 0 && (!x.Nodes[i].Variant.IsGroup() || x.Nodes[i].Variant.Group != group) {
				i = x.Nodes[i].Parent
			}
			found = i > 0 && other.countIn(x, i, 1) > 0
			return !found
		})
		return truth(found)
	}
}
