package workflows_test

import (
	"compress/gzip"
	"log/slog"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	commonpb "go.temporal.io/api/common/v1"
	historypb "go.temporal.io/api/history/v1"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/log"
	"go.temporal.io/sdk/worker"

	"github.com/makoflow/makoflow/internal/dev/teststack/history"
	"github.com/makoflow/makoflow/workflows"
)

func readHistory(t *testing.T, path string) *historypb.History {
	file, err := os.Open(path)
	require.NoError(t, err)
	defer func() { _ = file.Close() }()
	text, err := gzip.NewReader(file)
	require.NoError(t, err)
	h, err := client.HistoryFromJSON(text, client.HistoryJSONOptions{})
	require.NoError(t, err)
	return h
}

func replay(t *testing.T, h *historypb.History) error {
	replayer, err := worker.NewWorkflowReplayerWithOptions(worker.WorkflowReplayerOptions{DisableRegistrationAliasing: true})
	require.NoError(t, err)
	workflows.Register(replayer)
	return replayer.ReplayWorkflowHistory(log.NewStructuredLogger(slog.New(slog.DiscardHandler)), h)
}

func histories(t *testing.T, pattern string) []string {
	paths, err := filepath.Glob("testdata/histories/" + pattern + ".json.gz")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	return paths
}

// Workflows wait for weeks, so a release must carry on those that an earlier one began.
func TestCommittedHistoriesReplayAndHoldNoPersonalData(t *testing.T) {
	for _, path := range histories(t, "*") {
		h := readHistory(t, path)
		assert.NoError(t, replay(t, h), path)
		found, err := history.PersonalData(h)
		require.NoError(t, err)
		assert.Empty(t, found, path)
	}
}

func TestTheChecksOfHistoriesCanFail(t *testing.T) {
	h := readHistory(t, histories(t, "AnmeldungEingang-*")[0])
	for _, e := range h.Events {
		if scheduled := e.GetActivityTaskScheduledEventAttributes(); scheduled != nil {
			scheduled.ActivityType.Name = "SomethingElse"
			scheduled.Input = &commonpb.Payloads{Payloads: []*commonpb.Payload{{Data: []byte(`{"location":"41373559241"}`)}}}
		}
	}
	assert.Error(t, replay(t, h))
	found, err := history.PersonalData(h)
	require.NoError(t, err)
	assert.Contains(t, found, "41373559241")
}
