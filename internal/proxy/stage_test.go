package proxy

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4/pki"
	"github.com/makoflow/makoflow/internal/dev/devstack/host"
	"github.com/makoflow/makoflow/internal/dev/nginx"
	"github.com/makoflow/makoflow/internal/dev/testpki"
	"github.com/makoflow/makoflow/internal/outward"
)

const (
	first   = "9800000000013"
	second  = "9800000000021"
	third   = "9800000000039"
	partner = "9800000000097"
)

var loopback = outward.Guard{Only: true, Allowed: []netip.Prefix{netip.MustParsePrefix("127.0.0.1/32")}}

// folder is short enough for sockets, and has a name that must be quoted.
func folder(t testing.TB) string {
	dir, err := os.MkdirTemp("", `a "b'; #{\n`)
	require.NoError(t, err)
	t.Cleanup(func() { os.RemoveAll(dir) })
	return dir
}

func freePort(t testing.TB) int {
	port, err := host.ClaimPort(0)
	require.NoError(t, err)
	t.Cleanup(port.Release)
	return port.Number
}

type authority struct {
	*testpki.PKI
	file string
}

func newAuthority(t testing.TB) authority {
	ca, err := testpki.New(testpki.Options{})
	require.NoError(t, err)
	dir := folder(t)
	require.NoError(t, ca.Save(dir))
	return authority{ca, filepath.Join(dir, "ca.pem")}
}

func (a authority) party(t testing.TB, id, name string, port int) Party {
	endpoint := fmt.Sprintf("https://%s:%d", name, port)
	triple, err := a.Issue(testpki.Holder{MPID: id, Endpoint: endpoint})
	require.NoError(t, err)
	dir := folder(t)
	require.NoError(t, triple.Save(dir))
	return Party{ID: id, Endpoint: endpoint, Cert: filepath.Join(dir, "tls.crt"), Key: filepath.Join(dir, "tls.key")}
}

func start(t testing.TB, dir string, conf []byte) {
	server, err := nginx.Start(t.Context(), dir, conf)
	require.NoError(t, err)
	t.Cleanup(func() {
		require.NoError(t, server.Close())
		if t.Failed() {
			log, _ := os.ReadFile(filepath.Join(dir, "nginx.log"))
			t.Logf("nginx:\n%s", log)
		}
	})
}

func serve(t testing.TB, listener net.Listener, handler http.HandlerFunc) {
	server := &http.Server{Handler: handler}
	go server.Serve(listener) //nolint:errcheck // it ends by Close
	t.Cleanup(func() { server.Close() })
}

// install runs nginx by s, with describe behind it, and returns the folder of its sockets.
func install(t testing.TB, s Settings) string {
	s.Sockets, s.Listen = folder(t), host.Loopback
	listener, err := Listen(t.Context(), s.Sockets)
	require.NoError(t, err)
	serve(t, listener, describe)
	var conf bytes.Buffer
	require.NoError(t, s.Write(&conf))
	start(t, s.Sockets, conf.Bytes())
	return s.Sockets
}

// describe answers with who sent what.
func describe(w http.ResponseWriter, r *http.Request) {
	digest := sha256.New()
	if _, err := io.Copy(digest, r.Body); err != nil {
		return
	}
	der, err := ClientCertificate(r)
	if err == nil && TooLarge(r) {
		w.WriteHeader(http.StatusRequestEntityTooLarge)
	}
	var c *pki.Certificate
	if err == nil {
		c, err = pki.Parse(der)
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	fmt.Fprintf(w, "from=%s path=%s type=%s sha256=%x", c.MPID, r.RequestURI, r.Header.Get("Content-Type"), digest.Sum(nil))
}

// outsider runs a partner's server that owes nothing to Settings. It hides nothing from
// handler or from us, and adds what it saw of TLS in the headers Seen-….
func outsider(t testing.TB, ca authority, p Party, directives string, handler http.HandlerFunc) {
	dir := folder(t)
	listener, err := net.Listen("tcp4", "127.0.0.1:0")
	require.NoError(t, err)
	serve(t, listener, handler)
	own, err := parseEndpoint(p.Endpoint)
	require.NoError(t, err)
	start(t, dir, fmt.Appendf(nil, `events {}
http {
	access_log off;
	client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t; scgi_temp_path t; uwsgi_temp_path t;
	server {
		listen 127.0.0.1:%d ssl;
		ssl_certificate %q; ssl_certificate_key %q; ssl_client_certificate %q;
		ssl_verify_client on; ssl_verify_depth 3;
		ssl_ecdh_curve X25519:prime256v1:brainpoolP256r1;
		%s
		location / {
			proxy_pass http://%s;
			proxy_ignore_headers X-Accel-Redirect; proxy_pass_header X-Accel-Redirect;
			proxy_set_header Host $http_host;
			proxy_set_header Seen-Client $ssl_client_s_dn;
			proxy_set_header Seen-Tls "$ssl_protocol $ssl_cipher $ssl_curve $ssl_server_name $ssl_session_reused";
			proxy_set_header Seen-Connection $pid/$connection;
		}
	}
}`, own.port, p.Cert, p.Key, ca.file, directives, listener.Addr()))
}

// post returns the partner's answer with its body read.
func post(t testing.TB, c *Client, party, endpoint, body string) (answer reply, err error) {
	r, err := c.Post(t.Context(), party, endpoint, "text/plain", func() io.Reader { return strings.NewReader(body) }, int64(len(body)))
	if err != nil {
		return reply{}, err
	}
	defer r.Body.Close()
	text, err := io.ReadAll(r.Body)
	return reply{r.StatusCode, r.Header, string(text)}, err
}

type reply struct {
	status int
	header http.Header
	body   string
}

func mustPost(t testing.TB, c *Client, party, endpoint, body string) reply {
	t.Helper()
	answer, err := post(t, c, party, endpoint, body)
	require.NoError(t, err)
	return answer
}
