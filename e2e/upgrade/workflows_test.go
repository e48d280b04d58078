package upgrade

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/workflowservice/v1"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/log"
)

var quiet = log.NewStructuredLogger(slog.New(slog.DiscardHandler))

// The types of the workflows that belong to no Vorgang.
const (
	sender         = "Versand"
	bestandslisten = "Bestandslisten"
	subscription   = "Abonnement"
	month          = "Bilanzierungsmonat"
)

// lasting are the types whose timer lies years ahead, and which no user or partner can end before it.
var lasting = []string{bestandslisten, "MsbAbmeldungEingang"}

// run is one run of a workflow.
type run struct{ Type, ID, RunID string }

func (d *dev) runs(t *testing.T, query string) (runs []run) {
	t.Helper()
	list := &workflowservice.ListWorkflowExecutionsRequest{Query: query}
	for more := true; more; more = len(list.NextPageToken) > 0 {
		page, err := d.temporal.ListWorkflow(t.Context(), list)
		require.NoError(t, err)
		for _, info := range page.Executions {
			runs = append(runs, run{info.Type.Name, info.Execution.WorkflowId, info.Execution.RunId})
		}
		list.NextPageToken = page.NextPageToken
	}
	return runs
}

// newest describes the newest run of a workflow.
func (d *dev) newest(t *testing.T, id string) *workflowservice.DescribeWorkflowExecutionResponse {
	t.Helper()
	described, err := d.temporal.DescribeWorkflowExecution(t.Context(), id, "")
	require.NoError(t, err, id)
	return described
}

// checkCarriedOn checks that a recorded run has completed. A sender must still run, and a lasting one may.
// The reconciler would hide a lost run by starting another, so a newer run must have continued this one.
func (d *dev) checkCarriedOn(t *testing.T, r run) {
	t.Helper()
	recorded, err := d.temporal.DescribeWorkflowExecution(t.Context(), r.ID, r.RunID)
	require.NoError(t, err, r.ID)
	require.NotEmpty(t, recorded.WorkflowExecutionInfo.FirstRunId)
	d.await(t, func() string {
		info := d.newest(t, r.ID).WorkflowExecutionInfo
		require.Equal(t, recorded.WorkflowExecutionInfo.FirstRunId, info.FirstRunId, "%s was started afresh", r.ID)
		running := info.Status == enums.WORKFLOW_EXECUTION_STATUS_RUNNING
		switch {
		case running && (r.Type == sender || slices.Contains(lasting, r.Type)):
			// A query has the worker replay a history that nothing has woken.
			ctx, cancel := context.WithTimeout(t.Context(), patience())
			defer cancel()
			_, err := d.temporal.QueryWorkflow(ctx, r.ID, r.RunID, client.QueryTypeStackTrace)
			require.NoError(t, err, "%s does not replay", r.ID)
		case info.Status != enums.WORKFLOW_EXECUTION_STATUS_COMPLETED || r.Type == sender:
			require.True(t, running, "%s is %s", r.ID, info.Status)
			return r.ID + " still runs"
		}
		return ""
	})
}

// checkNoTaskFailed looks for a workflow task that has failed, as one does when a history does not replay.
func (d *dev) checkNoTaskFailed(t *testing.T, r run) {
	t.Helper()
	events := d.temporal.GetWorkflowHistory(t.Context(), r.ID, r.RunID, false, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT)
	for events.HasNext() {
		event, err := events.Next()
		require.NoError(t, err)
		// An unhandled command is a signal that came while the workflow was completing.
		if failed := event.GetWorkflowTaskFailedEventAttributes(); failed != nil &&
			failed.Cause != enums.WORKFLOW_TASK_FAILED_CAUSE_UNHANDLED_COMMAND {
			assert.Fail(t, fmt.Sprintf("a task of %s failed with %s", r.ID, failed.Cause), failed.Failure.GetMessage())
			return
		}
	}
}
