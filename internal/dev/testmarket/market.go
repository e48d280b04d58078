// Package testmarket runs the dev market for a test, on real Postgres and real Temporal, and plays
// its users and its outside partners.
package testmarket

import (
	"context"
	"log/slog"
	"net"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/app"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/worker"
)

// Market is a makoflow inside the test's process, with a database and a task queue of its own.
type Market struct {
	Client
	*app.App
	stopWorker func()
}

// Option changes the configuration of a market.
type Option func(*config.Config)

// Deadline sets a deadline's rule.
func Deadline(name, rule string) Option {
	return func(c *config.Config) { c.Deadlines[name] = calendar.MustRule(rule) }
}

// Manual leaves the requests of a process to a person.
func Manual(name string) Option {
	return func(c *config.Config) { c.Decisions[name] = config.Manual }
}

// Pinned makes a partner known, and pins what we send it to these editions.
func Pinned(id string, role process.Role, editions ...string) Option {
	return func(c *config.Config) {
		c.Partners = append(c.Partners, config.Partner{ID: id, Role: role, Editions: editions})
	}
}

// Token turns access control on, and adds a token whose secret is its name. Without parties it acts for
// all that the configuration has so far.
func Token(name string, scope config.Scope, parties ...string) Option {
	return func(c *config.Config) {
		token := config.Token{Name: name, Hash: access.Hash(name), Scope: scope, Parties: parties}
		if len(parties) == 0 {
			for _, p := range c.Parties {
				token.Parties = append(token.Parties, p.ID)
			}
		}
		c.Open, c.Tokens = false, append(c.Tokens, token)
	}
}

// Start starts a fresh market with its worker.
func Start(t testing.TB, options ...Option) *Market {
	t.Helper()
	return StartLogging(t, slog.New(slog.NewTextHandler(t.Output(), nil)), options...)
}

// StartLogging is Start with a log of the test's own.
func StartLogging(t testing.TB, log *slog.Logger, options ...Option) *Market {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0") // first, since an option may need the address
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	dir := t.TempDir()
	cfg := &config.Config{
		DatabaseURL: teststack.MigratedDatabase(t), Inbox: filepath.Join(dir, "inbox"), Outbox: filepath.Join(dir, "outbox"),
		Deadlines: map[string]calendar.Rule{}, Decisions: map[string]config.Mode{}, Listen: listener.Addr().String(),
	}
	cfg.Temporal.Address, cfg.Temporal.Namespace = teststack.Temporal(t)
	cfg.Temporal.TaskQueue = "test-" + uuid.NewString()
	require.NoError(t, devmarket.Host(cfg))
	for i := range cfg.Parties {
		cfg.Parties[i].AdviceWindow = 200 * time.Millisecond
	}
	for _, option := range options {
		option(cfg)
	}
	require.NoError(t, cfg.Check(family.Catalogue()))

	a, err := app.Open(t.Context(), cfg, log, "test")
	require.NoError(t, err)
	t.Cleanup(a.Close)
	require.NoError(t, a.Service.Store.Migrate(t.Context())) // an option may have named an older database
	require.NoError(t, devmarket.Seed(t.Context(), a.Service.Store))
	require.NoError(t, a.OpenAS4(t.Context()))

	t.Cleanup(a.StartHTTP(listener))
	m := &Market{Client: Client{T: t, URL: "http://" + listener.Addr().String(), Inbox: cfg.Inbox, Outbox: cfg.Outbox}, App: a}
	t.Cleanup(func() {
		assert.NoError(t, worker.RemoveSchedules(context.Background(), a.Temporal, cfg.Temporal.TaskQueue))
	})
	m.ResumeWorker()
	t.Cleanup(m.PauseWorker)
	t.Cleanup(m.recordHistories)
	return m
}

// PauseWorker stops worker, relay and inbox, as an outage would. The API goes on.
func (m *Market) PauseWorker() {
	if m.stopWorker != nil {
		m.stopWorker()
		m.stopWorker = nil
	}
}

// ResumeWorker starts them again.
func (m *Market) ResumeWorker() {
	m.T.Helper()
	var err error
	m.stopWorker, err = m.StartWorker(context.Background())
	require.NoError(m.T, err)
}
