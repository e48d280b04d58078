package store

import (
	"context"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/values"
)

// Triggers note in value_changes each series that comes or changes its state, and that is all that the intake pays. Which values
// this brings into force, or takes out of it, is worked out here when a reader asks. One transaction does that at a time, and on
// committed changes only, so positions become visible in order, as those of events do.

// A batch of changes ends at the first of these.
const (
	changesAtOnce       = 2000
	changedValuesAtOnce = 50_000
)

// valueChange is a row of value_changes, with the state that it led to.
type valueChange struct {
	ID, SeriesID int64
	Count        int
	Starts, Ends time.Time
	State        values.State

	window register.Period // closed at both ends
	around []*values.Stored
}

// feedValues takes a party's oldest changes into the feed, and reports whether there were any.
func (s *Store) feedValues(ctx context.Context, party string) (fed bool, err error) {
	waiting, err := scalar[bool](ctx, s.db, "SELECT EXISTS (SELECT FROM value_changes WHERE party = $1 ORDER BY id)", party)
	if err != nil || !waiting {
		return false, err
	}
	return true, s.InTx(ctx, func(tx *Tx) error {
		if err := tx.exec(ctx, "SET LOCAL enable_seqscan = off; SET LOCAL jit = off"); err != nil {
			return err
		}
		end, err := scalar[int64](ctx, tx.db, "SELECT position FROM value_feed_end FOR UPDATE")
		if err != nil {
			return err
		}
		changes, err := tx.oldestValueChanges(ctx, party)
		if err != nil {
			return err
		}
		ids := map[*values.Stored]int64{}
		if err := tx.surround(ctx, changes, ids); err != nil {
			return err
		}
		if err := tx.surround(ctx, widened(changes), ids); err != nil {
			return err
		}
		var rows [][]any
		for _, m := range movesOf(changes, ids) {
			end += int64(m.Count)
			rows = append(rows, quickCells([]any{end, party, ids[m.Of], m.First, m.Count, string(m.State), m.By}))
		}
		if _, err := tx.db.CopyFrom(ctx, pgx.Identifier{"value_feed"},
			[]string{"position", "party", "series_id", "first", "count", "state", "ended_by"}, pgx.CopyFromRows(rows)); err != nil {
			return err
		}
		done := make([]int64, len(changes))
		for i, c := range changes {
			done[i] = c.ID
		}
		return tx.exec(ctx, `WITH done AS (DELETE FROM value_changes WHERE party = $1 AND id = ANY($2))
			UPDATE value_feed_end SET position = $3`, party, done, end)
	})
}

// oldestValueChanges has those of one series in the order of their commits, since each held the lock of its Vorgang.
func (tx *Tx) oldestValueChanges(ctx context.Context, party string) ([]*valueChange, error) {
	changes, err := many[valueChange](ctx, tx.db, `SELECT c.id, c.series_id, coalesce(s.count, 0) AS count,
			coalesce(s.starts, 'epoch') AS starts, coalesce(s.ends, 'epoch') AS ends,
			coalesce((SELECT was FROM value_changes WHERE series_id = c.series_id AND id + 0 > c.id ORDER BY id + 0 LIMIT 1),
				(SELECT value_state(status) FROM vorgaenge WHERE id = s.vorgang_id), 'withdrawn') AS state
		FROM (SELECT * FROM value_changes WHERE party = $1 ORDER BY id LIMIT $2) c
		LEFT JOIN LATERAL (SELECT * FROM value_series WHERE id = c.series_id OFFSET 0) s ON true ORDER BY c.id`, party, changesAtOnce)
	total := 0
	for i, c := range changes {
		c.window = register.Period{From: c.Starts, To: c.Ends}
		if total += c.Count; total >= changedValuesAtOnce {
			return changes[:i+1], err
		}
	}
	return changes, err
}

// surround gives each change the series that it may bear on, itself included, with the times of their values in its window.
// Each has the state that the feed knows: that before its oldest change. It notes their IDs.
func (tx *Tx) surround(ctx context.Context, changes []*valueChange, ids map[*values.Stored]int64) error {
	if len(changes) == 0 {
		return nil
	}
	var (
		series   []int64
		from, to []time.Time
	)
	for _, c := range changes {
		series, from, to, c.around = append(series, c.SeriesID), append(from, c.window.From), append(to, c.window.To), nil
	}
	// The expressions keep the planner on the index of the location, also without statistics.
	rows, err := tx.db.Query(ctx, `SELECT w.n - 1, o.id, o.label, o.vorgang_id, o.issued_at, v.seq,
			coalesce((SELECT coalesce(was, 'held') FROM value_changes WHERE series_id = o.id ORDER BY id + 0 LIMIT 1),
				value_state(v.status)),
			CASE WHEN v.status = 'cancelled' THEN (SELECT id FROM vorgaenge
				WHERE parent_id = o.vorgang_id AND process || status = 'werte-stornocompleted' ORDER BY seq + 0 LIMIT 1) END, m.*
		FROM unnest($1::bigint[], $2::timestamptz[], $3::timestamptz[]) WITH ORDINALITY w (id, since, until, n),
		LATERAL (SELECT * FROM value_series WHERE id = w.id OFFSET 0) s,
		LATERAL (SELECT * FROM value_series WHERE location = s.location AND party = s.party AND NOT passed_on AND ends >= w.since
			AND starts <= w.until AND pid || '' = s.pid AND category = s.category AND label -> 'obis' = s.label -> 'obis' OFFSET 0) o,
		LATERAL (SELECT seq, status FROM vorgaenge WHERE id = o.vorgang_id OFFSET 0) v,
		LATERAL (SELECT array_agg(position), array_agg(starts), array_agg(ends) FROM meter_values
			WHERE series_id = o.id AND starts >= o.starts AND starts <= least(o.ends, w.until) AND ends >= w.since) m
		ORDER BY w.n, o.id`, series, from, to)
	if err != nil {
		return failed(err)
	}
	defer rows.Close()
	for rows.Next() {
		var (
			s            values.Stored
			n, id        int64
			state        values.State
			positions    []int32
			starts, ends []time.Time
		)
		err := rows.Scan(&n, &id, &s.Label, &s.VorgangID, &s.IssuedAt, &s.Seq, &state, &s.WithdrawnBy, &positions, &starts, &ends)
		if err != nil {
			return failed(err)
		}
		s.Values = make([]values.Value, len(positions))
		for i, position := range positions {
			s.Values[i] = values.Value{From: starts[i], To: ends[i], Row: int(position)}
		}
		s.SetState(state)
		changes[n].around, ids[&s] = append(changes[n].around, &s), id
	}
	return failed(rows.Err())
}

// widened lists the changes that meet a value which reaches out of their window, and makes room for it. Whether it is
// superseded depends on all of its time.
func widened(changes []*valueChange) (wider []*valueChange) {
	for _, c := range changes {
		own := c.window
		for _, s := range c.around {
			for _, v := range s.Values {
				if v.From.Before(c.window.From) && v.To.After(own.From) {
					c.window.From = v.From
				}
				if v.To.After(c.window.To) && v.From.Before(own.To) {
					c.window.To = v.To
				}
			}
		}
		if c.window != own {
			wider = append(wider, c)
		}
	}
	return wider
}

// movesOf applies the changes in turn.
func movesOf(changes []*valueChange, ids map[*values.Stored]int64) (moves []values.Move) {
	states := map[int64]values.State{}
	for _, c := range changes {
		for _, s := range c.around {
			if state, changed := states[ids[s]]; changed {
				s.SetState(state)
			}
		}
		states[c.SeriesID] = c.State
		if own := slices.IndexFunc(c.around, func(s *values.Stored) bool { return ids[s] == c.SeriesID }); own >= 0 { // else it is deleted
			moves = append(moves, values.Moves(c.around, c.around[own], c.State)...)
		}
	}
	return moves
}
