//go:build !nodev

package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAnImportIntoDevKnowsThePartiesAndDeadlinesOfThatDev(t *testing.T) {
	const party = "9800000005401"
	data := t.TempDir()
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("own.yaml", []byte(`parties: [{id: "`+party+`", role: LF}]`), 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(data, databaseFile), []byte("postgres://"), 0o600))
	require.NoError(t, noteSettings(devFlags{data: data, config: "own.yaml", deadlines: []string{"anmeldung.answer=hours:1"}}))
	t.Chdir(t.TempDir())

	cfg, err := importConfig(devFlags{data: data})

	require.NoError(t, err)
	_, own := cfg.Party(party)
	assert.True(t, own)
	assert.Equal(t, "hours:1", cfg.Deadlines["anmeldung.answer"].String())
}
