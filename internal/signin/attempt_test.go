package signin

import (
	"fmt"
	"net/url"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testidp"
	"github.com/makoflow/makoflow/internal/say"
)

func TestASignInBeginsAndEndsOnAnyInstance(t *testing.T) {
	s := newSiteWithSessions(t)
	attempt, query := s.begin("anna")
	secret, err := s.another(nil).Finish(t.Context(), attempt, query)
	require.NoError(t, err)
	assert.Equal(t, Person{"anna", "anna (SSO)", config.Grants{config.Read: {"A"}, config.Write: {"A"}}}, s.another(nil).resume(secret))

	row, err := s.db.Session(t.Context(), hashOf(secret), s.now())
	require.NoError(t, err)
	assert.NotRegexp(t, secret+"|anna|eyJh", string(row.Hash)+string(row.Sealed))
	assert.Equal(t, "session.ended", codeOf(s.Resume(t.Context(), string(row.Hash))), "the database holds no way in")
}

func TestTheRequestToTheProvider(t *testing.T) {
	s := newSite(t)
	asked := func(s site, anew bool) url.Values {
		attempt, address, err := s.Begin(t.Context(), anew)
		require.NoError(t, err)
		assert.NotContains(t, address, string(attempt))
		assert.NotContains(t, address, attempt.value("verifier"))
		target, err := url.Parse(address)
		require.NoError(t, err)
		return target.Query()
	}
	first, second := asked(s, false), asked(s, true)
	for _, name := range []string{"state", "nonce", "code_challenge"} {
		assert.NotEqual(t, first.Get(name), second.Get(name), name)
	}
	assert.Equal(t, []string{"S256", "openid profile email offline_access", "", "login"},
		[]string{first.Get("code_challenge_method"), first.Get("scope"), first.Get("prompt"), second.Get("prompt")})
	assert.Equal(t, "openid roles", asked(s.another(func(o *config.OIDC) { o.Scopes = []string{"roles", "openid"} }), false).Get("scope"))
	s.rewrite(discoveryPath, func(answer object) { answer["scopes_supported"] = []string{"openid", "groups", "phone"} })
	assert.Equal(t, "openid groups", asked(s, false).Get("scope"))
}

func TestACallbackServesOnlyItsBrowserAndOnlyOnce(t *testing.T) {
	s := newSiteWithSessions(t)
	attempt, query := s.begin("anna")
	other, _ := s.begin("rita")
	assert.Equal(t, "attempt.unknown", codeOf(s.Finish(t.Context(), other, query)))
	assert.Equal(t, "attempt.unknown", codeOf(s.Finish(t.Context(), "", url.Values{"code": query["code"], "state": {Attempt("").State()}})))
	assert.Zero(t, s.calls(tokenPath))

	// With a state that fits, it is PKCE that keeps the code from another browser.
	_, err := s.Finish(t.Context(), other, url.Values{"code": query["code"], "state": {other.State()}})
	assert.ErrorContains(t, err, "has not confirmed the sign-in (invalid_grant)")

	assert.Equal(t, "ok", codeOf(s.Finish(t.Context(), attempt, query)))
	assert.Equal(t, "attempt.code_refused", codeOf(s.Finish(t.Context(), attempt, query)))
}

func TestAWrongIDTokenStartsNoSession(t *testing.T) {
	s := newSiteWithSessions(t)
	for _, c := range []struct {
		changed object
		want    string
	}{
		{object{}, "ok"},
		{object{"nonce": "another"}, "attempt.wrong_nonce"},
		{object{"nonce": nil}, "attempt.wrong_nonce"},
		{object{"aud": "another"}, "provider_token.wrong_audience"},
		{object{"aud": []string{"another", testidp.ClientID}, "azp": "another"}, "provider_token.wrong_audience"},
		{object{"iss": "https://other.example"}, "provider_token.wrong_issuer"},
		{object{"exp": time.Now().Add(-time.Hour).Unix()}, "provider_token.expired"},
	} {
		s.rewriteIDTokens(c.changed)
		assert.Equal(t, c.want, codeOf(s.try("anna")), "%v", c.changed)
	}
	s.rewrite(tokenPath, func(answer object) { answer["id_token"] = unsigned(answer["id_token"].(string)) })
	assert.Equal(t, "provider_token.bad_signature", codeOf(s.try("anna")))
	s.rewrite(tokenPath, func(answer object) { delete(answer, "id_token") })
	assert.Equal(t, "attempt.no_id_token", codeOf(s.try("anna")))
}

func TestARefusedSignInSaysWhy(t *testing.T) {
	s := newSiteWithSessions(t)
	assert.Equal(t, "attempt.denied", codeOf(s.try("nobody")))
	assert.Equal(t, "attempt.client_refused", codeOf(s.another(func(o *config.OIDC) { o.ClientSecret = "s3cret" }).try("anna")))
	attempt, _ := s.begin("anna")
	failed := url.Values{"state": {attempt.State()}, "error": {"invalid_scope"}, "error_description": {"x\ny"}}
	_, err := s.Finish(t.Context(), attempt, failed)
	assert.EqualError(t, err, "the identity provider reports the error invalid_scope (x y)")

	_, err = s.try("gustav")
	assert.Contains(t, say.German.Say(say.Of(err)), "gustav ist in keiner Gruppe, die hier Zugang gibt, sondern nur in canteen;")
	s.setUser("gustav", testidp.Member("gustav", "as4"))
	assert.Equal(t, "groups.none_fits", codeOf(s.try("gustav")), "a gateway has no use for the console")
	s.setUser("gustav", object{"preferred_username": "gustav"})
	_, err = s.try("gustav")
	assert.ErrorContains(t, err, "names no groups for gustav: the claim “groups” is missing")
}

func TestTheUserinfoAddsWhatAnIDTokenLacks(t *testing.T) {
	s := newSiteWithSessions(t)
	s.signIn("anna")
	assert.Zero(t, s.calls("/userinfo"))
	s.setUser("4711", testidp.Member("thin", testidp.Readers))
	s.rewriteIDTokens(object{"groups": nil, "preferred_username": nil, "email": nil})
	assert.Equal(t, Person{"4711", "thin (SSO)", config.Grants{config.Read: {"A", "B"}}}, s.resume(s.signIn("4711")))
	s.rewriteIDTokens(object{"groups": nil, "sub": "another"})
	assert.Equal(t, "groups.no_claim", codeOf(s.try("anna")), "that of another subject counts for nothing")
}

func TestASignInRecoversFromAnOutageAndANewKey(t *testing.T) {
	s := newSiteWithSessions(t)
	for range 2 { // before the provider has ever answered, and after
		s.setDown(true)
		_, _, err := s.Begin(t.Context(), false)
		assert.ErrorIs(t, err, ErrUnavailable)
		s.setDown(false)
		attempt, query := s.begin("anna")
		s.setDown(true)
		assert.Equal(t, "provider.unavailable", codeOf(s.Finish(t.Context(), attempt, query)))
		s.setDown(false)
		s.signIn("anna")
	}
	assert.Contains(t, s.log.String(), "the identity provider cannot be used")
	for range 5 { // more often than strangers may have the keys fetched
		s.idp.RotateKey()
		s.signIn("anna")
	}
}

func TestInspectNamesWhatIsWrongWithAProvider(t *testing.T) {
	s := newSite(t)
	note, err := s.Inspect(t.Context())
	require.NoError(t, err)
	assert.Equal(t, s.idp.Issuer+", signing keys 1, scopes openid profile email offline_access", note)
	for _, c := range []struct {
		path, member string
		value        any
		want         string
	}{
		{discoveryPath, "issuer", s.idp.Issuer + "/", fmt.Sprintf(`calls itself "%s/", and oidc.issuer must be`, s.idp.Issuer)},
		{discoveryPath, "token_endpoint", "http://login.example/token", `"http://login.example/token" where an https endpoint must be`},
		{discoveryPath, "code_challenge_methods_supported", []string{"plain"}, "does not offer PKCE with S256"},
		{discoveryPath, "jwks_uri", s.idp.Issuer + "/nowhere", "/nowhere answers with status 404"},
		{"/keys", "keys", []object{{"kty": "new"}, {"kty": "oct", "k": "c2hhcmVk"}}, "has no public key"},
	} {
		s.rewrite(c.path, func(answer object) { answer[c.member] = c.value })
		_, err := s.Inspect(t.Context())
		assert.ErrorContains(t, err, c.want)
	}
}
