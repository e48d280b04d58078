package process

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestOutcomeDoesNotDependOnTheOrderOfMatching(t *testing.T) {
	at := func(minute int) time.Time { return time.Date(2026, 11, 2, 9, minute, 0, 0, time.UTC) }
	settle := func(ends ...Standing) Status {
		current := Standing{Status: AwaitingAnswer}
		for _, end := range ends {
			if Settle(current, end).Wins() {
				current = end
			}
		}
		return current.Status
	}
	for _, c := range []struct{ winner, loser Standing }{
		{Standing{Rejected, ByAnswer, at(1)}, Standing{Confirmed, ByAnswer, at(2)}},
		{Standing{Confirmed, ByAnswer, at(2)}, Standing{Refused, ByRefusal, at(1)}},
		{Standing{Cancelled, ByStorno, at(2)}, Standing{Confirmed, ByAnswer, at(1)}},
		{Standing{Refused, ByRefusal, at(2)}, Standing{Completed, ByDelivery, at(1)}},
		{Standing{Confirmed, BySilence, at(1)}, Standing{Rejected, ByAnswer, at(2)}},
		{Standing{Rejected, ByAnswer, at(1)}, Standing{Confirmed, BySilence, at(2)}},
		{Standing{Cancelled, ByClerk, at(1)}, Standing{Confirmed, ByAnswer, at(2)}},
	} {
		assert.Equal(t, c.winner.Status, settle(c.winner, c.loser), c)
		assert.Equal(t, c.winner.Status, settle(c.loser, c.winner), c)
	}
}
