package upgrade

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/devstack/postgres"
	"github.com/makoflow/makoflow/internal/dev/teststack"
)

// A fixture is a zip file of a data folder, with a dump of each database in place of Postgres's own
// files, which only one major version can read. It also holds these two.
const (
	configFile   = "makoflow.yaml"
	manifestFile = "manifest.json"
)

var databases = []string{"makoflow", "temporal", "temporal_visibility"}

// manifest is what the recorder tells the test.
type manifest struct {
	Scenes    map[string]*notes
	Workflows []run // all that were running
	Schedules []string
}

// notPortable matches psql's own commands, a setting that older servers lack, and a compression that not every build has.
var notPortable = regexp.MustCompile(`(?m)^(\\(un)?restrict .*|SET transaction_timeout .*|ALTER TABLE .* SET COMPRESSION lz4;)\n`)

func withPostgres(t *testing.T, folder string, use func(*postgres.Server)) {
	t.Helper()
	server, err := postgres.Start(t.Context(), postgres.Options{Dir: filepath.Join(folder, "postgres"), Throwaway: true})
	require.NoError(t, err)
	defer func() { require.NoError(t, server.Close()) }()
	use(server)
}

// pack makes a fixture of a data folder on which nothing runs. It needs pg_dump.
func pack(t *testing.T, folder string, m manifest) []byte {
	t.Helper()
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	add := func(name string, content []byte) {
		require.False(t, bytes.Contains(content, []byte(folder)), "%s holds a path of this machine", name)
		file, err := archive.Create(name)
		require.NoError(t, err)
		_, err = file.Write(content)
		require.NoError(t, err)
	}
	text, err := json.MarshalIndent(m, "", "  ")
	require.NoError(t, err)
	add(manifestFile, text)
	for _, pattern := range []string{configFile, "inbox/[^.]*", "outbox/[^.]*"} {
		names, err := fs.Glob(os.DirFS(folder), pattern)
		require.NoError(t, err)
		for _, name := range names {
			content, err := os.ReadFile(filepath.Join(folder, name))
			require.NoError(t, err)
			add(name, content)
		}
	}
	withPostgres(t, folder, func(server *postgres.Server) {
		for _, name := range databases {
			cmd := exec.Command("pg_dump", "--rows-per-insert=100", "--no-owner", "--no-privileges", server.URL(name))
			cmd.Stderr = t.Output()
			dump, err := cmd.Output()
			require.NoError(t, err)
			add(name+".sql", dump)
		}
	})
	require.NoError(t, archive.Close())
	return packed.Bytes()
}

// unpack makes a data folder of a fixture, with this machine's Postgres.
func unpack(t *testing.T, fixture string) (folder string, m manifest) {
	t.Helper()
	archive, err := zip.OpenReader(fixture)
	require.NoError(t, err)
	defer archive.Close()
	folder = filepath.Join(t.TempDir(), "data")
	require.NoError(t, os.CopyFS(folder, archive))
	withPostgres(t, folder, func(server *postgres.Server) {
		for _, name := range databases {
			dump, err := fs.ReadFile(archive, name+".sql")
			require.NoError(t, err)
			url, err := postgres.EnsureDatabase(t.Context(), server.URL("postgres"), name)
			require.NoError(t, err)
			conn, err := pgx.Connect(t.Context(), url)
			require.NoError(t, err)
			_, err = conn.Exec(t.Context(), string(notPortable.ReplaceAll(dump, nil)))
			require.NoError(t, err, name)
			require.NoError(t, conn.Close(t.Context()))
		}
		teststack.SpareRestored(t, server.URL("makoflow"))
	})
	text, err := fs.ReadFile(archive, manifestFile)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &m))
	return folder, m
}
