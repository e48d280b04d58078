package config

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Scope says what a token may do.
type Scope string

// The scopes. Write includes Read. Gateway hands in files and does nothing else; no other scope may,
// so that a CRM cannot speak in a partner's name. Privacy includes Read, and alone may report on a person, erase and delete.
const (
	Read    Scope = "read"
	Write   Scope = "write"
	Gateway Scope = "gateway"
	Privacy Scope = "privacy"
)

// Scopes lists them.
var Scopes = []Scope{Read, Write, Gateway, Privacy}

// HashPrefix starts the hash of a token.
const HashPrefix = "sha256:"

// Token lets whoever knows its secret act for some own parties.
type Token struct {
	Name    string   `yaml:"name"` // recorded with each action
	Hash    string   `yaml:"hash"`
	Scope   Scope    `yaml:"scope"`
	Parties []string `yaml:"parties"`
}

// Limits bound what one client may take.
type Limits struct {
	RequestsPerSecond int `yaml:"requestsPerSecond"` // per token or person, and process
	Burst             int `yaml:"burst"`
	// Stall is how long a client may pause while it sends a request or takes the response.
	Stall time.Duration `yaml:"stall"`
}

var hashForm = regexp.MustCompile("^" + HashPrefix + "[0-9a-f]{64}$")

// reservedNames are the actors that makoflow records for itself.
var reservedNames = []string{"system", "inbox"}

func checkTokens(c *Config, wrong Wrong) {
	for i := range c.Tokens {
		t, key := &c.Tokens[i], fmt.Sprintf("tokens[%d]", i)
		if t.Name == "" || slices.Contains(reservedNames, t.Name) {
			wrong(key+".name", "must say who uses the token, and be none of %v", reservedNames)
		}
		if t.Hash = strings.ToLower(t.Hash); !hashForm.MatchString(t.Hash) {
			wrong(key+".hash", "must be %s and 64 hex digits, never the token itself; makoflow token makes both", HashPrefix)
		} else if slices.ContainsFunc(c.Tokens[:i], func(o Token) bool { return o.Hash == t.Hash }) {
			wrong(key+".hash", "is listed twice")
		}
		checkGrant(c, key, "token", t.Scope, t.Parties, wrong)
	}
}

func checkGrant(c *Config, key, holder string, scope Scope, parties []string, wrong Wrong) {
	if !slices.Contains(Scopes, scope) {
		wrong(key+".scope", "must be one of %v", Scopes)
	}
	if len(parties) == 0 {
		wrong(key+".parties", "name the own parties that this %s acts for", holder)
	}
	for i, id := range parties {
		if _, own := c.Party(id); !own {
			wrong(fmt.Sprintf("%s.parties[%d]", key, i), "%s is not under parties", id)
		}
	}
}

func checkLimits(c *Config, wrong Wrong) {
	l := &c.Limits
	if l.RequestsPerSecond = cmp.Or(l.RequestsPerSecond, 1000); l.RequestsPerSecond < 0 {
		wrong("limits.requestsPerSecond", "must be above 0")
	} else if l.Burst = cmp.Or(l.Burst, 5*l.RequestsPerSecond); l.Burst < 0 {
		wrong("limits.burst", "must be above 0")
	}
	if l.Stall = cmp.Or(l.Stall, 30*time.Second); l.Stall < 0 {
		wrong("limits.stall", "must be above 0")
	}
}
