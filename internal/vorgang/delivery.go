package vorgang

import (
	"context"
	"time"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// Delivered notes that the partner's gateway has had a file since that instant.
func (s *Service) Delivered(ctx context.Context, id uuid.UUID, at time.Time) error {
	return s.InTx(ctx, System, "note a delivery", func(w *Work) error {
		file, err := w.tx.LockInterchange(ctx, id)
		if err != nil {
			return err
		}
		if err := w.markDelivered(file, at.UTC().Truncate(time.Microsecond)); err != nil {
			return err
		}
		return w.tx.SaveInterchange(ctx, file)
	})
}

// markDelivered starts the Fristen of the requests in a locked file. The caller saves the file.
func (w *Work) markDelivered(file *store.Interchange, at time.Time) error {
	if file.Status != store.InterchangeSealed && file.Status != store.InterchangeUndeliverable {
		return nil
	}
	if file.Status, file.DeliveredAt = store.InterchangeDelivered, &at; file.Attention != store.AttentionFailed {
		file.Problem, file.Attention = say.Text{}, ""
	}
	file.Attempts++
	if file.Contrl != nil {
		file.Status = store.InterchangeAcknowledged // before it was sent again
	}
	if file.Way() == store.WaySent || file.Way() == store.WayHandover && file.Passage.Sender == "" {
		return nil // the old system waits for that CONTRL, and nobody can address this one
	}
	if process.DrawsContrl(w.Config.SparteOf(file.Party, file.Partner), file.Type, false) && file.Contrl == nil {
		file.ContrlDueAt = new(w.Config.AcknowledgementDue(process.ContrlDeadline, at))
	}
	messages, err := w.tx.MessagesOfInterchange(w.Ctx, file.ID, store.NoLimit)
	if err != nil {
		return err
	}
	for _, m := range messages {
		if m.Kind != process.KindRequest || w.morePartsFollow(m) {
			continue
		}
		v, err := w.Lock(*m.VorgangID)
		if err == nil {
			err = w.MarkSent(v, at)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// MarkSent notes that our request has arrived. That completes a notice, and starts the Frist of any other.
func (w *Work) MarkSent(v *store.Vorgang, at time.Time) error {
	if v.Status != process.Pending {
		return nil
	}
	v.SentAt = &at
	sent := texts.T("message.sent").With("pid", v.PID).With("title", w.ProcessOf(v).Title)
	if w.ProcessOf(v).EndsOnDelivery() {
		return w.End(v, process.Standing{Status: process.Completed, Cause: process.ByDelivery, At: at}, nil, sent)
	}
	v.Status = process.AwaitingAnswer
	if err := w.startFrist(v, at); err != nil {
		return err
	}
	if err := w.Note(v, EventSent, sent); err != nil {
		return err
	}
	if own := w.rowOf(v).Sent; own != nil {
		if err := own(w, v); err != nil {
			return err
		}
	}
	return w.Wake(v)
}

// NotDelivered notes a failed attempt, so that a person can see why a file waits. After a final
// one, the file is not tried again until it is resent.
func (s *Service) NotDelivered(ctx context.Context, id uuid.UUID, problem say.Text, final bool) error {
	return s.InTx(ctx, System, "note a failed delivery", func(w *Work) error {
		file, err := w.tx.LockInterchange(ctx, id)
		if err != nil || file.Status != store.InterchangeSealed {
			return err
		}
		file.Attempts++
		file.Problem = problem
		if final {
			file.Status, file.Attention = store.InterchangeUndeliverable, store.AttentionUndeliverable
			return w.noteFile(file, EventFileUndeliverable, file.Problem)
		}
		const patience = 3
		if file.Attempts != patience {
			return w.tx.SaveInterchange(ctx, file)
		}
		file.Attention = store.AttentionUndeliverable
		return w.noteFile(file, EventFileUndeliverable, texts.T("delivery.keeps_failing"))
	})
}

// GiveUp notes a failed attempt after which a file is skipped. Unlike one that was refused, the partner may have it.
func (s *Service) GiveUp(ctx context.Context, id uuid.UUID, problem say.Text) error {
	return s.InTx(ctx, System, "give up a delivery", func(w *Work) error {
		file, err := w.tx.LockInterchange(ctx, id)
		if err != nil || file.Status != store.InterchangeSealed {
			return err
		}
		file.Attempts++
		file.Status, file.Attention, file.Problem = store.InterchangeUndeliverable, store.AttentionUndeliverable, problem
		if err := w.noteFile(file, EventFileUndeliverable, problem); err != nil {
			return err
		}
		return w.noteFile(file, EventFileSkipped, texts.T("delivery.given_up"))
	})
}
