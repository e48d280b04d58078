package vorgang

import (
	"cmp"
	"errors"
	"slices"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// takeAperak applies a partner's APERAK to the messages that it names.
func (w *Work) takeAperak(m *store.Message) error {
	m.State = store.MessageNoProcess
	for _, aperak := range process.ReadAperak(m.Data) {
		if aboutRow, err := w.takeRowAperak(m, aperak); err != nil {
			return err
		} else if aboutRow {
			continue
		}
		named, err := w.namedBy(m, aperak)
		if err != nil {
			return err
		}
		for _, sent := range named {
			m.State, m.VorgangID = store.MessageMatched, sent.VorgangID
			if len(aperak.Codes) == 0 {
				err = w.acknowledged(sent, "APERAK")
			} else {
				err = w.refusedByPartner(sent, RefusalAnswer("APERAK", aperak.Codes, aperak.Texts, m.Data), m)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// namedBy finds our messages that an APERAK is about. Without a Vorgangsnummer it means a whole message.
func (w *Work) namedBy(ack *store.Message, a process.Aperak) ([]*store.Message, error) {
	var candidates []*store.Message
	sent, err := w.tx.SentMessage(w.Ctx, ack.Party, ack.Partner, cmp.Or(a.Vorgangsnummer, a.DocumentNumber))
	if errors.Is(err, ErrNotFound) && a.Vorgangsnummer == process.FirstPosition {
		sent, err = w.tx.SentMessage(w.Ctx, ack.Party, ack.Partner, a.DocumentNumber)
		if err == nil && !process.CountsPositions(sent.Type) {
			err = ErrNotFound
		}
	}
	if err == nil {
		return []*store.Message{sent}, nil
	}
	if errors.Is(err, ErrNotFound) {
		var file *store.Interchange
		if file, err = w.lockSentFile(ack, a.Reference); err == nil {
			candidates, err = w.tx.MessagesOfInterchange(w.Ctx, file.ID, store.NoLimit)
		}
	}
	if err != nil && !errors.Is(err, ErrNotFound) {
		return nil, err
	}
	return slices.DeleteFunc(candidates, func(m *store.Message) bool {
		return (a.DocumentNumber != "" && m.DocumentNumber != a.DocumentNumber) || (a.Vorgangsnummer != "" && m.Type == "UTILMD")
	}), nil
}

// takeRowAperak offers an APERAK to the families whose messages have rows, and reports whether one took it.
func (w *Work) takeRowAperak(m *store.Message, a process.Aperak) (bool, error) {
	for _, f := range w.kernel.families.all {
		if f.RowAperak == nil {
			continue
		}
		if taken, err := f.RowAperak(w, m, a); err != nil || taken {
			return taken, err
		}
	}
	return false, nil
}
