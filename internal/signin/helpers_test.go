package signin

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"log/slog"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testidp"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/store"
)

const (
	console       = "https://makoflow.example"
	discoveryPath = "/.well-known/openid-configuration"
	tokenPath     = "/oauth/token"
)

type object = testidp.Object

// site is a service with its provider, on a clock that the test moves.
type site struct {
	*Service
	t     *testing.T
	idp   *testidp.Provider
	clock *atomic.Int64
	log   *teststack.Output
}

// newSite has no database, which only sessions need. When the test ends, the log must hold no secret and no name.
func newSite(t *testing.T) site {
	t.Parallel()
	idp, err := testidp.Start(0)
	require.NoError(t, err)
	t.Cleanup(idp.Close)
	s := site{t: t, idp: idp, clock: new(atomic.Int64), log: new(teststack.Output)}
	s.clock.Store(time.Now().Unix())
	s.Service = New(idp.Register(console,
		config.Group{Name: testidp.Clerks, Parties: []string{"A"}, Scope: config.Write},
		config.Group{Name: testidp.Readers, Parties: []string{"A", "B"}, Scope: config.Read},
		config.Group{Name: "as4", Parties: []string{"A"}, Scope: config.Gateway},
	), nil, slog.New(slog.NewTextHandler(s.log, nil)), func() time.Time { return time.Unix(s.clock.Load(), 0) })
	t.Cleanup(func() { assert.NotRegexp(t, testidp.ClientSecret+"|s3cret|eyJ|anna|gustav", s.log.String()) })
	return s
}

func newSiteWithSessions(t *testing.T) site {
	s := newSite(t)
	var err error
	s.db, err = store.Open(t.Context(), teststack.MigratedDatabase(t))
	require.NoError(t, err)
	t.Cleanup(s.db.Close)
	return s
}

// another is a second instance, or this one after a restart.
func (s site) another(change func(*config.OIDC)) site {
	settings := *s.settings
	if change != nil {
		change(&settings)
	}
	s.Service = New(&settings, s.db, s.Service.log, s.now)
	return s
}

// pass moves the clock. The provider's stands still, so its new tokens last longer instead.
func (s site) pass(d time.Duration) {
	s.clock.Add(int64(d / time.Second))
	s.idp.With(func(state *testidp.State) { state.TokenTime += d })
}

func (s site) setDown(down bool) { s.idp.With(func(state *testidp.State) { state.Down = down }) }

func (s site) setUser(login string, claims object) {
	s.idp.With(func(state *testidp.State) { state.Users[login] = claims })
}

func (s site) calls(path string) (n int) {
	s.idp.With(func(state *testidp.State) { n = state.Calls[path] })
	return n
}

// rewrite changes the provider's answers at one path.
func (s site) rewrite(path string, change func(answer object)) {
	s.idp.With(func(state *testidp.State) {
		state.Rewrite = func(at string, answer object) {
			if at == path && answer["error"] == nil {
				change(answer)
			}
		}
	})
}

// rewriteIDTokens has the provider sign other claims.
func (s site) rewriteIDTokens(changed object) {
	s.rewrite(tokenPath, func(answer object) {
		var original object
		payload, _ := base64.RawURLEncoding.DecodeString(strings.Split(answer["id_token"].(string), ".")[1])
		assert.NoError(s.t, json.Unmarshal(payload, &original))
		answer["id_token"] = s.idp.Sign("JWT", original, changed)
	})
}

// begin takes a sign-in as far as its callback.
func (s site) begin(user string) (Attempt, url.Values) {
	s.t.Helper()
	s.pass(time.Second) // the pace of discovery
	attempt, address, err := s.Begin(s.t.Context(), false)
	require.NoError(s.t, err)
	callback, err := s.idp.Login(address, user)
	require.NoError(s.t, err)
	return attempt, callback.Query()
}

func (s site) try(user string) (string, error) {
	s.t.Helper()
	attempt, query := s.begin(user)
	return s.Finish(s.t.Context(), attempt, query)
}

func (s site) signIn(user string) string {
	s.t.Helper()
	secret, err := s.try(user)
	require.NoError(s.t, err)
	return secret
}

func (s site) resume(secret string) Person {
	s.t.Helper()
	person, err := s.Resume(s.t.Context(), secret)
	require.NoError(s.t, err)
	return person
}

// codeOf is the code of a refusal, the text of another error, or ok.
func codeOf[T any](_ T, err error) string {
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		return refusal.Say().Code()
	} else if err != nil {
		return err.Error()
	}
	return "ok"
}
