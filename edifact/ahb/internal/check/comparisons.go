package check

import (
	"bytes"
	"cmp"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
	"github.com/makoflow/makoflow/internal/calendar"
)

func billingPredicates() map[string]Predicate {
	return map[string]Predicate{
		"compare":  compareNumbers,
		"negated":  negatedNumber,
		"dated":    datedAgainst,
		"days":     germanDays,
		"years":    writtenYears,
		"werktage": werktageAfter,

		"previous": asPrevious,
		"per":      perKey,

		"stemlisted": listedStem,
		"higherzone": higherZone,
		"zoneends":   zoneEnds,
	}
}

// compareNumbers holds if a number compares so with one of some others. It is unknown if either side has none.
func compareNumbers(c *Call) Condition {
	left, op, right := c.Value(), c.Op(), c.Value()
	return func(x *Context) expr.Result {
		a, ok := value.ReadNumber(left.First(x))
		if !ok {
			return unknown
		}
		result := unknown
		right.Any(x, func(v []byte) bool {
			if b, ok := value.ReadNumber(v); ok {
				result = truth(op.Holds(a.Compare(&b)))
			}
			return result.Applies == expr.True
		})
		return result
	}
}

// negatedNumber holds if two numbers add up to zero.
func negatedNumber(c *Call) Condition {
	left, right := c.Value(), c.Value()
	return func(x *Context) expr.Result {
		opposite, negative := bytes.CutPrefix(right.First(x), []byte("-"))
		if !negative {
			opposite = append([]byte("-"), opposite...)
		}
		a, okA := value.ReadNumber(left.First(x))
		b, okB := value.ReadNumber(opposite)
		if !okA || !okB {
			return unknown
		}
		return truth(a.Compare(&b) == 0)
	}
}

// datedAgainst compares an instant with the German midnight at which a date begins.
func datedAgainst(c *Call) Condition {
	moment, op := c.Moment(), c.Op()
	midnight, err := value.GermanMidnight(c.Text())
	c.Fail(err)
	bound := value.Minute(midnight)
	return func(x *Context) expr.Result {
		if m, ok := moment(x); ok {
			return truth(op.Holds(value.CompareInstants(m, bound)))
		}
		return unknown
	}
}

// spanning makes a predicate of the form (FROM, TO, OP, n).
func spanning(c *Call, holds func(from, to value.Moment, op Op, n int) bool) Condition {
	left, right, op, n := c.Moment(), c.Moment(), c.Op(), c.Int()
	return func(x *Context) expr.Result {
		from, okFrom := left(x)
		to, okTo := right(x)
		if !okFrom || !okTo {
			return unknown
		}
		return truth(holds(from, to, op, n))
	}
}

// germanDays compares how many German dates lie from one instant to another.
func germanDays(c *Call) Condition {
	return spanning(c, func(from, to value.Moment, op Op, n int) bool {
		day := calendar.Strom.DayOf(from.Time()).In(calendar.Berlin).AddDate(0, 0, n)
		return op.Holds(calendar.Strom.DayOf(to.Time()).Compare(day))
	})
}

// writtenYears compares the difference of the years of two instants in UTC.
func writtenYears(c *Call) Condition {
	return spanning(c, func(from, to value.Moment, op Op, n int) bool {
		return op.Holds(cmp.Compare(to.Time().Year()-from.Time().Year(), n))
	})
}

// werktageAfter compares how many Werktage follow the day of one instant up to the day of another. Senders write a due day
// as the midnight at which it begins or as that at which it ends, so a midnight may count for either day.
func werktageAfter(c *Call) Condition {
	var market calendar.Calendar
	return spanning(c, func(from, to value.Moment, op Op, n int) bool {
		first := market.AddWerktage(calendar.Strom.DayOf(from.Time()), n)
		next := market.AddWerktage(first, 1)
		order := func(t time.Time) int {
			switch {
			case t.Before(first):
				return -1
			case t.Before(next):
				return 0
			}
			return 1
		}
		return op.Holds(order(to.Time())) || op.Holds(order(to.Time().Add(-time.Second)))
	})
}
