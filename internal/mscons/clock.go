package mscons

import (
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/marktid"
)

// clock gives the values of one series their periods, in order.
type clock struct {
	sparte   calendar.Sparte
	above    times     // of the position and the location
	from, to time.Time // of the value before
}

func newClock(g *group, sender string) clock {
	sparte, _ := marktid.SparteOf(sender)
	switch {
	case strings.HasPrefix(g.OBIS, "7-"):
		sparte = calendar.Gas
	case strings.HasPrefix(g.OBIS, "1-") || sparte == "":
		sparte = calendar.Strom
	}
	return clock{sparte: sparte, above: g.times}
}

// covered returns the period that is stated above the values, or zero times.
func (c *clock) covered() (from, to time.Time) {
	start, end := c.above.start, c.above.end
	if start.form == absent {
		start, end = c.above.span, c.above.span
	}
	from = start.start(c.sparte, time.Time{})
	return from, end.end(c.sparte, from)
}

// place returns the period of the next value, given its own DTM segments.
func (c *clock) place(own *times) (from, to time.Time) {
	step := own.step
	if step == 0 {
		step = c.above.step
	}
	switch {
	case own.start.form != absent && own.end.form != absent:
		from = own.start.start(c.sparte, c.to)
		to = c.endOf(own.end, from)
	case own.start.form != absent && step > 0:
		from = own.start.start(c.sparte, c.to)
		to = from.Add(step)
	case own.instant.form != absent:
		from, to = c.reading(own.instant)
	case own.span.form != absent:
		from = own.span.start(c.sparte, c.to)
		to = own.span.end(c.sparte, from)
	case own.start.form != absent:
		from, to = c.reading(own.start)
	case own.end.form != absent:
		to = own.end.end(c.sparte, c.to)
		from = to
	case step > 0 && !c.to.IsZero():
		from, to = c.to, c.to.Add(step)
	case c.above.instant.form != absent && step == 0:
		from, to = c.reading(c.above.instant)
	default:
		if from, to = c.covered(); !from.IsZero() && (step > 0 || to.IsZero()) {
			to = from.Add(step)
		}
	}
	c.from, c.to = from, to
	return from, to
}

func (c *clock) reading(s stamp) (from, to time.Time) {
	at := s.start(c.sparte, c.to.Add(time.Second))
	return at, at
}

// endOf also knows that some senders end the last period of summer time at 03:00, the moment at which the
// clocks go back. Read as winter time, that one period would be an hour longer than the one before.
func (c *clock) endOf(end stamp, from time.Time) time.Time {
	to := end.end(c.sparte, from)
	if end.form != germanTime {
		return to
	}
	asSummer := to.Add(-time.Hour)
	clocksGoBack := asSummer.Add(-time.Second).In(calendar.Berlin).IsDST() && !asSummer.In(calendar.Berlin).IsDST()
	length := asSummer.Sub(from)
	if clocksGoBack && (length == c.to.Sub(c.from) && !c.from.IsZero() || c.from.IsZero() && 0 < length && length <= time.Hour) {
		return asSummer
	}
	return to
}
