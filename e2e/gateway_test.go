package e2e

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

type posted struct {
	at     time.Time
	header http.Header
	body   []byte
	status int
}

// receiver is a gateway or a CRM, whose answer the test sets.
type receiver struct {
	url    string
	status atomic.Int32
	// failsOn is a text for which it answers 500 in any case.
	failsOn atomic.Pointer[string]
	mu      sync.Mutex
	got     []posted
}

func newReceiver(t *testing.T, status int32) *receiver {
	r := new(receiver)
	r.status.Store(status)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		body, _ := io.ReadAll(request.Body)
		r.mu.Lock()
		defer r.mu.Unlock()
		status := int(r.status.Load())
		if text := r.failsOn.Load(); text != nil && bytes.Contains(body, []byte(*text)) {
			status = http.StatusInternalServerError
		}
		r.got = append(r.got, posted{time.Now(), request.Header, body, status})
		if status == http.StatusTooManyRequests {
			w.Header().Set("Retry-After", "3")
		}
		w.WriteHeader(status)
	}))
	t.Cleanup(server.Close)
	r.url = server.URL
	return r
}

func (r *receiver) await(t *testing.T, n int) []posted {
	return testmarket.Eventually(t, "requests", func() ([]posted, bool) {
		r.mu.Lock()
		defer r.mu.Unlock()
		return slices.Clone(r.got), len(r.got) >= n
	})
}

func outsiderBehind(way config.Transport, bundle time.Duration) testmarket.Option {
	return func(c *config.Config) {
		c.Partners = append(c.Partners, config.Partner{ID: sample.Outsider, Role: process.NB, Transport: way, Bundle: bundle})
	}
}

func toOutsider() vorgang.Request {
	request := anmeldung(nil)
	request.Receiver = sample.Outsider
	return request
}

func awaitFile(m *testmarket.Market, query string, holds func(testmarket.File) bool) testmarket.File {
	return testmarket.Eventually(m.T, query, func() ([]testmarket.File, bool) {
		files := slices.DeleteFunc(testmarket.Items[testmarket.File](m.Get("/v1/interchanges?"+query)),
			func(f testmarket.File) bool { return !holds(f) })
		return files, len(files) > 0
	})[0]
}

func TestFailingGatewayIsRetriedVisiblyAndDelaysNoOther(t *testing.T) {
	t.Parallel()
	gateway := newReceiver(t, http.StatusTooManyRequests)
	m := testmarket.Start(t, outsiderBehind(config.Transport{URL: gateway.url, Headers: map[string]string{"Authorization": "Bearer x"}}, 0))
	stuck := m.Begin(geligas.Anmeldung, toOutsider())
	m.AwaitStatus(m.Begin(geligas.Anmeldung, anmeldung(nil)).ID, process.Confirmed)

	tries := gateway.await(t, 2)
	assert.GreaterOrEqual(t, tries[1].at.Sub(tries[0].at), 3*time.Second, "Retry-After")
	assert.Equal(t, tries[0].body, tries[1].body)
	assert.Equal(t, tries[0].header, tries[1].header)
	assert.Equal(t, "Bearer x", tries[0].header.Get("Authorization"))
	file := awaitFile(m, "status=sealed", func(f testmarket.File) bool { return strings.Contains(f.Problem, "429") })
	assert.Equal(t, process.Pending, m.Vorgang(stuck.ID).Status)

	gateway.status.Store(http.StatusUnprocessableEntity)
	awaitFile(m, "status=undeliverable", func(f testmarket.File) bool { return f.Attention == store.AttentionUndeliverable })
	gateway.status.Store(http.StatusAccepted)
	m.AwaitStatus(m.Begin(geligas.Anmeldung, toOutsider()).ID, process.AwaitingAnswer)
	require.Equal(t, http.StatusAccepted, m.Post("/v1/interchanges/"+file.ID.String()+"/resend", nil).Status)
	m.AwaitStatus(stuck.ID, process.AwaitingAnswer)
	all := gateway.await(t, 1)
	assert.Equal(t, tries[0].body, all[len(all)-1].body)
}

func TestBundledVorgaengeKeepTheirOwnFates(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, outsiderBehind(config.Transport{}, 2*time.Second))
	bundle := func() (vorgaenge []vorgang.View, sent testmarket.Sent) {
		m.PauseWorker() // so that a slow machine cannot split the bundle
		for range 3 {
			v := m.Begin(geligas.Anmeldung, toOutsider())
			_, err := m.Service.Take(t.Context(), step.BuildRequest, step.Turn{ID: v.ID})
			require.NoError(t, err)
			vorgaenge = append(vorgaenge, v)
		}
		m.ResumeWorker()
		sent = m.AwaitSent("44001", vorgaenge[0].Vorgangsnummer)
		require.Len(t, sent.Messages, 1)
		require.Len(t, sent.Messages[0].Vorgaenge, 3)
		m.AwaitStatus(vorgaenge[2].ID, process.AwaitingAnswer)
		return vorgaenge, sent
	}

	vorgaenge, sent := bundle()
	m.Deliver(outsiderAperak(sent, "Z10"))
	m.Act(vorgaenge[1].ID, "storno", nil).Accepted()
	m.Deliver(outsiderAnswersStorno(m.AwaitSent("44022"), true))
	for i, want := range []process.Status{process.Refused, process.Cancelled, process.AwaitingAnswer} {
		assert.Equal(t, want, m.Vorgang(vorgaenge[i].ID).Status)
	}

	vorgaenge, sent = bundle()
	m.Deliver(outsiderContrl(sent, "4+29+UNZ"))
	for _, v := range vorgaenge {
		assert.Equal(t, []string{"29"}, testmarket.Codes(m.AwaitStatus(v.ID, process.Refused)))
	}
}

func TestMissingContrlRaisesAnEventAndTheReconcilerResumes(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Deadline("interchange.contrl", "seconds:1"), testmarket.Deadline("anmeldung.answer", "seconds:8"),
		func(c *config.Config) { c.ReconcileEvery = time.Second })
	v, sent := askOutsider(m.Client, nil)
	require.NoError(t, m.Temporal.TerminateWorkflow(t.Context(), v.WorkflowID, "", "by a test"))

	awaitFile(m, "type=UTILMD", func(f testmarket.File) bool { return f.Attention == store.AttentionNoContrl })
	assert.Contains(t, string(m.Get("/v1/events").Body), vorgang.EventFileNoContrl)
	m.Deliver(outsiderContrl(sent, "7"))
	assert.Empty(t, awaitFile(m, "status=acknowledged", func(testmarket.File) bool { return true }).Attention)

	m.Await(v.ID, "overdue, though nothing woke its workflow", isOverdue)
	assert.Len(t, m.Sent("44001"), 1)
}

func TestResolveEndsOrReversesAndSendsNothing(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	v, _ := askOutsider(m.Client, nil)
	assignments := func() int {
		l, err := m.Service.Store.Location(t.Context(), sample.Supplier, sample.FreeLocation)
		require.NoError(t, err)
		return len(l.Assignments)
	}
	assert.Len(t, m.Act(v.ID, "resolve", `{"status":"pending"}`).WrongFields(), 2)
	v = m.Act(v.ID, "resolve", `{"status":"confirmed","reason":"by phone"}`).Accepted()
	assert.Equal(t, "resolved: by phone", v.History[len(v.History)-1].Text)
	assert.NotEqual(t, vorgang.System.Name, v.History[len(v.History)-1].Actor)
	assert.NotZero(t, assignments())

	assert.Equal(t, process.Cancelled, m.Act(v.ID, "resolve", `{"status":"cancelled","reason":"Rückabwicklung"}`).Accepted().Status)
	assert.Zero(t, assignments())
	assert.Equal(t, http.StatusConflict, m.Act(v.ID, "resolve", `{"status":"confirmed","reason":"again"}`).Status)
	require.NoError(t, m.Temporal.GetWorkflow(t.Context(), v.WorkflowID, "").Get(t.Context(), nil))
	assert.Len(t, testmarket.Items[testmarket.File](m.Get("/v1/interchanges")), 1)
}

func TestWebhookIsSignedOrderedRetriedAndResumable(t *testing.T) {
	t.Parallel()
	const secret = "whsec_MDEyMzQ1Njc4OTAxMjM0NTY3ODkwMTIzNDU2Nzg5MDE="
	crm := newReceiver(t, http.StatusInternalServerError)
	m := testmarket.Start(t, func(c *config.Config) {
		c.Webhooks = []config.Webhook{{Name: "crm", URL: crm.url, Secret: secret, Parties: []string{sample.Supplier}}}
	})
	second, err := m.StartWorker(t.Context())
	require.NoError(t, err)
	defer second()
	v := m.AwaitStatus(m.Begin(geligas.Anmeldung, anmeldung(ahb.Data{"marktlokationsId": sample.UnknownLocation})).ID, process.Rejected)
	v = m.Await(v.ID, "the CONTRL", func(v vorgang.View) bool { return slices.Contains(testmarket.Events(v), vorgang.EventAcknowledged) })
	failed := crm.await(t, 2)
	assert.Equal(t, failed[0].header.Get("webhook-id"), failed[1].header.Get("webhook-id"))
	assert.Contains(t, *testmarket.Items[vorgang.WebhookView](m.Get("/v1/webhooks"))[0].Problem, "500")

	verifier, err := standardwebhooks.NewWebhook(secret)
	require.NoError(t, err)
	delivered := func(n int) []string {
		return testmarket.Eventually(t, "the events", func() (types []string, ok bool) {
			for _, p := range crm.await(t, 1) {
				require.NoError(t, verifier.Verify(p.body, p.header))
				require.Error(t, verifier.Verify(bytes.Replace(p.body, []byte("type"), []byte("Type"), 1), p.header))
				var event vorgang.EventView
				require.NoError(t, json.Unmarshal(p.body, &event))
				if p.status == http.StatusOK {
					types = append(types, event.Type)
				}
			}
			return types, len(types) >= n
		})
	}
	crm.status.Store(http.StatusOK)
	assert.Equal(t, testmarket.Events(v), delivered(len(v.History)))
	require.Equal(t, http.StatusAccepted, m.Post("/v1/webhooks/crm/resume", `{"after":0}`).Status)
	assert.Equal(t, append(slices.Repeat(testmarket.Events(v), 2), vorgang.EventWebhookResumed), delivered(2*len(v.History)+1))
}
