package e2e

import (
	"maps"
	"net/http"
	"slices"
	"strconv"
	"sync"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/balancing"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const startPath = "/v1/processes/anmeldung"

func TestStartNamesEveryWrongFieldAtOnce(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	wrong := m.Post(startPath, `{"receiver":"9800000000022","extId":"x","externalId":7,"data":{
		"marktlokationsId":"41373559242","vertragsbeginn":"31.02.2027","transaktionsgrund":"E99","haushaltskunde":true,
		"kunde":{"name1":"Иванов","vorname":"Ivan"},
		"lokationsadresse":{"strasse":"Weg","hausnummer":"7","postleitzahl":"12345"}}}`).WrongFields()
	assert.ElementsMatch(t, []string{
		"receiver", "extId", "externalId", "data.marktlokationsId", "data.vertragsbeginn", "data.transaktionsgrund",
		"data.kunde.name1", "data.kunde.vorname", "data.lokationsadresse.ort",
	}, slices.Collect(maps.Keys(wrong)), wrong)
	assert.Contains(t, wrong["data.marktlokationsId"], "check digit")

	assert.Subset(t, slices.Collect(maps.Keys(m.Post(startPath, `{}`).WrongFields())),
		[]string{"receiver", "data.vertragsbeginn", "data.transaktionsgrund", "data.haushaltskunde", "data.kunde", "data.lokationsadresse"})
	ofTheBKV := testmarket.Example(balancing.Pruefmitteilung, nil)
	ofTheBKV.Party = ""
	assert.Contains(t, m.Post("/v1/processes/pruefmitteilung", ofTheBKV).WrongFields()["party"], "right for the BKV "+sample.BKV)
	assert.Contains(t, string(m.Post(startPath, "{\n \"receiver\" 1}").Body), "line 2")
	assert.Equal(t, http.StatusNotFound, m.Post("/v1/processes/nothing", "{}").Status)
	assert.Equal(t, "application/problem+json", m.Get("/v1/nothing").Header.Get("Content-Type"))
	assert.Contains(t, m.Get("/v1/vorgaenge?state=open").WrongFields(), "state")
	assert.Empty(t, testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge")))
}

func TestDryRunShowsTheMessageAndStoresNothing(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	preview := testmarket.Decode[vorgang.Preview](m.Post(startPath+"?dryRun=true", anmeldung(ahb.Data{
		"vertragsbeginn": "01.07.2040", "transaktionsgrund": " e03", "kunde": ahb.Data{"name1": " Yılmaz ", "name2": "Jo\u0308rg"},
	})), http.StatusOK)
	assert.Contains(t, preview.Edifact, "DTM+92:204007010400?+00:303'STS+7++E03'")
	assert.Contains(t, preview.Edifact, "NAD+Z09+++Yilmaz:Jörg::::Z01'")
	require.Len(t, preview.Warnings, 1)
	assert.Equal(t, "data.kunde.name1", preview.Warnings[0].Field)
	assert.Equal(t, "anmeldung.answer", preview.Deadlines[0].Name)
	assert.Empty(t, testmarket.Items[vorgang.EventView](m.Get("/v1/events")))
}

func TestIdempotencyKeyStartsOneVorgang(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	m.PauseWorker() // accepted means stored, whether or not a worker runs
	responses := make([]testmarket.Response, 8)
	var calls sync.WaitGroup
	for i := range responses {
		calls.Go(func() { responses[i] = m.Post(startPath, anmeldung(nil), "Idempotency-Key", "k1") })
	}
	calls.Wait()
	for _, r := range responses {
		assert.Equal(t, responses[0].Accepted().ID, r.Accepted().ID)
	}
	assert.Contains(t, m.Post(startPath, anmeldung(ahb.Data{"haushaltskunde": false}), "Idempotency-Key", "k1").WrongFields(),
		"Idempotency-Key")
	m.ResumeWorker()
	m.AwaitStatus(responses[0].Accepted().ID, process.Confirmed)
}

func TestListsAndEventsArePaged(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	m.PauseWorker()
	var started []uuid.UUID
	for i := range 5 {
		request := anmeldung(nil)
		request.ExternalID = "crm-" + strconv.Itoa(i)
		started = append(started, m.Begin(geligas.Anmeldung, request).ID)
	}
	var listed, told []uuid.UUID
	for cursor := new(""); cursor != nil; {
		page := testmarket.Decode[struct {
			Items []vorgang.View
			Next  *string
		}](m.Get("/v1/vorgaenge?limit=2&cursor="+*cursor), http.StatusOK)
		for _, v := range page.Items {
			listed = slices.Insert(listed, 0, v.ID)
		}
		cursor = page.Next
	}
	for after := range 5 {
		told = append(told, *testmarket.Items[vorgang.EventView](m.Get("/v1/events?limit=1&after=" + strconv.Itoa(after)))[0].VorgangID)
	}
	assert.Equal(t, started, listed)
	assert.Equal(t, started, told)
	assert.Equal(t, started[3], m.AwaitListed("externalId=crm-3").ID)
}
