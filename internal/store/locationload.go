package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"github.com/makoflow/makoflow/internal/register"
)

// BeginLoad prepares a transaction that fills a party's register, and makes two such wait for each other.
// The planner would otherwise keep scanning tables that were small when it last looked.
func (tx *FamilyTx) BeginLoad(ctx context.Context, party string) error {
	if err := tx.LockName(ctx, "load/"+party); err != nil {
		return err
	}
	return tx.exec(ctx, "SET LOCAL enable_seqscan = off; SET LOCAL jit = off; DISCARD PLANS")
}

// AnalyzeRegister renews the planner's statistics after a load.
func (s *Store) AnalyzeRegister(ctx context.Context) error {
	return s.exec(ctx, "ANALYZE (SKIP_LOCKED) locations, location_data, assignments")
}

// LockOrAddLocations is LockOrAddLocation for many distinct IDs. It also lists those that it has added.
func (tx *FamilyTx) LockOrAddLocations(
	ctx context.Context, party string, ids []string,
) (all map[string]*register.Location, added []string, err error) {
	added, err = scalar[[]string](ctx, tx.db, `WITH added AS (INSERT INTO locations (party, id) SELECT $1, unnest($2::text[])
		ON CONFLICT DO NOTHING RETURNING id) SELECT array(SELECT id FROM added)`, party, ids)
	if err != nil {
		return nil, nil, err
	}
	all = make(map[string]*register.Location, len(ids))
	for _, id := range added {
		all[id] = &register.Location{Party: party, ID: id}
	}
	var old []string
	for _, id := range ids {
		if all[id] == nil {
			all[id], old = &register.Location{Party: party, ID: id}, append(old, id)
		}
	}
	if len(old) == 0 {
		return all, added, nil
	}
	if err := tx.exec(ctx, `SELECT FROM unnest($2::text[]) AS wanted,
		LATERAL (SELECT FROM locations WHERE party = $1 AND id = wanted FOR NO KEY UPDATE) l`, party, old); err != nil {
		return nil, nil, err
	}
	return all, added, tx.fillLocations(ctx, party, old, all)
}

// fillLocations reads the data and assignments of the locations with these IDs.
func (q Queries) fillLocations(ctx context.Context, party string, ids []string, all map[string]*register.Location) error {
	rows, err := q.db.Query(ctx, `SELECT wanted, part.* FROM unnest($2::text[]) AS wanted, LATERAL (
			SELECT '' AS role, '' AS holder, lower(period) AS since, upper(period), NULL::uuid, data, `+noContract+`
				FROM location_data WHERE party = $1 AND location = wanted
			UNION ALL SELECT role, holder, lower(period), upper(period), vorgang_id, data, `+contractColumns+`
				FROM assignments WHERE party = $1 AND location = wanted
			ORDER BY role, since NULLS FIRST
		) part`, party, ids)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		var (
			id       string
			a        register.Assignment
			from, to *time.Time
			number   *string
			terms    *register.Terms
		)
		if err := rows.Scan(&id, &a.Role, &a.Holder, &from, &to, &a.VorgangID, &a.Data, &number, &terms); err != nil {
			return err
		}
		a.Contract = contractOf(number, terms)
		if a.Period = (register.Period{From: orZero(from), To: orZero(to)}); a.Role == "" {
			all[id].Versions = append(all[id].Versions, register.Version{Period: a.Period, Data: a.Data})
		} else {
			all[id].Assignments = append(all[id].Assignments, a)
		}
	}
	return rows.Err()
}

// ClearLocations removes the data and assignments of locked locations.
func (tx *FamilyTx) ClearLocations(ctx context.Context, party string, ids []string) error {
	var batch pgx.Batch
	for _, id := range ids {
		batch.Queue("DELETE FROM location_data WHERE party = $1 AND location = $2", party, id)
		batch.Queue("DELETE FROM assignments WHERE party = $1 AND location = $2", party, id)
	}
	return failed(tx.db.SendBatch(ctx, &batch).Close())
}

// RemoveLocations takes out locations that have neither data nor assignments.
func (tx *FamilyTx) RemoveLocations(ctx context.Context, party string, ids []string) error {
	return tx.exec(ctx, "DELETE FROM locations WHERE party = $1 AND id = ANY($2)", party, ids)
}

// CopyLocations writes the data and assignments of locked locations that have none.
func (tx *FamilyTx) CopyLocations(ctx context.Context, locations []*register.Location) error {
	var versions, assignments [][]any
	for _, l := range locations {
		for _, v := range l.Versions {
			versions = append(versions, []any{l.Party, l.ID, timeRange(v.Period), object(v.Data)})
		}
		for _, a := range l.Assignments {
			made := pgtype.UUID{Valid: a.VorgangID != nil}
			if made.Valid {
				made.Bytes = *a.VorgangID
			}
			assignments = append(assignments, []any{
				l.Party, l.ID, string(a.Role), a.Holder, timeRange(a.Period), made, object(a.Data), a.ExternalID, termsCell(a),
			})
		}
	}
	if _, err := tx.db.CopyFrom(ctx, pgx.Identifier{"location_data"}, []string{"party", "location", "period", "data"},
		pgx.CopyFromRows(versions)); err != nil {
		return err
	}
	_, err := tx.db.CopyFrom(ctx, pgx.Identifier{"assignments"},
		[]string{"party", "location", "role", "holder", "period", "vorgang_id", "data", "external_id", "vertrag"},
		pgx.CopyFromRows(assignments))
	return failed(err)
}

func timeRange(p register.Period) pgtype.Range[time.Time] {
	r := pgtype.Range[time.Time]{Lower: p.From, Upper: p.To, LowerType: pgtype.Inclusive, UpperType: pgtype.Exclusive, Valid: true}
	if p.From.IsZero() {
		r.LowerType = pgtype.Unbounded
	}
	if p.To.IsZero() {
		r.UpperType = pgtype.Unbounded
	}
	return r
}
