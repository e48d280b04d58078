package e2e

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/workflowservice/v1"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// signalsOf waits for the end of a workflow, and lists its signals, each with what it says.
func signalsOf(m *testmarket.Market, v vorgang.View) (signals []string) {
	events := m.Temporal.GetWorkflowHistory(m.T.Context(), v.WorkflowID, "", true, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT)
	for events.HasNext() {
		event, err := events.Next()
		require.NoError(m.T, err)
		if s := event.GetWorkflowExecutionSignaledEventAttributes(); s != nil {
			signals = append(signals, fmt.Sprintf("%s %s", s.SignalName, s.Input.Payloads[0].Data))
		}
	}
	return signals
}

// awaitLook waits until a workflow has acted on a signal. Until then it may still find later news by itself, and end before their signal.
func awaitLook(m *testmarket.Market, v vorgang.View, signal string) {
	events := m.Temporal.GetWorkflowHistory(m.T.Context(), v.WorkflowID, "", true, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT)
	for signalled := false; events.HasNext(); {
		event, err := events.Next()
		require.NoError(m.T, err)
		if signalled && event.EventType == enums.EVENT_TYPE_WORKFLOW_TASK_COMPLETED {
			return
		}
		signalled = signalled || event.GetWorkflowExecutionSignaledEventAttributes().GetSignalName() == signal
	}
}

func awaitFound(m *testmarket.Market, attribute, value string, want int) {
	query := fmt.Sprintf("TaskQueue = %q AND %s = %q", m.Service.Config.Temporal.TaskQueue, attribute, value)
	testmarket.Eventually(m.T, query, func() (int64, bool) {
		found, err := m.Temporal.CountWorkflow(m.T.Context(), &workflowservice.CountWorkflowExecutionsRequest{Query: query})
		return found.GetCount(), err == nil && found.Count == int64(want)
	})
}

func TestASignalSaysWhatHappened(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Manual(geligas.Anmeldung.Name))

	rejected := m.AwaitStatus(m.Begin(geligas.Anmeldung, toOutsider()).ID, process.AwaitingAnswer)
	awaitLook(m, rejected, "sent")
	m.Deliver(outsiderInforms(rejected))
	awaitLook(m, rejected, "interim")
	m.Deliver(outsiderRejects(rejected))
	signals := signalsOf(m, rejected)
	assert.Contains(t, signals, `sent {"status":"awaiting_answer","process":"anmeldung"}`)
	assert.Contains(t, signals, `interim {"status":"awaiting_answer","process":"anmeldung"}`)
	assert.Contains(t, signals, `answer {"pid":"44003","codes":["E13"],"status":"rejected","process":"anmeldung"}`)

	cancelled := m.Begin(geligas.Anmeldung, anmeldung(nil))
	theirs := m.AwaitListed("direction=incoming&status=awaiting_decision")
	m.Act(cancelled.ID, "storno", nil)
	assert.Contains(t, fmt.Sprint(signalsOf(m, cancelled)), `storno {`)
	assert.Contains(t, fmt.Sprint(signalsOf(m, theirs)), `storno {`)

	m.Begin(geligas.Anmeldung, anmeldung(nil))
	theirs = m.AwaitListed("direction=incoming&status=awaiting_decision")
	m.Act(theirs.ID, "answer", vorgang.Reply{Decision: process.Confirm})
	assert.Contains(t, fmt.Sprint(signalsOf(m, theirs)), `decision {"pid":"44002"`)
}

func TestAVorgangIsFoundByItsNumberAndIfAllowedByItsExternalID(t *testing.T) {
	t.Parallel()
	for _, allowed := range []bool{false, true} {
		m := testmarket.Start(t, func(c *config.Config) { c.Temporal.ShowExternalIDs = allowed })
		request := anmeldung(nil)
		request.ExternalID = "CRM-4711"

		v := m.AwaitStatus(m.Begin(geligas.Anmeldung, request).ID, process.Confirmed)

		awaitFound(m, "MakoVorgangsnummer", v.Vorgangsnummer, 2) // both sides
		if allowed {
			awaitFound(m, "MakoExternalId", "CRM-4711", 1)
		} else {
			assert.NotContains(t, fmt.Sprint(m.Histories()), "CRM-4711")
		}
	}
}
