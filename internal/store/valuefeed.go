package store

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/values"
)

// FedValue is a value that came into force or left it.
type FedValue struct {
	values.Entry
	Position int64 // in the feed
	Party    string
	// SeriesID and Index identify the value.
	SeriesID int64
	Index    int
}

// ValuesAfter lists what follows a position in the feed of these parties, and gives the position to resume from. It is
// shorter than the limit only where nothing more has happened. Values that have been deleted are passed over.
func (s *Store) ValuesAfter(ctx context.Context, parties []string, after int64, limit int) (page []FedValue, next int64, err error) {
	for fed := true; len(page) < limit; {
		runs, err := s.valueRuns(ctx, parties, after, limit-len(page))
		switch {
		case err != nil:
			return nil, 0, err
		case len(runs) > 0:
			if page, err = s.appendFed(ctx, page, runs); err != nil {
				return nil, 0, err
			}
			after = runs[len(runs)-1].Position
			continue
		case !fed:
			return page, after, nil
		}
		fed = false
		for _, party := range parties {
			some, err := s.feedValues(ctx, party)
			if fed = fed || some; err != nil {
				return nil, 0, err
			}
		}
	}
	return page, after, nil
}

// valueRun is a row of value_feed, or the part of it that lies in a page.
type valueRun struct {
	Position, SeriesID int64
	Party              string
	First, Count       int
	State              values.State
	EndedBy            *uuid.UUID
}

func (q Queries) valueRuns(ctx context.Context, parties []string, after int64, limit int) ([]*valueRun, error) {
	runs, err := many[valueRun](ctx, q.db, `SELECT f.* FROM unnest($1::text[]) AS own, LATERAL (
			SELECT position, series_id, party, first, count, state, ended_by FROM value_feed
			WHERE party = own AND position > $2 ORDER BY position LIMIT $3) f
		ORDER BY position LIMIT $3`, parties, after, min(limit, changesAtOnce))
	for i, r := range runs {
		if unread := r.Position - after; unread < int64(r.Count) {
			r.First, r.Count = r.First+r.Count-int(unread), int(unread)
		}
		if limit -= r.Count; limit <= 0 {
			r.Position, r.Count = r.Position+int64(limit), r.Count+limit
			return runs[:i+1], err
		}
	}
	return runs, err
}

func (s *Store) appendFed(ctx context.Context, page []FedValue, runs []*valueRun) ([]FedValue, error) {
	var (
		ids          []int64
		first, count []int
	)
	for _, r := range runs {
		ids, first, count = append(ids, r.SeriesID), append(first, r.First), append(count, r.Count)
	}
	err := s.Snapshot(ctx, func(q Queries) error {
		series, err := q.seriesByID(ctx, ids)
		if err != nil {
			return err
		}
		rows, err := q.db.Query(ctx, `SELECT r.n - 1, m.* FROM unnest($1::bigint[], $2::int[], $3::int[])
			WITH ORDINALITY r (id, first, count, n), LATERAL (SELECT starts, ends FROM value_series WHERE id = r.id OFFSET 0) s,
			LATERAL (SELECT position, starts, ends, quantity::text, unit, status, notes, dates FROM meter_values WHERE series_id = r.id
				AND starts BETWEEN s.starts AND s.ends AND position >= r.first AND position < r.first + r.count OFFSET 0) m
			ORDER BY r.n, m.position`, ids, first, count)
		if err != nil {
			return err
		}
		var (
			n, index int
			v        values.Value
		)
		_, err = pgx.ForEachRow(rows, []any{&n, &index, &v.From, &v.To, &v.Quantity, &v.Unit, &v.Status, &v.Notes, &v.Dates}, func() error {
			r := runs[n]
			page = append(page, FedValue{
				Entry:    values.Entry{Value: new(v), Of: series[r.SeriesID], State: r.State, By: r.EndedBy},
				Position: r.Position - int64(r.First+r.Count-1-index), Party: r.Party, SeriesID: r.SeriesID, Index: index,
			})
			return nil
		})
		return err
	})
	return page, failed(err)
}

// seriesByID reads series without their values, and without what their Vorgänge say.
func (q Queries) seriesByID(ctx context.Context, ids []int64) (map[int64]*values.Stored, error) {
	type row struct {
		ID            int64
		Label         values.Label
		VorgangID     uuid.UUID
		PID, Category string
		IssuedAt      time.Time
	}
	rows, err := many[row](ctx, q.db, "SELECT id, label, vorgang_id, pid, category, issued_at FROM value_series WHERE id = ANY($1)", ids)
	series := make(map[int64]*values.Stored, len(rows))
	for _, r := range rows {
		series[r.ID] = &values.Stored{
			Series: values.Series{Label: r.Label},
			Source: values.Source{VorgangID: r.VorgangID, PID: r.PID, Category: r.Category, IssuedAt: r.IssuedAt},
		}
	}
	return series, err
}
