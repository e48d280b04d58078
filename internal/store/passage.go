package store

import (
	"context"
	"sort"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
)

// OldSystem is the partner of a file on its way to the old system, and the actor of all that we learn from that system's traffic.
const OldSystem = "old-system"

// Way is how a file stands to the old system.
type Way string

// The ways of a partner's file, then of the others.
const (
	WayKept   Way = "kept"   // all of it is ours
	WayPassed Way = "passed" // nothing is, and the old system acknowledges it
	WayMixed  Way = "mixed"  // we acknowledge it, and the old system gets its part

	WayHandover Way = "handover" // what the old system gets of a passed or mixed file
	WaySent     Way = "sent"     // a file of the old system for a partner
)

// Ways lists them all.
var Ways = []Way{WayKept, WayPassed, WayMixed, WayHandover, WaySent}

// Stretch is the positions in a file from From up to, but without, To.
type Stretch struct {
	From int `json:"from"`
	To   int `json:"to"`
}

// Positions is a set of them, in ascending order.
type Positions []Stretch

// Add takes the positions from first to last, which lie before none that it has.
func (s *Positions) Add(first, last int) {
	if n := len(*s); n > 0 && (*s)[n-1].To >= first {
		(*s)[n-1].To = last + 1
	} else {
		*s = append(*s, Stretch{first, last + 1})
	}
}

// Has reports whether a position is one of them.
func (s Positions) Has(position int) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].To > position })
	return i < len(s) && s[i].From <= position
}

// Passage is what has been decided about a file of a party that has an old system. It stands, whatever the configuration says later.
type Passage struct {
	Way Way `json:"way"`
	// Owned is a digest of the list of processes by which a partner's file was sorted.
	Owned string `json:"owned,omitempty"`
	// Passed are the Vorgänge of a mixed file that are the old system's alone.
	Passed Positions `json:"passed,omitempty"`
	// Renumbered has, by document number, the numbers that the partner gave to the Vorgänge which the old system got as 1, 2, 3.
	Renumbered map[string][]string `json:"renumbered,omitempty"`

	// These are a handover's. A Whole one has the bytes of its original. Begun counts the attempts that may have arrived.
	Sender string `json:"sender,omitempty"`
	Whole  bool   `json:"whole,omitempty"`
	Begun  int    `json:"begun,omitempty"`
}

// Way is empty for a file that has met no old system.
func (i *Interchange) Way() Way {
	if i.Passage == nil {
		return ""
	}
	return i.Passage.Way
}

// Passes reports whether the Vorgang at a position is the old system's.
func (i *Interchange) Passes(position int) bool {
	way := i.Way()
	return way == WayPassed || way == WaySent || way == WayMixed && i.Passage.Passed.Has(position)
}

func (i *Interchange) contentID() uuid.UUID {
	if i.Passage != nil && i.Passage.Whole {
		return *i.OriginalID
	}
	return i.ID
}

// MadeFrom is the file that was made from another on the way to or from the old system.
func (q Queries) MadeFrom(ctx context.Context, original uuid.UUID) (*Interchange, error) {
	return one[Interchange](ctx, q.db, selectInterchange+" WHERE original_id = $1 ORDER BY seq LIMIT 1", original)
}

// Copies lists the files that a party and a partner have exchanged under one reference, the first one first. Unlike ours, the
// references of an old system may repeat between two own parties.
func (q Queries) Copies(ctx context.Context, d process.Direction, link Link, reference string) ([]*Interchange, error) {
	const first = `(SELECT id FROM interchanges WHERE direction = $1 AND partner = $2 AND reference = $3
		AND duplicate_of IS NULL AND reference <> '')`
	return many[Interchange](ctx, q.db, selectInterchange+" WHERE (id = "+first+" OR duplicate_of = "+first+`) AND party || '' = $4
		ORDER BY duplicate_of IS NOT NULL, seq`, d, link.Partner, reference, link.Party)
}

// CountHandover counts an attempt before it is made, or with -1 takes back one that has certainly brought nothing.
func (q Queries) CountHandover(ctx context.Context, id uuid.UUID, by int) error {
	return q.exec(ctx, `UPDATE interchanges
		SET passage = jsonb_set(passage, '{begun}', to_jsonb(coalesce((passage ->> 'begun')::int, 0) + $2)) WHERE id = $1`, id, by)
}

// SortedOtherwise reports whether an earlier file of a partner is being matched that was sorted by another list of processes.
func (q Queries) SortedOtherwise(ctx context.Context, link Link, owned string, before time.Time) (bool, error) {
	return scalar[bool](ctx, q.db, `SELECT EXISTS (SELECT FROM interchanges WHERE status = 'accepted' AND party = $1 AND partner = $2
		AND direction = 'incoming' AND coalesce(passage ->> 'owned', '') <> $3 AND created_at < $4)`,
		link.Party, link.Partner, owned, before)
}

// Renumbered joins Passage.Renumbered of all files of a partner, for these document numbers.
func (q Queries) Renumbered(ctx context.Context, link Link, documents []string) (map[string][]string, error) {
	return scalar[map[string][]string](ctx, q.db, `SELECT coalesce(jsonb_object_agg(key, value), '{}')
		FROM interchanges, jsonb_each(passage -> 'renumbered')
		WHERE passage ? 'renumbered' AND party = $1 AND partner = $2 AND key = ANY($3)`, link.Party, link.Partner, documents)
}

// Holder says who has the request under a number.
type Holder struct {
	Vorgangsnummer string
	Direction      process.Direction
	Process        string
	Status         process.Status
	OldSystem      bool
}

// Holders finds the Vorgänge with a partner that have these numbers, the newest first.
func (q Queries) Holders(ctx context.Context, link Link, numbers []string) ([]*Holder, error) {
	// The concatenation keeps the planner on the index of the number.
	return many[Holder](ctx, q.db, `SELECT vorgangsnummer, direction, process, status, old_system FROM vorgaenge
		WHERE vorgangsnummer = ANY($1) AND party || partner = $2 ORDER BY seq DESC`, numbers, link.Party+link.Partner)
}

// KeyRequests gives the requests in a file of the old system the keys that our own would have, so that we can carry them on one day.
func (tx *Tx) KeyRequests(ctx context.Context, file uuid.UUID) error {
	return tx.exec(ctx, `UPDATE messages m SET key = vorgang_id || '/request' WHERE interchange_id = $1 AND kind = 'request'
		AND seq = (SELECT min(seq) FROM messages WHERE vorgang_id = m.vorgang_id)`, file)
}

// NamedMessages finds those of a file that have a document number and a number of their own. An empty one stands for any.
func (q Queries) NamedMessages(ctx context.Context, file uuid.UUID, document, number string) ([]*Message, error) {
	if number == "" {
		return many[Message](ctx, q.db, selectMessage+` WHERE interchange_id = $1 AND $2 IN ('', document_number)
			AND state <> 'superseded' ORDER BY seq`, file, document)
	}
	return many[Message](ctx, q.db, selectMessage+` WHERE vorgangsnummer = $3 AND vorgangsnummer <> '' AND interchange_id::text = $1
		AND $2 IN ('', document_number) AND state <> 'superseded' ORDER BY seq`, file.String(), document, number)
}

// FollowedAndDue lists a party's open Vorgänge of the old system: those with a deadline before an instant, or all if that is nil.
func (q Queries) FollowedAndDue(ctx context.Context, party string, before *time.Time, limit int) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+` WHERE old_system AND `+isOpen+` AND party = $1
		AND ($2::timestamptz IS NULL OR next_due_at <= $2) ORDER BY next_due_at LIMIT $3`, party, before, limit)
}
