package reference

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
)

// source returns the path of a file or pattern in the reference folder.
func source(t *testing.T, parts ...string) string {
	t.Helper()
	root := os.Getenv("MAKOFLOW_REFERENCE")
	if root == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	return filepath.Join(root, filepath.Join(parts...))
}

func sources(t *testing.T, pattern ...string) []string {
	t.Helper()
	files, err := filepath.Glob(source(t, pattern...))
	if err != nil || len(files) == 0 {
		t.Fatalf("no files match %v: %v", pattern, err)
	}
	return files
}

func readFile(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func readJSON[T any](t *testing.T, name string) (v T) {
	t.Helper()
	if err := json.Unmarshal(readFile(t, name), &v); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return v
}

func library(t *testing.T) *book.Library {
	t.Helper()
	l, err := book.Open(os.DirFS("../../books"))
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func table(t *testing.T, e *book.Edition, pid string) *book.Table {
	t.Helper()
	loaded, err := e.Table(pid)
	if err != nil || loaded == nil {
		t.Fatalf("%s %s has no table %s: %v", e.Type, e.Version, pid, err)
	}
	return loaded
}

func squeeze(s string) string { return strings.Join(strings.Fields(s), "") }
