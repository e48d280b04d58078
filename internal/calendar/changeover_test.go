package calendar_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/calendar"
)

func TestAcknowledgementsWaitForAChangeOfFormats(t *testing.T) {
	for due, want := range map[string]string{
		"2027-03-31T17:59:00+02:00": "2027-03-31T17:59:00+02:00",
		"2027-03-31T18:00:00+02:00": "2027-04-02T00:00:00+02:00",
		"2027-04-01T12:00:00+02:00": "2027-04-02T00:00:00+02:00",
		"2027-04-01T23:59:00+02:00": "2027-04-02T00:00:00+02:00",
		"2027-04-02T00:01:00+02:00": "2027-04-02T00:01:00+02:00",
		"2026-09-30T20:00:00+02:00": "2026-10-02T00:00:00+02:00",
		"2025-04-01T12:00:00+02:00": "2025-04-01T12:00:00+02:00", // that year's change was put off
		"2025-06-06T12:00:00+02:00": "2025-06-07T00:00:00+02:00",
		"2026-12-01T12:00:00+01:00": "2026-12-01T12:00:00+01:00",
	} {
		from, err := calendar.ParseInstant(due)
		require.NoError(t, err)
		to, err := calendar.ParseInstant(want)
		require.NoError(t, err)
		assert.Equal(t, to.UTC(), calendar.AfterChangeover(from).UTC(), due)
	}
}
