package api_test

import (
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
)

// differing notes the German of each place in which two JSON values differ. A place has no indexes.
func differing(english, german any, place string, found map[string]any) {
	switch e := english.(type) {
	case map[string]any:
		for name := range e {
			differing(e[name], german.(map[string]any)[name], strings.TrimPrefix(place+"."+name, "."), found)
		}
	case []any:
		for i := range e {
			differing(e[i], german.([]any)[i], place, found)
		}
	default:
		if english != german {
			found[place] = german
		}
	}
}

// inGerman makes a call that changes nothing in both languages.
func (f front) inGerman(method, path, body string) map[string]any {
	f.T.Helper()
	english, german, found := f.call(method, path, body), f.callIn("fr, de-AT;q=0.8, en;q=0.5", method, path, body), map[string]any{}
	assert.Equal(f.T, []string{"en", "de"}, []string{english.Header().Get("Content-Language"), german.Header().Get("Content-Language")})
	assert.Equal(f.T, []string{"Accept-Language", "Accept-Language"}, []string{english.Header().Get("Vary"), german.Header().Get("Vary")})
	differing(decode[any](f, english.Body.String()), decode[any](f, german.Body.String()), "", found)
	return found
}

func TestEachKindOfSentenceComesInGermanAndNothingElseChanges(t *testing.T) {
	t.Parallel()
	f := start(t)
	tooSoon := ahb.Data{"vertragsbeginn": "2026-11-12"}
	rejected := f.Play(geligas.Anmeldung, tooSoon)
	require.Equal(t, process.Rejected, rejected.Status)
	broken := f.HandIn([]byte("UNB+UNOC:3+" + sample.Outsider + ":502+" + sample.Supplier + ":502+261110:0800+R1'UNZ+1+R2'"))
	unreadable := f.HandIn([]byte("UNB"))

	for _, c := range []struct {
		method, path, body string
		places             []string
	}{
		{"GET", "/v1/vorgaenge/" + rejected.ID.String(), "", []string{"answer.codes.text", "history.text", "warnings.message"}},
		{"GET", "/v1/vorgaenge/" + f.OtherSide(rejected).ID.String(), "", []string{"answer.codes.text", "checks.text", "history.text"}},
		{"GET", "/v1/events", "", []string{"items.text"}},
		{"GET", "/v1/interchanges/" + broken.ID.String(), "", []string{"contrl.text", "findings.text"}},
		{"GET", "/v1/interchanges?status=unreadable", "", []string{"items.findings.text", "items.problem"}},
		{"GET", "/v1/processes", "", []string{"items.deadline.source", "items.deadlines.source", "items.title"}},
		{"GET", "/v1/mabis/months/2026-10?party=" + sample.PowerGridOperator, "", []string{"milestones.title"}},
		{"POST", "/v1/processes/anmeldung", "{}", []string{"detail", "errors.message", "title"}},
		{"POST", "/v1/vorgaenge/" + rejected.ID.String() + "/storno", "", []string{"detail", "title"}},
		{
			"POST", "/v1/processes/anmeldung/bulk?dryRun", f.encode(f.Example(geligas.Anmeldung, tooSoon)) + "\n{}\n",
			[]string{"items.errors.message", "items.warnings.message"},
		},
		{"POST", "/v1/replays?dryRun", `{"filter":{},"data":{"vertragsbeginn":"nie"}}`, []string{"items.errors.message"}},
		{"GET", "/v1/info", "", nil},
	} {
		assert.Equal(t, c.places, slices.Sorted(maps.Keys(f.inGerman(c.method, c.path, c.body))), c.path)
	}
	assert.Equal(t, "Frist nicht eingehalten", f.inGerman("GET", "/v1/vorgaenge/"+rejected.ID.String(), "")["answer.codes.text"])
	assert.Equal(t, "Methode nicht erlaubt", f.inGerman("DELETE", "/v1/events", "")["title"])
	assert.Contains(t, f.get("/v1/interchanges/"+unreadable.ID.String()), `"problemCode":"file.unaddressable"`)
}

func TestAProblemHasItsCodeInEitherLanguage(t *testing.T) {
	t.Parallel()
	f := start(t)
	const path = "/v1/vorgaenge?limit=0"

	for _, language := range []string{"", "en", "fr", "de;q=0.1, en", ";;"} {
		assert.JSONEq(t, `{"type":"about:blank","title":"Unprocessable Entity","status":422,"detail":"the request has wrong fields",
			"code":"request.wrong_fields","errors":[{"field":"limit","message":"must be a number from 1 to 1000",
			"code":"query.wrong_limit","params":{"most":1000}}]}`, f.callIn(language, "GET", path, "").Body.String(), language)
	}
	assert.JSONEq(t, `{"type":"about:blank","title":"Fehlerhafte Angaben","status":422,"detail":"die Anfrage hat fehlerhafte Felder",
		"code":"request.wrong_fields","errors":[{"field":"limit","message":"muss eine Zahl von 1 bis 1.000 sein",
		"code":"query.wrong_limit","params":{"most":1000}}]}`, f.callIn("de", "GET", path, "").Body.String())
}

func TestTheRowsOfAListComeInGermanAsAPageAndAsAStream(t *testing.T) {
	t.Parallel()
	f := start(t)
	path := "/v1/vorgaenge/" + f.Play(rows.Lieferantenclearingliste.Process, nil).ID.String() + "/rows"
	f.Exec(`UPDATE list_rows SET refusal = 'is required', refusal_key = '{"code":"field.required"}'`)

	assert.Equal(t, map[string]any{"items.refusal": "ist erforderlich"}, f.inGerman("GET", path, ""))
	streamed := f.callIn("de", http.MethodGet, path+"?format=csv", "")
	assert.Equal(t, "de", streamed.Header().Get("Content-Language"))
	assert.Contains(t, streamed.Body.String(), ",ist erforderlich")
	assert.Contains(t, f.get(path+"?format=csv"), ",is required")
}
