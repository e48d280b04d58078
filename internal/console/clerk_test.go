package console

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/access"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
)

// asReader is the site for someone who has signed in, and may only read for these parties.
func (s site) asReader(parties ...string) site { return s.asClerk(config.Read, parties...) }

func (s site) asClerk(scope config.Scope, parties ...string) site {
	token := access.NewToken()
	guard := access.New(&config.Config{
		Tokens: []config.Token{{Name: "clerk", Hash: access.Hash(token), Scope: scope, Parties: parties}},
		Limits: config.Limits{RequestsPerSecond: 1e6, Burst: 1e6},
	})
	console := Handler(s.Service, Options{Guard: guard}, http.NotFoundHandler())
	var cookies []*http.Cookie
	s.handler = http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		for _, cookie := range cookies {
			r.AddCookie(cookie)
		}
		console.ServeHTTP(out, r)
		cookies = append(cookies, (&http.Response{Header: out.Header()}).Cookies()...)
	})
	s.open(german, "/sign-in", url.Values{"token": {token}})
	require.NotEmpty(s.T, cookies)
	return s
}

func TestAReceivedRequestNamesOurCustomerAndLeadsToTheLocation(t *testing.T) {
	t.Parallel()
	s := startSite(t, testkernel.Manual(geligas.Kuendigung.Name))
	sent := s.Send(geligas.Kuendigung, s.Example(geligas.Kuendigung, nil))
	v := s.OtherSide(sent)
	s.EditRegister(v.Party, v.Location, func(l *register.Location) {
		l.EditAssignment(l.Supplies()[0], l.Supplies()[0].Period, func(data ahb.Data) ahb.Data {
			return fields.Overlay(data, ahb.Data{fields.Kunde: ahb.Data{"name1": "Fröhlich", "name2": "Gerda"}})
		})
	})
	for _, page := range []string{"/vorgaenge/" + v.ID.String(), "/vorgaenge/" + v.ID.String() + "/answer"} {
		assert.Contains(t, s.read(german, page, nil), "Kunde laut unserem Register: Fröhlich, Gerda")
		assert.Contains(t, s.open(german, page, nil), "/locations/"+v.Location+"?party="+v.Party)
	}
	assert.NotContains(t, s.read(german, "/vorgaenge/"+sent.ID.String(), nil), "Fröhlich")
}

func TestFactsHaveNamesAndUnits(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	v := s.Play(geligas.Anmeldung, nil)
	named := (&console{Service: s.Service}).nameOf(sample.MeterOperator) + " (" + sample.MeterOperator + ")"
	for _, page := range []string{"/vorgaenge/" + v.ID.String(), "/locations/" + v.Location + "?party=" + sample.GridOperator} {
		text := s.read(german, page, nil)
		for _, want := range []string{"Termin der Netznutzungsabrechnung 31.12.", "prognose 18.000 kWh", "abrechnung 12 Monate"} {
			assert.Contains(t, text, want, page)
		}
	}
	assert.Contains(t, s.read(german, "/vorgaenge/"+v.ID.String(), nil), named)
}

func TestAnUnreadableFileHasItsNameAndNoLinkToWhatIsWithheld(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	file := s.HandIn([]byte("no EDIFACT"))
	page := "/files/" + file.ID.String()
	assert.Contains(t, s.read(german, "/", nil), "Datei "+file.Name)
	assert.Contains(t, s.open(german, page, nil), page+"/raw")

	s.Exec("UPDATE interchanges SET party = '" + sample.Supplier + "', candidates = '{" + sample.Supplier + "," + sample.GridOperator + "}'")
	withheld := s.asReader(sample.Supplier).open(german, page, nil)
	assert.Contains(t, withheld, "Fragen Sie jemanden")
	assert.NotContains(t, withheld, page+"/raw")
}

func TestABrokenFileSaysItsFaultOnceAndWhatReprocessingGave(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	data := ahb.Data{"marktlokationsId": sample.FreeLocation, "vertragsende": "2027-03-01", "transaktionsgrund": "ZT4"}
	cut, _, _ := strings.Cut(string(s.Compose(sample.Outsider, sample.GridOperator, "44004", data)), "UNZ+")
	file := s.HandIn([]byte(cut))
	page := "/files/" + file.ID.String()
	assert.NotContains(t, s.open(german, page, nil), `id="reprocessed"`)

	s.open(german, page+"/reprocess", url.Values{})
	assert.Contains(t, s.read(german, page, nil), "Die erneute Verarbeitung wurde am 10.11.2026 10:00 gestartet")
	s.Read(s.Interchange(file))
	s.Settle()
	assert.Contains(t, s.read(german, page, nil), "hat aber weiterhin ein Problem")

	var shown strings.Builder
	finding := ahb.Finding{Code: "13"}.Saying(process.RefusalMeaning("13"))
	require.NoError(t, (&console{Service: s.Service}).parseOnce(german)().ExecuteTemplate(&shown, "finding", finding))
	assert.Equal(t, "eine Pflichtangabe fehlt · 13", notSaid.ReplaceAllString(shown.String(), ""))
}

func TestAReaderIsToldSoAndGetsNothingToTick(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	rejected := s.Play(geligas.Anmeldung, ahb.Data{"vertragsbeginn": "2026-11-12"})
	list := s.Play(rows.Lieferantenclearingliste.Process, ahb.Data{"rows": fields.List(sample.PowerRow(sample.ListedPower + 5))})
	differences, reader := "/vorgaenge/"+s.OtherSide(list).ID.String()+"/differences", s.asReader(rejected.Party, list.Partner)
	for _, page := range []string{"/vorgaenge/" + rejected.ID.String(), differences} {
		assert.Contains(t, reader.read(german, page, nil), "Sie dürfen hier nur lesen")
		assert.NotContains(t, s.read(german, page, nil), "nur lesen")
	}
	assert.Contains(t, s.open(german, differences, nil), "checkbox")
	assert.NotContains(t, reader.open(german, differences, nil), "checkbox")
}
