package store

import (
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"
)

// Page selects part of a list, newest first.
type Page struct {
	Before int64 // only rows with a smaller Seq; 0 starts at the newest
	Limit  int
}

// where builds the condition of a list from the filters that are set. Clauses are constants of
// this package; every value is a parameter.
type where struct {
	clauses []string
	args    []any
}

// add appends a clause in which ? stands for the value.
func (w *where) add(clause string, value any) {
	w.args = append(w.args, value)
	w.clauses = append(w.clauses, strings.ReplaceAll(clause, "?", "$"+strconv.Itoa(len(w.args))))
}

func (w *where) equal(column, value string) {
	if value != "" {
		w.add(column+" = ?", value)
	}
}

// holds adds the condition, its negation, or nothing.
func (w *where) holds(condition string, wanted *bool) {
	switch {
	case wanted == nil:
	case *wanted:
		w.clauses = append(w.clauses, condition)
	default:
		w.clauses = append(w.clauses, "NOT ("+condition+")")
	}
}

// parties limits the list to these own parties. Nil means all.
func (w *where) parties(ids []string) {
	switch {
	case len(ids) == 1:
		w.add("party = ?", ids[0])
	case ids != nil:
		w.add("party = ANY(?)", ids)
	}
}

func (w *where) sql() string {
	if len(w.clauses) == 0 {
		return ""
	}
	return " WHERE " + strings.Join(w.clauses, " AND ")
}

// page finishes the statement. It is planned for its values each time, since the best index for a
// common status is the worst for a rare one.
func (w *where) page(p Page) (string, []any) {
	if p.Before > 0 {
		w.add("seq < ?", p.Before)
	}
	return w.sql() + " ORDER BY seq DESC LIMIT " + strconv.Itoa(p.Limit),
		append([]any{pgx.QueryExecModeCacheDescribe}, w.args...)
}
