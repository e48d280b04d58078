package store

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/process"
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

// newSeries is one that is about to be stored.
type newSeries struct {
	from ValueSource
	values.Series
}

// AddValues stores the series of a message. They must not change afterwards.
func (tx *FamilyTx) AddValues(ctx context.Context, from ValueSource, series []values.Series) error {
	if err := tx.AddPartitions(ctx, series); err != nil {
		return err
	}
	all := make([]newSeries, len(series))
	for i, s := range series {
		all[i] = newSeries{from, s}
	}
	if s := tx.pipe.set; s != nil {
		s.series = append(s.series, all...)
		return nil
	}
	return failed(storeSeries(ctx, tx.pipe, all))
}

// ValueFilter selects series. A field that is not set selects all.
type ValueFilter struct {
	Party     string
	Locations []string
	PIDs      []string
	Period    register.Period // a series that touches it is read whole
	// Vorgang and Vorgaenge select the series of messages. Only then are those included that we passed on.
	Vorgang   uuid.UUID
	Vorgaenge []uuid.UUID
}

func (f ValueFilter) where() *where {
	w := &where{}
	w.equal("s.party", f.Party)
	if f.Vorgang != uuid.Nil {
		w.add("s.vorgang_id = ?", f.Vorgang)
	} else if f.Vorgaenge != nil {
		w.add("s.vorgang_id = ANY(?)", f.Vorgaenge)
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
	all, _, err := q.valuesWithIDs(ctx, f)
	return all, err
}

func (q Queries) valuesWithIDs(ctx context.Context, f ValueFilter) ([]*values.Stored, []int64, error) {
	w := f.where()
	rows, err := q.db.Query(ctx, `SELECT s.id, s.count, s.starts, s.ends, s.label, s.vorgang_id, s.pid, s.category, s.issued_at, v.seq,
			v.status IN ('cancelled', 'refused', 'rejected'), v.status = 'awaiting_decision',
			(SELECT id FROM vorgaenge WHERE parent_id = v.id AND process = 'werte-storno' AND status = 'completed' ORDER BY seq LIMIT 1)
		FROM value_series s JOIN vorgaenge v ON v.id = s.vorgang_id`+w.sql()+" ORDER BY s.id", w.args...)
	if err != nil {
		return nil, nil, err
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
			&s.Held, &s.WithdrawnBy)
		if err != nil {
			return nil, nil, err
		}
		if total += count; total > MaxValuesRead {
			return nil, nil, ErrTooManyValues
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
		return nil, nil, err
	}
	return all, ids, q.fillValues(ctx, byID, ids, first, final)
}

// SeriesOf reads the series of one message.
func (tx *FamilyTx) SeriesOf(ctx context.Context, vorgang uuid.UUID) (series []values.Series, err error) {
	if s := tx.pipe.set; s != nil {
		// They are asked for as soon as they are added, and so stand at the end.
		for i := len(s.series) - 1; i >= 0 && s.series[i].from.VorgangID == vorgang; i-- {
			series = append(series, s.series[i].Series)
		}
		if slices.Reverse(series); series != nil {
			return series, nil
		}
	}
	stored, err := tx.Values(ctx, ValueFilter{Vorgang: vorgang})
	for _, s := range stored {
		series = append(series, s.Series)
	}
	return series, err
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
		s := series[id]
		if missing := position + 1 - len(s.Values); missing > 0 {
			s.Values = append(s.Values, make([]values.Value, missing)...)
		}
		s.Values[position] = v
		return nil
	})
	for _, s := range series { // an erasure leaves gaps between the positions
		s.Values = slices.DeleteFunc(s.Values, func(v values.Value) bool { return v.Quantity == "" })
	}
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
func (tx *FamilyTx) ValueStorno(ctx context.Context, party, partner, number string) (*Vorgang, error) {
	if tx.foresight.unwithdrawn[Number{party, partner, process.Incoming, number}] {
		return nil, ErrNotFound
	}
	return one[Vorgang](ctx, tx.db, selectVorgang+` WHERE process = 'werte-storno' AND data ->> 'stornoVorgangsnummer' = $1
		AND party || partner || direction || status = $2 ORDER BY seq + 0 LIMIT 1`,
		// The expressions keep the planner on the index of the number, also without statistics.
		number, party+partner+"incomingcompleted")
}

// LatestRequests lists the newest request of a process that each partner has made and we have accepted.
func (q Queries) LatestRequests(ctx context.Context, party, name string) ([]*Vorgang, error) {
	return many[Vorgang](ctx, q.db, selectVorgang+` WHERE seq IN (SELECT max(seq) FROM vorgaenge WHERE process = $2 AND party = $1
		AND direction = 'incoming' AND status = 'completed' GROUP BY partner) ORDER BY seq`, party, name)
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
