package vorgang

import (
	"context"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// A shared message answers many requests at once. It belongs to no single Vorgang, and shows among the messages of each.

// NewSharedMessage makes an outgoing one.
func (w *Work) NewSharedMessage(party, partner string, table *ahb.Table, data ahb.Data) *store.Message {
	m := w.newLooseMessage(party, partner, "", process.KindAnswer, table, data)
	m.Key = "shared/" + m.ID.String()
	return m
}

// Share ties a shared message to Vorgänge that it answers.
func (w *Work) Share(m *store.Message, vorgaenge []*store.Vorgang) error {
	return w.tx.ShareMessage(w.Ctx, m.ID, IDsOf(vorgaenge))
}

// IDsOf lists the IDs of Vorgänge.
func IDsOf(vorgaenge []*store.Vorgang) []uuid.UUID {
	ids := make([]uuid.UUID, len(vorgaenge))
	for i, v := range vorgaenge {
		ids[i] = v.ID
	}
	return ids
}

// CheckMessage returns an *InvalidError for a message of ours that breaks its table.
func (w *Work) CheckMessage(m *store.Message) error { return w.checkOwn(m) }

// takeShared takes in a received one. The family's reader then lets it reach its Vorgänge.
func (w *Work) takeShared(a Arrival) error {
	if a.Message.Kind = process.KindAnswer; len(a.Faults) > 0 {
		_, err := w.Refuse(a.Message, a.Faults)
		return err
	}
	if err := a.Shared(w, a.Message); err != nil {
		return err
	}
	return w.Acknowledge(a.Message)
}

// judgeShared tells each Vorgang that its answer has not reached the partner, or with a zero text that it has after all.
func (w *Work) judgeShared(m *store.Message, text say.Text) error {
	if m.Kind != process.KindAnswer {
		return nil
	}
	ids, err := w.tx.Sharing(w.Ctx, m.ID)
	if err != nil {
		return err
	}
	all, err := w.LockAll(ids)
	for i := 0; i < len(all) && err == nil; i++ {
		if !w.Passive(all[i]) {
			err = w.rowOf(all[i]).Judged(w, all[i], m, text)
		}
	}
	return err
}

// messagesOf lists those of a Vorgang, with the shared ones.
func (s *Service) messagesOf(ctx context.Context, v *store.Vorgang) ([]*store.Message, error) {
	if s.ProcessOf(v).Advised {
		return s.Store.MessagesWithShared(ctx, v.ID)
	}
	return s.Store.MessagesOfVorgang(ctx, v.ID)
}
