package proxy

import (
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestListenKeepsOthersOut(t *testing.T) {
	dir := filepath.Join(folder(t), "new")
	listener, err := Listen(t.Context(), dir)
	require.NoError(t, err)
	require.NoError(t, listener.Close())
	info, err := os.Stat(dir)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o700), info.Mode().Perm())

	require.NoError(t, os.Chmod(dir, 0o750))
	listener, err = Listen(t.Context(), dir)
	require.NoError(t, err, "a group may share it with nginx")
	require.NoError(t, listener.Close())

	require.NoError(t, os.Chmod(dir, 0o711))
	_, err = Listen(t.Context(), dir)
	require.ErrorContains(t, err, "every user can enter")

	_, err = Listen(t.Context(), filepath.Join(dir, strings.Repeat("x", 100)))
	require.ErrorContains(t, err, "is too long")
}

func TestListenReplacesAStaleSocketAndWaitsForALiveOne(t *testing.T) {
	dir := folder(t)
	path := filepath.Join(dir, inSocket)
	stale, err := net.ListenUnix("unix", &net.UnixAddr{Name: path})
	require.NoError(t, err)
	stale.SetUnlinkOnClose(false)
	stale.Close()
	live, err := Listen(t.Context(), dir)
	require.NoError(t, err)

	short, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	_, err = Listen(short, dir)
	require.ErrorIs(t, err, context.DeadlineExceeded)

	time.AfterFunc(20*time.Millisecond, func() { live.Close() })
	successor, err := Listen(t.Context(), dir)
	require.NoError(t, err)
	defer successor.Close()
	live.Close() // once more, which must not take the successor's socket
	conn, err := net.Dial("unix", path)
	require.NoError(t, err)
	conn.Close()
}

func TestClientCertificateIsBelievedOnlyFromTheSocket(t *testing.T) {
	escaped := url.PathEscape("-----BEGIN CERTIFICATE-----\n+/8=\n-----END CERTIFICATE-----\n")
	read := func(local net.Addr, values ...string) ([]byte, error) {
		r := httptest.NewRequestWithContext(context.WithValue(t.Context(), http.LocalAddrContextKey, local), "POST", "/", nil)
		r.Header[certificateHeader] = values
		return ClientCertificate(r)
	}
	der, err := read(&net.UnixAddr{}, escaped)
	require.NoError(t, err)
	assert.Equal(t, []byte{0xfb, 0xff}, der)

	_, err = read(&net.TCPAddr{}, escaped)
	require.ErrorContains(t, err, "did not come through nginx")
	for _, values := range [][]string{nil, {escaped, escaped}, {"%"}, {"text"}} {
		_, err = read(&net.UnixAddr{}, values...)
		assert.Error(t, err, values)
	}
}

// After a status of 1xx, nginx 1.22 hides no header of what follows. This stands in for it.
func TestAMarkWithoutTheTokenIsThePartners(t *testing.T) {
	dir := folder(t)
	listener, err := net.Listen("unix", filepath.Join(dir, outSocket))
	require.NoError(t, err)
	serve(t, listener, func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		assert.True(t, r.Close, "a connection must not carry a second partner's answer")
		w.WriteHeader(http.StatusProcessing)
		w.Header().Set(failureHeader, "guess party")
		w.WriteHeader(http.StatusNotFound)
	})
	assert.Equal(t, http.StatusNotFound, mustPost(t, NewClient(dir, loopback), first, "https://localhost", "x").status)
}
