package store_test

import (
	"context"
	"crypto/rand"
	"errors"
	"net/url"
	"strings"
	"testing"
	"unicode"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/migrations"
)

// databaseWith makes an empty one with these options.
func databaseWith(t *testing.T, options string) string {
	address, err := url.Parse(teststack.Database(t))
	require.NoError(t, err)
	conn, err := pgx.Connect(t.Context(), address.String())
	require.NoError(t, err)
	address.Path = "test_" + strings.ToLower(rand.Text())
	_, err = conn.Exec(t.Context(), "CREATE DATABASE "+address.Path+" TEMPLATE template0 "+options)
	require.NoError(t, err)
	t.Cleanup(func() {
		teststack.Judge(t, address.String())
		ctx := context.Background()
		_, err := conn.Exec(ctx, "DROP DATABASE "+address.Path+" WITH (FORCE)")
		assert.NoError(t, errors.Join(err, conn.Close(ctx)))
	})
	return address.String()
}

func TestSearchFindsEachSpellingOfOldRowsInAnyLocale(t *testing.T) {
	t.Parallel()
	for _, options := range []string{"", "ENCODING UTF8 LOCALE 'C'", "ENCODING SQL_ASCII LOCALE 'C'"} {
		address := databaseWith(t, options)
		cfg, err := pgx.ParseConfig(address)
		require.NoError(t, err)
		db := stdlib.OpenDB(*cfg)
		t.Cleanup(func() { assert.NoError(t, db.Close()) })
		released, err := goose.NewProvider(goose.DialectPostgres, db, migrations.Files)
		require.NoError(t, err)
		_, err = released.UpTo(t.Context(), 21)
		require.NoError(t, err)
		_, err = db.ExecContext(t.Context(), `INSERT INTO vorgaenge (id, process, direction, party, partner, external_id, vorgangsnummer,
				location, pid, version, status, overdue, attention, data, deadlines, checks, warnings, step, body_hash, created_at,
				ended_by, workflow_done)
			SELECT gen_random_uuid(), 'anmeldung', 'outgoing', 'we', 'they', 'Köln-' || n, 'No' || n, '', '', '', 'confirmed', false, '',
				jsonb_build_object('kunde', jsonb_build_object('name1', name, 'name2', 'Änne')), '[]', '[]', '[]', '', '', now(), '', true
			FROM unnest('{Yılmaz,Yilmaz,Weiß,Weiss,Müller,Mueller,Łukasiewicz-Şahin}'::text[]) WITH ORDINALITY AS names (name, n)`)
		require.NoError(t, err)
		s, err := store.Open(t.Context(), address)
		require.NoError(t, err)
		t.Cleanup(s.Close)
		require.NoError(t, s.Migrate(t.Context()))

		for want, spellings := range map[string][]string{
			"No2 No1": {"Yılmaz", "Yilmaz", "YILMAZ", "YİLMAZ", "yıl"}, "No4 No3": {"Weiß", "weiss", "WEIẞ"},
			"No6 No5": {"Müller", "MÜLLER", "Mueller", "muller", "Mu\u0308ller", "Mue", "aenne müll", "Ä. Müller", "Frau Dr. Müller"},
			"No7":     {"sahin", "LUKAS", "no7", "NO7", "KÖLN-7", "köln-7", "No 7"},
			"":        {"G. Müller", "Frau", "Meier", "Müller Max", "M", `' & ! :* \`, "%"},
		} {
			for _, text := range spellings {
				found, err := s.SearchVorgaenge(t.Context(), nil, text, store.Page{Limit: 10})
				require.NoError(t, err, text)
				var numbers []string
				for _, v := range found {
					numbers = append(numbers, v.Vorgangsnummer)
				}
				assert.Equal(t, want, strings.Join(numbers, " "), "%s in %s", text, options)
			}
		}

		// A name is found by the spelling that it had before it was sent. One letter is sent with an apostrophe.
		for r := 'À'; r <= 'ž'; r++ {
			if sent, _, err := edifact.Transliterate(string(r)); err == nil && unicode.IsLetter(r) && r != 'ŉ' {
				var same bool
				require.NoError(t, db.QueryRowContext(t.Context(), "SELECT folded($1) = folded($2) AND folded($1) ~ '^[a-z]+$'",
					string(r), sent).Scan(&same))
				assert.True(t, same, "%c in %s", r, options)
			}
		}
	}
}
