package upgrade

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/sdk/client"

	"github.com/makoflow/makoflow/internal/dev/teststack"
)

// recordingTime is how long the recorder has, until the timers fire that are meant for the time after it.
const recordingTime = 90 * time.Second

// TestRecordFolder writes testdata/NAME.zip, where MAKOFLOW_RECORD_FOLDER gives the name. The release's
// program is MAKOFLOW_TEST_BINARY, or else built from this tree. It needs pg_dump.
func TestRecordFolder(t *testing.T) {
	name := os.Getenv("MAKOFLOW_RECORD_FOLDER")
	if name == "" {
		t.Skip("MAKOFLOW_RECORD_FOLDER is not set")
	}
	fixture := filepath.Join("testdata", name+".zip")
	require.NoFileExists(t, fixture, "the fixture of a release never changes")
	binary, folder := teststack.Binary(t), t.TempDir()
	berlin, err := time.LoadLocation("Europe/Berlin")
	require.NoError(t, err)
	soon := time.Now().In(berlin).Add(recordingTime).Truncate(time.Second)
	require.NoError(t, os.WriteFile(filepath.Join(folder, configFile), configuration(soon), 0o600))
	d := startDev(t, binary, folder)

	m := manifest{Scenes: map[string]*notes{}, Schedules: []string{"bestandslisten", "bilanzierungsmonate", "zaehlerstaende"}}
	for name := range scenes {
		m.Scenes[name] = &notes{Vorgaenge: map[string]kept{}}
	}
	d.play(t, m, func(s *stage, sc scene) {
		s.soon = soon
		sc.leave(s)
	})
	require.False(t, t.Failed())
	// Left to run, the schedules would catch up on a year at each start, and do something else in each month.
	for _, id := range m.Schedules {
		require.NoError(t, d.temporal.ScheduleClient().GetHandle(t.Context(), id).Pause(t.Context(), client.SchedulePauseOptions{}))
	}
	m.Workflows = d.awaitRest(t, m)
	d.stop()
	require.True(t, time.Now().Before(soon), "the recording took too long: try again on a quieter machine")

	for name, n := range m.Scenes {
		if meanwhile := scenes[name].meanwhile; meanwhile != nil {
			meanwhile(&stage{t: t, dev: d, notes: n})
		}
	}
	packed := pack(t, folder, m)
	require.NoError(t, os.MkdirAll("testdata", 0o750))
	require.NoError(t, os.WriteFile(fixture, packed, 0o600))
}

// configuration makes requests wait for a person. One Frist and the milestones of the running Bilanzierungsmonat
// pass after the recording, and the Bestandslisten are due in four years, so that they wait on whatever day it is.
func configuration(soon time.Time) []byte {
	intoMonth := soon.Sub(time.Date(soon.Year(), soon.Month(), 1, 0, 0, 0, 0, soon.Location()))
	text := []byte("decisions:\n")
	for _, process := range manual {
		text = fmt.Appendf(text, "  %s: manual\n", process)
	}
	text = append(text, "deadlines:\n  bestandsliste.send: wt_of_month:1000\n"...)
	text = fmt.Appendf(text, "  anfrage-geraete-an-msb.answer: seconds:%d\n", recordingTime/time.Second)
	for _, name := range longDeadlines {
		text = fmt.Appendf(text, "  %s: hours:%d\n", name, 4*365*24)
	}
	for _, name := range strings.Fields(milestones) {
		text = fmt.Appendf(text, "  bilanzierungsmonat.%s: seconds:%d\n", name, intoMonth/time.Second)
	}
	return text
}

const milestones = "nzr-nachbar nzr-biko bg-szr bk-szr lf-szr vorlaeufig-daten vorlaeufig clearing dzue-clearing bka kbka-clearing kbka"

// awaitRest waits until the market is at rest, and returns the workflows that wait in it.
func (d *dev) awaitRest(t *testing.T, m manifest) (waiting []run) {
	t.Helper()
	d.await(t, func() string {
		time.Sleep(time.Second) // Temporal's list lags behind
		before := waiting
		waiting = d.runs(t, "ExecutionStatus = 'Running'")
		if !slices.Equal(before, waiting) {
			return "workflows still start and end"
		}
		return d.unrest(t, m, waiting)
	})
	return waiting
}

// unrest names something that is busy, that waits though no scene will end it, or that should wait and does not.
func (d *dev) unrest(t *testing.T, m manifest, running []run) string {
	t.Helper()
	noted := map[string]bool{}
	for name, n := range m.Scenes {
		for role, v := range n.Vorgaenge {
			now := call[vorgang](t, d, get("/v1/vorgaenge/"+v.ID))
			if now.Status != v.Was || !slices.ContainsFunc(running, func(r run) bool { return r.ID == now.WorkflowID }) {
				return fmt.Sprintf("%s: %s is %s, and should wait as %s", name, role, now.Status, v.Was)
			}
			noted[now.WorkflowID] = true
		}
	}
	standalone := []string{sender, bestandslisten, subscription, month}
	for _, kind := range standalone {
		if !slices.ContainsFunc(running, func(r run) bool { return r.Type == kind }) {
			return "no " + kind + " runs"
		}
	}
	for _, r := range running {
		if !noted[r.ID] && !slices.Contains(standalone, r.Type) {
			return fmt.Sprintf("no scene keeps the %s %s", r.Type, r.ID)
		}
		now := d.newest(t, r.ID)
		if now.WorkflowExecutionInfo.Status != enums.WORKFLOW_EXECUTION_STATUS_RUNNING ||
			now.PendingWorkflowTask != nil || len(now.PendingActivities) > 0 {
			return r.ID + " is busy"
		}
	}
	return ""
}
