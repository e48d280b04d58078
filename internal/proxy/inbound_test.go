package proxy

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const plainPost = "POST / HTTP/1.0\r\nHost: localhost\r\nContent-Length: 0\r\n\r\n"

// openssl sends request with another TLS client than nginx, and returns all that it prints.
func openssl(t *testing.T, port int, request string, args ...string) string {
	if _, err := exec.LookPath("openssl"); err != nil {
		t.Skip("openssl is not installed")
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "openssl", append([]string{
		"s_client", "-connect", fmt.Sprintf("127.0.0.1:%d", port), "-ign_eof", "-groups", "X25519:brainpoolP256r1:prime256v1",
	}, args...)...)
	cmd.Stdin = strings.NewReader(request)
	out, _ := cmd.CombinedOutput() // a refused handshake is a result
	return string(out)
}

func TestInbound(t *testing.T) {
	t.Parallel()
	const maxSize = 20 << 20
	ca, port := newAuthority(t), freePort(t)
	one, other := ca.party(t, first, "localhost", port), ca.party(t, third, "other.example", port)
	caller := ca.party(t, partner, "localhost", freePort(t))
	sockets := install(t, Settings{
		Parties: []Party{one, ca.party(t, second, "localhost", port), other}, Authorities: ca.file, MaxSize: maxSize,
	})
	client := NewClient(install(t, Settings{Parties: []Party{caller}, Authorities: ca.file}), loopback)
	asCaller := func(t *testing.T, request string, args ...string) string {
		return openssl(t, port, request, append([]string{"-cert", caller.Cert, "-key", caller.Key}, args...)...)
	}

	t.Run("a body up to the limit arrives whole, at any path", func(t *testing.T) {
		body := strings.Repeat("0123456789abcdef", maxSize/16)
		answer := mustPost(t, client, partner, one.Endpoint+"/any/path?x=1", body)
		digest := sha256.Sum256([]byte(body))
		assert.Equal(t, fmt.Sprintf("from=%s path=/any/path?x=1 type=text/plain sha256=%x", partner, digest), answer.body)
	})
	t.Run("a longer one is refused", func(t *testing.T) {
		answer := mustPost(t, client, partner, one.Endpoint, strings.Repeat("x", maxSize+1))
		assert.Equal(t, 413, answer.status)
		assert.Regexp(t, fmt.Sprintf("^from=%s .* sha256=%x$", partner, sha256.Sum256(nil)), answer.body, "we hear of it, without its body")
	})
	t.Run("bodies do not touch the disk", func(t *testing.T) {
		// A temporary file is unlinked at once, but shows in its folder's time.
		long := time.Now().Add(-time.Hour).Truncate(time.Second)
		require.NoError(t, os.Chtimes(filepath.Join(sockets, "body"), long, long))
		body := func() io.Reader { return strings.NewReader(strings.Repeat("x", 1<<20)) }
		answer, err := NewClient(sockets, loopback).Post(t.Context(), second, one.Endpoint, "text/plain", body, -1)
		require.NoError(t, err)
		answer.Body.Close()
		assert.Equal(t, 200, answer.StatusCode)
		info, err := os.Stat(filepath.Join(sockets, "body"))
		require.NoError(t, err)
		assert.WithinDuration(t, long, info.ModTime(), 0)
	})
	t.Run("the handshake has the Sub-CA, the cheapest group and the host's own certificate", func(t *testing.T) {
		root := filepath.Join(t.TempDir(), "root.pem")
		require.NoError(t, os.WriteFile(root, ca.Authorities()[0].PEM(), 0o600))
		out := asCaller(t, strings.Replace(plainPost, "localhost", "other.example", 1), "-CAfile", root, "-cert_chain", ca.file,
			"-servername", "other.example", "-verify_hostname", "other.example")
		assert.Contains(t, out, "Verify return code: 0 (ok)")
		assert.Contains(t, out, "ECDH, prime256v1")
		assert.Contains(t, out, "from="+partner)
		assert.Contains(t, out, "Server: nginx\r\n")
	})
	t.Run("a client cannot name its own certificate", func(t *testing.T) {
		forged, err := os.ReadFile(other.Cert)
		require.NoError(t, err)
		request := strings.Replace(plainPost, "Host:", certificateHeader+": "+url.PathEscape(string(forged))+"\r\nHost:", 1)
		assert.Contains(t, asCaller(t, request), "from="+partner)
		assert.Contains(t, openssl(t, port, request), "No required SSL certificate was sent")
	})
	t.Run("a foreign CA's client is refused", func(t *testing.T) {
		foreign := newAuthority(t)
		stranger := foreign.party(t, partner, "localhost", port)
		out := openssl(t, port, plainPost, "-cert", stranger.Cert, "-key", stranger.Key, "-cert_chain", foreign.file)
		assert.Regexp(t, "nginx has refused the client's certificate|alert decrypt error", out)
		assert.NotContains(t, out, "from=")
	})
	t.Run("only POST", func(t *testing.T) {
		out := asCaller(t, "GET / HTTP/1.0\r\n\r\n")
		assert.Contains(t, out, "HTTP/1.1 405")
		assert.Contains(t, out, "Allow: POST")
	})
	t.Run("what the profile requires is spoken", func(t *testing.T) {
		for _, args := range []string{
			"-tls1_2 -cipher ECDHE-ECDSA-AES128-SHA256 -groups X25519:secp521r1:brainpoolP256r1",
			"-tls1_2 -cipher ECDHE-ECDSA-AES128-GCM-SHA256 -groups brainpoolP384r1:brainpoolP256r1",
		} {
			out := asCaller(t, plainPost, strings.Fields(args)...)
			assert.Contains(t, out, "from="+partner, args)
			assert.Contains(t, out, "ECDH, brainpoolP256r1", args)
		}
	})
	t.Run("what it forbids is not", func(t *testing.T) {
		for args, alert := range map[string]string{
			"-cipher ECDHE-ECDSA-CHACHA20-POLY1305": "handshake failure",
			"-cipher ECDHE-ECDSA-AES128-SHA":        "handshake failure",
			"-groups X25519:secp521r1":              "handshake failure",
			"-sigalgs ECDSA+SHA224":                 "handshake failure",
			"-tls1_3":                               "protocol version",
			"-tls1_1 -cipher ALL:@SECLEVEL=0":       "protocol version",
		} {
			assert.Contains(t, asCaller(t, plainPost, strings.Fields(args)...), "alert "+alert, args)
		}
	})
}
