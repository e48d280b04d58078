package store

import (
	"context"
	"encoding/json"
	"strconv"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
)

// Event is one change, mostly of a Vorgang or file. Its text holds no personal data of its own making.
type Event struct {
	ID            int64
	Position      *int64
	Type          string
	At            time.Time
	Party         string
	Partner       string
	VorgangID     *uuid.UUID
	InterchangeID *uuid.UUID
	Subject       string // the ID of anything else that it is about
	Process       string
	ExternalID    string
	Status        string
	Actor         string
	Text          say.Text

	Location       string
	Vorgangsnummer string
	Codes          []string
	Dates          process.Dates
}

var selectEvent = `SELECT id, position, type, at, party, partner, vorgang_id, interchange_id, process, external_id,
	status, actor, subject, location, vorgangsnummer, codes, dates, ` + textColumn("text") + " FROM events"

// AddEvent records an event. The caller holds the lock of what it is about, which keeps the events
// of one Vorgang in order.
func (tx *Tx) AddEvent(ctx context.Context, e *Event) error {
	if tx.pipe.set.takesEvent(e) {
		return nil
	}
	return tx.later(ctx, insertInto("events", eventColumns), eventRow(e)...)
}

// eventColumns are those of eventRow.
const eventColumns = `type, at, party, partner, vorgang_id, interchange_id, process, external_id, status, actor, subject, text, text_key,
	location, vorgangsnummer, codes, dates`

func eventRow(e *Event) []any {
	return []any{
		e.Type, e.At, e.Party, e.Partner, e.VorgangID, e.InterchangeID, e.Process, e.ExternalID, e.Status, e.Actor, e.Subject,
		e.Text.String(), keyCell(e.Text.Key()), e.Location, e.Vorgangsnummer, e.Codes, datesCell(e.Dates),
	}
}

func datesCell(dates process.Dates) []byte {
	if len(dates) == 0 {
		return nil
	}
	cell, _ := json.Marshal(dates) // it holds only text
	return cell
}

// History lists the events of these Vorgänge, oldest first.
func (q Queries) History(ctx context.Context, vorgaenge []uuid.UUID) ([]*Event, error) {
	return many[Event](ctx, q.db, selectEvent+" WHERE vorgang_id = ANY($1) ORDER BY id", vorgaenge)
}

// EventsAfter lists the events of these parties (nil: all) that follow a position.
func (s *Store) EventsAfter(ctx context.Context, parties []string, after int64, limit int) ([]*Event, error) {
	var w where
	w.parties(parties)
	w.add("position > ?", after)
	for {
		numbered, err := s.numberEvents(ctx)
		if err != nil {
			return nil, err
		}
		events, err := many[Event](ctx, s.db, selectEvent+w.sql()+" ORDER BY position LIMIT "+strconv.Itoa(limit), w.args...)
		if err != nil || len(events) == limit || numbered < numberingBatch {
			return events, err
		}
	}
}

const numberingBatch = 5000

// numberEvents gives committed events their positions. IDs will not do as positions: a transaction
// that took a small one may commit after a reader has passed it. One numbering runs at a time, so
// positions become visible in order and without gaps.
func (s *Store) numberEvents(ctx context.Context) (numbered int64, err error) {
	err = s.InTx(ctx, func(tx *Tx) error {
		if err := tx.exec(ctx, "SELECT pg_advisory_xact_lock($1, 0)", lockEvents); err != nil {
			return err
		}
		tag, err := tx.db.Exec(ctx, `UPDATE events SET position = fresh.position FROM (
				SELECT id, row_number() OVER (ORDER BY id) + `+lastEventPosition+` AS position
				FROM (SELECT id FROM events WHERE position IS NULL ORDER BY id LIMIT $1) AS oldest
			) AS fresh WHERE events.id = fresh.id`, numberingBatch)
		numbered = tag.RowsAffected()
		return err
	})
	return numbered, err
}

// WasSkipped reports whether a person has ever given up on delivering a file.
func (q Queries) WasSkipped(ctx context.Context, file uuid.UUID) (bool, error) {
	return scalar[bool](ctx, q.db, "SELECT EXISTS (SELECT FROM events WHERE interchange_id = $1 AND type = 'interchange.skipped')", file)
}

// FileActs lists what people have done with these files, oldest first.
func (q Queries) FileActs(ctx context.Context, files []uuid.UUID) ([]*Event, error) {
	return many[Event](ctx, q.db, selectEvent+` WHERE interchange_id = ANY($1)
		AND type IN ('interchange.dismissed', 'interchange.reprocessed', 'interchange.resent', 'interchange.skipped')
		ORDER BY id + 0`, files)
}
