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
