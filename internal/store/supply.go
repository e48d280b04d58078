package store

import (
	"context"
	"time"

	"github.com/makoflow/makoflow/internal/register"
)

// The reasons for attention that concern a supply.
const (
	AttentionAnnulled   Attention = "annulled"    // on the notice by which a grid operator has annulled a confirmed assignment
	AttentionNoContract Attention = "no_contract" // the customer's old supply ends, and ours does not follow on
	AttentionNotUndone  Attention = "not_undone"  // a Widerruf leaves a supply in force
)

// Bilanzkreise lists those that a supplier may use in a party's grid. It returns ErrNotFound if
// the supplier has never had a list.
func (q Queries) Bilanzkreise(ctx context.Context, party, supplier string) ([]register.Bilanzkreis, error) {
	return scalar[[]register.Bilanzkreis](ctx, q.db,
		"SELECT bilanzkreise FROM supplier_bilanzkreise WHERE party = $1 AND supplier = $2", party, supplier)
}

// SetBilanzkreise replaces a supplier's list.
func (q Queries) SetBilanzkreise(ctx context.Context, party, supplier string, permitted []register.Bilanzkreis) error {
	return q.exec(ctx, `INSERT INTO supplier_bilanzkreise (party, supplier, bilanzkreise) VALUES ($1, $2, $3)
		ON CONFLICT (party, supplier) DO UPDATE SET bilanzkreise = excluded.bilanzkreise`, party, supplier, list(permitted))
}

// SuppliedBy lists, in order, the Marktlokationen to which a supplier is assigned from an instant on.
func (q Queries) SuppliedBy(ctx context.Context, party, supplier string, from time.Time, limit int) ([]string, error) {
	return scalar[[]string](ctx, q.db, `SELECT array(SELECT DISTINCT location FROM assignments
		WHERE party = $1 AND holder = $2 AND role = 'LF' AND period && tstzrange($3, NULL) AND length(location) = 11
		ORDER BY location LIMIT $4)`,
		party, supplier, from, limit)
}

// Contending lists a party's open Vorgänge at a location, newest first. Of the Anmeldungen, it has
// only those that the party has received and checked.
func (q Queries) Contending(ctx context.Context, party, location string) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+` WHERE location = $2 AND party || '' = $1 AND location <> ''
		AND status IN ('pending', 'awaiting_answer', 'awaiting_decision') AND (process <> 'anmeldung' OR checks <> '[]')
		ORDER BY seq + 0 DESC`, party, location) // the additions keep the planner on the index made for this
}

// WrittenAfter lists a party's Vorgänge in force at a location whose request or answer the partner dated after an
// instant, in the order of those dates.
func (q Queries) WrittenAfter(ctx context.Context, party, partner, location string, after time.Time) ([]*Vorgang, error) {
	const written = `(SELECT min(dated_at) FROM messages m WHERE m.vorgang_id = vorgaenge.id AND m.direction = 'incoming'
		AND m.kind = CASE vorgaenge.direction WHEN 'incoming' THEN 'request' ELSE 'answer' END)`
	return many[Vorgang](ctx, q.db, selectVorgang+` WHERE location = $3 AND party || partner = $1 || $2 AND location <> ''
		AND status IN ('confirmed', 'completed') AND `+written+` > $4 ORDER BY `+written+`, seq`, party, partner, location, after)
}

// LockSupplyAt makes the transactions that decide on the supply of a location wait for each other. Unlike
// LockLocation, it also holds where the register does not have the location yet.
func (tx *FamilyTx) LockSupplyAt(ctx context.Context, party, location string) error {
	return tx.LockName(ctx, "supply/"+party+"/"+location)
}
