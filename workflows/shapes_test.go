package workflows_test

import (
	"context"
	"log/slog"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/activity"
	"go.temporal.io/sdk/log"
	"go.temporal.io/sdk/testsuite"
	"go.temporal.io/sdk/worker"

	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/workflows"
)

const day = 24 * time.Hour

var shapesStart = time.Date(2026, 11, 2, 9, 0, 0, 0, time.UTC)

// stage runs a Vorgang's workflow on a virtual clock. The test plays the database.
type stage struct {
	*testsuite.TestWorkflowEnvironment
	state step.State
	taken map[string][]time.Duration // when each step ran
}

func newStage(state step.State, effects map[step.VorgangStep]func(*step.State)) *stage {
	var suite testsuite.WorkflowTestSuite
	suite.SetLogger(log.NewStructuredLogger(slog.New(slog.DiscardHandler)))
	s := &stage{suite.NewTestWorkflowEnvironment(), state, map[string][]time.Duration{}}
	s.SetStartTime(shapesStart)
	s.SetWorkerOptions(worker.Options{DisableRegistrationAliasing: true})
	workflows.Register(s)
	for _, name := range []step.VorgangStep{
		step.ReadVorgang, step.BuildRequest, step.CheckRequest, step.RemindClerk, step.MarkOverdue, step.AssumeConsent, step.CloseVorgang,
	} {
		s.RegisterActivityWithOptions(func(context.Context, step.Turn) (step.State, error) {
			s.taken[name.Name] = append(s.taken[name.Name], s.Now().Sub(shapesStart).Round(time.Minute))
			if effect := effects[name]; effect != nil {
				effect(&s.state)
			}
			return s.state, nil
		}, activity.RegisterOptions{Name: name.Name})
	}
	return s
}

func (s *stage) at(after time.Duration, change func(*step.State)) {
	s.RegisterDelayedCallback(func() {
		change(&s.state)
		s.SignalWorkflow(step.Signal, nil)
	}, after)
}

func (s *stage) play(t *testing.T, direction process.Direction) process.Status {
	s.ExecuteWorkflow(geligas.Storno.WorkflowType(direction), step.Vorgang{})
	var outcome step.Outcome
	require.NoError(t, s.GetWorkflowResult(&outcome))
	return outcome.Status
}

var pending = step.Labels{Process: "x", Status: process.Pending}

func dueAfter(d time.Duration) func(*step.State) {
	return func(s *step.State) {
		s.Status, s.Deadline = process.AwaitingAnswer, step.Deadline{Name: "x.answer", DueAt: shapesStart.Add(d)}
	}
}

func endsAs(status process.Status) func(*step.State) {
	return func(s *step.State) { s.Status, s.Deadline = status, step.Deadline{} }
}

func turnsOverdue(s *step.State) { s.Overdue, s.Deadline = true, step.Deadline{} }

func TestAskHoldsBackFollowsAnExtensionAndTakesALateAnswer(t *testing.T) {
	s := newStage(step.State{Labels: pending, NotBefore: shapesStart.Add(day)},
		map[step.VorgangStep]func(*step.State){step.MarkOverdue: turnsOverdue})
	s.at(day+time.Hour, dueAfter(5*day))
	s.at(2*day, func(*step.State) {})
	s.at(3*day, dueAfter(9*day))
	s.at(20*day, endsAs(process.Rejected))
	assert.Equal(t, process.Rejected, s.play(t, process.Outgoing))
	assert.Equal(t, []time.Duration{day}, s.taken["BuildRequest"])
	assert.Equal(t, []time.Duration{9 * day}, s.taken["MarkOverdue"])
}

func TestSilenceActsOnlyAfterTheBacklog(t *testing.T) {
	tries := 0
	s := newStage(step.State{Labels: pending, Silence: process.SilenceIsConsent}, map[step.VorgangStep]func(*step.State){
		step.BuildRequest: dueAfter(3 * day),
		step.AssumeConsent: func(s *step.State) {
			tries++
			if s.NotYet = tries < 4; !s.NotYet {
				endsAs(process.Confirmed)(s)
			}
		},
	})
	assert.Equal(t, process.Confirmed, s.play(t, process.Outgoing))
	assert.Len(t, s.taken["AssumeConsent"], 4)
	assert.Equal(t, 3*day, s.taken["AssumeConsent"][0])
	assert.Empty(t, s.taken["MarkOverdue"])
}

func TestStornoWhileHeldBackBuildsNothing(t *testing.T) {
	s := newStage(step.State{Labels: pending, NotBefore: shapesStart.Add(day)}, nil)
	s.at(time.Hour, endsAs(process.Cancelled))
	assert.Equal(t, process.Cancelled, s.play(t, process.Outgoing))
	assert.Empty(t, s.taken["BuildRequest"])
}

func TestAnswerRemindsTheClerkBeforeOurFristEnds(t *testing.T) {
	s := newStage(step.State{Labels: pending}, map[step.VorgangStep]func(*step.State){
		step.CheckRequest: func(s *step.State) {
			dueAfter(4 * day)(s)
			s.Status, s.Deadline.RemindAt = process.AwaitingDecision, shapesStart.Add(3*day)
		},
		step.RemindClerk: func(s *step.State) { s.Deadline.RemindAt = time.Time{} },
		step.MarkOverdue: turnsOverdue,
	})
	s.at(6*day, endsAs(process.Confirmed))
	assert.Equal(t, process.Confirmed, s.play(t, process.Incoming))
	assert.Equal(t, []time.Duration{3 * day}, s.taken["RemindClerk"])
	assert.Equal(t, []time.Duration{4 * day}, s.taken["MarkOverdue"])
}

func TestSilenceBecomesConsentWhileAnotherStepIsStuck(t *testing.T) {
	state := step.State{Labels: pending, Silence: process.SilenceIsConsent}
	state.Deadline = step.Deadline{Name: "x", DueAt: shapesStart.Add(3 * day)}
	s := newStage(state, map[step.VorgangStep]func(*step.State){
		step.CheckRequest: func(s *step.State) {
			if s.Status.Open() {
				s.Stuck = "broken"
			}
		},
		step.AssumeConsent: func(s *step.State) { s.Stuck, s.Status, s.Deadline = "", process.Confirmed, step.Deadline{} },
	})
	assert.Equal(t, process.Confirmed, s.play(t, process.Incoming))
	assert.Equal(t, []time.Duration{3 * day}, s.taken["AssumeConsent"])
	assert.InDelta(t, 80, len(s.taken["CheckRequest"]), 5, "hourly, after the first few")
}
