package check

import (
	"cmp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
)

// datePair is the two members of a group that begin and end an interval.
type datePair struct{ begin, end *book.Variant }

func (r *Rules) datePairsOf(group *book.Variant) (pairs []datePair) {
	dated := func(key string) *book.Variant {
		for _, child := range group.Children {
			if child.Key == key && r.facts[child.ID].date != nil {
				return child
			}
		}
		return nil
	}
	for _, keys := range r.Edition.Intervals {
		if s := (datePair{dated(keys[0]), dated(keys[1])}); s.begin != nil && s.end != nil {
			pairs = append(pairs, s)
		}
	}
	return pairs
}

// period is the interval of a group, in seconds since 1970.
type period struct {
	from, to int64
	// begin and end are its two segments.
	begin, end int32
}

// checkDate judges the value of a DTM by the format that the segment names, and notes its instant.
func (c *Checker) checkDate(i int32) {
	n := &c.Nodes[i]
	f := &c.rules.facts[n.Variant.ID]
	if f.date == nil || n.bad != 0 {
		return
	}
	v, format := c.valueIn(n, f.date), c.valueIn(n, f.dateFormat)
	if len(v) == 0 {
		return
	}
	moment, ok := value.ReadDate(v, format)
	if ok {
		if n.at, n.timed = moment.Unix, moment.Zoned; moment.Zoned {
			c.dates.node, c.dates.epoch, c.dates.moment = i, c.epoch, moment
		}
		return
	}
	if c.plan != nil && c.plan.lines[n.Variant.ID] != nil &&
		c.plan.lines[n.Variant.ID].elements[f.dateFormat.Index].ruleFor(format) == nil {
		return // The format is the fault.
	}
	n.bad |= 1 << f.date.Index
	wanted := Pattern(string(format))
	if string(format) != value.NoticeFormat {
		wanted = texts.T("date_form.real_date_as").WithText("pattern", wanted)
	}
	c.report(Fault{node: i, Element: f.date, Kind: Invalid, Level: AHB, Code: "Z35", Value: string(v), general: true,
		Text: texts.T("format.wrong_date").With("value", Excerpt(string(v))).With("format", string(format)).WithText("wanted", wanted)})
}

// period returns the first interval of group i, if it has both ends.
func (c *Checker) period(i int32) (p period, ok bool) {
	if pairs := c.rules.facts[c.Nodes[i].Variant.ID].pairs; pairs != nil {
		return c.between(i, pairs[0])
	}
	return p, false
}

func (c *Checker) between(i int32, s datePair) (p period, ok bool) {
	for k, end := i+1, c.End(i); k < end; k++ {
		n := &c.Nodes[k]
		if n.Variant.IsGroup() {
			break
		}
		if n.Variant != s.begin && n.Variant != s.end {
			continue
		}
		if !n.timed && n.end != 0 && c.Nodes[i].end == 0 {
			// The group is still open, so its dates have not been checked.
			date := &c.rules.facts[n.Variant.ID]
			moment, _ := value.ReadDate(c.Slot(k, date.date.Slot), c.Slot(k, date.dateFormat.Slot))
			n.at, n.timed = moment.Unix, moment.Zoned
		}
		switch {
		case !n.timed || n.bad != 0:
			return p, false
		case n.Variant == s.begin:
			p.from, p.begin = n.at, k
		default:
			p.to, p.end = n.at, k
		}
	}
	return p, p.begin != 0 && p.end != 0
}

// checkIntervals judges the intervals of group i, and the series that its members form.
func (c *Checker) checkIntervals(i int32, p *Plan) {
	dated := false
	for _, s := range c.rules.facts[c.Nodes[i].Variant.ID].pairs {
		own, ok := c.between(i, s)
		if dated = dated || ok; ok && own.to <= own.from {
			c.report(Fault{node: own.end, Element: c.rules.facts[s.end.ID].date, Level: AHB, Code: "Z34",
				Value: instant(own.to), Start: c.source(own.begin), general: true,
				Text: texts.T("interval.not_forwards").With("end", instant(own.to)).With("start", instant(own.from))})
		}
	}
	if !dated && p != nil && p.series && !c.vorgang.lost {
		c.checkSeries(i)
	}
}

func (c *Checker) checkSeries(i int32) {
	periods := c.periods[:0]
	for k, end := i+1, c.End(i); k < end; k = c.End(k) {
		if c.rules.facts[c.Nodes[k].Variant.ID].pairs != nil {
			p, ok := c.period(k)
			if !ok || p.to <= p.from {
				return // That member has a fault of its own.
			}
			periods = append(periods, p)
		}
	}
	if c.periods = periods; len(periods) == 0 {
		return
	}
	byStart := func(a, b period) int { return cmp.Compare(a.from, b.from) }
	if !slices.IsSortedFunc(periods, byStart) {
		slices.SortFunc(periods, byStart)
	}
	first, last := periods[0], periods[len(periods)-1]
	whole := c.enclosingPeriod(i, period{from: first.from, to: last.to})
	covered := whole.from
	if first.from == c.message.seriesEnd {
		covered = first.from
	}
	for _, p := range periods {
		if p.from > covered {
			c.reportGap(p.begin, covered, p.from)
			return
		}
		covered = max(covered, p.to)
	}
	// A series that has used up its repetitions goes on in the next group.
	if c.message.seriesEnd = 0; len(periods) >= c.Nodes[c.Nodes[last.end].Parent].Variant.Max {
		c.message.seriesEnd = covered
	} else if covered < whole.to {
		c.reportGap(last.end, covered, whole.to)
	}
}

func (c *Checker) enclosingPeriod(i int32, otherwise period) period {
	for ; i > 0; i = c.Nodes[i].Parent {
		if p, ok := c.period(i); ok && p.from < p.to {
			return p
		}
		for k := i + 1; k < c.End(i) && !c.Nodes[k].Variant.IsGroup(); k++ {
			if c.Nodes[k].Variant.Key != c.rules.Edition.Month {
				continue
			}
			if from, to, ok := value.Month(c.ValueOf(k, "2380")); ok {
				return period{from: from.Unix(), to: to.Unix()}
			}
		}
	}
	return otherwise
}

func (c *Checker) reportGap(segment int32, from, to int64) {
	c.report(Fault{node: segment, Element: c.rules.facts[c.Nodes[segment].Variant.ID].date, Level: AHB, Code: "Z30", general: true,
		Text: texts.T("interval.gap").With("from", instant(from)).With("to", instant(to))})
}

func instant(unix int64) string { return time.Unix(unix, 0).UTC().Format(time.RFC3339) }
