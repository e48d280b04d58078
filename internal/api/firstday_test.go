package api_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/sample"
)

const ofGrid = "party=" + sample.GridOperator

func (f front) post(path, body string, status int) string {
	f.T.Helper()
	response := f.call(http.MethodPost, path, body)
	require.Equal(f.T, status, response.Code, "%s: %s", path, response.Body)
	return response.Body.String()
}

func TestTheFirstDayByHTTP(t *testing.T) {
	t.Parallel()
	f := start(t)

	f.post("/v1/locations?"+ofGrid, "MaLo;MeLo;Gasqualität;Druckebene;Prognosegrundlage;Zählertyp\n"+
		sample.UnknownLocation+";"+sample.MesslokationID(5900000100)+";h-gas;low pressure;SLP;BGZ Balgengaszähler\n", http.StatusOK)
	assert.Regexp(t, `"Y03".*"Y04".*"ZA6".*"BGZ"`, f.get("/v1/locations/"+sample.UnknownLocation+"?"+ofGrid))
	assert.Contains(t, f.post("/v1/locations?"+ofGrid, "MaLo;Fallgruppe\n"+sample.UnknownLocation+";RLM", http.StatusUnprocessableEntity),
		"is the name of several codes; write GABi-RLMmT (RLM-Kunde in Tagesregime - Exit) or GABi-RLMoT")

	assert.Contains(t, f.get("/v1/readiness?"+ofGrid), `{"location":"`+sample.UnknownLocation+`","missing":["`)
	german := f.callIn("de", http.MethodGet, "/v1/readiness?party="+sample.Supplier, "")
	assert.Equal(t, http.StatusUnprocessableEntity, german.Code)
	assert.Contains(t, german.Body.String(), "kein Gasnetzbetreiber")

	for format, mediaType := range map[string]string{"csv": "text/csv", "excel": "text/csv", "jsonl": "application/x-ndjson"} {
		export := f.call(http.MethodGet, "/v1/locations?format="+format+"&"+ofGrid, "")
		assert.Contains(t, export.Header().Get("Content-Type"), mediaType)
		assert.Contains(t, f.post("/v1/locations?"+ofGrid, export.Body.String(), http.StatusOK), `"invalid":0,"added":0`)
	}
	assert.NotContains(t, f.get("/v1/locations?format=csv&holder="+sample.OldSupplier+"&"+ofGrid), sample.UnknownLocation)
	assert.Equal(t, http.StatusUnprocessableEntity, f.call(http.MethodGet, "/v1/locations?format=csv&party="+sample.Outsider, "").Code)

	upload := func(reason string) string {
		return f.post("/v1/processes/anmeldung/bulk?receiver="+sample.GridOperator,
			"MaLo;Lieferbeginn;Transaktionsgrund;Haushaltskunde;Bilanzkreis;Nachname;Straße;Hausnummer;PLZ;Ort\n"+
				sample.FreeLocation+";01.03.2027;"+reason+";ja;THE0BFH000000013;Müller;Weg;1;12345;Ulm", http.StatusOK)
	}
	assert.Contains(t, upload("Wechsel"), `"started":1`)
	assert.Contains(t, upload("E03"), `"repeated":1`)
	assert.Contains(t, upload("switch"), `"repeated":1`)
	assert.Contains(t, upload("Urlaub"), "must be one of E01")
}

func TestValuesAreFedByHTTP(t *testing.T) {
	t.Parallel()
	f := start(t)
	type page struct {
		Items []metervalues.FeedItem
		Next  string
	}
	end := decode[page](f, f.get("/v1/values?limit=100000")).Next
	f.post("/v1/values/zaehlerstand-gas?receiver="+sample.Outsider+"&"+ofGrid+"&messlokationsId="+sample.MeteredGasMelo+
		"&obisKennzahl=7-0:3.0.0&geraetenummer=7BSP5600000001",
		"von;wert;status\n01.10.2026;100;Wahrer Wert\n02.10.2026;101;true value\n", http.StatusAccepted)

	body := f.get("/v1/values?limit=1&after=" + end)
	first := decode[page](f, body)
	assert.Contains(t, body, `"party":"`+sample.GridOperator+`","location":"`+sample.MeteredGasMelo+`"`)
	second := decode[page](f, f.get("/v1/values?after="+first.Next))
	var told []string
	for _, item := range append(first.Items, second.Items...) {
		told = append(told, item.Value, item.Status, string(item.State))
	}
	assert.Equal(t, "100 220 in_force 101 220 in_force", strings.Join(told, " "))
	assert.JSONEq(t, `{"items":[],"next":"`+second.Next+`"}`, f.get("/v1/values?after="+second.Next))
}
