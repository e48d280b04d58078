package api

import (
	"strings"
	"testing"

	"github.com/makoflow/makoflow/internal/dev/generated"
)

func TestTheManualListsTheMetrics(t *testing.T) {
	table := generated.Head("`makoflow_…`", "Labels", "Is", "Token")
	add := func(token string, metrics ...metric) {
		for _, m := range metrics {
			table += generated.Row("`"+m.name+"`", strings.Join(m.labels, ", "), strings.TrimSuffix(m.help, "."), token)
		}
	}
	for _, g := range partyGauges {
		add("yes", g.metric)
	}
	add("yes", partyInfoMetric, webhookFailedAttemptsMetric, certificateMetric, listAgeMetric)
	add("no", buildInfoMetric, readyMetric, databaseUpMetric, outboxLagSecondsMetric, failuresMetric)
	generated.Part(t, "../../docs/operations.md", "metrics", table)
}
