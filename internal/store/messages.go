package store

import (
	"context"
	"math"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
)

// MessageState is how far a message has come.
type MessageState string

// The states of outgoing messages, then of incoming ones.
const (
	MessageQueued    MessageState = "queued"
	MessageSealed    MessageState = "sealed"
	MessageWithdrawn MessageState = "withdrawn" // taken back before it was sealed

	MessageMatched   MessageState = "matched"
	MessageNoProcess MessageState = "no_process"
	MessageFailed    MessageState = "failed" // our own fault kept us from processing it

	// MessagePassed is one that went on to the old system, and reached no Vorgang here.
	MessagePassed MessageState = "passed"

	// MessageSuperseded is the earlier reading of a message whose file was reprocessed.
	MessageSuperseded MessageState = "superseded"

	MessageRefused MessageState = "refused" // by CONTRL or APERAK, in either direction
)

// Message is one Geschäftsvorfall, CONTRL or APERAK.
type Message struct {
	ID               uuid.UUID
	Seq              int64
	Key              string
	VorgangID        *uuid.UUID
	Direction        process.Direction
	Party            string
	Partner          string
	Kind             process.Kind
	State            MessageState
	Type             string
	Version          string
	PID              string
	Vorgangsnummer   string
	Data             ahb.Data
	Findings         []ahb.Finding
	InterchangeID    *uuid.UUID
	MessageReference string
	DocumentNumber   string
	CreatedAt        time.Time  // of an incoming message: its file's time of receipt
	DatedAt          *time.Time // of an incoming message: its DTM+137, where that was noted
}

// SetDate notes the date of a received message, if it has one.
func (m *Message) SetDate(date time.Time) {
	if !date.IsZero() {
		m.DatedAt = &date
	}
}

const selectMessage = `SELECT id, seq, key, vorgang_id, direction, party, partner, kind, state, type, version, pid,
	vorgangsnummer, data, findings, interchange_id, message_reference, document_number, created_at, dated_at FROM messages`

// messageColumns are those of messageRow.
const messageColumns = `id, key, vorgang_id, direction, party, partner, kind, state, type, version, pid, vorgangsnummer, data, findings,
	interchange_id, message_reference, document_number, created_at, dated_at`

func messageRow(m *Message) []any {
	return []any{
		m.ID, m.Key, m.VorgangID, m.Direction, m.Party, m.Partner, m.Kind, m.State, m.Type, m.Version, m.PID, m.Vorgangsnummer,
		object(m.Data), storable(m.Findings), m.InterchangeID, m.MessageReference, m.DocumentNumber, m.CreatedAt, m.DatedAt,
	}
}

// InsertMessage stores a message, and reports false if one with its key exists.
func (tx *Tx) InsertMessage(ctx context.Context, m *Message) (bool, error) {
	if tx.pipe.set.takesMessage(m) {
		return true, nil
	}
	tag, err := tx.db.Exec(ctx, insertInto("messages", messageColumns)+" ON CONFLICT (key) DO NOTHING", messageRow(m)...)
	return tag.RowsAffected() == 1, failed(err)
}

// SaveMessage writes back what became of a message.
func (tx *Tx) SaveMessage(ctx context.Context, m *Message) error {
	return tx.later(ctx, `UPDATE messages SET vorgang_id = $2, kind = $3, state = $4, findings = $5, interchange_id = $6,
		message_reference = $7, document_number = $8 WHERE id = $1`,
		m.ID, m.VorgangID, m.Kind, m.State, freeze(storable(m.Findings)), m.InterchangeID, m.MessageReference, m.DocumentNumber)
}

// MessageByKey finds a message of a Vorgang, or that of one position in a file.
func (q Queries) MessageByKey(ctx context.Context, key string) (*Message, error) {
	return one[Message](ctx, q.db, selectMessage+" WHERE key = $1", key)
}

// MessagesOfVorgang lists the messages of a Vorgang, oldest first. Of one that reached it twice, since its file was
// reprocessed, that is the later reading.
func (q Queries) MessagesOfVorgang(ctx context.Context, id uuid.UUID) ([]*Message, error) {
	return many[Message](ctx, q.db, selectMessage+` m WHERE vorgang_id = $1 AND (state <> 'superseded' OR NOT EXISTS (
		SELECT FROM messages later WHERE later.vorgang_id = $1 AND later.seq > m.seq
			AND split_part(later.key, '/was/', 1) = split_part(m.key, '/was/', 1))) ORDER BY seq`, id)
}

// NoLimit asks for all rows.
const NoLimit = math.MaxInt32

// LooseStates lists the states of those messages in a file that belong to no Vorgang.
func (q Queries) LooseStates(ctx context.Context, interchange uuid.UUID) ([]MessageState, error) {
	return scalar[[]MessageState](ctx, q.db, `SELECT coalesce(array_agg(DISTINCT state), '{}') FROM messages
		WHERE interchange_id = $1 AND vorgang_id IS NULL`, interchange)
}

// MessagesOfInterchange lists the first messages of a file, without earlier readings.
func (q Queries) MessagesOfInterchange(ctx context.Context, id uuid.UUID, limit int) ([]*Message, error) {
	return q.MessagesOfInterchangeFrom(ctx, id, "", 0, limit)
}

// MessagesOfInterchangeFrom is MessagesOfInterchange past so many, in one state or, if that is empty, in any.
func (q Queries) MessagesOfInterchangeFrom(ctx context.Context, id uuid.UUID, state MessageState, offset, limit int) ([]*Message, error) {
	return many[Message](ctx, q.db, selectMessage+` WHERE interchange_id = $1 AND state <> 'superseded' AND $4 IN ('', state)
		ORDER BY seq OFFSET $2 LIMIT $3`, id, offset, limit, state)
}

// SentMessage finds what we sent to a partner under a Vorgangsnummer.
func (q Queries) SentMessage(ctx context.Context, party, partner, vorgangsnummer string) (*Message, error) {
	return one[Message](ctx, q.db, selectMessage+` WHERE vorgangsnummer = $1 AND vorgangsnummer <> ''
		AND party = $2 AND partner = $3 AND direction = 'outgoing' ORDER BY seq DESC LIMIT 1`, vorgangsnummer, party, partner)
}

// LockQueued locks the oldest messages that wait for a partner.
func (tx *Tx) LockQueued(ctx context.Context, party, partner string, limit int) ([]*Message, error) {
	return many[Message](ctx, tx.db, selectMessage+` WHERE state = 'queued' AND party = $1 AND partner = $2
		ORDER BY seq LIMIT $3 FOR NO KEY UPDATE`, party, partner, limit)
}

// WithdrawQueuedRequest takes back the request of a Vorgang, unless a sender has sealed it.
func (tx *Tx) WithdrawQueuedRequest(ctx context.Context, vorgang uuid.UUID) error {
	return tx.exec(ctx, `UPDATE messages SET state = 'withdrawn' WHERE vorgang_id = $1 AND state = 'queued' AND kind = 'request'`, vorgang)
}

// LockQueuedUrgent is LockQueued without the values.
func (tx *Tx) LockQueuedUrgent(ctx context.Context, party, partner string, limit int) ([]*Message, error) {
	return many[Message](ctx, tx.db, selectMessage+` WHERE state = 'queued' AND type <> 'MSCONS' AND party = $1 AND partner = $2
		ORDER BY seq LIMIT $3 FOR NO KEY UPDATE`, party, partner, limit)
}

// MatchedKeys lists the keys of the messages of a received file that have been taken in.
func (q Queries) MatchedKeys(ctx context.Context, file uuid.UUID) ([]string, error) {
	return scalar[[]string](ctx, q.db, "SELECT coalesce(array_agg(key), '{}') FROM messages WHERE interchange_id = $1", file)
}
