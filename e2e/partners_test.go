package e2e

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/partners"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestANewTransportEndsTheWaitForADeadGateway(t *testing.T) {
	t.Parallel()
	dead := httptest.NewServer(http.HandlerFunc(func(out http.ResponseWriter, _ *http.Request) {
		out.Header().Set("Retry-After", "3600")
		out.WriteHeader(http.StatusServiceUnavailable)
	}))
	defer dead.Close()
	m := testmarket.Start(t)
	const path = "/v1/partners/" + sample.Outsider
	require.Equal(t, http.StatusOK, m.Do(http.MethodPut, path, `{"role":"NB","transport":{"url":"`+dead.URL+`"}}`).Status)
	v := m.Post("/v1/processes/"+partners.Kommunikationsdaten.Name, vorgang.Request{Receiver: sample.Outsider}).Accepted()
	testmarket.Eventually(t, "the gateway to fail", func() ([]testmarket.File, bool) {
		files := testmarket.Items[testmarket.File](m.Get("/v1/interchanges?status=sealed"))
		return files, len(files) == 1 && files[0].Attempts > 0
	})

	require.Equal(t, http.StatusOK, m.Do(http.MethodPut, path, `{"role":"NB"}`).Status)

	m.AwaitStatus(v.ID, process.Completed)
	require.Equal(t, http.StatusOK, m.Get("/v1/partners").Status)
}
