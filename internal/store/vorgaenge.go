package store

import (
	"context"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
)

// The columns are named so that a running release survives a migration that adds one.
const selectVorgang = `SELECT id, seq, process, direction, party, partner, external_id, vorgangsnummer, location, pid,
	version, status, overdue, attention, input, data, answer, deadlines, next_due_at, checks, warnings, parent_id, step,
	replay_of, replayed_by, idempotency_key, body_hash, not_before, created_at, sent_at, ended_at, ended_by, workflow_done,
	no_workflow, round, old_system FROM vorgaenge`

// vorgangColumns are those of vorgangRow.
const vorgangColumns = `id, process, direction, party, partner, external_id, vorgangsnummer, location, pid, version, status, overdue,
	attention, input, data, answer, deadlines, next_due_at, checks, warnings, parent_id, step, replay_of, replayed_by, idempotency_key,
	body_hash, not_before, created_at, sent_at, ended_at, ended_by, workflow_done, no_workflow, old_system`

func vorgangRow(v *Vorgang) []any {
	return []any{
		v.ID, v.Process, v.Direction, v.Party, v.Partner, v.ExternalID, v.Vorgangsnummer, v.Location, v.PID, v.Version, v.Status, v.Overdue,
		v.Attention, v.Input, object(v.Data), v.Answer, list(v.Deadlines), v.NextDueAt, list(v.Checks), list(v.Warnings), v.ParentID, v.Leg,
		v.ReplayOf, v.ReplayedBy, v.IdempotencyKey, v.BodyHash, v.NotBefore, v.CreatedAt, v.SentAt, v.EndedAt, v.EndedBy, v.WorkflowDone,
		v.NoWorkflow, v.OldSystem,
	}
}

// InsertVorgang stores a new Vorgang and sets its Seq.
func (tx *Tx) InsertVorgang(ctx context.Context, v *Vorgang) (err error) {
	v.NextDueAt, v.NoWorkflow = v.nextDue(), v.WorkflowDone
	if tx.foresight.noteNew(v); tx.pipe.set.takesVorgang(v) {
		return nil
	}
	v.Seq, err = scalar[int64](ctx, tx.db, insertInto("vorgaenge", vorgangColumns)+" RETURNING seq", vorgangRow(v)...)
	return err
}

// ReplaceVorgang stores a Vorgang in place of the locked one with its ID, as its next round.
func (tx *Tx) ReplaceVorgang(ctx context.Context, v *Vorgang) error {
	v.NextDueAt, v.NoWorkflow = v.nextDue(), v.WorkflowDone
	tx.foresight.noteNew(v)
	cells := append(vorgangRow(v), v.Round)
	return tx.exec(ctx, "UPDATE vorgaenge SET ("+vorgangColumns+", round) = ("+placeholders(len(cells))+") WHERE id = $1", cells...)
}

// SaveVorgang writes back what can change of a Vorgang that this transaction has locked.
func (tx *Tx) SaveVorgang(ctx context.Context, v *Vorgang) error {
	if v.NextDueAt = v.nextDue(); tx.pipe.set.takesChange(v) {
		return nil
	}
	return tx.later(ctx, `UPDATE vorgaenge SET external_id = $2, location = $3, pid = $4, version = $5, status = $6,
		overdue = $7, attention = $8, data = $9, answer = $10, deadlines = $11, next_due_at = $12, checks = $13,
		warnings = $14, replayed_by = $15, sent_at = $16, ended_at = $17, ended_by = $18, workflow_done = $19,
		no_workflow = no_workflow AND $19, parent_id = $20, step = $21, old_system = $22 WHERE id = $1`,
		v.ID, v.ExternalID, v.Location, v.PID, v.Version, v.Status, v.Overdue, v.Attention, freeze(object(v.Data)), freeze(v.Answer),
		freeze(list(v.Deadlines)), v.NextDueAt, freeze(list(v.Checks)), freeze(list(v.Warnings)), v.ReplayedBy, v.SentAt, v.EndedAt,
		v.EndedBy, v.WorkflowDone, v.ParentID, v.Leg, v.OldSystem)
}

// Vorgang reads one Vorgang.
func (q Queries) Vorgang(ctx context.Context, id uuid.UUID) (*Vorgang, error) {
	return one[Vorgang](ctx, q.db, selectVorgang+" WHERE id = $1", id)
}

// LockVorgang reads a Vorgang and holds its row until the transaction ends. Every race about a
// Vorgang is settled under this lock.
func (tx *Tx) LockVorgang(ctx context.Context, id uuid.UUID) (*Vorgang, error) {
	return one[Vorgang](ctx, tx.db, selectVorgang+" WHERE id = $1 FOR NO KEY UPDATE", id)
}

// Number identifies a request: Vorgangsnummern are unique only per issuer.
type Number struct {
	Party, Partner string
	Direction      process.Direction
	Vorgangsnummer string
}

// LockVorgangByNumber locks the Vorgang of one of these processes whose request had that number.
// An empty Partner stands for any, which suits our own numbers only. Where a refused request was sent again under the same number,
// it is the later one.
func (tx *Tx) LockVorgangByNumber(ctx context.Context, n Number, processes []string) (*Vorgang, error) {
	if tx.foresight.unused[n] {
		return nil, ErrNotFound
	}
	return one[Vorgang](ctx, tx.db, selectVorgang+` WHERE vorgangsnummer = $1 AND party || direction = $2
		AND $3 IN (partner, '') AND process || '' = ANY($4) ORDER BY status = 'refused', seq DESC LIMIT 1 FOR NO KEY UPDATE`,
		// The concatenations keep the planner on the index of the number, also without statistics.
		n.Vorgangsnummer, n.Party+string(n.Direction), n.Partner, processes)
}

// VorgangByIdempotencyKey finds the Vorgang that a party started under this key.
func (q Queries) VorgangByIdempotencyKey(ctx context.Context, party, key string) (*Vorgang, error) {
	return one[Vorgang](ctx, q.db, selectVorgang+" WHERE party = $1 AND idempotency_key = $2", party, key)
}

// Children lists the legs and Stornos of a Vorgang, oldest first.
func (q Queries) Children(ctx context.Context, parent uuid.UUID) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+" WHERE parent_id = $1 ORDER BY seq", parent)
}

// Child finds one leg of a Vorgang.
func (q Queries) Child(ctx context.Context, parent uuid.UUID, step string) (*Vorgang, error) {
	return one[Vorgang](ctx, q.db, selectVorgang+" WHERE parent_id = $1 AND step = $2", parent, step)
}

// MarkWorkflowDone notes that the Vorgang's workflow has nothing left to do. The workflow of an earlier round may say so late.
func (q Queries) MarkWorkflowDone(ctx context.Context, id uuid.UUID) error {
	return q.exec(ctx, "UPDATE vorgaenge SET workflow_done = true WHERE id = $1 AND (round = 0 OR ended_at IS NOT NULL)", id)
}

// MarkStuck gives a Vorgang that attention and an event without reading it, unless it has an attention.
func (q Queries) MarkStuck(ctx context.Context, id uuid.UUID, e Event) error {
	return q.exec(ctx, `WITH v AS (UPDATE vorgaenge SET attention = $2 WHERE id = $1 AND attention = '' RETURNING *)
		INSERT INTO events (type, at, party, partner, vorgang_id, process, external_id, status, actor, text, text_key, subject,
			location, vorgangsnummer)
		SELECT $3, $4, party, partner, id, process, external_id, status, $5, $6, $7, '', location, vorgangsnummer FROM v`,
		id, AttentionStuck, e.Type, e.At, e.Actor, e.Text.String(), keyCell(e.Text.Key()))
}

// VorgangFilter selects Vorgänge. A field that is not set selects all.
type VorgangFilter struct {
	Parties    []string
	Process    string
	Status     process.Status
	Partner    string
	Direction  process.Direction
	Location   string
	ExternalID string
	Overdue    *bool
	Open       *bool
	OldSystem  *bool
	// Processes selects those of any of these.
	Processes []string
	Sieve
	Behind
}

func (f VorgangFilter) where() *where {
	w := new(where)
	w.parties(f.Parties)
	w.equal("process", f.Process)
	w.equal("status", string(f.Status))
	w.equal("partner", f.Partner)
	w.equal("direction", string(f.Direction))
	w.equal("location", f.Location)
	w.equal("external_id", f.ExternalID)
	w.holds("overdue", f.Overdue)
	w.holds(isOpen, f.Open)
	w.holds("old_system", f.OldSystem)
	w.sieve(f.Sieve)
	w.behind(f.Behind)
	if f.Processes != nil {
		w.add("process = ANY(?)", f.Processes)
	}
	return w
}

// Vorgaenge lists Vorgänge, newest first.
func (q Queries) Vorgaenge(ctx context.Context, f VorgangFilter, p Page) ([]*Vorgang, error) {
	sql, args := f.where().page(p)
	return many[Vorgang](ctx, q.db, selectVorgang+sql, args...)
}
