package store

import (
	"context"
	"io"
	"strings"
	"time"

	"github.com/google/uuid"
)

// AS4Source begins the source of a file that has come by AS4. The sender and the MessageId follow.
const AS4Source = "as4:"

// CameByAS4 reports whether its Partner has signed it.
func (i *Interchange) CameByAS4() bool {
	return i.Source != nil && strings.HasPrefix(*i.Source, AS4Source)
}

// Transfer is one message by AS4 that carries a file. Its columns are explained in the schema.
type Transfer struct {
	InterchangeID uuid.UUID
	Round         int
	MessageID     string
	StampedAt     time.Time
	// These are set once there is a receipt.
	Header, Envelope, Receipt []byte
	AttachmentSize            int64
	PostedAt, ReceiptAt       *time.Time
	Signer                    string

	Begun, Unsent, TurnedAway, Asked int
}

const (
	provenColumns   = "interchange_id, round, message_id, stamped_at, header, envelope, receipt, attachment_size, receipt_at, signer"
	transferColumns = provenColumns + ", posted_at, begun, unsent, turned_away, asked"
	oneTransfer     = " WHERE interchange_id = $1 AND round = $2"
)

// BeginTransfer counts an attempt at a message of ours before it leaves, and stores the message at the first. It returns what is stored.
func (q Queries) BeginTransfer(ctx context.Context, t *Transfer, askAt time.Time) (*Transfer, error) {
	return one[Transfer](ctx, q.db, `INSERT INTO as4_transfers AS t (interchange_id, round, message_id, stamped_at, ask_at, begun)
		VALUES ($1, $2, $3, $4, $5, 1) ON CONFLICT (interchange_id, round)
		DO UPDATE SET begun = t.begun + 1, ask_at = CASE WHEN t.receipt IS NULL THEN excluded.ask_at END RETURNING `+transferColumns,
		t.InterchangeID, t.Round, t.MessageID, t.StampedAt, askAt)
}

// NoteMiss counts an attempt that has certainly not arrived: it was unsent, or else turned away.
func (q Queries) NoteMiss(ctx context.Context, t *Transfer, unsent bool) error {
	if unsent {
		t.Unsent++
		return q.exec(ctx, "UPDATE as4_transfers SET unsent = unsent + 1"+oneTransfer, t.InterchangeID, t.Round)
	}
	t.TurnedAway++
	return q.exec(ctx, "UPDATE as4_transfers SET turned_away = turned_away + 1"+oneTransfer, t.InterchangeID, t.Round)
}

// SaveReceipt keeps the first receipt of a message of ours, with what it is for. A second of the same message has the same attachment.
func (tx *Tx) SaveReceipt(ctx context.Context, t *Transfer, attachment io.Reader) error {
	if err := tx.writeAttachment(ctx, t, attachment); err != nil {
		return err
	}
	return tx.later(ctx, `UPDATE as4_transfers SET header = $3, receipt = $4, attachment_size = $5, posted_at = $6, receipt_at = $7,
		signer = $8, ask_at = NULL`+oneTransfer+" AND receipt IS NULL",
		t.InterchangeID, t.Round, t.Header, t.Receipt, t.AttachmentSize, t.PostedAt, t.ReceiptAt, t.Signer)
}

// AddTransfer stores a received message, with our receipt.
func (tx *Tx) AddTransfer(ctx context.Context, t *Transfer, attachment io.Reader) error {
	if err := tx.writeAttachment(ctx, t, attachment); err != nil {
		return err
	}
	return tx.later(ctx, insertInto("as4_transfers", provenColumns),
		t.InterchangeID, t.Round, t.MessageID, t.StampedAt, t.Header, t.Envelope, t.Receipt, t.AttachmentSize, t.ReceiptAt, t.Signer)
}

func (tx *Tx) writeAttachment(ctx context.Context, t *Transfer, attachment io.Reader) error {
	w := tx.writeChunks(ctx, "INSERT INTO as4_attachments VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING", t.InterchangeID, t.Round)
	var written Interchange
	if _, err := io.Copy(w, attachment); err != nil {
		return err
	}
	err := w.Finish(&written)
	t.AttachmentSize = written.Size
	return err
}

// ReadAttachment opens the packed bytes of a message that has a receipt.
func (q Queries) ReadAttachment(ctx context.Context, t *Transfer) *ContentReader {
	return &ContentReader{size: t.AttachmentSize, left: t.AttachmentSize, fetch: func(number int) ([]byte, error) {
		return scalar[[]byte](ctx, q.db, "SELECT bytes FROM as4_attachments"+oneTransfer+" AND number = $3",
			t.InterchangeID, t.Round, number)
	}}
}

// TransferOf gives the first of a file that has a receipt, or else its last.
func (q Queries) TransferOf(ctx context.Context, file uuid.UUID) (*Transfer, error) {
	return one[Transfer](ctx, q.db, "SELECT "+transferColumns+` FROM as4_transfers WHERE interchange_id = $1
		ORDER BY receipt_at, round DESC LIMIT 1`, file)
}

// TakeUnproven lists messages of the last week that may have arrived without a receipt, and whose files the partner has, as its CONTRL
// or answer shows. Each comes again after a pause that grows fourfold, and most times in all.
func (q Queries) TakeUnproven(ctx context.Context, now time.Time, pause time.Duration, most, limit int) ([]*Transfer, error) {
	return many[Transfer](ctx, q.db, `UPDATE as4_transfers SET asked = asked + 1,
			ask_at = CASE WHEN asked + 1 < $3 THEN $1::timestamptz + $2::interval * 4 ^ asked END
		WHERE (interchange_id, round) IN (SELECT interchange_id, round FROM as4_transfers t
			WHERE ask_at BETWEEN $1::timestamptz - interval '7 days' AND $1 AND begun > unsent + turned_away
			AND (SELECT status IN ('delivered', 'acknowledged', 'refused') AND delivered_at IS NOT NULL AND custody = ''
				AND round = t.round FROM interchanges WHERE id = t.interchange_id)
			ORDER BY ask_at LIMIT $4 FOR UPDATE SKIP LOCKED)
		RETURNING `+transferColumns, now, pause, most, limit)
}

// StopAsking gives up the receipt of a message.
func (q Queries) StopAsking(ctx context.Context, t *Transfer) error {
	return q.exec(ctx, "UPDATE as4_transfers SET ask_at = NULL"+oneTransfer, t.InterchangeID, t.Round)
}
