package config

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/loopback"
)

const (
	// CallbackPath is where the identity provider sends a browser back to.
	CallbackPath = "/auth/callback"
	// PersonMark ends the recorded name of everyone whom the identity provider vouches for, and that of no token.
	// So whatever someone is called there, it cannot pass for a token's name or one of makoflow's own.
	PersonMark = " (SSO)"
)

// OIDC is the company's identity provider.
type OIDC struct {
	Issuer       string `yaml:"issuer"`
	ClientID     string `yaml:"clientId"`
	ClientSecret string `yaml:"clientSecret"`
	RedirectURL  string `yaml:"redirectUrl"`
	// Audience is what an access token for the API must be meant for.
	Audience string `yaml:"audience"`
	// Scopes are asked for at a sign-in, beside openid. Without them, the provider's own list decides.
	Scopes      []string `yaml:"scopes"`
	GroupsClaim string   `yaml:"groupsClaim"` // a name, or a path with dots
	Groups      []Group  `yaml:"groups"`
}

// Group lets its members act for some own parties. It may be listed once for each scope.
type Group struct {
	Name    string   `yaml:"name"`
	Parties []string `yaml:"parties"`
	Scope   Scope    `yaml:"scope"`
}

// Grants has the own parties for which a client has each scope.
type Grants map[Scope][]string

// Add gives a scope, and what it includes, for these parties.
func (g Grants) Add(scope Scope, parties []string) {
	g[scope] = slices.Compact(slices.Sorted(slices.Values(slices.Concat(g[scope], parties))))
	if g[scope] == nil {
		g[scope] = []string{} // nil would mean all
	}
	if scope == Write || scope == Privacy {
		g.Add(Read, parties)
	}
}

// GrantsOf is what the member of these groups may do.
func (o *OIDC) GrantsOf(groups []string) Grants {
	grants := Grants{}
	for _, group := range o.Groups {
		if slices.Contains(groups, group.Name) {
			grants.Add(group.Scope, group.Parties)
		}
	}
	return grants
}

// Confidential reports whether a URL keeps what is sent to it from the network: by HTTPS, or on loopback.
func Confidential(text string) bool {
	u, err := url.Parse(text)
	return err == nil && u.Hostname() != "" && u.User == nil && (u.Scheme == "https" || (u.Scheme == "http" && loopback.IsLocal(u)))
}

func checkOIDC(c *Config, wrong Wrong) {
	o := c.OIDC
	if o == nil || c.Open {
		return
	}
	plain := func(text string) bool { return Confidential(text) && !strings.ContainsAny(text, "?#") }
	if !plain(o.Issuer) {
		wrong("oidc.issuer", "must be an https URL without a query, as the provider's tokens have it in iss; http only on loopback")
	} else if strings.Contains(o.Issuer, "/.well-known/") {
		wrong("oidc.issuer", "must end before /.well-known")
	}
	if u, _ := url.Parse(o.RedirectURL); !plain(o.RedirectURL) || u.Path != CallbackPath {
		wrong("oidc.redirectUrl", "must be the console's https address with the path %s; http only on loopback", CallbackPath)
	}
	if o.ClientID == "" {
		wrong("oidc.clientId", "is required")
	}
	if o.ClientSecret == "" {
		wrong("oidc.clientSecret", "is required")
	}
	o.Audience, o.GroupsClaim = cmp.Or(o.Audience, o.ClientID), cmp.Or(o.GroupsClaim, "groups")
	for i, scope := range o.Scopes {
		if len(strings.Fields(scope)) != 1 {
			wrong(fmt.Sprintf("oidc.scopes[%d]", i), "must be one word")
		}
	}
	if len(o.Groups) == 0 {
		wrong("oidc.groups", "name at least one, or nobody can sign in")
	}
	for i, group := range o.Groups {
		key := fmt.Sprintf("oidc.groups[%d]", i)
		if group.Name == "" {
			wrong(key+".name", "must be the group's name as the claim %s has it", o.GroupsClaim)
		}
		checkGrant(c, key, "group", group.Scope, group.Parties, wrong)
	}
	for i, t := range c.Tokens {
		if strings.HasSuffix(t.Name, PersonMark) {
			wrong(fmt.Sprintf("tokens[%d].name", i), "must not end in%s, which marks a person", PersonMark)
		}
	}
}
