package store

import (
	"context"
	"time"

	"github.com/google/uuid"
)

// AddMessageDeadline gives a received message a deadline. The message may be stored after it.
func (tx *Tx) AddMessageDeadline(ctx context.Context, m *Message, name string, due time.Time) error {
	return tx.later(ctx, "INSERT INTO message_deadlines (message_id, interchange_id, name, due_at, missed) VALUES ($1, $2, $3, $4, false)",
		m.ID, m.InterchangeID, name, due)
}

// DropMessageDeadlines ends those of a locked file.
func (tx *Tx) DropMessageDeadlines(ctx context.Context, file uuid.UUID) error {
	return tx.later(ctx, "DELETE FROM message_deadlines WHERE interchange_id = $1", file)
}

// FilesPastDeadline lists the files with a message whose deadline had passed by that instant, and is not marked so.
func (q Queries) FilesPastDeadline(ctx context.Context, at time.Time) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db,
		"SELECT array(SELECT DISTINCT interchange_id FROM message_deadlines WHERE NOT missed AND due_at <= $1)", at)
}

// MissMessageDeadlines marks those of a locked file that had passed by that instant, and returns the kinds of them, the earliest first.
func (tx *Tx) MissMessageDeadlines(ctx context.Context, file uuid.UUID, at time.Time) ([]Deadline, error) {
	return scalar[[]Deadline](ctx, tx.db, `WITH missed AS (UPDATE message_deadlines SET missed = true
			WHERE interchange_id = $1 AND NOT missed AND due_at <= $2 RETURNING name, due_at)
		SELECT coalesce(jsonb_agg(jsonb_build_object('name', name, 'dueAt', due_at) ORDER BY due_at), '[]')
		FROM (SELECT DISTINCT name, due_at FROM missed) kinds`, file, at)
}

// MessageDeadlines gives the deadlines of these messages, by their IDs.
func (q Queries) MessageDeadlines(ctx context.Context, messages []uuid.UUID) (map[uuid.UUID]*Deadline, error) {
	return q.deadlinesBy(ctx, "SELECT message_id AS id, name, due_at, missed FROM message_deadlines WHERE message_id = ANY($1)", messages)
}

// FileDeadlines gives the earliest deadline in each of these files, by their IDs.
func (q Queries) FileDeadlines(ctx context.Context, files []uuid.UUID) (map[uuid.UUID]*Deadline, error) {
	return q.deadlinesBy(ctx, `SELECT DISTINCT ON (interchange_id) interchange_id AS id, name, due_at, missed FROM message_deadlines
		WHERE interchange_id = ANY($1) ORDER BY interchange_id, due_at`, files)
}

func (q Queries) deadlinesBy(ctx context.Context, sql string, ids []uuid.UUID) (map[uuid.UUID]*Deadline, error) {
	found, err := many[struct {
		ID     uuid.UUID
		Name   string
		DueAt  time.Time
		Missed bool
	}](ctx, q.db, sql, ids)
	deadlines := make(map[uuid.UUID]*Deadline, len(found))
	for _, d := range found {
		if deadlines[d.ID] = (&Deadline{Name: d.Name, DueAt: d.DueAt, State: DeadlineRunning}); d.Missed {
			deadlines[d.ID].State = DeadlineMissed
		}
	}
	return deadlines, err
}
