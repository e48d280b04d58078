package store

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
)

// Old selects a page of what a party has from before a cutoff.
type Old struct {
	Party  string
	Cutoff time.Time
	After  int64
	Limit  int
}

// OldVorgaenge pages through those of some processes that have ended, oldest first.
func (q Queries) OldVorgaenge(ctx context.Context, o Old, processes []string) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+` WHERE party = $1 AND ended_at < $2 AND seq > $3 AND process || '' = ANY($5)
		ORDER BY seq LIMIT $4`, pgx.QueryExecModeCacheDescribe, o.Party, o.Cutoff, o.After, o.Limit, processes)
}

// Meterings is Metering without the devices, for many locations. One that the register lacks is nil.
func (q Queries) Meterings(ctx context.Context, party string, ids []string) (map[string]*Metering, error) {
	return q.meterings(ctx, party, ids, false)
}

// OldLocations lists, in order, those with an assignment or a version that ended before the cutoff, and without an open Vorgang.
// It begins after an ID, or without one passes over the first o.After.
func (q Queries) OldLocations(ctx context.Context, o Old, after string) ([]string, error) {
	if after != "" {
		o.After = 0
	}
	return scalar[[]string](ctx, q.db, `SELECT array(SELECT id FROM locations l WHERE party = $1 AND id > $3
		AND EXISTS (SELECT FROM assignments WHERE party = $1 AND location = l.id AND upper(period) < $2
			UNION ALL SELECT FROM location_data WHERE party = $1 AND location = l.id AND upper(period) < $2 OFFSET 0)
		AND NOT EXISTS (SELECT FROM vorgaenge WHERE location = l.id AND location <> '' AND party || '' = $1 AND `+isOpen+` OFFSET 0)
		ORDER BY id LIMIT $4 OFFSET $5)`, o.Party, o.Cutoff, after, o.Limit, o.After)
}

// replacedOthers are the entries of a change that tell of an earlier customer: all but the changes within one contract.
const replacedOthers = `(displaced || jsonb_path_query_array(overwritten, '$[*] ? (!exists(@.role))'))`

// OldChanges pages through the changes of the register that still hold what was replaced before the cutoff.
func (q Queries) OldChanges(ctx context.Context, o Old) ([]int64, error) {
	return scalar[[]int64](ctx, q.db, `SELECT array(SELECT id FROM assignment_changes c WHERE party = $1 AND id > $3
		AND `+replacedOthers+` <> '[]' AND (SELECT ended_at FROM vorgaenge WHERE id = c.vorgang_id) < $2
		AND NOT EXISTS (SELECT FROM jsonb_array_elements(`+replacedOthers+`) entry
			WHERE entry ->> 'from' >= to_char($2 AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS') COLLATE "C")
		ORDER BY id LIMIT $4)`, o.Party, o.Cutoff, o.After, o.Limit)
}

// ForgetReplaced takes that out of them.
func (tx *Tx) ForgetReplaced(ctx context.Context, changes []int64) error {
	return tx.exec(ctx, `UPDATE assignment_changes SET displaced = '[]',
		overwritten = jsonb_path_query_array(overwritten, '$[*] ? (exists(@.role))') WHERE id = ANY($1)`, list(changes))
}

// OldEvents pages through those that belong to no Vorgang or file, and do not follow the position delivered.
func (q Queries) OldEvents(ctx context.Context, o Old, delivered int64) ([]int64, error) {
	return scalar[[]int64](ctx, q.db, `SELECT array(SELECT id FROM events WHERE vorgang_id IS NULL AND interchange_id IS NULL
		AND party = $1 AND NOT `+undelivered+` AND at < $3 AND id > $4 ORDER BY id LIMIT $5)`,
		pgx.QueryExecModeCacheDescribe, o.Party, delivered, o.Cutoff, o.After, o.Limit)
}

// DeleteEvents deletes some.
func (tx *Tx) DeleteEvents(ctx context.Context, ids []int64) error {
	return tx.exec(ctx, deleteEvents("id = ANY($1)"), list(ids))
}

// OldUnsent lists the messages that were given up before they got a file, and have no Vorgang. They are few.
func (q Queries) OldUnsent(ctx context.Context, o Old) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db, `SELECT array(SELECT id FROM messages WHERE vorgang_id IS NULL AND interchange_id IS NULL
		AND state <> 'queued' AND party = $1 AND created_at < $2)`, o.Party, o.Cutoff)
}
