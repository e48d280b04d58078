package check

import "github.com/makoflow/makoflow/edifact/ahb/internal/expr"

func listPredicates() map[string]Predicate {
	return map[string]Predicate{
		"listed":   inCodeList,
		"earliest": outermost(func(e extent, own int64) bool { return e.from < own }),
		"latest":   outermost(func(e extent, own int64) bool { return e.to > own }),
	}
}

// inCodeList looks a value up in a code list, which is read when the first value comes.
func inCodeList(c *Call) Condition {
	v := c.Value()
	load, err := c.plan.Rules.Edition.Library.CodeList(c.Text())
	c.Fail(err)
	has := c.anyValue(v, func(code []byte) bool {
		list, err := load()
		return err == nil && list.Has(code)
	})
	return func(x *Context) expr.Result {
		if _, err := load(); err != nil {
			x.Err = err
			return unknown
		}
		return has(x)
	}
}
