package workflows_test

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/activity"
	"go.temporal.io/sdk/converter"
	"go.temporal.io/sdk/workflow"

	"github.com/makoflow/makoflow/internal/step"
)

func TestASenderWhoseGatewayIsDownBeginsANewRunBeforeSignalsFillItsHistory(t *testing.T) {
	s, until, routed := newStage(step.State{}, nil), shapesStart.Add(time.Hour), 0
	s.RegisterActivityWithOptions(func(context.Context, step.Sender) (step.Batch, error) { return step.Batch{}, nil },
		activity.RegisterOptions{Name: step.SealFiles.Name})
	s.RegisterActivityWithOptions(func(context.Context, step.Sender) (step.Batch, error) {
		routed++
		return step.Batch{More: true, PausedUntil: until}, nil
	}, activity.RegisterOptions{Name: step.RouteFiles.Name})
	s.at(time.Minute, func(*step.State) {})
	s.at(2*time.Minute, func(*step.State) { s.SetContinueAsNewSuggested(true) })

	s.ExecuteWorkflow(step.SenderWorkflow, step.Sender{})

	var next *workflow.ContinueAsNewError
	require.ErrorAs(t, s.GetWorkflowError(), &next)
	var in step.Sender
	require.NoError(t, converter.GetDefaultDataConverter().FromPayloads(next.Input, &in))
	assert.Equal(t, until, in.PausedUntil, "the next run keeps the pause")
	assert.Equal(t, 2*time.Minute, s.Now().Sub(shapesStart))
	assert.Equal(t, 1, routed)
}

func TestAChangeOfThePartnerEndsTheSendersPause(t *testing.T) {
	s := newStage(step.State{}, nil)
	var routed []time.Duration
	s.RegisterActivityWithOptions(func(context.Context, step.Sender) (step.Batch, error) { return step.Batch{}, nil },
		activity.RegisterOptions{Name: step.SealFiles.Name})
	s.RegisterActivityWithOptions(func(context.Context, step.Sender) (step.Batch, error) {
		routed = append(routed, s.Now().Sub(shapesStart).Round(time.Minute))
		return step.Batch{More: true, PausedUntil: shapesStart.Add(time.Hour)}, nil
	}, activity.RegisterOptions{Name: step.RouteFiles.Name})
	s.at(time.Minute, func(*step.State) {})
	s.RegisterDelayedCallback(func() { s.SignalWorkflow(step.SignalPartner, nil) }, 2*time.Minute)
	s.RegisterDelayedCallback(s.CancelWorkflow, 10*time.Minute)

	s.ExecuteWorkflow(step.SenderWorkflow, step.Sender{})

	assert.Equal(t, []time.Duration{0, 2 * time.Minute}, routed)
}
