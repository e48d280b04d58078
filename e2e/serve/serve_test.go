package serve

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/namespace"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
)

const supplier = `
outbox: out
log: {level: debug}
parties:
  - id: 9800000000013
    role: LF
    defaults: {bilanzkreise: [{id: THE0BFH000000013}], abrechnungsintervall: 12,
      netznutzungsvertrag: Z09, netznutzungszahler: Z11, gemeinderabatt: 0}
temporal:
  address: 127.0.0.1:1 # the environment wins
  apiKey: ${KEY}
  tls: {ca: cert.pem, cert: cert.pem, key: key.pem}
`

const withFile = " --config makoflow.yaml"

// install writes a configuration for a hosted Temporal, with a token that the program has made.
func install(t *testing.T, hosted *cloud, namespaceName, more string) (in *installation, database, token string) {
	database = teststack.Database(t)
	in = &installation{t, t.TempDir(), []string{
		"MAKOFLOW_DATABASE_URL=" + database, "TEMPORAL_ADDRESS=" + hosted.address, "TEMPORAL_NAMESPACE=" + namespaceName, "KEY=" + apiKey,
	}}
	in.write("cert.pem", hosted.cert)
	in.write("key.pem", hosted.key)
	made := in.run(0, "token crm --scope write --party "+sample.Supplier)
	in.write("makoflow.yaml", supplier+more+"tokens:\n"+made[strings.Index(made, "  - name"):])
	return in, database, regexp.MustCompile(`mako_\w+`).FindString(made)
}

func TestAnOperatorsFirstDay(t *testing.T) {
	t.Parallel()
	hosted := startCloud(t)
	name, admin := freshNamespace(t)
	in, database, token := install(t, hosted, name, "")

	in.write("open.yaml", supplier)
	assert.Contains(t, in.run(2, "serve --config open.yaml"), "open.yaml: tokens: serve does not run without access control")
	assert.Contains(t, in.run(2, "serve --listen 127.0.0.1:0"+withFile), "run makoflow migrate")
	assert.Contains(t, in.run(1, "check"+withFile), "FAILED  database")
	var migrations sync.WaitGroup
	for range 3 {
		migrations.Go(func() { assert.Contains(t, in.run(0, "migrate"), "up to date") })
	}
	migrations.Wait()

	const advice = "--name MakoNextDeadline --type Datetime"
	assert.Contains(t, in.run(0, "check"+withFile), advice)
	assert.Contains(t, in.run(2, "serve --listen 127.0.0.1:0"+withFile), advice)
	require.NoError(t, namespace.Prepare(t.Context(), admin, name, step.Attributes))
	assert.NotContains(t, in.run(0, "check"+withFile), advice)
	for setting, says := range map[string]string{"TEMPORAL_API_KEY=wrong": "unauthorized",
		"TEMPORAL_NAMESPACE=other": "no namespace other"} {
		other := installation{t, in.dir, append(in.env[:len(in.env):len(in.env)], setting)}
		assert.Contains(t, other.run(2, "serve --listen 127.0.0.1:0"+withFile), says)
	}

	// The API accepts while Temporal is down, and the worker joins in when it is back.
	hosted.down.Store(true)
	api, worker := in.serve("--only api"+withFile), in.serve("--only worker"+withFile)
	api.Token = token
	request := testmarket.Example(geligas.Anmeldung, nil)
	v := api.Begin(geligas.Anmeldung, request)
	assert.Equal(t, http.StatusOK, api.Get("/readyz").Status)
	assert.Contains(t, worker.awaitReadiness(http.StatusServiceUnavailable), "Temporal")
	worker.awaitLog("the worker waits for Temporal")
	hosted.down.Store(false)
	api.AwaitStatus(v.ID, process.AwaitingAnswer)
	api.AwaitSent("44001", v.Vorgangsnummer)
	worker.awaitReadiness(http.StatusOK)
	assert.Equal(t, http.StatusNotFound, worker.As(token).Get("/v1/info").Status)
	hosted.down.Store(true)
	worker.awaitReadiness(http.StatusServiceUnavailable)
	hosted.down.Store(false)

	// An older release does not touch a newer schema.
	execute(t, database, "INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, true)")
	assert.Contains(t, api.awaitReadiness(http.StatusServiceUnavailable), "run a newer release")
	assert.Contains(t, in.run(2, "serve --listen 127.0.0.1:0"+withFile), "run a newer release")
	assert.Contains(t, in.run(2, "migrate"), "run a newer release")

	// Shutdown lets a request finish that is under way, and ends a long poll.
	body, err := json.Marshal(request)
	require.NoError(t, err)
	head := "%s HTTP/1.1\nHost: makoflow\nAuthorization: Bearer " + token + "\nContent-Length: %d\n\n"
	starting := send(t, api.URL, fmt.Sprintf(head, "POST /v1/processes/anmeldung", len(body)))
	api.awaitLog(`(?s)"route":"POST.*"route":"POST`)
	polling := send(t, api.URL, fmt.Sprintf(head, "GET /v1/vorgaenge/"+v.ID.String()+"?wait=5m", 0))
	api.awaitLog(`(?s)"route":"POST.*"route":"POST.*"route":"GET`)
	api.terminate()
	worker.terminate()
	api.awaitLog(`"stopping"`)
	assert.Equal(t, http.StatusOK, statusOf(t, polling))
	_, err = starting.Write(body)
	require.NoError(t, err)
	assert.Equal(t, http.StatusAccepted, statusOf(t, starting))
	for _, s := range []*server{api, worker} {
		assert.NoError(t, s.cmd.Wait())
		for _, secret := range []string{token, apiKey, database} {
			assert.NotContains(t, s.log.String(), secret)
		}
	}
}

func TestServeSpeaksTLS(t *testing.T) {
	t.Parallel()
	hosted := startCloud(t)
	in, _, _ := install(t, hosted, "unused", "tls: {cert: cert.pem, key: key.pem}\n")
	in.run(0, "migrate")
	api := in.serve("--only api" + withFile)
	trusted := x509.NewCertPool()
	trusted.AppendCertsFromPEM([]byte(hosted.cert))
	secure := http.Client{Transport: &http.Transport{TLSClientConfig: &tls.Config{RootCAs: trusted}}}
	response, err := secure.Get(strings.Replace(api.URL, "http", "https", 1) + "/readyz")
	require.NoError(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	assert.JSONEq(t, `{"status":"ready"}`, string(body))
}

func TestTheTemporalUIOfDevRefusesOtherHosts(t *testing.T) {
	t.Parallel()
	dev := testmarket.StartDev(t)
	for host, status := range map[string]int{"localhost": 200, "other.example": 403} {
		assert.Equal(t, status, statusOf(t, send(t, dev.TemporalUI, "GET /api/v1/namespaces HTTP/1.1\nHost: "+host+"\n\n")))
	}
}
