package store

import (
	"context"
	"net"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

// plain is a transaction as pgx offers it: each statement is a round trip.
func plain(ctx context.Context, pool *pgxpool.Pool, fn func(*Tx) error) error {
	return pgx.BeginFunc(ctx, pool, func(tx pgx.Tx) error {
		return fn(&Tx{FamilyTx: FamilyTx{
			Queries: Queries{tx}, pipe: &pipeline{conn: tx.Conn()},
			later: func(ctx context.Context, sql string, args ...any) error {
				_, err := tx.Exec(ctx, sql, args...)
				return err
			},
		}})
	})
}

// distant makes each round trip longer, as a network does.
type distant struct {
	net.Conn
	delay time.Duration
}

func (c distant) Write(p []byte) (int, error) {
	time.Sleep(c.delay)
	return c.Conn.Write(p)
}

// Trial times the transactions of a store, which one goroutine uses.
type Trial struct {
	Plain bool
	Spent time.Duration
}

// Attach has the transactions of a store run as the trial says, over connections with that delay.
func (t *Trial) Attach(ctx context.Context, s *Store, delay time.Duration) (detach func(), err error) {
	cfg := s.pool.Config()
	cfg.ConnConfig.DialFunc = func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := new(net.Dialer).DialContext(ctx, network, address)
		return distant{conn, delay}, err
	}
	pool, err := pgxpool.NewWithConfig(ctx, cfg)
	if err != nil {
		return nil, err
	}
	s.transact = func(ctx context.Context, _ *pgxpool.Pool, fn func(*Tx) error) error {
		defer func(began time.Time) { t.Spent += time.Since(began) }(time.Now())
		if t.Plain {
			return plain(ctx, pool, fn)
		}
		return pipelined(ctx, pool, fn)
	}
	return pool.Close, nil
}
