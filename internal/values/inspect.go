package values

import (
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
)

// FlawKind is what is odd about a series.
type FlawKind string

// The kinds of flaw.
const (
	Gap       FlawKind = "gap"
	Overlap   FlawKind = "overlap"
	DayLength FlawKind = "day_length" // a day of a clock change was given 24 hours
)

// Flaw is a stretch of time in which a series is not as it should be.
type Flaw struct {
	Kind     FlawKind  `json:"kind"`
	Location string    `json:"location"`
	OBIS     string    `json:"obis"`
	From     time.Time `json:"from"`
	To       time.Time `json:"to"`
}

// Said says it in words, without the location.
func (f Flaw) Said() say.Text {
	switch f.Kind {
	case Overlap:
		return texts.T("series.overlap").With("obis", f.OBIS).WithTime("from", f.From).WithTime("to", f.To)
	case DayLength:
		return texts.T("series.day_length").With("obis", f.OBIS).WithTime("from", f.From).WithTime("to", f.To)
	default:
		return texts.T("series.gap").With("obis", f.OBIS).WithTime("from", f.From).WithTime("to", f.To)
	}
}

func (f Flaw) String() string { return f.Said().String() }

// Inspect finds the flaws in the series of one message.
func Inspect(series []Series, sparte calendar.Sparte) (flaws []Flaw) {
	for _, group := range Group(series, func(s Series) Label { return s.Label }) {
		periods := make([]register.Period, 0, Count(group))
		for _, s := range group {
			for _, v := range s.Values {
				if !v.IsReading() && !isMaximum(v) {
					periods = append(periods, v.Period())
				}
			}
		}
		flaws = append(flaws, inspect(group[0].Label, periods, register.Period{}, sparte)...)
	}
	return flaws
}

// isMaximum reports whether the value is the peak of a month, of which a message names only some.
func isMaximum(v Value) bool { return v.Dates != "" && len(v.Date(DatePeriod)) == len(monthLayout) }

// Flaws finds the flaws among the entries that are in force. Where within has a bound, time without
// values up to it is a gap too.
func Flaws(entries []Entry, within register.Period, sparte calendar.Sparte) (flaws []Flaw) {
	var order []registerKey
	periods := map[registerKey][]register.Period{}
	for _, e := range entries {
		if e.State == InForce && !e.IsReading() && !isMaximum(*e.Value) {
			key := keyOf(e.Of)
			if periods[key] == nil {
				order = append(order, key)
			}
			periods[key] = append(periods[key], e.Period())
		}
	}
	for _, key := range order {
		flaws = append(flaws, inspect(Label{Place: key.place, OBIS: key.obis}, periods[key], within, sparte)...)
	}
	return flaws
}

func inspect(label Label, periods []register.Period, within register.Period, sparte calendar.Sparte) (flaws []Flaw) {
	if len(periods) == 0 {
		return nil
	}
	add := func(kind FlawKind, from, to time.Time) {
		if !from.IsZero() && from.Before(to) {
			flaws = append(flaws, Flaw{kind, label.Location, label.OBIS, from.UTC(), to.UTC()})
		}
	}
	runs, overlaps := merge(periods)
	covered := within.From
	for _, run := range runs {
		add(Gap, covered, run.From)
		if day, wrong := misjudgedDay(run, sparte); wrong {
			add(DayLength, day.From, day.To)
		}
		covered = run.To
	}
	add(Gap, covered, within.To)
	for _, p := range overlaps {
		add(Overlap, p.From, p.To)
	}
	return flaws
}

// misjudgedDay finds the clock change in a run that starts with a day and lasts whole days of 24
// hours, and so ends an hour off.
func misjudgedDay(run register.Period, sparte calendar.Sparte) (day register.Period, wrong bool) {
	const full = 24 * time.Hour
	if !sparte.DayOf(run.From).Equal(run.From) || run.To.Sub(run.From)%full != 0 || sparte.DayOf(run.To).Equal(run.To) {
		return day, false
	}
	// The last change, as an earlier one has been evened out.
	for day.To = sparte.DayOf(run.To.Add(full / 2)); day.To.After(run.From); day.To = day.From {
		if day.From = sparte.DayOf(day.To.Add(-time.Hour)); day.To.Sub(day.From) != full {
			return day, true
		}
	}
	return day, false
}
