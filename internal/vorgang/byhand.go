package vorgang

import (
	"cmp"
	"context"
	"errors"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// EventFileOverdue says that the Frist has passed for a request that no process takes.
const EventFileOverdue = "interchange.overdue"

// leaveToPerson keeps a sound message that no process takes. Its sender waits for an answer all the same, so the Frist runs.
func (w *Work) leaveToPerson(m *store.Message, table *ahb.Table) error {
	m.State = store.MessageNoProcess
	party, _ := w.Config.Party(m.Party)
	if sender, _ := w.Config.Partner(m.Partner); table != nil && !process.FitsDirection(table.Direction, sender.Role, party.Role) {
		// The directions are older than the tables, so they refuse nothing.
		text := texts.T("message.other_roles").With("direction", table.Direction).
			With("from", cmp.Or(sender.Role.Abbreviation(), "?")).With("to", party.Role.Abbreviation())
		m.Findings = append(m.Findings, ahb.Finding{
			Severity: ahb.SeverityWarning, Level: ahb.LevelAHB, Lowered: ahb.ByWeakData, PID: m.PID, Vorgangsnummer: m.Vorgangsnummer,
			Tag: "NAD", Field: fields.Empfaenger + "." + fields.ID,
		}.Saying(text))
	}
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
