package store

import (
	"context"

	"github.com/google/uuid"
)

// ShareMessage ties a message that answers many requests to their Vorgänge.
func (tx *Tx) ShareMessage(ctx context.Context, message uuid.UUID, vorgaenge []uuid.UUID) error {
	return tx.later(ctx, "INSERT INTO shared_messages SELECT unnest($2::uuid[]), $1 ON CONFLICT DO NOTHING", message, vorgaenge)
}

// Sharing lists the Vorgänge that a message is tied to.
func (q Queries) Sharing(ctx context.Context, message uuid.UUID) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db, "SELECT array(SELECT vorgang_id FROM shared_messages WHERE message_id = $1 ORDER BY 1)", message)
}

// MessagesWithShared lists the messages of a Vorgang together with those that it shares, oldest first, without earlier readings.
func (q Queries) MessagesWithShared(ctx context.Context, id uuid.UUID) ([]*Message, error) {
	return many[Message](ctx, q.db, selectMessage+` WHERE id = ANY(array(SELECT id FROM messages WHERE vorgang_id = $1
		UNION ALL SELECT message_id FROM shared_messages WHERE vorgang_id = $1)) AND state <> 'superseded' ORDER BY seq`, id)
}

// FilesInFlight counts the files of a type that a partner's gateway has yet to take.
func (q Queries) FilesInFlight(ctx context.Context, l Link, messageType string) (int, error) {
	return scalar[int](ctx, q.db, "SELECT count(*) FROM interchanges WHERE status = 'sealed' AND party = $1 AND partner = $2 AND type = $3",
		l.Party, l.Partner, messageType)
}

// ContrlReference is the reference of the file in which the partner acknowledged one of ours.
func (q Queries) ContrlReference(ctx context.Context, sent *Interchange) (string, error) {
	return scalar[string](ctx, q.db, `SELECT reference FROM interchanges i WHERE seq > $1 AND type = 'CONTRL' AND direction = 'incoming'
		AND party = $2 AND partner = $3
		AND EXISTS (SELECT FROM messages WHERE interchange_id = i.id AND data ->> 'datenaustauschreferenz' = $4 OFFSET 0)
		ORDER BY seq LIMIT 1`, sent.Seq, sent.Party, sent.Partner, sent.Reference)
}
