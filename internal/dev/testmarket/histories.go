package testmarket

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	historypb "go.temporal.io/api/history/v1"
	"go.temporal.io/api/temporalproto"
	"go.temporal.io/api/workflowservice/v1"
)

// Histories reads the history of every workflow that the market has run so far.
func (m *Market) Histories() (histories []*historypb.History) {
	ctx := context.WithoutCancel(m.T.Context())
	request := &workflowservice.ListWorkflowExecutionsRequest{Query: fmt.Sprintf("TaskQueue = %q", m.Service.Config.Temporal.TaskQueue)}
	for more := true; more; more = len(request.NextPageToken) > 0 {
		page, err := m.Temporal.ListWorkflow(ctx, request)
		require.NoError(m.T, err)
		for _, info := range page.Executions {
			history := new(historypb.History)
			events := m.Temporal.GetWorkflowHistory(ctx, info.Execution.WorkflowId, info.Execution.RunId, false,
				enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT)
			for events.HasNext() {
				event, err := events.Next()
				require.NoError(m.T, err)
				history.Events = append(history.Events, event)
			}
			histories = append(histories, history)
		}
		request.NextPageToken = page.NextPageToken
	}
	return histories
}

// hostNames matches the fields of a history that name the machine that ran it.
var hostNames = regexp.MustCompile(`("identity":\s*)"[^"]*"|("name":\s*)"[^"]*:[0-9a-f-]{36}"`)

// recordHistories keeps one history per workflow type and course in the folder that
// MAKOFLOW_RECORD_HISTORIES names. It never replaces one: old histories are what upgrades must replay.
func (m *Market) recordHistories() {
	dir := os.Getenv("MAKOFLOW_RECORD_HISTORIES")
	if dir == "" || m.T.Failed() {
		return
	}
	const longest = 300
	for _, history := range m.Histories() {
		path := filepath.Join(dir, courseOf(history)+".json.gz")
		if _, err := os.Stat(path); err == nil || len(history.Events) < 5 || len(history.Events) > longest {
			continue
		}
		text, err := temporalproto.CustomJSONMarshalOptions{}.Marshal(history)
		require.NoError(m.T, err)
		var packed bytes.Buffer
		zip := gzip.NewWriter(&packed)
		_, err = zip.Write(hostNames.ReplaceAll(text, []byte(`$1$2"worker"`)))
		require.NoError(m.T, err)
		require.NoError(m.T, zip.Close())
		require.NoError(m.T, os.WriteFile(path, packed.Bytes(), 0o600))
	}
}

// courseOf names a history by its type and by the kinds of things that happened in it.
func courseOf(history *historypb.History) string {
	var kinds []string
	for _, e := range history.Events {
		switch e.EventType {
		case enums.EVENT_TYPE_ACTIVITY_TASK_SCHEDULED:
			kinds = append(kinds, e.GetActivityTaskScheduledEventAttributes().GetActivityType().GetName())
		case enums.EVENT_TYPE_TIMER_FIRED, enums.EVENT_TYPE_WORKFLOW_EXECUTION_COMPLETED, enums.EVENT_TYPE_CHILD_WORKFLOW_EXECUTION_STARTED:
			kinds = append(kinds, e.EventType.String())
		default:
		}
	}
	slices.Sort(kinds)
	sum := sha256.Sum256(fmt.Append(nil, slices.Compact(kinds)))
	return fmt.Sprintf("%s-%x", history.Events[0].GetWorkflowExecutionStartedEventAttributes().GetWorkflowType().GetName(), sum[:3])
}
