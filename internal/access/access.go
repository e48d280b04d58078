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
	"github.com/makoflow/makoflow/internal/signin"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The reasons for turning a client away.
var (
	ErrUnknown = errors.New("the token is missing or unknown")
	ErrTooFast = errors.New("too many requests")
)

const tokenPrefix = "mako_"

// NewToken makes a secret of at least 256 random bits.
func NewToken() string { return tokenPrefix + rand.Text() + rand.Text() }

// Hash is what the configuration holds of a token. A random secret needs neither salt nor a slow hash.
func Hash(token string) string {
	sum := sha256.Sum256([]byte(token))
	return config.HashPrefix + hex.EncodeToString(sum[:])
}

// Identity is a client that has been let in.
type Identity struct {
	vorgang.Actor
	grants config.Grants
}

// identity sees the parties that it may read. For chooses others.
func identity(name string, grants config.Grants) Identity {
	return Identity{vorgang.Actor{Name: name}, grants}.For(config.Read)
}

// May reports whether the client may do what needs this scope, for any party.
func (i Identity) May(needed config.Scope) bool {
	_, granted := i.grants[needed]
	return granted
}

// For is the client at something that needs this scope. Its actor has only the parties for which it has that scope, so nothing
// that is handed the actor can reach further.
func (i Identity) For(needed config.Scope) Identity {
	if i.Parties = i.grants[needed]; !i.May(needed) {
		i.Parties = []string{}
	}
	return i
}

// Scopes lists those that the client has for a party.
func (i Identity) Scopes(party string) []config.Scope {
	return slices.DeleteFunc(slices.Clone(config.Scopes), func(scope config.Scope) bool { return !i.For(scope).Sees(party) })
}

type client struct {
	Identity
	requests *rate.Limiter
}

// Guard knows the tokens and the identity provider, and counts the requests of each client.
type Guard struct {
	// Provider is nil unless people sign in at one.
	Provider *signin.Service

	open      bool
	clients   map[string]client // by hash
	strangers *rate.Limiter     // shared by all without a known token, so that they use up no client's rate
	anyone    config.Grants     // of an open guard
	people    people
}

// New makes the guard of a checked configuration.
func New(cfg *config.Config) *Guard {
	limiter := func() *rate.Limiter {
		return rate.NewLimiter(rate.Limit(cfg.Limits.RequestsPerSecond), cfg.Limits.Burst)
	}
	g := &Guard{open: cfg.Open, clients: map[string]client{}, strangers: limiter(), anyone: config.Grants{}}
	g.people = people{newLimiter: limiter, most: maxPeople, bySubject: map[string]*rate.Limiter{}, others: limiter()}
	for _, scope := range config.Scopes {
		g.anyone[scope] = nil // all parties
	}
	for _, t := range cfg.Tokens {
		grants := config.Grants{}
		grants.Add(t.Scope, t.Parties)
		g.clients[t.Hash] = client{identity(t.Name, grants), limiter()}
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
		c = client{identity(anonymous, g.anyone), g.strangers}
	}
	switch {
	case !c.requests.Allow():
		return Identity{}, ErrTooFast
	case !g.open && (!known || token == ""):
		return Identity{}, ErrUnknown
	}
	return c.Identity, nil
}
