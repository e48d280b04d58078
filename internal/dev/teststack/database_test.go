package teststack

import (
	"sync"
	"testing"
	"testing/fstest"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func query(t *testing.T, url, sql string) (value string) {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), url)
	require.NoError(t, err)
	defer conn.Close(t.Context())
	require.NoError(t, conn.QueryRow(t.Context(), sql).Scan(&value))
	return value
}

// unseenSchema returns a migration that the server has no template of, and the name that the template will have.
func unseenSchema(t *testing.T, s server, sql string) (fstest.MapFS, string) {
	files := fstest.MapFS{"001_only.sql": {Data: []byte("-- +goose Up\n-- " + randomName() + "\n" + sql)}}
	template, err := templateName(files)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, s.drop(template)) })
	return files, template
}

func TestMigratedDatabasesAreApart(t *testing.T) {
	first, second := MigratedDatabase(t), MigratedDatabase(t)
	query(t, first, `INSERT INTO goose_db_version (version_id, is_applied) VALUES (-1, true) RETURNING 'done'`)
	assert.Equal(t, "0", query(t, second, `SELECT min(version_id)::text FROM goose_db_version`))
}

func TestATemplateIsMigratedOnceForEachSchema(t *testing.T) {
	s := testServer(t)
	other, err := s.admin.Parse(Database(t))
	require.NoError(t, err)
	ways := []server{s, {*other}} // their locks do not see each other

	runs := map[string]bool{}
	const schemas = 2
	for range schemas {
		files, _ := unseenSchema(t, s, "CREATE TABLE run AS SELECT gen_random_uuid()::text AS id;")
		var names []string
		var all sync.WaitGroup
		for i := range 6 {
			name := randomName()
			names = append(names, name)
			t.Cleanup(func() { assert.NoError(t, s.drop(name)) })
			all.Go(func() { assert.NoError(t, ways[i%len(ways)].cloneMigrated(t.Context(), files, name)) })
		}
		all.Wait()
		for _, name := range names {
			runs[query(t, s.urlOf(name), `SELECT id FROM run`)] = true
		}
	}
	assert.Len(t, runs, schemas)
}

func TestAFailedMigrationLeavesNoTemplate(t *testing.T) {
	s := testServer(t)
	files, template := unseenSchema(t, s, "SELECT FROM missing;")
	require.ErrorContains(t, s.cloneMigrated(t.Context(), files, randomName()), `"missing" does not exist`)
	assert.Equal(t, "0", query(t, s.admin.String(), `SELECT count(*)::text FROM pg_database WHERE datname = '`+template+`'`))
}

func BenchmarkMigratedDatabase(b *testing.B) {
	MigratedDatabase(b)
	for b.Loop() {
		MigratedDatabase(b)
	}
}
