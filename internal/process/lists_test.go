package process

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/calendar"
)

func TestMissingPartsAreNamed(t *testing.T) {
	for want, have := range map[string][]Part{
		"":                                       {{2, true}, {1, false}},
		"what follows part 1":                    {{1, false}},
		"part 1 and part 2":                      {{3, true}},
		"part 2, part 3 and what follows part 4": {{4, false}, {1, false}},
	} {
		assert.Equal(t, want, MissingParts(have))
	}
	for _, part := range []Part{{1, false}, {2, false}, {3, true}, {1, true}} {
		_, read := PartOf(part.Fields("R"))
		assert.Equal(t, part, read)
	}
}

func TestMonthsOfASubscription(t *testing.T) {
	ordered := time.Date(2027, 3, 10, 9, 0, 0, 0, time.UTC)
	assert.Equal(t, "2027-04", FormatMonth(FirstMonth(ParseMonth(calendar.Strom, "2027-04"), ordered)))
	assert.Equal(t, "2026-07", FormatMonth(FirstMonth(ParseMonth(calendar.Strom, "1990-01"), ordered)), "no further back than corrections reach")
	assert.Equal(t, time.Date(2027, 3, 31, 22, 0, 0, 0, time.UTC), MonthOf(calendar.Strom, ordered, 1))
	assert.Equal(t, time.Date(2027, 2, 1, 5, 0, 0, 0, time.UTC), MonthOf(calendar.Gas, time.Date(2027, 3, 1, 4, 0, 0, 0, time.UTC), 0))
}
