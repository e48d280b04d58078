package store

import (
	"context"
	"time"
)

// PartnerCertificate is one that a user has added.
type PartnerCertificate struct {
	Partner     string
	Fingerprint string
	DER         []byte
	AddedAt     time.Time
	AddedBy     string
}

const certificateColumns = "partner, fingerprint, der, added_at, added_by"

// PartnerCertificates lists those of a partner, or of all if that is empty.
func (q Queries) PartnerCertificates(ctx context.Context, partner string) ([]*PartnerCertificate, error) {
	w := where{clauses: []string{"true"}}
	w.equal("partner", partner)
	return many[PartnerCertificate](ctx, q.db, "SELECT "+certificateColumns+" FROM as4_certificates"+w.sql(), w.args...)
}

// AddPartnerCertificate reports whether it is new.
func (tx *Tx) AddPartnerCertificate(ctx context.Context, c *PartnerCertificate) (bool, error) {
	return scalar[bool](ctx, tx.db, "WITH added AS ("+insertInto("as4_certificates", certificateColumns)+
		" ON CONFLICT DO NOTHING RETURNING 1) SELECT EXISTS (TABLE added)", c.Partner, c.Fingerprint, c.DER, c.AddedAt, c.AddedBy)
}

// RemovePartnerCertificate fails with ErrNotFound if it is not there.
func (tx *Tx) RemovePartnerCertificate(ctx context.Context, partner, fingerprint string) error {
	_, err := scalar[bool](ctx, tx.db, "DELETE FROM as4_certificates WHERE partner = $1 AND fingerprint = $2 RETURNING true",
		partner, fingerprint)
	return err
}

// RevocationList is the last valid CRL from an address.
type RevocationList struct {
	Address   string
	DER       []byte
	FetchedAt time.Time
}

// RevocationList reads one.
func (q Queries) RevocationList(ctx context.Context, address string) (*RevocationList, error) {
	return one[RevocationList](ctx, q.db, "SELECT address, der, fetched_at FROM as4_lists WHERE address = $1", address)
}

// SaveRevocationList keeps one, unless another process has stored a later.
func (q Queries) SaveRevocationList(ctx context.Context, l RevocationList) error {
	return q.exec(ctx, `INSERT INTO as4_lists AS l (address, der, fetched_at) VALUES ($1, $2, $3)
		ON CONFLICT (address) DO UPDATE SET der = excluded.der, fetched_at = excluded.fetched_at WHERE l.fetched_at < excluded.fetched_at`,
		l.Address, l.DER, l.FetchedAt)
}
