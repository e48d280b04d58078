package store

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
)

// Chore is a kind of work on invoices that has its time.
type Chore string

// The chores, by their columns.
const (
	ChoreSend   Chore = "send_at"
	ChoreAdvise Chore = "advise_at"
	ChoreLook   Chore = "look_at"
)

// Slot is an invoice with the time of a chore.
type Slot struct {
	ID uuid.UUID
	At time.Time
}

// InvoiceAgenda lists the invoices between a party and a partner whose chore comes first.
func (q Queries) InvoiceAgenda(ctx context.Context, l Link, c Chore, limit int) ([]*Slot, error) {
	at := string(c)
	return many[Slot](ctx, q.db, "SELECT id, "+at+" AS at FROM invoices WHERE "+at+" IS NOT NULL AND party = $1 AND partner = $2 ORDER BY "+
		at+", id LIMIT $3", l.Party, l.Partner, limit)
}

// LinksWithInvoiceChores lists the parties and partners whose workflow has work to do, now or later.
func (q Queries) LinksWithInvoiceChores(ctx context.Context) ([]*Link, error) {
	return many[Link](ctx, q.db, `SELECT party, partner FROM invoices WHERE send_at IS NOT NULL
		UNION SELECT party, partner FROM invoices WHERE advise_at IS NOT NULL
		UNION SELECT party, partner FROM invoices WHERE look_at IS NOT NULL`)
}

const markStale = "UPDATE invoices SET stale = true, look_at = least(look_at, $1) WHERE id = ANY(array("

// StaleInvoicesAt has a partner's invoices checked again that bill a location beyond an instant, which is given for each.
// It reports whether there are any.
func (tx *FamilyTx) StaleInvoicesAt(ctx context.Context, l Link, now time.Time, locations []string, since []time.Time) (bool, error) {
	tag, err := tx.db.Exec(ctx, markStale+`SELECT id FROM unnest($3::text[], $4::timestamptz[]) changed (place, since),
		LATERAL (SELECT id FROM invoices WHERE location = place AND location <> '' AND party || partner || direction = $2
			AND coalesce(ends > since, true) OFFSET 0) i))`, now, l.Party+l.Partner+"incoming", locations, since)
	return tag.RowsAffected() > 0, failed(err)
}

// StaleWaitingInvoices has all of a partner's invoices checked again that wait for a decision, and counts them.
func (tx *FamilyTx) StaleWaitingInvoices(ctx context.Context, l Link, now time.Time) (int, error) {
	tag, err := tx.db.Exec(ctx, markStale+`SELECT id FROM vorgaenge WHERE status = 'awaiting_decision' AND party = $2 AND partner = $3))`,
		now, l.Party, l.Partner)
	return int(tag.RowsAffected()), failed(err)
}

// LinksWithWaitingInvoices lists those of these parties (nil: all) with an invoice that waits for a decision. An empty partner means any.
func (q Queries) LinksWithWaitingInvoices(ctx context.Context, parties []string, partner string) ([]*Link, error) {
	w := VorgangFilter{Parties: parties, Partner: partner, Status: process.AwaitingDecision}.where()
	return many[Link](ctx, q.db, "SELECT DISTINCT party, partner"+invoicesWithVorgaenge+w.sql(), w.args...)
}

// LookAtInvoice sets when the workflow of an invoice of ours is to look at its deadlines. The zero time means never.
func (tx *FamilyTx) LookAtInvoice(ctx context.Context, id uuid.UUID, at time.Time) error {
	return tx.later(ctx, "UPDATE invoices SET look_at = $2 WHERE id = $1", id, instant(at))
}
