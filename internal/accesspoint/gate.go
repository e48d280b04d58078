package accesspoint

import (
	"context"
	"sync"

	"golang.org/x/sync/semaphore"
)

const (
	// largeSize is from where a message or a file counts as large.
	largeSize = 1 << 20
	// smallPerPartner is how many small messages a partner has under way at once, each way.
	smallPerPartner = 16
	// largestAtOnce is how many messages of the largest size fit into the memory for each way. A message is there as a whole, since its
	// tag comes last.
	largestAtOnce = 4
)

// gate lets each partner have so many things under way, and all partners together so much weight.
type gate struct {
	width, room int64
	shared      *semaphore.Weighted

	mu    sync.Mutex
	lanes map[string]*lane
}

type lane struct {
	*semaphore.Weighted
	users int
}

func newGate(width, room int64) *gate {
	return &gate{width: width, room: room, shared: semaphore.NewWeighted(room), lanes: map[string]*lane{}}
}

// enter waits for the partner's turn, and then for room. Without weight it takes none.
func (g *gate) enter(ctx context.Context, partner string, weight int64) (leave func(), err error) {
	own := g.use(partner, 1)
	if err := own.Acquire(ctx, 1); err != nil {
		g.use(partner, -1)
		return nil, err
	}
	free, err := g.reserve(ctx, weight)
	leave = func() {
		free()
		own.Release(1)
		g.use(partner, -1)
	}
	if err != nil {
		leave()
		return nil, err
	}
	return leave, nil
}

// reserve waits for room alone.
func (g *gate) reserve(ctx context.Context, weight int64) (free func(), err error) {
	if weight = min(weight, g.room); weight > 0 {
		if err = g.shared.Acquire(ctx, weight); err == nil {
			return func() { g.shared.Release(weight) }, nil
		}
	}
	return func() {}, err
}

// use counts the users of a lane, which is kept only while it has some.
func (g *gate) use(partner string, users int) *lane {
	g.mu.Lock()
	defer g.mu.Unlock()
	l := g.lanes[partner]
	if l == nil {
		l = &lane{Weighted: semaphore.NewWeighted(g.width)}
		g.lanes[partner] = l
	}
	if l.users += users; l.users == 0 {
		delete(g.lanes, partner)
	}
	return l
}
