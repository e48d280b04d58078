package sheet

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
)

var (
	midnight   = regexp.MustCompile(`[ T]0?0:00(:00)?$`)
	shortYear  = regexp.MustCompile(`^\d{1,2}\.\d{1,2}\.\d\d\b`)
	slashed    = regexp.MustCompile(`^\d{1,2}/\d{1,2}/\d+`)
	serialDate = regexp.MustCompile(`^\d{5}([.,]\d+)?$`)
)

// Day reads a date as the start of that gas or power day; a spreadsheet's "00:00" after it changes nothing. With
// any other time of day it is [Row.Instant]. A date that means "no end" may have any form; see [calendar.End].
func (r Row) Day(column string, sparte calendar.Sparte) (time.Time, error) {
	text := r.Text(column)
	if day, err := sparte.ParseDay(midnight.ReplaceAllString(text, "")); err == nil {
		return day, nil
	}
	if calendar.MeansNoEnd(text) {
		return sparte.DayStart(9999, time.December, 31), nil
	}
	return r.Instant(column)
}

// Instant reads a time as [Row.Clock] does, and refuses one that German time has twice or not at all.
func (r Row) Instant(column string) (time.Time, error) {
	t, german, err := r.Clock(column)
	if !german || err != nil {
		return t, err
	}
	if t, err = calendar.ParseInstant(t.Format(time.DateTime)); err != nil {
		return t, r.Fault(column, err.Error())
	}
	return t, nil
}

// Clock reads a time in the zone that its cell, its row or its header names. Without one it is German time: then t
// has the digits as they stand, for [calendar.WallClock]. A date alone is 00:00 German time.
func (r Row) Clock(column string) (t time.Time, german bool, err error) {
	text := r.Text(column)
	if text == "" {
		return t, false, nil
	}
	clock, z := text, zone{}
	if !endsInClock(text) {
		if t, err := calendar.Strom.ParseDay(text); err == nil { // also RFC 3339
			return t, false, nil
		}
		clock, z = cutZone(text)
	}
	if t, err = calendar.ParseInstant(clock + "Z"); err != nil {
		return time.Time{}, false, r.Fault(column, whyNoTime(text))
	}
	if z.name == "" {
		if z, err = r.zoneOf(column); err != nil {
			return time.Time{}, false, err
		}
	}
	if z.name == "" && r.reader.title.oddZone {
		return time.Time{}, false, r.Fault(column, "names no zone, while the title names one that we do not know; name it in this header")
	}
	if other := r.reader.strayZone; z.name == "" && !other.isGermanAt(t.Add(-other.offset)) {
		return time.Time{}, false, r.Fault(column,
			fmt.Sprintf("names no zone, while the title or another column names %s; name the zone in this header too", other.name))
	}
	if t = t.Add(-z.offset); z.seasonal && !z.isGermanAt(t) {
		return time.Time{}, false, r.Fault(column,
			fmt.Sprintf("is marked %s, which German clocks do not show then; write UTC+%.0f for that offset all year, or Ortszeit",
				z.name, z.offset.Hours()))
	}
	return t, !z.fixed, nil
}

// endsInClock tells the commonest cell, a time of day with nothing behind it, without a pattern.
func endsInClock(text string) bool {
	i := strings.IndexByte(text, ':')
	return i > 0 && strings.Trim(text[i-1:], "0123456789:") == ""
}

// ForeignZone names the zone of a cell by its row or header, if German clocks never follow it all year.
func (r Row) ForeignZone(column string) string {
	if z, err := r.zoneOf(column); err == nil && z.fixed && !z.seasonal {
		return z.name
	}
	return ""
}

func (r Row) zoneOf(column string) (zone, error) {
	header, text := r.heading(column).zone, r.Text(ZoneColumn)
	if !r.reader.Has(ZoneColumn) {
		return header, nil
	}
	switch own, ok := parseZone(text); {
	case header.name == "" && r.reader.mixes(ZoneColumn, text == "", ok && own.fixed && !own.seasonal):
		return own, r.Fault(ZoneColumn, "is empty in some rows and names a zone in others; fill it in each row")
	case text == "":
		return header, nil
	case !ok:
		return own, r.Fault(ZoneColumn, "is no zone that we know; write UTC, +01:00, MEZ, MESZ or Ortszeit")
	case header.fixed && !header.sameAs(own), header.name != "" && !header.fixed && own.fixed && own.offset != time.Hour &&
		own.offset != 2*time.Hour:
		return own, r.Fault(ZoneColumn, fmt.Sprintf("names the zone %s, but the header of the times names %s", own.name, header.name))
	default:
		return own, nil
	}
}

func whyNoTime(text string) string {
	switch {
	case shortYear.MatchString(text):
		return "write the year with four digits, as in 01.03.2027"
	case slashed.MatchString(text):
		return "in a date with slashes, day and month can be mixed up; write 01.03.2027 or 2027-03-01"
	case serialDate.MatchString(text):
		return "this is a spreadsheet's count of days; format the column as a date"
	}
	if _, err := calendar.ParseInstant(strings.TrimSpace(text)); err != nil {
		return err.Error()
	}
	return "its zone is none that we know; write Z, +01:00, MEZ or MESZ"
}
