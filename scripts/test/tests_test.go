package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWantsRace(t *testing.T) {
	for pkg, want := range map[string]bool{
		"internal/vorgang": true, "internal/family/geligas": true, "internal/familytree": false, "internal/store": false, "e2e": false,
	} {
		assert.Equal(t, want, wantsRace(module+"/"+pkg), pkg)
	}
}

func TestSplitArgs(t *testing.T) {
	for _, c := range []struct{ args, patterns, rest string }{
		{"", "", ""},
		{"-run Storno ./workflows", "./workflows", "-run Storno"},
		{"./e2e/... -v " + module + "/edifact -update", "./e2e/... " + module + "/edifact", "-v -update"},
		{"-coverprofile ./cover.out ./edifact", "./edifact", "-coverprofile ./cover.out"},
		{"./edifact -args ./file", "./edifact", "-args ./file"},
	} {
		patterns, rest := splitArgs(strings.Fields(c.args))
		assert.Equal(t, c.patterns, strings.Join(patterns, " "), c.args)
		assert.Equal(t, c.rest, strings.Join(rest, " "), c.args)
	}
}

func TestTheBuildScriptIsQuietButKeepsErrors(t *testing.T) {
	script, err := filepath.Abs("../build.sh")
	require.NoError(t, err)
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module trial\n"), 0o600))
	build := func(source string) (string, error) {
		require.NoError(t, os.WriteFile(filepath.Join(dir, "trial.go"), []byte(source), 0o600))
		cmd := exec.CommandContext(t.Context(), script, os.DevNull, ".")
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		return string(out), err
	}

	out, err := build("package trial\nvar _ = missing\n")
	require.Error(t, err)
	assert.Contains(t, out, "trial.go:2:9: undefined: missing")

	for range 2 { // the second finds it cached
		out, err = build("package trial\n")
		require.NoError(t, err, out)
	}
	assert.Empty(t, out)
}
