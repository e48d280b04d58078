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
	"github.com/makoflow/makoflow/internal/register"
)

// InvoiceFilter selects invoices. A field that is not set selects all.
type InvoiceFilter struct {
	VorgangFilter
	Number  string
	Advice  string
	Outcome invoice.Outcome
	// Approved selects by whether it has ever been approved, and ApprovedIn by when.
	Approved   *bool
	ApprovedIn register.Period
	DatedIn    register.Period
}

const invoicesWithVorgaenge = " FROM vorgaenge JOIN (SELECT id, " + invoiceOwn + " FROM invoices) i USING (id)"

func (f InvoiceFilter) where() *where {
	w := f.VorgangFilter.where()
	w.equal("number", f.Number)
	w.equal("outcome", string(f.Outcome))
	if f.Advice != "" {
		w.add("advice = ? AND advice <> ''", f.Advice)
	}
	w.holds("approved_at IS NOT NULL", f.Approved)
	w.within("approved_at", f.ApprovedIn)
	w.within("dated", f.DatedIn)
	return w
}

func (w *where) within(column string, p register.Period) {
	if !p.From.IsZero() {
		w.add(column+" >= ?", p.From)
	}
	if !p.To.IsZero() {
		w.add(column+" < ?", p.To)
	}
}

// ListedInvoice is an invoice with what a list shows of its Vorgang.
type ListedInvoice struct {
	Invoice
	Seq        int64
	Process    string
	ExternalID string
	Overdue    bool
	Attention  Attention
	Checks     []process.Check
	Codes      []AnswerCode
	CreatedAt  time.Time
}

// Invoices lists invoices, newest first.
func (q Queries) Invoices(ctx context.Context, f InvoiceFilter, p Page) ([]*ListedInvoice, error) {
	sql, args := f.where().page(p)
	rows, err := q.db.Query(ctx, "SELECT "+invoiceColumns+`, status, seq, process, external_id, overdue, attention, checks,
		answer -> 'codes', created_at`+invoicesWithVorgaenge+sql, args...)
	if err != nil {
		return nil, failed(err)
	}
	all, err := pgx.CollectRows(rows, func(row pgx.CollectableRow) (*ListedInvoice, error) {
		i := new(ListedInvoice)
		return i, row.Scan(append(i.targets(),
			&i.Seq, &i.Process, &i.ExternalID, &i.Overdue, &i.Attention, &i.Checks, &i.Codes, &i.CreatedAt)...)
	})
	return all, failed(err)
}

// InvoiceIDs lists the first invoices that pass a filter, oldest first.
func (q Queries) InvoiceIDs(ctx context.Context, f InvoiceFilter, limit int) ([]uuid.UUID, error) {
	w := f.where()
	ids := "SELECT id" + invoicesWithVorgaenge + w.sql() + " ORDER BY seq LIMIT " + strconv.Itoa(limit)
	return scalar[[]uuid.UUID](ctx, q.db, "SELECT array("+ids+")", append([]any{pgx.QueryExecModeCacheDescribe}, w.args...)...)
}

// InvoiceSum counts invoices, and adds up what their receiver pays for them.
type InvoiceSum struct {
	Count  int
	Amount decimal.Decimal
}

// InvoiceTotal has the sums of one partner's invoices that are dated in one month.
type InvoiceTotal struct {
	Link
	Direction process.Direction
	Month     string
	// Approved includes those that a Storno has cancelled since, and that Storno. Overdue is a part of Open.
	Open, Overdue, Approved, Rejected InvoiceSum
}

// InvoiceTotals sums up the invoices that pass a filter, the newest month first.
func (q Queries) InvoiceTotals(ctx context.Context, f InvoiceFilter) ([]InvoiceTotal, error) {
	sums := ""
	for _, condition := range []string{isOpen, "overdue", "approved_at IS NOT NULL", "status = 'rejected'"} {
		sums += ", count(*) FILTER (WHERE " + condition + ")" +
			", coalesce(sum(CASE WHEN category IN ('389', 'Z25') THEN -amount ELSE amount END)" +
			" FILTER (WHERE " + condition + "), 0)"
	}
	w := f.where()
	rows, err := q.db.Query(ctx, "SELECT party, partner, direction, to_char(dated AT TIME ZONE 'Europe/Berlin', 'YYYY-MM') AS month"+sums+
		invoicesWithVorgaenge+w.sql()+" GROUP BY 1, 2, 3, 4 ORDER BY month DESC, party, partner, direction",
		append([]any{pgx.QueryExecModeCacheDescribe}, w.args...)...)
	if err != nil {
		return nil, failed(err)
	}
	all, err := pgx.CollectRows(rows, func(row pgx.CollectableRow) (t InvoiceTotal, err error) {
		err = row.Scan(&t.Party, &t.Partner, &t.Direction, &t.Month, &t.Open.Count, &t.Open.Amount, &t.Overdue.Count, &t.Overdue.Amount,
			&t.Approved.Count, &t.Approved.Amount, &t.Rejected.Count, &t.Rejected.Amount)
		return t, err
	})
	return all, failed(err)
}

// Advice is one REMADV, sent or received.
type Advice struct {
	Seq       int64
	MessageID uuid.UUID
	Party     string
	Partner   string
	Direction process.Direction
	Number    string
	PID       string
	Count     int
	Total     decimal.Decimal
	CreatedAt time.Time

	// These are its message's.
	State         MessageState
	InterchangeID *uuid.UUID
}

// AddAdvice stores one. One that has come again stays as it was.
func (tx *FamilyTx) AddAdvice(ctx context.Context, a Advice) error {
	return tx.later(ctx, insertInto("advices", "message_id, party, partner, direction, number, pid, count, total, created_at")+
		" ON CONFLICT DO NOTHING", a.MessageID, a.Party, a.Partner, a.Direction, a.Number, a.PID, a.Count, numeric(a.Total), a.CreatedAt)
}

// AdviceFilter selects advices. A field that is not set selects all.
type AdviceFilter struct {
	Parties         []string
	Partner, Number string
	Direction       process.Direction
	CreatedIn       register.Period
}

// Advices lists advices, newest first.
func (q Queries) Advices(ctx context.Context, f AdviceFilter, p Page) ([]*Advice, error) {
	var w where
	w.parties(f.Parties)
	w.equal("partner", f.Partner)
	w.equal("number", f.Number)
	w.equal("direction", string(f.Direction))
	w.within("created_at", f.CreatedIn)
	sql, args := w.page(p)
	return many[Advice](ctx, q.db, `SELECT seq, message_id, party, partner, direction, number, pid, count, total, created_at, state,
		interchange_id FROM advices, LATERAL (SELECT state, interchange_id FROM messages WHERE id = message_id) m`+sql, args...)
}

// PriceSheet is the prices of a partner that a user has loaded.
type PriceSheet struct {
	Party    string
	Partner  string
	Prices   []invoice.Price
	LoadedAt time.Time
}

// PriceSheet reads one.
func (q Queries) PriceSheet(ctx context.Context, l Link) (*PriceSheet, error) {
	return one[PriceSheet](ctx, q.db, "SELECT party, partner, prices, loaded_at FROM price_sheets WHERE party = $1 AND partner = $2",
		l.Party, l.Partner)
}

// PriceSheetSize describes a sheet without its prices.
type PriceSheetSize struct {
	Party    string    `json:"party"`
	Partner  string    `json:"partner"`
	Count    int       `json:"count"`
	LoadedAt time.Time `json:"loadedAt"`
}

// PriceSheets lists those of these parties (nil: all).
func (q Queries) PriceSheets(ctx context.Context, parties []string) ([]PriceSheetSize, error) {
	var w where
	w.parties(parties)
	rows, _ := q.db.Query(ctx, "SELECT party, partner, jsonb_array_length(prices), loaded_at FROM price_sheets"+w.sql()+
		" ORDER BY party, partner", w.args...) // the rows have its error
	sheets, err := pgx.CollectRows(rows, pgx.RowToStructByPos[PriceSheetSize])
	return sheets, failed(err)
}

// SetPriceSheet replaces a sheet. One without prices is removed.
func (tx *FamilyTx) SetPriceSheet(ctx context.Context, s PriceSheet) error {
	if len(s.Prices) == 0 {
		return tx.later(ctx, "DELETE FROM price_sheets WHERE party = $1 AND partner = $2", s.Party, s.Partner)
	}
	return tx.later(ctx, `INSERT INTO price_sheets VALUES ($1, $2, $3, $4)
		ON CONFLICT (party, partner) DO UPDATE SET prices = excluded.prices, loaded_at = excluded.loaded_at`,
		s.Party, s.Partner, freeze(s.Prices), s.LoadedAt)
}
