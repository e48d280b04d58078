package console

import (
	_ "embed"
	"html"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/console"
)

//go:embed judge.js
var judge string

// faults lists what is wrong with the page in the browser: its words, and its fit on a telephone.
func (b tab) faults() []string {
	b.Helper()
	b.do(chromedp.EmulateViewport(390, 800))
	return b.faultsAfter("0")
}

// faultsAfter first awaits a script, which may use the judge.
func (b tab) faultsAfter(script string) []string {
	b.Helper()
	known, err := readVocabulary()
	require.NoError(b, err)
	page := evaluate[struct {
		Language      string
		Said, Misfits []string
	}](b, `(async judge => { await `+script+`
		return {Language: document.documentElement.lang, Said: judge.said(), Misfits: judge.misfits()} })(`+judge+")")
	return append(known.faults(page.Language, page.Said), page.Misfits...)
}

// speak has all further pages in a language.
func (b tab) speak(language string) {
	b.Helper()
	if b.open("/check"); evaluate[string](b, "document.documentElement.lang") != language {
		b.click(`[name="language"][value="`+language+`"]`, `html[lang="`+language+`"]`)
	}
}

// sampled is a page that stands for all of its kind.
type sampled struct{ path, route string }

// routeFinder gives the console's route that serves a GET of a path, or "".
func routeFinder() func(path string) string {
	mux := http.NewServeMux()
	for _, pattern := range console.Patterns() {
		mux.Handle(pattern, http.NotFoundHandler())
	}
	return func(path string) string {
		_, pattern := mux.Handler(httptest.NewRequest(http.MethodGet, path, nil))
		return pattern
	}
}

var (
	hrefs   = regexp.MustCompile(`href="(/[^"]*)`)
	heading = regexp.MustCompile(`(?s)<h1>.*?</h1>`)
	numbers = regexp.MustCompile(`\w*\d\w*|[A-Z]{6,}`)
)

// crawl follows the links from some pages. It keeps one page for each route, set of parameters and heading, which names the process
// and the status. It also gives the routes that no link has led to.
func crawl(s session, queue ...string) (samples []sampled, unreached []string) {
	return crawlOnly(s, func(string) bool { return true }, queue...)
}

// crawlOnly is crawl along some of the links.
func crawlOnly(s session, follow func(path string) bool, queue ...string) (samples []sampled, unreached []string) {
	routeOf, kinds, tried, reached := routeFinder(), map[string]bool{}, map[string]int{}, map[string]bool{}
	for i := 0; i < len(queue); i++ {
		path := queue[i]
		address, err := url.Parse(path)
		require.NoError(s.t, err)
		route, query := routeOf(path), address.Query()
		kind := route + strings.Join(slices.Sorted(maps.Keys(query)), " ") + query.Get("pile")
		const enough = 3 // of the pages that differ only in the values of their parameters
		if tried[kind]++; len(query) > 0 && tried[kind] > enough && !strings.Contains(route, "{") {
			continue
		}
		r := s.send(path, nil)
		assert.Less(s.t, r.status, http.StatusBadRequest, path)
		if reached[route] = true; r.status != http.StatusOK || !strings.HasPrefix(r.header.Get("Content-Type"), "text/html") {
			continue
		}
		if kind += numbers.ReplaceAllString(heading.FindString(r.body), ""); !kinds[kind] {
			kinds[kind], samples = true, append(samples, sampled{path, route})
		}
		for _, link := range hrefs.FindAllStringSubmatch(r.body, -1) {
			if next, _, _ := strings.Cut(html.UnescapeString(link[1]), "#"); follow(next) && !slices.Contains(queue, next) {
				queue = append(queue, next)
			}
		}
	}
	for _, pattern := range console.Patterns() {
		// Those under /auth lead to an identity provider and back, and the demo has none.
		if strings.HasPrefix(pattern, "GET ") && !strings.HasPrefix(pattern, "GET /auth/") && !reached[pattern] {
			unreached = append(unreached, pattern)
		}
	}
	return samples, unreached
}

// walk judges each sample in both languages, and has axe-core judge the first of each route.
func (b tab) walk(axe string, samples []sampled) {
	b.Helper()
	inspected := map[string]bool{}
	b.speak("de")
	for _, page := range samples {
		if !inspected[page.route] {
			inspected[page.route] = true
			b.open(page.path)
			b.inspect(axe, strings.Join(aWord.FindAllString(strings.ToLower(page.route), -1), "-"))
		}
	}
	b.do(chromedp.EmulateViewport(390, 800))
	for _, language := range []string{"de", "en"} {
		b.speak(language)
		for _, page := range samples {
			assert.Empty(b, b.faultsAfter("judge.swap("+strconv.Quote(page.path)+")"), "%s in %s", page.path, language)
		}
		b.Logf("walked %d pages in %s", len(samples), language)
	}
}

// noticesEachFault spoils a sound page in each way that the walk is to notice.
func (b tab) noticesEachFault() {
	const long = `"0123456789 ".repeat(20)`
	var spoken string
	for _, c := range []struct{ language, spoil, want string }{
		{"de", `p.textContent = "worklist.no_such_text"`, "missing key worklist.no_such_text"},
		{"de", `p.textContent = "‹unheard_of›"`, "missing key ‹unheard_of›"},
		{"de", `p.textContent = "Nothing to do"`, "foreign word nothing"},
		{"de", `p.title = "Deadline missed"`, "foreign word deadline"},
		{"de", `p.style.width = "500px"`, "scrolls sideways"},
		{"de", `p.textContent = ` + long + `; p.style.cssText = "white-space: nowrap; overflow: hidden"`, "cut off: <p"},
		{"de", `p.textContent = ` + long + `; p.style.cssText = "height: 1em; overflow: hidden"`, "cut off: <p"},
		{"de", `p.innerHTML = "<input>"; p.firstChild.placeholder = ` + long, "cut off: <input"},
		{"de", `p.innerHTML = "<table><tr><td>0123456789"
			p.firstChild.style.cssText = "table-layout: fixed; width: 40px; white-space: nowrap"`,
			"runs out: <table"},
		{"en", `p.textContent = "Nichts zu tun"`, "foreign word nichts"},
	} {
		if c.language != spoken {
			spoken = c.language
			b.speak(spoken)
		}
		require.Empty(b, b.faultsAfter(`judge.swap("/check")`))
		evaluate[bool](b, `{ const p = document.querySelector("main").appendChild(document.createElement("p")); p.textContent = "1"; `+
			c.spoil+`; true }`)
		assert.Contains(b, strings.Join(b.faults(), "\n"), c.want)
	}
}
