package process

import (
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
)

// MonthLayout is how data writes a month.
const MonthLayout = "2006-01"

// MonthOf is the start of the month that holds t, moved by some months.
func MonthOf(sparte calendar.Sparte, t time.Time, later int) time.Time {
	day := sparte.DayOf(t).In(calendar.Berlin)
	return sparte.DayStart(day.Year(), day.Month()+time.Month(later), 1)
}

// ParseMonth gives the start of a month such as 2027-03, or the zero time.
func ParseMonth(sparte calendar.Sparte, month string) time.Time {
	t, err := time.Parse(MonthLayout, month)
	if err != nil {
		return time.Time{}
	}
	return sparte.DayStart(t.Year(), t.Month(), 1)
}

// FormatMonth writes the month that holds t in German time.
func FormatMonth(t time.Time) string { return t.In(calendar.Berlin).Format(MonthLayout) }
