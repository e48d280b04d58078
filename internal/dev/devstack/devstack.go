// Package devstack runs what makoflow stands on, for development and tests: a
// private Postgres, and inside this process a real Temporal server with its UI.
// All of it listens on loopback only and keeps its state in one folder.
//
// This is the only package that imports the Temporal server, which is slow to
// link. Tests reach it through package teststack.
package devstack

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"sync"

	"github.com/makoflow/makoflow/internal/dev/devstack/postgres"
)

// Options configure Start. Only DataDir is required.
type Options struct {
	// DataDir is made if missing. The stack keeps to postgres/ and temporal.log* in it.
	DataDir string
	// Log is told the little that a user should see, such as a download.
	// The servers log to temporal.log and postgres/postgres.log.
	Log *slog.Logger

	// Each port is taken if it is free, and another if not.
	// The defaults are 7233, 8233 and any.
	TemporalPort, UIPort, PostgresPort int
	// MaxConnections is Postgres's limit; 200 by default. Temporal uses up to about 100.
	MaxConnections int
	// Throwaway turns fsync off, for data that need not survive a power cut.
	Throwaway bool
}

// Stack is a running Postgres, Temporal and Temporal UI.
type Stack struct {
	// DatabaseURL leads to the database "makoflow", which is empty at first. It holds the password.
	DatabaseURL string
	// TemporalAddress is the host:port of Temporal's gRPC API.
	TemporalAddress string
	// UIURL is the address of Temporal's UI, with no slash at the end.
	UIURL string
	// Namespace is registered, and keeps closed workflows for 30 days.
	Namespace string

	postgres  *postgres.Server
	temporal  *Temporal
	ui        *ui
	closeOnce sync.Once
	closeErr  error
}

// Start returns once all parts are ready. The context bounds the start only:
// the stack runs until Close. Until then the data folder is locked, and a second
// Start on it fails with postgres.ErrInUse.
func Start(ctx context.Context, opts Options) (*Stack, error) {
	if opts.DataDir == "" {
		return nil, errors.New("no data folder given")
	}
	if err := os.MkdirAll(opts.DataDir, 0o700); err != nil {
		return nil, fmt.Errorf("make the data folder: %w", err)
	}
	s := &Stack{Namespace: Namespace}
	if err := s.start(ctx, opts); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Stack) start(ctx context.Context, opts Options) (err error) {
	s.postgres, err = postgres.Start(ctx, postgres.Options{
		Dir: filepath.Join(opts.DataDir, "postgres"), Port: opts.PostgresPort,
		MaxConnections: opts.MaxConnections, Throwaway: opts.Throwaway, Log: opts.Log,
	})
	if errors.Is(err, postgres.ErrInUse) {
		return fmt.Errorf("the data folder %s is %w: stop that one, or choose another folder", opts.DataDir, err)
	}
	if err != nil {
		return err
	}
	server := s.postgres.URL("postgres")
	if s.DatabaseURL, err = postgres.EnsureDatabase(ctx, server, "makoflow"); err != nil {
		return err
	}
	s.temporal, err = StartTemporal(ctx, TemporalOptions{
		PostgresURL: server, Port: cmp.Or(opts.TemporalPort, 7233), LogFile: filepath.Join(opts.DataDir, "temporal.log"),
	})
	if err != nil {
		return err
	}
	s.TemporalAddress = s.temporal.Address
	if s.ui, err = startUI(ctx, cmp.Or(opts.UIPort, 8233), s.TemporalAddress); err != nil {
		return err
	}
	s.UIURL = s.ui.url
	return nil
}

// Close stops all parts and frees the data folder. It may be called again.
// Stop workers first: Temporal waits some seconds for their open polls.
func (s *Stack) Close() error {
	s.closeOnce.Do(func() {
		if s.ui != nil {
			s.ui.close()
		}
		if s.temporal != nil {
			s.closeErr = s.temporal.Close()
		}
		if s.postgres != nil {
			s.closeErr = errors.Join(s.closeErr, s.postgres.Close())
		}
	})
	return s.closeErr
}
