package store

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/register"
)

// Location reads a location of a party's register.
func (q Queries) Location(ctx context.Context, party, id string) (*register.Location, error) {
	l := &register.Location{Party: party, ID: id}
	// One statement, so that data and assignments come from one snapshot.
	rows, err := q.db.Query(ctx, `SELECT part.* FROM locations l LEFT JOIN LATERAL (
			SELECT '' AS role, '' AS holder, lower(period) AS since, upper(period), NULL::uuid, data, `+noContract+`
				FROM location_data WHERE party = l.party AND location = l.id
			UNION ALL SELECT role, holder, lower(period), upper(period), vorgang_id, data, `+contractColumns+`
				FROM assignments WHERE party = l.party AND location = l.id
		) part ON true WHERE l.party = $1 AND l.id = $2 ORDER BY role, since NULLS FIRST`, party, id)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	found := false
	for rows.Next() {
		var (
			role, holder *string
			from, to     *time.Time
			vorgang      *uuid.UUID
			data         ahb.Data
			number       *string
			terms        *register.Terms
		)
		if err := rows.Scan(&role, &holder, &from, &to, &vorgang, &data, &number, &terms); err != nil {
			return nil, err
		}
		found = true
		switch period := (register.Period{From: orZero(from), To: orZero(to)}); {
		case role == nil:
		case *role == "":
			l.Versions = append(l.Versions, register.Version{Period: period, Data: data})
		default:
			l.Assignments = append(l.Assignments, register.Assignment{
				Role: register.Role(*role), Holder: *holder, Period: period, VorgangID: vorgang, Data: data,
				Contract: contractOf(number, terms),
			})
		}
	}
	if err := rows.Err(); err != nil {
		return nil, err
	}
	if !found {
		return nil, ErrNotFound
	}
	return l, nil
}

// LockLocation reads a location and holds it until the transaction ends.
func (tx *FamilyTx) LockLocation(ctx context.Context, party, id string) (*register.Location, error) {
	if err := tx.later(ctx, "SELECT FROM locations WHERE party = $1 AND id = $2 FOR NO KEY UPDATE", party, id); err != nil {
		return nil, err
	}
	return tx.Location(ctx, party, id)
}

// LockOrAddLocation is LockLocation, but enters a location that the register lacks.
func (tx *FamilyTx) LockOrAddLocation(ctx context.Context, party, id string) (*register.Location, error) {
	if err := tx.later(ctx, "INSERT INTO locations (party, id) VALUES ($1, $2) ON CONFLICT DO NOTHING", party, id); err != nil {
		return nil, err
	}
	return tx.LockLocation(ctx, party, id)
}

// SaveLocation writes back a location that this transaction has locked.
func (tx *FamilyTx) SaveLocation(ctx context.Context, l *register.Location) error {
	var batch pgx.Batch
	batch.Queue("DELETE FROM location_data WHERE party = $1 AND location = $2", l.Party, l.ID)
	batch.Queue("DELETE FROM assignments WHERE party = $1 AND location = $2", l.Party, l.ID)
	for _, v := range l.Versions {
		batch.Queue("INSERT INTO location_data (party, location, period, data) VALUES ($1, $2, tstzrange($3, $4), $5)",
			l.Party, l.ID, orNull(v.From), orNull(v.To), object(v.Data))
	}
	for _, a := range l.Assignments {
		batch.Queue(`INSERT INTO assignments (party, location, role, holder, period, vorgang_id, data, external_id, vertrag)
			VALUES ($1, $2, $3, $4, tstzrange($5, $6), $7, $8, $9, $10)`,
			l.Party, l.ID, a.Role, a.Holder, orNull(a.From), orNull(a.To), a.VorgangID, object(a.Data), a.ExternalID, termsCell(a))
	}
	return failed(tx.db.SendBatch(ctx, &batch).Close())
}

// LocationsAt lists the IDs of a party's locations that have had this postcode, and a house number with the same first
// number: 7 finds 007, 7a and 7-9.
func (q Queries) LocationsAt(ctx context.Context, party, postleitzahl, hausnummer string) ([]string, error) {
	return scalar[[]string](ctx, q.db, `SELECT coalesce(array_agg(DISTINCT location), '{}') FROM location_data
		WHERE party = $1 AND data #>> '{lokationsadresse,postleitzahl}' = $2
		AND first_number(data #>> '{lokationsadresse,hausnummer}') = first_number($3)`,
		party, postleitzahl, hausnummer)
}

// AssignmentChange is what one Vorgang displaced and overwrote at one location.
type AssignmentChange struct {
	Party       string
	Location    string
	Displaced   []register.Assignment
	Overwritten []register.Overwrite
}

// AddAssignmentChange notes that a Vorgang changed a location's assignments.
func (tx *Tx) AddAssignmentChange(ctx context.Context, vorgang uuid.UUID, c AssignmentChange) error {
	return tx.later(ctx,
		"INSERT INTO assignment_changes (vorgang_id, party, location, displaced, overwritten) VALUES ($1, $2, $3, $4, $5)",
		vorgang, c.Party, c.Location, freeze(list(c.Displaced)), freeze(list(c.Overwritten)))
}

// Displaced lists the assignments that a Vorgang has ended or replaced, as they were before.
func (q Queries) Displaced(ctx context.Context, vorgang uuid.UUID) ([]register.Assignment, error) {
	return scalar[[]register.Assignment](ctx, q.db, `SELECT coalesce(jsonb_agg(assignment), '[]')
		FROM assignment_changes, jsonb_array_elements(displaced) AS assignment WHERE vorgang_id = $1`, vorgang)
}

// TakeAssignmentChanges removes and returns the changes of a Vorgang, the latest first.
func (tx *Tx) TakeAssignmentChanges(ctx context.Context, vorgang uuid.UUID) ([]*AssignmentChange, error) {
	return many[AssignmentChange](ctx, tx.db, `WITH taken AS (DELETE FROM assignment_changes WHERE vorgang_id = $1 RETURNING *)
		SELECT party, location, displaced, overwritten FROM taken ORDER BY id DESC`, vorgang)
}

func orZero(t *time.Time) time.Time {
	if t == nil {
		return time.Time{}
	}
	return *t
}

func orNull(t time.Time) *time.Time {
	if t.IsZero() {
		return nil
	}
	return &t
}
