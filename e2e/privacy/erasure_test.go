package privacy

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"log/slog"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/client"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/privacy"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const ours, grid, next, last = sample.Supplier, sample.GridOperator, sample.ThirdSupplier, sample.OldSupplier

func customer(family, first string) ahb.Data {
	return ahb.Data{"kunde": ahb.Data{"name1": family, "name2": first, "namensformat": "Z01"}}
}

// rest confirms whatever waits for a clerk, until nothing is open or on its way.
func rest(d *testmarket.Dev) {
	d.T.Helper()
	testmarket.Eventually(d.T, "the market to come to rest", func() (busy []json.RawMessage, _ bool) {
		for _, v := range testmarket.Items[vorgang.View](d.Get("/v1/vorgaenge?status=awaiting_decision")) {
			d.Act(v.ID, "answer", `{"decision":"confirm"}`).Accepted()
		}
		for _, query := range []string{
			"vorgaenge?open", "interchanges?status=sealed", "interchanges?status=received", "interchanges?status=accepted",
			"vorgaenge?open",
		} {
			busy = append(busy, testmarket.Items[json.RawMessage](d.Get("/v1/"+query))...)
		}
		return busy, busy == nil
	})
}

func play(d *testmarket.Dev, party, name, receiver string, patches ...ahb.Data) vorgang.View {
	d.T.Helper()
	p, _ := family.Catalogue().Named(name)
	request := testmarket.Example(p, fields.Overlay(patches...))
	if request.Party, request.ExternalID = party, ""; receiver != "" {
		request.Receiver = receiver
	}
	v := d.Begin(p, request)
	rest(d)
	v = d.Vorgang(v.ID)
	require.Contains(d.T, []process.Status{process.Confirmed, process.Completed}, v.Status, "%s: %+v", name, v.Answer)
	return v
}

// later is the same installation some years on.
func later(t *testing.T, databaseURL string, years int) *privacy.Service {
	cfg := &config.Config{Outbox: t.TempDir()}
	require.NoError(t, devmarket.Host(cfg))
	require.NoError(t, cfg.Check(family.Catalogue()))
	db, err := store.Open(t.Context(), databaseURL)
	require.NoError(t, err)
	t.Cleanup(db.Close)
	kernel, err := vorgang.New(db, cfg, slog.New(slog.DiscardHandler), family.All()...)
	require.NoError(t, err)
	kernel.Clock = func() time.Time { return time.Now().AddDate(years, 0, 0) }
	return privacy.New(kernel)
}

func TestAfterAnErasurePastThePeriodsNoDatabaseHoldsTheName(t *testing.T) {
	settings := filepath.Join(t.TempDir(), "makoflow.yaml")
	require.NoError(t, os.WriteFile(settings, []byte(`parties: [{id: "`+ours+`", role: LF, adviceWindow: 100ms}]`), 0o600))
	d := testmarket.StartDev(t, "--config", settings)
	urls := map[string]string{}
	for _, name := range []string{"makoflow", "temporal", "temporal_visibility"} {
		var err error
		urls[name], err = teststack.DevDatabase(filepath.Dir(d.Inbox), name)
		require.NoError(t, err)
	}
	holding := func(words ...string) (tables []string) {
		for name, url := range urls {
			dump := teststack.TakeDump(t, url)
			for _, word := range words {
				for _, table := range dump.Holding(word) {
					tables = append(tables, name+"."+table)
				}
			}
		}
		return tables
	}
	home, name := ahb.Data{"marktlokationsId": sample.MeteredGas}, []string{"Zwirbelmoser", "Quastenfl", "Jürgen"}
	address := ahb.Data{"lokationsadresse": ahb.Data{"strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "56000"}}
	for _, party := range []string{ours, grid} {
		rows := "MaLo;Lieferant;Name;Vorname\n" + sample.MeteredGas + ";" + ours + ";Zwirbelmoser;Jürgen\n"
		require.Equal(t, http.StatusOK, d.Post("/v1/locations?party="+party, rows).Status)
	}

	t.Log("he is read, billed and listed, changes his name and his supplier, and moves out")
	play(d, sample.MeterOperator, "zaehlerstand-gas", "")
	play(d, grid, "energiemenge-gas", "")
	play(d, grid, "netznutzungsrechnung", "")
	list := play(d, grid, "bestandsliste", ours)
	play(d, ours, "aenderung-lf", "", home, customer("Quastenflößer", "Jürgen"))
	wechsel := play(d, next, "lieferantenwechsel", "", home, address, customer("Quastenflößer", "Jürgen"), ahb.Data{"altlieferant": ours})
	successor := play(d, last, "anmeldung", "", home, address, customer("Nachmieter", "Nora"),
		ahb.Data{"vertragsbeginn": sample.FirstOfMonth(time.Now(), 6), "transaktionsgrund": "E01"})
	listFile := "/v1/interchanges/" + list.Messages[0].InterchangeID.String() + "/raw"
	whole := d.Get(listFile).Body
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	reference := vorgang.ReadEnvelope(bytes.NewReader(whole)).Reference
	_, _ = zip.Write(bytes.ReplaceAll(whole[:len(whole)-40], []byte(reference), []byte("BROKEN1")))
	require.NoError(t, zip.Close())
	d.Deliver(packed.Bytes())
	rest(d)

	assert.Subset(t, holding(name...), []string{
		"makoflow.vorgaenge", "makoflow.messages", "makoflow.assignments", "makoflow.assignment_changes", "makoflow.list_rows",
		"makoflow.interchange_chunks",
	})
	assert.Subset(t, holding(wechsel.ID.String()), []string{"temporal.history_node", "temporal_visibility.executions_visibility"},
		"the dump sees into Temporal")
	him := privacy.PersonRequest{Party: ours, Name: "Jürgen Quastenflößer", Reason: "Brief von Jürgen Quastenflößer, DSB-7"}
	report := testmarket.Decode[privacy.PersonReport](d.Post("/v1/personal-data/report", him), http.StatusOK)
	assert.Len(t, report.Match.Names, 2)
	assert.NotRegexp(t, "Mustermann|Nachmieter", string(d.Post("/v1/personal-data/report", him).Body))
	assert.Equal(t, http.StatusConflict, d.Post("/v1/personal-data/erasure", him).Status, "he is still supplied")

	t.Log("one party erases him within the periods, the others after them")
	erase := func(years int, parties ...string) {
		service := later(t, urls["makoflow"], years)
		for _, him.Party = range parties {
			testmarket.Eventually(t, "the last workflows to end", func() (string, bool) {
				if _, err := service.Erase(t.Context(), vorgang.Actor{Name: "officer"}, him, false); err != nil {
					return err.Error(), false
				}
				return "", true
			})
		}
	}
	erase(1, grid)
	assert.Equal(t, http.StatusForbidden, d.Get(listFile).Status)
	assert.Equal(t, whole, d.Get("/v1/personal-data/files/"+list.Messages[0].InterchangeID.String()).Body)
	him.Party = grid
	assert.NotEmpty(t, testmarket.Decode[privacy.PersonReport](d.Post("/v1/personal-data/report", him), http.StatusOK).Restricted)
	assert.NotEmpty(t, testmarket.Decode[privacy.RetentionResult](
		d.Post("/v1/personal-data/retention?dryRun&asOf=2099-01-01&party="+grid, nil), http.StatusOK).Deleted.Files)
	erase(10, ours, next, last, sample.MeterOperator)
	_, err := later(t, urls["makoflow"], 10).Retain(t.Context(), vorgang.System, privacy.RetentionRun{Party: grid})
	require.NoError(t, err)

	assert.Empty(t, holding(name...))

	t.Log("the file that he shared has gone whole, and the others in it and at his location keep their records")
	assert.Equal(t, http.StatusNotFound, d.Get(listFile).Status)
	assert.Contains(t, string(d.Get("/v1/vorgaenge/"+list.ID.String()+"/rows").Body), "Mustermann")
	assert.Equal(t, successor.Data, d.Vorgang(successor.ID).Data)
	assert.Contains(t, string(d.Get("/v1/locations/"+sample.MeteredGas+"?party="+grid).Body), "Nachmieter")
	assert.Len(t, testmarket.Items[store.Erasure](d.Get("/v1/personal-data/erasures")), 5)
	play(d, ours, "anmeldung", "")

	t.Log("the schedule and the command run")
	temporal, err := client.Dial(client.Options{HostPort: d.Temporal})
	require.NoError(t, err)
	defer temporal.Close()
	schedule := temporal.ScheduleClient().GetHandle(t.Context(), "aufbewahrung")
	require.NoError(t, schedule.Trigger(t.Context(), client.ScheduleTriggerOptions{}))
	started := testmarket.Eventually(t, "the schedule to start its workflow", func() ([]client.ScheduleActionResult, bool) {
		state, err := schedule.Describe(t.Context())
		require.NoError(t, err)
		return state.Info.RecentActions, len(state.Info.RecentActions) > 0
	})
	var swept struct{ Done bool }
	require.NoError(t, temporal.GetWorkflow(t.Context(), started[0].StartWorkflowResult.WorkflowID, "").Get(t.Context(), &swept))
	assert.True(t, swept.Done)
	require.NoError(t, os.WriteFile(settings, []byte(`{parties: [{id: "`+ours+`", role: LF}], outbox: out, retention: {messages: 6y},
  tokens: [{name: officer, hash: "`+access.Hash("officer")+`", scope: privacy, parties: ["`+ours+`"]}]}`), 0o600))
	command := exec.Command(teststack.Binary(t), "retention", "--config", settings, "--dry-run", "--as-of", "2099-01-01")
	command.Env = append(os.Environ(), "MAKOFLOW_DATABASE_URL="+urls["makoflow"])
	printed, err := command.CombinedOutput()
	require.NoError(t, err, "%s", printed)
	assert.Regexp(t, `"dryRun":true.*"files":[1-9]`, string(printed))
}
