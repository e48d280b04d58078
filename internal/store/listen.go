package store

import (
	"context"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
)

// Channels of Postgres notifications.
const (
	ChannelOutbox = "makoflow_outbox" // the outbox has a new call
	ChannelEnded  = "makoflow_ended"  // the Vorgang named in the payload has ended
)

// Notify tells the listeners of a channel once the transaction commits.
func (tx *Tx) Notify(channel, payload string) {
	if !tx.pipe.set.needsNoNotice(channel, payload) {
		tx.pipe.notify(channel, payload)
	}
}

// Listener passes the notifications of one channel on to any number of waiters, over one connection.
// A notification only says "look again": waiters are also woken whenever some may have been lost.
type Listener struct {
	store   *Store
	channel string

	mu      sync.Mutex
	waiters map[string]map[chan struct{}]bool
}

// Listener makes a listener, which hears nothing until it is run.
func (s *Store) Listener(channel string) *Listener {
	return &Listener{store: s, channel: channel, waiters: map[string]map[chan struct{}]bool{}}
}

// Subscribe returns a channel that is signalled for notifications with this payload.
func (l *Listener) Subscribe(payload string) (woken <-chan struct{}, stop func()) {
	ch := make(chan struct{}, 1)
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.waiters[payload] == nil {
		l.waiters[payload] = map[chan struct{}]bool{}
	}
	l.waiters[payload][ch] = true
	return ch, func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		if delete(l.waiters[payload], ch); len(l.waiters[payload]) == 0 {
			delete(l.waiters, payload)
		}
	}
}

// Run listens until ctx ends, and connects again whenever the connection breaks. At its end it
// closes the waiters' channels.
func (l *Listener) Run(ctx context.Context) {
	if l.channel == ChannelOutbox {
		// One relay is enough for a call, and that of the same process needs no notification.
		l.store.relay.Store(l)
		defer l.store.relay.CompareAndSwap(l, nil)
	}
	for ctx.Err() == nil {
		l.listen(ctx)
		select {
		case <-ctx.Done():
		case <-time.After(time.Second):
		}
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, waiters := range l.waiters {
		for ch := range waiters {
			close(ch)
		}
	}
	clear(l.waiters)
}

// listen drops its errors: the waiters' own statements report an outage.
func (l *Listener) listen(ctx context.Context) {
	conn, err := pgx.ConnectConfig(ctx, l.store.pool.Config().ConnConfig)
	if err != nil {
		return
	}
	defer func() { _ = conn.Close(context.WithoutCancel(ctx)) }()
	if _, err := conn.Exec(ctx, "LISTEN "+pgx.Identifier{l.channel}.Sanitize()); err != nil {
		return
	}
	l.mu.Lock()
	for _, waiters := range l.waiters {
		wakeAll(waiters)
	}
	l.mu.Unlock()
	for {
		n, err := conn.WaitForNotification(ctx)
		if err != nil {
			return
		}
		l.wake(n.Payload)
	}
}

func (l *Listener) wake(payload string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	wakeAll(l.waiters[payload])
}

func wakeAll(waiters map[chan struct{}]bool) {
	for ch := range waiters {
		select {
		case ch <- struct{}{}:
		default:
		}
	}
}
