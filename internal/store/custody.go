package store

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/process"
)

// Custody is what retention and erasure have done to a file. It is empty where they have done nothing.
type Custody string

// The kinds of custody.
const (
	// FilePruned has lost messages, which a second reading would bring back.
	FilePruned Custody = "pruned"
	// FileRestricted holds an erased person's data. It is in no list, and only the scope privacy gets its bytes.
	FileRestricted Custody = "restricted"
	// FileDeleted has no bytes. Its row stays, so that the same file is still known as a repeat.
	FileDeleted Custody = "deleted"
)

// inUse selects the files that lists and the search show.
const inUse = "custody IN ('', 'pruned')"

// FileState is a file with what decides whether it may be restricted or deleted.
type FileState struct {
	ID        uuid.UUID
	Seq       int64
	Direction process.Direction
	Partner   string
	Reference string
	Type      string
	CreatedAt time.Time
	Custody   Custody
	// Busy says that it is still to be read, delivered, or answered by a person.
	Busy bool
	// Open says that one of its Vorgänge is, and Undelivered that a webhook is still to get one of its events.
	Open, Undelivered bool
}

const selectFileState = `SELECT id, seq, direction, partner, reference, type, created_at, custody,
	status IN ('received', 'accepted', 'sealed') OR status IN ('undeliverable', 'failed') AND attention <> ''
		OR EXISTS (SELECT FROM message_deadlines WHERE interchange_id = i.id) AS busy,
	EXISTS (SELECT FROM messages m WHERE interchange_id = i.id
		AND (SELECT ` + isOpen + ` OR NOT workflow_done FROM vorgaenge WHERE id = m.vorgang_id) OFFSET 0) AS open,
	EXISTS (SELECT FROM events WHERE interchange_id = i.id AND vorgang_id IS NULL AND ` + undelivered + ` OFFSET 0) AS undelivered
	FROM interchanges i WHERE custody <> 'deleted' AND party = $1 AND `

// FileStates reads those of some files of a party, of the files of some Vorgänge, of the repeats of all these, and of what each has
// been or become on its way to or from an old system, oldest first.
func (q Queries) FileStates(ctx context.Context, party string, files, vorgaenge []uuid.UUID) ([]*FileState, error) {
	return many[FileState](ctx, q.db, `WITH named (id) AS (SELECT unnest($3::uuid[])
			UNION SELECT interchange_id FROM messages WHERE vorgang_id = ANY($4)
			UNION SELECT interchange_id FROM messages
				WHERE id = ANY(array(SELECT message_id FROM shared_messages WHERE vorgang_id = ANY($4)))),
		originals (id) AS (TABLE named UNION SELECT original_id FROM interchanges WHERE id = ANY(array(TABLE named))),
		copies (id) AS (TABLE originals UNION SELECT id FROM interchanges WHERE duplicate_of = ANY(array(TABLE originals)))
		`+selectFileState+`id = ANY(array(TABLE copies UNION SELECT id FROM interchanges WHERE original_id = ANY(array(TABLE copies))))
		ORDER BY seq + 0`,
		pgx.QueryExecModeCacheDescribe, party, AllDelivered, list(files), list(vorgaenge))
}

// OldFileFilter selects the files of a party that are older than the cutoff of their type.
type OldFileFilter struct {
	Party     string
	Delivered int64
	// Cutoffs has one for each type that has its own, and under "" that of all others. A zero one selects none.
	Cutoffs    map[string]time.Time
	Restricted bool
	After      int64
	Limit      int
}

// OldFiles pages through them, oldest first.
func (q Queries) OldFiles(ctx context.Context, f OldFileFilter) ([]*FileState, error) {
	custody := inUse
	if f.Restricted {
		custody = "custody = 'restricted'"
	}
	return many[FileState](ctx, q.db, selectFileState+custody+` AND seq > $3
		AND created_at < coalesce($4::jsonb ->> type, $4::jsonb ->> '')::timestamptz ORDER BY seq LIMIT $5`,
		pgx.QueryExecModeCacheDescribe, f.Party, f.Delivered, f.After, f.Cutoffs, f.Limit)
}

// VorgaengeOfFile lists the first Vorgänge that have a message in a file.
func (q Queries) VorgaengeOfFile(ctx context.Context, file uuid.UUID, limit int) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+` WHERE id = ANY(array(SELECT vorgang_id FROM messages
		WHERE interchange_id = $1 AND vorgang_id IS NOT NULL ORDER BY seq LIMIT $2))`, file, limit)
}

// OpaqueFiles lists the files of a party that hold more than their stored messages tell: those that were not taken in, or have a
// message without data, or a list of one of these processes whose rows were not stored. Only another program's can be outgoing.
func (q Queries) OpaqueFiles(ctx context.Context, party string, lists []string) ([]*Interchange, error) {
	return many[Interchange](ctx, q.db, selectInterchange+` i WHERE party = $1 AND custody <> 'deleted' AND (
		direction = 'incoming' AND status <> 'processed'
		OR passage ->> 'way' IN ('passed', 'sent') AND type <> 'CONTRL' AND NOT EXISTS (SELECT FROM messages WHERE interchange_id = i.id)
		OR id IN (
			SELECT interchange_id FROM messages WHERE party = $1 AND vorgang_id IS NULL AND type <> 'CONTRL'
				AND (data = '{}' OR type = 'MSCONS')
			UNION SELECT interchange_id FROM messages WHERE party = $1 AND direction = 'incoming' AND state <> 'matched'
				AND (data = '{}' OR type = 'MSCONS')
			UNION SELECT m.interchange_id FROM vorgaenge v JOIN messages m ON m.vorgang_id = v.id
				WHERE v.process = ANY($2) AND v.party = $1 AND v.direction = 'incoming'
				AND (SELECT count(*) FROM messages WHERE vorgang_id = v.id AND kind = 'request')
					> (SELECT count(*) FROM list_sets WHERE vorgang_id = v.id))) ORDER BY seq + 0`,
		pgx.QueryExecModeCacheDescribe, party, lists)
}

// quotingNothing clears what the row of a file may quote from it, and the names under which it came.
const quotingNothing = `name = '', findings = '[]', problem = '', problem_key = NULL,
	source = CASE WHEN source LIKE 'import:%' OR source LIKE '` + AS4Source + `%' THEN source END`

// RestrictFiles takes some out of use. One that has no message left needs no person any more.
func (tx *Tx) RestrictFiles(ctx context.Context, ids []uuid.UUID) error {
	return tx.execEach(ctx, []string{
		"UPDATE events SET text = '', text_key = NULL WHERE interchange_id = ANY($1) AND vorgang_id IS NULL",
		"UPDATE interchanges i SET custody = 'restricted', " + quotingNothing + `,
			attention = CASE WHEN EXISTS (SELECT FROM messages WHERE interchange_id = i.id) THEN attention ELSE '' END WHERE id = ANY($1)`,
	}, ids)
}

// DeleteFiles deletes the bytes and events of some, and those of their messages that have no Vorgang.
func (tx *Tx) DeleteFiles(ctx context.Context, ids []uuid.UUID) error {
	loose, err := scalar[[]uuid.UUID](ctx, tx.db,
		"SELECT array(SELECT id FROM messages WHERE interchange_id = ANY($1) AND vorgang_id IS NULL)",
		pgx.QueryExecModeCacheDescribe, list(ids))
	if err == nil {
		err = tx.DeleteMessages(ctx, loose)
	}
	if err != nil {
		return err
	}
	return tx.execEach(ctx, []string{
		"DELETE FROM interchange_chunks WHERE interchange_id = ANY($1)",
		"DELETE FROM value_files WHERE interchange_id = ANY($1)",
		"DELETE FROM as4_attachments WHERE interchange_id = ANY($1)",
		"DELETE FROM as4_transfers WHERE interchange_id = ANY($1)",
		deleteEvents("interchange_id = ANY($1) AND vorgang_id IS NULL"),
		"UPDATE interchanges SET custody = 'deleted', size = 0, attention = '', contrl_due_at = NULL, " + quotingNothing +
			" WHERE id = ANY($1)",
	}, ids)
}

// RestrictedFiles lists those of these parties (nil: all), newest first.
func (q Queries) RestrictedFiles(ctx context.Context, parties []string, p Page) ([]*Interchange, error) {
	w := where{clauses: []string{"custody = 'restricted'"}}
	w.parties(parties)
	sql, args := w.page(p)
	return many[Interchange](ctx, q.db, selectInterchange+sql, args...)
}
