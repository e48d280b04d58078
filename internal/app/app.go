// Package app puts makoflow together from a configuration: store, Temporal client, worker and HTTP.
// It does not care where Postgres and Temporal run.
package app

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"time"

	"go.temporal.io/sdk/client"
	temporallog "go.temporal.io/sdk/log"

	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/api"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/devmarket"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/worker"
)

// App is one process of an installation.
type App struct {
	Service  *vorgang.Service
	Temporal client.Client
	Guard    *access.Guard
	version  string
}

// Open prepares the connections of a checked configuration. Neither server has to be up yet.
func Open(ctx context.Context, cfg *config.Config, log *slog.Logger, version string) (*App, error) {
	db, err := store.Open(ctx, cfg.DatabaseURL)
	if err != nil {
		return nil, err
	}
	temporal, err := client.NewLazyClient(client.Options{
		HostPort: cfg.Temporal.Address, Namespace: cfg.Temporal.Namespace,
		Logger: temporallog.NewStructuredLogger(slog.New(warningsOnly{log.Handler()})),
	})
	if err != nil {
		db.Close()
		return nil, fmt.Errorf("temporal: %w", err)
	}
	return &App{vorgang.New(db, cfg, log), temporal, access.New(cfg), version}, nil
}

// Close closes the connections. Stop worker and HTTP first.
func (a *App) Close() {
	a.Temporal.Close()
	a.Service.Store.Close()
}

// StartWorker starts workflows, activities, relay and inbox, and returns what stops them.
func (a *App) StartWorker(ctx context.Context) (stop func(), err error) {
	return worker.Start(ctx, a.Temporal, a.Service)
}

// shutdownTime is how long running requests get to finish.
const shutdownTime = 20 * time.Second

// StartHTTP serves the API on a listener, and returns what stops it.
func (a *App) StartHTTP(listener net.Listener) (stop func()) {
	server := &http.Server{
		Handler: api.Handler(a.Service, api.Options{
			Guard: a.Guard, Version: a.version, Ready: a.ready, Example: devmarket.Examples(a.Service.Now),
		}),
		ReadHeaderTimeout: 10 * time.Second,
	}
	listening, stopListening := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { a.Service.Ends.Run(listening) })
	running.Go(func() {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			a.Service.Log.Error("the HTTP server has stopped", "error", err)
		}
	})
	return func() {
		stopListening() // ends the long polls
		ctx, cancel := context.WithTimeout(context.Background(), shutdownTime)
		defer cancel()
		if server.Shutdown(ctx) != nil {
			_ = server.Close()
		}
		running.Wait()
	}
}

func (a *App) ready(ctx context.Context) error {
	if a.Service.Store.Ping(ctx) != nil {
		return errors.New("the database cannot be reached")
	}
	if _, err := a.Temporal.CheckHealth(ctx, &client.CheckHealthRequest{}); err != nil {
		return errors.New("the Temporal server cannot be reached")
	}
	return nil
}

// warningsOnly keeps the Temporal SDK's chatter out of the log.
type warningsOnly struct{ slog.Handler }

func (h warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && h.Handler.Enabled(ctx, level)
}

func (h warningsOnly) WithAttrs(attrs []slog.Attr) slog.Handler {
	return warningsOnly{h.Handler.WithAttrs(attrs)}
}

func (h warningsOnly) WithGroup(name string) slog.Handler {
	return warningsOnly{h.Handler.WithGroup(name)}
}
