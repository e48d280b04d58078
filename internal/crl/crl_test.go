package crl

import (
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"strconv"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
)

var errBarred = errors.New("barred")

// only dials the one server of a test, under the given name.
func only(name string, server net.Addr) Fetcher {
	return Fetcher{Dial: func(ctx context.Context, network, address string) (net.Conn, error) {
		if address != name {
			return nil, fmt.Errorf("%w: %s", errBarred, address)
		}
		return new(net.Dialer).DialContext(ctx, network, server.String())
	}}
}

func site() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("/hops/{n}", func(w http.ResponseWriter, r *http.Request) {
		if n, _ := strconv.Atoi(r.PathValue("n")); n > 0 {
			http.Redirect(w, r, strconv.Itoa(n-1), http.StatusFound)
			return
		}
		fmt.Fprint(w, "list")
	})
	mux.Handle("/away", http.RedirectHandler("http://other.test/hops/0", http.StatusFound))
	mux.Handle("/ldap", http.RedirectHandler("ldap://ca.test/cn=a", http.StatusFound))
	mux.HandleFunc("/announced", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", strconv.Itoa(maxSize+1))
	})
	mux.HandleFunc("/short", func(w http.ResponseWriter, _ *http.Request) { w.Header().Set("Content-Length", "9") })
	mux.HandleFunc("/endless", func(w http.ResponseWriter, _ *http.Request) {
		for block := make([]byte, 1<<20); ; {
			if _, err := w.Write(block); err != nil {
				return
			}
		}
	})
	return mux
}

func TestHTTP(t *testing.T) {
	t.Parallel()
	server := httptest.NewServer(site())
	defer server.Close()
	for address, problem := range map[string]string{
		"http://ca.test/hops/0":    "",
		"HTTP://ca.test/hops/3":    "",
		"http://ca.test/hops/4":    "more than 3 redirects",
		"http://ca.test/away":      "barred: other.test:80",
		"http://ca.test/ldap":      "unsupported protocol",
		"http://ca.test/missing":   "HTTP status 404",
		"http://ca.test/announced": "larger than 16 MiB",
		"http://ca.test/endless":   "larger than 16 MiB",
		"http://ca.test/short":     "unexpected EOF",
		"http://:80/hops/0":        "names no host",
		"ftp://ca.test/list":       "not http, https, ldap or ldaps",
	} {
		list, err := only("ca.test:80", server.Listener.Addr()).Fetch(t.Context(), address)
		if problem != "" {
			require.ErrorContains(t, err, problem, address)
			continue
		}
		require.NoError(t, err, address)
		require.Equal(t, "list", string(list))
	}
	_, err := Fetcher{}.Fetch(t.Context(), server.URL+"/hops/0")
	require.ErrorContains(t, err, "no way to connect")
}

func TestHTTPSChecksTheServer(t *testing.T) {
	t.Parallel()
	server := httptest.NewUnstartedServer(site())
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	defer server.Close()
	f := only(server.Listener.Addr().String(), server.Listener.Addr())
	f.roots = x509.NewCertPool()
	_, err := f.Fetch(t.Context(), server.URL+"/hops/1")
	require.ErrorContains(t, err, "unknown authority")
	f.roots.AddCert(server.Certificate())
	list, err := f.Fetch(t.Context(), server.URL+"/hops/1")
	require.NoError(t, err)
	require.Equal(t, "list", string(list))
}

func TestASilentServerIsLeftWhenTheContextEnds(t *testing.T) {
	t.Parallel()
	for _, scheme := range []string{"http", "https", "ldap", "ldaps"} {
		ctx, cancel := context.WithCancel(t.Context())
		var bounded atomic.Bool
		closed := make(chan struct{})
		f := Fetcher{Dial: func(ctx context.Context, _, _ string) (net.Conn, error) {
			_, has := ctx.Deadline()
			bounded.Store(has)
			ours, theirs := net.Pipe()
			go func() {
				_, _ = theirs.Read(make([]byte, 1))
				cancel()
				_, _ = io.Copy(io.Discard, theirs)
				close(closed)
			}()
			return ours, nil
		}}
		_, err := f.Fetch(ctx, scheme+"://ca.test/cn=a")
		require.ErrorIs(t, err, context.Canceled, scheme)
		require.True(t, bounded.Load(), scheme)
		<-closed
	}
}
