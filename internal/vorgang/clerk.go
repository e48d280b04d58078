package vorgang

import (
	"context"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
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
	err = s.dryRun(ctx, actor, func(w *work) error {
		old, err := w.lock(id)
		if err != nil {
			return err
		}
		d, err := w.prepareReplay(old, c)
		if err != nil {
			return err
		}
		preview.Receiver, preview.Data = d.Partner, d.Data
		preview.Preview, err = w.preview(d)
		return err
	})
	return preview, err
}

// Proposal is a correction that should get a rejected request through, or nil: the date that the
// rejection names, or after E17 the earliest that a request sent now may ask for.
func (s *Service) Proposal(v *store.Vorgang) *Correction {
	if offer := offerOf(v); offer != nil || v.Answer == nil || v.Status != process.Rejected || !hasCode(v, "E17") {
		return offer
	}
	p := processOf(v)
	field := map[*process.Process]string{process.Anmeldung: fields.Beginn, process.Abmeldung: fields.Ende}[p]
	earliest := process.ReasonIn(p, v.Data).Earliest(s.Config, v.Data, s.now())
	if field == "" || !earliest.After(fields.Time(v.Data, field)) {
		return nil
	}
	return &Correction{Data: ahb.Data{field: calendar.Gas.FormatDay(earliest)}}
}

// AnswerFields lists what the data of any answer to a received request may hold.
func (s *Service) AnswerFields(v *store.Vorgang) (all []ahb.Field) {
	w, p := &work{Service: s, now: s.now()}, processOf(v)
	for _, decision := range []process.Decision{process.Confirm, process.Reject} {
		for _, table := range w.answerTables(v, p.Answers(v.PID, decision)) {
			all = mergeFields(all, table.Fields())
		}
	}
	return all
}

// FieldsOf describes the data of a stored message or Vorgang, which has today's shape in any edition.
func FieldsOf(version, pid string) []ahb.Field {
	if table, ok := ahb.Lookup(version, pid); ok {
		return shapeOf(table).Fields()
	}
	return nil
}
