package mscons

import (
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/calendar"
)

// stamp is a DTM as it was written. What instant it means can depend on its neighbours.
type stamp struct {
	at   time.Time // in UTC: the instant if exact, and else the digits as they stand
	form form
}

type form uint8

const (
	absent form = iota
	exact
	germanTime
	day
	month
)

// times are the DTM segments of a value or of a group above it.
type times struct {
	start, end stamp         // 163, 164
	instant    stamp         // the first in rank of 7, 9 and 60
	rank       int           // of instant
	span       stamp         // 306 or 492
	step       time.Duration // 672
	dates      string        // see Value.Dates
}

// readTime files the current DTM in t, and reports false if it is unreadable.
func (r *Reader) readTime(t *times) bool {
	if !r.isSurplus() {
		return r.fileTime(t)
	}
	if with := *t; r.fileTime(&with) {
		*t = with
	}
	return true
}

func (r *Reader) fileTime(t *times) (ok bool) {
	rank := 0
	switch string(r.segment.Value(0, 0)) {
	case "163":
		return r.readStamp(&t.start)
	case "164":
		return r.readStamp(&t.end)
	case "306", "492":
		ok = r.readStamp(&t.span)
		r.noteDate(t, t.span)
		return ok
	case "672":
		return r.readStep(&t.step)
	case "7": // the time for which the reading is to be used
		rank = 3
	case "9": // when it was taken
		rank = 2
	case "60": // when the meter was changed
		rank = 1
	}
	if rank == 0 {
		return true
	}
	var s stamp
	ok = r.readStamp(&s)
	if rank < 3 {
		r.noteDate(t, s)
	}
	if rank > t.rank {
		t.instant, t.rank = s, rank
	}
	return ok
}

// noteDate keeps the current DTM as it was meant, since the value's period may not tell it.
func (r *Reader) noteDate(t *times, s stamp) {
	const longest = 128 // the MIG allows each once
	if s.form == absent || len(t.dates) > longest {
		return
	}
	text := s.start(calendar.Strom, time.Time{}).Format(time.RFC3339)
	switch s.form {
	case day:
		text = s.at.Format(time.DateOnly)
	case month:
		text = s.at.Format("2006-01")
	default:
	}
	t.dates = strings.TrimSpace(t.dates + " " + r.segment.Text(0, 0) + ":" + text)
}

// readInstant returns the time in the current DTM, which stands by itself, or zero if it is unreadable.
func (r *Reader) readInstant() time.Time {
	var s stamp
	r.readStamp(&s)
	return s.start(calendar.Strom, time.Time{})
}

func (r *Reader) readStamp(s *stamp) bool {
	digits, form := 0, exact
	switch string(r.segment.Value(0, 2)) {
	case "303":
		digits = 12
	case "304":
		digits = 14
	case "203":
		digits, form = 12, germanTime
	case "204":
		digits, form = 14, germanTime
	case "102":
		digits, form = 8, day
	case "610":
		digits, form = 6, month
	default:
		r.report(edifact.CodeInvalidValue, 0, 2, texts.T("mscons.time_format_unknown"), nil)
		return false
	}
	text := r.segment.Value(0, 1)
	if len(text) >= digits {
		at, isTime := parseDigits(text[:digits])
		offset, isZone := parseZone(text[digits:])
		if isTime && form == germanTime && len(text) == digits && isSkipped(at) {
			r.report(edifact.CodeInvalidValue, 0, 1, texts.T("mscons.time_skipped"), nil)
			return false
		}
		if isTime && (form == exact && isZone || form != exact && len(text) == digits) {
			*s = stamp{at: at.Add(-offset), form: form}
			return true
		}
	}
	r.report(edifact.CodeInvalidValue, 0, 1, texts.T("mscons.time_invalid").With("format", r.segment.Text(0, 2)), nil)
	return false
}

// isSkipped reports whether German clocks never show that time. They show 02:00 for the moment at which they are set forward.
func isSkipped(wall time.Time) bool {
	if wall.Hour() != 2 {
		return false
	}
	_, _, exists := calendar.WallClock(wall)
	return !exists && wall.Minute()+wall.Second() > 0
}

func (r *Reader) readStep(step *time.Duration) bool {
	unit := map[string]time.Duration{"805": time.Hour, "806": time.Minute, "807": time.Second}[r.segment.Text(0, 2)]
	n, ok := number(r.segment.Value(0, 1))
	if *step = time.Duration(n) * unit; !ok || *step == 0 {
		r.report(edifact.CodeInvalidValue, 0, 1, texts.T("mscons.period_length_invalid"), nil)
		return false
	}
	return true
}

// parseDigits reads CCYYMM[DD[HHMM[SS]]]. The end of a day may be written as 2400, and a second of 60 is a leap second.
func parseDigits(text []byte) (time.Time, bool) {
	year, ok := number(text[:4])
	parts := [5]int{1, 1} // month, day, hour, minute, second
	for i := 0; ok && 4+2*i < len(text); i++ {
		parts[i], ok = number(text[4+2*i : 6+2*i])
	}
	date := time.Date(year, time.Month(parts[0]), parts[1], 0, 0, 0, 0, time.UTC)
	clock := time.Duration(parts[2]*3600+parts[3]*60+parts[4]) * time.Second
	isDate := 1 <= parts[0] && parts[0] <= 12 && 1 <= parts[1] && (parts[1] <= 28 || date.Day() == parts[1])
	return date.Add(clock), ok && isDate && parts[3] < 60 && parts[4] <= 60 && clock <= 24*time.Hour
}

// parseZone reads +01, and also +0100 and UTC.
func parseZone(text []byte) (time.Duration, bool) {
	if len(text) != 3 && len(text) != 5 || text[0] != '+' && text[0] != '-' {
		return 0, string(text) == "UTC"
	}
	n, ok := number(text[1:])
	if len(text) == 3 {
		n *= 100
	}
	offset := time.Duration(n/100*60+n%100) * time.Minute
	if text[0] == '-' {
		offset = -offset
	}
	return offset, ok && n <= 1400 && n%100 < 60
}

func number(digits []byte) (n int, ok bool) {
	for _, b := range digits {
		if b < '0' || b > '9' {
			return 0, false
		}
		n = 10*n + int(b-'0')
	}
	return n, 0 < len(digits) && len(digits) <= 6
}

// start returns the instant at which the stamp begins. Of a German time that occurs twice, it takes the
// first unless that lies before notBefore.
func (s stamp) start(sparte calendar.Sparte, notBefore time.Time) time.Time {
	switch s.form {
	case germanTime:
		first, last, _ := calendar.WallClock(s.at)
		if first.Before(notBefore) {
			return last
		}
		return first
	case day, month:
		return sparte.DayStart(s.at.Date())
	default:
		return s.at
	}
}

// end returns the instant at which the stamp is over. Of a German time that occurs twice, it takes the first
// if that lies after from.
func (s stamp) end(sparte calendar.Sparte, from time.Time) time.Time {
	switch s.form {
	case day:
		return sparte.DayStart(s.at.AddDate(0, 0, 1).Date())
	case month:
		return sparte.DayStart(s.at.AddDate(0, 1, 0).Date())
	default:
		return s.start(sparte, from.Add(time.Second))
	}
}
