package bulkreplay

import (
	"context"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// ReplayNext replays the next few Vorgänge, each in a transaction with its result.
func (s *Service) ReplayNext(ctx context.Context, in step.BulkReplay) (step.BulkProgress, error) {
	const perStep = 25
	bulk, err := s.Store.BulkReplay(ctx, in.ID)
	if err != nil {
		return step.BulkProgress{}, err
	}
	view, err := s.showBulk(bulk)
	for range min(perStep, bulk.Waiting) {
		if err == nil {
			err = s.replayOne(ctx, bulk, view.Correction)
		}
	}
	if err == nil {
		bulk, err = s.Store.BulkReplay(ctx, in.ID)
	}
	if err != nil {
		return step.BulkProgress{}, err
	}
	return step.BulkProgress{Waiting: bulk.Waiting, Replayed: bulk.Replayed, Failed: bulk.Failed}, nil
}

// replayOne gives the next Vorgang its result. An attempt that fails may have stored a part of itself, such as
// its values, so it is rolled back, and the failure is noted in a second transaction.
func (s *Service) replayOne(ctx context.Context, bulk *store.BulkReplay, c vorgang.Correction) error {
	var id uuid.UUID
	actor := vorgang.Actor{Name: bulk.Actor, Parties: bulk.Parties}
	failure := s.InTx(ctx, actor, "replay the next of a bulk", func(w *vorgang.Work) (err error) {
		if id, err = w.DB.LockNextBulkItem(ctx, bulk.ID); err != nil {
			return vorgang.IgnoreNotFound(err)
		}
		old, err := w.Lock(id)
		if err == nil {
			err = s.checkWanted(ctx, w.DB.Queries, old, bulk.Dismissed)
		}
		if err != nil {
			return err
		}
		attempt, err := w.Replay(old, c)
		if err != nil {
			return err
		}
		return w.DB.SettleBulkItem(ctx, bulk.ID, id, &attempt.ID, nil)
	})
	if failure == nil || id == uuid.Nil || store.Unavailable(failure) {
		return failure
	}
	var problems []store.Warning
	for _, fault := range faultsOf(failure) {
		problems = append(problems, store.Warning(fault))
	}
	if problems == nil {
		s.Log.Error("cannot replay a Vorgang of a bulk", "bulk", bulk.ID, "vorgang", id, "error", store.Redacted(failure))
		problems = []store.Warning{store.NewWarning("", texts.T("bulk_replay.failed"))}
	}
	return s.InTx(ctx, actor, "note a failed replay", func(w *vorgang.Work) error {
		return w.DB.SettleBulkItem(ctx, bulk.ID, id, nil, problems)
	})
}
