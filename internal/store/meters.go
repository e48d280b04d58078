package store

import (
	"context"
	"time"
)

// MesslokationenWithMeter lists the IDs of a party's Messlokationen that have this meter at an instant.
func (q Queries) MesslokationenWithMeter(ctx context.Context, party, number string, at time.Time) ([]string, error) {
	return scalar[[]string](ctx, q.db, `SELECT array(SELECT DISTINCT coalesce(meter ->> 'messlokationsId',
		data #>> '{messlokationsIds,0}', location)
		FROM location_data, jsonb_path_query(data, '$.zaehler[*]') meter
		WHERE party = $1 AND jsonb_path_query_array(data, '$.zaehler[*].geraetenummer') @> jsonb_build_array($2::text)
		AND period @> $3::timestamptz AND meter ->> 'geraetenummer' = $2)`, party, number, at)
}
