package exchange

import (
	"cmp"
	"fmt"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
)

// Frist is by when a receiver of one Sparte must answer.
type Frist struct {
	Sparte calendar.Sparte `yaml:"sparte"` // empty for either
	// Name is that of a deadline in package process. It is empty where no source gives one.
	Name string `yaml:"deadline"`
	// FromDate counts it from the request's date, less so many Werktage, instead of from its arrival.
	FromDate *int `yaml:"fromDate"`
	// NotBefore gives, from the request's date, an instant before which it never ends.
	NotBefore calendar.Rule `yaml:"notBefore"`

	// Deadline is process.Patience where there is no Name.
	Deadline process.Deadline `yaml:"-"`
}

// Known reports whether an answer can be late.
func (f Frist) Known() bool { return f.Name != "" }

// NoFrist is how long the audit waits for an answer that has none.
func NoFrist() Frist { return Frist{Deadline: process.Patience} }

func (f *Frist) resolve() error {
	known := false
	if f.Deadline, known = process.DeadlineWithoutProcess(cmp.Or(f.Name, process.Patience.Name)); !known {
		return fmt.Errorf("there is no deadline %s", f.Name)
	}
	return nil
}

// FristOf is that for a receiver of this Sparte, which may be unknown.
func (x *Exchange) FristOf(receiver calendar.Sparte) Frist {
	for _, f := range x.Fristen {
		if cmp.Or(f.Sparte, receiver) == receiver {
			return f
		}
	}
	return NoFrist()
}

// Clock computes deadlines by the configured rules and holidays.
type Clock interface {
	process.Clock
	Calendar() calendar.Calendar
}

// leastTime is what GPKE leaves for an answer whose Frist began before its request came.
const leastTime = 2 * time.Hour

// Due is when it ends for a request that arrived at that instant. The date is zero if the request has none.
// A request that came too late for the Frist of its date, or before that began, has it from its arrival.
func (f Frist) Due(clock Clock, arrival, date time.Time) time.Time {
	due := clock.Due(f.Deadline, arrival)
	if date.IsZero() {
		return due
	}
	if f.FromDate != nil {
		from := clock.Calendar().AddWerktage(date, -*f.FromDate)
		if byDate := clock.Due(f.Deadline, from); !from.After(arrival) && byDate.Sub(arrival) >= leastTime {
			due = byDate
		}
	}
	return process.Extended(due, clock.Calendar().Due(f.NotBefore, date))
}
