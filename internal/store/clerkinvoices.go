package store

import (
	"context"
	"strconv"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
)

// TaskGroup counts the Vorgänge that need a person for the same reason: an attention, or else a decision or a missed deadline.
type TaskGroup struct {
	Direction process.Direction
	Attention Attention
	Count     int
	Overdue   int
	Due       *time.Time // the next deadline of any
}

// TaskGroups sums up the work of these parties (nil: all) in some processes.
func (q Queries) TaskGroups(ctx context.Context, parties, processes []string) ([]*TaskGroup, error) {
	return many[TaskGroup](ctx, q.db, `SELECT direction, attention, count(*), count(*) FILTER (WHERE overdue) AS overdue,
			min(next_due_at) FILTER (WHERE NOT overdue) AS due
		FROM vorgaenge WHERE (status = 'awaiting_decision' OR overdue OR attention <> '') AND ($1::text[] IS NULL OR party || '' = ANY($1))
		AND process || '' = ANY($2) GROUP BY 1, 2 ORDER BY 2, 1`, pgx.QueryExecModeCacheDescribe, parties, processes)
}

// InvoiceState is as much of an invoice as a decision on many rests on.
type InvoiceState struct {
	ID                          uuid.UUID
	Seq                         int64
	Party, Partner              string
	Number, PID, Category, Type string
	Amount                      decimal.Decimal
	Status                      process.Status
	Outcome                     invoice.Outcome
	Stale, Contested            bool
	// Complete says that each of its checks was evaluated, and has passed.
	Complete bool
	// Mark changes with what speaks against the invoice. It is small where nothing does.
	Mark int64
}

const selectInvoiceState = `SELECT id, seq, party, partner, number, pid, category, type, amount, status, outcome, stale,
	contest <> '' AS contested, complete, CASE WHEN outcome = 'passed' AND contest = '' THEN complete::int
		ELSE hashtext(outcome || contest || checks::text || warnings::text)::bigint END AS mark` +
	invoicesWithVorgaenge + `, LATERAL (SELECT outcome = 'passed' AND NOT checks @> '[{"passed": false}]' AS complete) c`

// WaitingInvoices lists the first received invoices that pass a filter and wait for a decision, oldest first. Unless seqs is nil,
// they are among those.
func (q Queries) WaitingInvoices(ctx context.Context, f InvoiceFilter, seqs []int64, limit int) ([]*InvoiceState, error) {
	w := f.where()
	w.equal("status", string(process.AwaitingDecision))
	if seqs != nil {
		w.add("seq = ANY(?)", seqs)
	}
	return many[InvoiceState](ctx, q.db, selectInvoiceState+w.sql()+" ORDER BY seq LIMIT "+strconv.Itoa(limit),
		append([]any{pgx.QueryExecModeCacheDescribe}, w.args...)...)
}

// InvoiceStates reads those of these invoices that belong to the parties (nil: all), oldest first.
func (q Queries) InvoiceStates(ctx context.Context, parties []string, seqs []int64) ([]*InvoiceState, error) {
	return many[InvoiceState](ctx, q.db, selectInvoiceState+
		" WHERE seq = ANY($2) AND ($1::text[] IS NULL OR party || '' = ANY($1)) ORDER BY seq",
		pgx.QueryExecModeCacheDescribe, parties, seqs)
}
