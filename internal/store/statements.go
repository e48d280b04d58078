package store

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"
)

func one[T any](ctx context.Context, db querier, sql string, args ...any) (*T, error) {
	return first(ctx, db, pgx.RowToAddrOfStructByName[T], sql, args)
}

func scalar[T any](ctx context.Context, db querier, sql string, args ...any) (T, error) {
	return first(ctx, db, pgx.RowTo[T], sql, args)
}

func first[T any](ctx context.Context, db querier, scan pgx.RowToFunc[T], sql string, args []any) (value T, err error) {
	rows, err := db.Query(ctx, sql, args...)
	if err == nil {
		value, err = pgx.CollectOneRow(rows, scan)
	}
	if errors.Is(err, pgx.ErrNoRows) {
		return value, ErrNotFound
	}
	return value, failed(err)
}

func many[T any](ctx context.Context, db querier, sql string, args ...any) (all []*T, err error) {
	rows, err := db.Query(ctx, sql, args...)
	if err == nil {
		all, err = pgx.CollectRows(rows, pgx.RowToAddrOfStructByName[T])
	}
	return all, failed(err)
}

func (q Queries) exec(ctx context.Context, sql string, args ...any) error {
	_, err := q.db.Exec(ctx, sql, args...)
	return failed(err)
}

// insertInto is the statement that inserts one row, with a parameter for each column.
func insertInto(table, columns string) string {
	return "INSERT INTO " + table + " (" + columns + ") VALUES (" + placeholders(strings.Count(columns, ",")+1) + ")"
}

func placeholders(count int) string {
	sql := []byte("$1")
	for n := 2; n <= count; n++ {
		sql = strconv.AppendInt(append(sql, ", $"...), int64(n), 10)
	}
	return string(sql)
}

// storeMethod finds an exported method in the name of a frame, which may be that of a function inside it.
var storeMethod = regexp.MustCompile(`/internal/store\.[^.]+\.([A-Z]\w*)`)

// failed puts the name of this package's exported method before an error of the database, as in "LockVorgang: …".
// It is taken from the stack, so that it cannot differ from the code, and costs nothing while all goes well.
func failed(err error) error {
	if err == nil {
		return nil
	}
	var callers [8]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(2, callers[:])])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if method := storeMethod.FindStringSubmatch(frame.Function); method != nil {
			return fmt.Errorf("%s: %w", method[1], err)
		}
	}
	return err
}
