package store

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/values"
)

// Span is a time in which the values of a location are one person's.
type Span struct {
	Location string `json:"location"`
	register.Period
	// SharedStart and SharedEnd say that the reading at that instant is also another customer's.
	SharedStart bool `json:"sharedStart"`
	SharedEnd   bool `json:"sharedEnd"`
}

// Holds reports whether a value lies within it.
func (s Span) Holds(v values.Value) bool {
	return !v.From.Before(s.From) && (s.To.IsZero() || !v.To.After(s.To))
}

// spans is the table p of the spans $2.
const spans = `(SELECT location, coalesce("from", '-infinity') AS starts, coalesce("to", 'infinity') AS ends,
		"sharedStart" AS shared_start, "sharedEnd" AS shared_end
	FROM jsonb_to_recordset($2) AS (location text, "from" timestamptz, "to" timestamptz, "sharedStart" boolean, "sharedEnd" boolean)) p`

// The value v lies within the span p, and is nobody else's.
const (
	withinSpan  = "v.starts >= p.starts AND v.ends <= p.ends"
	notShared   = "NOT (v.starts = v.ends AND (p.shared_start AND v.starts = p.starts OR p.shared_end AND v.starts = p.ends))"
	touchesSpan = "s.party = $1 AND s.location = p.location AND s.ends >= p.starts AND s.starts <= p.ends"
)

// ValueShare says how many of a Vorgang's values lie within some spans, and are nobody else's.
type ValueShare struct {
	VorgangID  uuid.UUID
	Total, Own int
	// First and Last bound the series that touch the spans.
	First, Last time.Time
}

// ValueShares has one for each Vorgang with a value that overlaps a span, or a reading at its edge.
func (q Queries) ValueShares(ctx context.Context, party string, all []Span) ([]*ValueShare, error) {
	return many[ValueShare](ctx, q.db, `SELECT s.vorgang_id, (SELECT sum(count) FROM value_series WHERE vorgang_id = s.vorgang_id) AS total,
			sum(own)::bigint AS own, min(s.starts) AS first, max(s.ends) AS last
		FROM `+spans+` JOIN value_series s ON `+touchesSpan+`,
		LATERAL (SELECT count(*) FILTER (WHERE `+withinSpan+` AND `+notShared+`) AS own,
				count(*) FILTER (WHERE `+withinSpan+` OR v.starts < p.ends AND v.ends > p.starts) AS touching
			FROM meter_values v WHERE series_id = s.id AND v.starts BETWEEN s.starts AND s.ends) counted
		WHERE touching > 0 GROUP BY s.vorgang_id`, pgx.QueryExecModeCacheDescribe, party, list(all))
}

// EraseValues deletes those within some spans that are nobody else's, from the series of these Vorgänge.
func (tx *Tx) EraseValues(ctx context.Context, party string, all []Span, vorgaenge []uuid.UUID) error {
	series, err := scalar[[]int64](ctx, tx.db, `WITH gone AS (DELETE FROM meter_values v USING `+spans+`, value_series s
			WHERE s.vorgang_id = ANY($3) AND `+touchesSpan+` AND v.series_id = s.id AND v.starts BETWEEN s.starts AND s.ends
			AND `+withinSpan+` AND `+notShared+` RETURNING s.id)
		SELECT array(SELECT DISTINCT id FROM gone)`, pgx.QueryExecModeCacheDescribe, party, list(all), list(vorgaenge))
	if err != nil {
		return err
	}
	return tx.shrinkSeries(ctx, series)
}

// shrinkSeries fits count and extent to the values that are left. These keep their series and positions, which are their IDs in the feed.
func (tx *Tx) shrinkSeries(ctx context.Context, ids []int64) error {
	return tx.exec(ctx, `WITH rest AS (SELECT s.id, m.* FROM value_series s, LATERAL (
				SELECT min(starts) AS starts, max(ends) AS ends, count(*) FROM meter_values
				WHERE series_id = s.id AND starts BETWEEN s.starts AND s.ends) m WHERE s.id = ANY($1)),
			emptied AS (DELETE FROM value_series WHERE id IN (SELECT id FROM rest WHERE count = 0))
		UPDATE value_series s SET starts = rest.starts, ends = rest.ends, count = rest.count FROM rest
		WHERE s.id = rest.id AND rest.count > 0`, pgx.QueryExecModeCacheDescribe, list(ids))
}

// EraseSuperseded deletes and counts the values that would come into force again without those within some spans, so it must come
// before these go. Such a value reaches across the edge of a span.
func (tx *Tx) EraseSuperseded(ctx context.Context, party string, all []Span) (count int, err error) {
	type extent struct {
		Location, PID string
		First, Last   time.Time
	}
	extents, err := many[extent](ctx, tx.db, `SELECT s.location, s.pid, min(v.starts) AS first, max(v.ends) AS last
		FROM `+spans+` JOIN value_series s ON `+touchesSpan+` AND NOT s.passed_on AND (s.starts < p.starts OR s.ends > p.ends),
		LATERAL (SELECT starts, ends FROM meter_values v WHERE series_id = s.id AND v.starts BETWEEN s.starts AND s.ends
			AND v.starts < p.ends AND v.ends > p.starts AND NOT (`+withinSpan+`) OFFSET 0) v
		GROUP BY s.location, s.pid`, pgx.QueryExecModeCacheDescribe, party, list(all))
	if err != nil {
		return 0, err
	}
	var (
		series   []int64
		from, to []time.Time
	)
	for _, x := range extents {
		stored, ids, err := tx.valuesWithIDs(ctx, ValueFilter{
			Party: party, Locations: []string{x.Location}, PIDs: []string{x.PID}, Period: register.Period{From: x.First, To: x.Last},
		})
		if err != nil {
			return 0, err
		}
		for _, e := range values.Revived(stored, func(v values.Value) bool {
			return slices.ContainsFunc(all, func(s Span) bool { return s.Location == x.Location && s.Holds(v) })
		}) {
			series, from, to = append(series, ids[slices.Index(stored, e.Of)]), append(from, e.From), append(to, e.To)
		}
	}
	if series == nil {
		return 0, nil
	}
	err = tx.exec(ctx, `DELETE FROM meter_values v USING unnest($1::bigint[], $2::timestamptz[], $3::timestamptz[]) g (id, since, until)
		WHERE v.series_id = g.id AND v.starts = g.since AND v.ends = g.until`, pgx.QueryExecModeCacheDescribe, series, from, to)
	if err != nil {
		return 0, err
	}
	return len(series), tx.shrinkSeries(ctx, series)
}

// deleteSeries is planned for its bounds, which leaves out the other partitions.
func (tx *Tx) deleteSeries(ctx context.Context, ids []int64) error {
	if len(ids) == 0 {
		return nil
	}
	bounds, err := one[struct{ First, Last time.Time }](ctx, tx.db, `WITH gone AS (DELETE FROM value_series WHERE id = ANY($1) RETURNING *)
		SELECT min(starts) AS first, max(ends) AS last FROM gone`, ids)
	if err != nil {
		return err
	}
	return tx.exec(ctx, "DELETE FROM meter_values WHERE series_id = ANY($1) AND starts BETWEEN $2 AND $3",
		pgx.QueryExecModeCacheDescribe, ids, bounds.First, bounds.Last)
}

// NoteValueFiles keeps whose values the files of some Vorgänge hold, for when these are deleted.
func (tx *Tx) NoteValueFiles(ctx context.Context, vorgaenge []uuid.UUID) error {
	return tx.execEach(ctx, []string{`INSERT INTO value_files SELECT i.id, s.party, s.location, min(s.starts), max(s.ends)
		FROM value_series s JOIN messages m USING (vorgang_id) JOIN interchanges i ON i.id = m.interchange_id
		WHERE s.vorgang_id = ANY($1) AND i.custody <> 'deleted' GROUP BY 1, 2, 3`}, vorgaenge)
}

// ValueFiles lists the files that NoteValueFiles has noted for some spans.
func (q Queries) ValueFiles(ctx context.Context, party string, all []Span) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db,
		"SELECT array(SELECT DISTINCT interchange_id FROM "+spans+" JOIN value_files s ON "+touchesSpan+")",
		pgx.QueryExecModeCacheDescribe, party, list(all))
}
