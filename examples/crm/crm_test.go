package main

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
)

// counting passes calls on to makoflow, and counts them.
func counting(t *testing.T, makoflowURL string, calls *atomic.Int32) string {
	target, err := url.Parse(makoflowURL)
	require.NoError(t, err)
	proxy := httputil.NewSingleHostReverseProxy(target)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		calls.Add(1)
		proxy.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL
}

func TestACustomerIsFollowedToTheFinalReadingByWebhookAndByFeed(t *testing.T) {
	const secret = "whsec_bWFrb2Zsb3cgdGVzdCBzZWNyZXQgb2YgMzIgYnl0ZXM="
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	hook := "http://" + listener.Addr().String()
	m := testmarket.Start(t, testmarket.Token("crm", config.Write, sample.Supplier),
		testmarket.Token("others", config.Write, sample.Supplier, sample.OldSupplier, sample.ThirdSupplier, sample.GridOperator),
		func(c *config.Config) {
			c.Webhooks = []config.Webhook{{
				Name: "crm", URL: hook, Secret: secret, Parties: []string{sample.Supplier},
				Types: []string{"vorgang.co*", "vorgang.rejected"},
			}}
		})
	ctx, cancel := context.WithTimeout(t.Context(), testmarket.Patience)
	defer cancel()
	var calls atomic.Int32
	var ahead atomic.Int64
	m.PauseWorker()
	m.Service.Clock = func() time.Time { return time.Now().Add(time.Duration(ahead.Load())) }
	api, others := makoflow{m.URL, "crm"}, m.As("others")
	play := func(name, party, data string, status process.Status) {
		t.Helper()
		body := fmt.Sprintf(`{"party":%q,%s}`, party, data)
		others.AwaitStatus(others.Post("/v1/processes/"+name, body).Accepted().ID, status)
	}
	read := func(location, on string) {
		t.Helper()
		meter := m.Register(sample.GridOperator, location).DataAt(time.Now())["zaehler"].([]any)[0].(map[string]any)
		play("zaehlerstand-gas", sample.GridOperator, fmt.Sprintf(`"receiver":%q,"data":{"location":%q,"meterNumber":%q,"obis":"7-0:3.0.0",
			"werte":[{"from":%q,"value":"18342"}]}`,
			sample.Supplier, meter["messlokationsId"], meter["geraetenummer"], on), process.Completed)
	}

	order, today := switching("crm-1", time.Now()), time.Now()
	location, start := order.Data.Marktlokation, order.Data.Vertragsbeginn
	early, end := sample.FirstOfMonth(today, 5), sample.FirstOfMonth(today, 15)
	var pushed, pulled, moved strings.Builder
	ended := make(chan error, 1)
	counted := makoflow{counting(t, m.URL, &calls), "crm"}
	source := func(ctx context.Context, take func(event) bool) error {
		return webhooks(listener, secret)(ctx, func(e event) bool {
			assert.Regexp(t, `^vorgang\.(co|rejected)`, e.Type)
			return take(e)
		})
	}
	go func() { ended <- follow(ctx, counted, source, order, &pushed) }()
	assert.Equal(t, http.StatusUnauthorized, testmarket.Client{T: t, URL: hook}.Post("/", `{"id":1}`).Status, "it is not signed")
	m.ResumeWorker()

	// The old supplier's clerk lets the customer go. A third supplier asks too early, and then for the next possible day.
	others.Act(others.AwaitListed("status=awaiting_decision&party="+sample.OldSupplier).ID, "answer", `{"decision":"confirm"}`).Accepted()
	others.AwaitListed("process=lieferantenwechsel&status=confirmed")
	play("kuendigung", sample.ThirdSupplier, fmt.Sprintf(`"receiver":%q,"data":{"marktlokationsId":%q,"vertragsende":%q}`,
		sample.Supplier, location, early), process.Rejected)
	play("lieferantenwechsel", sample.ThirdSupplier, fmt.Sprintf(`"receiver":%q,"data":{"marktlokationsId":%q,"vertragsbeginn":%q,
		"altlieferant":%q,"haushaltskunde":true,"kunde":{"name1":"Mustermann","name2":"Max"},
		"lokationsadresse":{"strasse":"Gasweg","hausnummer":"2","postleitzahl":"51000","ort":"Musterstadt"}}`,
		sample.GridOperator, location, early, sample.Supplier), process.Confirmed)
	others.AwaitListed("process=zuordnung-beendet&status=completed&externalId=crm-1")

	// The README's move, which needs no other clock.
	in, out := calendar.Strom.FormatDay(today.AddDate(0, 0, -20)), calendar.Strom.FormatDay(today.AddDate(0, 0, -2))
	movedOut := make(chan error, 1)
	go func() { movedOut <- follow(ctx, api, api.feed, movingIn("crm-2", in), &moved) }()
	others.AwaitListed("externalId=crm-2&status=confirmed")
	play("abmeldung", sample.Supplier, fmt.Sprintf(`"data":{"marktlokationsId":%q,"transaktionsgrund":"E01","vertragsende":%q}`,
		sample.FreeLocation, out), process.Confirmed)
	read(sample.FreeLocation, out)
	require.NoError(t, <-movedOut)
	assert.Regexp(t, "^crm-2: we supply 41373559241 from "+in+` \(\w+\)
crm-2: our supply ends on `+out+`
crm-2: the meter was read on `+out+"; the final reading is in, so the last bill can be written\n$", moved.String())

	// No reading may be dated in the future.
	last, err := calendar.Gas.ParseDay(end)
	require.NoError(t, err)
	ahead.Store(int64(time.Until(last.Add(4 * time.Hour))))
	read(location, start)
	read(location, end)
	require.NoError(t, <-ended)
	assert.Equal(t, strings.NewReplacer("START", start, "END", end).Replace(`crm-1: the old contract is terminated to START (E15)
crm-1: we supply 51000000029 from START (E15)
crm-1: a Kündigung came too early; the next possible end is END (Z12)
crm-1: our contract is terminated to END (Z01)
crm-1: our supply ends on END
crm-1: the meter was read on START
crm-1: the meter was read on END; the final reading is in, so the last bill can be written
`), pushed.String())
	assert.EqualValues(t, 1, calls.Load(), "it has looked nothing up")

	require.NoError(t, follow(ctx, api, api.feed, order, &pulled))
	assert.Equal(t, pushed.String(), pulled.String(), "the same contract gives the same Vorgang, and the feed the same events")
	assert.ErrorContains(t, follow(ctx, makoflow{m.URL, "wrong"}, api.feed, order, &pulled), "401")

	// An event of another type is passed over although nobody listens any more.
	require.Equal(t, http.StatusOK, others.Do(http.MethodPut, "/v1/locations/"+location+"?party="+sample.Supplier, `{}`).Status)
	testmarket.Eventually(t, "the webhook to reach the end of the feed", func() (int64, bool) {
		after := testmarket.Items[struct{ After int64 }](others.Get("/v1/webhooks"))[0].After
		return after, len(testmarket.Items[event](m.As("crm").Get(fmt.Sprint("/v1/events?after=", after)))) == 0
	})
}
