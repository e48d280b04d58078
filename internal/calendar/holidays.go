package calendar

import "time"

// fixedHolidays are the holidays of any one Land, and the two days that the market adds (GPKE, definitions).
// The year is the first in which the day was a holiday.
var fixedHolidays = []struct {
	month time.Month
	day   int
	since int
}{
	{time.January, 1, 0},       // Neujahr
	{time.January, 6, 0},       // Heilige Drei Könige
	{time.March, 8, 2019},      // Internationaler Frauentag
	{time.May, 1, 0},           // Tag der Arbeit
	{time.August, 15, 0},       // Mariä Himmelfahrt
	{time.September, 20, 2019}, // Weltkindertag
	{time.October, 3, 0},       // Tag der Deutschen Einheit
	{time.October, 31, 0},      // Reformationstag
	{time.November, 1, 0},      // Allerheiligen
	{time.December, 24, 0},     // Heiligabend
	{time.December, 25, 0},     // 1. Weihnachtstag
	{time.December, 26, 0},     // 2. Weihnachtstag
	{time.December, 31, 0},     // Silvester
}

var oneOffHolidays = map[date]bool{
	makeDate(2020, time.May, 8):  true, // in Berlin: 75 years since the end of the war
	makeDate(2025, time.May, 8):  true, // in Berlin: 80 years
	makeDate(2025, time.June, 6): true, // start of the 24-hour supplier switch
}

func isHoliday(d date) bool {
	year, month, day := d.midnightUTC().Date()
	for _, h := range fixedHolidays {
		if h.month == month && h.day == day && year >= h.since {
			return true
		}
	}
	const karfreitag, ostermontag, himmelfahrt, pfingstmontag, fronleichnam = -2, 1, 39, 50, 60
	switch d - easterSunday(year) {
	case karfreitag, ostermontag, himmelfahrt, pfingstmontag, fronleichnam:
		return true
	}
	bussUndBettag := month == time.November && 16 <= day && day <= 22 && d.weekday() == time.Wednesday
	return bussUndBettag || oneOffHolidays[d]
}

// easterSunday is Gauss's formula in Lichtenberg's form.
func easterSunday(year int) date {
	century := year / 100
	moonShift := 15 + (3*century+3)/4 - (8*century+13)/25
	sunShift := 2 - (3*century+3)/4
	golden := year % 19
	seed := (19*golden + moonShift) % 30
	fullMoon := 21 + seed - (seed+golden/11)/29
	firstSunday := 7 - (year+year/4+sunShift)%7
	return makeDate(year, time.March, fullMoon+7-(fullMoon-firstSunday)%7)
}
