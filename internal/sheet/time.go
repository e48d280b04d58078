package sheet

import (
	"regexp"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/say"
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
		return t, r.Fault(column, say.Of(err))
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
		return time.Time{}, false, r.Fault(column, texts.T("cell.title_has_unknown_zone"))
	}
	if other := r.reader.strayZone; z.name == "" && !other.isGermanAt(t.Add(-other.offset)) {
		return time.Time{}, false, r.Fault(column, texts.T("cell.zone_named_elsewhere").With("zone", other.name))
	}
	if t = t.Add(-z.offset); z.seasonal && !z.isGermanAt(t) {
		return time.Time{}, false, r.Fault(column,
			texts.T("cell.zone_out_of_season").With("zone", z.name).WithInt("hours", int(z.offset.Hours())))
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
		return own, r.Fault(ZoneColumn, texts.T("cell.zone_in_some_rows"))
	case text == "":
		return header, nil
	case !ok:
		return own, r.Fault(ZoneColumn, texts.T("cell.unknown_zone"))
	case header.fixed && !header.sameAs(own), header.name != "" && !header.fixed && own.fixed && own.offset != time.Hour &&
		own.offset != 2*time.Hour:
		return own, r.Fault(ZoneColumn, texts.T("cell.zones_differ").With("zone", own.name).With("inHeader", header.name))
	default:
		return own, nil
	}
}

func whyNoTime(text string) say.Text {
	switch {
	case shortYear.MatchString(text):
		return texts.T("cell.short_year")
	case slashed.MatchString(text):
		return texts.T("cell.date_with_slashes")
	case serialDate.MatchString(text):
		return texts.T("cell.count_of_days")
	}
	if _, err := calendar.ParseInstant(strings.TrimSpace(text)); err != nil {
		return say.Of(err)
	}
	return texts.T("cell.time_with_unknown_zone")
}
