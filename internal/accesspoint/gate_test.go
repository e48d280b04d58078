package accesspoint

import (
	"context"
	"strconv"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestOnePartnerHoldsOnlyItsShareOfTheGate(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := newGate()
		var inside []func()
		enters := func(partner string, size int64) bool {
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			leave, err := g.enter(ctx, partner, size)
			if err == nil {
				inside = append(inside, leave)
			}
			return err == nil
		}
		for range smallPerPartner {
			assert.True(t, enters("slow", largeSize))
		}
		assert.False(t, enters("slow", 1))
		assert.True(t, enters("slow", largeSize+1))
		assert.False(t, enters("slow", largeSize+1))
		for i := 1; i < mostLarge; i++ {
			assert.True(t, enters(strconv.Itoa(i), largeSize+1))
		}
		assert.False(t, enters("late", largeSize+1))
		assert.True(t, enters("late", 1), "a small one waits for no large one")
		for _, leave := range inside {
			leave()
		}
		assert.Empty(t, g.lanes)
		assert.True(t, enters("late", largeSize+1))
	})
}
