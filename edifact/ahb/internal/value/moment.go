package value

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
)

const secondsPerDay = 24 * 60 * 60

// Moment is a month, date or time as a DTM holds it.
type Moment struct {
	// Unix is in seconds since 1970. Without a zone, the value is read as if it were UTC.
	Unix  int64
	Zoned bool
	// day is the date as written, in days since 1970, and step the precision in seconds.
	day, step int32
}

// Minute returns t to the minute.
func Minute(t time.Time) Moment {
	return Moment{Unix: t.Unix(), Zoned: true, day: int32(t.Unix() / secondsPerDay), step: 60}
}

var patterns = map[string]string{
	"102": "CCYYMMDD", "104": "MMWWMMWW", "106": "MMDD", "203": "CCYYMMDDHHMM", "204": "CCYYMMDDHHMMSS",
	"303": "CCYYMMDDHHMMZZZ", "304": "CCYYMMDDHHMMSSZZZ", "602": "CCYY", "610": "CCYYMM",
}

// A notice period has two digits, a letter for its unit, and one for the date that it runs to.
const (
	NoticeFormat = "Z01"
	NoticeUnits  = "TWM"
	NoticeEnds   = "MQHJTR"
)

// Notation spells out a format code of DTM 2379, if it is that of a date.
func Notation(format string) string { return patterns[format] }

// ReadDate reads v by a format code of DTM 2379. An unknown format accepts anything.
func ReadDate(v, format []byte) (Moment, bool) {
	var length int
	switch string(format) {
	case "303":
		length = 15
	case "304":
		length = 17
	case "203":
		length = 12
	case "204":
		length = 14
	case "102":
		length = 8
	case "610":
		length = 6
	case "106":
		_, ok := ReadMoment(append([]byte("2000"), v...))
		return Moment{}, ok && len(v) == 4
	case "104", "602":
		return Moment{}, len(v) == len(patterns[string(format)]) && digits(v)
	case "802":
		return Moment{}, digits(v)
	case NoticeFormat:
		return Moment{}, len(v) == 4 && digits(v[:2]) && strings.Contains(NoticeUnits, string(v[2])) && strings.Contains(NoticeEnds,
			string(v[3]))
	default:
		return Moment{}, true
	}
	if len(v) != length {
		return Moment{}, false
	}
	return ReadMoment(v)
}

var daysBefore = [...]int32{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365}

// ReadMoment reads CCYYMM[DD[HHMM[SS][ZZZ]]], telling them apart by length.
func ReadMoment(v []byte) (m Moment, ok bool) {
	if m.ReadUTCMinute(v) {
		return m, true
	}
	m = Moment{}
	two := func(i int) int32 { return int32(v[i]-'0')*10 + int32(v[i+1]-'0') }
	var offset int32
	if n := len(v) - 3; n == 12 || n == 14 {
		if offset = two(n+1) * 3600; v[n] != '+' && v[n] != '-' || !digits(v[n+1:]) || offset > 14*3600 {
			return m, false
		}
		if v[n] == '-' {
			offset = -offset
		}
		m.Zoned, v = true, v[:n]
	}
	day, hour, minute, second := int32(1), int32(0), int32(0), int32(0)
	switch len(v) {
	case 14:
		day, hour, minute, second, m.step = two(6), two(8), two(10), two(12), 1
	case 12:
		day, hour, minute, m.step = two(6), two(8), two(10), 60
	case 8:
		day, m.step = two(6), secondsPerDay
	case 6:
		m.step = secondsPerDay
	default:
		return Moment{}, false
	}
	if !digits(v) || !m.set(two(0)*100+two(2), two(4), day, hour, minute, second) {
		return Moment{}, false
	}
	m.Unix -= int64(offset)
	return m, true
}

// ReadUTCMinute is the short way for nearly all instants. It reads eight digits at a time. If it fails, m means nothing.
func (m *Moment) ReadUTCMinute(v []byte) bool {
	if len(v) != len("CCYYMMDDHHMM+00") || string(v[12:]) != "+00" {
		return false
	}
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	date, clock := binary.LittleEndian.Uint64(v)^'0'*ones, binary.LittleEndian.Uint64(v[4:])^'0'*ones
	if (date|clock|(date+(0x80-10)*ones)|(clock+(0x80-10)*ones))&tops != 0 {
		return false
	}
	date, clock = date*10+date>>8, clock*10+clock>>8 // Every second byte now holds two digits.
	pair := func(word uint64, i int) int32 { return int32(uint8(word >> (16 * i))) }
	m.Zoned, m.step = true, 60
	return m.set(pair(date, 0)*100+pair(date, 1), pair(date, 2), pair(date, 3), pair(clock, 2), pair(clock, 3), 0)
}

// set reports whether there is such a time. A second of 60 is a leap second.
func (m *Moment) set(year, month, day, hour, minute, second int32) bool {
	if year == 0 || month < 1 || month > 12 || hour > 23 || minute > 59 || second > 60 {
		return false
	}
	first, next := daysBefore[month-1], daysBefore[month]
	if month >= 2 && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		if next++; month > 2 {
			first++
		}
	}
	const daysTo1970 = 719162
	years := uint32(year - 1)
	m.day = int32(years*365+years/4-years/100+years/400) + first + day - 1 - daysTo1970
	m.Unix = int64(m.day)*secondsPerDay + int64(hour*3600+minute*60+second)
	return day >= 1 && first+day <= next
}

// Time returns the instant. A value without a zone is in German legal time.
func (m Moment) Time() time.Time {
	t := time.Unix(m.Unix, 0).UTC()
	if m.Zoned {
		return t
	}
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, calendar.Berlin).UTC()
}

// CompareInstants compares at the coarser precision of the two.
func CompareInstants(a, b Moment) int {
	step := int64(max(a.step, b.step, 1))
	switch {
	case a.Zoned != b.Zoned && step == secondsPerDay:
		return cmp.Compare(a.germanDay(), b.germanDay())
	case a.Zoned != b.Zoned:
		return cmp.Compare(a.Time().Unix()/step, b.Time().Unix()/step)
	}
	return cmp.Compare(a.Unix/step, b.Unix/step)
}

func (m Moment) germanDay() int64 {
	if !m.Zoned {
		return int64(m.day)
	}
	_, offset := m.Time().In(calendar.Berlin).Zone()
	return (m.Unix + int64(offset)) / secondsPerDay
}

// CompareDays compares the dates as they are written.
func CompareDays(a, b Moment) int { return cmp.Compare(a.day, b.day) }

// GermanMidnight returns the start of a date such as 2026-10-01.
func GermanMidnight(date string) (time.Time, error) {
	t, err := time.ParseInLocation(time.DateOnly, date, calendar.Berlin)
	if err != nil {
		return t, fmt.Errorf("want a date such as 2026-10-01: %w", err)
	}
	return t.UTC(), nil
}

// Month returns the bounds of the German month CCYYMM.
func Month(v []byte) (from, to time.Time, ok bool) {
	m, ok := ReadDate(v, []byte("610"))
	start := m.Time().In(calendar.Berlin)
	return start.UTC(), start.AddDate(0, 1, 0).UTC(), ok
}
