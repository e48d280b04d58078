package api_test

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/api"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/console"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// front is the API and the console on a kernel that needs no Temporal.
type front struct {
	testkernel.GasMarket
	handler http.Handler
}

func start(t *testing.T, options ...testkernel.Option) front {
	t.Helper()
	m := testkernel.StartGasMarket(t, options...)
	guard := access.New(&config.Config{Open: true, Limits: config.Limits{RequestsPerSecond: 1e6, Burst: 1e6}})
	return front{m, console.Handler(m.Service, console.Options{Guard: guard}, api.Handler(m.Service, api.Options{Guard: guard}))}
}

func (f front) call(method, path, body string) *httptest.ResponseRecorder {
	return f.callIn("", method, path, body)
}

func (f front) callIn(language, method, path, body string) *httptest.ResponseRecorder {
	request, response := httptest.NewRequestWithContext(f.T.Context(), method, path, strings.NewReader(body)), httptest.NewRecorder()
	request.Header.Set("Accept-Language", language)
	if !strings.HasPrefix(path, "/v1/") {
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	f.handler.ServeHTTP(response, request)
	return response
}

// get wants a 200, and returns the body.
func (f front) get(path string) string {
	f.T.Helper()
	response := f.call(http.MethodGet, path, "")
	require.Equal(f.T, http.StatusOK, response.Code, "%s: %s", path, response.Body)
	return response.Body.String()
}

func decode[T any](f front, text string) (value T) {
	f.T.Helper()
	require.NoError(f.T, json.Unmarshal([]byte(text), &value), text)
	return value
}

func (f front) encode(request vorgang.Request) string {
	text, err := json.Marshal(request)
	require.NoError(f.T, err)
	return string(text)
}

// asPartnerSends hands in the example of a process as a partner's file, with other fields.
func (f front) asPartnerSends(p *process.Process, patch ahb.Data) *store.Vorgang {
	f.T.Helper()
	var d *vorgang.Draft
	require.NoError(f.T, f.Service.InTx(f.T.Context(), testkernel.Clerk(), "prepare", func(w *vorgang.Work) (err error) {
		d, err = w.Prepare(p, f.Example(p, nil))
		return err
	}))
	f.HandIn(f.Compose(d.Party, d.Partner, d.PID, fields.Overlay(d.Data, patch)))
	return f.Latest(d.Partner, p)
}
