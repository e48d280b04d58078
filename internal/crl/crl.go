// Package crl fetches certificate revocation lists by HTTP and LDAP. It does not read them: as4/pki does.
package crl

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"
)

const (
	maxSize      = 16 << 20
	maxTime      = 20 * time.Second
	maxRedirects = 3
	maxHeader    = 64 << 10
)

var errTooLarge = fmt.Errorf("the answer is larger than %d MiB", maxSize>>20)

// Fetcher fetches lists of up to 16 MiB within 20 seconds.
type Fetcher struct {
	// Dial makes every connection, those of redirects too, and so decides where an address from a certificate may lead.
	Dial func(ctx context.Context, network, address string) (net.Conn, error)

	roots *x509.CertPool // for https and ldaps; nil is the system's
}

// Fetch returns what an http, https, ldap or ldaps address holds. The error does not repeat the address.
func (f Fetcher) Fetch(ctx context.Context, address string) (list []byte, err error) {
	if f.Dial == nil {
		return nil, errors.New("no way to connect is configured")
	}
	ctx, cancel := context.WithTimeout(ctx, maxTime)
	defer cancel()
	switch scheme, _, _ := strings.Cut(address, "://"); strings.ToLower(scheme) {
	case "http", "https":
		list, err = f.fetchHTTP(ctx, address)
	case "ldap", "ldaps":
		list, err = f.fetchLDAP(ctx, address)
	default:
		return nil, errors.New("the address is not http, https, ldap or ldaps")
	}
	if err != nil && ctx.Err() != nil {
		return nil, fmt.Errorf("no whole answer came in time: %w", ctx.Err())
	}
	return list, withoutAddress(err)
}

// dial ties a connection to ctx: go-ldap's search takes no context, and net/http lets a handshake outlive its request.
func (f Fetcher) dial(ctx context.Context, address string) (net.Conn, error) {
	conn, err := f.Dial(ctx, "tcp", address)
	if err == nil {
		context.AfterFunc(ctx, func() { conn.Close() })
	}
	return conn, err
}

func withoutAddress(err error) error {
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		return wrapped.Err
	}
	return err
}

func (f Fetcher) fetchHTTP(ctx context.Context, address string) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	if request.URL.Hostname() == "" {
		return nil, errNoHost
	}
	request.Header.Set("Cache-Control", "no-cache")
	client := http.Client{
		// With no Proxy, since a proxy would connect where Dial does not.
		Transport: &http.Transport{
			DialContext: func(_ context.Context, _, address string) (net.Conn, error) {
				return f.dial(ctx, address)
			},
			TLSClientConfig:   &tls.Config{RootCAs: f.roots},
			DisableKeepAlives: true, DisableCompression: true, MaxResponseHeaderBytes: maxHeader,
		},
		CheckRedirect: func(_ *http.Request, via []*http.Request) error {
			if len(via) > maxRedirects {
				return fmt.Errorf("more than %d redirects", maxRedirects)
			}
			return nil
		},
	}
	response, err := client.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("HTTP status %d", response.StatusCode)
	}
	if response.ContentLength > maxSize {
		return nil, errTooLarge
	}
	list, err := io.ReadAll(io.LimitReader(response.Body, maxSize+1))
	if err != nil {
		return nil, err
	}
	if len(list) > maxSize {
		return nil, errTooLarge
	}
	return list, nil
}
