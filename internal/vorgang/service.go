// Package vorgang is what can be done to a Vorgang, each as one transaction: what a user does
// (start, answer, Storno, replay), what a received message does, and the steps of the workflows.
// The API, the console, the commands and the activities all go through it.
package vorgang

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"time"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/store"
)

// Service works on one installation's Vorgänge.
type Service struct {
	Store  *store.Store
	Config *config.Config
	Log    *slog.Logger
	Now    func() time.Time

	// Ends tells Wait when a Vorgang has ended. Whoever serves Wait must run it.
	Ends *store.Listener
}

// New makes a service on the real clock.
func New(s *store.Store, cfg *config.Config, log *slog.Logger) *Service {
	return &Service{Store: s, Config: cfg, Log: log, Now: time.Now, Ends: s.Listener(store.ChannelEnded)}
}

// Actor is who does something, and for which own parties it may.
type Actor struct {
	Name    string
	Parties []string // nil means all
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

func (s *Service) now() time.Time { return s.Now().UTC().Truncate(time.Microsecond) }

// inTx runs fn as one transaction. fn may run again after a lost race.
func (s *Service) inTx(ctx context.Context, actor Actor, fn func(*work) error) error {
	return s.transact(ctx, s.Store.InTx, actor, fn)
}

// inTxOnce is inTx for an fn that cannot be repeated, such as one that consumes a stream.
func (s *Service) inTxOnce(ctx context.Context, actor Actor, fn func(*work) error) error {
	return s.transact(ctx, s.Store.InTxOnce, actor, fn)
}

func (s *Service) transact(ctx context.Context, run func(context.Context, func(*store.Tx) error) error, actor Actor, fn func(*work) error) error {
	var w *work
	err := run(ctx, func(tx *store.Tx) error {
		w = s.newWork(ctx, tx, actor)
		return fn(w)
	})
	if err == nil {
		w.logEvents()
	}
	return err
}

var errRollBack = errors.New("roll back")

// dryRun is inTx without the commit.
func (s *Service) dryRun(ctx context.Context, actor Actor, fn func(*work) error) error {
	err := s.inTx(ctx, actor, func(w *work) error {
		if err := fn(w); err != nil {
			return err
		}
		return errRollBack
	})
	if errors.Is(err, errRollBack) {
		return nil
	}
	return err
}
