package activities

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync"
	"time"

	"go.temporal.io/sdk/temporal"
	"golang.org/x/sync/semaphore"

	"github.com/makoflow/makoflow/internal/store"
)

// Those who wait in a lane hold no connection, but one of the worker's thousand slots for activities. Past these bounds they
// leave the waiting to Temporal.
const longestLine, longestOwnLine = 150, 30

const busyType = "Busy"

// lane lets a few long pieces of work run at once, in the order of their coming, and one of each owner.
type lane struct {
	room *semaphore.Weighted

	mu     sync.Mutex
	inside int // running or waiting
	owners map[string]*owner
}

type owner struct {
	turn   *semaphore.Weighted
	inside int
}

func newLane(width int) *lane {
	return &lane{room: semaphore.NewWeighted(int64(width)), owners: map[string]*owner{}}
}

// run does the work when it has its turn, as bulk. If too many wait, it fails with an error that Temporal retries soon.
func (l *lane) run(ctx context.Context, name string, work func(context.Context) error) error {
	o := l.enter(name)
	if o == nil {
		return temporal.NewApplicationErrorWithOptions("the worker is busy with other bulk", busyType, temporal.ApplicationErrorOptions{
			NextRetryDelay: 2*time.Second + rand.N(10*time.Second), Category: temporal.ApplicationErrorCategoryBenign,
		})
	}
	defer l.leave(name, o)
	for _, s := range []*semaphore.Weighted{o.turn, l.room} {
		if err := s.Acquire(ctx, 1); err != nil {
			return err
		}
		defer s.Release(1)
	}
	return work(store.InBulk(ctx))
}

func (l *lane) enter(name string) *owner {
	l.mu.Lock()
	defer l.mu.Unlock()
	o := l.owners[name]
	if l.inside >= longestLine || o != nil && o.inside >= longestOwnLine {
		return nil
	}
	if o == nil {
		o = &owner{turn: semaphore.NewWeighted(1)}
		l.owners[name] = o
	}
	l.inside++
	o.inside++
	return o
}

func (l *lane) leave(name string, o *owner) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.inside--
	if o.inside--; o.inside == 0 {
		delete(l.owners, name)
	}
}

func isBusy(err error) bool {
	failure, ok := errors.AsType[*temporal.ApplicationError](err)
	return ok && failure.Type() == busyType
}
