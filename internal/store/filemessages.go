package store

import (
	"context"

	"github.com/google/uuid"
)

// MessageStates lists the states that the messages of a file can have.
var MessageStates = []MessageState{MessageSealed, MessageMatched, MessageNoProcess, MessageRefused, MessageFailed, MessagePassed}

// MessagesOfFile lists the messages of a file that follow the one with that Seq, in one state or, if that is empty, in any.
func (q Queries) MessagesOfFile(ctx context.Context, file uuid.UUID, state MessageState, after int64, limit int) ([]*Message, error) {
	return many[Message](ctx, q.db, selectMessage+` WHERE interchange_id = $1 AND state <> 'superseded' AND $2 IN ('', state) AND seq > $3
		ORDER BY seq LIMIT $4`, file, state, after, limit)
}

// MessageOfFile finds one of them.
func (q Queries) MessageOfFile(ctx context.Context, file, id uuid.UUID) (*Message, error) {
	return one[Message](ctx, q.db, selectMessage+" WHERE id = $2 AND interchange_id = $1", file, id)
}
