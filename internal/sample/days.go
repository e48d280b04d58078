package sample

import (
	"strconv"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// FirstOfMonth is the first day of the month that lies so many months from today.
func FirstOfMonth(today time.Time, months int) string {
	return time.Date(today.Year(), today.Month()+time.Month(months), 1, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
}

// LastMonth holds the days that the examples are about.
type LastMonth struct {
	Sparte calendar.Sparte
	Today  time.Time
}

// Day is the start of a day of last month.
func (m LastMonth) Day(n int) time.Time {
	return m.Sparte.DayStart(m.Today.Year(), m.Today.Month()-1, n)
}

// End is the start of this month.
func (m LastMonth) End() time.Time { return m.Sparte.DayStart(m.Today.Year(), m.Today.Month(), 1) }

func (m LastMonth) String() string { return process.FormatMonth(m.Day(1)) }

// Curve makes a quantity per step, which rises and falls with the time of day.
func Curve(from, to time.Time, minutes int) ahb.Data {
	var quantities []string
	for t := from; t.Before(to); t = t.Add(time.Duration(minutes) * time.Minute) {
		quantities = append(quantities, strconv.Itoa(20+max(t.Hour()-12, 12-t.Hour()))+".5")
	}
	return ahb.Data{"from": fields.Instant(from), "minutes": strconv.Itoa(minutes), fields.Werte: fields.List(quantities...)}
}
