package store

import (
	"context"
	"encoding/json"
	"time"

	"github.com/google/uuid"
)

// Partner is a partner that is kept in the database.
type Partner struct {
	ID        string
	Settings  json.RawMessage // nil once it is removed
	Revision  int64
	ChangedAt time.Time
	ChangedBy string
}

const selectPartner = "SELECT id, settings, revision, changed_at, changed_by FROM partners"

// Partners lists them by ID, the removed ones too.
func (q Queries) Partners(ctx context.Context) ([]*Partner, error) {
	return many[Partner](ctx, q.db, selectPartner+" ORDER BY id")
}

// Partner reads one, which may have been removed.
func (q Queries) Partner(ctx context.Context, id string) (*Partner, error) {
	return one[Partner](ctx, q.db, selectPartner+" WHERE id = $1", id)
}

// PartnersRevision rises with each change of any partner.
func (q Queries) PartnersRevision(ctx context.Context) (int64, error) {
	return scalar[int64](ctx, q.db, "SELECT coalesce(max(revision), 0) FROM partners")
}

// LockPartners makes the changes of partners commit in the order of their revisions.
func (tx *FamilyTx) LockPartners(ctx context.Context) error { return tx.LockName(ctx, "partners") }

// SavePartner stores a partner under the next revision. The caller holds LockPartners.
func (tx *FamilyTx) SavePartner(ctx context.Context, p *Partner) error {
	return tx.exec(ctx, `INSERT INTO partners (id, settings, revision, changed_at, changed_by)
		VALUES ($1, $2, (SELECT coalesce(max(revision), 0) + 1 FROM partners), $3, $4)
		ON CONFLICT (id) DO UPDATE SET settings = excluded.settings, revision = excluded.revision, changed_at = excluded.changed_at,
			changed_by = excluded.changed_by`, p.ID, p.Settings, p.ChangedAt, p.ChangedBy)
}

// RefusedFiles lists, oldest first, a partner's files since an instant that we refused with this code, and that still need a person.
func (q Queries) RefusedFiles(ctx context.Context, partner, code string, since time.Time) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db, `SELECT array(SELECT id FROM interchanges WHERE attention <> '' AND direction = 'incoming'
		AND partner = $1 AND status = 'refused' AND findings -> 0 ->> 'code' = $2 AND created_at >= $3 AND duplicate_of IS NULL
		ORDER BY seq)`, partner, code, since)
}

// TurnedAwayFiles lists, oldest first, the files for a partner that its gateway has refused for good. It leaves out those on which a
// person has acted: by skipping or dismissing the file, or by ending a Vorgang in it.
func (q Queries) TurnedAwayFiles(ctx context.Context, partner string) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db, `SELECT array(SELECT id FROM interchanges i
		WHERE status = 'undeliverable' AND partner = $1 AND attention <> ''
		AND NOT EXISTS (SELECT FROM events WHERE interchange_id = i.id AND type = 'interchange.skipped')
		AND NOT EXISTS (SELECT FROM messages m JOIN vorgaenge v ON v.id = m.vorgang_id
			WHERE m.interchange_id = i.id AND v.ended_by = 'clerk')
		ORDER BY seq)`, partner)
}
