package values

import (
	"cmp"
	"slices"
	"sort"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/register"
)

// Source is the message that stored values came in or went out with.
type Source struct {
	VorgangID uuid.UUID
	PID       string // today's, also for an old edition
	Category  string
	IssuedAt  time.Time // DTM+137
	Seq       int64     // the order of arrival
	// Withdrawn says that the message no longer counts. WithdrawnBy is its Storno, if that is why.
	Withdrawn   bool
	WithdrawnBy *uuid.UUID
	// Held says that it does not count until a person releases it.
	Held bool
}

// Stored is a series with its source.
type Stored struct {
	Series
	Source
}

// State says whether a value counts.
type State string

// The states of a value.
const (
	InForce    State = "in_force"
	Superseded State = "superseded"
	Withdrawn  State = "withdrawn"
	Held       State = "held"
)

// Entry is a stored value with what became of it.
type Entry struct {
	*Value
	Of    *Stored
	State State
	By    *uuid.UUID // the correction or Storno that ended it
}

// registerKey identifies what a later message can correct. The two readings of a meter change differ
// in meter, configuration or kind, and so neither replaces the other.
type registerKey struct {
	pid, category, obis string
	place               Place
}

func keyOf(s *Stored) registerKey {
	place := s.Place
	place.Version, place.Month, place.ReadingReason = time.Time{}, "", ""
	return registerKey{s.PID, s.Category, s.OBIS, place}
}

// newerFirst orders by the version of the series, then the date of the message, then its arrival.
func newerFirst(a, b *Stored) int {
	return cmp.Or(b.Version.Compare(a.Version), b.IssuedAt.Compare(a.IssuedAt), cmp.Compare(b.Seq, a.Seq))
}

// Resolve says of each value whether it is in force, whatever the order in which the messages came.
// A value is superseded where newer ones cover all of its time. The result is in order of time.
func Resolve(stored []*Stored) []Entry {
	stored = slices.Clone(stored)
	slices.SortStableFunc(stored, newerFirst)
	var entries []Entry
	taken := map[registerKey]coverage{}
	for len(stored) > 0 {
		n := 1 // the series of one message and version do not supersede each other
		for n < len(stored) && stored[n].VorgangID == stored[0].VorgangID && stored[n].Version.Equal(stored[0].Version) {
			n++
		}
		for _, s := range stored[:n] {
			entries = append(entries, taken[keyOf(s)].judge(s)...)
		}
		for _, s := range stored[:n] {
			if !s.Withdrawn && !s.Held {
				taken[keyOf(s)] = taken[keyOf(s)].with(s)
			}
		}
		stored = stored[n:]
	}
	slices.SortStableFunc(entries, func(a, b Entry) int {
		if c := a.From.Compare(b.From); c != 0 {
			return c
		}
		return cmp.Or(cmp.Compare(a.Of.Location, b.Of.Location), cmp.Compare(a.Of.OBIS, b.Of.OBIS), newerFirst(b.Of, a.Of))
	})
	return entries
}

// Revived lists the superseded values that would be in force again if some others went, and those that would if these went too.
func Revived(stored []*Stored, goes func(Value) bool) (revived []Entry) {
	type slot struct {
		of       *Stored
		from, to int64
	}
	slotOf := func(of *Stored, v *Value) slot { return slot{of, v.From.UnixNano(), v.To.UnixNano()} }
	superseded, gone := map[slot]bool{}, map[slot]bool{}
	for _, e := range Resolve(stored) {
		superseded[slotOf(e.Of, e.Value)] = e.State == Superseded
	}
	for count := -1; count < len(revived); {
		count = len(revived)
		rest, originals := make([]*Stored, len(stored)), map[*Stored]*Stored{}
		for i, s := range stored {
			rest[i] = new(*s)
			rest[i].Values = slices.DeleteFunc(slices.Clone(s.Values), func(v Value) bool { return goes(v) || gone[slotOf(s, &v)] })
			originals[rest[i]] = s
		}
		for _, e := range Resolve(rest) {
			if e.Of = originals[e.Of]; e.State == InForce && superseded[slotOf(e.Of, e.Value)] {
				revived, gone[slotOf(e.Of, e.Value)] = append(revived, e), true
			}
		}
	}
	return revived
}

// coverage is the time that newer messages have values for, in order and without overlaps.
type coverage []claim

type claim struct {
	register.Period
	by *uuid.UUID
}

// from is the index of the first claim that ends after t.
func (c coverage) from(t time.Time) int {
	return sort.Search(len(c), func(i int) bool { return c[i].To.After(t) })
}

// free lists the parts of a period that nothing covers.
func (c coverage) free(p register.Period) (parts []register.Period) {
	for i := c.from(p.From); i < len(c) && c[i].From.Before(p.To); i++ {
		if c[i].From.After(p.From) {
			parts = append(parts, register.Period{From: p.From, To: c[i].From})
		}
		p.From = c[i].To
	}
	if p.From.Before(p.To) {
		parts = append(parts, p)
	}
	return parts
}

func (c coverage) judge(s *Stored) []Entry {
	entries := make([]Entry, len(s.Values))
	for i := range s.Values {
		e := Entry{Value: &s.Values[i], Of: s, State: InForce}
		switch {
		case s.Withdrawn:
			e.State, e.By = Withdrawn, s.WithdrawnBy
		case s.Held:
			e.State = Held
		case len(c) > 0 && len(c.free(e.Period())) == 0:
			e.State, e.By = Superseded, c[c.from(e.From)].by
		}
		entries[i] = e
	}
	return entries
}

func (c coverage) with(s *Stored) coverage {
	periods := make([]register.Period, len(s.Values))
	for i, v := range s.Values {
		periods[i] = v.Period()
	}
	more := slices.Clone(c)
	runs, _ := merge(periods)
	for _, run := range runs {
		for _, part := range c.free(run) {
			more = append(more, claim{part, &s.VorgangID})
		}
	}
	slices.SortFunc(more, func(a, b claim) int { return a.From.Compare(b.From) })
	return more
}

// merge joins periods that touch, and lists where they overlap. It sorts its argument.
func merge(periods []register.Period) (runs, overlaps []register.Period) {
	byStart := func(a, b register.Period) int { return a.From.Compare(b.From) }
	if !slices.IsSortedFunc(periods, byStart) {
		slices.SortFunc(periods, byStart)
	}
	for _, p := range periods {
		if last := len(runs) - 1; last >= 0 && p.From.Before(runs[last].To) {
			overlaps = extend(overlaps, p.Intersect(runs[last]))
		}
		runs = extend(runs, p)
	}
	return runs, overlaps
}

// extend appends a period that starts no earlier than the last, or joins the two.
func extend(runs []register.Period, p register.Period) []register.Period {
	last := len(runs) - 1
	switch {
	case last < 0 || p.From.After(runs[last].To):
		return append(runs, p)
	case p.To.After(runs[last].To):
		runs[last].To = p.To
	}
	return runs
}

// SeriesOf gathers entries into series again, as they are to be passed on.
func SeriesOf(entries []Entry) (series []Series) {
	index := map[Label]int{}
	for _, e := range entries {
		i, ok := index[e.Of.Label]
		if !ok {
			i, series = len(series), append(series, Series{Label: e.Of.Label})
			index[e.Of.Label] = i
		}
		series[i].Values = append(series[i].Values, *e.Value)
	}
	return series
}
