package calendar_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/calendar"
)

func TestTheYear9999MeansNoEnd(t *testing.T) {
	for _, text := range []string{
		"31.12.9999", "9999-12-31", "30.12.9999", "01.01.9999", "31.12.9999 23:59:59", "9999-12-31T23:59:59Z", "9998-12-31T23:00:00Z",
		"12/31/9999", "99991231", "2958465", "2958465,99999",
	} {
		assert.True(t, calendar.MeansNoEnd(text), text)
	}
	for _, text := range []string{"", "31.12.2999", "31.12.1999", "31.12.99", "32.12.9999", "46447", "9999"} {
		assert.False(t, calendar.MeansNoEnd(text), text)
	}
}

func TestNoDayIsCountedPastTheYear9999(t *testing.T) {
	last := calendar.Gas.DayStart(9999, time.December, 31)
	assert.Equal(t, "9999-12-31T05:00:00Z", last.Format(time.RFC3339))
	assert.Equal(t, last, calendar.Gas.DayStart(9999, time.December+1, 1))
	assert.Equal(t, "9999-12-31", calendar.Strom.FormatDay(last.Add(18*time.Hour)))
	assert.Equal(t, last, calendar.Calendar{}.AddWerktage(last, 10))
	assert.Equal(t, 9999, calendar.Calendar{}.Due(calendar.MustRule("end_of_wt:28"), last).Year())
}
