package serve

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
)

func TestOpenAPIDescribesEveryProcess(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	contract, err := testmarket.NewContract(m.Get("/openapi.json").Body)
	require.NoError(t, err)
	names := map[string]bool{"": true}
	for _, o := range operations(m.Client) {
		assert.False(t, names[o.ID], "%s needs a name of its own", o)
		assert.NotEmpty(t, o.Summary, o)
		assert.Greater(t, len(o.Responses), 1, "%s lists no reply", o)
		names[o.ID] = true
	}
	for name := range contract.Components.Schemas {
		assert.Regexp(t, `^[A-Z][A-Za-z0-9]+$`, name)
	}

	fits := func(p *process.Process, body string) error {
		return contract.Check([]byte(body), "paths", "/v1/processes/"+p.Name, "post", "requestBody", "content", "application/json",
			"schema")
	}
	for _, p := range family.Catalogue().All() {
		if example := contract.Paths["/v1/processes/"+p.Name]["post"].RequestBody.Content["application/json"].Example; example != nil {
			assert.NoError(t, fits(p, string(example)), p.Name)
		}
	}
	assert.ErrorContains(t, fits(geligas.Anmeldung, `{"data":{"transaktionsgrund":"XYZ"}}`), "transaktionsgrund")
	assert.ErrorContains(t, fits(geligas.Anmeldung, `{"data":{"kunde":{"name1":true}}}`), "name1")
	assert.ErrorContains(t, fits(geligas.Anmeldung, `{"data":{}}`), "vertragsbeginn")
	assert.ErrorContains(t, fits(geligas.Lieferantenwechsel, `{"data":{}}`), "altlieferant")
	assert.ErrorContains(t, fits(geligas.Lieferantenwechsel, `{"data":{"fixtermin":"ja"}}`), "fixtermin")
	assert.ErrorContains(t, fits(geligas.Lieferantenwechsel, `{"data":{"kunde":{"name1":true}}}`), "name1")

	// The check of responses can fail.
	path := "/v1/vorgaenge/" + m.Begin(geligas.Anmeldung, testmarket.Example(geligas.Anmeldung, nil)).ID.String()
	good := m.Get(path)
	changed := func(status int, from, to string) error {
		r := good
		r.Status, r.Body = status, []byte(strings.Replace(string(good.Body), from, to, 1))
		return contract.CheckResponse(httptest.NewRequest(http.MethodGet, path, nil), r)
	}
	assert.NoError(t, changed(200, "", ""))
	assert.ErrorContains(t, changed(201, "", ""), "201")
	assert.ErrorContains(t, changed(200, `"vorgangsnummer"`, `"number"`), "vorgangsnummer")
	assert.ErrorContains(t, changed(200, `"outgoing"`, `"sideways"`), "direction")
}
