package teststack

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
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
	buildBinary = sync.OnceValues(func() (string, error) { return build("./cmd/makoflow") })
	buildRunner = sync.OnceValues(func() (string, error) { return build("./internal/dev/teststack/cmd/teststack") })

	// Read at once, since a test may change the directory, or HOME and with it Go's caches.
	startDir, _ = os.Getwd()
	startEnv    = os.Environ()
)

// build builds a program into bin/test. Packages that are tested side by side
// take turns, and all but the first find it up to date.
func build(pkg string) (string, error) {
	root := startDir
	for {
		if _, err := os.Stat(filepath.Join(root, "go.mod")); err == nil {
			break
		}
		if root == filepath.Dir(root) {
			return "", fmt.Errorf("cannot build %s: no go.mod above %s", pkg, startDir)
		}
		root = filepath.Dir(root)
	}
	path := filepath.Join(root, "bin", "test", filepath.Base(pkg))
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	lock, err := host.Lock(context.Background(), path+".lock", time.Hour)
	if err != nil {
		return "", err
	}
	defer lock.Close()
	cmd := exec.Command("go", "build", "-ldflags=-s -w", "-o", path, pkg)
	cmd.Dir, cmd.Env = root, startEnv
	if out, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build %s: %w\n%s", pkg, err, out)
	}
	return path, nil
}

// lifeline is the runner's standard input. The kernel closes it when this
// process ends, in whatever way, and the runner then cleans up.
var lifeline io.WriteCloser

// ownStack starts the runner and returns the variables that it prints.
var ownStack = sync.OnceValues(func() (map[string]string, error) {
	runner, err := buildRunner()
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(runner, "-attached")
	cmd.Dir, cmd.Env = startDir, startEnv
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	if lifeline, err = cmd.StdinPipe(); err != nil {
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
})
