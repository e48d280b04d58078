package oldedition

import (
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
)

// Today an end is the instant from which something no longer holds. Written as
// a day, it is the last day on which it does: 5.1 deactivates on 31 March what
// today is deactivated on 1 April at 00:00.
var dayOffsets = map[string]int{fields.Bilanzierungsbeginn: 0, fields.Bilanzierungsende: -1}

// datesToDays leaves what is not the start of a day for the builder to judge.
func datesToDays(data map[string]any) {
	for name, offset := range dayOffsets {
		t, err := calendar.Strom.ParseDay(text(data[name]))
		if err == nil && calendar.Strom.DayOf(t).Equal(t) {
			data[name] = t.In(calendar.Berlin).AddDate(0, 0, offset).Format(time.DateOnly)
		}
	}
}

func daysToInstants(data map[string]any) {
	for name, offset := range dayOffsets {
		if day, err := time.Parse(time.DateOnly, text(data[name])); err == nil {
			data[name] = calendar.Strom.DayStart(day.Year(), day.Month(), day.Day()-offset).Format(time.RFC3339)
		}
	}
}
