package store

import (
	"context"
	"time"

	"github.com/google/uuid"
)

// GridArea lists, in order, a party's locations that are in the grid of f.Holder just before an instant.
func (q Queries) GridArea(ctx context.Context, f LocationFilter, before time.Time) ([]string, error) {
	// The subquery, unlike a join, leaves the planner no choice but to walk the IDs, also without statistics.
	return scalar[[]string](ctx, q.db, `SELECT array(SELECT id FROM locations l WHERE party = $1 AND id > $2
		AND (SELECT holder FROM assignments WHERE location = l.id AND party = l.party AND role = 'NB' AND period @> $3::timestamptz) = $4
		ORDER BY id LIMIT $5)`, f.Party, f.After, before.Add(-time.Microsecond), f.Holder, f.Limit)
}

// PendingOfList lists the oldest received Vorgänge of a split list that are unchecked and have no workflow.
func (q Queries) PendingOfList(ctx context.Context, party, partner, reference string, limit int) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db, `SELECT array(SELECT id FROM vorgaenge WHERE status = 'pending' AND direction = 'incoming'
		AND workflow_done AND party = $1 AND partner = $2 AND data ->> 'listenreferenz' = $3 ORDER BY seq LIMIT $4)`,
		party, partner, reference, limit)
}
