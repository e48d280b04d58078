// Package store holds all of makoflow's SQL.
package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

// ErrNotFound is returned where a row that was asked for does not exist.
var ErrNotFound = errors.New("not found")

type querier interface {
	Exec(ctx context.Context, sql string, args ...any) (pgconn.CommandTag, error)
	Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error)
	QueryRow(ctx context.Context, sql string, args ...any) pgx.Row
	SendBatch(ctx context.Context, b *pgx.Batch) pgx.BatchResults
	CopyFrom(ctx context.Context, table pgx.Identifier, columns []string, rows pgx.CopyFromSource) (int64, error)
}

// Queries are the statements that need no transaction. Both Store and Tx offer them.
type Queries struct{ db querier }

// Store is a pool of connections to makoflow's database.
type Store struct {
	Queries
	pool *pgxpool.Pool
}

// Tx is one transaction. Locks and changes that belong together are its methods.
type Tx struct {
	Queries
	woken map[string]bool
	// partitions holds those that are known to exist.
	partitions map[string]bool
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
	return &Store{Queries{pool}, pool}, nil
}

// Close waits for the connections in use and closes all.
func (s *Store) Close() { s.pool.Close() }

// InTx runs fn in a transaction. It runs fn again after a deadlock, and after it lost a race for a
// unique key, so that fn finds the winner's row. So fn must have no effect outside tx.
func (s *Store) InTx(ctx context.Context, fn func(tx *Tx) error) error {
	const attempts = 5
	var err error
	for range attempts {
		if err = s.InTxOnce(ctx, fn); !lostRace(err) {
			break
		}
	}
	return err
}

// InTxOnce is InTx for an fn that cannot be repeated, such as one that consumes a stream.
func (s *Store) InTxOnce(ctx context.Context, fn func(tx *Tx) error) error {
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		return fn(&Tx{Queries: Queries{tx}})
	})
}

// Attempt runs fn, and undoes its statements if it fails, so that the transaction can go on. fn must wake nothing.
func (tx *Tx) Attempt(ctx context.Context, fn func() error) error {
	if err := tx.exec(ctx, "SAVEPOINT attempt"); err != nil {
		return err
	}
	failure := fn()
	if failure == nil {
		return tx.exec(ctx, "RELEASE SAVEPOINT attempt")
	}
	clear(tx.partitions)
	return cmp.Or(tx.exec(ctx, "ROLLBACK TO SAVEPOINT attempt"), failure)
}

func one[T any](ctx context.Context, db querier, sql string, args ...any) (*T, error) {
	rows, err := db.Query(ctx, sql, args...)
	if err != nil {
		return nil, err
	}
	row, err := pgx.CollectOneRow(rows, pgx.RowToAddrOfStructByName[T])
	if errors.Is(err, pgx.ErrNoRows) {
		return nil, ErrNotFound
	}
	return row, err
}

func many[T any](ctx context.Context, db querier, sql string, args ...any) ([]*T, error) {
	rows, err := db.Query(ctx, sql, args...)
	if err != nil {
		return nil, err
	}
	return pgx.CollectRows(rows, pgx.RowToAddrOfStructByName[T])
}

func scalar[T any](ctx context.Context, db querier, sql string, args ...any) (T, error) {
	var value T
	err := db.QueryRow(ctx, sql, args...).Scan(&value)
	if errors.Is(err, pgx.ErrNoRows) {
		err = ErrNotFound
	}
	return value, err
}

func (q Queries) exec(ctx context.Context, sql string, args ...any) error {
	_, err := q.db.Exec(ctx, sql, args...)
	return err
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
