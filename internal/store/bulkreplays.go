package store

import (
	"context"
	"encoding/json"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
)

// BulkReplay is one correction for many Vorgänge, with how far it has come.
type BulkReplay struct {
	ID         uuid.UUID
	Seq        int64
	Actor      string
	Parties    []string
	Correction json.RawMessage
	Dismissed  bool // it also sends those that a clerk has dismissed
	BodyHash   string
	CreatedAt  time.Time

	Waiting, Replayed, Failed int
}

// BulkItem is one Vorgang of a bulk replay.
type BulkItem struct {
	Position                             int
	VorgangID                            uuid.UUID
	Process, Partner                     string
	Location, ExternalID, Vorgangsnummer string
	// Problems is nil until it has been tried.
	Problems []Warning
	// ReplayID, ReplayStatus and ReplayCodes are those of the new attempt.
	ReplayID     *uuid.UUID
	ReplayStatus process.Status
	ReplayCodes  []AnswerCode
}

const selectBulkReplay = `SELECT id, seq, actor, parties, correction, dismissed, body_hash, created_at, waiting, replayed, failed
	FROM bulk_replays, LATERAL (SELECT count(*) FILTER (WHERE problems IS NULL) AS waiting, count(replay_id) AS replayed,
		count(*) FILTER (WHERE problems <> '[]') AS failed FROM bulk_replay_items WHERE bulk_id = id) counts`

// InsertBulkReplay stores a bulk replay with its Vorgänge, in that order.
func (tx *FamilyTx) InsertBulkReplay(ctx context.Context, b *BulkReplay, vorgaenge []uuid.UUID) error {
	return tx.exec(ctx, `WITH bulk AS (INSERT INTO bulk_replays (id, actor, parties, correction, body_hash, created_at, dismissed)
		VALUES ($1, $2, $3, $4, $5, $6, $8))
		INSERT INTO bulk_replay_items (bulk_id, position, vorgang_id) SELECT $1, position, id
			FROM unnest($7::uuid[]) WITH ORDINALITY AS v (id, position)`,
		b.ID, b.Actor, b.Parties, b.Correction, b.BodyHash, b.CreatedAt, vorgaenge, b.Dismissed)
}

// BulkReplay reads one.
func (q Queries) BulkReplay(ctx context.Context, id uuid.UUID) (*BulkReplay, error) {
	return one[BulkReplay](ctx, q.db, selectBulkReplay+" WHERE id = $1", id)
}

// BulkReplays lists those that concern no other than these parties (nil: any), newest first.
func (q Queries) BulkReplays(ctx context.Context, parties []string, p Page) ([]*BulkReplay, error) {
	var w where
	if parties != nil {
		w.add("parties <@ ?", parties)
	}
	sql, args := w.page(p)
	return many[BulkReplay](ctx, q.db, selectBulkReplay+sql, args...)
}

// UnfinishedBulkReplays lists those whose workflows should run.
func (q Queries) UnfinishedBulkReplays(ctx context.Context) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db, "SELECT ARRAY(SELECT DISTINCT bulk_id FROM bulk_replay_items WHERE problems IS NULL)")
}

// BulkItems lists the Vorgänge of a bulk replay in order.
func (q Queries) BulkItems(ctx context.Context, bulk uuid.UUID) ([]*BulkItem, error) {
	return many[BulkItem](ctx, q.db, `SELECT position, vorgang_id, v.process, v.partner, v.location, v.external_id, v.vorgangsnummer,
		problems, replay_id,
			coalesce(r.status, '') AS replay_status, r.answer -> 'codes' AS replay_codes
		FROM bulk_replay_items JOIN vorgaenge v ON v.id = vorgang_id LEFT JOIN vorgaenge r ON r.id = replay_id
		WHERE bulk_id = $1 ORDER BY position`, bulk)
}

// LockNextBulkItem gives the first Vorgang of a bulk replay that has no result, and holds its item.
func (tx *FamilyTx) LockNextBulkItem(ctx context.Context, bulk uuid.UUID) (uuid.UUID, error) {
	return scalar[uuid.UUID](ctx, tx.db,
		"SELECT vorgang_id FROM bulk_replay_items WHERE bulk_id = $1 AND problems IS NULL ORDER BY position LIMIT 1 FOR UPDATE", bulk)
}

// SettleBulkItem notes the new attempt of a Vorgang, or why there is none.
func (tx *FamilyTx) SettleBulkItem(ctx context.Context, bulk, vorgang uuid.UUID, replay *uuid.UUID, problems []Warning) error {
	return tx.exec(ctx, "UPDATE bulk_replay_items SET replay_id = $3, problems = $4 WHERE bulk_id = $1 AND vorgang_id = $2 AND "+
		"problems IS NULL",
		bulk, vorgang, replay, list(problems))
}
