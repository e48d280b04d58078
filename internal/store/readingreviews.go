package store

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
)

// ReadingReview says that the suppliers of a location may lack a reading from an instant on, or have one that is no longer theirs.
type ReadingReview struct {
	Party     string
	Seq       int64
	Location  string
	At        time.Time
	VorgangID uuid.UUID // what has called for it
	CreatedAt time.Time
}

// AddReadingReview puts one at the end of its party's queue.
func (tx *FamilyTx) AddReadingReview(ctx context.Context, r ReadingReview) error {
	return tx.later(ctx, insertInto("reading_reviews", "party, location, at, vorgang_id, created_at"),
		r.Party, r.Location, r.At, r.VorgangID, r.CreatedAt)
}

// ReadingReviews lists a party's oldest.
func (q Queries) ReadingReviews(ctx context.Context, party string, limit int) ([]*ReadingReview, error) {
	return many[ReadingReview](ctx, q.db, `SELECT party, seq, location, at, vorgang_id, created_at FROM reading_reviews
		WHERE party = $1 ORDER BY seq LIMIT $2`, party, limit)
}

// RemoveReadingReview takes one off the queue.
func (tx *FamilyTx) RemoveReadingReview(ctx context.Context, r *ReadingReview) error {
	return tx.later(ctx, "DELETE FROM reading_reviews WHERE party = $1 AND seq = $2", r.Party, r.Seq)
}

// TakingValuesSince is when the oldest file of values arrived that a party is still taking in, or nil.
func (q Queries) TakingValuesSince(ctx context.Context, party string) (*time.Time, error) {
	return scalar[*time.Time](ctx, q.db,
		"SELECT min(created_at) FROM interchanges WHERE status = 'accepted' AND party = $1 AND type = 'MSCONS'", party)
}

// HavingLeg picks the Vorgänge that have a leg of that name.
func (q Queries) HavingLeg(ctx context.Context, vorgaenge []uuid.UUID, leg string) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db, `SELECT array(SELECT p FROM unnest($1::uuid[]) p,
		LATERAL (SELECT FROM vorgaenge WHERE parent_id = p AND step = $2 LIMIT 1) leg)`, pgx.QueryExecModeCacheDescribe, vorgaenge, leg)
}
