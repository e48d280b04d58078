package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// Outcome is how a request was answered, or would have been. An open Status says that we would not have answered by ourselves yet.
type Outcome struct {
	Status process.Status  `json:"status"`
	PID    string          `json:"pid,omitempty"`
	Codes  []AnswerCode    `json:"codes,omitempty"`
	Data   ahb.Data        `json:"data,omitempty"`
	Checks []process.Check `json:"checks,omitempty"`
	// Warnings says what has kept a decision from being sent.
	Warnings []Warning `json:"warnings,omitempty"`
	// Doubted says that we would have left it to a person because a check has failed.
	Doubted bool `json:"doubted,omitempty"`
}

// Shadow is our own answer to a request that went to the old system.
type Shadow struct {
	VorgangID   uuid.UUID
	Seq         int64
	Party       string
	Process     string
	Ours        Outcome
	Theirs      Outcome
	Differences []string
	AnsweredAt  *time.Time
}

const selectShadow = "SELECT vorgang_id, seq, party, process, ours, theirs, differences, answered_at FROM shadow_answers"

// SaveShadow stores or replaces that of a Vorgang.
func (tx *Tx) SaveShadow(ctx context.Context, s *Shadow) error {
	return tx.later(ctx, `INSERT INTO shadow_answers (vorgang_id, party, process, ours, theirs, differences, answered_at)
		VALUES ($1, $2, $3, $4, $5, $6, $7)
		ON CONFLICT (vorgang_id) DO UPDATE SET ours = $4, theirs = $5, differences = $6, answered_at = $7`,
		s.VorgangID, s.Party, s.Process, freeze(s.Ours), freeze(s.Theirs), list(s.Differences), s.AnsweredAt)
}

// Shadow reads that of a Vorgang.
func (q Queries) Shadow(ctx context.Context, vorgang uuid.UUID) (*Shadow, error) {
	return one[Shadow](ctx, q.db, selectShadow+" WHERE vorgang_id = $1", vorgang)
}

// ShadowFilter selects among the requests that the old system has answered by Now.
type ShadowFilter struct {
	Parties  []string
	Process  string
	Differs  *bool
	Answered register.Period
	Now      time.Time
}

func (f ShadowFilter) where() *where {
	w := new(where)
	w.parties(f.Parties)
	w.equal("process", f.Process)
	w.add("answered_at <= ?", f.Now)
	w.add("answered_at >= ?", f.Answered.From)
	if !f.Answered.To.IsZero() {
		w.add("answered_at < ?", f.Answered.To)
	}
	return w
}

// Shadows lists them, the newest request first.
func (q Queries) Shadows(ctx context.Context, f ShadowFilter, p Page) ([]*Shadow, error) {
	w := f.where()
	w.holds("differences <> '{}'", f.Differs)
	sql, args := w.page(p)
	return many[Shadow](ctx, q.db, selectShadow+sql, args...)
}

// ShadowCount sums up one process of a party. Those that neither agree nor differ we would have left to a person.
type ShadowCount struct {
	Party    string `json:"party"`
	Process  string `json:"process"`
	Answered int    `json:"answered"`
	Agree    int    `json:"agree"`
	Differ   int    `json:"differ"`
}

// CountShadows takes no account of ShadowFilter.Differs.
func (q Queries) CountShadows(ctx context.Context, f ShadowFilter) ([]*ShadowCount, error) {
	w := f.where()
	return many[ShadowCount](ctx, q.db, `SELECT party, process, count(*) AS answered, count(*) FILTER (WHERE differences <> '{}') AS differ,
		count(*) FILTER (WHERE differences = '{}' AND ours ->> 'status' NOT IN ('pending', 'awaiting_answer', 'awaiting_decision')) AS agree
		FROM shadow_answers`+w.sql()+" GROUP BY 1, 2 ORDER BY 1, 2", w.args...)
}

// VorgaengeOf reads some Vorgänge, in any order.
func (q Queries) VorgaengeOf(ctx context.Context, ids []uuid.UUID) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+" WHERE id = ANY($1)", ids)
}
