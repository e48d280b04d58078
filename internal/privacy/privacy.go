// Package privacy reports on a person, erases one, and deletes what has passed its period of retention.
//
// An erasure hides nothing by a flag that each query would have to heed. It deletes the person's rows, and moves what the law makes us
// keep of them into tables that only this package reads. Raw files alone stay where they are, and are marked.
package privacy

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The events. None holds anything of a person.
const (
	EventReported   = "personal_data.reported"
	EventErased     = "personal_data.erased"
	EventFileRead   = "personal_data.file_read"
	EventHoldPlaced = "legal_hold.placed"
	EventHoldLifted = "legal_hold.lifted"
	EventSwept      = "retention.applied"
)

// Service works on the personal data of one installation.
type Service struct{ *vorgang.Service }

// New makes one.
func New(kernel *vorgang.Service) *Service { return &Service{kernel} }

// party never takes a default, since a slip must not erase in another party's data.
func (s *Service) party(actor vorgang.Actor, id string) (config.Party, error) {
	if id = strings.TrimSpace(id); id == "" && len(s.Parties(actor)) > 1 {
		return config.Party{}, vorgang.Invalid("party", say.Required())
	}
	return s.PartyFor(actor, id, vorgang.AnyRole, "")
}

// inSnapshot runs a transaction that sees one state, and starts again where another has changed what it changes.
func (s *Service) inSnapshot(ctx context.Context, fn func(*store.Tx) error) error {
	err := s.Store.InTx(ctx, func(tx *store.Tx) error {
		if err := tx.Snapshot(ctx); err != nil {
			return err
		}
		return fn(tx)
	})
	if errors.Is(err, vorgang.ErrRollBack) {
		return nil
	}
	return err
}

func (s *Service) record(ctx context.Context, actor vorgang.Actor, event, party, subject string, text say.Text) error {
	return s.InTx(ctx, actor, "record "+event, func(w *vorgang.Work) error { return w.RecordAction(event, party, subject, text) })
}

// Hold says whether a legal hold stops all deleting for a party.
type Hold struct {
	Party  string `json:"party"`
	Active bool   `json:"active"`
	// Configured says that the configuration has one for all parties. Since and Actor are those of the party's own.
	Configured bool       `json:"configured"`
	Since      *time.Time `json:"since"`
	Actor      *string    `json:"actor"`
}

func (s *Service) holdOf(ctx context.Context, q store.Queries, party string) (Hold, error) {
	hold := Hold{Party: party, Active: s.Config.Retention.LegalHold, Configured: s.Config.Retention.LegalHold}
	own, err := q.LegalHold(ctx, party)
	if err == nil {
		hold.Active, hold.Since, hold.Actor = true, &own.Since, &own.Actor
	}
	return hold, vorgang.IgnoreNotFound(err)
}

// Hold reads that of a party.
func (s *Service) Hold(ctx context.Context, actor vorgang.Actor, party string) (Hold, error) {
	own, err := s.party(actor, party)
	if err != nil {
		return Hold{}, err
	}
	return s.holdOf(ctx, s.Store.Queries, own.ID)
}

// SetHold places or lifts a party's own. It also stops an erasure or a batch of retention that is under way.
func (s *Service) SetHold(ctx context.Context, actor vorgang.Actor, party string, active bool) (hold Hold, err error) {
	own, err := s.party(actor, party)
	if err != nil {
		return hold, err
	}
	err = s.InTx(ctx, actor, "set a legal hold", func(w *vorgang.Work) error {
		placed, event, text := &store.LegalHold{Since: w.Now, Actor: actor.Name}, EventHoldPlaced, texts.T("legal_hold.placed")
		if !active {
			placed, event, text = nil, EventHoldLifted, texts.T("legal_hold.lifted")
		}
		if err := w.DB.SetLegalHold(ctx, own.ID, placed); err != nil {
			return err
		}
		if hold, err = s.holdOf(ctx, w.DB.Queries, own.ID); err != nil {
			return err
		}
		return w.RecordAction(event, own.ID, "", text)
	})
	return hold, err
}

func underHold() say.Text { return texts.T("legal_hold.stops_deleting") }

// Erasures lists the records of those for a party, or for all of the actor's, newest first.
func (s *Service) Erasures(ctx context.Context, actor vorgang.Actor, party string, page store.Page) ([]*store.Erasure, error) {
	all, err := s.Store.Erasures(ctx, actor.Narrow(party), page)
	return vorgang.OrEmpty(all), err
}
