package e2e

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/audit"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/simulation"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/importer"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func auditFolder(t *testing.T, cfg *config.Config, dir string, asOf time.Time) *audit.Report {
	files, err := archive.Open(dir)
	require.NoError(t, err)
	t.Cleanup(files.Close)
	return audit.Run(files, audit.Options{Processes: family.Catalogue(), Config: cfg, AsOf: asOf})
}

// checkAuditOf holds the audit of a simulation's traffic against the live system, and then plants faults in it.
func checkAuditOf(t *testing.T, run *simulation.Run) {
	later := time.Now().AddDate(0, 2, 0)
	report := auditFolder(t, run.Service.Config, run.Traffic, later)
	live, audited := map[string]string{}, map[string]string{}
	for _, v := range run.Vorgaenge("direction=outgoing") {
		if slices.ContainsFunc(run.Vorgang(v.ID).Messages, func(m vorgang.MessageView) bool { return m.InterchangeID != nil }) {
			live[v.Vorgangsnummer] = v.Process + " " + string(v.Status)
		}
	}
	for _, v := range report.Vorgaenge {
		audited[v.Request.Number] = v.Process.Name + " " + string(v.Status)
	}
	assert.Equal(t, live, audited)
	// The wire's delays can carry a Storno across its answer, which is a true finding.
	findings := func(r *audit.Report) (found []string) {
		for _, f := range r.Findings {
			if f.Kind != audit.StornoAfterAnswer {
				found = append(found, fmt.Sprint(f.Kind, " ", f.Vorgangsnummer))
			}
		}
		return found
	}
	require.Empty(t, findings(report))

	i := slices.IndexFunc(report.Vorgaenge, func(v *audit.Vorgang) bool {
		return v.Cause == process.ByAnswer && v.Process != geligas.Storno
	})
	require.GreaterOrEqual(t, i, 0)
	v := report.Vorgaenge[i]
	request, err := os.ReadFile(filepath.Join(run.Traffic, v.Request.File.Name))
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(run.Traffic, "again"), request, 0o600))
	require.NoError(t, os.Remove(filepath.Join(run.Traffic, v.Answer.File.Name)))
	require.NoError(t, os.Remove(filepath.Join(run.Traffic, v.Answer.File.Contrl.File.Name)))
	for _, f := range report.Interchanges {
		if f.Type == "CONTRL" && f.Sender == v.Request.File.Receiver {
			if content, _ := os.ReadFile(filepath.Join(run.Traffic, f.Name)); bytes.Contains(content,
				[]byte("UCI+"+v.Request.File.Reference)) {
				require.NoError(t, os.Remove(filepath.Join(run.Traffic, f.Name)))
			}
		}
	}
	assert.Subset(t, findings(auditFolder(t, run.Service.Config, run.Traffic, later)),
		[]string{"unanswered " + v.Request.Number, "missing_contrl " + v.Request.Number, "duplicate " + v.Request.Number})
}

func TestImportResumesWhatIsOpenAndSendsNothing(t *testing.T) {
	t.Parallel()
	old := testmarket.Start(t)
	confirmed, _ := askOutsider(old.Client, nil)
	rejected, _ := askOutsider(old.Client, nil)
	open, _ := askOutsider(old.Client, ahb.Data{"marktlokationsId": sample.UnknownLocation})
	for name, file := range map[string][]byte{
		"yes": outsiderConfirms(old.Client, confirmed, sample.FreeLocation), "no": outsiderRejects(rejected),
	} {
		require.NoError(t, os.WriteFile(filepath.Join(old.Outbox, name), file, 0o600))
	}

	m := testmarket.Start(t)
	report := auditFolder(t, m.Service.Config, old.Outbox, time.Time{})
	load := func(dryRun bool) importer.Imported {
		done, err := importer.New(m.Service).Import(t.Context(), report, dryRun, func(int, int) {})
		require.NoError(t, err)
		return done
	}
	want := importer.Imported{Files: 5, Ended: 2, Resumed: 1}
	assert.Equal(t, want, load(true))
	assert.Empty(t, testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge")))
	assert.Equal(t, want, load(false))
	assert.Equal(t, importer.Imported{KnownFiles: 5}, load(false))

	assert.Equal(t, []string{"E13"}, testmarket.Codes(m.AwaitListed("status=rejected")))
	location, err := m.Service.Store.Location(t.Context(), sample.Supplier, sample.FreeLocation)
	require.NoError(t, err)
	assert.Len(t, location.During(register.Supplier, register.Period{}), 1)
	resumed := m.AwaitListed("status=awaiting_answer")
	assert.Equal(t, open.Deadlines, resumed.Deadlines)

	answer := m.Deliver(outsiderRejects(open))
	m.AwaitStatus(resumed.ID, process.Rejected)
	testmarket.Eventually(t, "the workflow to end", func() (string, bool) {
		err := m.Temporal.GetWorkflow(t.Context(), resumed.WorkflowID, "").Get(t.Context(), nil)
		return fmt.Sprint(err), err == nil
	})
	m.AwaitSent(process.ContrlAccepted, answer.Reference)
	sent, err := os.ReadDir(m.Outbox)
	require.NoError(t, err)
	assert.Len(t, sent, 1)
}
