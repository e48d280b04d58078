package api

import (
	"context"
	"math"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const scrapeTime = 8 * time.Second // below Prometheus's own limit

func metricRoutes() []route {
	return []route{{
		pattern: "GET /metrics", name: "getMetrics", scope: public, handle: api.metrics,
		summary: "Show Prometheus metrics: those of the server, and with a token that may read, those of its parties",
		replies: replies{http.StatusOK: bytesOf("text/plain")},
	}}
}

type metric struct {
	name, help string
	labels     []string
}

// The metrics that need no token.
var (
	buildInfoMetric        = metric{"build_info", "The release.", []string{"version"}}
	readyMetric            = metric{"ready", "1 if /readyz answers 200.", nil}
	databaseUpMetric       = metric{"database_up", "1 if the database gave the figures of this scrape.", nil}
	outboxLagSecondsMetric = metric{"outbox_lag_seconds", "Age of the oldest change that has not reached Temporal.", nil}
	failuresMetric         = metric{"http_failures_total", "Requests that this process answered with 500.", nil}
)

// The metrics of the parties that a token may read.
var (
	partyInfoMetric             = metric{"party_info", "The own parties that this scrape covers.", []string{"party", "role"}}
	webhookFailedAttemptsMetric = metric{
		"webhook_failed_attempts", "Attempts in vain to deliver a webhook's next event.", []string{"webhook"},
	}
	certificateMetric = metric{
		"as4_certificate_seconds",
		"Time until an own party, or a partner that we send to, has no usable certificate; 0 if it has none now.",
		[]string{"holder", "use", "own"},
	}
	listAgeMetric = metric{
		"as4_crl_age_seconds", "Time since a valid revocation list last came from this address; +Inf if none has.", []string{"address"},
	}

	partyGauges = []partyGauge{
		ofParty(store.OpenVorgaenge, "vorgaenge_open", "Vorgänge that have not ended.", "process", "direction", "status"),
		ofParty(store.OverdueVorgaenge, "vorgaenge_overdue", "Open Vorgänge that have missed a deadline.", "process", "direction"),
		ofParty(store.SecondsToDeadline, "next_deadline_seconds", "Time to the nearest running deadline; below 0 its timer is late.",
			"direction"),
		ofParty(store.RejectionsOfADay, "rejections_last_day", "Vorgänge rejected or refused in the last 24 hours.", "partner", "direction",
			"status", "code"),
		ofParty(store.NeedingAttention, "attention", "Vorgänge and files that a person should look at.", "kind", "reason"),
		ofParty(store.OpenAlarms, "as4_alarms", "What a person should look at in AS4, apart from files.", "kind"),
		ofParty(store.WaitingFiles, "files_waiting", "Files that are not yet read, or not yet delivered.", "status"),
		ofParty(store.SecondsFilesWait, "files_waiting_seconds", "Age of the oldest of these files.", "status"),
	}
)

// partyGauge is a metric that one query gives for each party.
type partyGauge struct {
	metric
	figure store.Figure
}

func ofParty(figure store.Figure, name, help string, labels ...string) partyGauge {
	return partyGauge{metric{name, help, append([]string{"party"}, labels...)}, figure}
}

// scrape holds the metrics of one request. They are read from the database, so every process shows the same.
type scrape struct{ *prometheus.Registry }

func (s scrape) gauge(m metric) *prometheus.GaugeVec {
	gauge := prometheus.NewGaugeVec(prometheus.GaugeOpts{Namespace: "makoflow", Name: m.name, Help: m.help}, m.labels)
	s.MustRegister(gauge)
	return gauge
}

func (a api) metrics(c call) error {
	if a.Guard.Open() || c.Header.Get("Authorization") != "" {
		if err := a.admit(&c, config.Read); err != nil {
			return err
		}
	} else if !a.Guard.CountStranger() {
		return a.tooFast(c)
	}
	ctx, cancel := context.WithTimeout(c.Context(), scrapeTime)
	defer cancel()
	s := scrape{prometheus.NewRegistry()}
	s.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}), a.failures)
	s.gauge(buildInfoMetric).WithLabelValues(a.Version).Set(1)
	if ready := s.gauge(readyMetric).WithLabelValues(); a.Ready(ctx) == nil {
		ready.Set(1)
	}
	if measured := s.gauge(databaseUpMetric).WithLabelValues(); a.measure(ctx, c.actor, s) {
		measured.Set(1)
	}
	promhttp.HandlerFor(s, promhttp.HandlerOpts{}).ServeHTTP(c.out, c.Request)
	return nil
}

func (a api) measure(ctx context.Context, actor vorgang.Actor, s scrape) (ok bool) {
	lag, err := a.Store.OutboxLag(ctx)
	if err == nil {
		s.gauge(outboxLagSecondsMetric).WithLabelValues().Set(lag)
		err = a.measureParties(ctx, actor, s)
	}
	if err != nil {
		a.Log.Warn("cannot read the metrics", "error", store.Redacted(err))
	}
	return err == nil
}

func (a api) measureParties(ctx context.Context, actor vorgang.Actor, s scrape) error {
	var parties []string
	seen := s.gauge(partyInfoMetric)
	for _, p := range a.Parties(actor) {
		parties = append(parties, p.ID)
		seen.WithLabelValues(p.ID, string(p.Role)).Set(1)
	}
	if len(parties) == 0 {
		return nil
	}
	for _, g := range partyGauges {
		samples, err := a.Store.Measure(ctx, g.figure, parties, a.Clock())
		if err != nil {
			return err
		}
		gauge := s.gauge(g.metric)
		for _, sample := range samples {
			gauge.WithLabelValues(sample.Labels...).Set(sample.Value)
		}
	}
	a.measureAS4(actor, s)
	webhooks, err := a.Webhooks(ctx, actor)
	failed := s.gauge(webhookFailedAttemptsMetric)
	for _, w := range webhooks {
		failed.WithLabelValues(w.Name).Set(float64(w.Attempts))
	}
	return err
}

// measureAS4 shows what this process has found at its last look, which is at most a minute ago.
func (a api) measureAS4(actor vorgang.Actor, s scrape) {
	if a.Point == nil {
		return
	}
	left, ages := s.gauge(certificateMetric), s.gauge(listAgeMetric)
	for _, c := range a.Point.Covers(actor) {
		left.WithLabelValues(c.Holder, string(c.Use), strconv.FormatBool(c.Own)).Set(max(0, c.Until.Sub(a.Clock()).Seconds()))
	}
	for _, l := range a.Point.Lists() {
		if l.FetchedAt != nil {
			ages.WithLabelValues(l.Address).Set(a.Clock().Sub(*l.FetchedAt).Seconds())
		} else if l.Failure != nil {
			ages.WithLabelValues(l.Address).Set(math.Inf(1))
		}
	}
}
