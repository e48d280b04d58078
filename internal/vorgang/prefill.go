package vorgang

import (
	"context"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/store"
)

// Prefilled is the data with which a person's confirmation begins. It is nil unless the Vorgang takes an answer, and its row has any.
func (s *Service) Prefilled(ctx context.Context, v *store.Vorgang) (data ahb.Data, err error) {
	prefill := s.row(v.Process).Prefill
	if prefill == nil || s.permittedAnswers(v) == nil {
		return nil, nil
	}
	err = s.dryRun(ctx, System, "prefill an answer", func(w *Work) (err error) {
		data, err = prefill(w, v)
		return err
	})
	return data, err
}
