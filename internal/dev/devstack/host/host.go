// Package host gets from the local machine what a development stack needs:
// loopback ports, file locks, and programs that are not installed.
// It supports Linux and macOS.
package host

import (
	"context"
	"errors"
	"fmt"
	"os"
	"syscall"
	"time"
)

// ErrLocked means that another process holds the lock.
var ErrLocked = errors.New("locked by another process")

// TryLock takes an exclusive lock on the file at path, or returns ErrLocked.
// The lock lasts until the file is closed here and in every process that
// inherited it. The kernel holds it, so a crash cannot leave it stale.
func TryLock(path string) (*os.File, error) {
	f, err := os.OpenFile(path, os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return nil, err
	}
	if err := syscall.Flock(int(f.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err != nil {
		f.Close()
		if errors.Is(err, syscall.EWOULDBLOCK) {
			return nil, ErrLocked
		}
		return nil, fmt.Errorf("lock %s: %w", path, err)
	}
	return f, nil
}

// Lock is like TryLock, but keeps trying for as long as patience.
func Lock(ctx context.Context, path string, patience time.Duration) (*os.File, error) {
	giveUp := time.Now().Add(patience)
	for {
		f, err := TryLock(path)
		if !errors.Is(err, ErrLocked) || time.Now().After(giveUp) {
			return f, err
		}
		if err := Pause(ctx); err != nil {
			return nil, err
		}
	}
}

// Pause waits between two looks at something that should happen soon.
// It fails when ctx ends.
func Pause(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(25 * time.Millisecond):
		return nil
	}
}

// OpenLog starts a new log file at path, and keeps the one before as path.1.
func OpenLog(path string) (*os.File, error) {
	if err := os.Rename(path, path+".1"); err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, err
	}
	return os.OpenFile(path, os.O_CREATE|os.O_WRONLY|os.O_APPEND, 0o600)
}
