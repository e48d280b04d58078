package teststack

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

// Binary returns the path of the built makoflow: MAKOFLOW_TEST_BINARY, or else one built on first use.
func Binary(t testing.TB) string {
	t.Helper()
	return program(t, envBinary, buildBinary)
}

// LightBinary is like Binary, for the build with the tag nodev and MAKOFLOW_TEST_LIGHT_BINARY.
func LightBinary(t testing.TB) string {
	t.Helper()
	return program(t, "MAKOFLOW_TEST_LIGHT_BINARY", buildLight)
}

// Runner returns the path of the built ./cmd/teststack, for a test that needs
// servers of its own, to stop or kill them.
func Runner(t testing.TB) string {
	t.Helper()
	return program(t, "MAKOFLOW_TEST_RUNNER", buildRunner)
}

func program(t testing.TB, variable string, build func() (string, error)) string {
	t.Helper()
	if path := os.Getenv(variable); path != "" {
		if _, err := exec.LookPath(path); err != nil {
			t.Fatalf("%s: %v", variable, err)
		}
		return path
	}
	path, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

var (
	buildBinary   = builder("makoflow", "./cmd/makoflow")
	buildLight    = builder("makoflow-nodev", "./cmd/makoflow", "-tags=nodev")
	buildRunner   = builder("teststack", "./internal/dev/teststack/cmd/teststack")
	buildPostgres = builder("testpostgres", "./internal/dev/teststack/cmd/testpostgres")

	ownStack    = sync.OnceValues(func() (map[string]string, error) { return startAttached(buildRunner, "-attached") })
	ownPostgres = sync.OnceValues(func() (map[string]string, error) { return startAttached(buildPostgres) })

	// Read at once, since a test may change the directory, or HOME and with it Go's caches.
	startDir, _ = os.Getwd()
	startEnv    = os.Environ()
)

func builder(name, pkg string, flags ...string) func() (string, error) {
	return sync.OnceValues(func() (string, error) { return build(name, pkg, flags) })
}

func moduleRoot() (string, error) {
	for root := startDir; ; root = filepath.Dir(root) {
		if _, err := os.Stat(filepath.Join(root, "go.mod")); err == nil {
			return root, nil
		}
		if root == filepath.Dir(root) {
			return "", fmt.Errorf("there is no go.mod above %s", startDir)
		}
	}
}

// build builds a program into bin/test. Packages that are tested side by side
// wait for each other, and all but the first find it up to date.
func build(name, pkg string, flags []string) (string, error) {
	root, err := moduleRoot()
	if err != nil {
		return "", err
	}
	path := filepath.Join(root, "bin", "test", name)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	lock, err := host.Lock(context.Background(), path+".lock", time.Hour)
	if err != nil {
		return "", err
	}
	defer lock.Close()
	cmd := exec.Command("go", slices.Concat([]string{"build", "-ldflags=-s -w", "-o", path}, flags, []string{pkg})...)
	cmd.Dir, cmd.Env = root, startEnv
	if out, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build %s: %w\n%s", pkg, err, out)
	}
	return path, nil
}

// startAttached starts a program that runs servers, and returns the variables that it prints.
// Its standard input is a lifeline: the kernel closes it when this process
// ends, in whatever way, and the program then cleans up.
func startAttached(build func() (string, error), args ...string) (map[string]string, error) {
	runner, err := build()
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(runner, args...)
	cmd.Dir, cmd.Env = startDir, startEnv
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	lifeline, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	settings := map[string]string{}
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		if lines.Text() == "# ready" {
			go cmd.Wait() //nolint:errcheck // keeps the pipes open; a failure shows in the tests
			return settings, nil
		}
		name, value, _ := strings.Cut(strings.TrimPrefix(lines.Text(), "export "), "=")
		settings[name] = strings.Trim(value, "'")
	}
	lifeline.Close()
	err = cmd.Wait()
	return nil, fmt.Errorf("%w\n%s", err, &stderr)
}
