package check

import (
	"time"

	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
	"github.com/makoflow/makoflow/internal/calendar"
)

// dates spares the conditions on a date some work.
type dates struct {
	// moment is the instant in that node of that epoch's tree, whose form has just been checked.
	node   int32
	epoch  uint64
	moment value.Moment
	// seasons holds stretches of German summer or winter time, each at the place of an instant within it.
	seasons [16]season
}

type season struct {
	from, to int64
	summer   bool
}

// ownMoment reads the value that is being checked.
func (x *Context) ownMoment() (value.Moment, bool) {
	d := &x.dates
	if d.node == x.Node && d.epoch == x.epoch && len(x.This) > 0 && x.Element == x.rules.facts[x.Variant.ID].date {
		return d.moment, true
	}
	return value.ReadMoment(x.This)
}

// summer reports whether German summer time is in force at that instant.
func (d *dates) summer(unix int64) bool {
	const aboutSevenWeeks = 22 // bits
	s := &d.seasons[uint64(unix)>>aboutSevenWeeks%uint64(len(d.seasons))]
	if unix < s.from || unix >= s.to {
		t := time.Unix(unix, 0).In(calendar.Berlin)
		from, to := t.ZoneBounds()
		*s = season{from.Unix(), to.Unix(), t.IsDST()}
	}
	return s.summer
}

// dateLine is what a table says of a DTM that has the usual form: a minute in UTC, in the format 303.
type dateLine struct {
	// value and format are the slots, and settled has a bit for each of the two elements that is good in that form.
	value, format int
	settled       uint64
}

func (p *Plan) compileDate(l *line, f *facts) *dateLine {
	if f.date == nil {
		return nil
	}
	d := &dateLine{value: f.date.Slot, format: f.dateFormat.Slot}
	if e := &l.elements[f.dateFormat.Index]; !e.more && e.ruleFor([]byte("303")) != nil && e.ruleFor([]byte("303")).plain {
		d.settled |= 1 << e.Index
	}
	if e := &l.elements[f.date.Index]; !e.more && e.codes == nil && e.free != nil && e.free.enough != nil {
		used, _ := p.Rules.Edition.Used(e.free.expr) // compileRule has read them
		if len(used) == 1 && used[0].Predicate == "zone(., +00)" {
			d.settled |= 1 << e.Index
		}
	}
	return d
}

// takeUsualDate is the short way of checkDate. It reports whether segment i has a date of the usual form.
func (c *Checker) takeUsualDate(i int32, n *Node, d *dateLine) bool {
	v, format := c.spans[int(n.first)+d.value], c.spans[int(n.first)+d.format]
	if n.bad != 0 || string(c.text[format.from:format.to]) != "303" || c.Trace != nil {
		return false
	}
	if !c.dates.moment.ReadUTCMinute(c.text[v.from:v.to]) {
		c.dates.node = -1
		return false
	}
	n.at, n.timed, c.dates.node, c.dates.epoch = c.dates.moment.Unix, true, i, c.epoch
	return true
}
