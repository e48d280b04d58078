package invoice

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
)

// TimeUnit is what a quantity of time is counted in, or what a price is for.
type TimeUnit string

// The units of time.
const (
	Day   TimeUnit = "DAY"
	Month TimeUnit = "MON"
	Year  TimeUnit = "ANN"
)

// days is how long the unit may be during a period. No handbook says how long a month is.
func (u TimeUnit) days(during register.Period) (fewest, most int64) {
	switch u {
	case Month:
		return 28, 31
	case Year:
		return yearDays(during)
	}
	return 1, 1
}

// yearDays is 366 at most where a period touches a leap year. Issuers divide by either then.
func yearDays(p register.Period) (fewest, most int64) {
	const longestGap = 8 // between leap years
	first, last := p.From.In(calendar.Berlin).Year(), lastYear(p)
	for year := first; year <= min(max(first, last), first+longestGap); year++ {
		if time.Date(year, time.February, 29, 0, 0, 0, 0, time.UTC).Day() == 29 {
			return 365, 366
		}
	}
	return 365, 365
}

// Days is the length of a period in whole days, across a change of the clocks too.
func Days(p register.Period) int64 {
	const day = 24 * 60 * 60
	return (p.To.Unix() - p.From.Unix() + day/2) / day
}

func dayOrInstant(data ahb.Data, field string) time.Time {
	if t := fields.Time(data, field); !t.IsZero() || data[field] == nil {
		return t
	}
	day, _ := calendar.Gas.ParseDay(fields.Text(data, field)) // the rule book has judged it
	return day.UTC()
}

// without lists the parts of some periods that lie outside all others.
func without(periods []register.Period, others ...register.Period) []register.Period {
	for _, other := range others {
		var left []register.Period
		for _, p := range periods {
			left = append(left, p.Without(other)...)
		}
		periods = left
	}
	return periods
}

func covers(periods []register.Period, p register.Period) bool {
	return len(without([]register.Period{lasting(p)}, periods...)) == 0
}

// lasting gives the day of a service a length, so that it can lie within a period.
func lasting(p register.Period) register.Period {
	if !p.To.After(p.From) {
		p.To = p.From.Add(time.Microsecond)
	}
	return p
}

// shareIn is the part of an amount that falls into some periods, which do not overlap, if it accrues evenly over its own.
func shareIn(amount decimal.Decimal, own register.Period, parts ...register.Period) decimal.Decimal {
	var within int64
	whole := Days(own)
	for _, p := range parts {
		if !p.Overlaps(lasting(own)) {
			continue
		}
		if whole < 1 {
			return amount
		}
		within += Days(p.Intersect(own))
	}
	if within == 0 {
		return decimal.Zero
	}
	return amount.Mul(decimal.NewFromInt(within)).Div(decimal.NewFromInt(whole))
}

// billedRuns is the time that positions bill, less what those with a negative quantity take back. A monthly invoice may
// bill the year so far, and take back the months before. Several positions of one period are its zones.
func billedRuns(positions []Position) (runs []register.Period) {
	type side struct {
		from, to int64
		weight   int
	}
	type edge struct {
		at     time.Time
		change int
	}
	seen, edges := map[side]bool{}, []edge(nil)
	for _, p := range positions {
		s := side{p.Period.From.Unix(), p.Period.To.Unix(), 1}
		if p.Quantity.IsNegative() {
			s.weight = -1
		}
		if !seen[s] && s.to > s.from {
			seen[s], edges = true, append(edges, edge{p.Period.From, s.weight}, edge{p.Period.To, -s.weight})
		}
	}
	slices.SortFunc(edges, func(a, b edge) int { return a.at.Compare(b.at) })
	for i, weight := 0, 0; i+1 < len(edges); i++ {
		from, to := edges[i].at, edges[i+1].at
		switch weight += edges[i].change; {
		case weight <= 0 || from.Equal(to):
		case len(runs) > 0 && runs[len(runs)-1].To.Equal(from):
			runs[len(runs)-1].To = to
		default:
			runs = append(runs, register.Period{From: from, To: to})
		}
	}
	return runs
}

func day(t time.Time) string { return calendar.Gas.FormatDay(t) }

func calendarDay(t time.Time) string { return calendar.Strom.FormatDay(t) }

// lastYear is that of a period's last gas day.
func lastYear(p register.Period) int {
	return calendar.Gas.DayOf(p.To.Add(-time.Second)).In(calendar.Berlin).Year()
}
