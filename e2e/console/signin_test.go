package console

import (
	"fmt"
	"html"
	"log/slog"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testidp"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// office is a market with an identity provider. Beside its usual users, mia reads all and writes for the old supplier.
type office struct {
	*testmarket.Market
	idp     *testidp.Provider
	api     testmarket.Client
	logFile string
}

func newOffice(t *testing.T) office {
	idp, err := testidp.Start(0)
	require.NoError(t, err)
	t.Cleanup(idp.Close)
	idp.With(func(s *testidp.State) {
		s.Users["mia"], s.TokenTime = testidp.Member("mia.mischke", testidp.Readers, "old"), time.Hour
	})
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	require.NoError(t, err)
	t.Cleanup(func() { _ = log.Close() })
	m := testmarket.StartLogging(t, slog.New(slog.NewTextHandler(log, &slog.HandlerOptions{Level: slog.LevelDebug})),
		testmarket.Token("crm", config.Write),
		idp.Option(config.Group{Name: "old", Parties: []string{sample.OldSupplier}, Scope: config.Write}))
	return office{m, idp, m.As("crm"), log.Name()}
}

func (o office) rejected(n int) vorgang.View {
	return o.api.AwaitStatus(o.api.Begin(geligas.Anmeldung, anmeldung(o.Market, n, tooSoon)).ID, process.Rejected)
}

func (o office) sql(t *testing.T, statement string) (rows int64) {
	conn, err := pgx.Connect(t.Context(), o.Service.Config.DatabaseURL)
	require.NoError(t, err)
	defer conn.Close(t.Context())
	tag, err := conn.Exec(t.Context(), statement)
	require.NoError(t, err)
	return tag.RowsAffected()
}

func (o office) setDown(down bool) { o.idp.With(func(s *testidp.State) { s.Down = down }) }

// cookies are those that a reply sets, as a request sends them.
func (r reply) cookies() string {
	var set []string
	for _, cookie := range (&http.Response{Header: r.header}).Cookies() {
		if cookie.MaxAge >= 0 {
			set = append(set, cookie.Name+"="+cookie.Value)
		}
	}
	return strings.Join(set, "; ")
}

// begin takes a sign-in as far as its callback.
func (o office) begin(t *testing.T, user, back string) (s session, callback string) {
	s = session{t: t, url: o.URL}
	r := s.send("/auth/login?back="+url.QueryEscape(back), nil)
	require.Equal(t, http.StatusSeeOther, r.status)
	target, err := o.idp.Login(r.header.Get("Location"), user)
	require.NoError(t, err)
	s.cookie = r.cookies()
	return s, target.RequestURI()
}

func (o office) signIn(t *testing.T, user string) session {
	s, callback := o.begin(t, user, "/")
	r := s.send(callback, nil)
	require.Equal(t, http.StatusSeeOther, r.status, r.body)
	s.cookie = r.cookies()
	return s
}

func (o office) bearer(t *testing.T, user string) testmarket.Client {
	access, _, err := o.idp.Tokens(t.Context(), user)
	require.NoError(t, err)
	return testmarket.Client{T: t, URL: o.URL, Token: access}
}

func lastActor(v vorgang.View) string { return v.History[len(v.History)-1].Actor }

func TestSignInAtTheIdentityProvider(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	t.Run("the way there and back", o.theWayThereAndBack)
	t.Run("a refusal is explained", o.aRefusalIsExplained)
	t.Run("each party has the rights of its own groups", o.eachPartyHasItsRights)
	t.Run("the API takes access tokens", o.theAPITakesAccessTokens)
	t.Run("a session ends", o.aSessionEnds)
	t.Run("in Chromium", o.inChromium)
	t.Run("while the provider is down", o.whileTheProviderIsDown)

	log, err := os.ReadFile(o.logFile)
	require.NoError(t, err)
	assert.Contains(t, string(log), `actor="`+vorgang.LoggedName("anna (SSO)"))
	private := regexp.MustCompile(`.*(\b(anna|bernd|rita|mischke|gustav)\b|eyJh|person\.|` + testidp.ClientSecret + `).*`)
	assert.Empty(t, private.FindString(string(log)))
}

func (o office) theWayThereAndBack(t *testing.T) {
	stranger := session{t: t, url: o.URL}
	assert.Regexp(t, `(?s)href="/auth/login\?back=%2flists".*name="token"`, stranger.send("/sign-in?back=/lists", nil).body)
	assert.Equal(t, http.StatusOK, signIn(t, o.Market, "crm").send("/", nil).status)

	for back, want := range map[string]string{
		"/search?q=a.b%3B+%C3%BC": "/search?q=a.b%3B+%C3%BC", "//example.org": "/", "/search?q=" + strings.Repeat("x", 5000): "/",
	} {
		s, callback := o.begin(t, "anna", back)
		assert.Contains(t, stranger.send(callback, nil).body, "did not begin in this browser")
		r := s.send(callback, nil)
		assert.Equal(t, want, r.header.Get("Location"))
		assert.Regexp(t,
			`^__Host-makoflow-attempt-.*=; .*Max-Age=0.*\n__Host-makoflow=person\.\w{52}; Path=/; HttpOnly; Secure; SameSite=Lax$`,
			strings.Join(r.header.Values("Set-Cookie"), "\n"))
		again := s.send(callback, nil)
		assert.Equal(t, http.StatusUnauthorized, again.status)
		assert.Empty(t, again.cookies())
	}
	assert.Equal(t, http.StatusUnauthorized, o.signIn(t, "anna").send("/v1/vorgaenge", nil).status, "the cookie does not open the API")

	var tabs []string
	for i := range 5 {
		tabs = append(tabs, fmt.Sprintf("__Host-makoflow-attempt-%d=x", i))
	}
	set := stranger.send("/auth/login", nil, "Cookie", strings.Join(tabs, "; ")).header.Values("Set-Cookie")
	assert.Regexp(t, `^[^\n]*attempt-0=;.*\n.*attempt-1=;.*\n[^\n]*Max-Age=900[^\n]*$`, strings.Join(set, "\n"), "attempts do not pile up")
}

func (o office) aRefusalIsExplained(t *testing.T) {
	for user, want := range map[string]string{"gustav": "gustav ist in keiner Gruppe", "": "hat den Zugang verweigert"} {
		s, callback := o.begin(t, user, "/lists")
		r := s.send(callback, nil, "Accept-Language", "de")
		assert.Equal(t, http.StatusForbidden, r.status)
		assert.Contains(t, r.body, want)
		assert.Contains(t, r.body, `href="/auth/login?anew=true&amp;back=%2flists"`)
		assert.NotRegexp(t, "callback|code=|state=", r.body)
		assert.Empty(t, r.cookies())
	}
}

func (o office) eachPartyHasItsRights(t *testing.T) {
	foreign, asked := o.rejected(1), kuendigung(o.Market, o.api, 2)
	request := anmeldung(o.Market, 3, tooSoon)
	request.Party = sample.OldSupplier
	own := o.api.AwaitStatus(o.api.Begin(geligas.Anmeldung, request).ID, process.Rejected)
	page := func(v vorgang.View) string { return "/vorgaenge/" + v.ID.String() }
	delivered := map[string]string{} // a file of each party that can be sent again
	for _, party := range []string{foreign.Party, own.Party} {
		delivered[party] = testmarket.Eventually(t, "a CONTRL of "+party, func() ([]testmarket.File, bool) {
			files := testmarket.Items[testmarket.File](o.api.Get("/v1/interchanges?status=delivered&party=" + party))
			return files, len(files) > 0
		})[0].ID.String()
	}
	file := func(v vorgang.View) string { return "/files/" + delivered[v.Party] }

	// offered lists where the links and forms of some pages lead, as far as that needs the right to write.
	reader := o.signIn(t, "rita")
	targets := regexp.MustCompile(`(?:href|action)="(/(?:vorgaenge|files|replays|start)[^"#?]*)`)
	offered := func(s session) (actions []string) {
		for _, path := range []string{"/", "/replays", page(foreign), page(asked), page(own), file(foreign), file(own)} {
			r := s.send(path, nil)
			require.Equal(t, http.StatusOK, r.status, path)
			for _, match := range targets.FindAllStringSubmatch(r.body, -1) {
				if !slices.Contains(actions, match[1]) && reader.send(match[1], nil).status == http.StatusForbidden {
					actions = append(actions, match[1])
				}
			}
		}
		return actions
	}
	mia := o.signIn(t, "mia")
	all, hers := offered(o.signIn(t, "anna")), offered(mia)
	require.Subset(t, all, []string{page(foreign) + "/replay", page(asked) + "/answer", file(foreign) + "/resend", page(own) + "/replay"})
	assert.Empty(t, offered(reader))
	assert.Subset(t, hers, []string{"/start", page(own) + "/replay", page(own) + "/dismiss", file(own) + "/resend"})

	form := url.Values{"reason": {"agreed"}, "status": {"cancelled"}, "decision": {"confirm"}, "step": {"send"}}
	for _, action := range all {
		if action != "/start" { // which takes no form
			assert.Equal(t, http.StatusForbidden, reader.send(action, form).status, action)
		}
		if ids.MatchString(action) && !strings.HasPrefix(action, page(own)) && !strings.HasPrefix(action, file(own)) {
			assert.NotContains(t, hers, action)
			r := mia.send(action, form)
			assert.Equal(t, http.StatusForbidden, r.status, action)
			assert.Contains(t, r.body, "Your groups only let you read here")
		}
	}
	assert.NotContains(t, mia.send("/start/anmeldung", nil).body, `<option value="`+sample.Supplier)

	api := o.bearer(t, "mia")
	assert.Equal(t, foreign.ID, api.Vorgang(foreign.ID).ID)
	for _, path := range []string{"/v1" + page(foreign) + "/dismiss", "/v1/interchanges/" + delivered[foreign.Party] + "/resend"} {
		assert.Equal(t, http.StatusForbidden, api.Post(path, `{}`).Status, path)
	}
	request.Party = sample.Supplier
	assert.Contains(t, api.Post("/v1/processes/anmeldung", request).WrongFields(), "party")
	assert.Contains(t, api.Post("/v1/replays", ahb.Data{"vorgaenge": []string{foreign.ID.String()}}).WrongFields(), "vorgaenge")
	type party struct {
		ID     string
		Scopes []string
	}
	assert.Subset(t, testmarket.Decode[struct{ Parties []party }](api.Get("/v1/info"), http.StatusOK).Parties,
		[]party{{sample.Supplier, []string{"read"}}, {sample.OldSupplier, []string{"read", "write"}}})

	assert.NotNil(t, o.api.Vorgang(foreign.ID).Attention)
	assert.Equal(t, process.AwaitingDecision, o.api.Vorgang(asked.ID).Status)
	assert.Equal(t, http.StatusSeeOther, mia.send(page(own)+"/dismiss", form).status)
	assert.Equal(t, "mia.mischke (SSO)", lastActor(o.api.Vorgang(own.ID)))
}

func (o office) theAPITakesAccessTokens(t *testing.T) {
	v := o.rejected(4)
	assert.Equal(t, http.StatusForbidden, o.bearer(t, "rita").Act(v.ID, "dismiss", `{}`).Status)
	assert.Less(t, o.bearer(t, "anna").Act(v.ID, "dismiss", `{}`).Status, 300)
	assert.Equal(t, "anna (SSO)", lastActor(o.api.Vorgang(v.ID)))
	assert.Contains(t, string(o.bearer(t, "rita").Get("/metrics").Body), "makoflow_party_info")

	_, id, err := o.idp.Tokens(t.Context(), "anna")
	require.NoError(t, err)
	type problem struct{ Code string }
	for token, want := range map[string]string{
		id: "provider_token.not_for_access", "opaque": "provider_token.not_a_jwt", "mako_wrong": "access.unknown_token",
		o.idp.Sign("JWT", testidp.Member("anna", testidp.Clerks), testidp.Object{"aud": "crm"}): "provider_token.wrong_audience",
	} {
		r := o.As(token).Get("/v1/info")
		assert.Equal(t, want, testmarket.Decode[problem](r, http.StatusUnauthorized).Code)
		assert.Contains(t, r.Header.Get("WWW-Authenticate"), "Bearer")
	}
	assert.Equal(t, "groups.none_fits", testmarket.Decode[problem](o.bearer(t, "gustav").Get("/v1/info"), http.StatusForbidden).Code)
}

func (o office) aSessionEnds(t *testing.T) {
	ended := func(s session) bool { return s.send("/lists", nil).header.Get("Location") == "/sign-in?back=%2Flists" }
	s := o.signIn(t, "anna")
	assert.Equal(t, http.StatusForbidden, s.send("/sign-out", url.Values{}, "Sec-Fetch-Site", "cross-site").status)
	require.False(t, ended(s))
	r := s.send("/sign-out", url.Values{})
	assert.Contains(t, r.header.Get("Refresh"), "id_token_hint=eyJ")
	assert.NotContains(t, r.body, "eyJ")
	assert.True(t, ended(s), "a copy of the cookie is dead")

	s = o.signIn(t, "anna")
	s.send("/sign-in", url.Values{"token": {"crm"}})
	assert.True(t, ended(s), "so is one that another sign-in has replaced")

	s = o.signIn(t, "bernd")
	o.idp.With(func(s *testidp.State) { delete(s.Users, "bernd") })
	require.False(t, ended(s))
	o.sql(t, "UPDATE sessions SET confirmed_at = confirmed_at - interval '5 minutes'")
	assert.True(t, ended(s))
	assert.Contains(t, s.send("/sign-in", nil).body, "Your session has ended")

	r = s.send("/start/anmeldung?x=1", url.Values{"note": {`"><b>`, "two"}})
	assert.Equal(t, http.StatusUnauthorized, r.status)
	assert.Regexp(t, `(?s)action="/start/anmeldung\?x=1".*name="note" value="`+html.EscapeString(`"><b>`)+`".*value="two"`, r.body)
	r = s.send("/check", url.Values{"text": {strings.Repeat("x", 1<<20)}})
	assert.Contains(t, r.body, "cannot hold")
	assert.NotContains(t, r.body, "send-again")

	o.sql(t, "UPDATE sessions SET expires_at = now()")
	s = o.signIn(t, "anna")
	o.PauseWorker()
	o.ResumeWorker() // which begins its chores at once
	testmarket.Eventually(t, "the expired sessions to go", func() (int64, bool) {
		left := o.sql(t, "SELECT FROM sessions")
		return left, left == 1
	})
	assert.False(t, ended(s))
}

func (o office) whileTheProviderIsDown(t *testing.T) {
	s, api := o.signIn(t, "anna"), o.bearer(t, "anna")
	o.setDown(true)
	r := testmarket.Eventually(t, "the sign-in to notice", func() (reply, bool) {
		r := s.send("/auth/login", nil)
		return r, r.status == http.StatusServiceUnavailable
	})
	assert.Regexp(t, `(?s)the identity provider cannot be reached.*name="token"`, r.body)
	for _, status := range []int{
		s.send("/", nil).status, signIn(t, o.Market, "crm").send("/", nil).status, api.Get("/v1/info").Status, o.api.Get("/v1/info").Status,
	} {
		assert.Equal(t, http.StatusOK, status)
	}
	o.sql(t, "UPDATE sessions SET confirmed_at = confirmed_at - interval '15 minutes'")
	assert.Equal(t, http.StatusServiceUnavailable, s.send("/", nil).status)
	assert.Regexp(t, `(?s)cannot be reached.*value="kept"`, s.send("/check", url.Values{"text": {"kept"}}).body)
	o.setDown(false)
	assert.Equal(t, http.StatusOK, s.send("/", nil).status)
}
