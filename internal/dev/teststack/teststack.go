// Package teststack gives tests a real Postgres, a real Temporal, the built
// program and a browser. Where one cannot be had, the test fails.
//
// The servers are those named by MAKOFLOW_TEST_DATABASE_URL and
// MAKOFLOW_TEST_TEMPORAL_ADDRESS, which ./cmd/teststack sets for a whole run.
// Without them the package starts that program itself, and it ends with the
// test process. The Temporal server is never linked into a test.
package teststack

import (
	"context"
	"crypto/rand"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/makoflow/makoflow/internal/dev/devstack/postgres"
)

const (
	envDatabase  = "MAKOFLOW_TEST_DATABASE_URL"
	envTemporal  = "MAKOFLOW_TEST_TEMPORAL_ADDRESS"
	envUI        = "MAKOFLOW_TEST_TEMPORAL_UI"
	envBinary    = "MAKOFLOW_TEST_BINARY"
	envReference = "MAKOFLOW_REFERENCE"
)

// Database returns the URL of a new, empty database. It is dropped when the
// test ends, along with any connection that is still open.
func Database(t testing.TB) string {
	t.Helper()
	server := setting(t, envDatabase)
	name := "test_" + strings.ToLower(rand.Text())
	url, err := postgres.EnsureDatabase(t.Context(), server, name)
	if err != nil {
		t.Fatalf("create a database on the server of %s: %v", envDatabase, err)
	}
	t.Cleanup(func() {
		if err := dropDatabase(server, name); err != nil {
			t.Errorf("drop database %s: %v", name, err)
		}
	})
	return url
}

func dropDatabase(server, name string) error {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	defer cancel()
	conn, err := pgx.Connect(ctx, server)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	_, err = conn.Exec(ctx, "DROP DATABASE "+name+" WITH (FORCE)")
	return err
}

// Temporal returns a server and a namespace that other tests use too. Keep
// apart from them by task queue and by a prefix of workflow IDs.
func Temporal(t testing.TB) (address, namespace string) {
	t.Helper()
	return setting(t, envTemporal), "default"
}

// TemporalUI returns the URL of the UI of the server that Temporal returns.
func TemporalUI(t testing.TB) string {
	t.Helper()
	if os.Getenv(envTemporal) != "" && os.Getenv(envUI) == "" {
		t.Fatalf("%s is set, so %s must name that server's UI", envTemporal, envUI)
	}
	return setting(t, envUI)
}

// Reference returns the folder with the market's handbooks and samples, which
// are not part of the repository. It skips the test if none is named.
func Reference(t testing.TB) string {
	t.Helper()
	dir := os.Getenv(envReference)
	if dir == "" {
		t.Skipf("%s is not set", envReference)
	}
	if _, err := os.Stat(dir); err != nil {
		t.Fatalf("%s: %v", envReference, err)
	}
	return dir
}

// setting reads a variable from the environment, or else from this process's own stack.
func setting(t testing.TB, name string) string {
	t.Helper()
	if value := os.Getenv(name); value != "" {
		return value
	}
	settings, err := ownStack()
	if err != nil {
		t.Fatalf("start Postgres and Temporal for the tests: %v", err)
	}
	return settings[name]
}
