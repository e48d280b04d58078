package console

import (
	"html"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/bulkreplay"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestSessionsFormsAndLists(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Token("anna", config.Write), testmarket.Token("bernd", config.Write),
		testmarket.Token("reader", config.Read),
		testmarket.Token("gateway", config.Gateway), testmarket.Token("stranger", config.Write, sample.ThirdSupplier))
	api := m.As("anna")
	reject := func(n int, patch ahb.Data) vorgang.View {
		return api.AwaitStatus(api.Begin(geligas.Anmeldung, anmeldung(m, n, patch)).ID, process.Rejected)
	}
	v := reject(1, fields.Overlay(tooSoon, ahb.Data{"kunde": ahb.Data{"name1": "=Müller-Özdemir", "name2": "Änne"}}))
	page := "/vorgaenge/" + v.ID.String()
	file := "/files/" + v.Messages[0].InterchangeID.String()

	t.Run("nothing is shown without a session", func(t *testing.T) {
		s := session{t: t, url: m.URL}
		assert.Equal(t, "/sign-in?back="+url.QueryEscape(page), s.send(page, nil).header.Get("Location"))
		for _, token := range []string{"", "wrong", "gateway"} {
			r := s.send("/sign-in", url.Values{"token": {token}})
			assert.Equal(t, http.StatusUnauthorized, r.status)
			assert.Empty(t, r.header.Get("Set-Cookie"))
		}
		for back, want := range map[string]string{page: page, "//example.org": "/", `/\example.org`: "/", "https://example.org/": "/"} {
			r := s.send("/sign-in", url.Values{"token": {"anna"}, "back": {back}})
			assert.Equal(t, want, r.header.Get("Location"))
			assert.Regexp(t, `^__Host-.*HttpOnly; Secure; SameSite=Lax`, r.header.Get("Set-Cookie"))
			assert.Contains(t, r.header.Get("Content-Security-Policy"), "default-src 'none'")
		}
		assert.Equal(t, http.StatusUnauthorized, signIn(t, m, "anna").send("/v1/vorgaenge", nil).status, "the cookie does not open the API")
	})

	t.Run("a token shows only its parties", func(t *testing.T) {
		anna, stranger := signIn(t, m, "anna"), signIn(t, m, "stranger")
		for _, path := range []string{page, page + "/replay", file, file + "/raw", "/locations/" + *v.Location + "?party=" + v.Party} {
			assert.Equal(t, http.StatusOK, anna.send(path, nil).status, path)
			assert.Equal(t, http.StatusNotFound, stranger.send(path, nil).status, path)
		}
		for _, path := range []string{"/", "/?party=" + v.Party, "/?format=csv", "/vorgaenge", "/vorgaenge?format=csv", "/search?q=crm-1",
			"/partners", "/replays"} {
			assert.Regexp(t, v.ID.String()+"|"+v.Partner+"[^\"]", anna.send(path, nil).body, path)
			assert.NotRegexp(t, v.ID.String()+"|"+v.Partner, stranger.send(path, nil).body, path)
		}
		assert.Equal(t, http.StatusNotFound, stranger.send(page+"/dismiss", url.Values{}).status)
	})

	t.Run("neither a reader nor another site changes anything", func(t *testing.T) {
		assert.Equal(t, http.StatusForbidden, signIn(t, m, "reader").send(page+"/dismiss", url.Values{}).status)
		assert.NotContains(t, signIn(t, m, "reader").send(page, nil).body, `id="replay"`)
		for name, value := range map[string]string{"Sec-Fetch-Site": "same-site", "Origin": "https://example.org"} {
			assert.Equal(t, http.StatusForbidden, signIn(t, m, "anna").send(page+"/dismiss", url.Values{}, name, value).status)
		}
		assert.NotNil(t, api.Vorgang(v.ID).Attention)
	})

	t.Run("one box finds it by everything", func(t *testing.T) {
		s := signIn(t, m, "anna")
		for _, text := range []string{*v.Location, v.Vorgangsnummer, "crm-1", "müller", "ÖZDEMIR", "anne Mull", "Müller-Özdemir, Änne"} {
			assert.Contains(t, s.send("/search?q="+url.QueryEscape(text), nil).body, page, text)
		}
		for _, text := range []string{"Meier", "Müller Max", `' & ! :* \`, "%"} {
			assert.Contains(t, s.send("/search?q="+url.QueryEscape(text), nil).body, "Nothing found", text)
		}
		reference := testmarket.Decode[testmarket.File](api.Get("/v1/interchanges/"+v.Messages[0].InterchangeID.String()), http.StatusOK).
			Reference
		assert.Contains(t, s.send("/search?q="+reference, nil).body, file)
		assert.Equal(t, http.StatusBadRequest, s.send("/search?q=%00", nil).status)
		assert.Contains(t, s.send("/?format=csv", nil).body, "'=Müller", "a name is no formula")
	})

	t.Run("the second clerk is told what the first did", func(t *testing.T) {
		anna, bernd := signIn(t, m, "anna"), signIn(t, m, "bernd")
		asked := "/vorgaenge/" + kuendigung(m, api, 2).ID.String()
		require.Equal(t, http.StatusSeeOther, anna.send(asked+"/answer", url.Values{"decision": {"confirm"}}).status)
		require.Equal(t, http.StatusSeeOther, anna.send(page+"/dismiss", url.Values{"reason": {"the customer has withdrawn"}}).status)
		for path, told := range map[string]string{asked + "/answer": "Confirmed", asked + "/resolve": "Confirmed",
			page + "/dismiss": "the customer has withdrawn"} {
			r := bernd.send(path, url.Values{
				"decision": {"reject"}, "status": {"rejected"}, "reason": {"agreed"}, "seen": {"awaiting_decision"},
			})
			assert.Equal(t, http.StatusConflict, r.status, path)
			assert.Regexp(t, `role="alert">[^<]*was anna[^<]*`+told, r.body, path)
		}
	})

	t.Run("the API replays in bulk", func(t *testing.T) {
		a, taken := reject(3, noBilanzkreis), reject(4, noBilanzkreis)
		body := ahb.Data{"filter": ahb.Data{"code": "e13"}, "data": ahb.Data{fields.Vertragsbeginn: "never"}}
		preview := testmarket.Items[bulkreplay.BulkResult](api.Post("/v1/replays?dryRun=true", body))
		require.Len(t, preview, 2)
		assert.Equal(t, "data.vertragsbeginn", preview[0].Errors[0].Field)
		assert.Contains(t, api.Post("/v1/replays", `{}`).WrongFields(), "filter")
		assert.Contains(t, m.As("stranger").Post("/v1/replays", ahb.Data{"vorgaenge": []uuid.UUID{a.ID}}).WrongFields(), "vorgaenge")

		m.PauseWorker()
		body["data"] = ahb.Data{"bilanzkreise": nil}
		start := func() bulkreplay.BulkView {
			return testmarket.Decode[bulkreplay.BulkView](api.Post("/v1/replays", body, "Idempotency-Key", "once"), http.StatusAccepted)
		}
		run := start()
		assert.Equal(t, 2, run.Waiting)
		api.Act(taken.ID, "replay", `{}`).Accepted()
		m.ResumeWorker()
		done := testmarket.Eventually(t, "the bulk replay", func() (bulkreplay.BulkView, bool) {
			again := start()
			return again, again.Waiting == 0
		})
		assert.Equal(t, run.ID, done.ID)
		api.AwaitStatus(*done.Results[0].ReplayID, process.Confirmed)
		assert.Contains(t, done.Results[1].Errors[0].Message, "replayed already")
	})
}

// sameForAll matches the forms that show nothing but examples.
var sameForAll = regexp.MustCompile(`^/(start/|sign-|check)`)

// The test follows the owner's links through the demo, so a new page or form is covered without being named here.
func TestNoPageOrFormServesAnotherParty(t *testing.T) {
	t.Parallel()
	outsiders := []string{marktid.Marktpartner("980000000770"), marktid.Marktpartner("990000000770")}
	m := testmarket.Start(t, testmarket.Token("owner", config.Write), testmarket.Token("gateway", config.Gateway), func(c *config.Config) {
		c.Parties = append(c.Parties, config.Party{ID: outsiders[0], Role: process.LF}, config.Party{ID: outsiders[1], Role: process.NB})
	}, testmarket.Token("stranger", config.Write, outsiders...))
	api := m.As("owner")
	queue := slices.Sorted(maps.Values(demo(t, m, api)))
	withoutProcess := m.As("gateway").Upload(api.Compose("9900123400007", sample.PowerGridOperator, "39000",
		ahb.Data{"kategorie": "Z51", "stornoVorgangsnummer": "O1"}))
	queue = slices.Insert(queue, 0, "/files/"+api.AwaitRead(withoutProcess.ID).ID.String())
	require.Equal(t, http.StatusAccepted, api.Post("/v1/replays", `{"filter":{"code":"E13"}}`).Status)
	owner, stranger := signIn(t, m, "owner"), signIn(t, m, "stranger")
	targets, visits := regexp.MustCompile(`(?:href|action)="(/[^"#]*)`), map[string]int{}
	for i := 0; i < len(queue); i++ {
		path := queue[i]
		kind, _, _ := strings.Cut(ids.ReplaceAllString(path, "ID"), "?")
		const enough = 4
		if visits[kind]++; visits[kind] > enough || sameForAll.MatchString(kind) {
			continue
		}
		for _, link := range targets.FindAllStringSubmatch(owner.send(path, nil).body, -1) {
			if next := html.UnescapeString(link[1]); !slices.Contains(queue, next) {
				queue = append(queue, next)
			}
		}
		r := stranger.send(path, nil)
		assert.Less(t, r.status, http.StatusInternalServerError, path)
		for _, named := range ids.FindAllString(path, -1) {
			r.body = strings.ReplaceAll(r.body, named, "")
		}
		assert.NotRegexp(t, ids.String()+"|CRM-20|UNB", r.body, path)
		if strings.Contains(kind, "/ID") {
			assert.Contains(t, []int{http.StatusNotFound, http.StatusSeeOther}, r.status, path)
			form := url.Values{"reason": {"agreed"}, "status": {"cancelled"}, "decision": {"confirm"}}
			assert.Contains(t, []int{http.StatusNotFound, http.StatusMethodNotAllowed}, stranger.send(path, form).status, path)
		} else if strings.HasPrefix(kind, "/locations/") {
			assert.Equal(t, http.StatusNotFound, r.status, path)
		}
	}
	assert.Subset(t, slices.Collect(maps.Keys(visits)), []string{
		"/mabis", "/lists", "/replays/ID", "/files/ID/raw", "/files/ID/reprocess", "/vorgaenge/ID/answer", "/vorgaenge/ID/differences",
		"/vorgaenge/ID/resolve", "/files/ID/messages/ID",
	})
}
