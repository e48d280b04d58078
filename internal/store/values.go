package store

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/values"
)

// ValueSource is the message that series are stored under.
type ValueSource struct {
	VorgangID     uuid.UUID
	Party         string
	PID, Category string
	IssuedAt      time.Time
	PassedOn      bool
}

// AddValues stores the series of a message.
func (tx *FamilyTx) AddValues(ctx context.Context, from ValueSource, series []values.Series) error {
	if len(series) == 0 {
		return nil
	}
	if err := tx.AddPartitions(ctx, series); err != nil {
		return err
	}
	var (
		batch pgx.Batch
		rows  = append(make([]byte, 0, 100+values.Count(series)*90), copyHeader...)
	)
	for _, s := range series {
		extent := values.Extent(s)
		batch.Queue(`INSERT INTO value_series (vorgang_id, party, location, pid, category, label, issued_at, passed_on, starts, ends, count)
			VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) RETURNING id`,
			from.VorgangID, from.Party, s.Location, from.PID, from.Category, s.Label, from.IssuedAt, from.PassedOn,
			extent.From, extent.To, len(s.Values),
		).QueryRow(func(row pgx.Row) error {
			var id int64
			err := row.Scan(&id)
			if err == nil {
				rows, err = appendValueRows(rows, id, s.Values)
			}
			return err
		})
	}
	if err := tx.db.SendBatch(ctx, &batch).Close(); err != nil {
		return err
	}
	_, err := tx.pipe.conn.PgConn().CopyFrom(ctx, bytes.NewReader(append(rows, copyTrailer...)), copyValuesSQL)
	return failed(err)
}

// The years that have a partition per month. The migration makes one for all before and all after.
const firstPartitionYear, lastPartitionYear = 2020, 2059

// AddPartitions makes the partitions that the values need and that do not exist yet.
func (tx *FamilyTx) AddPartitions(ctx context.Context, series []values.Series) error {
	var month register.Period
	for _, s := range series {
		for _, v := range s.Values {
			if !month.To.IsZero() && month.Contains(v.From) {
				continue
			}
			year, number, _ := v.From.UTC().Date()
			month.From = time.Date(year, number, 1, 0, 0, 0, 0, time.UTC)
			month.To = month.From.AddDate(0, 1, 0)
			name := month.From.Format("meter_values_2006_01")
			if year < firstPartitionYear || year > lastPartitionYear || tx.partitions[name] {
				continue
			}
			if err := tx.addPartition(ctx, name, month); err != nil {
				return err
			}
		}
	}
	return nil
}

func (tx *FamilyTx) addPartition(ctx context.Context, name string, month register.Period) error {
	const existsSQL = "SELECT EXISTS (SELECT FROM pg_class WHERE relname = $1 AND pg_table_is_visible(oid))"
	exists, err := scalar[bool](ctx, tx.db, existsSQL, name)
	if err == nil && !exists {
		// Attaching takes this lock too. It keeps out other makers, but neither readers nor writers.
		if err = tx.exec(ctx, "LOCK TABLE ONLY meter_values IN SHARE UPDATE EXCLUSIVE MODE"); err == nil {
			exists, err = scalar[bool](ctx, tx.db, existsSQL, name)
		}
	}
	if err == nil && !exists {
		err = tx.exec(ctx, fmt.Sprintf(`CREATE TABLE %[1]s (LIKE meter_values);
			ALTER TABLE meter_values ATTACH PARTITION %[1]s FOR VALUES FROM ('%[2]s') TO ('%[3]s')`,
			name, month.From.Format(time.RFC3339), month.To.Format(time.RFC3339)))
	}
	if tx.partitions == nil {
		tx.partitions = map[string]bool{}
	}
	tx.partitions[name] = true
	return err
}

// ValueFilter selects series. A field that is not set selects all.
type ValueFilter struct {
	Party     string
	Locations []string
	PIDs      []string
	Period    register.Period // a series that touches it is read whole
	// Vorgang selects the series of one message. Only then are those included that we passed on.
	Vorgang uuid.UUID
}

func (f ValueFilter) where() *where {
	w := &where{}
	w.equal("s.party", f.Party)
	if f.Vorgang != uuid.Nil {
		w.add("s.vorgang_id = ?", f.Vorgang)
	} else {
		w.holds("s.passed_on", new(false))
	}
	if f.Locations != nil {
		w.add("s.location = ANY(?)", f.Locations)
	}
	if f.PIDs != nil {
		w.add("s.pid = ANY(?)", f.PIDs)
	}
	if !f.Period.From.IsZero() {
		w.add("s.ends >= ?", f.Period.From)
	}
	if !f.Period.To.IsZero() {
		w.add("s.starts < ?", f.Period.To)
	}
	return w
}

// MaxValuesRead is the most values that one query reads.
const MaxValuesRead = values.MaxPerMessage

// ErrTooManyValues says that a filter selects more than MaxValuesRead.
var ErrTooManyValues = errors.New("too many values")

// Values reads series with their values, in the order in which they were stored.
func (q Queries) Values(ctx context.Context, f ValueFilter) ([]*values.Stored, error) {
	w := f.where()
	rows, err := q.db.Query(ctx, `SELECT s.id, s.count, s.starts, s.ends, s.label, s.vorgang_id, s.pid, s.category, s.issued_at, v.seq,
			v.status IN ('cancelled', 'refused', 'rejected'),
			(SELECT id FROM vorgaenge WHERE parent_id = v.id AND process = 'werte-storno' AND status = 'completed' ORDER BY seq LIMIT 1)
		FROM value_series s JOIN vorgaenge v ON v.id = s.vorgang_id`+w.sql()+" ORDER BY s.id", w.args...)
	if err != nil {
		return nil, err
	}
	var (
		all          []*values.Stored
		ids          []int64
		byID         = map[int64]*values.Stored{}
		total        int
		first, final time.Time
	)
	defer rows.Close()
	for rows.Next() {
		var (
			s            values.Stored
			id           int64
			count        int
			starts, ends time.Time
		)
		err := rows.Scan(&id, &count, &starts, &ends, &s.Label, &s.VorgangID, &s.PID, &s.Category, &s.IssuedAt, &s.Seq, &s.Withdrawn,
			&s.WithdrawnBy)
		if err != nil {
			return nil, err
		}
		if total += count; total > MaxValuesRead {
			return nil, ErrTooManyValues
		}
		if ids == nil || starts.Before(first) {
			first = starts
		}
		if ends.After(final) {
			final = ends
		}
		s.Values = make([]values.Value, count)
		all, ids, byID[id] = append(all, &s), append(ids, id), &s
	}
	if err := rows.Err(); err != nil || ids == nil {
		return nil, err
	}
	return all, q.fillValues(ctx, byID, ids, first, final)
}

// fillValues is planned for its bounds each time, which leaves out the other partitions.
func (q Queries) fillValues(ctx context.Context, series map[int64]*values.Stored, ids []int64, first, final time.Time) error {
	rows, err := q.db.Query(ctx, `SELECT series_id, position, starts, ends, quantity::text, unit, status, notes, dates FROM meter_values
		WHERE series_id = ANY($1) AND starts BETWEEN $2 AND $3`, pgx.QueryExecModeCacheDescribe, ids, first, final)
	if err != nil {
		return err
	}
	var (
		id       int64
		position int
		v        values.Value
	)
	_, err = pgx.ForEachRow(rows, []any{&id, &position, &v.From, &v.To, &v.Quantity, &v.Unit, &v.Status, &v.Notes, &v.Dates}, func() error {
		series[id].Values[position] = v
		return nil
	})
	return err
}

// ValueLocations lists the locations of the series that a filter selects.
func (q Queries) ValueLocations(ctx context.Context, f ValueFilter) ([]string, error) {
	w := f.where()
	return scalar[[]string](ctx, q.db, "SELECT coalesce(array_agg(DISTINCT s.location), '{}') FROM value_series s"+w.sql(), w.args...)
}

// ValueHolders lists the own parties that have values for a location.
func (q Queries) ValueHolders(ctx context.Context, location string) ([]string, error) {
	return scalar[[]string](ctx, q.db, `SELECT coalesce(array_agg(DISTINCT party), '{}') FROM value_series
		WHERE location = $1 AND NOT passed_on`, location)
}

// ValueStorno finds the Storno that a partner has sent for a document number.
func (q Queries) ValueStorno(ctx context.Context, party, partner, number string) (*Vorgang, error) {
	return one[Vorgang](ctx, q.db, selectVorgang+` WHERE process = 'werte-storno' AND data ->> 'stornoVorgangsnummer' = $1
		AND party || partner || direction || status = $2 ORDER BY seq + 0 LIMIT 1`,
		// The expressions keep the planner on the index of the number, also without statistics.
		number, party+partner+"incomingcompleted")
}

// LatestRequests lists the newest request of a process that each partner has made and we have accepted.
func (q Queries) LatestRequests(ctx context.Context, party, process string) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+` WHERE seq IN (SELECT max(seq) FROM vorgaenge WHERE process = $2 AND party = $1
		AND direction = 'incoming' AND status = 'completed' GROUP BY partner) ORDER BY seq`, party, process)
}

// ValueParts lists the parts of a split list of values, in the order in which they came or were started.
func (q Queries) ValueParts(ctx context.Context, part *Vorgang, reference string) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db, `SELECT coalesce(array_agg(id ORDER BY seq), '{}') FROM vorgaenge WHERE process = $1
		AND party = $2 AND partner = $3 AND direction = $4 AND data ->> 'listenreferenz' = $5`,
		part.Process, part.Party, part.Partner, part.Direction, reference)
}

// ValueNamesakes lists the other received values that came under the document number of these.
func (q Queries) ValueNamesakes(ctx context.Context, v *Vorgang) ([]uuid.UUID, error) {
	return scalar[[]uuid.UUID](ctx, q.db, `SELECT coalesce(array_agg(DISTINCT m.vorgang_id), '{}') FROM messages m
		WHERE m.vorgangsnummer = $1 AND m.vorgangsnummer <> '' AND m.party || m.partner || m.direction || m.state = $2
			AND m.vorgang_id <> $3
		AND EXISTS (SELECT FROM value_series WHERE vorgang_id = m.vorgang_id)`, v.Vorgangsnummer, v.Party+v.Partner+"incomingmatched", v.ID)
}
