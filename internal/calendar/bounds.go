package calendar

import "time"

// The years in which a date of the market can lie. The last keeps every distance from today within a [time.Duration],
// and so within a timer.
const (
	firstYear = 1900
	lastYear  = 2199
)

// ErrOutOfRange is about a date that is a mistake or a placeholder. It reads on from the name of a field.
var ErrOutOfRange = texts.T("date.out_of_range").Err()

// YearInRange reports whether a date of the market can lie in that year.
func YearInRange(year int) bool { return firstYear <= year && year <= lastYear }

// InRange is YearInRange for an instant.
func InRange(t time.Time) bool { return YearInRange(t.In(Berlin).Year()) }

// CheckRange refuses an instant that is not InRange. The zero time stands for none, and passes.
func CheckRange(t time.Time) error {
	if t.IsZero() || InRange(t) {
		return nil
	}
	return ErrOutOfRange
}

// Last is the last instant that JSON and EDIFACT can hold.
func Last() time.Time { return time.Date(noEndYear, time.December, 31, 23, 59, 59, 0, time.UTC) }

// Bounded is t in UTC, or the nearest instant that JSON and EDIFACT can hold.
func Bounded(t time.Time) time.Time {
	switch {
	case t.After(Last()):
		return Last()
	case t.Before(time.Time{}):
		return time.Time{}
	}
	return t.UTC()
}

// accepted is how parsing ends. It lets late dates through, since they may mean "no end".
func accepted(t time.Time) (time.Time, error) {
	if t.In(Berlin).Year() < firstYear {
		return time.Time{}, ErrOutOfRange
	}
	return Bounded(t), nil
}
