package store

import (
	"context"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// Outlook names what the next messages of values from one partner will ask about. The caller keeps that partner's other
// values out meanwhile.
type Outlook struct {
	Party, Partner string
	Keys           []string // of the messages
	Numbers        []string // their document numbers
	Requests       []string // the numbers by which they may name a request of ours
}

// foresight holds what a transaction has looked up for many at once. Beside the register it knows only what is not there,
// so all that is there is read and locked as ever.
type foresight struct {
	unused      map[Number]bool
	unwithdrawn map[Number]bool
	meterings   map[partyLocation]*Metering
	expected    map[partyLocation][]time.Time
}

type partyLocation struct{ party, location string }

// LookAhead lets the lookups that find nothing do without a statement. It returns the keys of the messages that are stored.
func (tx *FamilyTx) LookAhead(ctx context.Context, o Outlook) (matched map[string]bool, err error) {
	// Each key is looked up by itself, and the expressions keep the planner on its index, also without statistics.
	rows, err := tx.db.Query(ctx, `SELECT array(SELECT k FROM unnest($2::text[]) k, LATERAL (SELECT FROM messages WHERE key = k LIMIT 1) m),
		array(SELECT n FROM unnest($3::text[] || $4::text[]) n,
			LATERAL (SELECT FROM vorgaenge WHERE vorgangsnummer = n AND party || partner = $1 LIMIT 1) v),
		array(SELECT n FROM unnest($3::text[]) n, LATERAL (SELECT FROM vorgaenge
			WHERE process = 'werte-storno' AND data ->> 'stornoVorgangsnummer' = n AND party || partner = $1 LIMIT 1) v)`,
		pgx.QueryExecModeCacheDescribe, o.Party+o.Partner, o.Keys, o.Numbers, o.Requests)
	if err != nil {
		return nil, failed(err)
	}
	found, err := pgx.CollectOneRow(rows, pgx.RowToStructByPos[struct{ Keys, Used, Withdrawn []string }])
	if err != nil {
		return nil, failed(err)
	}
	f := &tx.foresight
	f.unused, f.unwithdrawn = map[Number]bool{}, map[Number]bool{}
	note := func(in map[Number]bool, direction process.Direction, numbers []string, absent bool) {
		for _, n := range numbers {
			in[Number{o.Party, o.Partner, direction, n}] = absent
		}
	}
	note(f.unused, process.Incoming, o.Numbers, true)
	note(f.unused, process.Incoming, found.Used, false)
	note(f.unused, process.Outgoing, o.Requests, true)
	note(f.unused, process.Outgoing, found.Used, false)
	note(f.unwithdrawn, process.Incoming, o.Numbers, true)
	note(f.unwithdrawn, process.Incoming, found.Withdrawn, false)
	matched = map[string]bool{}
	for _, key := range found.Keys {
		matched[key] = true
	}
	return matched, nil
}

// noteNew keeps the foresight true when the transaction itself adds a Vorgang.
func (f *foresight) noteNew(v *Vorgang) {
	if f.unused != nil {
		delete(f.unused, Number{v.Party, v.Partner, v.Direction, v.Vorgangsnummer})
		delete(f.unwithdrawn, Number{v.Party, v.Partner, v.Direction, fields.Text(v.Data, fields.StornoVorgangsnummer)})
	}
}

// LookAheadAt reads the Metering of these locations, for a transaction that does not change the register.
func (tx *FamilyTx) LookAheadAt(ctx context.Context, party string, ids []string, devices bool) error {
	found, err := tx.meterings(ctx, party, ids, devices)
	tx.foresight.meterings = map[partyLocation]*Metering{}
	for id, m := range found {
		tx.foresight.meterings[partyLocation{party, id}] = m
	}
	return err
}

// LookAheadForReadings reads when readings are expected at the locations of the last LookAheadAt.
func (tx *FamilyTx) LookAheadForReadings(ctx context.Context, party string) error {
	var (
		expected = map[partyLocation][]time.Time{}
		ids      []string
	)
	for key, m := range tx.foresight.meterings {
		for _, id := range m.WithMarktlokationen(key.location) {
			expected[partyLocation{party, id}], ids = nil, append(ids, id)
		}
	}
	rows, err := tx.db.Query(ctx, `SELECT l, e.at FROM unnest($2::text[]) l, LATERAL (SELECT at FROM expected_readings
		WHERE location = l AND party || '' = $1 OFFSET 0) e`, pgx.QueryExecModeCacheDescribe, party, ids)
	if err != nil {
		return failed(err)
	}
	key, at := partyLocation{party: party}, time.Time{}
	_, err = pgx.ForEachRow(rows, []any{&key.location, &at}, func() error {
		expected[key] = append(expected[key], at)
		return nil
	})
	tx.foresight.expected = expected
	return failed(err)
}

// expectsNone reports whether no reading is expected at these locations in a period, both ends included, for certain.
func (f *foresight) expectsNone(party string, locations []string, from, to time.Time) bool {
	return !slices.ContainsFunc(locations, func(id string) bool {
		times, known := f.expected[partyLocation{party, id}]
		return !known || slices.ContainsFunc(times, func(at time.Time) bool { return !at.Before(from) && !at.After(to) })
	})
}
