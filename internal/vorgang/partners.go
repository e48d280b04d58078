package vorgang

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

const (
	// partnersPoll is how long a change of a partner may take to reach another process.
	partnersPoll = time.Second
	// strangersWait is how long a file from an unknown sender waits for that sender to be entered. An older one is left to a person.
	strangersWait = 7 * 24 * time.Hour
)

// RefreshPartners gives the configuration the stored partners, if they have changed.
func (s *Service) RefreshPartners(ctx context.Context) error {
	if revision, err := s.Store.PartnersRevision(ctx); err != nil || revision == s.Config.StoredRevision() {
		return err
	}
	return s.Config.LoadStored(func() (all []config.StoredPartner, revision int64, err error) {
		rows, err := s.Store.Partners(ctx)
		for _, row := range rows {
			p, err := SettingsOf(row)
			if err != nil {
				return nil, 0, err
			}
			if revision = max(revision, row.Revision); p != nil {
				all = append(all, *p)
			}
		}
		return all, revision, err
	})
}

// SettingsOf reads the row of a partner. It gives nil for none, and for one that was removed.
func SettingsOf(row *store.Partner) (p *config.StoredPartner, err error) {
	if row == nil || row.Settings == nil {
		return nil, nil
	}
	if err := json.Unmarshal(row.Settings, &p); err != nil {
		return nil, fmt.Errorf("read the stored partner %s: %w", row.ID, err)
	}
	return p, nil
}

// FollowPartners keeps the stored partners fresh until ctx ends. While the database is away, the last ones stay in force.
func (s *Service) FollowPartners(ctx context.Context) {
	for failing := false; ctx.Err() == nil; {
		err := s.RefreshPartners(ctx)
		if err != nil && !failing && ctx.Err() == nil {
			s.Log.Warn("cannot read the stored partners", "error", store.Redacted(err))
		}
		failing = err != nil
		select {
		case <-ctx.Done():
		case <-time.After(partnersPoll):
		}
	}
}

// ResumePartner lets go on what has waited for a partner that this transaction enters or changes. newWay says that its files
// now take another transport, which is then offered those that the old one has refused.
func (w *Work) ResumePartner(id string, newWay bool) error {
	if err := w.readRefusedFiles(id); err != nil {
		return err
	}
	if newWay {
		if err := w.resendTurnedAway(id); err != nil {
			return err
		}
	}
	stuck, err := w.tx.Vorgaenge(w.Ctx, store.VorgangFilter{Partner: id, Sieve: store.Sieve{Attention: store.AttentionStuck}},
		store.Page{Limit: store.NoLimit})
	if err != nil {
		return err
	}
	for _, v := range stuck {
		if err := w.Wake(v); err != nil {
			return err
		}
	}
	return w.WakeSenders(id)
}

// WakeSenders has the files that wait for a partner tried again at once.
func (w *Work) WakeSenders(id string) error {
	links, err := w.tx.WaitingLinks(w.Ctx)
	for _, link := range links {
		if link.Partner == id && err == nil {
			call := senderCall(link.Party, id)
			call.Signal = step.SignalPartner
			err = w.tx.Wake(w.Ctx, call)
		}
	}
	return err
}

func (w *Work) readRefusedFiles(partner string) error {
	ids, err := w.tx.RefusedFiles(w.Ctx, partner, edifact.CodeUnknownSender.String(), w.Now.Add(-strangersWait))
	if err != nil {
		return err
	}
	return w.actOnEach(ids, store.InterchangeRefused, EventFileReprocessed, texts.T("file.sender_entered"), w.reprocess)
}

func (w *Work) resendTurnedAway(partner string) error {
	ids, err := w.tx.TurnedAwayFiles(w.Ctx, partner)
	if err != nil {
		return err
	}
	return w.actOnEach(ids, store.InterchangeUndeliverable, EventFileResent, texts.T("file.transport_changed"), w.resend)
}

// actOnEach passes over a file that has left its status before it could be locked.
func (w *Work) actOnEach(
	ids []uuid.UUID, status store.InterchangeStatus, event string, text say.Text, act func(*store.Interchange) error,
) error {
	for _, id := range ids {
		file, err := w.tx.LockInterchange(w.Ctx, id)
		if err != nil {
			return err
		}
		if file.Status != status {
			continue
		}
		if err := act(file); err != nil {
			return err
		}
		if err := w.noteFile(file, event, text); err != nil {
			return err
		}
	}
	return nil
}
