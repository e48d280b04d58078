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
	Boxes                         []box
	Flaws                         []values.Flaw
	// Rows are the values themselves, where they are few.
	Rows []metervalues.ValueView
}

const (
	maxBars     = 250
	maxRows     = 12
	maxFlaws    = 10
	trueValue   = "220" // the status of a measured value
	pointMargin = 24 * time.Hour
)

func (l language) charts(report metervalues.ValueReport) (all []chart) {
	type key struct{ location, obis, unit string }
	var order []key
	series := map[key][]metervalues.ValueView{}
	for _, entry := range report.Entries {
		v := metervalues.ShowValue(entry)
		k := key{v.Location, v.OBIS, v.Unit}
		if series[k] == nil {
			order = append(order, k)
		}
		series[k] = append(series[k], v)
	}
	for _, k := range order {
		all = append(all, l.chart(series[k], slices.DeleteFunc(slices.Clone(report.Flaws), func(f values.Flaw) bool {
			return f.Location != k.location || f.OBIS != k.obis
		})))
	}
	return all
}

// chart draws the time from the first value to the last. Where several values share a bar, it has
// the height of the greatest.
func (l language) chart(series []metervalues.ValueView, flaws []values.Flaw) chart {
	c := chart{
		Location: series[0].Location, OBIS: series[0].OBIS, Unit: series[0].Unit, Count: len(series),
		Flaws: flaws[:min(len(flaws), maxFlaws)],
	}
	from, to, highest := series[0].From, series[0].From, 0.0
	heights := make([]float64, len(series))
	for i, v := range series {
		number, _ := strconv.ParseFloat(v.Value, 64)
		if heights[i] = math.Abs(number); heights[i] >= highest {
			highest, c.Highest = heights[i], l.decimal(v.Value)
		}
		to = slices.MaxFunc([]time.Time{to, v.From, v.To}, time.Time.Compare)
	}
	if !series[0].To.After(from) {
		from, to = from.Add(-pointMargin), to.Add(pointMargin)
	}
	c.Axis = newAxis(from, to)
	for _, f := range flaws[:min(len(flaws), maxBars)] {
		if f.To.After(from) && f.From.Before(to) {
			b := c.Axis.span(f.From, f.To)
			b.Class, b.Title = "gap", l.word("flaw", f.Kind)+" "+cell(&f.From)+" – "+cell(&f.To)
			c.Boxes = append(c.Boxes, b)
		}
	}
	lastSlot := -1
	for i, v := range series {
		b := c.Axis.span(v.From, v.To)
		b.Height, b.Class, b.Title = round(100*heights[i]/max(highest, math.SmallestNonzeroFloat64)), "fill",
			cell(&v.From)+": "+l.decimal(v.Value)
		if b.Y = round(100 - b.Height); v.Status != trueValue && v.Status != "" {
			b.Class = "soft"
		}
		if slot := int(b.X * maxBars / 100); slot != lastSlot {
			c.Boxes, lastSlot = append(c.Boxes, b), slot
		} else if last := &c.Boxes[len(c.Boxes)-1]; b.Height > last.Height {
			last.Y, last.Height, last.Title = b.Y, b.Height, b.Title
		}
	}
	if len(series) <= maxRows {
		c.Rows = series
	}
	return c
}
