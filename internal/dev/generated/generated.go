// Package generated keeps files that follow from the code up to date. A test says what one should hold, and
// fails if it does not; with -update, as under make generate, it writes the file instead.
package generated

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "write the generated files again")

// File checks or writes a whole file.
func File(t *testing.T, name, want string) {
	t.Helper()
	if *update {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o750))
		require.NoError(t, os.WriteFile(name, []byte(want), 0o600))
		return
	}
	have, _ := os.ReadFile(name) // a missing one is out of date
	assert.Equal(t, want, string(have), "%s is out of date: run make generate", name)
}

// Names is File for a list of released names, one to a line. Even -update only ever adds to it.
func Names(t *testing.T, file string, names []string) {
	t.Helper()
	text, _ := os.ReadFile(file)
	for released := range strings.Lines(string(text)) {
		require.Contains(t, names, strings.TrimSpace(released), "%s: a released name must stay", file)
	}
	File(t, file, strings.Join(slices.Sorted(slices.Values(names)), "\n")+"\n")
}

// Part checks or writes what stands between <!-- generated: mark --> and <!-- end --> in a page.
func Part(t *testing.T, page, mark, want string) {
	t.Helper()
	text, err := os.ReadFile(page)
	require.NoError(t, err)
	begin, end := "<!-- generated: "+mark+" -->\n", "<!-- end -->"
	before, rest, _ := strings.Cut(string(text), begin)
	_, after, found := strings.Cut(rest, end)
	require.True(t, found, "%s lacks the marks of %s", page, mark)
	File(t, page, before+begin+want+end+after)
}

// Head begins a table in Markdown.
func Head(cells ...string) string { return Row(cells...) + strings.Repeat("|---", len(cells)) + "|\n" }

// Row is a line of one.
func Row(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }
