package store

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/register"
)

// Span is a time in which the values of a location are one person's.
type Span struct {
	Location string `json:"location"`
	register.Period
	// SharedStart and SharedEnd say that the reading at that instant is also another customer's.
	SharedStart bool `json:"sharedStart"`
	SharedEnd   bool `json:"sharedEnd"`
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

// EraseValues deletes those within some spans that are nobody else's, from the series of these Vorgänge. What is left of a series
// becomes a new one, so that nothing which refers to a series finds other values at its positions.
func (tx *Tx) EraseValues(ctx context.Context, party string, all []Span, vorgaenge []uuid.UUID) error {
	series, err := scalar[[]int64](ctx, tx.db, `WITH gone AS (DELETE FROM meter_values v USING `+spans+`, value_series s
			WHERE s.vorgang_id = ANY($3) AND `+touchesSpan+` AND v.series_id = s.id AND v.starts BETWEEN s.starts AND s.ends
			AND `+withinSpan+` AND `+notShared+` RETURNING s.id)
		SELECT array(SELECT DISTINCT id FROM gone)`, pgx.QueryExecModeCacheDescribe, party, list(all), list(vorgaenge))
	for i := 0; i < len(series) && err == nil; i++ {
		err = tx.exec(ctx, `WITH old AS (DELETE FROM value_series WHERE id = $1 RETURNING *),
			rest AS (DELETE FROM meter_values WHERE series_id = $1 RETURNING *),
			fresh AS (INSERT INTO value_series
				(vorgang_id, party, location, pid, category, label, issued_at, passed_on, starts, ends, count)
				SELECT vorgang_id, party, location, pid, category, label, issued_at, passed_on, extent.*
				FROM old, (SELECT min(starts), max(ends), count(*) FROM rest HAVING count(*) > 0) extent RETURNING id)
			INSERT INTO meter_values (series_id, position, starts, ends, quantity, unit, status, notes, dates)
			SELECT id, row_number() OVER (ORDER BY position) - 1, starts, ends, quantity, unit, status, notes, dates FROM fresh, rest`,
			series[i])
	}
	return err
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
