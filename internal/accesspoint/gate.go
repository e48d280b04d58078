package accesspoint

import (
	"context"
	"sync"

	"golang.org/x/sync/semaphore"
)

const (
	// largeSize is from where a message counts as large. It is in memory as a whole, since its tag comes last.
	largeSize = 1 << 20
	// A partner has that many small messages under way at once, and one large one. All together have mostLarge.
	smallPerPartner, mostLarge = 16, 4
)

// gate bounds the memory of the messages that go one way, and the share of it that one partner can hold.
type gate struct {
	large *semaphore.Weighted
	mu    sync.Mutex
	lanes map[laneKey]*lane
}

type laneKey struct {
	partner string
	large   bool
}

type lane struct {
	*semaphore.Weighted
	users int
}

func newGate() *gate {
	return &gate{large: semaphore.NewWeighted(mostLarge), lanes: map[laneKey]*lane{}}
}

// enter waits for room.
func (g *gate) enter(ctx context.Context, partner string, size int64) (leave func(), err error) {
	key := laneKey{partner, size > largeSize}
	own := g.use(key, 1)
	if err = own.Acquire(ctx, 1); err == nil && key.large {
		if err = g.large.Acquire(ctx, 1); err != nil {
			own.Release(1)
		}
	}
	if err != nil {
		g.use(key, -1)
		return nil, err
	}
	return func() {
		if key.large {
			g.large.Release(1)
		}
		own.Release(1)
		g.use(key, -1)
	}, nil
}

// use counts the users of a lane, which is kept only while it has some.
func (g *gate) use(key laneKey, users int) *lane {
	g.mu.Lock()
	defer g.mu.Unlock()
	l := g.lanes[key]
	if l == nil {
		width := int64(smallPerPartner)
		if key.large {
			width = 1
		}
		l = &lane{Weighted: semaphore.NewWeighted(width)}
		g.lanes[key] = l
	}
	if l.users += users; l.users == 0 {
		delete(g.lanes, key)
	}
	return l
}
