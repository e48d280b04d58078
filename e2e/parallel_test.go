package e2e

import (
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestFilesLeaveSideBySideButAStornoAfterItsRequest(t *testing.T) {
	t.Parallel()
	var (
		waiting, taken atomic.Int32
		release        = make(chan struct{})
		takenByStorno  = make(chan int32, 1)
	)
	gateway := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		if body, _ := io.ReadAll(r.Body); bytes.Contains(body, []byte("RFF+Z13:44022")) {
			takenByStorno <- taken.Load()
			return
		}
		waiting.Add(1)
		select {
		case <-release:
			taken.Add(1)
		case <-r.Context().Done():
		}
	}))
	t.Cleanup(gateway.Close)
	m := testmarket.Start(t, outsiderBehind(config.Transport{URL: gateway.URL}, 0))
	m.PauseWorker()
	const requests = 5
	var last vorgang.View
	for i := range requests {
		request := anmeldung(ahb.Data{"marktlokationsId": sample.GasID(5790000000 + i)})
		request.Receiver = sample.Outsider
		last = m.Begin(geligas.Anmeldung, request)
		_, err := m.Service.Take(t.Context(), step.BuildRequest, step.Turn{ID: last.ID})
		assert.NoError(t, err)
	}
	_, err := m.Service.Seal(t.Context(), step.Sender{Party: sample.Supplier, Partner: sample.Outsider}, vorgang.Sealing{})
	assert.NoError(t, err)
	m.Act(last.ID, "storno", nil)
	_, err = m.Service.Take(t.Context(), step.BuildRequest, step.Turn{ID: m.AwaitListed("process=storno").ID})
	assert.NoError(t, err)

	m.ResumeWorker()

	testmarket.Eventually(t, "all requests at once", func() (int32, bool) { return waiting.Load(), waiting.Load() == requests })
	close(release)
	assert.EqualValues(t, requests, <-takenByStorno)
	m.AwaitStatus(last.ID, process.AwaitingAnswer)
}
