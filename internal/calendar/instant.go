package calendar

import (
	"errors"
	"regexp"
	"strings"
	"time"
)

var (
	dateAndClock = regexp.MustCompile(`^([\d.\- ]+?)(?:T|,? +)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?: ?(Z|UTC|[+-]\d\d(?::?\d\d)?))?$`)

	errInstantForm = texts.T("time.unreadable").Err()
	errNoSuchTime  = texts.T("time.no_such_time").Err()
	errSkipped     = texts.T("time.skipped").Err()
	errRepeated    = texts.T("time.repeated").Err()
)

// ParseInstant reads a time as people write it: RFC 3339, or a date as for [Sparte.ParseDay] followed by a time
// of day with or without seconds and zone. Without a zone it is German time, and is refused if the change of
// clocks makes it ambiguous. A date alone is 00:00 German time. The result is in UTC, and no error quotes the text.
func ParseInstant(text string) (time.Time, error) {
	text = strings.ToUpper(strings.TrimSpace(text))
	t, err := Strom.ParseDay(text)
	if !errors.Is(err, errDateForm) {
		return t, err
	}
	m := dateAndClock.FindStringSubmatch(text)
	if m == nil {
		return time.Time{}, errInstantForm
	}
	day, err := Strom.ParseDay(m[1])
	if errors.Is(err, errDateForm) {
		return time.Time{}, errInstantForm
	} else if err != nil {
		return time.Time{}, err
	}
	hour, minute, second := number(m[2]), number(m[3]), number(m[4])
	clock := time.Duration(hour*3600+minute*60+second) * time.Second
	if minute > 59 || second > 59 || clock > 24*time.Hour {
		return time.Time{}, errNoSuchTime
	}
	wall := dateOf(day).midnightUTC().Add(clock)
	if zone := m[5]; zone != "" {
		return accepted(wall.Add(-zoneOffset(zone)))
	}
	switch first, last, ok := WallClock(wall); {
	case !ok:
		return time.Time{}, errSkipped
	case !first.Equal(last):
		return time.Time{}, errRepeated
	default:
		return first, nil
	}
}

func zoneOffset(zone string) time.Duration {
	if zone == "Z" || zone == "UTC" {
		return 0
	}
	offset := time.Duration(number(zone[1:3]))*time.Hour + time.Duration(number(strings.TrimPrefix(zone[3:], ":")))*time.Minute
	if zone[0] == '-' {
		return -offset
	}
	return offset
}

// WallClock returns the instants at which German clocks show what wall shows in UTC. The two differ only in the
// hour that is repeated in autumn. In the hour that is skipped in spring, ok is false and both read it as winter time.
func WallClock(wall time.Time) (first, last time.Time, ok bool) {
	asSummer, asWinter := wall.Add(-2*time.Hour).UTC(), wall.Add(-time.Hour).UTC()
	isSummer, isWinter := asSummer.In(Berlin).IsDST(), !asWinter.In(Berlin).IsDST()
	switch {
	case isSummer && isWinter:
		return asSummer, asWinter, true
	case isSummer:
		return asSummer, asSummer, true
	}
	return asWinter, asWinter, isWinter
}
