package postgres

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func start(t *testing.T, dir string) *Server {
	t.Helper()
	s, err := Start(t.Context(), Options{Dir: dir, Throwaway: true})
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, s.Close()) })
	return s
}

// query runs statements and returns the first value of the last, if it has one.
func query(databaseURL, sql string) (string, error) {
	ctx := context.Background()
	conn, err := pgconn.Connect(ctx, databaseURL)
	if err != nil {
		return "", err
	}
	defer conn.Close(ctx)
	results, err := conn.Exec(ctx, sql).ReadAll()
	if err != nil || len(results[len(results)-1].Rows) == 0 {
		return "", err
	}
	return string(results[len(results)-1].Rows[0][0]), nil
}

func mustQuery(t *testing.T, s *Server, sql string) string {
	t.Helper()
	value, err := query(s.URL("postgres"), sql)
	require.NoError(t, err)
	return value
}

const (
	remember = `CREATE TABLE kept AS SELECT 'Müßiggang' AS name`
	recall   = `SELECT name FROM kept`
)

func TestServerInAnAwkwardPlace(t *testing.T) {
	private := t.TempDir()
	require.NoError(t, os.Chmod(private, 0o700))
	t.Chdir(private)
	dir := filepath.Join("Jörg's [data] $HOME", strings.Repeat("long ", 40), strings.Repeat("x", 200))
	s := start(t, dir)

	t.Run("opens no parent", func(t *testing.T) {
		for _, path := range []string{private, dir, filepath.Join(dir, "password")} {
			info, err := os.Stat(path)
			require.NoError(t, err)
			assert.Zero(t, info.Mode().Perm()&0o077, path)
		}
	})
	t.Run("has the extensions", func(t *testing.T) {
		assert.Equal(t, "1", mustQuery(t, s, `CREATE EXTENSION btree_gist; CREATE EXTENSION pg_trgm; SELECT similarity('gas', 'GAS')`))
	})
	t.Run("wants the password", func(t *testing.T) {
		u, err := url.Parse(s.URL("postgres"))
		require.NoError(t, err)
		for _, user := range []*url.Userinfo{url.User(role), url.UserPassword(role, "wrong"), url.User("postgres")} {
			u.User = user
			_, err := query(u.String(), "SELECT 1")
			assert.ErrorContains(t, err, "password authentication failed")
		}
		assert.Equal(t, "127.0.0.1", mustQuery(t, s, "SHOW listen_addresses"))
		assert.Empty(t, mustQuery(t, s, "SHOW unix_socket_directories"))
	})
	t.Run("refuses a second owner", func(t *testing.T) {
		_, err := Start(t.Context(), Options{Dir: dir})
		require.ErrorIs(t, err, ErrInUse)
		assert.ErrorContains(t, err, fmt.Sprintf("process %d", os.Getpid()))
		assert.Equal(t, "1", mustQuery(t, s, "SELECT 1"))
	})
	t.Run("makes a database once", func(t *testing.T) {
		for range 2 {
			databaseURL, err := EnsureDatabase(t.Context(), s.URL("postgres"), "twice")
			require.NoError(t, err)
			conn, err := pgx.Connect(t.Context(), databaseURL)
			require.NoError(t, err)
			assert.Equal(t, "twice", conn.Config().Database)
			conn.Close(t.Context())
		}
	})
}

func TestRecovery(t *testing.T) {
	dir := t.TempDir()
	// What a start leaves that was killed during initdb.
	require.NoError(t, os.MkdirAll(filepath.Join(dir, "init/data/base"), 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "password"), []byte("ha"), 0o600))
	s := start(t, dir)
	mustQuery(t, s, remember)

	t.Log("a killed Postgres comes back at the same address")
	killed := s.PID()
	require.NoError(t, syscall.Kill(killed, syscall.SIGKILL))
	require.Eventually(t, func() bool {
		name, _ := query(s.URL("postgres"), recall)
		return name == "Müßiggang" && s.PID() != killed
	}, patience, 50*time.Millisecond)
	require.NoError(t, s.Close())

	t.Log("a Postgres that outlived its owner is stopped")
	orphan := &Server{dir: s.dir, account: s.account, installation: s.installation, password: s.password, port: s.port}
	var err error
	orphan.logFile, err = os.Create(filepath.Join(t.TempDir(), "log"))
	require.NoError(t, err)
	defer orphan.logFile.Close()
	p, err := orphan.launch(t.Context())
	require.NoError(t, err)
	s = start(t, dir)
	<-p.exited
	assert.Equal(t, "Müßiggang", mustQuery(t, s, recall))
	lockFile, err := os.ReadFile(s.dir.path("data/postmaster.pid"))
	require.NoError(t, err)
	require.NoError(t, s.Close())

	t.Log("a stale lock file names a process number that another program has got since")
	bystander := exec.Command("sleep", "600")
	bystander.SysProcAttr = &syscall.SysProcAttr{Credential: s.account.other}
	require.NoError(t, bystander.Start())
	_, rest, _ := strings.Cut(string(lockFile), "\n")
	require.NoError(t, os.WriteFile(s.dir.path("data/postmaster.pid"), fmt.Appendf(nil, "%d\n%s", bystander.Process.Pid, rest), 0o644))
	s = start(t, dir)
	assert.Equal(t, "Müßiggang", mustQuery(t, s, recall))
	require.NoError(t, bystander.Process.Kill())
	assert.EqualError(t, bystander.Wait(), "signal: killed", "it got no signal before ours")
}

func TestDataOfAnotherVersionIsExplainedAndKept(t *testing.T) {
	dir := t.TempDir()
	version := filepath.Join(dir, "data", "PG_VERSION")
	require.NoError(t, os.Mkdir(filepath.Dir(version), 0o700))
	require.NoError(t, os.WriteFile(version, []byte("99\n"), 0o600))
	t.Setenv("PATH", t.TempDir()) // no package client, so no download
	t.Setenv("MAKOFLOW_POSTGRES_BIN", "")

	_, err := Start(t.Context(), Options{Dir: dir})
	assert.ErrorContains(t, err, "made by Postgres 99")
	assert.ErrorContains(t, err, "sudo apt-get install postgresql-99")
	assert.ErrorContains(t, err, "apt-get is not installed")
	assert.FileExists(t, version)
}

func TestWrongSettingIsNamed(t *testing.T) {
	t.Setenv("MAKOFLOW_POSTGRES_BIN", t.TempDir())
	_, err := Start(t.Context(), Options{Dir: t.TempDir()})
	assert.ErrorContains(t, err, "MAKOFLOW_POSTGRES_BIN")
}
