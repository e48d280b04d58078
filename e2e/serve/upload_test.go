package serve

import (
	"encoding/json"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const bulk = "/v1/processes/anmeldung/bulk"

func results(rows []row) (all []string) {
	for _, r := range rows {
		for _, e := range r.Errors {
			r.Result += " " + e.Field
		}
		all = append(all, strings.TrimSpace(r.Result))
	}
	return all
}

func TestUploadStartsEachRowOnce(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	m.PauseWorker()
	upload := func(query string, body any) []row { return testmarket.Items[row](m.Post(bulk+query, body)) }
	count := func() int { return len(testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge"))) }
	example, err := os.ReadFile("../../examples/anmeldungen.csv")
	require.NoError(t, err)

	assert.Equal(t, []string{"valid", "valid"}, results(upload("?dryRun=true", example)))
	assert.Zero(t, count())
	first := upload("", example)
	require.Equal(t, []string{"started", "started"}, results(first))
	v := m.Vorgang(first[0].ID)
	assert.Equal(t, "crm-5001", *v.ExternalID)
	assert.Equal(t, "2030-03-01T05:00:00Z", v.Data["vertragsbeginn"])
	assert.Equal(t, "Müßiggang", fields.Text(fields.Object(v.Data, "kunde"), "name1"))
	assert.Equal(t, true, v.Data["haushaltskunde"])

	// The same rows as a German spreadsheet saves them, with new and faulty ones between.
	saved, err := charmap.Windows1252.NewEncoder().String(strings.ReplaceAll(`Neukunden März;;

Vertragsnummer;MaLo-ID;Lieferbeginn;Transaktionsgrund;Haushaltskunde;Nachname;Vorname;Straße;Hausnummer;PLZ;Ort;bilanzkreise.id
crm-5001;41373559241;01.03.2030 00:00;e03;WAHR;Müßiggang;Erika;Beispielstraße;7,0;12.345;Musterstadt
crm-5002;51238696781;01.04.2030;E03;nein;Andere GmbH;;Beispielweg;12;12345;Musterstadt
crm-5003;4,1374E+10;01.03.30;E03;vielleicht;Muster;Max;Weg;1;1067;Dresden
crm-5004;50000000013;01.03.2030;E03;ja;Muster;Max;Weg;1;01067;Dresden;THE0BFH000000099
crm-5005;50000000013;01.03.2030;E03;ja;Muster;Max;Weg;1;01067;Dresden;too;many
;50000000013;01.05.2030;E03;ja;Muster;Max;Weg;1;01067;Dresden
;50000000013;2030-05-01;E03;x;Muster;Max;Weg;1;01067;Dresden
`, "\n", "\r\n"))
	require.NoError(t, err)
	second := upload("?receiver="+sample.GridOperator, saved)
	assert.Equal(t, []string{"repeated", "invalid externalId"}, results(second[:2]))
	assert.Equal(t, []string{"started", "invalid", "started", "repeated"}, results(second[3:]))
	for _, field := range []string{"marktlokationsId", "vertragsbeginn", "haushaltskunde", "lokationsadresse.postleitzahl"} {
		assert.Contains(t, results(second)[2], "data."+field)
	}
	assert.Equal(t, row{Line: 4, Result: "repeated", ID: first[0].ID}, second[0])
	assert.Equal(t, []any{map[string]any{"id": "THE0BFH000000099"}}, m.Vorgang(second[3].ID).Data["bilanzkreise"])
	assert.Equal(t, 4, count())

	// JSON Lines, packed, and several times at once.
	line := func(externalID string) string {
		request := testmarket.Example(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2030-03-01"})
		request.ExternalID = externalID
		text, err := json.Marshal(request)
		require.NoError(t, err)
		return string(text) + "\r\n"
	}
	lines := gzipped(t, []byte("\ufeff"+line("crm-5001")+"\n{broken\r"+strings.Replace(line("x"), "{", `{"colour":1,`, 1)+line("crm-6000")))
	var uploads sync.WaitGroup
	for range 4 {
		uploads.Go(func() {
			rows := upload("", lines)
			assert.Equal(t, []string{"repeated", "invalid", "invalid colour"}, results(rows[:3]))
			assert.Equal(t, 5, rows[3].Line)
		})
	}
	uploads.Wait()
	assert.Equal(t, 5, count())

	// A fault of the whole file starts nothing, not even the rows above it.
	fresh := strings.ReplaceAll(string(example), "crm-", "new-")
	assert.Contains(t, m.Post(bulk, strings.Replace(fresh, "kunde.name2", "Vornahme", 1)).WrongFields(), "Vornahme")
	for body, says := range map[string]string{"": "empty", "[\n{}]": "JSON array", "PK\x03\x04…": "Excel", fresh + `"open`: "line 4"} {
		r := m.Post(bulk, body)
		assert.Equal(t, http.StatusBadRequest, r.Status, says)
		assert.Contains(t, string(r.Body), says)
	}
	assert.Equal(t, 5, count())

	m.ResumeWorker()
	m.Await(first[0].ID, "the answer", func(v vorgang.View) bool { return v.Answer != nil })
}
