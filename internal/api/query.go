package api

import (
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	defaultPage = 100
	maxPage     = 1000
)

// query reads a URL's parameters, and collects what is wrong with them.
type query struct {
	values   url.Values
	route    *route
	read     []string
	problems vorgang.InvalidError
}

func (c call) query() *query { return &query{values: c.URL.Query(), route: c.route} }

func (q *query) text(name string) string {
	q.read = append(q.read, name)
	text := q.values.Get(name)
	if !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
		q.problems.Add(name, texts.T("query.not_text"))
	}
	return text
}

func oneOf[T ~string](q *query, name string, allowed ...T) T {
	value := T(q.text(name))
	if value != "" && !slices.Contains(allowed, value) {
		q.problems.Add(name, texts.T("query.not_one_of").WithList("choices", say.Strings(allowed)))
	}
	return value
}

// flag is nil where the parameter is absent. One without a value is true.
func (q *query) flag(name string) *bool {
	text := q.text(name)
	if !q.values.Has(name) {
		return nil
	}
	value, err := strconv.ParseBool(text)
	if err != nil && text != "" {
		q.problems.Add(name, texts.T("field.not_a_boolean"))
	}
	return new(value || text == "")
}

func (q *query) sieve(kinds []store.Attention) store.Sieve {
	return vorgang.ReadSieve(&q.problems, q.text, kinds)
}

func (q *query) isSet(name string) bool {
	flag := q.flag(name)
	return flag != nil && *flag
}

func (q *query) position(name string) int64 {
	text := q.text(name)
	value, err := strconv.ParseInt(text, 10, 64)
	if text != "" && (err != nil || value < 0) {
		q.problems.Add(name, texts.T("query.wrong_cursor"))
	}
	return value
}

func (q *query) limit() int { return q.limitWithin(defaultPage, maxPage) }

func (q *query) limitWithin(usual, most int) int {
	text := q.text("limit")
	if text == "" {
		return usual
	}
	limit, err := strconv.Atoi(text)
	if err != nil || limit < 1 || limit > most {
		q.problems.Add("limit", texts.T("query.wrong_limit").WithInt("most", most))
	}
	return limit
}

// page asks for one row more than the limit, which tells whether another page follows.
func (q *query) page() store.Page {
	return store.Page{Before: q.position("cursor"), Limit: q.limit() + 1}
}

func (q *query) duration(name string, longest time.Duration) time.Duration {
	text := q.text(name)
	d, err := time.ParseDuration(text)
	if text != "" && (err != nil || d < 0 || d > longest) {
		q.problems.Add(name, texts.T("query.wrong_duration").With("most", longest.String()))
	}
	return d
}

// err also fails where a handler has read a parameter that its route does not describe.
func (q *query) err() error {
	for _, name := range q.read {
		if !q.route.takes(name) {
			return fmt.Errorf("the parameter %s is missing from the route's params", name)
		}
	}
	return q.problems.OrNil()
}

type list[T any] struct {
	Items []T     `json:"items"`
	Next  *string `json:"next"`
}

// cut trims the rows of a page to its limit, and gives the cursor of the next, if there is one.
func cut[T any](rows []T, page store.Page, seq func(T) int64) ([]T, *string) {
	if len(rows) < page.Limit {
		return rows, nil
	}
	rows = rows[:page.Limit-1]
	return rows, new(strconv.FormatInt(seq(rows[len(rows)-1]), 10))
}
