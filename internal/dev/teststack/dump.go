package teststack

import (
	"bytes"
	"compress/gzip"
	"encoding/hex"
	"io"
	"maps"
	"regexp"
	"slices"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"
)

// Dump holds the text of each table of a database.
type Dump map[string][]byte

var copiedBytes = regexp.MustCompile(`\\\\x(?:[0-9a-f]{2})+`)

// TakeDump copies every table as pg_dump does. It spells out binary columns, and joins and unpacks the chunks of each raw file.
func TakeDump(t testing.TB, databaseURL string) Dump {
	t.Helper()
	ctx, dump := t.Context(), Dump{}
	conn, err := pgx.Connect(ctx, databaseURL)
	require.NoError(t, err)
	defer conn.Close(ctx)
	rows, _ := conn.Query(ctx, `SELECT oid::regclass::text FROM pg_class WHERE relkind = 'r'
		AND relnamespace NOT IN ('pg_catalog'::regnamespace, 'information_schema'::regnamespace)`)
	tables, err := pgx.CollectRows(rows, pgx.RowTo[string])
	require.NoError(t, err)
	for _, table := range tables {
		source := table
		if table == "interchange_chunks" {
			source = "(SELECT string_agg(bytes, '' ORDER BY number) FROM " + table +
				" GROUP BY interchange_id ORDER BY interchange_id)"
		}
		var text bytes.Buffer
		_, err := conn.PgConn().CopyTo(ctx, &text, "COPY "+source+" TO STDOUT")
		require.NoError(t, err)
		dump[table] = copiedBytes.ReplaceAllFunc(text.Bytes(), func(cell []byte) []byte {
			raw, _ := hex.DecodeString(string(cell[len(`\\x`):])) // the pattern admits nothing else
			if packed, err := gzip.NewReader(bytes.NewReader(raw)); err == nil {
				raw, _ = io.ReadAll(packed) // as much as there is of a damaged one
			}
			return raw
		})
	}
	return dump
}

// Holding lists the tables that have a text, in any case of its ASCII letters, in UTF-8 or in Latin-1.
func (d Dump) Holding(text string) (tables []string) {
	var latin1 []byte
	for _, r := range text {
		latin1 = append(latin1, byte(r))
	}
	lower := func(text []byte) []byte {
		text = bytes.Clone(text)
		for i, c := range text {
			if 'A' <= c && c <= 'Z' {
				text[i] += 'a' - 'A'
			}
		}
		return text
	}
	for _, table := range slices.Sorted(maps.Keys(d)) {
		if content := lower(d[table]); bytes.Contains(content, lower([]byte(text))) || bytes.Contains(content, lower(latin1)) {
			tables = append(tables, table)
		}
	}
	return tables
}
