package store

import (
	"context"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
)

// Passing says that a partner is still to get its share of received values.
type Passing struct {
	Party, Partner string
	VorgangID      uuid.UUID
	Count          int // of all of the Vorgang's values
}

const passingColumns = "party, partner, vorgang_id, count"

func passingRow(p *Passing) []any { return []any{p.Party, p.Partner, p.VorgangID, p.Count} }

// AddPassing puts one at the end of its partner's queue.
func (tx *FamilyTx) AddPassing(ctx context.Context, p Passing) error {
	if s := tx.pipe.set; s != nil {
		s.passings = append(s.passings, p)
		return nil
	}
	return tx.later(ctx, insertInto("values_to_pass_on", passingColumns), passingRow(&p)...)
}

// PassingParties lists the own parties that have values to pass on.
func (q Queries) PassingParties(ctx context.Context) ([]string, error) {
	return scalar[[]string](ctx, q.db, "SELECT array(SELECT party FROM values_to_pass_on UNION SELECT party FROM reading_reviews)")
}

// Receiver is a partner that is still to get values.
type Receiver struct {
	Partner string
	// Busy says that its gateway has yet to take as many files of values as were allowed.
	Busy bool
}

// NextReceiver is the one whose values have waited longest, among those that are not busy if there is any.
func (q Queries) NextReceiver(ctx context.Context, party string, mostFiles int) (*Receiver, error) {
	return one[Receiver](ctx, q.db, `WITH RECURSIVE oldest AS (
			(SELECT partner, seq FROM values_to_pass_on WHERE party = $1 ORDER BY partner, seq LIMIT 1)
			UNION ALL SELECT next.* FROM oldest, LATERAL (SELECT partner, seq FROM values_to_pass_on
				WHERE party = $1 AND partner > oldest.partner ORDER BY partner, seq LIMIT 1) next
		) SELECT partner, EXISTS (SELECT FROM interchanges WHERE status = 'sealed' AND party = $1 AND partner = oldest.partner
			AND type = 'MSCONS' OFFSET $2 - 1) AS busy
		FROM oldest ORDER BY busy, seq LIMIT 1`, pgx.QueryExecModeCacheDescribe, party, mostFiles)
}

// TakePassings removes the oldest of a partner's queue, and returns their Vorgänge in order. The first may exceed mostValues.
func (tx *FamilyTx) TakePassings(ctx context.Context, party, partner string, most, mostValues int) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, tx.db, `WITH taken AS (DELETE FROM values_to_pass_on WHERE party = $1 AND partner = $2 AND seq <= (
			SELECT max(seq) FROM (SELECT seq, count, sum(count) OVER (ORDER BY seq) AS total FROM values_to_pass_on
				WHERE party = $1 AND partner = $2 ORDER BY seq LIMIT $3) oldest WHERE total <= $4 OR total = count
		) RETURNING seq, vorgang_id) SELECT array(SELECT vorgang_id FROM taken ORDER BY seq)`,
		pgx.QueryExecModeCacheDescribe, party, partner, most, mostValues)
}

// Overtaken picks the Vorgänge whose values would leave after others of a later date for the same place and time: those that
// came earlier, or our own, which do not queue.
func (q Queries) Overtaken(ctx context.Context, vorgaenge []uuid.UUID) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db, `SELECT array(SELECT DISTINCT s.vorgang_id FROM value_series s,
		LATERAL (SELECT FROM value_series n
			WHERE n.location = s.location AND n.party = s.party AND NOT n.passed_on AND n.ends >= s.starts AND n.starts <= s.ends
			AND n.pid || '' = s.pid AND n.issued_at > s.issued_at
			AND (n.id < s.id OR (SELECT direction FROM vorgaenge WHERE id = n.vorgang_id) = 'outgoing') LIMIT 1) newer
		WHERE s.vorgang_id = ANY($1))`, pgx.QueryExecModeCacheDescribe, vorgaenge)
}

// LockVorgaenge is LockVorgang for many.
func (tx *Tx) LockVorgaenge(ctx context.Context, ids []uuid.UUID) ([]*Vorgang, error) {
	return many[Vorgang](ctx, tx.db, selectVorgang+" WHERE id = ANY($1) ORDER BY id FOR NO KEY UPDATE", pgx.QueryExecModeCacheDescribe, ids)
}
