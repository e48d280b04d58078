package bulkreplay

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// checkWanted is a conflict for a Vorgang that a person has decided against, which a choice of many must not overrule.
func (s *Service) checkWanted(ctx context.Context, q store.Queries, v *store.Vorgang, takesDismissed bool) error {
	if !v.Status.Replayable() || v.ReplayedBy != nil {
		return nil // the replay has a better reason
	}
	switch underWay, err := s.stornoUnderWay(ctx, q, v); {
	case err != nil:
		return err
	case underWay:
		return vorgang.Conflict(texts.T("bulk_replay.storno_under_way"))
	case takesDismissed || v.Attention != "":
		return nil
	}
	history, err := q.History(ctx, []uuid.UUID{v.ID})
	for _, e := range slices.Backward(history) {
		if e.Type == vorgang.EventDismissed && e.Status == string(v.Status) {
			return vorgang.Conflict(texts.T("bulk_replay.dismissed").With("actor", e.Actor))
		}
	}
	return err
}

// stornoUnderWay reports whether a Vorgang or one of its legs has a Storno that is not settled.
func (s *Service) stornoUnderWay(ctx context.Context, q store.Queries, v *store.Vorgang) (bool, error) {
	children, err := q.Children(ctx, v.ID)
	for _, child := range children {
		if s.ProcessOf(child).Cancels && child.Status.Open() {
			return true, nil
		}
		if underWay, err := s.stornoUnderWay(ctx, q, child); err != nil || underWay {
			return underWay, err
		}
	}
	return false, err
}
