// Package testidp is an identity provider for tests and trials, on loopback. The protocol is that of zitadel/oidc, a certified
// library; this package adds users, a page to pick one without a password, and ways to make things go wrong.
package testidp

import (
	"crypto/rand"
	"crypto/rsa"
	"encoding/json"
	"fmt"
	"maps"
	"net"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/zitadel/oidc/v3/pkg/crypto"
	"github.com/zitadel/oidc/v3/pkg/op"

	"github.com/makoflow/makoflow/internal/config"
)

// The one client, and the groups of the users that a provider begins with.
const (
	ClientID     = "makoflow"
	ClientSecret = "only-for-tests"
	Clerks       = "mako-clerks"
	Readers      = "mako-readers"
)

// Object is a JSON object, such as a token's claims.
type Object = map[string]any

// Member is the claims of an ordinary user.
func Member(name string, groups ...string) Object {
	return Object{"preferred_username": name, "email": name + "@example.org", "groups": append([]string{}, groups...)}
}

// State is what a test may change.
type State struct {
	// Users has the claims of each by its login, which is also its subject.
	Users map[string]Object
	// TokenTime is how long ID and access tokens last: five minutes at first.
	TokenTime time.Duration
	// Down drops every connection.
	Down bool
	// Opaque makes access tokens that are no JWT.
	Opaque bool
	// Rewrite changes each JSON answer, such as that of /oauth/token.
	Rewrite func(path string, answer Object)
	// Calls counts requests by path, and SignedOut lists who has ended a session.
	Calls     map[string]int
	SignedOut []string
}

// Provider is a running one.
type Provider struct {
	Issuer string
	server *http.Server
	op     *op.Provider

	// mu is held for a whole request, so the storage needs no lock of its own.
	mu      sync.Mutex
	state   State
	console string
	grants  map[string]*grant // by ID, code or refresh token
	keyMu   sync.Mutex        // Rewrite may sign
	key     key
}

// Start serves on a port of loopback, or on any with 0. Its name is localhost, so a console on 127.0.0.1 is another site.
func Start(port int) (*Provider, error) {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return nil, err
	}
	p := &Provider{
		Issuer: fmt.Sprintf("http://localhost:%d", listener.Addr().(*net.TCPAddr).Port), grants: map[string]*grant{},
		state: State{TokenTime: 5 * time.Minute, Calls: map[string]int{}, Users: map[string]Object{
			"anna": Member("anna", Clerks), "bernd": Member("bernd", Clerks), "rita": Member("rita", Readers),
			"gustav": Member("gustav", "canteen"),
		}},
	}
	settings := &op.Config{CodeMethodS256: true, AuthMethodPost: true, GrantTypeRefreshToken: true}
	rand.Read(settings.CryptoKey[:])
	p.RotateKey()
	if p.op, err = op.NewProvider(settings, storage{Provider: p}, op.StaticIssuer(p.Issuer), op.WithAllowInsecure()); err != nil {
		_ = listener.Close()
		return nil, err
	}
	p.server = &http.Server{Handler: http.HandlerFunc(p.serve), ReadHeaderTimeout: time.Minute}
	go func() { _ = p.server.Serve(listener) }() // until Close
	return p, nil
}

// Close stops it.
func (p *Provider) Close() { _ = p.server.Close() }

// With lets a function read or change the state, between two requests.
func (p *Provider) With(fn func(*State)) {
	p.mu.Lock()
	defer p.mu.Unlock()
	fn(&p.state)
}

// Register enters the console at this address as the client, and returns makoflow's settings for it.
func (p *Provider) Register(console string, groups ...config.Group) *config.OIDC {
	p.With(func(*State) { p.console = console })
	return &config.OIDC{
		Issuer: p.Issuer, ClientID: ClientID, ClientSecret: ClientSecret, RedirectURL: console + config.CallbackPath,
		Audience: ClientID, GroupsClaim: "groups", Groups: groups,
	}
}

// Option is that for a testmarket. Clerks write and Readers read for all its parties, and more groups may be added.
func (p *Provider) Option(more ...config.Group) func(*config.Config) {
	return func(c *config.Config) {
		var all []string
		for _, party := range c.Parties {
			all = append(all, party.ID)
		}
		usual := []config.Group{{Name: Clerks, Parties: all, Scope: config.Write}, {Name: Readers, Parties: all, Scope: config.Read}}
		c.Open, c.OIDC = false, p.Register("http://"+c.Listen, slices.Concat(usual, more)...)
	}
}

// RotateKey replaces the signing key, and withdraws the old one at once.
func (p *Provider) RotateKey() {
	private, err := rsa.GenerateKey(rand.Reader, 2048)
	if err != nil {
		panic(err) // the size is valid
	}
	p.keyMu.Lock()
	defer p.keyMu.Unlock()
	p.key = key{rand.Text(), private}
}

func (p *Provider) currentKey() key {
	p.keyMu.Lock()
	defer p.keyMu.Unlock()
	return p.key
}

// Sign makes a JWT with the provider's key, of a type such as JWT. It is valid for the client, unless later claims say otherwise.
// A claim that is nil is left out.
func (p *Provider) Sign(kind string, claims ...Object) string {
	all := Object{"iss": p.Issuer, "aud": ClientID, "sub": "someone", "exp": time.Now().Add(24 * time.Hour).Unix()}
	for _, more := range claims {
		maps.Copy(all, more)
	}
	maps.DeleteFunc(all, func(_ string, value any) bool { return value == nil })
	k := p.currentKey()
	signer, err := jose.NewSigner(jose.SigningKey{Algorithm: jose.RS256, Key: jose.JSONWebKey{Key: k.private, KeyID: k.id}},
		new(jose.SignerOptions).WithType(jose.ContentType(kind)))
	if err != nil {
		panic(err) // the key fits the algorithm
	}
	token, err := crypto.Sign(all, signer)
	if err != nil {
		panic(err) // a test has passed what is no JSON
	}
	return token
}

func (p *Provider) serve(out http.ResponseWriter, r *http.Request) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.state.Calls[r.URL.Path]++
	switch {
	case p.state.Down:
		panic(http.ErrAbortHandler)
	case r.URL.Path == loginPath:
		p.login(out, r)
		return
	}
	answer := httptest.NewRecorder()
	p.op.ServeHTTP(answer, r)
	body := answer.Body.Bytes()
	if object := (Object{}); p.state.Rewrite != nil && json.Unmarshal(body, &object) == nil {
		p.state.Rewrite(r.URL.Path, object)
		body, _ = json.Marshal(object) // an empty body fails the test
	}
	maps.Copy(out.Header(), answer.Header())
	out.WriteHeader(answer.Code)
	_, _ = out.Write(body) // the client has gone
}
