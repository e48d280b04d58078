package api_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/sample"
)

func TestAContractComesByUploadAndByPut(t *testing.T) {
	t.Parallel()
	f := start(t)
	const path = "/v1/locations/" + sample.FreeLocation + "?party=" + sample.Supplier
	const file = "Vertragsnummer;receiver;MaLo;Lieferbeginn;transaktionsgrund;haushaltskunde;Nachname;Straße;Hausnummer;PLZ;Ort;" +
		"Mindestlaufzeit bis;Kündigungsfrist;verlaengerungMonate\n" +
		"V-1;9800000000021;41373559241;01.02.2027;E03;ja;Meier;Beispielstraße;7;12345;Musterstadt;31.01.2028;01MM;12\n"

	require.Contains(t, f.call(http.MethodPost, "/v1/processes/anmeldung/bulk", file).Body.String(), `"started":1`)
	f.Settle()

	assert.Contains(t, f.call(http.MethodPost, "/v1/processes/anmeldung/bulk", file).Body.String(), `"repeated":1`)
	assert.Contains(t, f.get(path),
		`"externalId":"V-1","vertrag":{"mindestlaufzeitBis":"2028-01-31","kuendigungsfrist":"01MM","verlaengerungMonate":12}`)
	events := f.get("/v1/events")
	assert.Contains(t, events, `"codes":["E15"],"dates":{"bilanzierungsbeginn":"2027-02-01T05:00:00Z","vertragsbeginn":"2027-02-01T05:00:00Z"}`)
	assert.NotContains(t, events, "Meier")

	put := func(language, terms string) string {
		body := `{"assignments":[{"role":"LF","holder":"9800000000013","vertrag":` + terms + `}]}`
		return f.callIn(language, http.MethodPut, path, body).Body.String()
	}
	assert.Contains(t, put("", `{"kuendigungsfrist":"02WR"}`), `"externalId":"V-1","vertrag":{"kuendigungsfrist":"02WR",`)
	assert.Regexp(t, `assignments\[0\].vertrag.kuendigungsfrist.*muss die Form ZZRB haben`, put("de", `{"kuendigungsfrist":"2W"}`))
	assert.Contains(t, put("", `{"kuendigungsfrist":"02WR","laufzeit":1}`), "laufzeit")
	assert.NotContains(t, put("", "null"), `"vertrag"`)
}
