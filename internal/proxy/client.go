package proxy

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/netip"
	"strings"

	"github.com/makoflow/makoflow/internal/outward"
)

var (
	// ErrNoProxy means that nothing was sent, because nginx is not there.
	ErrNoProxy = errors.New("nginx does not answer")
	// ErrUnknownParty means that nothing was sent, because nginx runs with an older configuration.
	ErrUnknownParty = errors.New("nginx's configuration lacks this party: write it anew and reload nginx")
)

// UnreachableError means that nginx got no answer from the partner. Its log has the cause.
type UnreachableError struct {
	Endpoint string
	Address  netip.AddrPort // the last one tried
	Status   int            // nginx's own: 504 after a timeout, otherwise 502
	Sent     bool           // the connection stood, so the partner may have the message
}

func (e *UnreachableError) Error() string {
	what := "the connection was refused, or TLS failed over a certificate, the host name or the cipher suites"
	switch timeout := e.Status == http.StatusGatewayTimeout; {
	case e.Sent && timeout:
		what = "no answer came in time"
	case e.Sent:
		what = "the connection ended without a valid answer"
	case timeout:
		what = "no connection was made in time"
	}
	return fmt.Sprintf("%q at %s: %s (nginx's log has the cause)", e.Endpoint, e.Address, what)
}

// Client posts to partners through nginx. It is safe for concurrent use.
type Client struct {
	resolve   func(ctx context.Context, host string) ([]netip.Addr, error)
	transport *http.Transport
}

// NewClient returns a client of the nginx that listens in the folder sockets, now or later.
func NewClient(sockets string, guard outward.Guard) *Client {
	dial := func(ctx context.Context, _, _ string) (net.Conn, error) {
		path, err := socketPath(sockets, outSocket)
		if err != nil {
			return nil, fmt.Errorf("%w: %w", ErrNoProxy, err)
		}
		conn, err := new(net.Dialer).DialContext(ctx, "unix", path)
		if err != nil && ctx.Err() == nil {
			return nil, fmt.Errorf("%w: %w", ErrNoProxy, err)
		}
		return conn, err
	}
	return &Client{resolve: guard.Resolve, transport: &http.Transport{
		DialContext: dial,
		// After a status of 1xx, nginx 1.22 passes on a partner's bytes as they are.
		// On a shared connection they could pose as the next partner's answer.
		DisableKeepAlives:      true,
		DisableCompression:     true,
		MaxResponseHeaderBytes: 64 << 10,
	}}
}

// Post sends size bytes to endpoint with party's TLS certificate, and returns the
// partner's answer at any status. Redirects are not followed. The caller bounds
// the time by ctx, and what it reads of the answer.
//
// The host's next address is tried, with a new body(), only if nothing was sent to
// the one before. Errors include *outward.InwardError, ErrNoProxy, ErrUnknownParty
// and *UnreachableError.
func (c *Client) Post(ctx context.Context, party, endpoint, contentType string, body func() io.Reader, size int64) (*http.Response, error) {
	if !partyID.MatchString(party) {
		return nil, fmt.Errorf("%q is no MP-ID", party)
	}
	to, err := parseEndpoint(endpoint)
	if err != nil {
		return nil, err
	}
	addresses, err := c.resolve(ctx, to.name)
	if err != nil {
		return nil, err
	}
	var unreachable *UnreachableError
	for _, a := range addresses {
		address, token := netip.AddrPortFrom(a, to.port), rand.Text()
		request, err := http.NewRequestWithContext(ctx, http.MethodPost, "http://nginx/"+party, body())
		if err != nil {
			return nil, err
		}
		request.ContentLength = size
		request.Header = http.Header{
			"Content-Type": {contentType}, tokenHeader: {token},
			addressHeader: {address.String()}, nameHeader: {to.name}, hostHeader: {to.host}, pathHeader: {to.path},
		}
		answer, err := c.transport.RoundTrip(request)
		if err != nil {
			return nil, fmt.Errorf("post to %q: %w", endpoint, err)
		}
		// No partner sees the token, so none can pass its answer off as nginx's.
		stage, own := strings.CutPrefix(answer.Header.Get(failureHeader), token+" ")
		if !own {
			answer.Header.Del(failureHeader)
			return answer, nil
		}
		answer.Body.Close()
		if stage == "party" {
			return nil, fmt.Errorf("%s: %w", party, ErrUnknownParty)
		}
		if answer.StatusCode != http.StatusBadGateway && answer.StatusCode != http.StatusGatewayTimeout {
			return nil, fmt.Errorf("post to %q: nginx itself answered %s; its log has the cause", endpoint, answer.Status)
		}
		unreachable = &UnreachableError{Endpoint: endpoint, Address: address, Status: answer.StatusCode, Sent: stage != "connect"}
		if unreachable.Sent {
			break
		}
	}
	return nil, unreachable
}

// Certificates gives, by party, the fingerprint of the TLS certificate in the configuration that nginx runs with.
func (c *Client) Certificates(ctx context.Context, parties []string) (map[string]string, error) {
	shown := map[string]string{}
	for _, party := range parties {
		if status, fingerprint, err := c.ask(ctx, party+"/certificate"); err != nil {
			return nil, err
		} else if status == http.StatusOK {
			shown[party] = fingerprint
		}
	}
	return shown, nil
}

// ReachesListener reports whether nginx can pass a request on to in.sock.
func (c *Client) ReachesListener(ctx context.Context) bool {
	status, _, _ := c.ask(ctx, "probe/in")
	return status == http.StatusNoContent
}

// ask puts a question to nginx itself.
func (c *Client) ask(ctx context.Context, path string) (status int, text string, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://nginx/"+path, nil)
	if err != nil {
		return 0, "", err
	}
	answer, err := c.transport.RoundTrip(request)
	if err != nil {
		return 0, "", err
	}
	defer answer.Body.Close()
	body, err := io.ReadAll(io.LimitReader(answer.Body, 1<<10))
	return answer.StatusCode, string(body), err
}
