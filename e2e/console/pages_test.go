package console

import (
	"html"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/bulkreplay"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// demo runs the demo until all has come to rest, and returns the address of a page of each kind.
func demo(t testing.TB, m *testmarket.Market, api testmarket.Client) map[string]string {
	require.NoError(t, devmarket.Demo(t.Context(), m.Service))
	find := func(query string) string { return "/vorgaenge/" + api.AwaitListed(query).ID.String() }
	values := api.AwaitListed("direction=incoming&process=" + metervalues.LastgangGas.Name)
	refused := testmarket.Eventually(t, "the broken file", func() ([]testmarket.File, bool) {
		files := testmarket.Items[testmarket.File](api.Get("/v1/interchanges?status=refused"))
		return files, len(files) > 0
	})
	kuendigungen := testmarket.Eventually(t, "the Kündigungen from outside", func() ([]*store.Vorgang, bool) {
		all, err := m.Service.Store.Vorgaenge(t.Context(), store.VorgangFilter{}, store.Page{Limit: store.NoLimit})
		all = slices.DeleteFunc(all, func(v *store.Vorgang) bool {
			return v.Process != geligas.Kuendigung.Name || v.Partner != sample.Outsider || v.Status != process.AwaitingDecision
		})
		return all, err == nil && len(all) == 2
	})
	for _, v := range kuendigungen {
		require.Empty(t, v.Warnings, "the demo's messages are clean")
	}
	pages := map[string]string{
		"worklist": "/", "archive": "/vorgaenge", "search": "/search?q=bruck", "lists": "/lists", "mabis": "/mabis",
		"partners": "/partners",
		"check":    "/check", "catalogue": "/start", "start": "/start/anmeldung", "bulks": "/replays", "newbulk": "/replays/new?code=E13",
		"missing": "/nowhere",
		"vorgang": find("status=rejected&externalId=CRM-2005"), "attempt": find("status=confirmed&externalId=CRM-2011"),
		"replay":      find("status=rejected&externalId=CRM-2005") + "/replay",
		"answer":      find("status=awaiting_decision&process=kuendigung") + "/answer",
		"differences": find("status=awaiting_decision&process=lieferantenclearingliste") + "/differences",
		"rows":        find("status=awaiting_decision&process=lieferantenclearingliste") + "/rows", "files": "/files",
		"location": "/locations/" + *values.Location + "?party=" + sample.Supplier, "file": "/files/" + refused[0].ID.String(),
		"switch": "/locations/" + *api.AwaitListed("status=confirmed&direction=outgoing&process=ersatzversorgung").Location + "?party=" +
			sample.GridOperator,
	}
	testmarket.Eventually(t, "the market to rest", func() ([]vorgang.View, bool) {
		pending := testmarket.Items[vorgang.View](api.Get("/v1/vorgaenge?status=pending"))
		return pending, len(pending) == 0
	})
	return pages
}

func TestEveryPageIsAccessibleInItsLanguageAndFitsATelephone(t *testing.T) {
	t.Parallel()
	script := axe(t)
	m := testmarket.Start(t, testmarket.Token("anna", config.Write), func(c *config.Config) { c.Temporal.UI = teststack.TemporalUI(t) })
	b := tab{t, teststack.Chromium(t), m.URL}
	b.open("/")
	b.inspect(script, "signin")
	b.fill("token", "anna\r")
	b.await("#pile-all")
	for name, path := range map[string]string{
		"worklist": "/", "archive": "/vorgaenge", "search": "/search?q=x", "lists": "/lists", "partners": "/partners", "bulks": "/replays",
		"newbulk": "/replays/new", "location": "/locations/" + sample.FreeLocation,
	} {
		b.open(path)
		b.inspect(script, "empty-"+name)
	}

	pages := demo(t, m, m.As("anna"))
	b.open(pages["vorgang"])
	evaluate[string](b, `[...document.querySelectorAll(".timeline a")].find(a => a.innerText === "Answer received").id = "to-answer"`)
	b.click("#to-answer", ".message[open]")
	b.inspect(script, "english")

	// No link leads to what follows a form.
	for _, language := range []string{"en", "de"} {
		b.speak(language)
		inspect := func(name string) {
			if language == "de" {
				b.inspect(script, name)
			} else {
				assert.Empty(t, b.faults(), name)
			}
		}
		for name, path := range map[string]string{"missing": pages["missing"], "filter": "/vorgaenge?createdFrom=x&figure=x"} {
			b.open(path)
			inspect(name)
		}
		b.open(pages["replay"])
		b.click("#review", "#changes")
		inspect("review")
		b.open(pages["start"])
		b.click("#review", "[aria-invalid]")
		inspect("errors")
		b.open(pages["check"])
		b.fill("text", "UNB+UNOC:3+9800000000013:502+9800000000021:502+261201:0800+R1'UNZ+1+R2'")
		b.click("#check", "#verdict.refused .marked")
		inspect("findings")
	}
	b.open(pages["newbulk"])
	b.fill("data.bilanzkreise[0].id", "THE0BFH000000013\r")
	b.await("#preview")
	b.inspect(script, "preview")
	b.click("#send", `#confirmed[data-count="4"]`)
	b.inspect(script, "bulk")

	m.As("anna").AwaitListed("status=rejected&direction=outgoing&process=netznutzungsrechnung") // its advice has come
	b.open("/invoices?status=awaiting_decision&result=passed")
	b.click("[data-all]", `[name="invoice"]:checked`)
	b.click("#approve-ticked", "#preview")
	b.inspect(script, "invoices-ticked")
	b.click("#send", "#decided")
	assert.Contains(t, b.text("#decided"), "1 Rechnung über")
	b.inspect(script, "invoices-decided")
	b.open("/invoices?status=awaiting_decision&result=failed")
	b.click("#invoices .lead", "#check-quantity .bad")
	b.inspect(script, "invoice")
	b.click("#answer", `[name="codes"][value="Z10"]:checked`)
	b.inspect(script, "invoice-answer")
	b.open("/start/netznutzungsrechnung")
	b.inspect(script, "invoice-start")

	anna := signIn(t, m, "anna")
	samples, unreached := crawl(anna, pages["location"], "/", pages["search"], "/sign-in", "/signed-in", "/shadow")
	assert.Empty(t, slices.DeleteFunc(unreached, needsAS4)) // TestAS4InTheConsole crawls to those
	b.walk(script, samples)
	t.Run("each fault is noticed", func(t *testing.T) {
		b.in(t).noticesEachFault()
		_, unreached := crawl(session{t: t, url: m.URL}, "/sign-in")
		assert.Contains(t, unreached, "GET /partners")
	})

	b.open(pages["differences"])
	b.click(`[name="location"]`, `[name="location"]:checked`)
	b.click("#send", `#status[data-status="completed"]`)
	b.open(pages["differences"])
	assert.Equal(t, 1, evaluate[int](b, `document.querySelectorAll('[name="location"]:disabled').length`),
		"only the ticked one is corrected")
}

var (
	links = regexp.MustCompile(`href="(/[^"#]*)`)
	ids   = regexp.MustCompile(`[0-9a-f-]{36}`)
)

// The test follows every link from the work list, so a new page is covered without being named here.
func TestMarkupShowsAsTextOnEveryPage(t *testing.T) {
	t.Parallel()
	const markup = `<b>"x"</b>`
	m := testmarket.Start(t, func(c *config.Config) {
		c.Partners = append(c.Partners, config.Partner{ID: sample.Outsider, Name: markup, Role: process.NB})
	})
	rejected := func() vorgang.View {
		r := anmeldung(m, 1, ahb.Data{"kunde": ahb.Data{"name1": markup, "name2": "Eva"}, fields.Bemerkung: markup})
		r.Receiver, r.ExternalID = sample.Outsider, markup
		v := m.AwaitStatus(m.Begin(geligas.Anmeldung, r).ID, process.AwaitingAnswer)
		table, _ := ahb.Lookup("", "44003")
		answer, _ := table.Project(fields.Overlay(fields.Omit(v.Data, "absender"), ahb.Data{
			fields.ReferenzVorgangsnummer: v.Vorgangsnummer,
			fields.Antwortstatus:          fields.List(ahb.Data{"code": "E14", "codeliste": "G_0011"}),
		}))
		m.Deliver(m.Compose(sample.Outsider, sample.Supplier, "44003", answer))
		return m.AwaitStatus(v.ID, process.Rejected)
	}
	first, second := rejected(), rejected()
	require.Equal(t, markup, *first.Answer.Remark)
	m.Deliver([]byte("UNB+" + markup))
	testmarket.Decode[bulkreplay.BulkView](m.Post("/v1/replays",
		ahb.Data{"vorgaenge": []string{second.ID.String()}, "data": ahb.Data{fields.Bemerkung: markup}}), http.StatusAccepted)
	r := testmarket.Example(geligas.Kuendigung, ahb.Data{
		fields.Identifikationslogik: "Z13", "kunde": ahb.Data{"name1": markup, "name2": "Eva"},
		"lokationsadresse": ahb.Data{"strasse": "Gasweg", "hausnummer": "1", "postleitzahl": "58000", "ort": "Musterstadt"},
	})
	m.Begin(geligas.Kuendigung, r)
	m.AwaitListed("status=awaiting_decision")

	s, showing := session{t: t, url: m.URL}, map[string]bool{}
	look := func(path string, form url.Values, language string) reply {
		r := s.send(path, form, "Accept-Language", language)
		if strings.HasPrefix(r.header.Get("Content-Type"), "text/html") {
			assert.Less(t, r.status, http.StatusBadRequest, path)
			assert.NotContains(t, r.body, "<b>", path)
			assert.NotRegexp(t, `ZgotmplZ|%!|<no value>|&lt;nil&gt;|0xc0`, r.body, path)
			if kind, _, _ := strings.Cut(ids.ReplaceAllString(path, "ID"), "?"); strings.Contains(r.body, "&lt;b&gt;") {
				showing[kind] = true
			}
		}
		return r
	}
	queue := []string{"/", "/search?q=" + url.QueryEscape(markup)}
	for i := 0; i < len(queue); i++ {
		look(queue[i], nil, "de")
		for _, link := range links.FindAllStringSubmatch(look(queue[i], nil, "en").body, -1) {
			if path := html.UnescapeString(link[1]); !slices.Contains(queue, path) {
				queue = append(queue, path)
			}
		}
	}
	look("/check", url.Values{"text": {markup}}, "en")
	assert.Contains(t, look("/replays/new", url.Values{"data.bemerkung": {markup}}, "en").body, `id="preview"`)
	for _, kind := range []string{
		"/", "/search", "/vorgaenge", "/vorgaenge/ID", "/vorgaenge/ID/replay", "/vorgaenge/ID/answer", "/files/ID", "/partners", "/replays",
		"/replays/new", "/replays/ID", "/check", "/locations/" + *first.Location,
	} {
		assert.True(t, showing[kind], "%s does not show the text at all", kind)
	}
}

func TestTheDemoRunsOnce(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	pages, s := demo(t, m, m.Client), session{t: t, url: m.URL}
	assert.Contains(t, s.send(pages["location"], nil).body, `class="gap"`)
	testmarket.Eventually(t, "three Kündigungen that wait", func() ([]vorgang.View, bool) {
		waiting := testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?status=awaiting_decision&process=kuendigung"))
		return waiting, len(waiting) == 3
	})
	testmarket.Eventually(t, "three invoices that wait", func() (string, bool) {
		list := s.send("/invoices?status=awaiting_decision", nil).body
		return list, strings.Count(list, `name="invoice"`) == 3 && strings.Count(list, `badge good">no objection`) == 1 &&
			strings.Contains(list, "Quantity: ") && strings.Contains(list, "Supply: ")
	})
	count := func() int {
		return len(testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?limit=200&process=anmeldung")))
	}
	before := count()
	require.NoError(t, devmarket.Demo(t.Context(), m.Service))
	assert.Equal(t, before, count())
	delete(pages, "missing")
	for _, path := range pages {
		assert.Equal(t, http.StatusOK, s.send(path, nil).status, path)
	}
}
