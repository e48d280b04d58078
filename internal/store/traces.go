package store

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// TraceTable is a table whose columns may hold anybody's name.
type TraceTable string

// The tables that are searched for a person.
const (
	InVorgang     TraceTable = "vorgaenge"
	InMessage     TraceTable = "messages"
	InEvent       TraceTable = "events"
	InFile        TraceTable = "interchanges"
	InAssignment  TraceTable = "assignments"
	InMasterData  TraceTable = "location_data"
	InChange      TraceTable = "assignment_changes"
	InListRow     TraceTable = "list_rows"
	InDifference  TraceTable = "list_differences"
	InBulkReplay  TraceTable = "bulk_replays"
	InBulkProblem TraceTable = "bulk_replay_items"
	InShadow      TraceTable = "shadow_answers"
)

// traceSource says how a table t is searched. Each field but columns is SQL, and an empty one is NULL.
type traceSource struct {
	table TraceTable
	// columns are those that hold what users and partners have written. A new such column belongs here.
	columns string
	join    string
	// of selects the rows of the party $1.
	of string
	// at selects those at the locations $2, where the table is searched by location.
	at                                        string
	id, location, vorgang, list, file, moment string
}

const ofItsVorgang = "LEFT JOIN vorgaenge v ON v.id = t.vorgang_id"

var traceSources = []traceSource{{
	table: InVorgang, columns: "external_id, input, data, answer, checks, warnings", of: "t.party = $1",
	id: "t.replay_of", location: "t.location", vorgang: "t.id", moment: "t.created_at",
}, {
	table: InMessage, columns: "data, findings", join: ofItsVorgang, of: "t.party = $1",
	at: "t.vorgang_id IS NULL AND t.type <> 'CONTRL' AND t.data::text LIKE ANY(SELECT '%' || id || '%' FROM unnest($2::text[]) id)",
	id: "t.id", location: "v.location", vorgang: "t.vorgang_id", file: "t.interchange_id", moment: "t.created_at",
}, {
	table: InEvent, columns: "external_id, text, text_key", join: ofItsVorgang, of: "t.party = $1",
	location: "coalesce(v.location, t.subject)", vorgang: "t.vorgang_id", moment: "t.at",
}, {
	table: InFile, columns: "name, findings, problem, problem_key", of: "t.party = $1", file: "t.id", moment: "t.created_at",
}, {
	table: InAssignment, columns: "external_id, data", of: "t.party = $1", location: "t.location",
}, {
	table: InMasterData, columns: "data", of: "t.party = $1", location: "t.location",
}, {
	table: InChange, columns: "displaced, overwritten", of: "t.party = $1", at: "t.location = ANY($2)", location: "t.location",
}, {
	table: InListRow, columns: "data, refusal, refusal_key", of: "v.party = $1", at: "t.location = ANY($2)",
	join:     "JOIN list_sets s ON s.id = t.set_id JOIN lists l ON l.vorgang_id = s.vorgang_id JOIN vorgaenge v ON v.id = s.vorgang_id",
	location: "t.location", list: "v.id", moment: listMoment,
}, {
	table: InDifference, columns: "listed, expected, changes, refusal, refusal_key", of: "v.party = $1", at: "t.location = ANY($2)",
	join:     "JOIN lists l ON l.vorgang_id = t.vorgang_id JOIN vorgaenge v ON v.id = t.vorgang_id",
	location: "t.location", list: "v.id", moment: listMoment,
}, {
	table: InBulkReplay, columns: "correction", of: "$1 = ANY(t.parties)", moment: "t.created_at",
}, {
	table: InBulkProblem, columns: "problems", join: ofItsVorgang, of: "v.party = $1", location: "v.location", vorgang: "t.vorgang_id",
}, {
	table: InShadow, columns: "ours, theirs", join: ofItsVorgang, of: "t.party = $1", location: "v.location", vorgang: "t.vorgang_id",
}}

// listMoment is the middle of the month of the list l, if it has one.
const listMoment = `CASE WHEN l.month ~ '^[12][0-9]{3}-(0[1-9]|1[0-2])$' THEN (l.month || '-15')::timestamptz ELSE v.created_at END`

// Trace is a row that may say something about a person.
type Trace struct {
	Table TraceTable
	// Row names it until the snapshot ends, or the row is changed.
	Row string
	// ID is that of a message, or of the Vorgang that a Vorgang replays.
	ID                        *uuid.UUID
	Location                  string
	VorgangID, ListID, FileID *uuid.UUID
	At                        *time.Time
	// Columns holds those that users and partners have written, by name.
	Columns ahb.Data
}

// LocationsOfContract lists those at which a party's register has the CRM's number.
func (q Queries) LocationsOfContract(ctx context.Context, party, number string) ([]string, error) {
	return scalar[[]string](ctx, q.db, "SELECT array(SELECT DISTINCT location FROM assignments WHERE party = $1 AND external_id = $2)",
		party, number)
}

// Snapshot must come first in a transaction. All reads then see one state, and a change of a row that another has changed since makes
// InTx start again.
func (tx *Tx) Snapshot(ctx context.Context) error {
	return tx.exec(ctx, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
}

// TracesMatching visits the rows of a party whose text matches all of these regular expressions, in any case. It reads every row,
// and visit must not use the transaction.
func (tx *Tx) TracesMatching(ctx context.Context, party string, patterns []string, visit func(*Trace) error) error {
	return tx.traces(ctx, visit, func(s traceSource) string {
		return "concat_ws(' ', t." + strings.ReplaceAll(s.columns, ", ", ", t.") + `) COLLATE "C" ~* ALL($2::text[])`
	}, party, patterns)
}

// TracesAt visits the rows of lists, the changes of the register and the messages without a Vorgang at some locations.
func (tx *Tx) TracesAt(ctx context.Context, party string, locations []string, visit func(*Trace) error, only ...TraceTable) error {
	return tx.traces(ctx, visit, func(s traceSource) string {
		if len(locations) == 0 || only != nil && !slices.Contains(only, s.table) {
			return ""
		}
		return s.at
	}, party, locations)
}

// TracesOf visits some Vorgänge, with their messages and events.
func (tx *Tx) TracesOf(ctx context.Context, party string, vorgaenge []uuid.UUID, visit func(*Trace) error) error {
	return tx.traces(ctx, visit, func(s traceSource) string {
		if s.vorgang == "" {
			return ""
		}
		return s.vorgang + " = ANY($2)"
	}, party, list(vorgaenge))
}

// traces passes over a table for which the condition is empty.
func (tx *Tx) traces(ctx context.Context, visit func(*Trace) error, condition func(traceSource) string, args ...any) error {
	for _, s := range traceSources {
		if condition(s) == "" {
			continue
		}
		rows, _ := tx.db.Query(ctx, s.selection()+" AND "+condition(s), append([]any{pgx.QueryExecModeCacheDescribe}, args...)...)
		var t Trace
		cells := []any{&t.Row, &t.ID, &t.Location, &t.VorgangID, &t.ListID, &t.FileID, &t.At, &t.Columns}
		_, err := pgx.ForEachRow(rows, cells, func() error {
			found := t
			found.Table, t = s.table, Trace{}
			return visit(&found)
		})
		if err != nil {
			return fmt.Errorf("search %s: %w", s.table, err)
		}
	}
	return nil
}

func (s traceSource) selection() string {
	or := func(sql, kind string) string {
		if sql == "" {
			return "NULL::" + kind
		}
		return sql
	}
	var pairs []string
	for column := range strings.SplitSeq(s.columns, ", ") {
		pairs = append(pairs, "'"+column+"', t."+column)
	}
	return "SELECT " + strings.Join([]string{
		"t.ctid::text", or(s.id, "uuid"), "coalesce(" + or(s.location, "text") + ", '')", or(s.vorgang, "uuid"), or(s.list, "uuid"),
		or(s.file, "uuid"), or(s.moment, "timestamptz"), "jsonb_build_object(" + strings.Join(pairs, ", ") + ")",
	}, ", ") + " FROM " + string(s.table) + " t " + s.join + " WHERE " + s.of
}

// Rewrite stores the changed Columns of a trace that this snapshot has found.
func (tx *Tx) Rewrite(ctx context.Context, t *Trace) error {
	columns := traceSources[slices.IndexFunc(traceSources, func(s traceSource) bool { return s.table == t.Table })].columns
	return tx.changeRow(ctx, t, fmt.Sprintf("(%s) = (SELECT %[1]s FROM jsonb_populate_record(NULL::%s, $2))", columns, t.Table), t.Columns)
}

// BlankRow empties a row of a list, or a difference. Its position stays taken, since readers count on positions without gaps.
func (tx *Tx) BlankRow(ctx context.Context, t *Trace) error {
	blank := "data = 'null'"
	if t.Table == InDifference {
		blank = "kind = '', listed = NULL, expected = NULL, changes = '[]', doubt = '', doubt_key = NULL"
	}
	return tx.changeRow(ctx, t, "location = '', number = '', refusal = '', refusal_key = NULL, "+blank)
}

func (tx *Tx) changeRow(ctx context.Context, t *Trace, set string, args ...any) error {
	tag, err := tx.db.Exec(ctx, "UPDATE "+string(t.Table)+" SET "+set+" WHERE ctid = $1::text::tid", append([]any{t.Row}, args...)...)
	if err == nil && tag.RowsAffected() != 1 {
		err = fmt.Errorf("a row of %s was changed twice", t.Table)
	}
	return failed(err)
}

// unlessBlank passes over what BlankRow has emptied.
func unlessBlank[T any](yield func(T, error) bool, blank func(T) bool) func(T, error) bool {
	return func(item T, err error) bool { return err == nil && blank(item) || yield(item, err) }
}
