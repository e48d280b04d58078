// Package calendar knows the market's working days (Werktage), its gas and power days, and the rules by
// which deadlines are counted. It is pure: no function reads the clock.
//
// All dates are dates in Germany, whatever zone a time is given in. All results are in UTC.
package calendar

import (
	"time"
	_ "time/tzdata" // for machines without zone files
)

// Berlin is German legal time.
var Berlin = mustLoad("Europe/Berlin")

func mustLoad(name string) *time.Location {
	location, err := time.LoadLocation(name)
	if err != nil {
		panic(err) // unreachable: the zone data is built in
	}
	return location
}

// Calendar tells Werktage from other days. The zero value knows all statutory holidays. A Calendar never
// changes, so it is safe for concurrent use.
type Calendar struct {
	extra map[date]bool
}

// New returns a Calendar in which the German dates of extraHolidays are no Werktage either.
func New(extraHolidays ...time.Time) Calendar {
	extra := make(map[date]bool, len(extraHolidays))
	for _, t := range extraHolidays {
		extra[dateOf(t)] = true
	}
	return Calendar{extra: extra}
}

// IsWerktag reports whether t falls on a Monday to Friday that is a holiday in no Land, and is neither
// 24 nor 31 December.
func (c Calendar) IsWerktag(t time.Time) bool { return c.isWerktag(dateOf(t)) }

// AddWerktage returns the n-th Werktag after the day of t, or before it if n is negative, at the same German
// time of day. The day of t never counts.
func (c Calendar) AddWerktage(t time.Time, n int) time.Time {
	if n == 0 {
		return t.UTC()
	}
	local := t.In(Berlin)
	year, month, day := min(c.add(dateOf(t), n), lastDate).midnightUTC().Date()
	return time.Date(year, month, day, local.Hour(), local.Minute(), local.Second(), local.Nanosecond(), Berlin).UTC()
}

// WerktageBetween counts the Werktage after the day of from, up to and including the day of to. If to is
// earlier, it counts back in the same way and is negative. So it undoes [Calendar.AddWerktage].
func (c Calendar) WerktageBetween(from, to time.Time) int {
	day, last := dateOf(from), dateOf(to)
	step := 1
	if last < day {
		step = -1
	}
	n := 0
	for day != last {
		if day += date(step); c.isWerktag(day) {
			n += step
		}
	}
	return n
}

func (c Calendar) add(day date, n int) date {
	step := 1
	if n < 0 {
		step = -1
	}
	for n != 0 {
		if day += date(step); c.isWerktag(day) {
			n -= step
		}
	}
	return day
}

func (c Calendar) isWerktag(day date) bool {
	weekday := day.weekday()
	return weekday != time.Saturday && weekday != time.Sunday && !c.extra[day] && !isHoliday(day)
}

// date is a calendar day, counted from 1970-01-01.
type date int

const secondsPerDay = 24 * 60 * 60

func dateOf(t time.Time) date { return makeDate(t.In(Berlin).Date()) }

func makeDate(year int, month time.Month, day int) date {
	return date(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)
}

func (d date) midnightUTC() time.Time { return time.Unix(int64(d)*secondsPerDay, 0).UTC() }
func (d date) weekday() time.Weekday  { return d.midnightUTC().Weekday() }

// at returns the instant at which German clocks show that hour on the day. Days end with the years 1 and 9999.
func (d date) at(hour int) time.Time {
	year, month, day := min(max(d, firstDate), lastDate).midnightUTC().Date()
	return time.Date(year, month, day, hour, 0, 0, 0, Berlin).UTC()
}

// end returns 24:00 of the day.
func (d date) end() time.Time { return (d + 1).at(0) }
