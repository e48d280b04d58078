package store

import "context"

// OpenListMonth notes that the Bestandslisten of a month are to be sent. If it is too late for that, an installation
// that has had no earlier month passes over this one.
func (q Queries) OpenListMonth(ctx context.Context, month string, late bool) error {
	return q.exec(ctx, `INSERT INTO list_months (month, done) SELECT $1, $2 AND NOT EXISTS (SELECT FROM list_months WHERE month < $1)
		ON CONFLICT DO NOTHING`, month, late)
}

// CloseListMonth notes that the Bestandslisten of a month have been started.
func (q Queries) CloseListMonth(ctx context.Context, month string) error {
	return q.exec(ctx, "INSERT INTO list_months (month, done) VALUES ($1, true) ON CONFLICT (month) DO UPDATE SET done = true", month)
}

// OpenListMonths lists the months whose Bestandslisten are yet to be sent.
func (q Queries) OpenListMonths(ctx context.Context) ([]string, error) {
	return scalar[[]string](ctx, q.db, "SELECT array(SELECT month FROM list_months WHERE NOT done ORDER BY month)")
}
