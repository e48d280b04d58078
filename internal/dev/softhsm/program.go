package softhsm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
)

// ProgramVariable names a makoflow-pkcs11 that has been built for a whole run of tests.
const ProgramVariable = "MAKOFLOW_TEST_PKCS11"

// ErrNoCgo means that this machine cannot build a makoflow-pkcs11 that works. Tests skip then.
var ErrNoCgo = errors.New("makoflow-pkcs11 needs cgo and a C compiler (Debian: gcc and libc6-dev)")

// Read at once, since a test may change the directory, or HOME and with it Go's caches.
var (
	startDir, _ = os.Getwd()
	startEnv    = os.Environ()
)

// Program returns the path of a built makoflow-pkcs11: the one in MAKOFLOW_TEST_PKCS11, or else
// bin/test/makoflow-pkcs11, which it brings up to date. The makoflow that tests run finds it there by itself.
func Program(ctx context.Context) (string, error) {
	if path := os.Getenv(ProgramVariable); path != "" {
		return exec.LookPath(path)
	}
	settings, err := goCommand(ctx, "env", "CGO_ENABLED", "GOMOD")
	if err != nil {
		return "", err
	}
	cgo, goMod, _ := strings.Cut(settings, "\n")
	if cgo != "1" {
		return "", ErrNoCgo
	}
	if filepath.Base(goMod) != "go.mod" {
		return "", fmt.Errorf("there is no go.mod above %s", startDir)
	}
	root := filepath.Dir(goMod)
	path := filepath.Join(root, "bin", "test", "makoflow-pkcs11")
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	lock, err := host.Lock(ctx, path+".lock", time.Hour)
	if err != nil {
		return "", err
	}
	defer lock.Close()
	if _, err := goCommand(ctx, "build", "-C", root, "-ldflags=-s -w", "-o", path, "./cmd/makoflow-pkcs11"); err != nil {
		return "", err
	}
	return path, nil
}

func goCommand(ctx context.Context, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Env = startDir, startEnv
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", strings.Join(args, " "), err, &stderr)
	}
	return strings.TrimSpace(string(out)), nil
}
