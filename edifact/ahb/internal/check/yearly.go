package check

import (
	"strconv"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// yearly compares the day on which a yearly date falls in a given year with the day of an instant, as written.
func yearly(c *Call) Condition {
	date, year, op, instant := c.Value(), c.Value(), c.Op(), c.Value()
	return func(x *Context) expr.Result {
		day, ok := lastDay(string(date.First(x)), string(year.First(x)))
		written := instant.First(x)
		other, err := time.Parse(dayLayout, string(written[:min(len(written), len(dayLayout))]))
		if !ok || err != nil {
			return unknown
		}
		return truth(op.Holds(day.Compare(other)))
	}
}

const dayLayout = "20060102"

// lastDay returns the day MMDD of a year, or the last day of the weeks
// MMWWMMWW. A month has four weeks, of which the fourth runs to its end.
func lastDay(date, year string) (time.Time, bool) {
	if len(date) != len("MMWWMMWW") {
		day, err := time.Parse(dayLayout, year+date)
		return day, err == nil
	}
	month, err := time.Parse(dayLayout, year+date[4:6]+"01")
	week, _ := strconv.Atoi(date[6:])
	if err != nil || week < 1 || week > 4 {
		return time.Time{}, false
	}
	if date[4:] < date[:4] { // the weeks run over New Year
		month = month.AddDate(1, 0, 0)
	}
	if week == 4 {
		return month.AddDate(0, 1, -1), true
	}
	return month.AddDate(0, 0, 7*week-1), true
}
