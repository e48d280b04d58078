package load

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/sample"
)

const (
	crmToken     = "crm-token-of-the-load-tests-0123456789"
	gatewayToken = "gateway-token-of-the-load-tests-012345"
)

func setting(name string, fallback int) int {
	if n, err := strconv.Atoi(os.Getenv(name)); err == nil {
		return n
	}
	return fallback
}

func freePort(t testing.TB) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer func() { _ = listener.Close() }()
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
}

// child is a process that can be killed and started again.
type child struct {
	t    testing.TB
	log  string
	args []string
	cmd  *exec.Cmd
}

func startChild(t testing.TB, args ...string) *child {
	c := &child{t: t, log: filepath.Join(t.TempDir(), "log"), args: args}
	c.start()
	t.Cleanup(func() {
		c.kill()
		if text, _ := os.ReadFile(c.log); t.Failed() {
			t.Logf("%s:\n%s", args[1:], text[max(0, len(text)-3000):])
		}
	})
	return c
}

func (c *child) start() {
	log, err := os.OpenFile(c.log, os.O_CREATE|os.O_APPEND|os.O_WRONLY, 0o600)
	require.NoError(c.t, err)
	defer func() { _ = log.Close() }()
	c.cmd = exec.Command(c.args[0], c.args[1:]...)
	c.cmd.Stdout, c.cmd.Stderr = log, log
	require.NoError(c.t, c.cmd.Start())
}

func (c *child) kill() {
	_ = c.cmd.Process.Kill()
	_ = c.cmd.Wait()
}

// revive starts it again if it has ended by itself, as a supervisor would.
func (c *child) revive() {
	if state, err := exec.Command("ps", "-o", "stat=", "-p", strconv.Itoa(c.cmd.Process.Pid)).Output(); err != nil ||
		bytes.Contains(state, []byte("Z")) {
		c.kill()
		c.start()
	}
}

// site is one supplier's installation.
type site struct {
	testmarket.Client
	t         testing.TB
	program   string
	taskQueue string
	settings  string
	http      *http.Client
}

func newSite(t testing.TB, databaseURL, temporalAddress, gatewayURL, answerWithin string) *site {
	return newSiteOf(t, teststack.LightBinary(t), databaseURL, temporalAddress, gatewayURL, answerWithin)
}

// newSiteOf is newSite with another program, such as the baseline.
func newSiteOf(t testing.TB, program, databaseURL, temporalAddress, gatewayURL, answerWithin string) *site {
	dir := t.TempDir()
	s := &site{t: t, program: program, taskQueue: "load-" + uuid.NewString()}
	s.http = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 64}}
	s.Client = testmarket.Client{T: t, URL: "http://127.0.0.1:" + freePort(t), Token: crmToken, Inbox: filepath.Join(dir, "inbox")}
	s.settings = fmt.Sprintf(`
databaseUrl: %q
temporal: {address: %q, namespace: default, taskQueue: %s}
inbox: %q
gateway: {url: %q}
deadlines: {anmeldung.answer: %q, abmeldeanfrage.answer: "seconds:10"}
limits: {requestsPerSecond: 100000, burst: 100000}
tokens:
  - {name: crm, hash: %q, scope: write, parties: ["9800000000013"]}
  - {name: gateway, hash: %q, scope: gateway, parties: ["9800000000013"]}
partners: [{id: "9800000000097", role: NB}]
parties:
  - id: "9800000000013"
    role: LF
    defaults: {bilanzkreise: [{id: THE0BFH000000013}], abrechnungsintervall: 12,
      netznutzungsvertrag: Z09, netznutzungszahler: Z11, gemeinderabatt: 0}
`, databaseURL, temporalAddress, s.taskQueue, s.Inbox, gatewayURL, answerWithin, access.Hash(crmToken), access.Hash(gatewayToken))
	out, err := exec.Command(program, "migrate", "--config", s.config("127.0.0.1:0")).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return s
}

func (s *site) config(listen string) string {
	path := filepath.Join(s.t.TempDir(), "makoflow.yaml")
	require.NoError(s.t, os.WriteFile(path, []byte("listen: "+listen+s.settings), 0o600))
	return path
}

// serve starts a process. Only one that holds the API listens at the site's address.
func (s *site) serve(args ...string) *child {
	listen := strings.TrimPrefix(s.URL, "http://")
	if len(args) == 2 && args[1] == "worker" {
		listen = "127.0.0.1:0"
	}
	return startChild(s.t, append([]string{s.program, "serve", "--config", s.config(listen)}, args...)...)
}

// insist repeats a request until it gets a 2xx, as a CRM or a gateway does, and returns the ID in the
// answer. It gives up only when ctx ends.
func (s *site) insist(ctx context.Context, method, path string, body []byte, header ...string) (id uuid.UUID) {
	for ; ctx.Err() == nil; time.Sleep(200 * time.Millisecond) {
		request, _ := http.NewRequestWithContext(ctx, method, s.URL+path, bytes.NewReader(body))
		for i := 0; i < len(header); i += 2 {
			request.Header.Set(header[i], header[i+1])
		}
		response, err := s.http.Do(request)
		if err != nil {
			continue
		}
		text, err := io.ReadAll(response.Body)
		_ = response.Body.Close()
		var answer struct{ ID uuid.UUID }
		if err == nil && response.StatusCode/100 == 2 && json.Unmarshal(text, &answer) == nil {
			return answer.ID
		}
		if response.StatusCode/100 == 4 {
			s.t.Errorf("%s: %s", path, text)
			return id
		}
	}
	return id
}

func (s *site) awaitReady(ctx context.Context) { s.insist(ctx, http.MethodGet, "/readyz", nil) }

// anmeldung starts the n-th Anmeldung. The partner finds n in the customer's name.
func (s *site) anmeldung(ctx context.Context, n int) uuid.UUID {
	request := testmarket.Example(geligas.Anmeldung, map[string]any{
		"kunde": map[string]any{"name1": "Kunde" + strconv.Itoa(n)}, "marktlokationsId": locationOf(n), "vertragsbeginn": "2040-01-01",
	})
	request.Receiver, request.ExternalID = sample.Outsider, strconv.Itoa(n)
	body, _ := json.Marshal(request)
	return s.insist(ctx, http.MethodPost, "/v1/processes/anmeldung", body, "Authorization", "Bearer "+crmToken, "Idempotency-Key",
		request.ExternalID)
}

func (s *site) upload(ctx context.Context, file []byte) uuid.UUID {
	return s.insist(ctx, http.MethodPost, "/v1/interchanges", file, "Authorization", "Bearer "+gatewayToken)
}

// all reads every page of a list.
func all[T any](s *site, path string) (items []T) {
	for cursor := new(""); cursor != nil; {
		page := testmarket.Decode[struct {
			Items []T
			Next  *string
		}](s.Get(path+"&limit=500&cursor="+*cursor), http.StatusOK)
		items, cursor = append(items, page.Items...), page.Next
	}
	return items
}
