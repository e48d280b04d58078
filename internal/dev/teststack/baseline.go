package teststack

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
)

// Baseline is the commit beside which benchmarks are run: the release of schema 12.
const Baseline = "58019d2279cb"

// BaselineBinary returns the light build of Baseline, from the repository's history. It must migrate a database of its own.
func BaselineBinary(t testing.TB) string {
	t.Helper()
	return program(t, "MAKOFLOW_TEST_BASELINE_BINARY", buildBaseline)
}

var buildBaseline = sync.OnceValues(func() (string, error) {
	root, err := moduleRoot()
	if err != nil {
		return "", err
	}
	path := filepath.Join(root, "bin", "test", "makoflow-"+Baseline)
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	source, err := os.MkdirTemp("", "makoflow-baseline")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(source)
	tar := filepath.Join(source, "source.tar")
	for _, args := range [][]string{
		{"git", "-C", root, "archive", "--output", tar, Baseline},
		{"tar", "-xf", tar},
		{"go", "build", "-buildvcs=false", "-ldflags=-s -w", "-tags=nodev", "-o", path, "./cmd/makoflow"},
	} {
		cmd := exec.Command(args[0], args[1:]...)
		cmd.Dir, cmd.Env = source, startEnv
		if out, err := cmd.CombinedOutput(); err != nil {
			return "", fmt.Errorf("build the commit %s, which a shallow clone may lack: %s: %w\n%s", Baseline, args[0], err, out)
		}
	}
	return path, nil
})
