// Package vorgang is the kernel: what every process shares, each as one transaction. That is what a user does
// (start, answer, Storno, replay), what a received message does, and the steps of the workflows. It knows no
// process itself: it is made from a list of [Family] values, which it calls with a [Work].
package vorgang

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"slices"
	"sync/atomic"
	"time"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
)

// Service works on one installation's Vorgänge.
type Service struct {
	Store     *store.Store
	Config    *config.Config
	Processes *process.Catalogue
	Log       *slog.Logger
	Clock     func() time.Time
	// Ends tells Wait when a Vorgang has ended. Whoever serves Wait must run it.
	Ends *store.Listener
	// LacksOptionalAttributes is set by a worker whose namespace lacks step.OptionalAttributes.
	LacksOptionalAttributes *atomic.Bool
	// AS4 gives the way to a partner by AS4, for one round of deliveries. It is nil in a process without keys.
	AS4 func(partner string) transport.Transport

	families families
}

// New makes the kernel of these families, on the real clock. It refuses families that contradict each other.
func New(db *store.Store, cfg *config.Config, log *slog.Logger, all ...Family) (*Service, error) {
	catalogue, err := CatalogueOf(all...)
	if err != nil {
		return nil, err
	}
	index, err := indexFamilies(all)
	if err != nil {
		return nil, err
	}
	return &Service{
		Store: db, Config: cfg, Processes: catalogue, Log: log, Clock: time.Now, Ends: db.Listener(store.ChannelEnded), families: index,
		LacksOptionalAttributes: new(atomic.Bool),
	}, nil
}

// Actor is who does something, and for which own parties it may.
type Actor struct {
	Name    string
	Parties []string // nil means all
	Seen    Seen
}

// System is makoflow itself, acting on a message or a timer.
var System = Actor{Name: "system"}

// Sees reports whether the actor may see and act for an own party.
func (a Actor) Sees(party string) bool { return a.Parties == nil || slices.Contains(a.Parties, party) }

// Narrow is the filter for a list of one party, or of all that the actor sees if party is empty.
func (a Actor) Narrow(party string) []string {
	switch {
	case party == "":
		return a.Parties
	case a.Sees(party):
		return []string{party}
	}
	return []string{}
}

// Parties lists the own parties that the actor sees.
func (s *Service) Parties(a Actor) []config.Party {
	return slices.DeleteFunc(slices.Clone(s.Config.Parties), func(p config.Party) bool { return !a.Sees(p.ID) })
}

// Now is the time as Postgres stores it.
func (s *Service) Now() time.Time { return s.Clock().UTC().Truncate(time.Microsecond) }

// InTx runs fn as one transaction. fn may run again after a lost race. A failure says what was being done.
func (s *Service) InTx(ctx context.Context, actor Actor, what string, fn func(*Work) error) error {
	return s.transact(ctx, s.Store.InTx, actor, what, fn)
}

// InTxOnce is InTx for an fn that cannot be repeated, such as one that consumes a stream.
func (s *Service) InTxOnce(ctx context.Context, actor Actor, what string, fn func(*Work) error) error {
	return s.transact(ctx, s.Store.InTxOnce, actor, what, fn)
}

func (s *Service) transact(
	ctx context.Context, run func(context.Context, func(*store.Tx) error) error, actor Actor, what string,
	fn func(*Work) error,
) error {
	var w *Work
	err := run(ctx, func(tx *store.Tx) error {
		w = s.newWork(ctx, tx, actor)
		if err := fn(w); err != nil {
			return err
		}
		return w.finish()
	})
	if errors.Is(err, ErrRollBack) {
		return nil
	} else if err == nil {
		w.logEvents()
	}
	return failedTo(err, "%s", what)
}

// ErrRollBack ends a transaction without a commit, and without an error for its caller.
var ErrRollBack = errors.New("roll back")

// dryRun is InTx without the commit.
func (s *Service) dryRun(ctx context.Context, actor Actor, what string, fn func(*Work) error) error {
	return s.InTx(ctx, actor, what, func(w *Work) error {
		w.dry = true
		return cmp.Or(fn(w), ErrRollBack)
	})
}
