package vorgang

import (
	"time"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// Vorgänge that come by the hundred thousand and each have a deadline share one workflow, their keeper: see [Row.Keeper].
// This file has what its steps do in place of a Vorgang's own workflow.

// IsKept reports whether the Vorgänge of a process share a keeper.
func (s *Service) IsKept(p *process.Process) bool { return s.row(p.Name).Keeper != nil }

// workflowOf names the workflow that runs a Vorgang, or is empty if there is none.
func (s *Service) workflowOf(v *store.Vorgang) string {
	switch keeper := s.row(v.Process).Keeper; {
	case s.Moment().Passive(v):
		return ""
	case keeper != nil && v.Status != process.Refused:
		return config.StandingID(s.Config.Temporal.TaskQueue, keeper(v).WorkflowID)
	case v.NoWorkflow:
		return ""
	}
	return v.WorkflowID()
}

// NextLook is when [Work.KeepTime] next has something to do for a Vorgang, with the words for that timer. It is zero if never.
func (s *Service) NextLook(v *store.Vorgang) (at time.Time, next step.Deadline) {
	if next = s.nextDeadline(v); !next.RemindAt.IsZero() && !v.Overdue {
		return next.RemindAt, next
	}
	return next.DueAt, next
}

// NextLook is the instant of [Service.NextLook].
func (w *Work) NextLook(v *store.Vorgang) time.Time {
	if w.Passive(v) {
		return time.Time{}
	}
	at, _ := w.kernel.NextLook(v)
	return at
}

// KeepTime reminds a clerk of a locked Vorgang, and marks it overdue, each once however many deadlines it has. All that its partner
// sent before matchedUntil is matched; a later deadline waits.
func (w *Work) KeepTime(v *store.Vorgang, matchedUntil time.Time) error {
	for {
		at, next := w.kernel.NextLook(v)
		turn := step.Turn{Deadline: next.Name, DueAt: next.DueAt}
		var err error
		switch {
		case at.IsZero() || at.After(w.Now):
			return nil
		case next.DueAt.After(w.Now):
			for i := range v.Deadlines {
				v.Deadlines[i].Reminded = v.Deadlines[i].Name != next.Name
			}
			err = remindClerk(w, v, turn)
		case next.DueAt.After(matchedUntil):
			Passed(v, turn).Reminded = true // it is too late for that
			return w.Save(v)
		case v.Overdue:
			Passed(v, turn).State = store.DeadlineMissed
			err = w.Save(v)
		default:
			err = markOverdue(w, v, turn)
		}
		if err != nil {
			return err
		}
	}
}

// EventReopened says that a Vorgang which had ended waits for an answer again.
const EventReopened = "vorgang.reopened"

// Reopen has a locked Vorgang wait for another answer, as if its request had arrived at that instant. It keeps the last answer until then.
func (w *Work) Reopen(v *store.Vorgang, from time.Time, text say.Text) error {
	v.Status, v.EndedBy, v.EndedAt, v.Attention, v.Deadlines = process.AwaitingAnswer, "", nil, "", nil
	if v.Direction == process.Incoming {
		v.Status = process.AwaitingDecision
	}
	if err := w.startFrist(v, from); err != nil {
		return err
	}
	if err := w.Note(v, EventReopened, text); err != nil {
		return err
	}
	return w.Wake(v)
}
