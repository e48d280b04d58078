package host

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"time"
)

// complete marks a folder in the cache whose download has finished.
const complete = ".complete"

// CacheDir returns the folder for downloaded programs: MAKOFLOW_CACHE, or
// makoflow in the user's cache folder. Root's is /var/cache/makoflow, because
// it runs Postgres under another account, which cannot look into root's home.
func CacheDir() (string, error) {
	if dir := os.Getenv("MAKOFLOW_CACHE"); dir != "" {
		return filepath.Abs(dir)
	}
	if os.Geteuid() == 0 && runtime.GOOS == "linux" {
		return "/var/cache/makoflow", nil
	}
	dir, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("no cache folder (set MAKOFLOW_CACHE): %w", err)
	}
	return filepath.Join(dir, "makoflow"), nil
}

// Cached returns the finished folders in the cache whose name starts with prefix.
func Cached(prefix string) []string {
	cache, err := CacheDir()
	if err != nil {
		return nil
	}
	entries, _ := os.ReadDir(cache) // no cache yet is an empty cache
	var dirs []string
	for _, e := range entries {
		if dir := filepath.Join(cache, e.Name()); strings.HasPrefix(e.Name(), prefix) && isComplete(dir) {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

func isComplete(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, complete))
	return err == nil
}

// Fetch returns the cache's folder of this name, after having fill make it if
// it is not there. Callers at the same moment download once, and what an
// interrupted download left is thrown away. The folder is filled in place
// because conda writes its path into the programs.
func Fetch(ctx context.Context, name string, fill func(dir string) error) (string, error) {
	cache, err := CacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, name)
	if _, err := os.Stat(cache); errors.Is(err, os.ErrNotExist) {
		if err := os.MkdirAll(cache, 0o755); err != nil {
			return "", err
		}
		if err := os.Chmod(cache, 0o755); err != nil { // whatever the umask
			return "", err
		}
	}
	lock, err := Lock(ctx, dir+".lock", time.Hour)
	if err != nil {
		return "", err
	}
	defer lock.Close()
	if isComplete(dir) {
		return dir, nil
	}
	if err := os.RemoveAll(dir); err != nil {
		return "", err
	}
	if err := fill(dir); err != nil {
		os.RemoveAll(dir)
		return "", err
	}
	return dir, os.WriteFile(filepath.Join(dir, complete), nil, 0o644)
}

// run runs a package client in dir and returns its standard output.
// What it unpacks is readable by all, whatever the umask.
func run(ctx context.Context, dir, program string, args ...string) (string, error) {
	if _, err := exec.LookPath(program); err != nil {
		return "", fmt.Errorf("%s is not installed", program)
	}
	cmd := exec.CommandContext(ctx, "/bin/sh", append([]string{"-c", `umask 022 && exec "$@"`, "sh", program}, args...)...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "LC_ALL=C")
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	cmd.WaitDelay = 5 * time.Second
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w: %s", program, err, LastLines(stderr.String(), 3))
	}
	return string(out), nil
}

// LastLines returns the last n lines of a program's output, for an error message.
func LastLines(text string, n int) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	return strings.Join(lines[max(0, len(lines)-n):], "\n")
}
