package vorgang

import (
	"fmt"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// startFrist starts the deadline for the answer to a request that arrived at that instant.
func (w *work) startFrist(v *store.Vorgang, arrival time.Time) error {
	p := processOf(v)
	if p.IsNotice() {
		return nil
	}
	frist := p.Answer
	if p == process.Storno && v.ParentID != nil {
		request, err := w.tx.Vorgang(w.ctx, *v.ParentID)
		if err != nil {
			return err
		}
		frist = w.Config.StornoFrist(processOf(request))
	}
	v.SetDeadline(p.Answer.Name, p.AnswerDue(w.Config, frist, v.Data, arrival))
	return nil
}

// extendFrist gives the answer more time after an interim message that arrived at that instant.
func (w *work) extendFrist(v *store.Vorgang, arrival time.Time) (due time.Time) {
	p := processOf(v)
	d := v.Deadline(p.Answer.Name)
	if d == nil {
		return due
	}
	if due = process.Extended(d.DueAt, w.Config.Due(p.Interim.Extends, arrival)); due.After(d.DueAt) {
		*d = store.Deadline{Name: d.Name, DueAt: due, State: store.DeadlineRunning}
		v.Overdue = false
	}
	return due
}

// closeDeadlines settles the deadlines of a Vorgang that has ended, by the time of what ended it.
func closeDeadlines(v *store.Vorgang, end process.Standing) {
	v.Overdue = false
	for i := range v.Deadlines {
		switch d := &v.Deadlines[i]; {
		case d.State == store.DeadlineMet:
		case !process.InTime(end.At, d.DueAt):
			d.State = store.DeadlineMissed
		case end.Cause == process.ByAnswer:
			d.State = store.DeadlineMet
		default:
			d.State = store.DeadlineDropped
		}
	}
}

// nextDeadline is the running deadline that ends first, with the words for its timer.
func (s *Service) nextDeadline(v *store.Vorgang) step.Deadline {
	var next *store.Deadline
	for i, d := range v.Deadlines {
		if d.State == store.DeadlineRunning && (next == nil || d.DueAt.Before(next.DueAt)) {
			next = &v.Deadlines[i]
		}
	}
	if next == nil {
		return step.Deadline{}
	}
	what := "Deadline"
	if next.Name == processOf(v).Answer.Name {
		what = map[process.Direction]string{process.Outgoing: "Answer", process.Incoming: "Our answer"}[v.Direction]
	}
	deadline := step.Deadline{
		Name: next.Name, DueAt: next.DueAt,
		Summary: fmt.Sprintf("%s due by %s (%s)", what, calendar.FormatDue(next.DueAt), next.Name),
	}
	if v.Status == process.AwaitingDecision && !next.Reminded {
		// One Werktag ahead, but not in the first half of a short Frist.
		lastDay := s.Config.Calendar().AddWerktage(next.DueAt, -1)
		deadline.RemindAt = process.Extended(lastDay, v.CreatedAt.Add(next.DueAt.Sub(v.CreatedAt)/2)).UTC()
	}
	return deadline
}

// running is the named deadline if it still runs.
func running(v *store.Vorgang, name string) *store.Deadline {
	if d := v.Deadline(name); d != nil && d.State == store.DeadlineRunning {
		return d
	}
	return nil
}

// dueTime makes a deadline's step wait for all that arrived in time. A deadline that has moved
// since its timer was set needs no wait, and its step does nothing.
func dueTime(v *store.Vorgang, t step.Turn) time.Time {
	if d := passed(v, t); d != nil {
		return d.DueAt
	}
	return time.Time{}
}

// passed is the deadline whose timer has fired, unless it has been met or moved meanwhile.
func passed(v *store.Vorgang, t step.Turn) *store.Deadline {
	if d := running(v, t.Deadline); d != nil && d.DueAt.Equal(t.DueAt) {
		return d
	}
	return nil
}

func markOverdue(w *work, v *store.Vorgang, t step.Turn) error {
	d := passed(v, t)
	if d == nil {
		return nil
	}
	d.State, v.Overdue = store.DeadlineMissed, true
	if err := w.note(v, EventOverdue, d.Name+" passed on "+calendar.FormatDue(d.DueAt)); err != nil {
		return err
	}
	return w.wakeWithParent(v)
}

func assumeConsent(w *work, v *store.Vorgang, t step.Turn) error {
	d := passed(v, t)
	if d == nil {
		return nil
	}
	// A Storno that came in time is settled first.
	if storno, err := w.openStorno(v); err != nil {
		return err
	} else if storno != nil && storno.Direction == process.Incoming && process.InTime(*storno.SentAt, d.DueAt) {
		return errNotYet
	}
	return w.end(v, process.Standing{Status: process.Confirmed, Cause: process.BySilence, At: d.DueAt}, nil,
		"no answer by "+calendar.FormatDue(d.DueAt)+", which counts as consent")
}

func remindClerk(w *work, v *store.Vorgang, t step.Turn) error {
	d := passed(v, t)
	if d == nil || d.Reminded {
		return nil
	}
	d.Reminded = true
	return w.note(v, EventReminder, "a decision is due by "+calendar.FormatDue(d.DueAt))
}
