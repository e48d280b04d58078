package mscons

import (
	"cmp"
	"regexp"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/say"
)

// registerReading matches the OBIS codes of a meter's reading, which some senders date by a start and an equal end.
var registerReading = regexp.MustCompile(`^(1-\d+:\d+\.8\.|7-\d+:\d\d?\.[012]\.0)`)

// whyNoPeriod says why the period of a value cannot be right, or nothing.
func (r *Reader) whyNoPeriod(v *Value, own *times) say.Text {
	switch hasBoth := own.start.form != absent && own.end.form != absent; {
	case v.To.Before(v.From):
		return texts.T("mscons.period_reversed")
	case !r.Strict || own.start.form == absent:
	case hasBoth && v.To.Equal(v.From) && !registerReading.MatchString(v.Series.OBIS):
		return texts.T("mscons.period_empty")
	case v.To.After(v.From) && !r.seen.add(v.From, v.To):
		return texts.T("mscons.period_repeated")
	}
	return say.Text{}
}

type period struct{ from, to int64 }

func (p period) compare(other period) int {
	return cmp.Or(cmp.Compare(p.from, other.from), cmp.Compare(p.to, other.to))
}

// periods is a set of the periods of one series. Most come in order, and then cost no lookup.
type periods struct {
	of      Series
	ordered []period
	others  map[period]bool
}

func (p *periods) restart(of Series) { p.of, p.ordered, p.others = of, p.ordered[:0], nil }

// continueWith keeps the set if a long series only goes on under the next LIN.
func (p *periods) continueWith(series Series) {
	if series.Position = ""; series != p.of || series.OBIS == "" {
		p.restart(series)
	}
}

// add reports whether the period is new.
func (p *periods) add(from, to time.Time) bool {
	next := period{from.Unix(), to.Unix()}
	if n := len(p.ordered); n == 0 || p.ordered[n-1].compare(next) < 0 {
		p.ordered = append(p.ordered, next)
		return true
	}
	if _, found := slices.BinarySearchFunc(p.ordered, next, period.compare); found || p.others[next] {
		return false
	}
	if p.others == nil {
		p.others = map[period]bool{}
	}
	p.others[next] = true
	return true
}
