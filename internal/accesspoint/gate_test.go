package accesspoint

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestOnePartnerHoldsOnlyItsShareOfAGate(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := newGate(2, 100)
		var inside []func()
		enters := func(partner string, weight int64) bool {
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			leave, err := g.enter(ctx, partner, weight)
			if err == nil {
				inside = append(inside, leave)
			}
			return err == nil
		}
		assert.True(t, enters("slow", 20) && enters("slow", 40))
		assert.False(t, enters("slow", 0))
		assert.False(t, enters("other", 41))
		assert.True(t, enters("other", 40))
		assert.True(t, enters("other", 0), "what has no weight waits for no room")
		for _, leave := range inside {
			leave()
		}
		assert.Empty(t, g.lanes)
		assert.True(t, enters("late", 1000), "what is larger than the room gets all of it")
	})
}
