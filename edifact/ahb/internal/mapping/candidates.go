package mapping

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
	"github.com/makoflow/makoflow/internal/calendar"
)

// next gives an element the next value that has not been tried, and reports whether there was one.
func (s *solver) next(it *item, e *book.Element) bool {
	if answer := answerOf(e); answer != nil && it.value(answer) != "" && s.tried[choice{it, e}] == 0 {
		// Start with the list that the code was taken from.
		for _, list := range s.examplesFirst(s.AnswerLists(answer), e) {
			if _, ok := list.Find(it.value(answer)); ok && it.value(e) != list.Name {
				it.values[e.Slot] = list.Name
				s.tried[choice{it, e}]++
				return true
			}
		}
	}
	candidates, key := s.candidates(it, e), choice{it, e}
	n := s.tried[key]
	if n >= len(candidates) {
		return false
	}
	s.tried[key]++
	if codes, _ := s.Codes(e); s.random != nil && len(codes) > 1 {
		n = s.random.IntN(len(candidates))
	}
	s.write(it, e, candidates[n])
	if list := e.Field.AnswerList; list != nil && len(s.Cells(list)) > 1 && it.value(list) != "" {
		delete(s.tried, choice{it, list})
		s.next(it, list)
	}
	return true
}

// answerOf returns the answer code whose list e names, or nil.
func answerOf(e *book.Element) *book.Element {
	for _, answer := range e.Segment.Elements {
		if answer.Field.AnswerList == e {
			return answer
		}
	}
	return nil
}

// write sets an element from a value as the names file gives it.
func (s *solver) write(it *item, e *book.Element, text string) {
	field := &s.info(e).field
	clear(it.values[e.Slot : e.Slot+e.Span])
	if len(field.Names) > 1 {
		copy(it.values[e.Slot:e.Slot+e.Span], strings.Split(text, ","))
		return
	}
	s.set(it, e, 0, text)
	if field.Form != "" {
		it.isElse = !value.Shaped(field.Form, []byte(text))
	}
}

// candidates lists values for an element, the most plausible first.
func (s *solver) candidates(it *item, e *book.Element) (list []string) {
	field := &s.info(e).field
	codes, free := s.Codes(e)
	for _, example := range examplesFor(it, field) {
		if field.Yes != "" {
			example = map[string]string{"true": field.Yes, "false": field.No}[example]
		}
		if free || slices.Contains(codes, example) {
			list = append(list, example)
		}
	}
	if format := FormatElement(e); format != nil {
		formats, _ := s.Codes(format)
		return slices.DeleteFunc(append(list, s.dates(e.Segment)...), func(text string) bool {
			_, _, ok := dateFromData(text, formats, s.sparte)
			return !ok
		})
	}
	if field.Answer && free {
		list = append(list, s.answers(e)...)
	}
	if list = append(list, codes...); !free {
		return list
	}
	if e.ID == "3039" {
		list = append(list, s.frame.Env.Sender, s.frame.Env.Receiver)
	}
	if e.Format.Numeric || e.ID == "6060" {
		return append(list, "1200", "1", "2")
	}
	return append(list, "Beispiel", "41373559241", "DE0001234512345000000000000004711", "1", "7ELS0012345678", "D0000001232", "A01")
}

// answers lists answer codes, those that fit the table's name first.
func (s *solver) answers(e *book.Element) (codes []string) {
	cluster := "consent"
	if name := strings.ToLower(s.Plan.Name); strings.Contains(name, "ablehn") || strings.Contains(name, "abl.") {
		cluster = "rejection"
	}
	for _, fitting := range []bool{true, false} {
		for _, list := range s.AnswerLists(e) {
			for _, a := range list.Codes {
				if (a.Cluster == cluster) == fitting {
					codes = append(codes, a.Code)
				}
			}
		}
	}
	return codes
}

// dates lists times around the example's: first the start of last month, or for the end of an interval the day after.
func (s *solver) dates(v *book.Variant) (list []string) {
	now := s.frame.Env.Now
	day := func(months time.Month, day int) time.Time {
		return s.sparte.DayStart(now.Year(), now.Month()+months, day)
	}
	times := []time.Time{day(-1, 1), day(-1, 2), day(2, 1), day(3, 1), now}
	if v.Key == "DTM+164" {
		times = times[1:]
	} else if t, ok := s.processDate(v); ok {
		times = slices.Insert(times, 0, t)
	} else if slices.Contains([]string{"DTM+159", "DTM+Z16"}, v.Key) && s.sparte == calendar.Strom {
		times = slices.Insert(times, 0, day(0, 1))
	} else if slices.Contains([]string{"DTM+203", "DTM+469", "DTM+Z02"}, v.Key) {
		times = slices.Insert(times, 0, day(1, 1))
	} else if v.Key == "DTM+293" || v.Key == "DTM+334" {
		times = slices.Insert(times, 0, now)
	}
	for _, t := range times {
		list = append(list, t.Format(time.RFC3339))
	}
	for _, other := range []calendar.Sparte{calendar.Gas, calendar.Strom} {
		list = append(list, other.DayOf(times[0].Add(12*time.Hour)).Format(time.RFC3339),
			other.DayStart(now.Year(), now.Month()+2, 1).Format(time.RFC3339))
	}
	return append(list, "1231", strconv.Itoa(now.Year()+1), "12")
}

// spreadSeries turns the one value of a time series into one for each hour (gas) or quarter-hour of its period.
func (s *solver) spreadSeries() {
	edition := s.Rules.Edition
	if !slices.Contains(edition.Series, s.pid) {
		return
	}
	var sample *item
	var from, to time.Time
	s.root.walk(func(it *item) {
		date := it.variant.Element("2380")
		if date == nil {
			return
		}
		moment, _ := value.ReadMoment([]byte(it.value(date)))
		switch it.variant.Key {
		case edition.Month:
			from, to, _ = value.Month([]byte(it.value(date)))
		case edition.Intervals[0][0]:
			if sample = it.parent; from.IsZero() {
				from = moment.Time()
			}
		case edition.Intervals[0][1]:
			if to.IsZero() {
				to = moment.Time()
			}
		}
	})
	if sample == nil || sample.variant.Max == 1 {
		return
	}
	step := 15 * time.Minute
	if s.sparte == calendar.Gas {
		step = time.Hour
	}
	// The sample is mended before it is copied.
	s.setInterval(sample, from, to)
	if fault, err := s.solve(); fault != nil || err != nil {
		return
	}
	group, at := sample.parent, slices.Index(sample.parent.members, sample)
	var series []*item
	for t := from; t.Before(to); t = t.Add(step) {
		series = append(series, sample.clone(group))
		s.setInterval(series[len(series)-1], t, t.Add(step))
	}
	if at >= 0 {
		group.members = slices.Replace(group.members, at, at+1, series...)
	}
}

func (s *solver) setInterval(group *item, from, to time.Time) {
	for _, it := range group.members {
		if i := slices.Index(s.Rules.Edition.Intervals[0][:], it.variant.Key); i >= 0 {
			s.set(it, it.variant.Element("2380"), 0, []time.Time{from, to}[i].Format(time.RFC3339))
		}
	}
}

func (it *item) clone(parent *item) *item {
	c := &item{variant: it.variant, parent: parent, values: slices.Clone(it.values), isElse: it.isElse}
	for _, member := range it.members {
		c.members = append(c.members, member.clone(c))
	}
	return c
}
