package console

import (
	"html"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// site is the console on a kernel that needs no Temporal.
type site struct {
	testkernel.GasMarket
	handler http.Handler
}

func startSite(t *testing.T, options ...testkernel.Option) site {
	m := testkernel.StartGasMarket(t, options...)
	guard := access.New(&config.Config{Open: true, Limits: config.Limits{RequestsPerSecond: 1e6, Burst: 1e6}})
	return site{m, Handler(m.Service, Options{Guard: guard}, http.NotFoundHandler())}
}

// open gets a page, or posts a form to it.
func (s site) open(l language, path string, form url.Values) string {
	s.T.Helper()
	request := httptest.NewRequestWithContext(s.T.Context(), "GET", path, strings.NewReader(form.Encode()))
	response := httptest.NewRecorder()
	if form != nil {
		request.Method = "POST"
	}
	request.Header = http.Header{"Accept-Language": {string(l)}, "Content-Type": {"application/x-www-form-urlencoded"}}
	s.handler.ServeHTTP(response, request)
	require.Less(s.T, response.Code, http.StatusInternalServerError, path)
	return response.Body.String()
}

var (
	notSaid   = regexp.MustCompile(`(?s)<code>.*?</code>|<textarea.*?</textarea>|<[^>]*? title="|<.*?>`)
	pathLike  = regexp.MustCompile(`\b[a-z]\w+(\[\d*\]|\.[a-z]\w+)|\b[a-z]{3,}[A-Z][a-z]+\w*|` + unworded + `\S*`)
	inEnglish = regexp.MustCompile(`(?i).{0,40}\b(the|is|of|and|with|must|not|for|has|when|by)\b.{0,40}`)
	// ofTheBooks drops a file's name, the examples' domain and the handbook's abbreviation, which look like paths, and the one English
	// condition that names a field by its key.
	ofTheBooks = strings.NewReplacer("test.edi", "", "www.example.org", "", "example.org", "",
		"bila.rel", "", "naechstmoeglichesEnde is not given", "")
)

// read is what a clerk reads on a page, tooltips included. It must hold no path, no key, and in German no English.
func (s site) read(l language, path string, form url.Values) string {
	s.T.Helper()
	text := html.UnescapeString(notSaid.ReplaceAllString(s.open(l, path, form), " "))
	assert.Empty(s.T, pathLike.FindAllString(ofTheBooks.Replace(text), -1), "%s %s", l, path)
	if l == german {
		assert.Empty(s.T, inEnglish.FindAllString(text, -1), path)
	}
	return strings.Join(strings.Fields(text), " ")
}

func TestNoPageOfAnyProcessShowsAPathAKeyOrTheOtherLanguage(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	for _, p := range s.Service.Processes.All() {
		if example := s.Service.Example(p); example != nil {
			if _, err := s.Service.Start(t.Context(), testkernel.Clerk(), p, *example, ""); err != nil {
				assert.True(t, is[*vorgang.InvalidError](err) || is[vorgang.ConflictError](err), "%s: %v", p.Name, err)
			}
		}
		for _, l := range []language{german, english} {
			s.read(l, "/start/"+p.Name, url.Values{})
		}
	}
	s.Settle()

	paths := []string{"/", "/vorgaenge", "/lists", "/mabis", "/partners", "/replays", "/replays/new", "/start", "/check", "/search?q=x"}
	paths = append(paths, "/files")
	paths = append(paths, "/invoices", "/invoices/totals", "/invoices/advices", "/invoices/prices",
		"/invoices/decide?all=1&decision=confirm", "/invoices/decide?all=1&decision=reject")
	paths = append(paths, "/partners/directory", "/partners/new", "/partners/"+sample.Supplier, "/partners/"+sample.Supplier+"/edit")
	seen := map[string]bool{}
	for _, v := range s.Vorgaenge(store.VorgangFilter{}) {
		if kind := v.Process + string(v.Direction) + string(v.Status); !seen[kind] {
			seen[kind] = true
			page := "/vorgaenge/" + v.ID.String()
			paths = append(paths, page, page+"/answer", page+"/replay", page+"/differences", page+"/rows")
		}
		if location := "/locations/" + v.Location + "?party=" + v.Party; v.Location != "" && !seen[location] {
			seen[location], paths = true, append(paths, location)
		}
	}
	require.Greater(t, len(seen), 200)
	for _, path := range paths {
		s.read(german, path, nil)
		s.read(english, path, nil)
	}
}

func TestARejectionReadsWellInBothLanguages(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	v := s.Play(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2026-11-12"})
	page, wrong := "/vorgaenge/"+v.ID.String(), url.Values{"data.vertragsbeginn": {"nie"}}

	for l, wanted := range map[language][]string{
		german:  {"E17 Frist nicht eingehalten", "Was tun: Wählen Sie einen Termin", "Beginn zum: "},
		english: {"E17 Deadline missed", "What to do: Choose a date", "Start: "},
	} {
		text := s.read(l, page, nil)
		for _, want := range append(wanted, "(44001)", "Transaktionsgrund E03 · Wechsel") {
			assert.Contains(t, text, want)
		}
		assert.NotRegexp(t, `\d{4}-\d\d-\d\d`, text)
		assert.Contains(t, s.read(l, "/replays/new", wrong), wanted[2])
		assert.Contains(t, s.read(l, page+"/replay", wrong), strings.TrimSuffix(wanted[2], ": ")+" : ")
		s.read(l, "/vorgaenge/"+s.OtherSide(v).ID.String(), nil)
		s.read(l, "/files/"+s.Messages(v)[0].InterchangeID.String(), nil)
	}
	assert.Contains(t, s.read(german, page+"/storno", url.Values{}), "Nicht ausgeführt: der Vorgang ist abgelehnt")
	empty := s.read(german, "/start/anmeldung", url.Values{"receiver": {sample.GridOperator}})
	for _, field := range []string{"Beginn zum", "Transaktionsgrund", "Kunde"} {
		assert.Contains(t, empty, field+" : Bitte ausfüllen.")
	}

	faulty := strings.ToValidUTF8(strings.Replace(string(s.Content(s.Messages(v)[0])), "++E03", "++Z99", 1), "x")
	text := s.read(german, "/check", url.Values{"text": {faulty}})
	assert.Contains(t, text, "Transaktionsgrund (STS+7 9013) ist „Z99“")
	assert.Contains(t, text, "· 12 ein Wert ist ungültig")
}

func TestATextFromBeforeCodesShowsAsItWasStored(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	page := "/vorgaenge/" + s.Play(geligas.Anmeldung, nil).ID.String()
	s.Exec(`UPDATE events SET text = 'once <said>', text_key = NULL;
		UPDATE vorgaenge SET warnings = '[{"message":"an old warning"},{"field":"data.kunde","message":"is required"}]'`)

	shown := s.open(german, page, nil)

	assert.Contains(t, shown, `<span lang="en">once &lt;said&gt;</span>`)
	assert.Contains(t, shown, `<span lang="en">an old warning</span>`)
	assert.Contains(t, shown, `>Kunde: ist erforderlich<`, "one without parameters is found by its wording")
	assert.NotContains(t, s.open(english, page, nil), `<span lang=`)
}
