package store

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/say"
)

// Webhook is how far a webhook has come.
type Webhook struct {
	Position int64 // of the last event delivered
	Attempts int
	Problem  say.Text
	RetryAt  *time.Time
}

// Webhook reads a webhook's progress. A new one stands before the first event.
func (q Queries) Webhook(ctx context.Context, name string) (*Webhook, error) {
	w, err := one[Webhook](ctx, q.db, "SELECT position, attempts, retry_at, "+textColumn("problem")+" FROM webhooks WHERE name = $1", name)
	if errors.Is(err, ErrNotFound) {
		return &Webhook{}, nil
	}
	return w, err
}

// HoldWebhook makes a worker the only one to deliver the event after a position, for a while. It
// reports false if another holds the webhook, or if it has moved on.
func (q Queries) HoldWebhook(ctx context.Context, name string, position int64, holder uuid.UUID, d time.Duration) (bool, error) {
	tag, err := q.db.Exec(ctx, `INSERT INTO webhooks AS w (name, holder, held_until) VALUES ($1, $3, now() + $4)
		ON CONFLICT (name) DO UPDATE SET holder = $3, held_until = now() + $4
		WHERE w.position = $2 AND (w.holder IS NULL OR w.holder = $3 OR w.held_until < now())`, name, position, holder, d)
	return tag.RowsAffected() == 1, failed(err)
}

// ReleaseWebhook notes the result of a delivery, unless the webhook was moved meanwhile.
func (q Queries) ReleaseWebhook(ctx context.Context, name string, holder uuid.UUID, w Webhook) error {
	return q.exec(ctx, `UPDATE webhooks SET position = $3, attempts = $4, problem = $5, problem_key = $6, retry_at = $7, holder = NULL
		WHERE name = $1 AND holder = $2`, name, holder, w.Position, w.Attempts, w.Problem.String(), keyCell(w.Problem.Key()), w.RetryAt)
}

// MoveWebhook has a webhook go on at once, after a position.
func (tx *Tx) MoveWebhook(ctx context.Context, name string, position int64) error {
	return tx.exec(ctx, `INSERT INTO webhooks (name, position) VALUES ($1, $2) ON CONFLICT (name)
		DO UPDATE SET position = $2, attempts = 0, problem = '', problem_key = NULL, retry_at = NULL, holder = NULL`, name, position)
}

// LastEventPosition is the end of the feed as it has been read so far.
func (q Queries) LastEventPosition(ctx context.Context) (int64, error) {
	return scalar[int64](ctx, q.db, "SELECT "+lastEventPosition)
}
