package store

import (
	"context"
	"sync"

	"github.com/jackc/pgx/v5"
)

// Leadership is held by one of all who share the database. It is a lock on a connection of its own, so it ends with its process.
type Leadership struct {
	store *Store
	mu    sync.Mutex
	conn  *pgx.Conn
	leads bool
}

// Leadership makes a candidate.
func (s *Store) Leadership() *Leadership { return &Leadership{store: s} }

// Hold takes the lead if nobody has it, and reports whether this candidate does. A leader that has not called it for a minute
// loses the lead, as when its machine has vanished.
func (l *Leadership) Hold(ctx context.Context) (leads bool, err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.conn == nil {
		if l.conn, err = pgx.ConnectConfig(ctx, l.store.pool.Config().ConnConfig); err != nil {
			return false, err
		}
		_, err = l.conn.Exec(ctx, "SET idle_session_timeout = '1min'")
	}
	if err == nil && l.leads {
		err = l.conn.Ping(ctx)
	} else if err == nil {
		err = l.conn.QueryRow(ctx, "SELECT pg_try_advisory_lock($1, 0)", lockLeader).Scan(&l.leads)
	}
	if err != nil {
		l.resign(ctx)
	}
	return l.leads, err
}

// Resign lets another take the lead.
func (l *Leadership) Resign(ctx context.Context) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.resign(ctx)
}

func (l *Leadership) resign(ctx context.Context) {
	if l.conn != nil {
		_ = l.conn.Close(context.WithoutCancel(ctx))
	}
	l.conn, l.leads = nil, false
}
