package store

import (
	"context"
	"errors"
	"io"
	"net"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

func sqlState(err error) string {
	if pgErr, ok := errors.AsType[*pgconn.PgError](err); ok {
		return pgErr.Code
	}
	return ""
}

// LostRace reports whether a transaction has failed on another, and may succeed when it runs again.
func LostRace(err error) bool {
	switch sqlState(err) {
	case "40001", "40P01", "23505": // serialization failure, deadlock, unique violation
		return true
	}
	return false
}

// Unavailable reports whether err says that the database cannot be reached or is overloaded,
// so that the same work may succeed later.
func Unavailable(err error) bool {
	if state := sqlState(err); state != "" {
		// Connection, read-only standby, login, rollback, resources, lock wait, operator, system.
		for _, class := range []string{"08", "25", "28", "40", "53", "55", "57", "58"} {
			if strings.HasPrefix(state, class) {
				return true
			}
		}
		return false
	}
	_, connecting := errors.AsType[*pgconn.ConnectError](err)
	_, network := errors.AsType[net.Error](err)
	return connecting || network || pgconn.SafeToRetry(err) || errors.Is(err, pgconn.ErrConnClosed) ||
		errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// Redacted is the text of err without what Postgres may have quoted from a row.
func Redacted(err error) string {
	if pgErr, ok := errors.AsType[*pgconn.PgError](err); ok && strings.HasPrefix(pgErr.Code, "22") {
		return "the database refused a value (SQLSTATE " + pgErr.Code + ")"
	}
	return err.Error()
}
