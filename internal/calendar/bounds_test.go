package calendar

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestNoRuleGivesAnInstantThatCannotBeWritten(t *testing.T) {
	for k := endOfWT; int(k) < len(kinds); k++ {
		for _, from := range []time.Time{Last(), time.Time{}.Add(time.Hour)} {
			_, err := Calendar{}.Due(Rule{k, kinds[k].most}, from).MarshalJSON()
			assert.NoError(t, err, "%s from %s", kinds[k].name, from)
		}
	}
}

func TestTheRangeOfDatesFitsATimer(t *testing.T) {
	last, err := Gas.ParseStart("2199-12-31")
	assert.NoError(t, err)
	today := time.Date(2026, time.January, 1, 0, 0, 0, 0, time.UTC)
	assert.Equal(t, last, today.Add(last.Sub(today)))
	for _, text := range []string{"2200-01-01", "31.12.1899", "0001-01-01T00:00:00Z", "9999-12-31T23:59:59-12:00"} {
		_, err := Gas.ParseStart(text)
		assert.ErrorIs(t, err, ErrOutOfRange, text)
	}
	assert.True(t, MeansNoEnd("9999-12-31T23:59:59-12:00"))
}

func TestAPlaceholderLeavesAStartOpen(t *testing.T) {
	for _, text := range []string{"0001-01-01", "0001-01-01T00:00:00Z", "01.01.1753", "30.12.1899 00:00"} {
		from, err := Gas.ParseFrom(text)
		assert.NoError(t, err, text)
		assert.Zero(t, from, text)
	}
	_, err := Gas.ParseFrom("01.01.0202")
	assert.ErrorIs(t, err, ErrOutOfRange)
}
