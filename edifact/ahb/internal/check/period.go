package check

import (
	"bytes"
	"cmp"
	"strconv"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
	"github.com/makoflow/makoflow/internal/calendar"
)

// stromPredicates serve UTILMD Strom, whose data hold for numbered periods and refer to each other.
func stromPredicates() map[string]Predicate {
	return map[string]Predicate{
		"numbered":   numbered,
		"continues":  continues,
		"monthStart": monthStart,

		"peers":   peers,
		"forEach": forEach,
		"at":      atLine,
	}
}

// periodOf returns the Zeitraum-ID that a member of the Vorgang defines or refers to.
func (x *Context) periodOf(member int32) []byte {
	first := x.firstSegment(member)
	switch x.Nodes[first].Variant.Key {
	case "RFF+Z47":
		return x.ValueOf(first, "1156")
	case "RFF+Z50":
		return x.ValueOf(first, "1154")
	}
	switch x.Nodes[first].Variant.Tag {
	case "SEQ":
		return x.ValueOf(first, "1050")
	case "LOC":
		return x.ValueOf(first, "3224")
	}
	for i := first; i < x.End(member); i++ {
		if v := x.Nodes[i].Variant; v.Key == "RFF+Z46" && !v.IsGroup() {
			return x.ValueOf(i, "1154")
		}
	}
	return nil
}

func wholeNumber(v []byte) (int, bool) {
	n, err := strconv.Atoi(string(v))
	return n, err == nil
}

// numbered holds if the value is the place of its segment among the selected ones, from 1.
func numbered(c *Call) Condition {
	s := c.Selector()
	return func(x *Context) expr.Result {
		if x.Node < 0 || len(x.This) == 0 {
			return unknown
		}
		place := 1
		s.Each(x, func(i int32) bool {
			if i < x.Node {
				place++
			}
			return i < x.Node
		})
		n, ok := wholeNumber(x.This)
		return truth(ok && n == place)
	}
}

// continues holds if an instant equals the one among the second values whose period has the Zeitraum-ID before this one's.
func continues(c *Call) Condition {
	start, ends := c.Moment(), c.selectedValue()
	return func(x *Context) expr.Result {
		from, okFrom := start(x)
		own, okOwn := wholeNumber(byPeriod.of(x, x.ownMember()))
		if !okFrom || !okOwn {
			return unknown
		}
		result, before := unknown, []byte(strconv.Itoa(own-1))
		ends.selector.Each(x, func(i int32) bool {
			if to, ok := value.ReadMoment(ends.in(x, i)); ok && bytes.Equal(x.periodOf(x.memberOf(i)), before) {
				result = truth(value.CompareInstants(from, to) == 0)
			}
			return result == unknown
		})
		return result
	}
}

// monthStart holds for the instant at which a German month begins.
func monthStart(c *Call) Condition {
	moment := c.Moment()
	return func(x *Context) expr.Result {
		m, ok := moment(x)
		if !ok {
			return unknown
		}
		t := m.Time().In(calendar.Berlin)
		return truth(t.Day() == 1 && cmp.Or(t.Hour(), t.Minute()) == 0)
	}
}
