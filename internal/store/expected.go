package store

import (
	"context"
	"time"

	"github.com/google/uuid"
)

// AttentionReadingMissing marks a confirmed Vorgang whose reading has not come.
const AttentionReadingMissing Attention = "reading_missing"

// ReadingState is what became of an expected reading.
type ReadingState string

// The states of an expected reading.
const (
	ReadingExpected  ReadingState = "expected"
	ReadingMissing   ReadingState = "missing" // its time is up, and a request is prepared
	ReadingRequested ReadingState = "requested"
	ReadingReceived  ReadingState = "received"
	ReadingDismissed ReadingState = "dismissed"
)

// ReadingStates lists them all.
var ReadingStates = []ReadingState{ReadingExpected, ReadingMissing, ReadingRequested, ReadingReceived, ReadingDismissed}

// ExpectedReading is a reading that a confirmed Vorgang calls for.
type ExpectedReading struct {
	ID        uuid.UUID    `json:"id"`
	Seq       int64        `json:"-"`
	Party     string       `json:"party"`
	Location  string       `json:"location"`
	At        time.Time    `json:"at"`
	Occasion  Occasion     `json:"occasion"`
	VorgangID uuid.UUID    `json:"vorgangId"`
	DueAt     time.Time    `json:"dueAt"`
	State     ReadingState `json:"state"`
	RequestID *uuid.UUID   `json:"requestId"`
}

const selectExpected = "SELECT id, seq, party, location, at, occasion, vorgang_id, due_at, state, request_id FROM expected_readings"

// ExpectReading stores an expected reading, unless the same one is expected already.
func (tx *FamilyTx) ExpectReading(ctx context.Context, e *ExpectedReading) error {
	return tx.exec(ctx, `INSERT INTO expected_readings (id, party, location, at, occasion, vorgang_id, due_at, state)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT DO NOTHING`,
		e.ID, e.Party, e.Location, e.At, e.Occasion, e.VorgangID, e.DueAt, e.State)
}

// ForgetReadings removes what a Vorgang made us expect.
func (tx *FamilyTx) ForgetReadings(ctx context.Context, vorgang uuid.UUID) error {
	return tx.exec(ctx, "DELETE FROM expected_readings WHERE vorgang_id = $1", vorgang)
}

// SaveExpectedReading writes back what became of a locked one.
func (tx *FamilyTx) SaveExpectedReading(ctx context.Context, e *ExpectedReading) error {
	return tx.exec(ctx, "UPDATE expected_readings SET state = $2, request_id = $3 WHERE id = $1", e.ID, e.State, e.RequestID)
}

// LockExpectedReading locks one.
func (tx *FamilyTx) LockExpectedReading(ctx context.Context, id uuid.UUID) (*ExpectedReading, error) {
	return one[ExpectedReading](ctx, tx.db, selectExpected+" WHERE id = $1 FOR UPDATE", id)
}

// LockReadingsAt locks those at some locations that lie in a period, both ends included.
func (tx *FamilyTx) LockReadingsAt(ctx context.Context, party string, locations []string, from, to time.Time) ([]*ExpectedReading, error) {
	if tx.foresight.expectsNone(party, locations, from, to) {
		return nil, nil
	}
	return many[ExpectedReading](ctx, tx.db, selectExpected+` WHERE location = ANY($2) AND party = $1 AND at BETWEEN $3 AND $4
		ORDER BY id FOR UPDATE`, party, locations, from, to)
}

// ReadingsDue pages through those whose time was up at that instant.
func (q Queries) ReadingsDue(ctx context.Context, at time.Time, afterSeq int64, limit int) ([]*ExpectedReading, error) {
	return many[ExpectedReading](ctx, q.db, selectExpected+" WHERE state = 'expected' AND due_at <= $1 AND seq > $2 ORDER BY seq LIMIT $3",
		at, afterSeq, limit)
}

// ReadingFilter selects expected readings. A field that is not set selects all.
type ReadingFilter struct {
	Parties  []string
	Location string
	State    ReadingState
}

// ExpectedReadings lists them, newest first.
func (q Queries) ExpectedReadings(ctx context.Context, f ReadingFilter, p Page) ([]*ExpectedReading, error) {
	var w where
	w.parties(f.Parties)
	w.equal("location", f.Location)
	w.equal("state", string(f.State))
	sql, args := w.page(p)
	return many[ExpectedReading](ctx, q.db, selectExpected+sql, args...)
}

// Occasion is why a reading is taken.
type Occasion string

// The occasions for which we expect a reading.
const (
	OccasionStart    Occasion = "start"
	OccasionEnd      Occasion = "end"
	OccasionMeter    Occasion = "meter_change" // it takes the readings of both meters
	OccasionOperator Occasion = "operator_change"
)
