package lists

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
)

func TestMonthsOfASubscription(t *testing.T) {
	ordered := time.Date(2027, 3, 10, 9, 0, 0, 0, time.UTC)
	assert.Equal(t, "2027-04", process.FormatMonth(FirstMonth(process.ParseMonth(calendar.Strom, "2027-04"), ordered)))
	assert.Equal(t, "2026-07", process.FormatMonth(FirstMonth(process.ParseMonth(calendar.Strom, "1990-01"), ordered)),
		"no further back than corrections reach")
	assert.Equal(t, time.Date(2027, 3, 31, 22, 0, 0, 0, time.UTC), process.MonthOf(calendar.Strom, ordered, 1))
	assert.Equal(t, time.Date(2027, 2, 1, 5, 0, 0, 0, time.UTC),
		process.MonthOf(calendar.Gas, time.Date(2027, 3, 1, 4, 0, 0, 0, time.UTC), 0))
}
