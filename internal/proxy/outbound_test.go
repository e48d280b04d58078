package proxy

import (
	"context"
	"fmt"
	"io"
	"maps"
	"net"
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/outward"
)

var here = netip.MustParseAddr("127.0.0.1")

// mirror answers with the request's headers.
func mirror(w http.ResponseWriter, r *http.Request) {
	_, _ = io.Copy(io.Discard, r.Body)
	maps.Copy(w.Header(), r.Header)
	w.Header().Set("Content-Length", "0")
	w.Header().Set("Seen-Target", r.Host+" "+r.RequestURI)
	w.Header().Set("Seen-Headers", strings.Join(slices.Sorted(maps.Keys(r.Header)), " "))
}

func resolving(sockets string, addresses ...netip.Addr) *Client {
	c := NewClient(sockets, loopback)
	c.resolve = func(context.Context, string) ([]netip.Addr, error) { return addresses, nil }
	return c
}

func requireUnreachable(t *testing.T, err error, sent bool) {
	t.Helper()
	var unreachable *UnreachableError
	require.ErrorAs(t, err, &unreachable)
	assert.Equal(t, sent, unreachable.Sent)
}

func TestOutbound(t *testing.T) {
	t.Parallel()
	ca, ownPort, port := newAuthority(t), freePort(t), freePort(t)
	plain, busy := ca.party(t, partner, "localhost", port), ca.party(t, partner, "localhost", freePort(t))
	var dropped atomic.Int32
	const tls12 = "ssl_protocols TLSv1.2;"
	outsider(t, ca, busy, tls12+"location /drop { return 444; }", mirror)
	outsider(t, ca, plain, tls12+"error_page 502 = @drop; location @drop { return 444; }", func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/orders":
			w.Header().Set("X-Accel-Redirect", "/"+second)
			w.Header().Set("Location", plain.Endpoint)
			w.WriteHeader(http.StatusTemporaryRedirect)
		case "/pose":
			w.Header().Set(failureHeader, r.Header.Get(tokenHeader)+" connect")
			http.Error(w, "the partner's own", http.StatusBadGateway)
		case "/drop":
			dropped.Add(1)
			panic(http.ErrAbortHandler)
		default:
			mirror(w, r)
		}
	})
	sockets := install(t, Settings{
		Parties:     []Party{ca.party(t, first, "localhost", ownPort), ca.party(t, second, "localhost", ownPort)},
		Authorities: ca.file,
		Pools: []Pool{
			{Endpoint: busy.Endpoint, Addresses: []netip.Addr{here, here}},
			{Endpoint: plain.Endpoint, Addresses: []netip.Addr{netip.IPv6Loopback()}}, // out of date
		},
	})
	client := NewClient(sockets, loopback)

	t.Run("each party shows its certificate, on a new connection, and nothing else", func(t *testing.T) {
		connections := map[string]bool{}
		for _, party := range []string{first, second, second} {
			seen := mustPost(t, client, party, plain.Endpoint, "x").header
			assert.Contains(t, seen.Get("Seen-Client"), "OU="+party)
			assert.Equal(t, "TLSv1.2 ECDHE-ECDSA-AES128-GCM-SHA256 prime256v1 localhost .", seen.Get("Seen-Tls"))
			assert.Equal(t, "Content-Length Content-Type Seen-Client Seen-Connection Seen-Tls User-Agent",
				strings.TrimPrefix(seen.Get("Seen-Headers"), "Connection "))
			connections[seen.Get("Seen-Connection")] = true
		}
		assert.Len(t, connections, 3)
	})
	t.Run("the path arrives as it is written", func(t *testing.T) {
		for path, want := range map[string]string{"": "/", "?a=b": "/?a=b", "/a%2Fb//$host?e=%20#f": "/a%2Fb//$host?e=%20"} {
			seen := mustPost(t, client, first, plain.Endpoint+path, "x").header
			assert.Equal(t, fmt.Sprintf("localhost:%d %s", port, want), seen.Get("Seen-Target"))
		}
	})
	t.Run("a partner's orders and poses are only its answer", func(t *testing.T) {
		assert.Equal(t, http.StatusTemporaryRedirect, mustPost(t, client, first, plain.Endpoint+"/orders", "x").status)
		answer := mustPost(t, client, first, plain.Endpoint+"/pose", "x")
		assert.Equal(t, http.StatusBadGateway, answer.status)
		assert.Equal(t, "the partner's own\n", answer.body)
	})
	t.Run("the next address is tried only while nothing was sent", func(t *testing.T) {
		_, err := post(t, resolving(sockets, here, here), first, plain.Endpoint+"/drop", "x")
		requireUnreachable(t, err, true)
		assert.EqualValues(t, 1, dropped.Load())

		withoutTLS, err := net.Listen("tcp6", fmt.Sprintf("[::1]:%d", port))
		if err != nil {
			t.Skip("no second address on loopback:", err)
		}
		serve(t, withoutTLS, http.NotFound)
		assert.Equal(t, http.StatusOK, mustPost(t, resolving(sockets, netip.IPv6Loopback(), here), first, plain.Endpoint, "x").status)
	})
	t.Run("a failure is told while a large body is still on its way", func(t *testing.T) {
		_, err := post(t, client, first, fmt.Sprintf("https://localhost:%d", freePort(t)), strings.Repeat("x", 20<<20))
		requireUnreachable(t, err, false)
	})
	t.Run("a pool keeps connections, apart for each party and name", func(t *testing.T) {
		const posts = 8
		owners := map[string]string{}
		for i := range 2 * posts {
			party := []string{first, second}[i%2]
			seen := mustPost(t, client, party, busy.Endpoint+"/as4", "x").header
			assert.Contains(t, seen.Get("Seen-Client"), "OU="+party)
			owners[seen.Get("Seen-Connection")] = party
		}
		assert.Less(t, len(owners), 2*posts)
		_, err := post(t, resolving(sockets, here), first, strings.Replace(busy.Endpoint, "localhost", "other.example", 1), "x")
		requireUnreachable(t, err, false)
		_, err = post(t, client, first, busy.Endpoint+"/drop", "x")
		requireUnreachable(t, err, true)
	})
	t.Run("an IP address is verified like a name", func(t *testing.T) {
		literal := ca.party(t, partner, "127.0.0.1", freePort(t)) // which has it among its DNS names
		outsider(t, ca, literal, tls12, mirror)
		assert.Equal(t, http.StatusOK, mustPost(t, client, first, literal.Endpoint, "x").status)
		_, err := post(t, client, first, fmt.Sprintf("https://127.0.0.1:%d", port), "x")
		requireUnreachable(t, err, false)
	})
	t.Run("a server is refused", func(t *testing.T) {
		for name, c := range map[string]struct {
			issuer           authority
			name, directives string
		}{
			"with another name":      {ca, "other.example", tls12},
			"of a foreign CA":        {newAuthority(t), "localhost", tls12},
			"with a forbidden suite": {ca, "localhost", tls12 + "ssl_ciphers ECDHE-ECDSA-CHACHA20-POLY1305;"},
			"with TLS 1.3 alone":     {ca, "localhost", "ssl_protocols TLSv1.3;"},
		} {
			t.Run(name, func(t *testing.T) {
				port := freePort(t)
				outsider(t, ca, c.issuer.party(t, partner, c.name, port), c.directives, mirror)
				_, err := post(t, client, first, fmt.Sprintf("https://localhost:%d", port), "x")
				requireUnreachable(t, err, false)
			})
		}
	})
	t.Run("our own faults are told apart", func(t *testing.T) {
		_, err := post(t, client, third, plain.Endpoint, "x")
		require.ErrorIs(t, err, ErrUnknownParty)
		_, err = post(t, NewClient(folder(t), loopback), first, plain.Endpoint, "x")
		require.ErrorIs(t, err, ErrNoProxy)
		_, err = post(t, NewClient(sockets, outward.Guard{}), first, plain.Endpoint, "x")
		require.ErrorAs(t, err, new(*outward.InwardError))
	})
}

// BenchmarkPost sends 4 KB from one nginx to another, one request at a time.
func BenchmarkPost(b *testing.B) {
	ca := newAuthority(b)
	to, body := ca.party(b, partner, "localhost", freePort(b)), strings.Repeat("x", 4096)
	install(b, Settings{Parties: []Party{to}, Authorities: ca.file})
	for name, pools := range map[string][]Pool{"fresh": nil, "pool": {{Endpoint: to.Endpoint, Addresses: []netip.Addr{here}}}} {
		b.Run(name, func(b *testing.B) {
			from := ca.party(b, first, "localhost", freePort(b))
			client := NewClient(install(b, Settings{Parties: []Party{from}, Authorities: ca.file, Pools: pools}), loopback)
			for b.Loop() {
				require.Equal(b, http.StatusOK, mustPost(b, client, first, to.Endpoint, body).status)
			}
		})
	}
}
