package store

import (
	"context"
	"time"

	"github.com/google/uuid"
)

// Transfer is one message by AS4 that carries a file.
type Transfer struct {
	InterchangeID uuid.UUID
	Round         int
	MessageID     string
	StampedAt     time.Time
	// Header, Receipt, ReceiptAt and Signer are set once there is a receipt.
	Header    []byte
	Receipt   []byte
	ReceiptAt *time.Time
	Signer    string
	Asked     int
}

const transferColumns = "interchange_id, round, message_id, stamped_at, header, receipt, receipt_at, signer, asked"

// BeginTransfer notes a message of ours before it leaves, unless that has been done. It returns what is stored.
func (q Queries) BeginTransfer(ctx context.Context, t *Transfer, askAt time.Time) (*Transfer, error) {
	return one[Transfer](ctx, q.db, `INSERT INTO as4_transfers AS t (interchange_id, round, message_id, stamped_at, ask_at)
		VALUES ($1, $2, $3, $4, $5) ON CONFLICT (interchange_id, round) DO UPDATE SET asked = t.asked RETURNING `+transferColumns,
		t.InterchangeID, t.Round, t.MessageID, t.StampedAt, askAt)
}

// SaveReceipt keeps the first receipt of a message of ours.
func (q Queries) SaveReceipt(ctx context.Context, t *Transfer) error {
	return q.exec(ctx, `UPDATE as4_transfers SET header = $3, receipt = $4, receipt_at = $5, signer = $6, ask_at = NULL
		WHERE interchange_id = $1 AND round = $2 AND receipt IS NULL`, t.InterchangeID, t.Round, t.Header, t.Receipt, t.ReceiptAt, t.Signer)
}

// AddTransfer stores a received message's, with our receipt.
func (tx *Tx) AddTransfer(ctx context.Context, t *Transfer) error {
	return tx.later(ctx, insertInto("as4_transfers", transferColumns),
		t.InterchangeID, t.Round, t.MessageID, t.StampedAt, t.Header, t.Receipt, t.ReceiptAt, t.Signer, t.Asked)
}

// TransferOf gives the first of a file that has a receipt, or else its last.
func (q Queries) TransferOf(ctx context.Context, file uuid.UUID) (*Transfer, error) {
	return one[Transfer](ctx, q.db, "SELECT "+transferColumns+` FROM as4_transfers WHERE interchange_id = $1
		ORDER BY receipt_at, round DESC LIMIT 1`, file)
}

// TakeUnproven lists messages without a receipt whose files the partner has, as its CONTRL or answer shows. Each comes again after
// a pause that grows fourfold, and most times in all.
func (q Queries) TakeUnproven(ctx context.Context, now time.Time, pause time.Duration, most, limit int) ([]*Transfer, error) {
	return many[Transfer](ctx, q.db, `UPDATE as4_transfers SET asked = asked + 1,
			ask_at = CASE WHEN asked + 1 < $3 THEN $1::timestamptz + $2::interval * 4 ^ asked END
		WHERE (interchange_id, round) IN (SELECT interchange_id, round FROM as4_transfers t WHERE ask_at <= $1
			AND (SELECT status IN ('delivered', 'acknowledged', 'refused') AND delivered_at IS NOT NULL AND custody = ''
				AND round = t.round FROM interchanges WHERE id = t.interchange_id)
			ORDER BY ask_at LIMIT $4 FOR UPDATE SKIP LOCKED)
		RETURNING `+transferColumns, now, pause, most, limit)
}

// StopAsking gives up the receipt of a message.
func (q Queries) StopAsking(ctx context.Context, file uuid.UUID, round int) error {
	return q.exec(ctx, "UPDATE as4_transfers SET ask_at = NULL WHERE interchange_id = $1 AND round = $2", file, round)
}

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
