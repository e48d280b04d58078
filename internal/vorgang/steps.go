package vorgang

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
)

// The steps that key a Vorgang's messages.
const (
	stepRequest = "request"
	stepAnswer  = "answer"
)

// turn is how a workflow's step is carried out.
type turn struct {
	// after, if set, names an instant. The step waits until that has come, and until all that the
	// partner, and the partner of each open leg, sent before it has been matched. The zero time means no wait.
	after func(v *store.Vorgang, t step.Turn) time.Time
	// do works on the locked Vorgang. It must find its work done when it runs again.
	do func(w *work, v *store.Vorgang, t step.Turn) error
}

// errNotYet is returned by a step that has changed nothing, and is to be tried again shortly.
var errNotYet = errors.New("not yet")

// turns holds the shared steps. The file of a process with several legs adds its own.
var turns = map[step.VorgangStep]turn{
	step.BuildRequest:  {do: buildRequest},
	step.CheckRequest:  {after: firstTry, do: checkRequest},
	step.RemindClerk:   {do: remindClerk},
	step.MarkOverdue:   {after: dueTime, do: markOverdue},
	step.AssumeConsent: {after: dueTime, do: assumeConsent},
}

func firstTry(_ *store.Vorgang, t step.Turn) time.Time { return t.AsOf }

// Steps lists what Take can carry out.
func Steps() []step.VorgangStep {
	steps := []step.VorgangStep{step.ReadVorgang, step.CloseVorgang}
	for s := range turns {
		steps = append(steps, s)
	}
	return steps
}

// Take carries out one step of a Vorgang's workflow, and returns where the Vorgang stands then.
func (s *Service) Take(ctx context.Context, name step.VorgangStep, t step.Turn) (state step.State, err error) {
	if name == step.CloseVorgang {
		if err := s.Store.MarkWorkflowDone(ctx, t.ID); err != nil {
			return state, err
		}
	}
	how := turns[name]
	if how.do == nil || how.after != nil {
		v, err := s.Store.Vorgang(ctx, t.ID)
		if err != nil {
			return state, err
		}
		notYet := false
		if how.after != nil {
			if notYet, err = s.backlogWithLegs(ctx, v, how.after(v, t)); err != nil {
				return state, err
			}
		}
		if how.do == nil || notYet {
			state, err = s.stateOf(ctx, s.Store.Queries, v, t)
			state.NotYet = notYet
			return state, err
		}
	}
	err = s.inTx(ctx, System, func(w *work) error {
		w.running = t.ID
		v, err := w.lock(t.ID)
		if err == nil {
			err = how.do(w, v, t)
		}
		if notYet := errors.Is(err, errNotYet); err == nil || notYet {
			state, err = s.stateOf(ctx, w.tx.Queries, v, t)
			state.NotYet = notYet
		}
		return err
	})
	return state, err
}

func (s *Service) backlogWithLegs(ctx context.Context, v *store.Vorgang, before time.Time) (bool, error) {
	waiting, err := s.backlog(ctx, v, before)
	if err != nil || waiting || before.IsZero() || v.Status == process.Pending {
		return waiting, err
	}
	legs, err := s.Store.Children(ctx, v.ID)
	for _, leg := range legs {
		if err == nil && !waiting && leg.Status.Open() && leg.Partner != v.Partner {
			waiting, err = s.Store.Backlog(ctx, leg.Party, leg.Partner, before)
		}
	}
	return waiting, err
}

// inboxBacklog reports whether the inbox holds a file from before that instant that is not stored.
// One that is stored and cannot be removed must hold up nothing.
func (s *Service) inboxBacklog(ctx context.Context, q store.Queries, before time.Time) (bool, error) {
	sources, err := transport.Inbox(s.Config.Inbox).SourcesBefore(before)
	if err != nil {
		return false, err
	}
	for source := range sources {
		if _, err := q.InterchangeBySource(ctx, source); err != nil {
			return true, ignoreNotFound(err)
		}
	}
	return false, nil
}

// backlog reports whether something that the partner sent before that instant may be unmatched.
// The inbox is asked first: a file that has left it is in the database by then.
func (s *Service) backlog(ctx context.Context, v *store.Vorgang, before time.Time) (bool, error) {
	if before.IsZero() {
		return false, nil
	}
	if s.now().Before(before) {
		return true, nil // Temporal's clock is ahead of ours
	}
	if waiting, err := s.inboxBacklog(ctx, s.Store.Queries, before); err != nil || waiting {
		return waiting, err
	}
	return s.Store.Backlog(ctx, v.Party, v.Partner, before)
}

func (s *Service) stateOf(ctx context.Context, q store.Queries, v *store.Vorgang, t step.Turn) (step.State, error) {
	p := processOf(v)
	state := step.State{
		Labels: labelsOf(v), Silence: p.SilenceAfter(v.PID), Deadline: s.nextDeadline(v),
		Small: v.Status == process.Pending && handlings[p].build == nil,
	}
	if v.NotBefore != nil {
		state.NotBefore = *v.NotBefore
	}
	if v.Answer != nil {
		for _, c := range v.Answer.Codes {
			state.Codes = append(state.Codes, c.Code)
		}
	}
	if t.SkipLegs {
		return state, nil
	}
	legs, err := q.Children(ctx, v.ID)
	for _, leg := range legs {
		if leg.Process != process.Storno.Name {
			state.Legs = append(state.Legs, step.Leg{
				Step: legName(leg), ID: leg.ID, Status: leg.Status, Overdue: leg.Overdue,
				WorkflowType: processOf(leg).WorkflowType(leg.Direction), WorkflowID: leg.WorkflowID(),
			})
		}
	}
	return state, err
}

// legName is a leg's step as a history may hold it. What follows the first slash may name a location.
func legName(leg *store.Vorgang) string {
	if kind, _, more := strings.Cut(leg.Step, "/"); more {
		return kind + "/" + leg.Partner
	}
	return leg.Step
}

// buildRequest queues the request, in the edition that applies now. If it has become invalid while
// it was held back, the Vorgang ends as refused.
func buildRequest(w *work, v *store.Vorgang, _ step.Turn) error {
	if v.Status != process.Pending {
		return nil
	}
	if _, err := w.tx.MessageByKey(w.ctx, messageKey(v, stepRequest)); !errors.Is(err, ErrNotFound) {
		return err
	}
	build := handlings[processOf(v)].build
	if build == nil {
		build = queueRequest
	}
	err := build(w, v)
	if problems, ok := asInvalid(err); ok {
		return w.giveUp(v, problems)
	}
	return err
}

func queueRequest(w *work, v *store.Vorgang) error {
	table, err := w.tableFor(v.Partner, processOf(v).Request...)
	if err == nil && table.Version != v.Version {
		var dropped []string
		v.Data, dropped = shapeOf(table).Project(v.Data)
		v.PID, v.Version = table.PID, table.Version
		for _, path := range dropped {
			v.Warn(dataField(path), "was left out, since "+table.Version+" has no place for it")
		}
		err = w.note(v, EventWarning, "the edition has changed to "+table.Version+" since the start")
	}
	if err == nil {
		err = w.queue(w.newMessage(v, stepRequest, process.KindRequest, table, v.Data))
	}
	return err
}

// giveUp ends a Vorgang whose request we cannot build. It can be replayed.
func (w *work) giveUp(v *store.Vorgang, problems *InvalidError) error {
	for _, e := range problems.Errors {
		v.Warn(e.Field, e.Message)
	}
	return w.end(v, process.Standing{Status: process.Refused, Cause: process.ByRefusal, At: w.now}, nil,
		"not sent, since the message is no longer valid")
}
