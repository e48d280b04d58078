package api

import (
	"context"
	"net/http"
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

var partyGauges = []struct {
	name, help string
	figure     store.Figure
	labels     []string
}{
	{"vorgaenge_open", "Vorgänge that have not ended.", store.OpenVorgaenge, []string{"process", "direction", "status"}},
	{"vorgaenge_overdue", "Open Vorgänge that have missed a deadline.", store.OverdueVorgaenge, []string{"process", "direction"}},
	{
		"next_deadline_seconds", "Time to the nearest running deadline; below 0 its timer is late.", store.SecondsToDeadline,
		[]string{"direction"},
	},
	{
		"rejections_last_day", "Vorgänge rejected or refused in the last 24 hours.", store.RejectionsOfADay,
		[]string{"partner", "direction", "status", "code"},
	},
	{"attention", "Vorgänge and files that a person should look at.", store.NeedingAttention, []string{"kind", "reason"}},
	{"files_waiting", "Files that are not yet read, or not yet delivered.", store.WaitingFiles, []string{"status"}},
	{"files_waiting_seconds", "Age of the oldest of these files.", store.SecondsFilesWait, []string{"status"}},
}

// scrape holds the metrics of one request. They are read from the database, so every process shows the same.
type scrape struct{ *prometheus.Registry }

func (s scrape) gauge(name, help string, labels ...string) *prometheus.GaugeVec {
	gauge := prometheus.NewGaugeVec(prometheus.GaugeOpts{Namespace: "makoflow", Name: name, Help: help}, labels)
	s.MustRegister(gauge)
	return gauge
}

func (a api) metrics(c call) (err error) {
	if a.Guard.Open() || c.Header.Get("Authorization") != "" {
		if c.actor, err = a.admit(c, config.Read); err != nil {
			return err
		}
	} else if !a.Guard.CountStranger() {
		return a.tooFast(c)
	}
	ctx, cancel := context.WithTimeout(c.Context(), scrapeTime)
	defer cancel()
	s := scrape{prometheus.NewRegistry()}
	s.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}), a.failures)
	s.gauge("build_info", "The release.", "version").WithLabelValues(a.Version).Set(1)
	if ready := s.gauge("ready", "1 if /readyz answers 200.").WithLabelValues(); a.Ready(ctx) == nil {
		ready.Set(1)
	}
	if measured := s.gauge("database_up", "1 if the database gave the figures of this scrape.").
		WithLabelValues(); a.measure(ctx, c.actor, s) {
		measured.Set(1)
	}
	promhttp.HandlerFor(s, promhttp.HandlerOpts{}).ServeHTTP(c.out, c.Request)
	return nil
}

func (a api) measure(ctx context.Context, actor vorgang.Actor, s scrape) (ok bool) {
	lag, err := a.Store.OutboxLag(ctx)
	if err == nil {
		s.gauge("outbox_lag_seconds", "Age of the oldest change that has not reached Temporal.").WithLabelValues().Set(lag)
		err = a.measureParties(ctx, actor, s)
	}
	if err != nil {
		a.Log.Warn("cannot read the metrics", "error", store.Redacted(err))
	}
	return err == nil
}

func (a api) measureParties(ctx context.Context, actor vorgang.Actor, s scrape) error {
	var parties []string
	seen := s.gauge("party_info", "The own parties that this scrape covers.", "party", "role")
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
		gauge := s.gauge(g.name, g.help, append([]string{"party"}, g.labels...)...)
		for _, sample := range samples {
			gauge.WithLabelValues(sample.Labels...).Set(sample.Value)
		}
	}
	webhooks, err := a.Webhooks(ctx, actor)
	failed := s.gauge("webhook_failed_attempts", "Attempts in vain to deliver a webhook's next event.", "webhook")
	for _, w := range webhooks {
		failed.WithLabelValues(w.Name).Set(float64(w.Attempts))
	}
	return err
}
