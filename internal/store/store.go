// Package store holds all of makoflow's SQL.
package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

// ErrNotFound is returned where a row that was asked for does not exist.
var ErrNotFound = errors.New("not found")

type querier interface {
	Exec(ctx context.Context, sql string, args ...any) (pgconn.CommandTag, error)
	Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error)
	SendBatch(ctx context.Context, b *pgx.Batch) pgx.BatchResults
	CopyFrom(ctx context.Context, table pgx.Identifier, columns []string, rows pgx.CopyFromSource) (int64, error)
}

// Queries are the statements that need no transaction. Both Store and Tx offer them.
type Queries struct{ db querier }

// Store is a pool of connections to makoflow's database.
type Store struct {
	Queries
	pool *pgxpool.Pool
	// transact is pipelined, except in the benchmark that measures it.
	transact func(context.Context, *pgxpool.Pool, func(*Tx) error) error
	// relay hears of new calls while this process passes on the outbox.
	relay atomic.Pointer[Listener]
}

// Tx is one transaction. Its own methods lock and change Vorgänge, messages, files and events, and wake
// workflows, which only the kernel does.
type Tx struct {
	FamilyTx
	woken map[string]bool
}

// FamilyTx is the part of a transaction that the kernel hands on: all reads, and the changes of the other tables.
type FamilyTx struct {
	Queries
	pipe *pipeline
	// later runs a write whose result nobody needs. Its error may come from a later statement.
	later func(ctx context.Context, sql string, args ...any) error
	// partitions holds those that are known to exist.
	partitions map[time.Time]bool
	foresight  foresight
}

// defaultConnections suits one worker's activities and the API beside it.
const defaultConnections = 20

// Open makes a pool. It connects on first use.
func Open(ctx context.Context, url string) (*Store, error) {
	cfg, err := pgxpool.ParseConfig(url)
	if err != nil {
		return nil, fmt.Errorf("database URL: %w", err)
	}
	if !strings.Contains(url, "pool_max_conns") {
		cfg.MaxConns = defaultConnections
	}
	cfg.AfterConnect = registerTypes
	pool, err := pgxpool.NewWithConfig(ctx, cfg)
	if err != nil {
		return nil, fmt.Errorf("open database: %w", err)
	}
	return &Store{Queries: Queries{pool}, pool: pool, transact: pipelined}, nil
}

// Close waits for the connections in use and closes all.
func (s *Store) Close() { s.pool.Close() }

// InTx runs fn in a transaction. It runs fn again after a deadlock, and after it lost a race for a
// unique key, so that fn finds the winner's row. So fn must have no effect outside tx.
func (s *Store) InTx(ctx context.Context, fn func(tx *Tx) error) error {
	const attempts = 5
	var err error
	for range attempts {
		if err = s.InTxOnce(ctx, fn); !LostRace(err) {
			break
		}
	}
	return err
}

// InTxOnce is InTx for an fn that cannot be repeated, such as one that consumes a stream.
func (s *Store) InTxOnce(ctx context.Context, fn func(tx *Tx) error) error {
	relay, wakesRelay := s.relay.Load(), false
	err := s.transact(ctx, s.pool, func(tx *Tx) error {
		if ctx.Value(impatientKey{}) != nil {
			if err := tx.later(ctx, "SET LOCAL lock_timeout = '1s'"); err != nil {
				return err
			}
		}
		err := fn(tx)
		if wakesRelay = tx.woken != nil; wakesRelay && relay == nil {
			tx.Notify(ChannelOutbox, "")
		}
		return err
	})
	if err == nil && wakesRelay && relay != nil {
		relay.wake("")
	}
	return err
}

type impatientKey struct{}

// Impatient marks work that holds something scarce. Its transactions fail as Unavailable rather than wait long for a lock.
func Impatient(ctx context.Context) context.Context {
	return context.WithValue(ctx, impatientKey{}, true)
}

// Connections is the size of the pool.
func (s *Store) Connections() int { return int(s.pool.Config().MaxConns) }

func pipelined(ctx context.Context, pool *pgxpool.Pool, fn func(*Tx) error) error {
	pooled, err := pool.Acquire(ctx)
	if err != nil {
		return fmt.Errorf("get a connection: %w", err)
	}
	defer pooled.Release()
	pipe := &pipeline{conn: pooled.Conn(), waiting: []*pgx.QueuedQuery{{SQL: "BEGIN"}}}
	defer pipe.await()
	if err = fn(&Tx{FamilyTx: FamilyTx{Queries: Queries{pipe}, pipe: pipe, later: pipe.later}}); err == nil {
		if err = pipe.commit(ctx); err != nil {
			err = fmt.Errorf("commit: %w", err)
		}
	}
	if pipe.await(); err != nil && pipe.conn.PgConn().TxStatus() != 'I' {
		// Should this fail, or fn panic, the pool closes the connection, as it does any that is not idle.
		_, _ = pipe.conn.Exec(ctx, "ROLLBACK")
	}
	return err
}

// Attempt runs fn, and undoes its statements if it fails, so that the transaction can go on. fn must wake nothing.
func (tx *FamilyTx) Attempt(ctx context.Context, fn func() error) error {
	if err := tx.exec(ctx, "SAVEPOINT attempt"); err != nil {
		return err
	}
	failure := fn()
	if failure == nil {
		if failure = tx.exec(ctx, "RELEASE SAVEPOINT attempt"); failure == nil {
			return nil
		}
	}
	if tx.pipe.await(); tx.pipe.conn.IsClosed() {
		return failure
	}
	tx.pipe.forget()
	clear(tx.partitions)
	return cmp.Or(tx.exec(ctx, "ROLLBACK TO SAVEPOINT attempt"), failure)
}

// list makes a nil slice an empty one, for a jsonb column that holds an array.
func list[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}

// object makes a nil map an empty one, for a jsonb column that holds an object.
func object[M ~map[string]V, V any](m M) M {
	if m == nil {
		return M{}
	}
	return m
}
