// Package access decides who a client is and what it may do. The API and the console share it.
package access

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"slices"

	"golang.org/x/time/rate"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The reasons for turning a client away.
var (
	ErrUnknown = errors.New("the token is missing or unknown")
	ErrTooFast = errors.New("too many requests")
)

// NewToken makes a secret of at least 256 random bits.
func NewToken() string { return "mako_" + rand.Text() + rand.Text() }

// Hash is what the configuration holds of a token. A random secret needs neither salt nor a slow hash.
func Hash(token string) string {
	sum := sha256.Sum256([]byte(token))
	return config.HashPrefix + hex.EncodeToString(sum[:])
}

// Identity is a client that has been let in.
type Identity struct {
	vorgang.Actor
	scopes []config.Scope
}

// May reports whether the client may do what needs this scope.
func (i Identity) May(needed config.Scope) bool { return slices.Contains(i.scopes, needed) }

type client struct {
	Identity
	requests *rate.Limiter
}

// Guard knows the tokens, and counts the requests of each.
type Guard struct {
	open      bool
	clients   map[string]client // by hash
	strangers *rate.Limiter     // shared by all without a known token, so that they use up no client's rate
}

// New makes the guard of a checked configuration.
func New(cfg *config.Config) *Guard {
	limiter := func() *rate.Limiter {
		return rate.NewLimiter(rate.Limit(cfg.Limits.RequestsPerSecond), cfg.Limits.Burst)
	}
	g := &Guard{open: cfg.Open, clients: map[string]client{}, strangers: limiter()}
	for _, t := range cfg.Tokens {
		actor := vorgang.Actor{Name: t.Name, Parties: append([]string{}, t.Parties...)}
		scopes := []config.Scope{t.Scope}
		if t.Scope == config.Write {
			scopes = append(scopes, config.Read)
		}
		g.clients[t.Hash] = client{Identity{actor, scopes}, limiter()}
	}
	return g
}

// Open reports that there is no access control, as in dev.
func (g *Guard) Open() bool { return g.open }

// CountStranger counts a request that needs no token, and reports whether it is within the rate.
func (g *Guard) CountStranger() bool { return g.strangers.Allow() }

// Admit identifies the client of one request, and counts the request. An open guard ignores the token,
// and lets everyone do everything under the name anonymous.
func (g *Guard) Admit(token, anonymous string) (Identity, error) {
	// Only the hash is compared, so the time this takes tells nothing about a secret.
	c, known := g.clients[Hash(token)]
	if g.open || !known {
		c = client{Identity{vorgang.Actor{Name: anonymous}, config.Scopes}, g.strangers}
	}
	switch {
	case !c.requests.Allow():
		return Identity{}, ErrTooFast
	case !g.open && (!known || token == ""):
		return Identity{}, ErrUnknown
	}
	return c.Identity, nil
}
