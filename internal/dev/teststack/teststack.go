// Package teststack gives tests a real Postgres, a real Temporal, the built
// program and a browser. Where one cannot be had, the test fails.
//
// The servers are those named by MAKOFLOW_TEST_DATABASE_URL and
// MAKOFLOW_TEST_TEMPORAL_ADDRESS, which ./cmd/teststack sets for a whole run.
// Without them the package starts its own, which end with the test process:
// ./cmd/testpostgres for databases, and ./cmd/teststack only once a test asks
// for Temporal. The Temporal server is never linked into a test.
package teststack

import (
	"os"
	"testing"
)

const (
	envDatabase  = "MAKOFLOW_TEST_DATABASE_URL"
	envTemporal  = "MAKOFLOW_TEST_TEMPORAL_ADDRESS"
	envUI        = "MAKOFLOW_TEST_TEMPORAL_UI"
	envBinary    = "MAKOFLOW_TEST_BINARY"
	envReference = "MAKOFLOW_REFERENCE"
)

// Temporal returns a server and a namespace that other tests use too. Keep
// apart from them by task queue and by a prefix of workflow IDs.
func Temporal(t testing.TB) (address, namespace string) {
	t.Helper()
	return setting(t, envTemporal, ownStack), "default"
}

// TemporalUI returns the URL of the UI of the server that Temporal returns.
func TemporalUI(t testing.TB) string {
	t.Helper()
	if os.Getenv(envTemporal) != "" && os.Getenv(envUI) == "" {
		t.Fatalf("%s is set, so %s must name that server's UI", envTemporal, envUI)
	}
	return setting(t, envUI, ownStack)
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

// setting reads a variable from the environment, or else from servers of this process's own.
func setting(t testing.TB, name string, own func() (map[string]string, error)) string {
	t.Helper()
	if value := os.Getenv(name); value != "" {
		return value
	}
	settings, err := own()
	if err != nil {
		t.Fatalf("start a server for the tests, since %s is not set: %v", name, err)
	}
	return settings[name]
}
