package vorgang

import (
	"context"
	"errors"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/store"
)

// EventFileOverdue says that the Frist has passed for a request that no process takes.
const EventFileOverdue = "interchange.overdue"

// leaveToPerson keeps a sound message that no process takes. Its sender waits for an answer all the same, so the Frist runs.
func (w *Work) leaveToPerson(m *store.Message) error {
	m.State = store.MessageNoProcess
	party, _ := w.Config.Party(m.Party)
	if frist, known := w.kernel.Processes.FristByHand(m.Type, m.PID, party.Sparte); known {
		from := m.CreatedAt
		if _, configured := w.Config.Deadlines[frist.Name]; !configured {
			from = from.Add(-frist.SameDayUntil)
		}
		if err := w.tx.AddMessageDeadline(w.Ctx, m, frist.Name, w.Config.Due(frist.Deadline, from)); err != nil {
			return err
		}
	}
	return w.Acknowledge(m)
}

// NoteMissedDeadlines raises an event for each file in which the Frist of such a request has passed.
func (s *Service) NoteMissedDeadlines(ctx context.Context) error {
	files, err := s.Store.FilesPastDeadline(ctx, s.Now())
	for _, id := range files {
		err = errors.Join(err, s.InTx(ctx, System, "note a missed deadline", func(w *Work) error { return w.missDeadlinesIn(id) }))
	}
	return err
}

func (w *Work) missDeadlinesIn(id uuid.UUID) error {
	file, err := w.tx.LockInterchange(w.Ctx, id)
	if err != nil {
		return err
	}
	missed, err := w.tx.MissMessageDeadlines(w.Ctx, id, w.Now)
	for _, d := range missed {
		if err == nil {
			err = w.noteFile(file, EventFileOverdue, deadlinePassed(d.Name, d.DueAt))
		}
	}
	return err
}
