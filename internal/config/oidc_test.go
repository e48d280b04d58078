package config_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
)

const oidc = party + `oidc:
  issuer: https://login.example
  clientId: makoflow
  clientSecret: ${OIDC_SECRET}
  redirectUrl: https://makoflow.example/auth/callback
  groupsClaim: roles
  groups:
    - {name: mako-clerks, parties: ["9800000000013"], scope: write}
`

func TestTheIdentityProvidersSettings(t *testing.T) {
	t.Setenv("OIDC_SECRET", "s3cret")
	c, err := load(t, oidc, "")
	require.NoError(t, err)
	assert.Equal(t, &config.OIDC{
		Issuer: "https://login.example", ClientID: "makoflow", ClientSecret: "s3cret", Audience: "makoflow", GroupsClaim: "roles",
		RedirectURL: "https://makoflow.example/auth/callback",
		Groups:      []config.Group{{Name: "mako-clerks", Parties: []string{"9800000000013"}, Scope: config.Write}},
	}, c.OIDC)
	c, err = load(t, strings.NewReplacer("https://login.example", "http://[::1]:9096", "https://makoflow.example", "http://localhost",
		"  groupsClaim: roles\n", "").Replace(oidc), "")
	require.NoError(t, err)
	assert.Equal(t, "groups", c.OIDC.GroupsClaim)

	c, _ = load(t, party+"oidc: {issuer: nonsense}", "")
	c.Open = true
	assert.NoError(t, c.Check(family.Catalogue()), "dev ignores them")

	for _, c := range [][3]string{
		{"https://login", "http://login", ":5: oidc.issuer: must be an https URL"},
		{"https://login", "http://localhost.login", ":5: oidc.issuer: must be an https URL"},
		{"https://login", "https://me:s3cret@login", ":5: oidc.issuer: must be an https URL"},
		{"login.example", "login.example/.well-known/openid-configuration", ":5: oidc.issuer: must end before"},
		{"clientId: makoflow", "clientId:", ":6: oidc.clientId: is required"},
		{"${OIDC_SECRET}", "", ":7: oidc.clientSecret: is required"},
		{"/auth/callback", "/callback", ":8: oidc.redirectUrl: must be the console's https address with the path /auth/callback"},
		{"https://makoflow", "http://makoflow", ":8: oidc.redirectUrl: "},
		{"https://makoflow", "https://%", ":8: oidc.redirectUrl: "},
		{"groupsClaim: roles", "scopes: [a b]", ":9: oidc.scopes[0]: must be one word"},
		{"- {name", "# {name", ":10: oidc.groups: name at least one"},
		{"name: mako-clerks, ", "", ":11: oidc.groups[0].name: must be the group's name as the claim roles has it"},
		{`["9800000000013"]`, "[]", ":11: oidc.groups[0].parties: name the own parties that this group acts for"},
		{`["9800000000013"]`, "[9800000000021]", ":11: oidc.groups[0].parties[0]: 9800000000021 is not under parties"},
		{"scope: write", "scope: admin", ":11: oidc.groups[0].scope: must be one of"},
		{"oidc:", "tokens: [{name: anna (SSO)}]\noidc:", ":4: tokens[0].name: must not end in (SSO)"},
	} {
		_, err := load(t, strings.Replace(oidc, c[0], c[1], 1), "")
		if assert.ErrorContains(t, err, c[2]) {
			assert.NotContains(t, err.Error(), "s3cret")
		}
	}
}
