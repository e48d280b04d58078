package store

import (
	"context"
	"strconv"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
)

// Invoice is what lists and checks need of an invoice, beside its Vorgang. A zero time means never.
type Invoice struct {
	ID uuid.UUID
	Link
	Direction process.Direction
	invoice.Summary

	Outcome invoice.Outcome // of all checks together; empty for one of ours
	// Void says that one of ours has never reached its receiver, so that its number is free.
	Void bool
	// ApprovedAt stays when a Storno cancels the invoice, since it has been paid.
	ApprovedAt time.Time
	// Advice and Contest are the numbers of the REMADV with its latest answer, and of the COMDIS.
	Advice, Contest string
	// Stale says that something has changed that its checks rest on.
	Stale bool
	// SendAt, AdviseAt and LookAt are when its workflow is to send it, to advise it, and to look at its checks or deadlines.
	SendAt, AdviseAt, LookAt time.Time

	// Status is that of its Vorgang, when the row was read.
	Status process.Status
}

// invoiceColumns are those of invoiceRow. The first six are the Vorgang's too.
const (
	invoiceColumns = "id, party, partner, direction, location, pid, " + invoiceOwn
	invoiceOwn     = `number, category, type, starts, ends, dated, due, order_number, original, net, tax, gross, amount, deducts, ` +
		"billed, " + invoiceChanging
	invoiceChanging = "outcome, void, approved_at, advice, contest, stale, send_at, advise_at, look_at"
)

func invoiceRow(i *Invoice) []any {
	return append([]any{
		i.ID, i.Party, i.Partner, i.Direction, i.Location, i.PID, i.Number, i.Category, i.Type, instant(i.Period.From),
		instant(i.Period.To), i.Date, i.Due, i.Order, i.Original, numeric(i.Net), numeric(i.Tax), numeric(i.Gross), numeric(i.Amount),
		list(i.Deducts), bounds(i.Billed),
	}, i.changing()...)
}

func (i *Invoice) changing() []any {
	return []any{
		i.Outcome, i.Void, instant(i.ApprovedAt), i.Advice, i.Contest, i.Stale, instant(i.SendAt), instant(i.AdviseAt), instant(i.LookAt),
	}
}

// targets are for invoiceColumns and the status.
func (i *Invoice) targets() []any {
	return []any{
		&i.ID, &i.Party, &i.Partner, &i.Direction, &i.Location, &i.PID, &i.Number, &i.Category, &i.Type, (*instant)(&i.Period.From),
		(*instant)(&i.Period.To), &i.Date, &i.Due, &i.Order, &i.Original, &i.Net, &i.Tax, &i.Gross, &i.Amount, &i.Deducts,
		(*periods)(&i.Billed), &i.Outcome, &i.Void, (*instant)(&i.ApprovedAt), &i.Advice, &i.Contest, &i.Stale, (*instant)(&i.SendAt),
		(*instant)(&i.AdviseAt), (*instant)(&i.LookAt), &i.Status,
	}
}

// instant is a time that is NULL where it is zero.
type instant time.Time

func (t instant) TimestamptzValue() (pgtype.Timestamptz, error) {
	return pgtype.Timestamptz{Time: time.Time(t), Valid: !time.Time(t).IsZero()}, nil
}

func (t *instant) ScanTimestamptz(v pgtype.Timestamptz) error {
	*t = instant(v.Time.UTC())
	return nil
}

// bounds lists the start and the end of each period.
func bounds(all []register.Period) []time.Time {
	flat := make([]time.Time, 0, 2*len(all))
	for _, p := range all {
		flat = append(flat, p.From, p.To)
	}
	return flat
}

// periods reads what bounds has written, as a [pgtype.ArraySetter].
type periods []register.Period

func (p *periods) SetDimensions(dimensions []pgtype.ArrayDimension) error {
	if *p = nil; len(dimensions) > 0 {
		*p = make(periods, dimensions[0].Length/2)
	}
	return nil
}

func (p *periods) ScanIndex(i int) any {
	if i%2 == 0 {
		return (*instant)(&(*p)[i/2].From)
	}
	return (*instant)(&(*p)[i/2].To)
}

func (*periods) ScanIndexType() any { return new(instant) }

func numeric(d decimal.Decimal) pgtype.Numeric {
	return pgtype.Numeric{Int: d.Coefficient(), Exp: d.Exponent(), Valid: true}
}

// AddInvoice stores the row of a new Vorgang.
func (tx *FamilyTx) AddInvoice(ctx context.Context, i *Invoice) error {
	if s := tx.pipe.set; s != nil {
		s.invoices = append(s.invoices, *i)
		return nil
	}
	return tx.later(ctx, insertInto("invoices", invoiceColumns), invoiceRow(i)...)
}

// SaveInvoice writes back what can change of an invoice whose Vorgang this transaction has locked.
func (tx *FamilyTx) SaveInvoice(ctx context.Context, i *Invoice) error {
	cells := i.changing()
	update := "UPDATE invoices SET (" + invoiceChanging + ") = (" + placeholders(len(cells)) + ") WHERE id = $" + strconv.Itoa(len(cells)+1)
	return tx.later(ctx, update, append(cells, i.ID)...)
}

// invoicesBy reads the invoices whose IDs a query gives, in the order of their arrival. Each row is looked up by itself, so that
// the planner stays on the indexes also without statistics.
func (q Queries) invoicesBy(ctx context.Context, ids string, args ...any) ([]*Invoice, error) {
	rows, err := q.db.Query(ctx, `SELECT i.*, (SELECT status FROM vorgaenge WHERE id = i.id) FROM (`+ids+`) found (id),
		LATERAL (SELECT `+invoiceColumns+` FROM invoices WHERE id = found.id OFFSET 0) i ORDER BY i.id`, args...)
	if err != nil {
		return nil, failed(err)
	}
	all, err := pgx.CollectRows(rows, func(row pgx.CollectableRow) (*Invoice, error) {
		i := new(Invoice)
		return i, row.Scan(i.targets()...)
	})
	return all, failed(err)
}

// InvoicesOf reads the invoices among these Vorgänge.
func (q Queries) InvoicesOf(ctx context.Context, ids ...uuid.UUID) ([]*Invoice, error) {
	return q.invoicesBy(ctx, "SELECT DISTINCT unnest($1::uuid[])", ids)
}

// Invoice reads the row of one Vorgang.
func (q Queries) Invoice(ctx context.Context, id uuid.UUID) (*Invoice, error) {
	found, err := q.InvoicesOf(ctx, id)
	if err == nil && len(found) == 0 {
		err = ErrNotFound
	}
	if err != nil {
		return nil, err
	}
	return found[0], nil
}

// InvoicesAtOnePlace is the most that InvoicesAround reads for one location or number. The newest count.
const InvoicesAtOnePlace = 500

// InvoicesAround lists the invoices between a party and a partner, in one direction, that have one of these locations or numbers.
// An empty Partner stands for any.
func (q Queries) InvoicesAround(ctx context.Context, l Link, d process.Direction, locations, numbers []string) ([]*Invoice, error) {
	const between = " AND party || direction = $1 AND $2 IN (partner, '') AND NOT void"
	return q.invoicesBy(ctx, `SELECT id FROM (SELECT DISTINCT unnest($3::text[])) asked (key), LATERAL (SELECT id FROM invoices
			WHERE location = key AND location <> ''`+between+` ORDER BY id::text DESC LIMIT $5) i
		UNION SELECT id FROM (SELECT DISTINCT unnest($4::text[])) asked (key), LATERAL (SELECT id FROM invoices
			WHERE number = key`+between+` ORDER BY id::text DESC LIMIT $5) i`,
		l.Party+string(d), l.Partner, list(locations), list(numbers), InvoicesAtOnePlace)
}

// RefusedInvoices lists those of ours under these numbers that a partner has refused. InvoicesAround leaves them out.
func (q Queries) RefusedInvoices(ctx context.Context, l Link, numbers []string) ([]*Invoice, error) {
	return q.invoicesBy(ctx, `SELECT id FROM (SELECT DISTINCT unnest($3::text[])) asked (key), LATERAL (SELECT id FROM invoices
		WHERE number = key AND party || '' = $1 AND partner || '' = $2 AND void
		AND (SELECT status FROM vorgaenge WHERE id = invoices.id) = 'refused' ORDER BY id::text DESC LIMIT 1) i`,
		l.Party, l.Partner, list(numbers))
}

// MesslokationenOf gives those that have ever measured each of these Marktlokationen.
func (q Queries) MesslokationenOf(ctx context.Context, party string, marktlokationen []string) (map[string][]string, error) {
	return scalar[map[string][]string](ctx, q.db, `SELECT coalesce(jsonb_object_agg(id, array(
			SELECT DISTINCT jsonb_path_query(data, '$.messlokationsIds[*]') FROM location_data WHERE party = $1 AND location = id)), '{}')
		FROM unnest($2::text[]) id`, party, marktlokationen)
}
