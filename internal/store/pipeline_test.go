package store

import (
	"errors"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestHeldBackStatements(t *testing.T) {
	t.Parallel()
	s, ctx := migratedStore(t), t.Context()
	require.NoError(t, s.exec(ctx, "CREATE TABLE numbers (n integer CHECK (n > 0))"))
	const sum = "SELECT coalesce(sum(n), 0) FROM numbers WHERE n > $1"
	add := func(tx *Tx, n int) { require.NoError(t, tx.pipe.later(ctx, "INSERT INTO numbers VALUES ($1)", n)) }
	take := func() int {
		total, err := scalar[int](ctx, s.db, "WITH taken AS (DELETE FROM numbers RETURNING n) SELECT coalesce(sum(n), 0) FROM taken")
		require.NoError(t, err)
		return total
	}
	// Each way to send a statement, reading the sum.
	reads := map[string]func(tx *Tx) (int, error){
		"joined":       func(tx *Tx) (int, error) { return scalar[int](ctx, tx.db, sum, 0) },
		"own mode":     func(tx *Tx) (int, error) { return scalar[int](ctx, tx.db, sum, pgx.QueryExecModeCacheDescribe, 0) },
		"no arguments": func(tx *Tx) (int, error) { return scalar[int](ctx, tx.db, "SELECT sum(n) FROM numbers") },
		"exec": func(tx *Tx) (int, error) {
			tag, err := tx.db.Exec(ctx, "SELECT generate_series(1, n) FROM numbers WHERE n > $1", 0)
			return int(tag.RowsAffected()), err
		},
		"batch": func(tx *Tx) (total int, err error) {
			var batch pgx.Batch
			batch.Queue(sum, 0).QueryRow(func(row pgx.Row) error { return row.Scan(&total) })
			err = tx.db.SendBatch(ctx, &batch).Close()
			return total, err
		},
	}
	for name, read := range reads {
		require.NoError(t, s.InTx(ctx, func(tx *Tx) error {
			for range maxWaiting + 2 {
				add(tx, 1)
			}
			seen, err := read(tx)
			assert.Equal(t, maxWaiting+2, seen, "%s sees them", name)
			add(tx, 100)
			return err
		}))
		assert.Equal(t, maxWaiting+102, take(), "%s: the commit sends the rest", name)

		assert.Error(t, s.InTx(ctx, func(tx *Tx) error {
			add(tx, 1)
			add(tx, -1)
			_, err := read(tx)
			assert.Equal(t, "23514", sqlState(err), "%s returns their error", name)
			return nil
		}), "%s: passing over the error commits nothing", name)
		assert.Zero(t, take())
	}

	givenUp := errors.New("given up")
	assert.Equal(t, "23514", sqlState(s.InTx(ctx, func(tx *Tx) error { add(tx, 1); add(tx, -1); return nil })))
	assert.Equal(t, givenUp, s.InTx(ctx, func(tx *Tx) error {
		add(tx, 1)
		require.NoError(t, tx.pipe.flush(ctx))
		return givenUp
	}))
	assert.Zero(t, take())

	require.NoError(t, s.InTx(ctx, func(tx *Tx) error {
		add(tx, 1)
		assert.Equal(t, "23514", sqlState(tx.Attempt(ctx, func() error { add(tx, 10); add(tx, -1); return nil })))
		assert.Equal(t, givenUp, tx.Attempt(ctx, func() error { add(tx, 100); return givenUp }))
		return tx.Attempt(ctx, func() error { add(tx, 1000); return nil })
	}))
	assert.Equal(t, 1001, take(), "a failed attempt leaves out only its own")
	assert.Zero(t, s.pool.Stat().AcquiredConns())
}
