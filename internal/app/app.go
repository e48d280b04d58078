// Package app puts makoflow together from a configuration: store, Temporal client, worker and HTTP.
// It does not care where Postgres and Temporal run.
package app

import (
	"context"
	"fmt"
	"log/slog"
	"sync/atomic"
	"time"

	"go.temporal.io/sdk/client"
	temporallog "go.temporal.io/sdk/log"

	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/signin"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/worker"
)

// App is one process of an installation.
type App struct {
	Service  *vorgang.Service
	Temporal client.Client
	Guard    *access.Guard
	Point    *accesspoint.Point // nil without AS4
	failed   chan error
	version  string
	only     Part
	working  atomic.Bool // its worker runs
	draining atomic.Bool
}

// Open prepares the connections of a checked configuration. Neither server has to be up yet.
func Open(ctx context.Context, cfg *config.Config, log *slog.Logger, version string) (*App, error) {
	options, err := temporalOptions(cfg.Temporal)
	if err != nil {
		return nil, fmt.Errorf("temporal: %w", err)
	}
	db, err := store.Open(ctx, cfg.DatabaseURL)
	if err != nil {
		return nil, err
	}
	kernel, err := vorgang.New(db, cfg, log, family.All()...)
	if err != nil {
		db.Close()
		return nil, fmt.Errorf("put the families together: %w", err)
	}
	// The SDK chatters below this level.
	options.Logger = temporallog.NewStructuredLogger(AtLeast(slog.LevelWarn, log))
	// Histories hold only IDs, codes and times, which are not worth compressing.
	options.ConnectionOptions.GrpcCompression = &client.GrpcCompressionNone{}
	temporal, err := client.NewLazyClient(options)
	if err != nil {
		db.Close()
		return nil, fmt.Errorf("temporal: %w", err)
	}
	if ignored := cfg.IgnoredColumns(); len(ignored) > 0 {
		log.Warn("the partners' file has columns that are no settings", "ignored", ignored)
	}
	guard := access.New(cfg)
	if cfg.OIDC != nil && !cfg.Open {
		guard.Provider = signin.New(cfg.OIDC, db, log, time.Now)
	}
	return &App{Service: kernel, Temporal: temporal, Guard: guard, version: version, failed: make(chan error, 1)}, nil
}

// Close closes the connections. Stop worker and HTTP first.
func (a *App) Close() {
	_ = a.Point.Close() // the token ends with us anyway
	a.Temporal.Close()
	a.Service.Store.Close()
}

// StartWorker starts workflows, activities, relay and inbox, and returns what stops them. The context
// bounds the start only.
func (a *App) StartWorker(ctx context.Context) (stop func(), err error) {
	stopWorker, err := worker.Start(ctx, a.Temporal, a.Service, func(err error) {
		a.working.Store(false)
		a.fail(fmt.Errorf("the worker has stopped, since Temporal refuses it: %w", err))
	})
	if err != nil {
		return nil, err
	}
	a.working.Store(true)
	return func() {
		a.working.Store(false)
		stopWorker()
	}, nil
}

func (a *App) fail(err error) {
	select {
	case a.failed <- err:
	default:
	}
}

// Wait waits until ctx ends, or a part has given up. A supervisor then starts the process anew.
func (a *App) Wait(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return nil
	case err := <-a.failed:
		return err
	}
}
