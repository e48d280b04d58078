package api_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const pastTheLastYear = "9999-12-31T23:59:59-12:00"

func (f front) requireAllLists() {
	f.T.Helper()
	for _, path := range []string{
		"/v1/vorgaenge", "/v1/expected-readings", "/v1/events", "/v1/interchanges", "/v1/replays",
		"/v1/locations?party=" + sample.GridOperator, "/", "/vorgaenge",
	} {
		f.get(path)
	}
}

func TestADateOutOfRangeIsRefusedWhereAUserGivesIt(t *testing.T) {
	t.Parallel()
	f := start(t)
	body := func(p *process.Process, patch ahb.Data) string { return f.encode(f.Example(p, patch)) }
	open := f.Storno(f.Begin(geligas.Anmeldung, f.Example(geligas.Anmeldung, nil))).ID.String()
	for _, instant := range []string{pastTheLastYear, "2400-01-01T05:00:00Z", "0000-01-01T00:00:00+14:00", "1066-10-14T05:06:32Z"} {
		held, day := `{"notBefore":"`+instant+`",`, instant[:10]
		for _, c := range []struct{ method, path, body, field string }{
			{"POST", "/v1/processes/anmeldung", held + body(geligas.Anmeldung, nil)[1:], "notBefore"},
			{"POST", "/v1/processes/anmeldung?dryRun", held + body(geligas.Anmeldung, nil)[1:], "notBefore"},
			{"POST", "/v1/vorgaenge/" + open + "/replay", held + `"data":{}}`, "notBefore"},
			{"POST", "/v1/replays", held + `"vorgaenge":["` + open + `"]}`, "notBefore"},
			{"POST", "/v1/processes/anmeldung", body(geligas.Anmeldung, ahb.Data{"vertragsbeginn": day}), "data.vertragsbeginn"},
			{"POST", "/v1/processes/abmeldung", body(geligas.Abmeldung, ahb.Data{"vertragsende": day}), "data.vertragsende"},
			{"POST", "/v1/processes/lieferantenwechsel", body(geligas.Lieferantenwechsel, ahb.Data{"vertragsbeginn": day}), "data.vertrag"},
			{
				"POST", "/v1/processes/stammdatenaenderung", body(stammdaten.Stammdatenaenderung, ahb.Data{"aenderungsdatum": day}),
				"data.aenderungsdatum",
			},
			{"POST", "/v1/processes/bestandsliste", `{"receiver":"` + sample.OldSupplier + `","data":{"gueltigkeitsmonat":"` + day[:7] + `"}}`,
				"data.gueltigkeitsmonat"},
			{"PUT", "/v1/locations/" + sample.FreeLocation, `{"versions":[{"from":"` + instant + `","data":{"druckebene":"Y03"}}]}`,
				"versions[0].from"},
			{"POST", "/v1/locations", "MaLo;gueltigAb;druckebene\n" + sample.FreeLocation + ";" + instant + ";Y03\n", "line 2: gueltigAb"},
			{"PUT", "/v1/suppliers/" + sample.Supplier + "/bilanzkreise", `{"bilanzkreise":[{"id":"THE0BFH000000013","from":"` + instant + `"}]}`,
				"bilanzkreise[0].from"},
			{"GET", "/v1/mabis/months/" + day[:7] + "?party=" + sample.PowerGridOperator, "", "month"},
		} {
			response := f.call(c.method, c.path, c.body)
			assert.Equal(t, http.StatusUnprocessableEntity, response.Code, "%s %s", c.path, instant)
			assert.Contains(t, response.Body.String(), `"field":"`+c.field, "%s %s", c.path, instant)
		}
	}
	f.requireAllLists()
}

func TestAQueryMayReachToTheEndOfTime(t *testing.T) {
	t.Parallel()
	f := start(t)

	assert.Contains(t, f.get("/v1/locations/"+sample.FreeLocation+"?asOf="+pastTheLastYear), `"asOf":"9999-12-31T23:59:59Z"`)
	assert.Equal(t, http.StatusUnprocessableEntity,
		f.call("GET", "/v1/locations/"+sample.FreeLocation+"?asOf=0000-01-01T00:00:00%2B14:00", "").Code)
}

func TestAPartnersRequestWithADateOutOfRangeGoesToAPerson(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		process    *process.Process
		field, day string
	}{
		{wimgas.MSBAnmeldung, "leistungsbeginn", "9999-12-31"},
		{geligas.Stilllegung, "vertragsende", "9999-12-31"},
		{geligas.Anmeldung, "vertragsbeginn", "2400-01-01"},
		{geligas.Abmeldung, "vertragsende", "9999-12-31"},
	} {
		t.Run(c.process.Name, func(t *testing.T) {
			t.Parallel()
			f := start(t)

			v := f.asPartnerSends(c.process, ahb.Data{c.field: c.day})

			f.requireAllLists()
			require.Equal(t, process.AwaitingDecision, v.Status)
			assert.Contains(t, v.Checks[len(v.Checks)-1].Text, c.field)
			assert.Contains(t, f.Due(v, c.process.Answer.Name), "running")

			assert.Equal(t, process.Confirmed, f.Confirm(v.Party, c.process).Status, "a person may still say yes")
			f.requireAllLists()
			f.get("/vorgaenge/" + v.ID.String())
			assert.Contains(t, f.get("/v1/expected-readings"), `"items":[]`)
		})
	}
}

func TestAPartnersAnswerOrNoticeWithADateOutOfRangeIsShownToAPerson(t *testing.T) {
	t.Parallel()
	f := start(t)
	f.Hold(testkernel.Carrying("44002"))
	asked := f.Play(geligas.Anmeldung, nil)
	answer := string(f.TakeHeld()[0].Content)
	require.Contains(t, answer, "DTM+158:202")

	f.HandIn([]byte(strings.Replace(answer, "DTM+158:202", "DTM+158:302", 1)))
	notice := f.asPartnerSends(geligas.ZuordnungBeendet, ahb.Data{"vertragsende": "9999-12-31"})

	for _, v := range []*store.Vorgang{f.Get(asked), notice} {
		assert.False(t, v.Status.Open(), v.Process)
		assert.Equal(t, store.Attention("odd_date"), v.Attention, v.Process)
		assert.Contains(t, f.Warnings(v), "1900 to 2199", v.Process)
	}
	f.requireAllLists()
}

func TestAPersonsAnswerWithADateOutOfRangeIsRefused(t *testing.T) {
	t.Parallel()
	f := start(t, testkernel.Manual("anmeldung"))
	v := f.OtherSide(f.Play(geligas.Anmeldung, nil))

	_, err := f.Service.Answer(t.Context(), testkernel.Clerk(), v.ID,
		vorgang.Reply{Decision: process.Confirm, Data: ahb.Data{"vertragsbeginn": "3027-03-01"}})

	assert.Contains(t, testkernel.Faults(t, err), "data.vertragsbeginn")
}

func TestValuesOutOfRangeAreRefused(t *testing.T) {
	t.Parallel()
	f := start(t)
	p := metervalues.ZaehlerstandGas.Process
	body := f.encode(f.Example(p, nil))
	require.Contains(t, body, `"2026-`)

	response := f.call("POST", "/v1/processes/"+p.Name, strings.ReplaceAll(body, `"2026-`, `"1896-`))

	assert.Equal(t, http.StatusUnprocessableEntity, response.Code, response.Body)
}

func TestNoStoredInstantSpoilsAList(t *testing.T) {
	t.Parallel()
	f := start(t)
	f.Play(geligas.Anmeldung, nil)
	require.Positive(t, f.RowsInTable("expected_readings"))

	for _, instant := range []string{"10000-01-01 11:59:59+00", "infinity", "0002-12-31 10:00+00 BC"} {
		f.Exec("UPDATE vorgaenge SET not_before = '" + instant + "'; UPDATE expected_readings SET due_at = '" + instant + "'")

		f.requireAllLists()
	}
}
