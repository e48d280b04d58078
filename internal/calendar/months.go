package calendar

import "time"

// MonthsFrom is the end of so many months that begin with the day of start. It counts by §§ 187 (2) and 188 BGB: a month that
// lacks the day of the start belongs to them up to its end.
func (s Sparte) MonthsFrom(start time.Time, months int) time.Time {
	year, month, day := s.dateOf(start).midnightUTC().Date()
	month += time.Month(months)
	return min(makeDate(year, month, day), makeDate(year, month+1, 1)).at(s.startHour())
}
