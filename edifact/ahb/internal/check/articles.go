package check

import (
	"bytes"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
)

// splitArticle cuts an Artikel-ID at its last hyphen.
func splitArticle(id []byte) (stem, end []byte) {
	if at := bytes.LastIndexByte(id, '-'); at >= 0 {
		return id[:at], id[at+1:]
	}
	return id, nil
}

// listedStem looks up what stands before the last hyphen of a value.
func listedStem(c *Call) Condition {
	v := c.Value()
	load, err := c.plan.Rules.Edition.Library.CodeList(c.Text())
	c.Fail(err)
	return func(x *Context) expr.Result {
		list, err := load()
		if err != nil {
			x.Err = err
		}
		if err != nil || v.undecided(x) {
			return unknown
		}
		stem, _ := splitArticle(v.First(x))
		return truth(list.Has(stem))
	}
}

// zonesOfArticle returns the LIN of this position, which own selects, and that of each whose Artikel-ID is the same
// up to the last hyphen. An index keeps a long price sheet from comparing all positions with all.
func zonesOfArticle(x *Context, own *Value) (self int32, zones []int32) {
	own.selector.Each(x, func(i int32) bool { self = i; return false })
	if self == 0 {
		return 0, nil
	}
	if x.zones == nil || x.zonesOf != x.epoch {
		x.zones, x.zonesOf = map[string][]int32{}, x.epoch
		own.selector.search(x, 0, 1, x.End(0), func(i int32) bool {
			stem, _ := splitArticle(own.in(x, i))
			x.zones[string(stem)] = append(x.zones[string(stem)], i)
			return true
		})
	}
	stem, _ := splitArticle(own.in(x, self))
	all := x.zones[string(stem)]
	if x.work += len(all); x.work > maxWork {
		return self, nil
	}
	return self, all
}

// higherZone holds if the price sheet has a higher zone of this position's article.
func higherZone(c *Call) Condition {
	article := c.selected()
	return func(x *Context) expr.Result {
		self, zones := zonesOfArticle(x, article)
		return truth(slices.ContainsFunc(zones, func(i int32) bool {
			return bytes.Compare(article.in(x, i), article.in(x, self)) > 0
		}))
	}
}

// zoneEnds holds if another zone of this position's article has the value that is being checked as its bound.
func zoneEnds(c *Call) Condition {
	article, bound := c.selected(), c.selected()
	return func(x *Context) expr.Result {
		own, ok := value.ReadNumber(x.This)
		if !ok {
			return unknown
		}
		self, zones := zonesOfArticle(x, article)
		return truth(slices.ContainsFunc(zones, func(i int32) bool {
			end, ok := value.ReadNumber(bound.firstWithin(x, x.unit(i)))
			return i != self && ok && end.Compare(&own) == 0
		}))
	}
}
