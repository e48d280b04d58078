package check

import (
	"strconv"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

func orderPredicates() map[string]Predicate {
	return map[string]Predicate{"first": firstRepetition, "follows": followsNeighbour, "inside": insideGroup}
}

// firstRepetition lets a demand on all repetitions of a line be one fault.
func firstRepetition(*Call) Condition {
	return func(x *Context) expr.Result {
		if x.Node < 0 {
			return unknown
		}
		return truth(x.Nodes[x.unit(x.Node)].Ordinal == 0)
	}
}

// followsNeighbour holds for a number that is one more than in the segment or group before, whichever variant of the tag that is.
func followsNeighbour(*Call) Condition {
	return func(x *Context) expr.Result {
		if x.Node < 0 || len(x.This) == 0 {
			return unknown
		}
		unit := x.unit(x.Node)
		before := unit - 1
		for x.Nodes[before].Parent > x.Nodes[unit].Parent {
			before = x.Nodes[before].Parent
		}
		if x.Nodes[before].Variant.Tag != x.Nodes[unit].Variant.Tag {
			return truth(false)
		}
		own, errOwn := strconv.Atoi(string(x.This))
		other, errOther := strconv.Atoi(string(x.ValueOf(x.firstSegment(before), x.Element.ID)))
		return truth(errOwn == nil && errOther == nil && own == other+1)
	}
}

// insideGroup, on a group's own line, judges a predicate from within that group. It fails if the group is absent.
func insideGroup(c *Call) Condition {
	inner := c.Predicate()
	return func(x *Context) expr.Result {
		if x.Node < 0 || !x.Nodes[x.Node].Variant.IsGroup() {
			return truth(false)
		}
		outer := x.Group
		x.Group = x.Node
		result := inner(x)
		x.Group = outer
		return result
	}
}
