package vorgang

import (
	"context"
	"errors"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// A passive Vorgang is one that the old system runs. We see its messages pass, and its end changes the register like any other. But it
// has no workflow, nobody decides on it here, and whatever follows from it is the old system's to send.

// OldSystem is the actor of what we learn that way.
var OldSystem = Actor{Name: store.OldSystem}

// EventResumed says that a Vorgang which another system has begun goes on as a workflow of ours.
const EventResumed = "vorgang.resumed"

// Passive reports whether the old system runs a Vorgang. Once that is gone, all are ours.
func (m Moment) Passive(v *store.Vorgang) bool {
	return v.OldSystem && m.Config.OldSystemOf(v.Party) != nil
}

// RunByOldSystem is the conflict for a user who acts on a passive Vorgang.
func RunByOldSystem() error { return Conflict(texts.T("old_system.runs_vorgang")) }

// actFor lets all that follows from a Vorgang be sent if it is ours, and nothing if it is passive, until its result is called.
func (w *Work) actFor(v *store.Vorgang) (restore func()) {
	before := w.history
	w.history = w.imports || w.Passive(v)
	return func() { w.history = before }
}

// keepPassive takes back what a family has asked for a passive Vorgang: a workflow, a person, or a deadline after its end.
func (w *Work) keepPassive(v *store.Vorgang) {
	if !w.Passive(v) {
		return
	}
	if v.WorkflowDone = true; v.Status.Open() {
		v.Status = process.AwaitingAnswer
	}
	if w.history {
		v.Attention = "" // the old system's clerks have seen it
	}
	for i, d := range v.Deadlines {
		if d.State == store.DeadlineRunning && !v.Status.Open() {
			v.Deadlines[i].State = store.DeadlineDropped
		}
	}
}

// WatchOldSystems does for passive Vorgänge what their timers would: silence becomes consent, or else they turn overdue. Where a
// party no longer has an old system, it takes them over.
func (s *Service) WatchOldSystems(ctx context.Context) error {
	const most = 1000
	var failures []error
	for _, party := range s.Config.Parties {
		before, do := new(s.Now()), s.passDeadline
		if party.OldSystem == nil {
			before, do = nil, s.adopt
		}
		for more := true; more; {
			due, err := s.Store.FollowedAndDue(ctx, party.ID, before, most)
			failures, more = append(failures, err), len(due) == most
			for _, v := range due {
				done, err := do(ctx, v)
				failures, more = append(failures, err), more && done && err == nil
			}
		}
	}
	return errors.Join(failures...)
}

func (s *Service) passDeadline(ctx context.Context, seen *store.Vorgang) (done bool, err error) {
	next := s.nextDeadline(seen)
	if waiting, err := s.Backlog(ctx, seen, next.DueAt); err != nil || waiting {
		return false, err
	}
	err = s.InTx(ctx, System, "note a deadline of the old system", func(w *Work) error {
		v, err := w.Lock(seen.ID)
		turn := step.Turn{Deadline: next.Name, DueAt: next.DueAt}
		if err != nil || Passed(v, turn) == nil {
			return err
		}
		if p := w.ProcessOf(v); p.SilenceAfter(v.PID) != process.SilenceIsConsent || next.Name != p.Answer.Name {
			return markOverdue(w, v, turn)
		}
		w.Actor = OldSystem
		return assumeConsent(w, v, turn)
	})
	if errors.Is(err, errNotYet) {
		return false, nil
	}
	return true, err
}

// adopt leaves a request that waits for our answer to a person, since the old system may have taken steps that we have not seen.
func (s *Service) adopt(ctx context.Context, seen *store.Vorgang) (done bool, err error) {
	return true, s.InTx(ctx, System, "take over a Vorgang of the old system", func(w *Work) error {
		v, err := w.Lock(seen.ID)
		if err != nil || !v.OldSystem || !v.Status.Open() {
			return err
		}
		text := texts.T("old_system.taken_over")
		if v.OldSystem = false; w.rowOf(v).Archived != nil {
			return errors.Join(w.rowOf(v).Archived(w, v, Past{}), w.Note(v, EventResumed, text))
		}
		if v.WorkflowDone = false; v.Direction == process.Incoming {
			v.Status, v.Checks = process.AwaitingDecision, MayHaveActed(texts.T("old_system.may_have_acted"))
		}
		return errors.Join(w.Note(v, EventResumed, text), w.Wake(v))
	})
}

// MayHaveActed is the checks of a request that another system has had. Without any, decisions at its location would take it for one
// that is still in the queue.
func MayHaveActed(why say.Text) []process.Check {
	return process.Verdict{}.Deferring("import", why).Checks
}

// WithOldSystem is the same for a request that the old system is to answer.
func WithOldSystem() []process.Check { return MayHaveActed(texts.T("old_system.answers")) }
