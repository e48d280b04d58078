package values

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/sheet"
)

// bound says which end of its period a file gives for each value, where it gives only one.
type bound uint8

const (
	asWritten bound = iota
	onlyStarts
	onlyEnds
)

// boundsIn leaves a column "Zeitpunkt" as it is written, since some systems mean the start by it and others the end.
func boundsIn(in *sheet.Reader) bound {
	isInstant := func(header string) bool { return strings.Contains(strings.ToLower(header), "zeitpunkt") }
	switch {
	case in.Has("to") && !in.Has("from"):
		return onlyEnds
	case in.Has("from") && !in.Has("to") && !slices.ContainsFunc(in.Header(), isInstant):
		return onlyStarts
	}
	return asWritten
}

// completePeriods gives values that have only starts, or only ends, their periods, if they follow each other by the hour or
// quarter hour.
func completePeriods(values []Value) {
	if len(values) < 2 || values[0].given == asWritten {
		return
	}
	step := values[1].From.Sub(values[0].From)
	for i, v := range values {
		if step != time.Hour && step != 15*time.Minute || !v.IsReading() || i > 0 && v.From.Sub(values[i-1].From) != step {
			return
		}
	}
	for i := range values {
		if v := &values[i]; v.given == onlyStarts {
			v.To = v.From.Add(step)
		} else {
			v.From = v.To.Add(-step)
		}
	}
}

// doubt marks a value whose times only its neighbours can tell. Until then it has the earlier reading of each.
type doubt struct {
	series, value int
	from, to      bool // it lies in the hour that occurs twice
	atChange      bool // the end is 03:00, which the clock also shows at the moment at which it is set back
	single        bool // the row has one time, not a period
}

// period reads the times of a row. A single time is both From and To.
func (c *cells) period(v *Value) (d doubt) {
	start, end := "from", "to"
	if c.Text(start) == "" && c.given == onlyEnds {
		start = end
	}
	v.given, d.single = c.given, start == end || c.Text(end) == ""
	if v.From, d.from, d.atChange = c.bound(start); d.single {
		v.To, d.atChange = v.From, d.atChange && c.given == onlyEnds
		return d
	}
	v.To, d.to, d.atChange = c.bound(end)
	return d
}

// bound reads one end of a period. Of a German time that occurs twice, it takes the first.
func (c *cells) bound(column string) (t time.Time, twice, atChange bool) {
	text := c.Text(column)
	if !strings.Contains(text, ":") {
		if zone := c.ForeignZone(column); zone != "" && text != "" {
			c.fail(column, texts.T("cell.date_in_foreign_zone").With("zone", zone))
		}
		return c.time(column), false, false
	}
	wall, german, err := c.Clock(column)
	if c.err = cmp.Or(c.err, err); !german {
		return wall, false, false
	}
	first, second, exists := calendar.WallClock(wall)
	before, beforeAgain, existed := calendar.WallClock(wall.Add(-time.Minute))
	if !exists && (column != "to" || !existed) { // a period may end at 02:00, when the clock is set forward
		return c.time(column), false, false
	}
	twice = !first.Equal(second)
	return first, twice, !twice && !before.Equal(beforeAgain)
}

// resolve settles the doubts by the order of the rows, series by series and year by year.
func (r *Rows) resolve(doubts []doubt) {
	slices.SortStableFunc(doubts, func(a, b doubt) int { return a.series - b.series })
	for len(doubts) > 0 {
		n := 1
		for n < len(doubts) && doubts[n].series == doubts[0].series {
			n++
		}
		if line := resolveSeries(r.Series[doubts[0].series].Values, doubts[:n]); line > 0 && len(r.Faults) < maxFaults {
			r.Faults = append(r.Faults, &sheet.Error{Line: line, Column: "from", Text: texts.T("values.time_occurs_twice")})
		}
		doubts = doubts[n:]
	}
}

// resolveSeries returns the line of a value that stays in doubt, or 0.
func resolveSeries(values []Value, doubts []doubt) (line int) {
	if isNewestFirst(values) {
		slices.Reverse(values)
		slices.Reverse(doubts)
		for i := range doubts {
			doubts[i].value = len(values) - 1 - doubts[i].value
		}
	}
	rows, passed := map[time.Time]int{}, map[time.Time]bool{}
	for _, d := range doubts {
		rows[values[d.value].From]++
	}
	for i, d := range doubts {
		v := &values[d.value]
		written := v.From
		switch {
		case d.single && d.atChange && rows[written] > 1 && !passed[written]:
			v.From = written.Add(-time.Hour)
		case !d.from:
		case passed[written], rows[written] == 1 && followsSecondPass(values[:d.value], written):
			v.From = written.Add(time.Hour)
		case rows[written] == 1 && !followsClosely(values[:d.value], written) && !isSetBackLater(values, doubts[i:]):
			line = cmp.Or(line, v.Row)
		}
		passed[written] = true
		switch {
		case d.single:
			v.To = v.From
		case d.to && !v.To.After(v.From):
			v.To = v.To.Add(time.Hour)
		case d.atChange && d.from && v.From.Equal(written):
			v.To = v.To.Add(-time.Hour)
		}
	}
	return line
}

// isNewestFirst reports whether the rows run back in time. Within the repeated hour alone they seem to, so that does not count.
func isNewestFirst(values []Value) bool {
	return values[0].From.Sub(values[len(values)-1].From) >= time.Hour
}

// followsSecondPass reports whether the value before has already passed the first reading of a time.
func followsSecondPass(before []Value, first time.Time) bool {
	if len(before) == 0 {
		return false
	}
	last := before[len(before)-1]
	return (last.To.After(first) || last.From.Equal(first)) && !last.To.After(first.Add(time.Hour))
}

func followsClosely(before []Value, first time.Time) bool {
	return len(before) > 0 && first.Sub(before[len(before)-1].To).Abs() <= time.Hour
}

// isSetBackLater reports whether the clock goes back in or soon after the first of these rows.
func isSetBackLater(values []Value, doubts []doubt) bool {
	const mostInTwoHours = 120
	latest := values[doubts[0].value].From
	for _, d := range doubts[:min(len(doubts), mostInTwoHours)] {
		v := values[d.value]
		if d.from && v.From.Before(latest) || d.single && d.atChange && v.From.Equal(latest) || d.to && !v.To.After(v.From) {
			return true
		}
		latest = v.From
	}
	return false
}
