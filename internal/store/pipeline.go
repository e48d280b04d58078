package store

import (
	"cmp"
	"context"
	"database/sql/driver"
	"encoding/json"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

// maxWaiting bounds the statements that a pipeline holds back.
const maxWaiting = 64

// pipeline is the connection of one transaction. A statement whose result nobody needs waits, and
// travels with the next one that is sent. Postgres gets them all in order, in fewer round trips.
type pipeline struct {
	conn    *pgx.Conn
	waiting []*pgx.QueuedQuery
	// channels and payloads are the notifications to send after the commit.
	channels, payloads []string
	// set holds rows that follow the waiting statements, and broken is why it could not be stored.
	set    *set
	broken error
	// storing is set while an earlier set has the connection.
	storing chan error
}

// forget drops all that is held back, for a rollback.
func (p *pipeline) forget() {
	p.await()
	if p.waiting, p.broken = nil, nil; p.set != nil {
		*p.set = set{}
	}
}

// later holds a statement back. If it fails, a later statement or the commit returns its error.
// Its arguments are read only when it is sent, so they must not change: see freeze.
func (p *pipeline) later(ctx context.Context, sql string, args ...any) error {
	if err := p.storeSet(ctx); err != nil {
		return err
	}
	if p.waiting = append(p.waiting, &pgx.QueuedQuery{SQL: sql, Arguments: args}); len(p.waiting) < maxWaiting {
		return nil
	}
	return p.flush(ctx)
}

func (p *pipeline) flush(ctx context.Context) error {
	if len(p.waiting) == 0 {
		return nil
	}
	return p.SendBatch(ctx, &pgx.Batch{}).Close()
}

// SendBatch returns the results from the first statement of b on.
func (p *pipeline) SendBatch(ctx context.Context, b *pgx.Batch) pgx.BatchResults {
	if err := p.storeSet(ctx); err != nil {
		return failedBatch{err}
	}
	ahead := p.waiting
	p.waiting = nil
	results := p.conn.SendBatch(ctx, &pgx.Batch{QueuedQueries: append(ahead, b.QueuedQueries...)})
	for range ahead {
		if _, err := results.Exec(); err != nil {
			// The results keep the error. Should the caller pass over it, these must not be left out.
			p.waiting = ahead
			break
		}
	}
	return results
}

// joins reports whether a statement goes out with those that wait. One without arguments may be several,
// and one that names its mode of execution would lose that in a batch.
func (p *pipeline) joins(args []any) bool {
	if len(p.waiting) == 0 || len(args) == 0 {
		return false
	}
	_, ownMode := args[0].(pgx.QueryExecMode)
	return !ownMode
}

func (p *pipeline) send(ctx context.Context, sql string, args []any) pgx.BatchResults {
	return p.SendBatch(ctx, &pgx.Batch{QueuedQueries: []*pgx.QueuedQuery{{SQL: sql, Arguments: args}}})
}

func (p *pipeline) execWithWaiting(ctx context.Context, sql string, args []any) (pgconn.CommandTag, error) {
	results := p.send(ctx, sql, args)
	tag, err := results.Exec()
	return tag, cmp.Or(err, results.Close())
}

func (p *pipeline) Exec(ctx context.Context, sql string, args ...any) (pgconn.CommandTag, error) {
	if err := p.storeSet(ctx); err != nil {
		return pgconn.CommandTag{}, err
	}
	if p.joins(args) {
		return p.execWithWaiting(ctx, sql, args)
	}
	if err := p.flush(ctx); err != nil {
		return pgconn.CommandTag{}, err
	}
	return p.conn.Exec(ctx, sql, args...)
}

// Query returns rows with an error too, as pgx does.
func (p *pipeline) Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error) {
	if err := p.storeSet(ctx); err != nil {
		return failedBatch{err}.Query()
	}
	if p.joins(args) {
		results := p.send(ctx, sql, args)
		found, err := results.Query()
		rows := &lastRows{Rows: found, results: results}
		if err != nil {
			rows.Close()
		}
		return rows, err
	}
	if len(p.waiting) > 0 {
		if results := p.SendBatch(ctx, &pgx.Batch{}); results.Close() != nil {
			return results.Query()
		}
	}
	return p.conn.Query(ctx, sql, args...)
}

func (p *pipeline) CopyFrom(ctx context.Context, table pgx.Identifier, columns []string, rows pgx.CopyFromSource) (int64, error) {
	if err := p.storeSet(ctx); err != nil {
		return 0, err
	}
	if err := p.flush(ctx); err != nil {
		return 0, err
	}
	return p.conn.CopyFrom(ctx, table, columns, rows)
}

// commit sends the notifications right behind the commit, in the same round trip. Inside the transaction they would make
// it hold a lock that all such commits of the server share, until its flush to disk has ended.
func (p *pipeline) commit(ctx context.Context) error {
	batch := new(pgx.Batch)
	if batch.Queue("COMMIT"); len(p.channels) > 0 {
		batch.Queue("SELECT pg_notify(c, p) FROM unnest($1::text[], $2::text[]) n (c, p)", p.channels, p.payloads)
	}
	results := p.SendBatch(ctx, batch)
	tag, err := results.Exec()
	_ = results.Close() // the commit stands, and a listener looks again by itself
	if err == nil && tag.String() != "COMMIT" {
		return pgx.ErrTxCommitRollback
	}
	return err
}

func (p *pipeline) notify(channel, payload string) {
	p.channels, p.payloads = append(p.channels, channel), append(p.payloads, payload)
}

// lastRows are the rows of a batch's last statement. Their end frees the connection.
type lastRows struct {
	pgx.Rows
	results pgx.BatchResults
	err     error
}

func (r *lastRows) Next() bool {
	more := r.Rows.Next()
	if !more {
		r.Close()
	}
	return more
}

func (r *lastRows) Close() {
	if r.Rows.Close(); r.results != nil {
		r.err, r.results = r.results.Close(), nil
	}
}

func (r *lastRows) Err() error { return cmp.Or(r.Rows.Err(), r.err) }

// failedBatch is the results of statements that were not sent.
type failedBatch struct{ err error }

func (b failedBatch) Exec() (pgconn.CommandTag, error) { return pgconn.CommandTag{}, b.err }
func (b failedBatch) Query() (pgx.Rows, error)         { return failedRows{err: b.err}, b.err }
func (b failedBatch) QueryRow() pgx.Row                { return failedRows{err: b.err} }
func (b failedBatch) Close() error                     { return b.err }
func (failedBatch) Tx() pgx.Tx                         { return nil }

type failedRows struct {
	pgx.Rows
	err error
}

func (failedRows) Next() bool          { return false }
func (failedRows) Close()              {}
func (r failedRows) Err() error        { return r.err }
func (r failedRows) Scan(...any) error { return r.err }

// frozen is a value for a jsonb column, as it was when its statement was held back.
type frozen struct {
	text []byte
	err  error
}

func freeze[T any](value T) frozen {
	text, err := json.Marshal(value)
	return frozen{text, err}
}

// Value gives a nil pointer as NULL.
func (f frozen) Value() (driver.Value, error) {
	if string(f.text) == "null" {
		return nil, nil
	}
	return f.text, f.err
}
