package activities

import (
	"context"
	"sync"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
)

func TestALaneRunsFewAndOneOfEachOwnerAndSendsTheRestAway(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l, release := newLane(2), make(chan struct{})
		var (
			all     sync.WaitGroup
			started []string
		)
		ctx, cancel := context.WithCancel(t.Context())
		enter := func(name string) {
			all.Go(func() {
				_ = l.run(ctx, name, func(context.Context) error {
					started = append(started, name)
					<-release
					return nil
				})
			})
			synctest.Wait()
		}
		for range longestOwnLine {
			enter("flood")
		}
		enter("second")
		enter("third")
		assert.Equal(t, []string{"flood", "second"}, started)
		assert.True(t, isBusy(l.run(ctx, "flood", nil)))

		release <- struct{}{}
		synctest.Wait()
		assert.Equal(t, []string{"flood", "second", "third"}, started)

		cancel()
		synctest.Wait()
		close(release)
		all.Wait()
		assert.Empty(t, l.owners)
	})
}
