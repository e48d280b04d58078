package store

import (
	"context"
	"time"

	"github.com/google/uuid"
)

// Classes of advisory locks. The second key is the hash of a name.
const (
	lockArrival int32 = iota + 0x6d6b01
	lockEvents
	lockNamed
	lockLeader
)

// HoldArrival must come before a partner's file gets its time of receipt. Until the transaction
// ends, Backlog waits, so no file can appear with a time that Backlog has already vouched for.
func (tx *Tx) HoldArrival(ctx context.Context, partner string) error {
	return tx.exec(ctx, "SELECT pg_advisory_xact_lock_shared($1, hashtext($2))", lockArrival, partner)
}

// Backlog reports whether a file that the partner sent to the party before that instant has not
// been matched yet. Files of the ignored message types do not count.
func (s *Store) Backlog(ctx context.Context, party, partner string, before time.Time, ignored ...string) (bool, error) {
	if err := s.exec(ctx, "SELECT pg_advisory_xact_lock($1, hashtext($2))", lockArrival, partner); err != nil {
		return false, err
	}
	return s.StoredBacklog(ctx, party, partner, before, uuid.Nil, ignored...)
}

// StoredBacklog is Backlog without the wait for files that are being stored at this moment, and
// without one file and its repeats.
func (q Queries) StoredBacklog(
	ctx context.Context, party, partner string, before time.Time, except uuid.UUID, ignored ...string,
) (bool, error) {
	return scalar[bool](ctx, q.db, `SELECT EXISTS (SELECT FROM interchanges WHERE status IN ('received', 'accepted')
		AND partner = $1 AND party = $2 AND created_at < $3 AND id <> $4 AND duplicate_of IS DISTINCT FROM $4 AND type <> ALL($5))`,
		partner, party, before, except, list(ignored))
}

// NextInLine is the oldest other file of the same sender, receiver and type that is still being matched.
func (q Queries) NextInLine(ctx context.Context, file *Interchange) (*Interchange, error) {
	return one[Interchange](ctx, q.db, selectInterchange+` WHERE status = 'accepted' AND partner = $1 AND party = $2 AND type = $3
		AND id <> $4 ORDER BY created_at, seq LIMIT 1`, file.Partner, file.Party, file.Type, file.ID)
}

// OldestUnread is the oldest other file of the same partner and party that is being read, in either direction.
func (q Queries) OldestUnread(ctx context.Context, file *Interchange) (*Interchange, error) {
	return one[Interchange](ctx, q.db, selectInterchange+` WHERE status IN ('received', 'accepted') AND partner = $1 AND party = $2
		AND id <> $3 ORDER BY created_at, seq LIMIT 1`, file.Partner, file.Party, file.ID)
}

// LockName serialises the transactions that name the same thing, where it has no row to lock.
func (tx *FamilyTx) LockName(ctx context.Context, name string) error {
	return tx.exec(ctx, "SELECT pg_advisory_xact_lock($1, hashtext($2))", lockNamed, name)
}
