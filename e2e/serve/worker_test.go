package serve

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/namespace"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
)

// ready is a migrated installation on a namespace that has its search attributes.
func ready(t *testing.T, hosted *cloud, more string) (in *installation, token string) {
	name, admin := freshNamespace(t)
	require.NoError(t, namespace.Prepare(t.Context(), admin, name, step.Attributes))
	in, _, token = install(t, hosted, name, more)
	in.run(0, "migrate")
	return in, token
}

func TestAGatewayThatHangsDelaysNoOtherAndIsWaitedForAtShutdown(t *testing.T) {
	t.Parallel()
	reached, release := make(chan bool, 10), make(chan bool)
	gateway := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		reached <- true
		select {
		case <-release:
		case <-r.Context().Done():
		}
	}))
	t.Cleanup(gateway.Close)
	in, token := ready(t, startCloud(t), "partners: [{id: '"+sample.Outsider+"', role: NB, transport: {url: '"+gateway.URL+"'}}]\n")
	api, worker := in.serve("--only api"+withFile), in.serve("--only worker"+withFile)
	api.Token = token

	held := api.Begin(geligas.Anmeldung, named("held", sample.Outsider, nil))
	testmarket.Eventually(t, "the gateway to be reached", func() (int, bool) { return len(reached), len(reached) > 0 })
	api.AwaitStatus(api.Begin(geligas.Anmeldung, named("other", sample.GridOperator, nil)).ID, process.AwaitingAnswer)
	assert.Equal(t, process.Pending, api.Vorgang(held.ID).Status)

	worker.terminate()
	worker.awaitLog(`"stopping"`)
	time.Sleep(time.Second) // for a worker that does not wait to be gone
	close(release)
	require.NoError(t, worker.cmd.Wait())
	assert.Equal(t, process.AwaitingAnswer, api.Vorgang(held.ID).Status, "the delivery was noted before the end")
	assert.Len(t, reached, 1)
}

func TestAWorkerThatTemporalHasStoppedEndsItsProcess(t *testing.T) {
	t.Parallel()
	hosted := startCloud(t)
	in, _ := ready(t, hosted, "")
	hosted.refusesPolls.Store(true)
	worker := in.serve("--only worker" + withFile)
	giveUp := time.AfterFunc(5*time.Minute, func() { _ = worker.cmd.Process.Kill() }) // the SDK tries for two
	defer giveUp.Stop()
	assert.EqualError(t, worker.cmd.Wait(), "exit status 2")
	assert.Contains(t, worker.log.String(), "the worker has stopped")
}
