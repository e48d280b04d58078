package signin

import (
	"fmt"
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testidp"
)

func TestASessionLastsAWorkingDayAndNoLonger(t *testing.T) {
	s := newSiteWithSessions(t)
	secret := s.signIn("anna")
	s.pass(4 * time.Minute)
	s.resume(secret)
	assert.Equal(t, 1, s.calls(tokenPath), "the provider is not asked for every page")
	for hour := range 11 {
		if s.pass(time.Hour); hour == 5 {
			s.idp.RotateKey()
		}
		s.resume(secret)
	}
	assert.Equal(t, 12, s.calls(tokenPath))
	s.pass(56 * time.Minute)
	assert.Equal(t, "session.ended", codeOf(s.Resume(t.Context(), secret)))
}

func TestWithoutARefreshTokenASessionLastsAnHour(t *testing.T) {
	s := newSiteWithSessions(t).another(func(o *config.OIDC) { o.Scopes = []string{"profile"} })
	secret := s.signIn("anna")
	assert.Contains(t, s.log.String(), "gave no refresh token")
	s.pass(59 * time.Minute)
	s.resume(secret)
	s.pass(time.Minute)
	assert.Equal(t, "session.ended", codeOf(s.Resume(t.Context(), secret)))
}

func TestASessionFollowsTheProviderWithinFiveMinutes(t *testing.T) {
	s := newSiteWithSessions(t)
	after := func(claims object, secret string) (Person, error) {
		s.setUser("anna", claims)
		s.pass(5 * time.Minute)
		return s.Resume(t.Context(), secret)
	}
	secret := s.signIn("anna")
	person, err := after(testidp.Member("anna", testidp.Readers), secret)
	require.NoError(t, err)
	assert.Equal(t, config.Grants{config.Read: {"A", "B"}}, person.Grants)
	assert.Equal(t, "groups.none_fits", codeOf(after(testidp.Member("anna"), secret)))

	s.rewrite(tokenPath, func(answer object) { delete(answer, "id_token") })
	person, err = after(testidp.Member("anna", testidp.Clerks), secret)
	require.NoError(t, err)
	assert.Equal(t, []string{"A"}, person.Grants[config.Write], "without a new ID token, the userinfo tells")

	assert.Equal(t, "session.ended", codeOf(after(nil, secret)), "she was removed")
	assert.Equal(t, "session.ended", codeOf(after(testidp.Member("anna", testidp.Clerks), secret)), "and that is final")

	s.rewriteIDTokens(object{})
	secret = s.signIn("anna")
	s.rewriteIDTokens(object{"sub": "bernd"})
	assert.Equal(t, "session.ended", codeOf(after(testidp.Member("anna", testidp.Clerks), secret)))
}

func TestASessionFollowsTheConfigurationAtOnce(t *testing.T) {
	s := newSiteWithSessions(t)
	groups := []string{testidp.Clerks}
	for i := range 1000 {
		groups = append(groups, fmt.Sprintf("a-group-with-a-long-name-%d", i))
	}
	s.setUser("anna", testidp.Member("anna", groups...))
	secret := s.signIn("anna")
	assert.Len(t, secret, 52)
	with := func(name string) site {
		return s.another(func(o *config.OIDC) {
			o.Groups = []config.Group{{Name: name, Parties: []string{"C"}, Scope: config.Read}}
		})
	}
	assert.Equal(t, config.Grants{config.Read: {"C"}}, with(groups[1000]).resume(secret).Grants)
	assert.Equal(t, "groups.none_fits", codeOf(with("others").Resume(t.Context(), secret)))
	assert.Equal(t, "session.ended", codeOf(s.another(func(o *config.OIDC) { o.Issuer += "/other" }).Resume(t.Context(), secret)))

	farewell, err := s.SignOut(t.Context(), secret, "/sign-in")
	require.NoError(t, err)
	assert.Less(t, len(farewell.Address), 200, "so large an ID token fits no header")
}

func TestOfManyRequestsOneRenews(t *testing.T) {
	s := newSiteWithSessions(t)
	secret, instances := s.signIn("anna"), []site{s, s.another(nil)}
	for round, pause := range []time.Duration{6 * time.Minute, time.Hour} { // within the grace, and after it
		s.pass(pause)
		var requests sync.WaitGroup
		for i := range 20 {
			requests.Go(func() { assert.Equal(t, "ok", codeOf(instances[i%2].Resume(t.Context(), secret))) })
		}
		requests.Wait()
		assert.Equal(t, 2+round, s.calls(tokenPath))
	}
}

func TestASessionOutlastsAShortOutageAndResumesAfterALongOne(t *testing.T) {
	s := newSiteWithSessions(t)
	secret := s.signIn("anna")
	s.setDown(true)
	s.pass(6 * time.Minute)
	s.resume(secret)
	asked := s.calls(tokenPath)
	s.resume(secret)
	assert.Equal(t, asked, s.calls(tokenPath), "not every page waits for it")
	s.pass(9*time.Minute - time.Second)
	s.resume(secret)
	s.pass(time.Second)
	assert.Equal(t, "provider.unavailable", codeOf(s.Resume(t.Context(), secret)))

	// The refresh token is spent, and only then the check of the new ID token fails.
	s.setDown(false)
	s.idp.RotateKey()
	s.rewrite("/keys", func(answer object) { clear(answer) })
	assert.Equal(t, "provider.unavailable", codeOf(s.Resume(t.Context(), secret)))
	s.rewrite("/keys", func(object) {})
	s.resume(secret)
}

func TestSignOutEndsOneSessionEverywhere(t *testing.T) {
	s := newSiteWithSessions(t)
	secret, second, third := s.signIn("anna"), s.signIn("anna"), s.signIn("anna")
	farewell, err := s.another(nil).SignOut(t.Context(), secret, "/sign-in")
	require.NoError(t, err)
	assert.Equal(t, "session.ended", codeOf(s.Resume(t.Context(), secret)))
	s.resume(second)

	assert.NotContains(t, farewell.Link, "id_token_hint")
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, farewell.Address, nil)
	require.NoError(t, err)
	response, err := http.DefaultTransport.RoundTrip(request)
	require.NoError(t, err)
	defer response.Body.Close()
	assert.Equal(t, console+"/sign-in", response.Header.Get("Location"))
	s.idp.With(func(state *testidp.State) { assert.Equal(t, []string{"anna"}, state.SignedOut) })

	s.rewrite(discoveryPath, func(answer object) { delete(answer, "end_session_endpoint") })
	farewell, err = s.SignOut(t.Context(), second, "/sign-in")
	require.NoError(t, err)
	assert.Zero(t, farewell)
	s.setDown(true)
	assert.Equal(t, "provider.unavailable", codeOf(s.SignOut(t.Context(), third, "/sign-in")))
	for _, secret := range []string{second, third} {
		assert.Equal(t, "session.ended", codeOf(s.Resume(t.Context(), secret)))
	}
}
