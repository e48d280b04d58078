package store

import (
	"context"
	"iter"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
)

// Difference is one entry in the result of a comparison.
type Difference struct {
	Position int
	Location string
	rows.Dispute
	Refusal say.Text
	Doubt   say.Text
	Changes []rows.Change
	// CorrectionID is the Vorgang that has disputed the location, unless that was refused or cancelled.
	CorrectionID *uuid.UUID
}

// ClearDifferences forgets the last comparison of a list.
func (tx *FamilyTx) ClearDifferences(ctx context.Context, list uuid.UUID) error {
	return tx.exec(ctx, "DELETE FROM list_differences WHERE vorgang_id = $1", list)
}

// CopyDifferences adds to the result of a comparison.
func (tx *FamilyTx) CopyDifferences(ctx context.Context, vorgang uuid.UUID, chunk []Difference) error {
	_, err := tx.db.CopyFrom(ctx, pgx.Identifier{"list_differences"},
		[]string{
			"vorgang_id", "position", "location", "kind", "number", "listed", "expected", "changes",
			"refusal", "refusal_key", "doubt", "doubt_key",
		},
		pgx.CopyFromSlice(len(chunk), func(i int) ([]any, error) {
			d := chunk[i]
			return []any{
				[16]byte(vorgang), d.Position, d.Location, string(d.Kind), d.Number, d.Listed, d.Expected, list(d.Changes),
				d.Refusal.String(), keyCell(d.Refusal.Key()), d.Doubt.String(), keyCell(d.Doubt.Key()),
			}, nil
		}))
	return failed(err)
}

// correctionOfDifference is CorrectionID of the difference d.
const correctionOfDifference = `(SELECT c.correction_id FROM list_corrections c
	WHERE c.vorgang_id = d.vorgang_id AND c.location = d.location
	AND (SELECT status FROM vorgaenge WHERE id = c.correction_id) NOT IN ('refused', 'cancelled') LIMIT 1)`

// OpenDifferences holds the locations of the differences that no correction has disputed.
type OpenDifferences struct {
	// Apart are those that were refused by APERAK or are in doubt. A correction of all takes only the Plain ones.
	Plain, Apart []string
}

// OpenDifferences reads those of a list's last comparison.
func (q Queries) OpenDifferences(ctx context.Context, vorgang uuid.UUID) (*OpenDifferences, error) {
	return one[OpenDifferences](ctx, q.db, `SELECT array_agg(location) FILTER (WHERE refusal || doubt = '') AS plain,
			array_agg(location) FILTER (WHERE refusal || doubt <> '') AS apart
		FROM list_differences d WHERE vorgang_id = $1 AND kind <> '' AND `+correctionOfDifference+" IS NULL", vorgang)
}

// Differences yields the result of a comparison from a position on.
func (q Queries) Differences(ctx context.Context, vorgang uuid.UUID, from int) iter.Seq2[Difference, error] {
	return func(yield func(Difference, error) bool) {
		at := from
		pages(unlessBlank(yield, func(d Difference) bool { return d.Kind == "" }), func() ([]Difference, error) {
			at += pageSize
			found, _ := q.db.Query(ctx, `SELECT position, location, kind, number, listed, expected, changes,
				refusal, refusal_key, doubt, doubt_key,
				`+correctionOfDifference+`
				FROM list_differences d WHERE vorgang_id = $1 AND position >= $2 AND position < $3 ORDER BY position`,
				vorgang, at-pageSize, at)
			return pgx.CollectRows(found, func(row pgx.CollectableRow) (d Difference, err error) {
				var refusal, doubt scannedText
				err = row.Scan(&d.Position, &d.Location, &d.Kind, &d.Number, &d.Listed, &d.Expected, &d.Changes,
					&refusal.english, &refusal.key, &doubt.english, &doubt.key, &d.CorrectionID)
				d.Refusal, d.Doubt = refusal.said(), doubt.said()
				return d, err
			})
		})
	}
}

// MarkCorrected notes that a Vorgang disputes a location of a list.
func (tx *FamilyTx) MarkCorrected(ctx context.Context, list, correction uuid.UUID, location string) error {
	return tx.exec(ctx, "INSERT INTO list_corrections (vorgang_id, location, correction_id) VALUES ($1, $2, $3)", list, location,
		correction)
}

// MarkCorrectedByList is MarkCorrected for each row of a Korrekturliste.
func (tx *FamilyTx) MarkCorrectedByList(ctx context.Context, list, correction uuid.UUID) error {
	return tx.exec(ctx, `INSERT INTO list_corrections (vorgang_id, location, correction_id)
		SELECT DISTINCT $1::uuid, location, set_id FROM list_rows WHERE set_id = $2`, list, correction)
}

// SuppliedLocations yields, in the byte order of their IDs, the locations of a party's register that
// have ever had this supplier, or any if it is empty. Their master data has only the named fields.
func (tx *FamilyTx) SuppliedLocations(ctx context.Context, party, supplier string, names []string) iter.Seq2[*register.Location, error] {
	type part struct {
		location string
		register.Assignment
	}
	parts := cursor(ctx, tx, func(row pgx.CollectableRow) (p part, err error) {
		var from, to *time.Time
		err = row.Scan(&p.location, &p.Role, &p.Holder, &from, &to, &p.VorgangID, &p.Data)
		p.From, p.To = orZero(from), orZero(to)
		return p, err
	}, `SELECT s.location, part.* FROM (SELECT DISTINCT location COLLATE "C" AS location FROM assignments
			WHERE party = $1 AND role = 'LF' AND $2 IN (holder, '') ORDER BY 1) s,
		LATERAL (SELECT '' AS role, '' AS holder, lower(period) AS since, upper(period), NULL::uuid,
					(SELECT json_object_agg(name, data -> name) FROM unnest($3::text[]) name WHERE data ? name)
				FROM location_data WHERE party = $1 AND location COLLATE "C" = s.location
			UNION ALL SELECT role, holder, lower(period), upper(period), vorgang_id, data::json
				FROM assignments WHERE party = $1 AND location COLLATE "C" = s.location AND role <> 'MSB' OFFSET 0) part
		ORDER BY s.location, role, since NULLS FIRST`, party, supplier, names)
	return func(yield func(*register.Location, error) bool) {
		var l *register.Location
		for p, err := range parts {
			if err != nil {
				yield(nil, err)
				return
			}
			if l == nil || l.ID != p.location {
				if l != nil && !yield(l, nil) {
					return
				}
				l = &register.Location{Party: party, ID: p.location}
			}
			if p.Role == "" {
				l.Versions = append(l.Versions, register.Version{Period: p.Period, Data: p.Data})
			} else {
				l.Assignments = append(l.Assignments, p.Assignment)
			}
		}
		if l != nil {
			yield(l, nil)
		}
	}
}

// SuppliersDuring lists those whose supply or Bilanzierung touches a period in a party's register.
func (q Queries) SuppliersDuring(ctx context.Context, party string, p register.Period) ([]string, error) {
	return scalar[[]string](ctx, q.db, `SELECT coalesce(array_agg(DISTINCT holder), '{}') FROM assignments
		WHERE party = $1 AND role = 'LF' AND (period && tstzrange($2, $3) OR
			coalesce((data ->> 'bilanzierungsbeginn')::timestamptz, lower(period), '-infinity') < $3
			AND coalesce((data ->> 'bilanzierungsende')::timestamptz, upper(period), 'infinity') > $2)`, party, p.From, p.To)
}

// KeepsRegister reports whether a party's register has any location.
func (q Queries) KeepsRegister(ctx context.Context, party string) (bool, error) {
	return scalar[bool](ctx, q.db, "SELECT EXISTS (SELECT FROM locations WHERE party = $1)", party)
}

// UnknownLocations lists those of these IDs that a party's register lacks.
func (q Queries) UnknownLocations(ctx context.Context, party string, ids []string) ([]string, error) {
	return scalar[[]string](ctx, q.db, `SELECT coalesce(array_agg(asked), '{}') FROM unnest($2::text[]) asked
		WHERE (SELECT true FROM locations WHERE party = $1 AND id = asked) IS NULL`, party, ids)
}
