package calendar

import "time"

// lateChangeovers holds the days on which formats changed in place of 1 April.
var lateChangeovers = map[int]struct {
	month time.Month
	day   int
}{2024: {time.April, 3}, 2025: {time.June, 6}}

// AfterChangeover moves an instant that falls into a change of formats to its end. That lasts from 18:00 on the eve to the
// end of the day, and late acknowledgements must be put up with meanwhile (CONTRL/APERAK AHB 2.3k, 2.2.3 and 3.1.5).
func AfterChangeover(t time.Time) time.Time {
	const fromEve = 6 * time.Hour
	year, month, day := t.Add(fromEve).In(Berlin).Date()
	for _, candidate := range []int{day, day - 1} {
		start, end := Strom.DayStart(year, month, candidate), Strom.DayStart(year, month, candidate+1)
		if _, m, d := start.In(Berlin).Date(); changesFormats(year, m, d) && t.Before(end) {
			return end
		}
	}
	return t
}

func changesFormats(year int, month time.Month, day int) bool {
	if late, ok := lateChangeovers[year]; ok && month != time.October {
		return month == late.month && day == late.day
	}
	return day == 1 && (month == time.April || month == time.October)
}
