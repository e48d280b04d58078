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

// inDays is the lengths that the unit may be given during a period, as fractions. The first is the usual one. No handbook says how
// long a month is: issuers take a twelfth of a year, 30 days, or the months of the calendar.
func (u TimeUnit) inDays(during register.Period) [][2]int64 {
	fewest, most := yearDays(during)
	switch u {
	case Month:
		return [][2]int64{{most, monthsOfYear}, {fewest, monthsOfYear}, {30, 1}, calendarMonth(during)}
	case Year:
		return [][2]int64{{most, 1}, {fewest, 1}}
	}
	return [][2]int64{{1, 1}}
}

const monthsOfYear = 12

// calendarMonth is the days of a period over its months, each part of a month counted by that month's length.
func calendarMonth(p register.Period) [2]int64 {
	const parts = 28 * 29 * 15 * 31 // the length of every month divides it
	place := func(t time.Time) int64 {
		year, month, day := t.In(calendar.Berlin).Date()
		length := time.Date(year, month+1, 0, 0, 0, 0, 0, time.UTC).Day()
		return (int64(year)*monthsOfYear+int64(month))*parts + int64((day-1)*parts/length)
	}
	if months := place(p.To) - place(p.From); months > 0 && Days(p) > 0 {
		return [2]int64{Days(p) * parts, months}
	}
	return [2]int64{30, 1}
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

// joined puts periods with both bounds in order, and makes one of those that touch.
func joined(periods []register.Period) (runs []register.Period) {
	periods = slices.DeleteFunc(slices.Clone(periods), func(p register.Period) bool { return !p.To.After(p.From) })
	slices.SortFunc(periods, func(a, b register.Period) int { return a.From.Compare(b.From) })
	for _, p := range periods {
		if last := len(runs) - 1; last < 0 || p.From.After(runs[last].To) {
			runs = append(runs, p)
		} else if p.To.After(runs[last].To) {
			runs[last].To = p.To
		}
	}
	return runs
}

// less is [without] in linear time, for periods that are [joined].
func less(runs, others []register.Period) (left []register.Period) {
	for _, p := range runs {
		for len(others) > 0 && others[0].From.Before(p.To) {
			o := others[0]
			if o.From.After(p.From) {
				left = append(left, register.Period{From: p.From, To: o.From})
			}
			if o.To.After(p.From) {
				p.From = o.To
			}
			if o.To.After(p.To) {
				break
			}
			others = others[1:]
		}
		if p.From.Before(p.To) {
			left = append(left, p)
		}
	}
	return left
}

func day(t time.Time) string { return calendar.Gas.FormatDay(t) }

func calendarDay(t time.Time) string { return calendar.Strom.FormatDay(t) }

// lastYear is that of a period's last gas day.
func lastYear(p register.Period) int {
	return calendar.Gas.DayOf(p.To.Add(-time.Second)).In(calendar.Berlin).Year()
}
