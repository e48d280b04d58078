package store

import (
	"context"
	"time"
)

// Session is the sign-in of one browser.
type Session struct {
	Hash        []byte
	Sealed      []byte
	ConfirmedAt time.Time
	HeldUntil   time.Time
	ExpiresAt   time.Time
}

const sessionColumns = "hash, sealed, confirmed_at, held_until, expires_at"

// InsertSession stores a new session.
func (q Queries) InsertSession(ctx context.Context, s *Session) error {
	return q.exec(ctx, insertInto("sessions", sessionColumns), s.Hash, s.Sealed, s.ConfirmedAt, s.HeldUntil, s.ExpiresAt)
}

// Session reads one that has not expired.
func (q Queries) Session(ctx context.Context, hash []byte, now time.Time) (*Session, error) {
	return one[Session](ctx, q.db, "SELECT "+sessionColumns+" FROM sessions WHERE hash = $1 AND expires_at > $2", hash, now)
}

// HoldSession makes a request the only one to renew a session, for a while. It reports false if another holds the session,
// or has done so since it was read.
func (q Queries) HoldSession(ctx context.Context, s *Session, now, until time.Time) (bool, error) {
	tag, err := q.db.Exec(ctx, "UPDATE sessions SET held_until = $4 WHERE hash = $1 AND sealed = $2 AND held_until <= $3",
		s.Hash, s.Sealed, now, until)
	return tag.RowsAffected() == 1, failed(err)
}

// SaveSession stores the result of a renewal. A session that was ended meanwhile stays so.
func (q Queries) SaveSession(ctx context.Context, s *Session) error {
	return q.exec(ctx, "UPDATE sessions SET sealed = $2, confirmed_at = $3, held_until = $4 WHERE hash = $1",
		s.Hash, s.Sealed, s.ConfirmedAt, s.HeldUntil)
}

// DeleteSession ends a session, and returns it as it was.
func (q Queries) DeleteSession(ctx context.Context, hash []byte) (*Session, error) {
	return one[Session](ctx, q.db, "DELETE FROM sessions WHERE hash = $1 RETURNING "+sessionColumns, hash)
}

// DeleteExpiredSessions removes those that can no longer be used.
func (q Queries) DeleteExpiredSessions(ctx context.Context) error {
	return q.exec(ctx, "DELETE FROM sessions WHERE expires_at <= now()")
}
