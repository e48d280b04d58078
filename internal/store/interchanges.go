package store

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
)

// InterchangeStatus is what became of a file.
type InterchangeStatus string

// The statuses of incoming files, then of outgoing ones.
const (
	InterchangeReceived   InterchangeStatus = "received"
	InterchangeAccepted   InterchangeStatus = "accepted" // its syntax is right; its Vorgänge are being matched
	InterchangeProcessed  InterchangeStatus = "processed"
	InterchangeDuplicate  InterchangeStatus = "duplicate"
	InterchangeUnreadable InterchangeStatus = "unreadable" // too broken for a CONTRL
	InterchangeFailed     InterchangeStatus = "failed"     // our own fault kept us from processing it

	InterchangeSealed        InterchangeStatus = "sealed"
	InterchangeDelivered     InterchangeStatus = "delivered"
	InterchangeAcknowledged  InterchangeStatus = "acknowledged"
	InterchangeUndeliverable InterchangeStatus = "undeliverable"
	InterchangeStopped       InterchangeStatus = "stopped" // a file of the old system that is not for the partner

	InterchangeRefused InterchangeStatus = "refused" // by CONTRL, in either direction
)

// InterchangeStatuses lists every status.
var InterchangeStatuses = []InterchangeStatus{
	InterchangeReceived, InterchangeAccepted, InterchangeProcessed, InterchangeDuplicate, InterchangeUnreadable, InterchangeFailed,
	InterchangeSealed, InterchangeDelivered, InterchangeAcknowledged, InterchangeUndeliverable, InterchangeRefused, InterchangeStopped,
}

// Contrl is the verdict on a file's syntax.
type Contrl struct {
	Accepted bool   `json:"accepted"`
	Code     string `json:"code,omitempty"`
	Text     string `json:"text,omitempty"`
}

// Translated is the verdict with the meaning of its code in that voice.
func (c Contrl) Translated(v say.Voice) Contrl {
	c.Text = v.Phrase(c.Text)
	return c
}

// Interchange is one Übertragungsdatei, without its bytes.
type Interchange struct {
	ID          uuid.UUID
	Seq         int64
	Direction   process.Direction
	Party       string
	Partner     string
	Reference   string
	Type        string
	Status      InterchangeStatus
	Name        string
	Size        int64
	SHA256      string
	Source      *string
	Actor       string
	DuplicateOf *uuid.UUID
	CreatedAt   time.Time
	PreparedAt  time.Time
	DeliveredAt *time.Time
	Attempts    int
	Contrl      *Contrl
	ContrlDueAt *time.Time
	Findings    []ahb.Finding
	Problem     say.Text
	Attention   Attention
	Round       int
	// Candidates is set if the file is addressed to no own party. It may have been meant for any of these.
	Candidates []string
	Custody    Custody
	// Passage is set where the party has an old system. OriginalID is the file from which this one was made on that way.
	Passage    *Passage
	OriginalID *uuid.UUID

	content []byte // all its bytes, if they were read with the row
}

// BeingRead reports whether it is a received file that has not been read to its end.
func (i *Interchange) BeingRead() bool {
	return i.Status == InterchangeReceived || i.Status == InterchangeAccepted
}

// WorkflowID names the workflow that reads a received file.
func (i *Interchange) WorkflowID() string { return fmt.Sprintf("dateieingang-%s-%d", i.ID, i.Round) }

var selectInterchange = `SELECT id, seq, direction, party, partner, reference, type, status, name, size, sha256, source,
	actor, duplicate_of, created_at, prepared_at, delivered_at, attempts, contrl, contrl_due_at, findings, attention, round,
	candidates, custody, passage, original_id, ` + textColumn("problem") + " FROM interchanges"

// ErrSourceTaken says that a file from this source is stored already.
var ErrSourceTaken = errors.New("a file from this source is stored already")

// InsertInterchange stores a file's row. If its sender has used the reference before, it is stored
// with DuplicateOf set.
func (tx *Tx) InsertInterchange(ctx context.Context, i *Interchange) error {
	insert := func() (err error) {
		i.Seq, err = scalar[int64](ctx, tx.db, `INSERT INTO interchanges (id, direction, party, partner, reference, type,
			status, name, size, sha256, source, actor, duplicate_of, created_at, delivered_at, attempts, contrl, findings,
			problem, attention, round, prepared_at, candidates, problem_key, passage, original_id)
			VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, 0, $16, $17, $18, $19, 0, $20, $21, $22, $23, $24)
			ON CONFLICT DO NOTHING RETURNING seq`,
			i.ID, i.Direction, i.Party, i.Partner, i.Reference, i.Type, i.Status, i.Name, i.Size, i.SHA256, i.Source,
			i.Actor, i.DuplicateOf, i.CreatedAt, i.DeliveredAt, i.Contrl, storable(i.Findings), i.Problem.String(), i.Attention,
			i.PreparedAt, i.Candidates, keyCell(i.Problem.Key()), i.Passage, i.OriginalID)
		return err
	}
	if err := insert(); !errors.Is(err, ErrNotFound) {
		return err
	}
	first, err := tx.InterchangeByReference(ctx, i.Direction, i.Partner, i.Reference)
	if err == nil {
		i.DuplicateOf = &first.ID
		err = insert()
	}
	if errors.Is(err, ErrNotFound) {
		return ErrSourceTaken
	}
	return err
}

// SaveInterchange writes back what became of a file that this transaction has locked.
func (tx *Tx) SaveInterchange(ctx context.Context, i *Interchange) error {
	return tx.later(ctx, `UPDATE interchanges SET status = $2, delivered_at = $3, attempts = $4, contrl = $5,
		contrl_due_at = $6, findings = $7, problem = $8, attention = $9, round = $10, party = $11, candidates = $12, problem_key = $13,
		passage = $14 WHERE id = $1`,
		i.ID, i.Status, i.DeliveredAt, i.Attempts, freeze(i.Contrl), i.ContrlDueAt, freeze(storable(i.Findings)), i.Problem.String(),
		i.Attention, i.Round, i.Party, i.Candidates, keyCell(i.Problem.Key()), freeze(i.Passage))
}

// ReassignReference makes a repeat the first file under its reference, and all others repeats of it.
func (tx *Tx) ReassignReference(ctx context.Context, repeat *Interchange) error {
	// In two statements, since the index allows one first file at any moment.
	err := tx.exec(ctx, `UPDATE interchanges SET duplicate_of = $1 WHERE reference = $3 AND id <> $1 AND $2 IN (id, duplicate_of)`,
		repeat.ID, repeat.DuplicateOf, repeat.Reference)
	if repeat.DuplicateOf = nil; err != nil {
		return err
	}
	return tx.exec(ctx, "UPDATE interchanges SET duplicate_of = NULL WHERE id = $1", repeat.ID)
}

// Interchange reads one file's row.
func (q Queries) Interchange(ctx context.Context, id uuid.UUID) (*Interchange, error) {
	return one[Interchange](ctx, q.db, selectInterchange+" WHERE id = $1", id)
}

// SmallInterchange reads a file's row and, if they are one chunk, its bytes, which ReadContent then has at hand.
func (q Queries) SmallInterchange(ctx context.Context, id uuid.UUID) (*Interchange, error) {
	type withContent struct {
		Interchange
		Bytes []byte
	}
	row, err := one[withContent](ctx, q.db, "SELECT i.*, bytes FROM ("+selectInterchange+` WHERE id = $1) i
		LEFT JOIN interchange_chunks ON interchange_id = i.id AND number = 0 AND length(bytes) = i.size`, id)
	if err != nil {
		return nil, err
	}
	row.content = row.Bytes
	return &row.Interchange, nil
}

// LockInterchange reads a file's row and holds it until the transaction ends.
func (tx *Tx) LockInterchange(ctx context.Context, id uuid.UUID) (*Interchange, error) {
	return one[Interchange](ctx, tx.db, selectInterchange+" WHERE id = $1 FOR NO KEY UPDATE", id)
}

// InterchangeBySource finds the file that came from a source.
func (q Queries) InterchangeBySource(ctx context.Context, source string) (*Interchange, error) {
	return one[Interchange](ctx, q.db, selectInterchange+" WHERE source = $1", source)
}

// InterchangeByReference finds the first file that went to or came from a partner under a reference.
func (q Queries) InterchangeByReference(ctx context.Context, d process.Direction, partner, reference string) (*Interchange, error) {
	return one[Interchange](ctx, q.db, selectInterchange+` WHERE direction = $1 AND partner = $2 AND reference = $3
		AND duplicate_of IS NULL AND reference <> ''`, d, partner, reference)
}

// Undelivered lists the oldest sealed files that wait for a partner. One that goes to or comes from the old system waits until we have
// read it and all that came before it on that way. So it overtakes none, and we know of a request before its answer can come.
func (q Queries) Undelivered(ctx context.Context, party, partner string, limit int) ([]*Interchange, error) {
	order := "seq"
	if partner == OldSystem {
		order = "(SELECT seq FROM interchanges WHERE id = i.original_id), seq"
	}
	return many[Interchange](ctx, q.db, selectInterchange+` i WHERE status = 'sealed' AND party = $1 AND partner = $2
		AND (passage IS NULL OR NOT EXISTS (SELECT FROM interchanges own JOIN interchanges earlier USING (party, partner, direction)
			WHERE own.id = coalesce(i.original_id, i.id) AND earlier.status IN ('received', 'accepted') AND earlier.seq <= own.seq))
		ORDER BY `+order+` LIMIT $3`, party, partner, limit)
}

// Subjects says what the messages of a file of ours are about, by the IDs of Vorgänge and locations.
type Subjects struct {
	File uuid.UUID
	// Own are its Vorgänge and their locations. Without a location, the parent stands in.
	Own []string
	// Earlier are the Vorgänge that those follow: a Storno its request, a replay its first attempt.
	Earlier []string
}

// SubjectsOf leaves out the files that hold no message of a Vorgang.
func (q Queries) SubjectsOf(ctx context.Context, files []uuid.UUID) ([]*Subjects, error) {
	return many[Subjects](ctx, q.db, `SELECT m.interchange_id AS file,
			array_agg(v.id::text) || array_agg(coalesce(nullif(v.location, ''), v.parent_id::text, v.id::text)) AS own,
			array_remove(array_agg(v.parent_id::text) || array_agg(v.replay_of::text), NULL) AS earlier
		FROM messages m JOIN vorgaenge v ON v.id = m.vorgang_id WHERE m.interchange_id = ANY($1) GROUP BY 1`, files)
}

// InterchangeFilter selects files. A field that is not set selects all.
type InterchangeFilter struct {
	Parties   []string
	Direction process.Direction
	Partner   string
	Reference string
	Type      string
	Status    InterchangeStatus
	Overdue   *bool
	Way       Way
	Sieve
}

// Interchanges lists files, newest first.
func (q Queries) Interchanges(ctx context.Context, f InterchangeFilter, p Page) ([]*Interchange, error) {
	w := where{clauses: []string{inUse}}
	w.parties(f.Parties)
	w.equal("direction", string(f.Direction))
	w.equal("partner", f.Partner)
	w.equal("reference", f.Reference)
	w.equal("type", f.Type)
	w.equal("status", string(f.Status))
	w.holds("id IN (SELECT interchange_id FROM message_deadlines WHERE missed)", f.Overdue)
	w.equal("passage ->> 'way'", string(f.Way))
	w.sieve(f.Sieve)
	sql, args := w.page(p)
	return many[Interchange](ctx, q.db, selectInterchange+sql, args...)
}
