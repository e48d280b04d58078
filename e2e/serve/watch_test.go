package serve

import (
	"encoding/json"
	"log/slog"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/app"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// scrape reads the samples by name and labels, without the prefix of the name.
func scrape(c testmarket.Client) map[string]float64 {
	r := c.Get("/metrics")
	require.Equal(c.T, http.StatusOK, r.Status)
	samples := map[string]float64{}
	for _, match := range regexp.MustCompile(`(?m)^makoflow_(.*) (\S+)$`).FindAllStringSubmatch(string(r.Body), -1) {
		value, err := strconv.ParseFloat(match[2], 64)
		require.NoError(c.T, err)
		samples[strings.ReplaceAll(match[1], `"`, "")] = value
	}
	return samples
}

func TestMetricsAndLogTellWhatHappened(t *testing.T) {
	t.Parallel()
	var log teststack.Output
	m := testmarket.StartLogging(t, app.NewLog(&log, config.Log{Level: slog.LevelDebug}),
		testmarket.Token("crm", config.Write, sample.Supplier), testmarket.Token("as4", config.Gateway),
		testmarket.Deadline("anmeldung.answer", "seconds:1"), func(c *config.Config) {
			c.Webhooks = []config.Webhook{
				{Name: "crm", URL: sink(t) + "/secret-path", Secret: webhookSecret, Parties: []string{sample.Supplier}},
			}
		})
	crm := m.As("crm")
	rejected := crm.Begin(geligas.Anmeldung, testmarket.Example(geligas.Anmeldung, ahb.Data{"marktlokationsId": sample.UnknownLocation}))
	rejected = crm.Await(rejected.ID, "its end", func(v vorgang.View) bool { return !v.Status.Open() })
	request := testmarket.Example(geligas.Anmeldung, nil)
	request.Receiver = sample.Outsider
	late := crm.Await(crm.Begin(geligas.Anmeldung, request).ID, "overdue", func(v vorgang.View) bool { return v.Overdue })
	assert.Equal(t, "crm", late.History[0].Actor)
	crm.Post("/v1/processes/anmeldung", testmarket.Example(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "Müßiggang"})).WrongFields()
	crm.Get("/v1/vorgaenge?location=" + sample.FreeLocation)
	m.As("a-wrong-token").Get("/v1/info")
	sent := m.AwaitSent("44001", late.Vorgangsnummer).Bytes
	swap := strings.NewReplacer(sample.Outsider, sample.Supplier, sample.Supplier, sample.Outsider, "UNT+", "UNT+9")
	crm.AwaitRead(m.As("as4").Upload([]byte(swap.Replace(string(sent)))).ID)

	// With the worker down, these wait.
	m.PauseWorker()
	assert.Equal(t, "as4", testmarket.Decode[struct{ Actor string }](m.As("as4").Post("/v1/interchanges", swap.Replace(string(sent))), 202).
		Actor)
	execute(t, m.Service.Config.DatabaseURL, `UPDATE outbox SET created_at = now() - interval '100 seconds';
		UPDATE vorgaenge SET next_due_at = now() + interval '1 hour' WHERE status = 'awaiting_answer'`)

	const party = "party=" + sample.Supplier
	samples := scrape(crm)
	for _, series := range []string{
		"vorgaenge_open{direction=outgoing," + party + ",process=anmeldung,status=awaiting_answer}",
		"vorgaenge_overdue{direction=outgoing," + party + ",process=anmeldung}",
		"rejections_last_day{code=" + testmarket.Codes(rejected)[0] + ",direction=outgoing,partner=" + sample.GridOperator + "," + party +
			",status=" + string(rejected.Status) + "}",
		"attention{kind=vorgang," + party + ",reason=" + string(rejected.Status) + "}",
		"files_waiting{" + party + ",status=received}", "database_up",
	} {
		assert.Equal(t, 1.0, samples[series], "%s in %v", series, samples)
	}
	assert.InDelta(t, 3300, samples["next_deadline_seconds{direction=outgoing,"+party+"}"], 300)
	assert.GreaterOrEqual(t, samples["outbox_lag_seconds"], 100.0)
	assert.Zero(t, samples["ready"])
	for series := range samples {
		assert.NotContains(t, series, "party="+sample.GridOperator)
	}
	for series := range scrape(m.Client) {
		assert.NotContains(t, series, "party=", "without a token")
	}
	assert.Equal(t, http.StatusUnauthorized, m.As("wrong").Get("/metrics").Status)
	assert.Equal(t, http.StatusForbidden, m.As("as4").Get("/metrics").Status)

	crm.AssertAlertedSeries("../../examples/alerts_test.yml", false)

	var told []string
	for line := range strings.Lines(log.String()) {
		var entry struct{ Msg, Vorgang string }
		require.NoError(t, json.Unmarshal([]byte(line), &entry), line)
		if entry.Vorgang == late.ID.String() {
			told = append(told, entry.Msg)
		}
	}
	assert.Subset(t, told, []string{vorgang.EventCreated, vorgang.EventSent, vorgang.EventOverdue})
	for _, secret := range []string{
		"ggang", "Erika", "Beispielstra", "Musterstadt", sample.FreeLocation, sample.UnknownLocation, "crm-4711",
		"a-wrong-token", "secret-path", webhookSecret, m.Service.Config.DatabaseURL,
	} {
		assert.NotContains(t, log.String(), secret)
	}
}
