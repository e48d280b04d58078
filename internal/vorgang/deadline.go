package vorgang

import (
	"fmt"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// startFrist starts the deadline for the answer to a request that arrived at that instant.
func (w *Work) startFrist(v *store.Vorgang, arrival time.Time) error {
	p := w.ProcessOf(v)
	if p.IsNotice() {
		return nil
	}
	frist := p.Answer
	if p.Cancels && v.ParentID != nil {
		request, err := w.tx.Vorgang(w.Ctx, *v.ParentID)
		if err != nil {
			return err
		}
		frist = w.Config.StornoFrist(p, w.ProcessOf(request))
	}
	v.SetDeadline(p.Answer.Name, p.AnswerDue(w.Config, frist, v.Data, arrival))
	return nil
}

// ExtendFrist gives the answer more time after an interim message that arrived at that instant.
func (w *Work) ExtendFrist(v *store.Vorgang, arrival time.Time) (due time.Time) {
	p := w.ProcessOf(v)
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

// CloseDeadlines settles the deadlines of a Vorgang that has ended, by the time of what ended it.
func CloseDeadlines(v *store.Vorgang, end process.Standing) {
	v.Overdue = false
	for i := range v.Deadlines {
		switch d := &v.Deadlines[i]; {
		case d.State == store.DeadlineMet:
		case d.State == store.DeadlineDropped && end.Cause == process.ByClerk: // an earlier end came in time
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
	if next.Name == s.ProcessOf(v).Answer.Name {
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

// Running is the named deadline if it still runs.
func Running(v *store.Vorgang, name string) *store.Deadline {
	if d := v.Deadline(name); d != nil && d.State == store.DeadlineRunning {
		return d
	}
	return nil
}

// DueTime makes a deadline's step wait for all that arrived in time. A deadline that has moved
// since its timer was set needs no wait, and its step does nothing.
func DueTime(v *store.Vorgang, t step.Turn) time.Time {
	if d := Passed(v, t); d != nil {
		return d.DueAt
	}
	return time.Time{}
}

// Passed is the deadline whose timer has fired, unless it has been met or moved meanwhile.
func Passed(v *store.Vorgang, t step.Turn) *store.Deadline {
	if d := Running(v, t.Deadline); d != nil && d.DueAt.Equal(t.DueAt) {
		return d
	}
	return nil
}

func markOverdue(w *Work, v *store.Vorgang, t step.Turn) error {
	d := Passed(v, t)
	if d == nil {
		return nil
	}
	d.State = store.DeadlineMissed
	return w.turnOverdue(v, deadlinePassed(d.Name, d.DueAt))
}

func deadlinePassed(name string, due time.Time) say.Text {
	return texts.T("deadline.passed").With("deadline", name).WithTime("dueAt", due)
}

func (w *Work) turnOverdue(v *store.Vorgang, text say.Text) error {
	v.Overdue = true
	if err := w.Note(v, EventOverdue, text); err != nil {
		return err
	}
	return w.wakeWithParent(v)
}

func assumeConsent(w *Work, v *store.Vorgang, t step.Turn) error {
	d := Passed(v, t)
	if d == nil {
		return nil
	}
	// A Storno that came in time is settled first.
	if storno, err := w.OpenStorno(v); err != nil {
		return err
	} else if storno != nil && storno.Direction == process.Incoming && process.InTime(*storno.SentAt, d.DueAt) {
		return errNotYet
	}
	return w.End(v, process.Standing{Status: process.Confirmed, Cause: process.BySilence, At: d.DueAt}, nil,
		texts.T("deadline.silence_is_consent").WithTime("dueAt", d.DueAt))
}

func remindClerk(w *Work, v *store.Vorgang, t step.Turn) error {
	d := Passed(v, t)
	if d == nil || d.Reminded {
		return nil
	}
	d.Reminded = true
	return w.Note(v, EventReminder, texts.T("deadline.decision_due").WithTime("dueAt", d.DueAt))
}
