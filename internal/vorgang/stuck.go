package vorgang

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

var stuckWarning = texts.T("step.stuck_warning")

// Guarded turns a panic into an error.
func (s *Service) Guarded(fn func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			s.Log.Error("a step panicked", "stack", string(debug.Stack()))
			err = fmt.Errorf("panic: %T", cause)
		}
	}()
	return fn()
}

// NoteStuck shows a person the Vorgang of a step that keeps failing, and returns what its workflow is to know.
// If a deadline has passed, the Vorgang is overdue, although the step for that deadline has yet to act.
func (s *Service) NoteStuck(ctx context.Context, name step.VorgangStep, t step.Turn, failure error) (state step.State, err error) {
	cause := Label(store.Redacted(failure))
	text := texts.T("step.keeps_failing").With("step", name.Name).With("cause", cause)
	s.Log.Error("a step keeps failing", "vorgang", t.ID, "step", name.Name, "error", cause)
	// This comes first and reads nothing, since the row itself may be the cause.
	if err := s.Store.MarkStuck(ctx, t.ID, store.Event{Type: EventStuck, At: s.Now(), Actor: System.Name, Text: text}); err != nil {
		return state, err
	}
	err = s.Guarded(func() error {
		if err := s.keepTime(ctx, t); err != nil {
			return err
		}
		state, err = s.Take(ctx, step.ReadVorgang, t)
		return err
	})
	if store.Unavailable(err) {
		return state, err
	} else if err != nil {
		state = step.State{}
	}
	state.Stuck = cause
	return state, nil
}

func (s *Service) keepTime(ctx context.Context, t step.Turn) error {
	v, err := s.Store.Vorgang(ctx, t.ID)
	if err != nil {
		return err
	}
	late := v.NextDueAt != nil && !v.Overdue
	if late {
		waiting, err := s.Backlog(ctx, v, *v.NextDueAt)
		if late = !waiting; err != nil {
			return err
		}
	}
	return s.InTx(ctx, System, "note a step that keeps failing", func(w *Work) error {
		w.running = t.ID
		locked, err := w.Lock(t.ID)
		if err != nil {
			return err
		}
		locked.Warn("", stuckWarning)
		if next := s.nextDeadline(locked); late && !locked.Overdue && next.DueAt.Equal(*v.NextDueAt) {
			return w.turnOverdue(locked, deadlinePassed(next.Name, next.DueAt))
		}
		return w.Save(locked)
	})
}

// NoteUnstuck takes a Vorgang off the work list once its step has succeeded.
func (s *Service) NoteUnstuck(ctx context.Context, name step.VorgangStep, t step.Turn) error {
	return s.InTx(ctx, System, "note that a step has succeeded", func(w *Work) error {
		v, err := w.Lock(t.ID)
		if err != nil {
			return err
		}
		if v.Attention == store.AttentionStuck {
			v.Attention = ""
		}
		v.Warnings = slices.DeleteFunc(v.Warnings, func(w store.Warning) bool { return w.Is(stuckWarning) })
		return w.Note(v, EventUnstuck, texts.T("step.succeeded").With("step", name.Name))
	})
}

// NoteStuckWorkflow tells the own parties of a step that keeps failing and belongs to no single Vorgang.
func (s *Service) NoteStuckWorkflow(ctx context.Context, workflowID, name string, failure error) error {
	text := texts.T("step.keeps_failing_in_workflow").With("step", name)
	s.Log.Error("a step keeps failing", "workflow", workflowID, "step", name, "error", store.Redacted(failure))
	return s.InTx(ctx, System, "note a step that keeps failing", func(w *Work) error {
		for _, party := range s.Config.Parties {
			if err := w.RecordAction(EventWorkflowStuck, party.ID, name, text); err != nil {
				return err
			}
		}
		return nil
	})
}

// recordable refuses a state that a history cannot hold, such as one with a year past 9999.
func recordable(state step.State) error {
	_, err := json.Marshal(state)
	return err
}
