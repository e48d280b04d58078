package vorgang

import (
	"context"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// ReplayPreview is what a replay would send.
type ReplayPreview struct {
	Preview
	Receiver string
	Data     ahb.Data
}

// PreviewReplay checks and builds a new attempt as Replay does, and stores nothing.
func (s *Service) PreviewReplay(ctx context.Context, actor Actor, id uuid.UUID, c Correction) (preview ReplayPreview, err error) {
	err = s.dryRun(ctx, actor, "preview a replay", func(w *Work) error {
		old, err := w.Lock(id)
		if err != nil {
			return err
		}
		if old, c, err = w.toReplay(old, c); err != nil {
			return err
		}
		d, err := w.prepareReplay(old, c)
		if err != nil {
			return err
		}
		preview.Receiver, preview.Data = d.Partner, d.Data
		preview.Preview, err = w.PreviewOf(d)
		return err
	})
	return preview, err
}

// Proposal is a correction that should get a rejected request through, or nil: what the rejection
// offers, or else what its process works out.
func (s *Service) Proposal(v *store.Vorgang) *Correction {
	propose := s.row(v.Process).Propose
	if offer := s.offerOf(v); offer != nil || propose == nil || v.Answer == nil || v.Status != process.Rejected {
		return offer
	}
	return propose(s.Config, v, s.Now())
}

// CheckAnswer gives the warnings or the error that Answer would, and stores nothing.
func (s *Service) CheckAnswer(ctx context.Context, actor Actor, id uuid.UUID, r Reply) (warnings []store.Warning, err error) {
	if err := r.CheckDecision(); err != nil {
		return nil, err
	}
	err = s.dryRun(ctx, actor, "check an answer", func(w *Work) error {
		v, err := w.Lock(id)
		if err != nil {
			return err
		}
		v.Warnings = nil // one that an earlier answer has drawn counts again
		if err := w.answer(v, r); err != nil {
			return err
		}
		warnings = shown(v.Warnings)
		return nil
	})
	return warnings, err
}

// AnswerFields lists what the data of any answer to a received request may hold.
func (s *Service) AnswerFields(v *store.Vorgang) (all []ahb.Field) {
	p := s.ProcessOf(v)
	if p.Advised {
		return nil
	}
	for _, decision := range []process.Decision{process.Confirm, process.Reject} {
		for _, table := range s.Moment().answerTables(p, v, p.Answers(v.PID, decision)) {
			all = mergeFields(all, table.Fields())
		}
	}
	return all
}

// FieldsOf describes the data of a stored message or Vorgang, which has today's shape in any edition.
func (s *Service) FieldsOf(version, pid string) []ahb.Field {
	if table, ok := ahb.Lookup(version, pid); ok {
		return s.shapeOf(table).Fields()
	}
	return nil
}
