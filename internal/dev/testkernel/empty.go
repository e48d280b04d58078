package testkernel

import (
	"log/slog"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/workflows"
)

// StartEmpty is Start with empty registers, since seeding them takes most of its time. The examples need the seeds.
func StartEmpty(t testing.TB, options ...Option) *Kernel {
	t.Helper()
	dir := t.TempDir()
	cfg := &config.Config{
		DatabaseURL: teststack.MigratedDatabase(t), Inbox: filepath.Join(dir, "inbox"), Outbox: filepath.Join(dir, "outbox"),
		Deadlines: map[string]calendar.Rule{}, Decisions: map[string]config.Mode{},
	}
	require.NoError(t, devmarket.Host(cfg))
	s := setup{config: cfg, families: family.All(), start: time.Date(2026, time.November, 10, 10, 0, 0, 0, calendar.Berlin)}
	for _, option := range options {
		option(&s)
	}
	db, err := store.Open(t.Context(), cfg.DatabaseURL)
	require.NoError(t, err)
	t.Cleanup(db.Close)
	service, err := vorgang.New(db, cfg, slog.New(slog.NewTextHandler(t.Output(), nil)), s.families...)
	require.NoError(t, err)
	require.NoError(t, cfg.Check(service.Processes))

	k := &Kernel{T: t, Service: service, workflows: registry{}, unread: map[uuid.UUID]bool{}}
	k.SetClock(s.start)
	service.Clock = func() time.Time { return time.UnixMicro(k.clock.Add(1) - 1) }
	workflows.Register(k.workflows)
	workflows.RegisterProcesses(k.workflows, service.Processes)
	return k
}
