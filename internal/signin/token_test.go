package signin

import (
	"encoding/base64"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testidp"
)

var anna = testidp.Member("anna", testidp.Clerks)

func withHeader(header, token string) string {
	return base64.RawURLEncoding.EncodeToString([]byte(header)) + token[strings.Index(token, "."):]
}

func unsigned(token string) string {
	return withHeader(`{"alg":"none"}`, token[:strings.LastIndex(token, ".")+1])
}

func (s site) tokens(user string) (access, id string) {
	access, id, err := s.idp.Tokens(s.t.Context(), user)
	require.NoError(s.t, err)
	return access, id
}

func (s site) bearer(token string) string { return codeOf(s.Bearer(s.t.Context(), token)) }

func TestOnlyTheProvidersAccessTokenPasses(t *testing.T) {
	s := newSite(t)
	access, id := s.tokens("anna")
	person, err := s.Bearer(t.Context(), access)
	require.NoError(t, err)
	assert.Equal(t, Person{"anna", "anna (SSO)", config.Grants{config.Read: {"A"}, config.Write: {"A"}}}, person)

	s.idp.With(func(state *testidp.State) { state.Opaque = true })
	opaque, _ := s.tokens("anna")
	other, err := testidp.Start(0)
	require.NoError(t, err)
	defer other.Close()
	sign := func(changed object) string { return s.idp.Sign("JWT", anna, changed) }
	parts, rita := strings.Split(access, "."), strings.Split(sign(testidp.Member("rita", testidp.Readers)), ".")
	for want, tokens := range map[string][]string{
		"ok": {
			sign(nil), sign(object{"aud": []string{"another", testidp.ClientID}}), sign(object{"typ": "Bearer", "nonce": "n"}),
			s.idp.Sign("application/at+JWT", anna, object{"nonce": "n"}),
		},
		"provider_token.not_a_jwt": {opaque, "a.b.c", "abc"},
		"provider_token.bad_signature": {
			unsigned(access), withHeader(`{"alg":"HS256"}`, access), parts[0] + "." + rita[1] + "." + parts[2],
			other.Sign("JWT", anna, object{"iss": s.idp.Issuer}),
		},
		"provider_token.wrong_issuer":   {sign(object{"iss": other.Issuer}), sign(object{"iss": nil})},
		"provider_token.wrong_audience": {sign(object{"aud": "another"}), sign(object{"aud": nil})},
		"provider_token.expired":        {sign(object{"exp": time.Now().Add(-time.Minute).Unix()}), sign(object{"exp": nil})},
		"provider_token.invalid":        {sign(object{"nbf": time.Now().Add(time.Hour).Unix()}), sign(object{"sub": nil})},
		"provider_token.not_for_access": {
			id, sign(object{"nonce": "n"}), sign(object{"typ": "ID"}), sign(object{"typ": "Refresh"}), sign(object{"token_use": "id"}),
			s.idp.Sign("logout+jwt", anna),
		},
		"groups.none_fits": {sign(object{"groups": []string{}}), sign(object{"groups": "Mako-Clerks"})},
		"groups.no_claim":  {sign(object{"groups": nil}), sign(object{"groups": 7}), sign(object{"groups": object{testidp.Clerks: true}})},
	} {
		for i, token := range tokens {
			assert.Equal(t, want, s.bearer(token), "token %d", i)
		}
	}

	api := s.another(func(o *config.OIDC) { o.Audience = "api://makoflow" })
	assert.Equal(t, "provider_token.wrong_audience", api.bearer(access))
	assert.Equal(t, "ok", api.bearer(sign(object{"aud": "api://makoflow"})))
	s.pass(time.Hour)
	assert.Equal(t, "provider_token.expired", s.bearer(access))
}

func TestGroupsAndNamesInTheirForms(t *testing.T) {
	s := newSite(t)
	for claim, claims := range map[string]object{
		"groups":                         {"groups": testidp.Clerks},
		"realm_access.roles":             {"realm_access": object{"roles": []string{"other", testidp.Clerks}}},
		"resource_access.mako.app.roles": {"resource_access": object{"mako.app": object{"roles": testidp.Clerks}}},
		"https://example.org/groups":     {"https://example.org/groups": []string{testidp.Clerks}},
	} {
		assert.Equal(t, "ok", s.another(func(o *config.OIDC) { o.GroupsClaim = claim }).bearer(s.idp.Sign("JWT", claims)), claim)
	}
	for want, claims := range map[string]object{
		"a@example.org (SSO)": {"email": "a@example.org", "preferred_username": " \u200b"},
		"someone (SSO)":       {"email": "boss@example.org", "email_verified": false},
		"system (SSO)":        {"preferred_username": "system"},
		"a bc (SSO)":          {"preferred_username": "a\nb\x00\u202ec"},
	} {
		person, err := s.Bearer(t.Context(), s.idp.Sign("JWT", claims, object{"groups": []string{testidp.Readers, testidp.Clerks}}))
		require.NoError(t, err)
		assert.Equal(t, Person{"someone", want, config.Grants{config.Read: {"A", "B"}, config.Write: {"A"}}}, person)
	}
}

func TestKeysAreFetchedWhenNewOrOldButNotForEveryStranger(t *testing.T) {
	s := newSite(t)
	old := s.idp.Sign("JWT", anna)
	s.setDown(true)
	assert.Equal(t, "provider.unavailable", s.bearer(old))
	s.setDown(false)
	assert.Equal(t, "ok", s.bearer(old))

	for range 100 {
		assert.Equal(t, "provider_token.bad_signature", s.bearer(withHeader(`{"alg":"RS256","kid":"unknown"}`, old)))
	}
	assert.Equal(t, 2, s.calls("/keys"))
	s.idp.RotateKey()
	s.pass(10 * time.Second)
	current := s.idp.Sign("JWT", anna)
	assert.Equal(t, "ok", s.bearer(current))
	assert.Equal(t, "provider_token.bad_signature", s.bearer(old))

	s.setDown(true)
	s.pass(time.Hour)
	assert.Equal(t, "ok", s.bearer(current), "a known key serves through an outage")
	s.setDown(false)
	s.idp.RotateKey()
	s.pass(5 * time.Minute)
	assert.Equal(t, "provider_token.bad_signature", s.bearer(current), "a withdrawn key ends though no new one is ever shown")
}
