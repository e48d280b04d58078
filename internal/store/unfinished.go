package store

import (
	"context"
	"time"
)

// UnfinishedVorgaenge pages through the Vorgänge whose workflows should run, oldest first.
func (q Queries) UnfinishedVorgaenge(ctx context.Context, afterSeq int64, limit int) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+" WHERE NOT workflow_done AND seq > $1 ORDER BY seq LIMIT $2", afterSeq, limit)
}

// UnreadInterchanges lists the received files whose workflows should run.
func (q Queries) UnreadInterchanges(ctx context.Context) ([]*Interchange, error) {
	return many[Interchange](ctx, q.db, selectInterchange+" WHERE status IN ('received', 'accepted')")
}

// Link is an own party with one partner.
type Link struct{ Party, Partner string }

// WaitingLinks lists those for which a message or file waits to be sent.
func (q Queries) WaitingLinks(ctx context.Context) ([]*Link, error) {
	return many[Link](ctx, q.db, `SELECT party, partner FROM messages WHERE state = 'queued'
		UNION SELECT party, partner FROM interchanges WHERE status = 'sealed'`)
}

// ContrlOverdue lists delivered files whose CONTRL was due by that instant.
func (q Queries) ContrlOverdue(ctx context.Context, at time.Time, limit int) ([]*Interchange, error) {
	return many[Interchange](ctx, q.db, selectInterchange+" WHERE contrl_due_at <= $1 ORDER BY contrl_due_at LIMIT $2", at, limit)
}

// EndedWithDeadline lists the Vorgänge of a process that have ended and have a running deadline.
func (q Queries) EndedWithDeadline(ctx context.Context, process string) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+" WHERE next_due_at IS NOT NULL AND ended_at IS NOT NULL AND process || '' = $1", process)
}
