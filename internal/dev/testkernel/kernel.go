// Package testkernel runs the dev market's kernel for a test, on real Postgres and without a Temporal server. Workflows and
// activities are the real ones, but nothing moves unless the test says so: all of it by [Kernel.Settle], or a piece at a time.
//
// Its methods fail the test on an error. To test a refusal, or to race goroutines, call [Kernel.Service] itself.
package testkernel

import (
	"log/slog"
	"path/filepath"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/workflows"
)

// Kernel is a market with a database and a clock of its own. It belongs to the goroutine of one test.
type Kernel struct {
	T       testing.TB
	Service *vorgang.Service

	clock     atomic.Int64 // Unix microseconds
	workflows registry
	runs      []*run          // in the order in which they were first woken
	children  map[string]bool // by workflow ID: whether it ran before its parent started it
	holds     func(File) bool
	held      []File
	unread    map[uuid.UUID]bool
}

type setup struct {
	config   *config.Config
	families []vorgang.Family
	start    time.Time
}

// Option changes how a kernel is set up.
type Option func(*setup)

// Config changes the configuration, which has the dev market's parties by then.
func Config(change func(*config.Config)) Option { return func(s *setup) { change(s.config) } }

// Deadline sets a deadline's rule.
func Deadline(name, rule string) Option {
	return func(s *setup) { s.config.Deadlines[name] = calendar.MustRule(rule) }
}

// Manual leaves the requests of a process to a person.
func Manual(name string) Option { return func(s *setup) { s.config.Decisions[name] = config.Manual } }

// Pinned makes an outside partner known, and pins what we send it to these editions, if any.
func Pinned(id string, role process.Role, editions ...string) Option {
	return func(s *setup) {
		s.config.Partners = append(s.config.Partners, config.Partner{ID: id, Role: role, Editions: editions})
	}
}

// Families makes the kernel of these families alone. A made-up process runs as one of the three shapes of exchange.
func Families(all ...vorgang.Family) Option { return func(s *setup) { s.families = all } }

// At starts the clock at another instant, and seeds the registers for it.
func At(start time.Time) Option { return func(s *setup) { s.start = start } }

// Start makes a fresh kernel of all families. Its clock starts on Tuesday, 10 November 2026, at 10:00 German time.
func Start(t testing.TB, options ...Option) *Kernel {
	t.Helper()
	k := StartEmpty(t, options...)
	require.NoError(t, devmarket.SeedAt(t.Context(), k.Service.Store, k.Now()))
	return k
}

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

	k := &Kernel{T: t, Service: service, workflows: registry{}, unread: map[uuid.UUID]bool{}, children: map[string]bool{}}
	k.SetClock(s.start)
	service.Clock = func() time.Time { return time.UnixMicro(k.clock.Add(1) - 1) }
	workflows.Register(k.workflows)
	workflows.RegisterProcesses(k.workflows, service.Processes)
	return k
}

// Now is what the kernel reads next from its clock. Each of its readings moves the clock by a microsecond, so that
// what happens later has a later time.
func (k *Kernel) Now() time.Time { return time.UnixMicro(k.clock.Load()).UTC() }

// SetClock sets the clock. Timers that have run out by then fire in the next Settle.
func (k *Kernel) SetClock(to time.Time) { k.clock.Store(to.UnixMicro()) }

// Advance moves the clock forward.
func (k *Kernel) Advance(by time.Duration) { k.clock.Add(by.Microseconds()) }

// Pass moves the clock a second past the next deadline of a Vorgang, unless it is there already, and returns that deadline.
func (k *Kernel) Pass(v *store.Vorgang) step.Deadline {
	k.T.Helper()
	next := k.state(v).Deadline
	require.False(k.T, next.DueAt.IsZero(), "no deadline of this %s is running", v.Process)
	k.Advance(max(0, next.DueAt.Add(time.Second).Sub(k.Now())))
	return next
}

// result lets a call that returns a value and an error fail the test: try(call()).or(k).
type result[T any] struct {
	value T
	err   error
}

func try[T any](value T, err error) result[T] { return result[T]{value, err} }

func (r result[T]) or(k *Kernel) T {
	k.T.Helper()
	if problems, invalid := vorgang.AsInvalid(r.err); invalid {
		k.T.Fatalf("not valid: %+v", problems.Errors) // its own text names only the fields
	}
	require.NoError(k.T, r.err)
	return r.value
}
