package vorgang

import (
	"fmt"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/store"
)

// LockAll is Lock for many, in one statement. It returns them in the order of their IDs as given.
func (w *Work) LockAll(ids []uuid.UUID) ([]*store.Vorgang, error) {
	found, err := w.tx.LockVorgaenge(w.Ctx, ids)
	for i := 0; i < len(found) && err == nil; i++ {
		_, err = w.hold(found[i], nil)
	}
	all := make([]*store.Vorgang, len(ids))
	for i := 0; i < len(ids) && err == nil; i++ {
		all[i], err = w.Lock(ids[i])
	}
	return all, err
}

// Whole is a message whose bulk is stored beside it, with all the data that is to be written.
type Whole struct {
	Message *store.Message
	Data    ahb.Data
}

// SendTogether seals new messages of one table for one partner into one file at once, so that they never stand in the
// queue before a message with a Frist. Their Vorgänge need no workflow if they end on delivery.
func (w *Work) SendTogether(all []Whole) error {
	written := make([]*store.Message, len(all))
	for i, whole := range all {
		if fresh, err := w.tx.InsertMessage(w.Ctx, whole.Message); err != nil {
			return err
		} else if !fresh {
			return fmt.Errorf("the message %s was sent before", whole.Message.Key)
		}
		written[i] = new(*whole.Message)
		written[i].Data = whole.Data
	}
	if err := w.seal(written); err != nil {
		return err
	}
	return w.wakeSender(written[0].Party, written[0].Partner)
}

// fileOf is the file that a received message came in.
func (w *Work) fileOf(m *store.Message) (*store.Interchange, error) {
	if w.reading != nil && w.reading.ID == *m.InterchangeID {
		return w.reading, nil
	}
	return w.tx.Interchange(w.Ctx, *m.InterchangeID)
}
