package store

import (
	"context"
	"encoding/json"
	"iter"
	"math"
	"strconv"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
)

// Reasons for attention that lists and their orders give.
const (
	AttentionIncomplete     Attention = "incomplete" // a list lacks parts, or rows
	AttentionDisputed       Attention = "disputed"   // the partner has sent a correction of our list
	AttentionDeliveryDue    Attention = "delivery_due"
	AttentionDeliveryMissed Attention = "delivery_missed"
)

// List is what a Vorgang that is a list has beside its head.
type List struct {
	VorgangID   uuid.UUID
	Month       string
	Subject     string
	OrderNumber string
	Rows        int
	Refused     int
	LeftOut     int
	Missing     say.Text // the parts that have not come
	Comparison  *Comparison
}

// Comparison sums up how a received list differs from what was expected.
type Comparison struct {
	Against   string    `json:"against"` // register or file
	At        time.Time `json:"at"`
	Equal     int       `json:"equal"`
	Missing   int       `json:"missing"`
	Surplus   int       `json:"surplus"`
	Different int       `json:"different"`
	// Ignored lists the columns of a file that are no field of the list.
	Ignored []string `json:"ignoredColumns,omitempty"`
}

// List reads the list of a Vorgang. The Vorgang's lock guards it.
func (q Queries) List(ctx context.Context, vorgang uuid.UUID) (*List, error) {
	return one[List](ctx, q.db, `SELECT vorgang_id, month, subject, order_number, rows, refused, left_out, comparison, `+
		textColumn("missing")+" FROM lists WHERE vorgang_id = $1", vorgang)
}

// SaveList stores a list, or writes back what can change of it.
func (tx *FamilyTx) SaveList(ctx context.Context, l *List) error {
	return tx.exec(ctx, `INSERT INTO lists (vorgang_id, month, subject, order_number, rows, refused, left_out, comparison, missing,
		missing_key) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10) ON CONFLICT (vorgang_id) DO UPDATE
		SET rows = $5, refused = $6, comparison = $8, missing = $9, missing_key = $10`,
		l.VorgangID, l.Month, l.Subject, l.OrderNumber, l.Rows, l.Refused, l.LeftOut, l.Comparison, l.Missing.String(),
		keyCell(l.Missing.Key()))
}

// ListQuery asks for the whole list that went to or came from a partner for a month.
type ListQuery struct {
	Party, Partner string
	Direction      process.Direction
	Process        string
	Month, Subject string
	// A list older than Since counts only if it names OrderNumber.
	OrderNumber string
	Since       time.Time
}

// FindList gives the Vorgang of the newest such list that was neither refused nor cancelled.
func (q Queries) FindList(ctx context.Context, l ListQuery) (uuid.UUID, error) {
	return scalar[uuid.UUID](ctx, q.db, `SELECT v.id FROM lists l JOIN vorgaenge v ON v.id = l.vorgang_id
		WHERE l.month = $1 AND l.subject = $2 AND l.missing = '' AND (l.order_number = $3 OR v.created_at >= $4)
		AND v.party = $5 AND v.partner = $6 AND v.direction = $7 AND v.process = $8 AND v.status NOT IN ('refused', 'cancelled')
		ORDER BY v.seq DESC LIMIT 1`, l.Month, l.Subject, l.OrderNumber, l.Since, l.Party, l.Partner, l.Direction, l.Process)
}

// RowSet is the rows of one part of a list.
type RowSet struct {
	ID     uuid.UUID
	Part   int
	Digest string // tells a repeat from other content
}

// AddRowSet makes the rows of a set part of a list.
func (tx *FamilyTx) AddRowSet(ctx context.Context, vorgang uuid.UUID, s RowSet) error {
	return tx.exec(ctx, "INSERT INTO list_sets (id, vorgang_id, part, digest) VALUES ($1, $2, $3, $4)", s.ID, vorgang, s.Part, s.Digest)
}

// RowSets lists the parts of a list in order.
func (q Queries) RowSets(ctx context.Context, vorgang uuid.UUID) ([]*RowSet, error) {
	return many[RowSet](ctx, q.db, "SELECT id, part, digest FROM list_sets WHERE vorgang_id = $1 ORDER BY part", vorgang)
}

// CopyRows adds rows to a set, from that position on.
func (q Queries) CopyRows(ctx context.Context, set uuid.UUID, position int, chunk []rows.Row) error {
	_, err := q.db.CopyFrom(ctx, pgx.Identifier{"list_rows"},
		[]string{"set_id", "position", "location", "number", "data", "refusal", "refusal_key"},
		pgx.CopyFromSlice(len(chunk), func(i int) ([]any, error) {
			r := &chunk[i]
			data, err := json.Marshal(object(r.Data))
			key := keyCell(say.Key{Code: r.RefusalCode, Params: r.RefusalParams})
			return []any{[16]byte(set), position + i, r.Location, r.Number, data, r.Refusal, key}, err
		}))
	return failed(err)
}

// CountRows counts the rows of a set, and those among them that are refused.
func (q Queries) CountRows(ctx context.Context, set uuid.UUID) (all, refused int, err error) {
	rows, _ := q.db.Query(ctx, "SELECT count(*), count(*) FILTER (WHERE refusal <> '') FROM list_rows WHERE set_id = $1", set)
	_, err = pgx.ForEachRow(rows, []any{&all, &refused}, func() error { return nil })
	return all, refused, err
}

// DropRows removes the rows of a set that belongs to no list.
func (q Queries) DropRows(ctx context.Context, set uuid.UUID) error {
	return q.exec(ctx, "DELETE FROM list_rows WHERE set_id = $1", set)
}

// RefuseRow notes a partner's APERAK on a row, and reports whether it is the first on that row.
func (tx *FamilyTx) RefuseRow(ctx context.Context, set uuid.UUID, position int, refusal say.Text) (bool, error) {
	tag, err := tx.db.Exec(ctx, "UPDATE list_rows SET refusal = $3, refusal_key = $4 WHERE set_id = $1 AND position = $2 AND refusal = ''",
		set, position, refusal.String(), keyCell(refusal.Key()))
	return tag.RowsAffected() == 1, failed(err)
}

// pageSize is how many rows are held at once while a list streams.
const pageSize = 1000

// AllRows stands for the end of any set.
const AllRows = math.MaxInt32

func scanRow(from pgx.CollectableRow) (r rows.Row, err error) {
	var refusal scannedText
	if err = from.Scan(&r.Line, &r.Location, &r.Number, &r.Data, &refusal.english, &refusal.key); refusal.english != "" {
		r.Refuse(refusal.said())
	}
	return r, err
}

func isBlank(r rows.Row) bool { return r.Data == nil }

// Rows yields the rows of a set from one position up to another, each with its position as Line.
// Between rows the connection is free for other statements.
func (q Queries) Rows(ctx context.Context, set uuid.UUID, from, to int) iter.Seq2[rows.Row, error] {
	return func(yield func(rows.Row, error) bool) {
		at := from
		pages(unlessBlank(yield, isBlank), func() ([]rows.Row, error) {
			// Positions have no gaps, so a range bounds the work whatever plan is chosen.
			first := at
			at += pageSize
			found, _ := q.db.Query(ctx, `SELECT position, location, number, data, refusal, refusal_key FROM list_rows
				WHERE set_id = $1 AND position >= $2 AND position < $3 ORDER BY position`, set, min(first, to), min(at, to))
			return pgx.CollectRows(found, scanRow)
		})
	}
}

// RowsAt yields the rows of a set, from a position on, whose location holds this text.
func (q Queries) RowsAt(ctx context.Context, set uuid.UUID, from int, location string) iter.Seq2[rows.Row, error] {
	return func(yield func(rows.Row, error) bool) {
		at := from
		pages(unlessBlank(yield, isBlank), func() ([]rows.Row, error) {
			found, _ := q.db.Query(ctx, `SELECT position, location, number, data, refusal, refusal_key FROM list_rows
				WHERE set_id = $1 AND position >= $2 AND strpos(upper(location), upper($3)) > 0 ORDER BY position LIMIT $4`,
				set, at, location, pageSize)
			page, err := pgx.CollectRows(found, scanRow)
			if len(page) > 0 {
				at = page[len(page)-1].Line + 1
			}
			return page, err
		})
	}
}

// RowsByLocation yields the rows of some sets in the byte order of their locations.
func (tx *FamilyTx) RowsByLocation(ctx context.Context, sets []uuid.UUID) iter.Seq2[rows.Row, error] {
	return cursor(ctx, tx, scanRow, `SELECT position, location, number, data, refusal, refusal_key FROM list_rows
		WHERE set_id = ANY($1) AND (location <> '' OR json_typeof(data) <> 'null')
		ORDER BY location, array_position($1, set_id), position`, sets)
}

// pages yields the items of one page after another, until a page is not full.
func pages[T any](yield func(T, error) bool, next func() ([]T, error)) {
	for {
		page, err := next()
		if err != nil {
			yield(*new(T), err)
			return
		}
		for _, item := range page {
			if !yield(item, nil) {
				return
			}
		}
		if len(page) < pageSize {
			return
		}
	}
}

// cursor streams a query of any size, and leaves the connection free between its rows. The cursor
// ends with the transaction.
func cursor[T any](ctx context.Context, tx *FamilyTx, scan pgx.RowToFunc[T], sql string, args ...any) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		name := pgx.Identifier{uuid.NewString()}.Sanitize()
		// Each statement has a text of its own, so none is worth caching.
		err := tx.exec(ctx, "DECLARE "+name+" NO SCROLL CURSOR FOR "+sql, append([]any{pgx.QueryExecModeDescribeExec}, args...)...)
		pages(yield, func() ([]T, error) {
			if err != nil {
				return nil, err
			}
			found, _ := tx.db.Query(ctx, "FETCH "+strconv.Itoa(pageSize)+" FROM "+name, pgx.QueryExecModeDescribeExec)
			return pgx.CollectRows(found, scan)
		})
	}
}

// AddPart notes that a part of a split list has come, and reports whether it is new.
func (tx *FamilyTx) AddPart(ctx context.Context, party, partner, reference string, p process.Part) (bool, error) {
	tag, err := tx.db.Exec(ctx, `INSERT INTO list_parts (party, partner, reference, number, last) VALUES ($1, $2, $3, $4, $5)
		ON CONFLICT DO NOTHING`, party, partner, reference, p.Number, p.Last)
	return tag.RowsAffected() == 1, failed(err)
}

// Parts lists the parts of a split list that have come.
func (q Queries) Parts(ctx context.Context, party, partner, reference string) ([]process.Part, error) {
	found, _ := q.db.Query(ctx, "SELECT number, last FROM list_parts WHERE party = $1 AND partner = $2 AND reference = $3",
		party, partner, reference)
	return pgx.CollectRows(found, pgx.RowToStructByPos[process.Part])
}

// HeldBackByParts yields the received Vorgänge of a split list that have not been checked.
func (tx *Tx) HeldBackByParts(ctx context.Context, party, partner, reference string) iter.Seq2[*Vorgang, error] {
	return cursor(ctx, &tx.FamilyTx, pgx.RowToAddrOfStructByName[Vorgang], selectVorgang+` WHERE status = 'pending'
		AND direction = 'incoming'
		AND party = $1 AND partner = $2 AND data ->> 'listenreferenz' = $3`, party, partner, reference)
}
