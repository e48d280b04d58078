package store

import (
	"context"
	"encoding/json"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/process"
)

// Erasure is the record of one. It holds nothing of the person.
type Erasure struct {
	ID    uuid.UUID `json:"id"`
	Seq   int64     `json:"-"`
	Party string    `json:"party"`
	At    time.Time `json:"at"`
	Actor string    `json:"actor"`
	// FoundBy names the fields of the request by which the person was found.
	FoundBy     []string      `json:"foundBy"`
	CaseNumbers []string      `json:"caseNumbers"`
	Erased      Tally         `json:"erased"`
	Restricted  []Restriction `json:"restricted"`
}

// Restriction counts what is kept of one kind until an instant.
type Restriction struct {
	Kind    string    `json:"kind"`
	Until   time.Time `json:"until"`
	Records int       `json:"records"`
	Files   int       `json:"files"`
}

const erasureColumns = "id, party, at, actor, found_by, case_numbers, erased, restricted"

// AddErasure records one.
func (tx *Tx) AddErasure(ctx context.Context, e *Erasure) error {
	return tx.exec(ctx, insertInto("erasures", erasureColumns),
		e.ID, e.Party, e.At, e.Actor, list(e.FoundBy), list(e.CaseNumbers), e.Erased, list(e.Restricted))
}

// Erasures lists those of these parties (nil: all), newest first.
func (q Queries) Erasures(ctx context.Context, parties []string, p Page) ([]*Erasure, error) {
	var w where
	w.parties(parties)
	sql, args := w.page(p)
	return many[Erasure](ctx, q.db, "SELECT seq, "+erasureColumns+" FROM erasures"+sql, args...)
}

// RestrictedPerson says whose the restricted records and files of an erasure are.
type RestrictedPerson struct {
	ErasureID uuid.UUID
	Party     string
	Data      json.RawMessage
	Files     []uuid.UUID
}

const restrictedPersonColumns = "erasure_id, party, data, files"

// AddRestrictedPerson stores one.
func (tx *Tx) AddRestrictedPerson(ctx context.Context, p RestrictedPerson) error {
	return tx.exec(ctx, insertInto("restricted_people", restrictedPersonColumns), p.ErasureID, p.Party, p.Data, list(p.Files))
}

// RestrictedPeople lists those of a party.
func (q Queries) RestrictedPeople(ctx context.Context, party string) ([]*RestrictedPerson, error) {
	return many[RestrictedPerson](ctx, q.db, "SELECT "+restrictedPersonColumns+" FROM restricted_people WHERE party = $1 ORDER BY 1", party)
}

// DeleteSpentPeople deletes those of a party of whom nothing is restricted any more.
func (tx *Tx) DeleteSpentPeople(ctx context.Context, party string) error {
	return tx.exec(ctx, `DELETE FROM restricted_people p WHERE party = $1
		AND NOT EXISTS (SELECT FROM restricted_records WHERE erasure_id = p.erasure_id)
		AND NOT EXISTS (SELECT FROM interchanges WHERE id = ANY(p.files) AND custody = 'restricted')`, party)
}

// RestrictedRecord is a Vorgang or message that is out of use, and kept by law.
type RestrictedRecord struct {
	ID, ErasureID uuid.UUID
	Party, Kind   string
	DatedAt       time.Time
	Partner       string
	Direction     process.Direction
	InvoiceNumber string
	Data          json.RawMessage
}

const restrictedRecordColumns = "id, erasure_id, party, kind, dated_at, partner, direction, invoice_number, data"

// AddRestrictedRecord stores one. One that an import has brought back, and that is restricted already, stays as it was.
func (tx *Tx) AddRestrictedRecord(ctx context.Context, r RestrictedRecord) error {
	return tx.later(ctx, insertInto("restricted_records", restrictedRecordColumns)+" ON CONFLICT DO NOTHING",
		r.ID, r.ErasureID, r.Party, r.Kind, r.DatedAt, r.Partner, r.Direction, r.InvoiceNumber, r.Data)
}

// RestrictedRecords lists those of some erasures, oldest first.
func (q Queries) RestrictedRecords(ctx context.Context, erasures []uuid.UUID) ([]*RestrictedRecord, error) {
	return many[RestrictedRecord](ctx, q.db, "SELECT "+restrictedRecordColumns+
		" FROM restricted_records WHERE erasure_id = ANY($1) ORDER BY dated_at, id", list(erasures))
}

// OldRestrictedRecords pages through those of a party that are older than the cutoff of their kind.
func (q Queries) OldRestrictedRecords(
	ctx context.Context, party string, cutoffs map[string]time.Time, after uuid.UUID, limit int,
) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db, `SELECT array(SELECT id FROM restricted_records
		WHERE party = $1 AND dated_at < ($2::jsonb ->> kind)::timestamptz AND id > $3 ORDER BY id LIMIT $4)`, party, cutoffs, after, limit)
}

// DeleteRestrictedRecords deletes some.
func (tx *Tx) DeleteRestrictedRecords(ctx context.Context, ids []uuid.UUID) error {
	return tx.exec(ctx, "DELETE FROM restricted_records WHERE id = ANY($1)", list(ids))
}

// RestrictedInvoices picks the numbers that restricted invoices of a link have. An empty Partner stands for any.
func (q Queries) RestrictedInvoices(ctx context.Context, l Link, d process.Direction, numbers []string) ([]string, error) {
	return scalar[[]string](ctx, q.db, `SELECT array(SELECT invoice_number FROM restricted_records
		WHERE invoice_number = ANY($1) AND invoice_number <> '' AND party = $2 AND $3 IN (partner, '') AND direction = $4)`,
		list(numbers), l.Party, l.Partner, d)
}

// VorgaengeAbout lists a party's Vorgänge that have one of these locations, CRM IDs or IDs, oldest first.
func (q Queries) VorgaengeAbout(ctx context.Context, party string, locations, externalIDs []string, ids []uuid.UUID) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+` WHERE party || '' = $1
		AND (location = ANY($2) AND location <> '' OR external_id = ANY($3) AND external_id <> '' OR id = ANY($4)) ORDER BY seq + 0`,
		pgx.QueryExecModeCacheDescribe, party, list(locations), list(externalIDs), list(ids))
}

// MessagesAbout lists the messages of some Vorgänge and those with these IDs, oldest first.
func (q Queries) MessagesAbout(ctx context.Context, vorgaenge, ids []uuid.UUID) ([]*Message, error) {
	return many[Message](ctx, q.db, selectMessage+" WHERE vorgang_id = ANY($1) OR id = ANY($2) ORDER BY seq + 0",
		pgx.QueryExecModeCacheDescribe, list(vorgaenge), list(ids))
}

// ReadingsExpectedBy lists those that some Vorgänge have called for.
func (q Queries) ReadingsExpectedBy(ctx context.Context, vorgaenge []uuid.UUID) ([]*ExpectedReading, error) {
	return many[ExpectedReading](ctx, q.db, selectExpected+" WHERE vorgang_id = ANY($1) ORDER BY seq", list(vorgaenge))
}

// LegalHold stops all deleting of a party's data.
type LegalHold struct {
	Since time.Time
	Actor string
}

// LegalHold reads that of a party, or returns ErrNotFound.
func (q Queries) LegalHold(ctx context.Context, party string) (*LegalHold, error) {
	return one[LegalHold](ctx, q.db, "SELECT since, actor FROM legal_holds WHERE party = $1", party)
}

// ConfirmNoHold comes last in a snapshot that has seen no hold. One that was placed since conflicts with the row that it tries out, which
// makes InTx start again. One that is placed from now on waits for the commit.
func (tx *Tx) ConfirmNoHold(ctx context.Context, party string) error {
	if err := tx.exec(ctx, "INSERT INTO legal_holds VALUES ($1, now(), '')", party); err != nil {
		return err
	}
	return tx.SetLegalHold(ctx, party, nil)
}

// SetLegalHold places one, unless there is one. Nil lifts it.
func (tx *FamilyTx) SetLegalHold(ctx context.Context, party string, h *LegalHold) error {
	if h == nil {
		return tx.exec(ctx, "DELETE FROM legal_holds WHERE party = $1", party)
	}
	return tx.exec(ctx, "INSERT INTO legal_holds VALUES ($1, $2, $3) ON CONFLICT DO NOTHING", party, h.Since, h.Actor)
}
