package store

import (
	"context"

	"github.com/google/uuid"
)

// unmatched are the messages that a second reading of their file takes in again.
const unmatched = "state IN ('refused', 'no_process', 'failed')"

// FreeUnmatched lets the messages of a file that we refused or could not process be matched again. The rows stay,
// under keys that name the round. It returns their number.
func (tx *Tx) FreeUnmatched(ctx context.Context, file *Interchange) (int64, error) {
	tag, err := tx.db.Exec(ctx, `UPDATE messages SET key = key || '/was/' || $2::integer, state = 'superseded'
		WHERE interchange_id = $1 AND `+unmatched, file.ID, file.Round)
	return tag.RowsAffected(), failed(err)
}

// EarlierReading is the last message that stood under this key in an earlier round of a file. A reading that came to nothing
// counts only where there is no other.
func (q Queries) EarlierReading(ctx context.Context, file *Interchange, key string) (*Message, error) {
	if file.Round == 0 {
		return nil, ErrNotFound
	}
	return one[Message](ctx, q.db, selectMessage+` WHERE key = ANY(ARRAY(SELECT $1 || '/was/' || n FROM generate_series(0, $2 - 1) n))
		ORDER BY vorgang_id IS NULL AND findings = '[]', seq DESC LIMIT 1`, key, file.Round)
}

// FileContent counts the messages of a file.
type FileContent struct {
	All, Refused int
	// Unmatched are those that FreeUnmatched would free, and Unchecked those for which there was no rule book or table.
	Unmatched, Unchecked int
}

// ContentOf counts the messages of a file, each once however often it was read.
func (q Queries) ContentOf(ctx context.Context, file uuid.UUID) (*FileContent, error) {
	return one[FileContent](ctx, q.db, `SELECT count(*) AS all, count(*) FILTER (WHERE `+unmatched+`) AS unmatched,
			count(*) FILTER (WHERE state = 'refused') AS refused,
			count(*) FILTER (WHERE findings @> '[{"level": "book"}]') AS unchecked
		FROM messages WHERE interchange_id = $1 AND state <> 'superseded'`, file)
}
