package store

import (
	"context"
	"math"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
)

// Tally counts what retention or an erasure has removed.
type Tally struct {
	Vorgaenge int `json:"vorgaenge"`
	// Messages are those without a Vorgang. The others go with theirs.
	Messages    int `json:"messages"`
	Files       int `json:"files"`
	Values      int `json:"values"`
	ListRows    int `json:"listRows"`
	Assignments int `json:"assignments"`
	Versions    int `json:"versions"`
	Locations   int `json:"locations"`
	// Events are those without a Vorgang or file.
	Events int `json:"events"`
	// Mentions are the rows that stay, without what they said of a person.
	Mentions          int `json:"mentions"`
	RestrictedRecords int `json:"restrictedRecords"`
}

// Add adds another.
func (t *Tally) Add(o Tally) {
	others := o.counts()
	for i, count := range t.counts() {
		*count += *others[i]
	}
}

// Sum counts all kinds together.
func (t Tally) Sum() (sum int) {
	for _, count := range t.counts() {
		sum += *count
	}
	return sum
}

func (t *Tally) counts() []*int {
	return []*int{
		&t.Vorgaenge, &t.Messages, &t.Files, &t.Values, &t.ListRows, &t.Assignments, &t.Versions, &t.Locations, &t.Events, &t.Mentions,
		&t.RestrictedRecords,
	}
}

// AllDelivered is the position in the feed of events for a party that has no webhook.
const AllDelivered = math.MaxInt64

// undelivered says of an event that it follows the position $2.
const undelivered = "coalesce(position, 9223372036854775807) > $2"

// VorgangState is what decides whether a Vorgang may be deleted.
type VorgangState struct {
	ID uuid.UUID
	// Unfinished says that it, its parent or a leg is open, or that something is still to be done for it.
	Unfinished bool
	// Standing says that subscriptions, MaBiS or a partner's data rest on it.
	Standing bool
	// Undelivered says that a webhook is still to get one of its events.
	Undelivered bool
	// LastAt is when it ended, or had its last message.
	LastAt time.Time
	// AssignedUntil is the end of the last assignment that it has made. Without an end, that is the last instant there is.
	AssignedUntil *time.Time
	Values, Rows  int
}

// unfinished is VorgangState.Unfinished of the Vorgang v.
const unfinished = `(v.` + isOpen + ` OR NOT v.workflow_done OR v.next_due_at IS NOT NULL
	OR EXISTS (SELECT FROM vorgaenge WHERE id = v.parent_id AND (` + isOpen + ` OR NOT workflow_done) OFFSET 0)
	OR EXISTS (SELECT FROM vorgaenge WHERE parent_id = v.id AND (` + isOpen + ` OR NOT workflow_done) OFFSET 0)
	OR EXISTS (SELECT FROM messages WHERE vorgang_id = v.id AND state = 'queued' OFFSET 0)
	OR EXISTS (SELECT FROM invoices WHERE id = v.id AND coalesce(send_at, advise_at) IS NOT NULL OFFSET 0)
	OR v.id IN (SELECT vorgang_id FROM values_to_pass_on UNION ALL SELECT vorgang_id FROM reading_reviews))`

// VorgangStates reads those of some Vorgänge. delivered is how far all webhooks of their party have come.
func (q Queries) VorgangStates(ctx context.Context, ids []uuid.UUID, delivered int64) (map[uuid.UUID]*VorgangState, error) {
	all, err := many[VorgangState](ctx, q.db, `SELECT id, `+unfinished+` AS unfinished,
			EXISTS (SELECT FROM orders WHERE vorgang_id = v.id UNION ALL SELECT FROM mabis_switches WHERE vorgang_id = v.id
				UNION ALL SELECT FROM mabis_versions WHERE vorgang_id = v.id
				UNION ALL SELECT FROM partner_versions WHERE vorgang_id = v.id) AS standing,
			EXISTS (SELECT FROM events WHERE vorgang_id = v.id AND `+undelivered+` OFFSET 0) AS undelivered,
			greatest(created_at, ended_at, (SELECT max(created_at) FROM messages WHERE id = ANY(array(
				SELECT id FROM messages WHERE vorgang_id = v.id UNION ALL SELECT message_id FROM shared_messages WHERE vorgang_id = v.id)))
			) AS last_at,
			(SELECT max(coalesce(upper(period), 'infinity')) FROM assignments WHERE party = v.party AND vorgang_id = v.id
				AND location = ANY(v.location || array(SELECT location FROM assignment_changes WHERE vorgang_id = v.id))) AS assigned_until,
			(SELECT coalesce(sum(count), 0) FROM value_series WHERE vorgang_id = v.id) AS values,
			(SELECT coalesce(sum(rows), 0) FROM lists WHERE vorgang_id = v.id) AS rows
		FROM vorgaenge v WHERE id = ANY($1)`, pgx.QueryExecModeCacheDescribe, list(ids), delivered)
	states := make(map[uuid.UUID]*VorgangState, len(all))
	for _, s := range all {
		states[s.ID] = s
	}
	return states, err
}

// Relatives lists the parents, legs and other attempts of some Vorgänge. It leaves out the tie between a leg and a parent that is about
// many customers, unless the leg is of one of the cancelling processes.
func (q Queries) Relatives(ctx context.Context, ids []uuid.UUID, cancelling []string) ([]*Vorgang, error) {
	const ties = ` FROM vorgaenge p JOIN vorgaenge c ON c.parent_id = p.id
		WHERE (p.location <> '' OR p.data ? 'kunde' OR c.process = ANY($2)) AND `
	return many[Vorgang](ctx, q.db, selectVorgang+` WHERE id = ANY(array(
		SELECT c.id`+ties+`p.id = ANY($1) UNION SELECT p.id`+ties+`c.id = ANY($1)
		UNION SELECT replay_of FROM vorgaenge WHERE id = ANY($1) UNION SELECT id FROM vorgaenge WHERE replay_of = ANY($1)))`,
		pgx.QueryExecModeCacheDescribe, list(ids), list(cancelling))
}

// deleteEvents is the statement that deletes those which meet a condition. It notes where the feed had come to.
func deleteEvents(condition string) string {
	return `WITH gone AS (DELETE FROM events WHERE ` + condition + ` RETURNING position)
		INSERT INTO feed_ends SELECT 'events', max(position) FROM gone HAVING max(position) IS NOT NULL
		ON CONFLICT (feed) DO UPDATE SET position = greatest(feed_ends.position, excluded.position)`
}

// lastEventPosition is the highest that was ever given.
const lastEventPosition = `(SELECT coalesce(greatest(max(position), (SELECT position FROM feed_ends WHERE feed = 'events')), 0)
	FROM events WHERE position IS NOT NULL)`

// withMessages deletes the messages $1 with what refers to them.
var withMessages = []string{
	`UPDATE interchanges SET custody = 'pruned'
		WHERE custody = '' AND id = ANY(array(SELECT interchange_id FROM messages WHERE id = ANY($1)))`,
	"DELETE FROM message_deadlines WHERE message_id = ANY($1)",
	"DELETE FROM advices WHERE message_id = ANY($1)",
	"DELETE FROM shared_messages WHERE message_id = ANY($1)",
	"DELETE FROM messages WHERE id = ANY($1)",
}

// withVorgaenge deletes the Vorgänge $1 with what refers to them, once their messages and values are gone. A new table with a
// Vorgang's rows belongs here, unless its foreign key cascades.
var withVorgaenge = []string{
	"DELETE FROM list_rows WHERE set_id = ANY(array(SELECT id FROM list_sets WHERE vorgang_id = ANY($1)))",
	"DELETE FROM list_sets WHERE vorgang_id = ANY($1)",
	"DELETE FROM list_differences WHERE vorgang_id = ANY($1)",
	"DELETE FROM list_corrections WHERE vorgang_id = ANY($1) OR correction_id = ANY($1)",
	`DELETE FROM list_parts p USING lists l JOIN vorgaenge v ON v.id = l.vorgang_id
		WHERE l.vorgang_id = ANY($1) AND (p.party, p.partner, p.reference) = (v.party, v.partner, v.vorgangsnummer)`,
	"DELETE FROM lists WHERE vorgang_id = ANY($1)",
	"DELETE FROM invoices WHERE id = ANY($1)",
	"DELETE FROM shared_messages WHERE vorgang_id = ANY($1)",
	"DELETE FROM expected_readings WHERE vorgang_id = ANY($1)",
	`UPDATE expected_readings SET request_id = NULL WHERE request_id = ANY($1)
		AND location = ANY(array(SELECT location FROM vorgaenge WHERE id = ANY($1)))`,
	"DELETE FROM assignment_changes WHERE vorgang_id = ANY($1)",
	"UPDATE bulk_replay_items SET replay_id = NULL WHERE replay_id = ANY($1)",
	`WITH gone AS (DELETE FROM bulk_replay_items WHERE vorgang_id = ANY($1) RETURNING bulk_id)
		DELETE FROM bulk_replays b WHERE id IN (TABLE gone)
		AND NOT EXISTS (SELECT FROM bulk_replay_items WHERE bulk_id = b.id AND vorgang_id <> ALL($1))`,
	"DELETE FROM outbox WHERE input ->> 'id' = ANY($1::uuid[]::text[])",
	deleteEvents("vorgang_id = ANY($1)"),
	"UPDATE vorgaenge SET parent_id = NULL, step = '' WHERE parent_id = ANY($1) AND id <> ALL($1)",
	"UPDATE vorgaenge SET replay_of = NULL WHERE replay_of = ANY($1) AND id <> ALL($1)",
	"UPDATE vorgaenge SET replayed_by = NULL WHERE id = ANY(array(SELECT replay_of FROM vorgaenge WHERE id = ANY($1))) AND id <> ALL($1)",
	"DELETE FROM vorgaenge WHERE id = ANY($1)",
}

// execEach plans each statement for its IDs.
func (tx *Tx) execEach(ctx context.Context, statements []string, ids []uuid.UUID) error {
	for i := 0; i < len(statements) && len(ids) > 0; i++ {
		if err := tx.exec(ctx, statements[i], pgx.QueryExecModeCacheDescribe, ids); err != nil {
			return err
		}
	}
	return nil
}

// DeleteMessages deletes some. Their files cannot be read again afterwards, which would bring them back.
func (tx *Tx) DeleteMessages(ctx context.Context, ids []uuid.UUID) error {
	return tx.execEach(ctx, withMessages, ids)
}

// DeleteVorgaenge deletes some that are neither unfinished nor standing, with all that is theirs but their files. A leg that stays
// loses its parent.
func (tx *Tx) DeleteVorgaenge(ctx context.Context, ids []uuid.UUID) error {
	own, err := one[struct {
		Messages []uuid.UUID
		Series   []int64
	}](ctx, tx.db, `SELECT array(SELECT id FROM messages WHERE vorgang_id = ANY($1)) AS messages,
		array(SELECT id FROM value_series WHERE vorgang_id = ANY($1)) AS series`, pgx.QueryExecModeCacheDescribe, list(ids))
	if err == nil {
		err = tx.deleteSeries(ctx, own.Series)
	}
	if err == nil {
		err = tx.DeleteMessages(ctx, own.Messages)
	}
	if err != nil {
		return err
	}
	return tx.execEach(ctx, withVorgaenge, ids)
}

// DeleteLocation takes a locked location out of a party's register, with the events that name it.
func (tx *Tx) DeleteLocation(ctx context.Context, party, id string) error {
	for _, sql := range []string{
		"DELETE FROM assignments WHERE party = $1 AND location = $2",
		"DELETE FROM location_data WHERE party = $1 AND location = $2",
		"DELETE FROM locations WHERE party = $1 AND id = $2",
		// Nothing is left to take back there.
		`DELETE FROM assignment_changes WHERE location = $2
			AND vorgang_id = ANY(array(SELECT id FROM vorgaenge WHERE location = $2 AND location <> '' AND party || '' = $1))`,
		deleteEvents("vorgang_id IS NULL AND interchange_id IS NULL AND party = $1 AND subject = $2"),
	} {
		if err := tx.exec(ctx, sql, party, id); err != nil {
			return err
		}
	}
	return nil
}

// DeleteStrayRows deletes the rows of lists whose reading was given up, unless a file of lists is being read.
func (q Queries) DeleteStrayRows(ctx context.Context) error {
	return q.exec(ctx, `WITH RECURSIVE sets (id) AS ((SELECT set_id FROM list_rows ORDER BY set_id LIMIT 1)
			UNION ALL SELECT (SELECT set_id FROM list_rows WHERE set_id > sets.id ORDER BY set_id LIMIT 1) FROM sets WHERE id IS NOT NULL)
		DELETE FROM list_rows WHERE set_id = ANY(array(SELECT id FROM sets WHERE NOT EXISTS (SELECT FROM list_sets WHERE id = sets.id)))
		AND NOT EXISTS (SELECT FROM interchanges WHERE status IN ('received', 'accepted') AND type = 'UTILMD')`)
}
