package vorgang

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// Step is how a workflow's step is carried out.
type Step struct {
	// After, if set, names an instant. The step waits until that has come, and until all that the
	// partner, and the partner of each open leg, sent before it has been matched. The zero time means no wait.
	After func(v *store.Vorgang, t step.Turn) time.Time
	// Do works on the locked Vorgang. It must find its work done when it runs again.
	Do func(w *Work, v *store.Vorgang, t step.Turn) error
}

// errNotYet is returned by a step that has changed nothing, and is to be tried again shortly.
var errNotYet = errors.New("not yet")

// sharedSteps are those of the three shapes of exchange.
func sharedSteps() map[step.VorgangStep]Step {
	return map[step.VorgangStep]Step{
		step.ReadVorgang:   {},
		step.CloseVorgang:  {},
		step.BuildRequest:  {Do: BuildRequest},
		step.CheckRequest:  {After: FirstTry, Do: CheckRequest},
		step.RemindClerk:   {Do: remindClerk},
		step.MarkOverdue:   {After: DueTime, Do: markOverdue},
		step.AssumeConsent: {After: DueTime, Do: assumeConsent},
	}
}

// FirstTry makes a step wait for all that arrived before the workflow first tried it.
func FirstTry(_ *store.Vorgang, t step.Turn) time.Time { return t.AsOf }

// Steps lists what Take can carry out.
func (s *Service) Steps() []step.VorgangStep { return slices.Collect(maps.Keys(s.families.steps)) }

// Take carries out one step of a Vorgang's workflow, and returns where the Vorgang stands then.
func (s *Service) Take(ctx context.Context, name step.VorgangStep, t step.Turn) (state step.State, err error) {
	if name == step.CloseVorgang {
		if err := s.Store.MarkWorkflowDone(ctx, t.ID); err != nil {
			return state, err
		}
	}
	how := s.families.steps[name]
	if how.Do == nil || how.After != nil {
		v, err := s.Store.Vorgang(ctx, t.ID)
		if err != nil {
			return state, err
		}
		notYet := false
		if how.After != nil {
			if notYet, err = s.backlogWithLegs(ctx, v, how.After(v, t)); err != nil {
				return state, err
			}
		}
		if how.Do == nil || notYet {
			state, err = s.stateOf(ctx, s.Store.Queries, v, t)
			state.NotYet = notYet
			return state, err
		}
	}
	err = s.InTx(ctx, System, "take the step "+name.Name, func(w *Work) error {
		w.running = t.ID
		v, err := w.Lock(t.ID)
		if err == nil {
			err = how.Do(w, v, t)
		}
		if notYet := errors.Is(err, errNotYet); err == nil || notYet {
			state, err = s.stateOf(ctx, w.tx.Queries, v, t)
			state.NotYet = notYet
		}
		return err
	})
	return state, err
}

func (s *Service) stateOf(ctx context.Context, q store.Queries, v *store.Vorgang, t step.Turn) (step.State, error) {
	p := s.ProcessOf(v)
	state := step.State{
		Labels: s.labelsOf(v), Silence: p.SilenceAfter(v.PID), Deadline: s.nextDeadline(v),
		Small: v.Status == process.Pending && s.row(p.Name).Build == nil,
	}
	if v.NotBefore != nil {
		state.NotBefore = *v.NotBefore
	}
	state.Codes = codesOf(v)
	if err := recordable(state); err != nil {
		return step.State{}, err
	}
	if t.SkipLegs {
		return state, nil
	}
	legs, err := q.Children(ctx, v.ID)
	for _, leg := range legs {
		if !s.ProcessOf(leg).Cancels {
			state.Legs = append(state.Legs, step.Leg{
				Name: recordedName(leg), ID: leg.ID, Status: leg.Status, Overdue: leg.Overdue,
				WorkflowType: s.ProcessOf(leg).WorkflowType(leg.Direction), WorkflowID: leg.WorkflowID(),
			})
		}
	}
	return state, err
}

// recordedName is a leg's name as a history may hold it. What follows the first slash may name a location.
func recordedName(leg *store.Vorgang) string {
	if kind, _, more := strings.Cut(leg.Leg, "/"); more {
		return kind + "/" + leg.Partner
	}
	return leg.Leg
}

// BuildRequest queues the request, in the edition that applies now. If it has become invalid while
// it was held back, the Vorgang ends as refused.
func BuildRequest(w *Work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.Pending {
		return nil
	}
	if _, err := w.tx.MessageByKey(w.Ctx, MessageKey(v, KeyRequest)); !errors.Is(err, ErrNotFound) {
		return err
	}
	build := w.rowOf(v).Build
	if build == nil {
		build = QueueRequest
	}
	err := build(w, v)
	if problems, ok := AsInvalid(err); ok {
		return w.GiveUp(v, problems)
	}
	return failedTo(err, "build the request of %s %s", v.Process, v.ID)
}

func QueueRequest(w *Work, v *store.Vorgang) error {
	if sending := w.rowOf(v).Sending; sending != nil {
		if err := sending(w, v); err != nil {
			return err
		}
	}
	table, err := w.TableFor(v.Partner, w.ProcessOf(v).Request...)
	if err == nil && table.Version != v.Version {
		var dropped []string
		v.Data, dropped = w.kernel.shapeOf(table).Project(v.Data)
		v.PID, v.Version = table.PID, table.Version
		for _, path := range dropped {
			v.Warn(DataField(path), texts.T("edition.was_left_out").With("version", table.Version))
		}
		err = w.Note(v, EventWarning, EditionChanged(table.Version))
	}
	if err == nil {
		err = w.Queue(w.NewMessage(v, KeyRequest, process.KindRequest, table, v.Data))
	}
	return err
}

// GiveUp ends a Vorgang whose request we cannot build. It can be replayed.
func (w *Work) GiveUp(v *store.Vorgang, problems *InvalidError) error {
	for _, e := range problems.Errors {
		v.Warn(e.Field, e.Said())
	}
	return w.End(v, process.Standing{Status: process.Refused, Cause: process.ByRefusal, At: w.Now}, nil,
		texts.T("vorgang.not_sent_no_longer_valid"))
}
