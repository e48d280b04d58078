package serve

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/sample"
)

// send writes the start of a request by hand, and leaves the connection open.
func send(t *testing.T, url, text string) net.Conn {
	conn, err := net.Dial("tcp", strings.TrimPrefix(url, "http://"))
	require.NoError(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	require.NoError(t, conn.SetDeadline(time.Now().Add(testmarket.Patience)))
	_, err = io.WriteString(conn, strings.ReplaceAll(text, "\n", "\r\n"))
	require.NoError(t, err)
	return conn
}

func statusOf(t *testing.T, conn net.Conn) int {
	response, err := http.ReadResponse(bufio.NewReader(conn), nil)
	require.NoError(t, err)
	defer response.Body.Close()
	return response.StatusCode
}

func gzipped(t *testing.T, content []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write(content)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return packed.Bytes()
}

func TestSizeAndDepthAreLimited(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	nested := func(depth int) string {
		return strings.Repeat(`{"data":`, depth) + `"\"[[[{{"` + strings.Repeat("}", depth)
	}
	bomb := bytes.Repeat(gzipped(t, make([]byte, 1<<20)), 300)
	for _, c := range []struct {
		path, body, says string
		status           int
	}{
		{"/v1/processes/anmeldung", `{"externalId":"` + strings.Repeat("x", 1<<20) + `"}`, "limit of 1048576 bytes", 413},
		{"/v1/processes/anmeldung", nested(33), "limit of 32 levels", 400},
		{"/v1/processes/anmeldung", nested(32), "data.data", 422},
		{"/v1/locations", nested(33), "limit of 32 levels", 422},
		{"/v1/lists/bestandsliste?gueltigkeitsmonat=2027-01&receiver=" + sample.Supplier, nested(33), "limit of 32 levels", 422},
		{"/v1/interchanges", string(bomb), "limit of 256 MiB", 413},
		{"/v1/processes/anmeldung/bulk", string(bomb), "limit of 128 MiB", 413},
		{"/v1/processes/anmeldung/bulk", strings.Repeat("{}\n", 100_001), "limit of 100000 rows", 413},
		{"/v1/processes/anmeldung/bulk", "{}\n{" + strings.Repeat(" ", 1<<20) + "}", "line 2 is longer", 413},
	} {
		r := m.Post(c.path, c.body)
		assert.Equal(t, c.status, r.Status, c.says)
		assert.Contains(t, string(r.Body), c.says)
	}
	assert.Contains(t, m.Get("/v1/vorgaenge?limit=1001").WrongFields()["limit"], "1000")
	assert.Contains(t, m.Get("/v1/vorgaenge?status=pending&status=refused").WrongFields()["status"], "only once")
	assert.Equal(t, 400, m.Get("/v1/vorgaenge?party=%zz").Status, "a filter that cannot be read must not select everything")
	assert.Equal(t, 413, statusOf(t, send(t, m.URL, "POST /v1/interchanges HTTP/1.1\nHost: localhost\nContent-Length: 1073741825\n\n")))
	assert.Equal(t, 431, statusOf(t, send(t, m.URL, "GET /healthz HTTP/1.1\nHost: localhost\nX: "+strings.Repeat("x", 70<<10)+"\n\n")))
	assert.Empty(t, testmarket.Items[testmarket.File](m.Get("/v1/interchanges")))
}

func TestSlowClientsAreCutOffButNotLongPolls(t *testing.T) {
	t.Parallel()
	const stall = 3 * time.Second
	m := testmarket.Start(t, func(c *config.Config) { c.Limits.Stall = stall })
	const head = "POST %s HTTP/1.1\nHost: localhost\nContent-Length: 100000\n\n{"
	noHeader := send(t, m.URL, "GET /healthz HTTP/1.1\n")
	stalled := send(t, m.URL, fmt.Sprintf(head, "/v1/processes/anmeldung"))
	unread := send(t, m.URL, fmt.Sprintf(head, "/v1/processes/unknown"))
	trickling := send(t, m.URL, fmt.Sprintf(head, "/v1/interchanges"))
	go func() {
		for err := error(nil); err == nil; time.Sleep(stall / 4) {
			_, err = trickling.Write([]byte(" "))
		}
	}()

	request := testmarket.Example(geligas.Anmeldung, nil)
	request.Receiver = sample.Outsider
	assert.Equal(t, 200, m.Get(fmt.Sprintf("/v1/vorgaenge/%s?wait=%s", m.Begin(geligas.Anmeldung, request).ID, stall*5/2)).Status)

	assert.Equal(t, 408, statusOf(t, stalled))
	assert.Equal(t, 408, statusOf(t, trickling))
	assert.Equal(t, 404, statusOf(t, unread))
	_, err := io.ReadAll(noHeader)
	assert.NoError(t, err, "the server closes the connection")
}

func TestEachTokenHasARateOfItsOwn(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Token("busy", config.Read), testmarket.Token("calm", config.Read), func(c *config.Config) {
		c.Limits = config.Limits{RequestsPerSecond: 1, Burst: 3}
	})
	for _, token := range []string{"busy", "wrong"} {
		r := testmarket.Eventually(t, "a refusal", func() (r testmarket.Response, refused bool) {
			for i := 0; i < 10 && r.Status != http.StatusTooManyRequests; i++ {
				r = m.As(token).Get("/v1/info")
			}
			return r, r.Status == http.StatusTooManyRequests
		})
		assert.Equal(t, "1", r.Header.Get("Retry-After"))
	}
	assert.Equal(t, 200, m.As("calm").Get("/v1/info").Status)
	assert.Equal(t, 200, m.Get("/healthz").Status)
}

func TestDevRefusesOtherSites(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	port := m.URL[strings.LastIndex(m.URL, ":"):]
	for headers, status := range map[string]int{
		"Host: localhost" + port:                                           200,
		"Host: [::1]" + port:                                               200,
		"Host: 127.0.0.1" + port + "\nOrigin: " + m.URL:                    200,
		"Host: other.example" + port:                                       403,
		"Host: localhost.other.example" + port:                             403,
		"Host: localhost" + port + "\nOrigin: null":                        403,
		"Host: localhost" + port + "\nOrigin: http://localhost:1":          403,
		"Host: localhost" + port + "\nOrigin: http://other.example" + port: 403,
	} {
		assert.Equal(t, status, statusOf(t, send(t, m.URL, "GET /v1/info HTTP/1.1\n"+headers+"\n\n")), headers)
	}
}
