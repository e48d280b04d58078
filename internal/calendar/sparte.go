package calendar

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Sparte is gas or power. It decides when a day of supply begins.
type Sparte string

// A gas day begins at 06:00 German time, a power day at 00:00.
const (
	Gas   Sparte = "gas"
	Strom Sparte = "strom"
)

func (s Sparte) startHour() int {
	if s == Gas {
		return 6
	}
	return 0
}

// DayStart returns the start of the gas or power day with that date, in UTC. Like [time.Date], it normalises
// a month or day that is out of range.
func (s Sparte) DayStart(year int, month time.Month, day int) time.Time {
	return makeDate(year, month, day).at(s.startHour())
}

// DayOf returns the start of the gas or power day that holds t, in UTC.
func (s Sparte) DayOf(t time.Time) time.Time { return s.dateOf(t).at(s.startHour()) }

// FormatDay returns the date of the gas or power day that holds t, as 2027-03-01.
func (s Sparte) FormatDay(t time.Time) string {
	return min(s.dateOf(t), lastDate).midnightUTC().Format(time.DateOnly)
}

func (s Sparte) dateOf(t time.Time) date {
	if t.In(Berlin).Hour() < s.startHour() {
		return dateOf(t) - 1
	}
	return dateOf(t)
}

var (
	isoDate    = regexp.MustCompile(`^(\d{4})-(\d{1,2})-(\d{1,2})$`)
	germanDate = regexp.MustCompile(`^(\d{1,2})\. ?(\d{1,2})\. ?(\d{4})$`)

	errDateForm  = texts.T("date.unreadable").Err()
	errNoSuchDay = texts.T("date.no_such_day").Err()
)

// ParseStart is [Sparte.ParseDay] for a date that cannot mean "no end", and so must be [InRange].
func (s Sparte) ParseStart(text string) (time.Time, error) {
	t, err := s.ParseDay(text)
	if err == nil && !InRange(t) {
		return time.Time{}, ErrOutOfRange
	}
	return t, err
}

// ParseFrom is [Sparte.ParseStart] for the start of a period that may be open. That is the zero time.
func (s Sparte) ParseFrom(text string) (time.Time, error) {
	if MeansNoStart(text) {
		return time.Time{}, nil
	}
	return s.ParseStart(text)
}

// ParseDay reads 2027-03-01, 01.03.2027 or 1.3.2027 as the start of that gas or power day. An RFC 3339 instant
// is returned as it is, start of a day or not. A date before 1900 is refused, and none lies past [Last].
// The result is in UTC, and no error quotes the text.
func (s Sparte) ParseDay(text string) (time.Time, error) {
	text = strings.TrimSpace(text)
	var year, month, day int
	if m := isoDate.FindStringSubmatch(text); m != nil {
		year, month, day = number(m[1]), number(m[2]), number(m[3])
	} else if m := germanDate.FindStringSubmatch(text); m != nil {
		year, month, day = number(m[3]), number(m[2]), number(m[1])
	} else {
		t, err := time.Parse(time.RFC3339, strings.ToUpper(text))
		if err != nil {
			return time.Time{}, errDateForm
		}
		return accepted(t)
	}
	if _, m, d := makeDate(year, time.Month(month), day).midnightUTC().Date(); int(m) != month || d != day {
		return time.Time{}, errNoSuchDay
	}
	return accepted(s.DayStart(year, time.Month(month), day))
}

func number(digits string) int {
	n, _ := strconv.Atoi(digits) // the patterns let only digits through
	return n
}
