package store

import (
	"context"
	"iter"

	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/register"
)

// Snapshot runs fn on the database as it is at one moment. It locks no rows, and is meant for reads by key.
func (s *Store) Snapshot(ctx context.Context, fn func(Queries) error) error {
	return pgx.BeginTxFunc(ctx, s.pool, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}, func(tx pgx.Tx) error {
		q := Queries{tx}
		if err := q.exec(ctx, "SET LOCAL enable_seqscan = off; SET LOCAL jit = off"); err != nil {
			return err
		}
		return fn(q)
	})
}

// Entries reads the entries of a register that follow f.After, in the order of their IDs. It reads f.Limit of them at a time.
func (q Queries) Entries(ctx context.Context, f LocationFilter) iter.Seq2[*register.Location, error] {
	return func(yield func(*register.Location, error) bool) {
		for page := f; ; {
			ids, err := q.LocationIDs(ctx, page)
			all := make(map[string]*register.Location, len(ids))
			for _, id := range ids {
				all[id] = &register.Location{Party: f.Party, ID: id}
			}
			if err == nil {
				err = q.fillLocations(ctx, f.Party, ids, all)
			}
			if err != nil {
				yield(nil, err)
				return
			}
			for _, page.After = range ids {
				if !yield(all[page.After], nil) {
					return
				}
			}
			if len(ids) < f.Limit {
				return
			}
		}
	}
}
