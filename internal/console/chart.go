package console

import (
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/values"
)

// axis maps time to percent of a width. Charts are SVG with lengths in percent, so they fit any screen
// and need no inline style.
type axis struct{ From, Middle, To time.Time }

func newAxis(from, to time.Time) axis { return axis{from, from.Add(to.Sub(from) / 2), to} }

// At is where an instant lies.
func (a axis) At(t time.Time) float64 {
	return round(min(max(100*float64(t.Unix()-a.From.Unix())/float64(a.To.Unix()-a.From.Unix()), 0), 100))
}

func round(percent float64) float64 { return math.Round(percent*100) / 100 }

type box struct {
	X, Y, Width, Height float64
	Class, Title        string
}

func (a axis) span(from, to time.Time) box {
	const thinnest = 0.4
	width := max(round(a.At(to)-a.At(from)), thinnest)
	return box{X: min(a.At(from), 100-width), Width: width, Height: 100}
}

// chart is one series of values.
type chart struct {
	Location, OBIS, Unit, Highest string
	Count                         int
	Axis                          axis
	Bars                          []box
	// Marks are all its flaws and runs of substitute values, in order of time.
	Marks []marked
}

// marked is a stretch of time that is both drawn and listed.
type marked struct {
	box
	From, To time.Time
}

const maxBars = 250

func (l language) charts(report metervalues.ValueReport, period axis) (all []chart) {
	type key struct{ location, obis, unit string }
	for _, series := range values.Group(report.Entries, func(e values.Entry) key { return key{e.Of.Location, e.Of.OBIS, e.Unit} }) {
		c := chart{Location: series[0].Of.Location, OBIS: series[0].Of.OBIS, Unit: l.unitOf(series[0]), Count: len(series), Axis: period}
		l.addBars(&c, series)
		l.addMarks(&c, series, report.Flaws)
		all = append(all, c)
	}
	return all
}

// addBars gives a bar that several values share the height of the greatest.
func (l language) addBars(c *chart, series []values.Entry) {
	heights, highest := make([]float64, len(series)), 0.0
	for i, v := range series {
		number, _ := strconv.ParseFloat(v.Quantity, 64)
		if heights[i] = math.Abs(number); heights[i] >= highest {
			highest, c.Highest = heights[i], l.decimal(v.Quantity)
		}
	}
	lastSlot := -1
	for i, v := range series {
		b := c.Axis.span(v.From, v.To)
		b.Height, b.Title = round(100*heights[i]/max(highest, math.SmallestNonzeroFloat64)), exactly(v.From)+": "+l.decimal(v.Quantity)
		b.Y = round(100 - b.Height)
		if slot := int(b.X * maxBars / 100); slot != lastSlot {
			c.Bars, lastSlot = append(c.Bars, b), slot
		} else if last := &c.Bars[len(c.Bars)-1]; b.Height > last.Height {
			last.Y, last.Height, last.Title = b.Y, b.Height, b.Title
		}
	}
}

func (l language) addMarks(c *chart, series []values.Entry, flaws []values.Flaw) {
	for _, v := range series {
		if !isSubstitute(v.Status) {
			continue
		}
		title := l.valueStatus(v.Status)
		if last := len(c.Marks) - 1; last >= 0 && c.Marks[last].Title == title && c.Marks[last].To.Equal(v.From) {
			c.Marks[last].To = v.To
		} else {
			c.Marks = append(c.Marks, marked{box{Class: "substitute", Title: title}, v.From, v.To})
		}
	}
	for _, f := range flaws {
		if f.Location == c.Location && f.OBIS == c.OBIS {
			c.Marks = append(c.Marks, marked{box{Class: "gap", Title: l.word("flaw", f.Kind)}, f.From, f.To})
		}
	}
	slices.SortStableFunc(c.Marks, func(a, b marked) int { return a.From.Compare(b.From) })
	for i, m := range c.Marks {
		b := c.Axis.span(m.From, m.To)
		if b.Class, b.Title = m.Class, m.Title+" "+exactly(m.From); m.To.After(m.From) {
			b.Title += " – " + exactly(m.To)
		}
		c.Marks[i].box = b
	}
}

// maxOpenMarks is how many marks are listed without a click.
const maxOpenMarks = 10

// FirstMarks and MoreMarks part the list.
func (c chart) FirstMarks() []marked { return c.Marks[:min(len(c.Marks), maxOpenMarks)] }
func (c chart) MoreMarks() []marked  { return c.Marks[min(len(c.Marks), maxOpenMarks):] }
