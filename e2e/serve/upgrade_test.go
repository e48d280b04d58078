package serve

import (
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func named(externalID, receiver string, patch ahb.Data) vorgang.Request {
	request := testmarket.Example(geligas.Anmeldung, patch)
	request.ExternalID, request.Receiver = externalID, receiver
	return request
}

// notPortable matches comments, psql's own commands, and a setting that older servers lack.
var notPortable = regexp.MustCompile(`(?m)^(--.*|\\.*|SET transaction_timeout.*|)\n`)

// TestRecordDump writes testdata/NAME.sql, where MAKOFLOW_RECORD_DUMP gives the name. It needs pg_dump.
func TestRecordDump(t *testing.T) {
	name := os.Getenv("MAKOFLOW_RECORD_DUMP")
	if name == "" {
		t.Skip("MAKOFLOW_RECORD_DUMP is not set")
	}
	m := testmarket.Start(t)
	m.AwaitStatus(m.Begin(geligas.Anmeldung, named("ended", sample.GridOperator, nil)).ID, process.Confirmed)
	elsewhere := ahb.Data{"marktlokationsId": sample.UnknownLocation}
	m.AwaitStatus(m.Begin(geligas.Anmeldung, named("waiting", sample.Outsider, elsewhere)).ID, process.AwaitingAnswer)
	m.PauseWorker()
	m.Begin(geligas.Anmeldung, named("unsent", sample.Outsider, ahb.Data{"marktlokationsId": sample.SuppliedLocation}))
	dump, err := exec.Command("pg_dump", "--inserts", "--no-owner", "--no-privileges", m.Service.Config.DatabaseURL).Output()
	require.NoError(t, err)
	require.NoError(t, os.MkdirAll("testdata", 0o750))
	require.NoError(t, os.WriteFile(filepath.Join("testdata", name+".sql"), notPortable.ReplaceAll(dump, nil), 0o600))
}

// Each release's dump is restored and migrated, beside a Temporal that knows nothing of it.
func TestDumpOfEachReleaseCarriesOn(t *testing.T) {
	t.Parallel()
	dumps, err := filepath.Glob("testdata/*.sql")
	require.NoError(t, err)
	require.NotEmpty(t, dumps)
	for _, path := range dumps {
		t.Run(filepath.Base(path), func(t *testing.T) {
			dump, err := os.ReadFile(path)
			require.NoError(t, err)
			m := testmarket.Start(t, func(c *config.Config) {
				c.DatabaseURL = teststack.Database(t) // an empty one
				execute(t, c.DatabaseURL, string(dump))
				teststack.SpareRestored(t, c.DatabaseURL)
				c.Temporal.Namespace, _ = freshNamespace(t)
			})
			ended := m.Vorgang(m.AwaitListed("externalId=ended").ID)
			assert.Equal(t, process.Confirmed, ended.Status)
			assert.Equal(t, "Müßiggang", fields.Text(fields.Object(ended.Data, "kunde"), "name1"))
			raw := m.Get("/v1/interchanges/" + ended.Messages[0].InterchangeID.String() + "/raw")
			assert.Contains(t, string(raw.Body), ended.Vorgangsnummer)
			assert.Equal(t, http.StatusOK, m.Get("/v1/events").Status)

			unsent := m.AwaitStatus(m.AwaitListed("externalId=unsent").ID, process.AwaitingAnswer)
			waiting := m.AwaitListed("externalId=waiting")
			m.Upload(m.Compose(sample.Outsider, sample.Supplier, "44003",
				fields.Overlay(rejection(t), ahb.Data{fields.ReferenzVorgangsnummer: waiting.Vorgangsnummer})))
			m.AwaitStatus(waiting.ID, process.Rejected)
			sent := m.Sent("44001")
			require.Len(t, sent, 1, "only what had not been sent")
			assert.Equal(t, unsent.Vorgangsnummer, sent[0].First().Vorgangsnummer)
		})
	}
}
