package console

import (
	"bytes"
	"fmt"
	"html"
	"mime/multipart"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func invoiceChecks() (names []string) {
	for _, check := range invoice.Check(&invoice.Invoice{Summary: invoice.Summary{PID: invoice.Storno}}, &invoice.Facts{}, "").Checks {
		names = append(names, check.Name)
	}
	return names
}

func (s site) measure(location, kWh string) {
	s.Play(metervalues.EnergiemengeGas.Process,
		ahb.Data{"location": location, "werte": fields.List(ahb.Data{"from": "2026-10-01", "to": "2026-11-01", "value": kWh})})
}

// bill sends the invoice R<n> for October, at a location of its own. 1480 kWh cost 39.58 EUR, and 1580 kWh 41.84 EUR.
func (s site) bill(n int, measured, billed string) (ours, theirs *store.Vorgang) {
	l, ctx := devmarket.GasLocation(5800000000+n, sample.Supplier), s.T.Context()
	require.NoError(s.T, s.Service.Store.InTx(ctx, func(tx *store.Tx) error { return devmarket.Enter(ctx, tx, l) }))
	if measured != "" {
		s.measure(l.ID, measured)
	}
	data := invoices.GridUse(l.ID, "2026-10-01", "2026-11-01", billed)
	data[fields.Dokumentennummer] = "R" + strconv.Itoa(n)
	ours = s.Send(invoices.Netznutzungsrechnung, vorgang.Request{Party: sample.GridOperator, Data: data})
	return ours, s.OtherSide(ours)
}

func (s site) advise() {
	s.Settle()
	s.Advance(11 * time.Second)
	s.Settle()
}

func pageOf(v *store.Vorgang) string { return "/vorgaenge/" + v.ID.String() }

// shows reads a page in both languages, and looks for texts in the English one.
func (s site) shows(path string, wanted ...string) {
	s.T.Helper()
	s.read(german, path, nil)
	text := s.read(english, path, nil)
	for _, want := range wanted {
		assert.Contains(s.T, text, want, path)
	}
}

var (
	anInput  = regexp.MustCompile(`<input [^>]*?name="([^"]+)"[^>]*? value="([^"]*)"[^>]*>`)
	aSelect  = regexp.MustCompile(`(?s)<select [^>]*?name="([^"]+)"(.*?)</select>`)
	selected = regexp.MustCompile(`value="([^"]*)" selected`)
)

// formIn is what a browser would send of the forms in a page's main part.
func formIn(page string) url.Values {
	_, page, _ = strings.Cut(page, "<main")
	form := url.Values{}
	for _, m := range anInput.FindAllStringSubmatch(page, -1) {
		tick := strings.Contains(m[0], `type="checkbox"`) || strings.Contains(m[0], `type="radio"`)
		if !tick || strings.Contains(m[0], "checked") {
			form.Add(m[1], html.UnescapeString(m[2]))
		}
	}
	for _, m := range aSelect.FindAllStringSubmatch(page, -1) {
		if chosen := selected.FindStringSubmatch(m[2]); chosen != nil {
			form.Set(m[1], chosen[1])
		}
	}
	return form
}

func with(form url.Values, pairs ...string) url.Values {
	for i := 0; i < len(pairs); i += 2 {
		form.Set(pairs[i], pairs[i+1])
	}
	return form
}

func TestADecisionOnManyTakesNoMoreThanWasShown(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	_, sound := s.bill(1, "1480", "1480")
	_, wrong := s.bill(2, "1480", "1580")
	_, changing := s.bill(3, "1480", "1480")
	_, taken := s.bill(4, "", "1480")
	const all = "/invoices/decide?all=true&decision=confirm"

	s.shows("/", "4 received invoices · To approve or reject", "0 Decisions")
	assert.NotContains(t, s.open(german, "/", nil), sound.ID.String())
	assert.Contains(t, s.read(german, "/invoices?result=failed", nil), "mit Befund Menge: 2,26 € nicht geprüft: Preis 41,84 €")
	s.shows(all, "4 invoices for 160.58 €", "1 with a failed check or a doubt · 41.84 €", "1 with a check that lacks its data",
		"2 without objection", "0 with all checks passed")
	s.shows(all+"&result=passed", "2 invoices for 79.16 €")
	s.shows(all+"&direction=outgoing", "Nothing to decide")
	s.shows("/invoices/decide?decision=confirm", "Nothing to decide")
	form := with(formIn(s.open(english, all+"&party="+sample.Supplier, nil)), "decision", "confirm")

	_, late := s.bill(5, "1480", "1480")
	s.measure(changing.Location, "1300")
	s.Answer(taken, vorgang.Reply{Decision: process.Reject})
	s.Settle()
	assert.Contains(t, s.asReader(sample.Supplier).read(english, all, form), "may only read")
	assert.Contains(t, s.asClerk(config.Write, sample.OldSupplier).read(english, all, form), "0 invoices for 0.00 € were approved")
	result := s.read(english, all, form)

	assert.Contains(t, result, "2 invoices for 81.42 € were approved. 2 were left")
	assert.Regexp(t, "R3 .* have changed since they were shown.* R4 .* no longer waits, and is rejected", result)
	assert.Equal(t, []string{"confirmed 33001", "confirmed 33001", "awaiting_decision", "awaiting_decision"},
		[]string{s.Outcome(sound), s.Outcome(wrong), s.Outcome(changing), s.Outcome(late)})
	assert.Contains(t, s.read(german, all, form), "0 Rechnungen über 0,00 € wurden freigegeben")
	assert.Contains(t, s.read(english, all, url.Values{"decision": {"confirm"}, "shown": {"gA"}}), "cannot be read")

	ticked := fmt.Sprintf("/invoices/decide?decision=reject&invoice=%d&invoice=%d", changing.Seq, late.Seq)
	form = with(formIn(s.open(english, ticked, nil)), "decision", "reject")
	assert.Regexp(t, "1 invoice for 39.58 € was rejected.* R5 .* propose no code", s.read(english, ticked, form))
	s.read(german, ticked, with(form, "code", "28", "remark", "So nicht"))
	assert.Equal(t, []string{"rejected 33002 Z10", "rejected 33002 28"}, []string{s.Outcome(changing), s.Outcome(late)})

	s.advise()
	s.shows("/invoices/totals?party="+sample.Supplier, "2026-11 from Beispiel Gasnetz", "81.42 € 2 invoices 118.74 € 3 invoices")
	assert.Contains(t, s.open(german, "/invoices/totals?format=csv", nil), ";2;81,42;3;118,74")
	s.shows("/invoices/advices", "2 invoices 81.42 €")
	assert.Contains(t, s.open(english, "/invoices/advices?format=csv", nil), ",approved,2,81.42,no,")
	row, err := s.Service.Store.Invoice(t.Context(), sound.ID)
	require.NoError(t, err)
	for query, want := range map[string]int{
		"advice=" + row.Advice: 2, "status=approved": 2, "status=open": 0, "month=11.2026": 5, "month=2026-10": 0, "number=R2": 1,
		"location=" + late.Location: 1, "overdue=true": 0, "process=wim-rechnung": 0, "partner=" + sample.Outsider: 0,
	} {
		path := "/invoices?direction=incoming&" + query
		assert.Equal(t, want, strings.Count(s.open(german, path, nil), `href="/vorgaenge/`), query)
		assert.Equal(t, want, strings.Count(s.open(german, path+"&format=csv", nil), ";incoming;"), query)
	}
	s.shows("/invoices?month=13.2026", "that is no month")
	s.shows("/search?q=R2", "Quantity: 2.26 €")
	s.shows("/search?q="+row.Advice, "2 invoices 81.42 €")
	stranger := s.asReader(sample.OldSupplier)
	for _, path := range []string{"/", "/invoices", "/invoices?format=csv", "/invoices/totals", "/invoices/advices", "/search?q=R2"} {
		assert.NotRegexp(t, `\d[.,]\d\d(.€|;)|sent invoice`, stranger.open(english, path, nil), path)
	}
}

func TestAnInvoiceIsRejectedContestedCorrectedAndCancelledOnItsPages(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	ours, theirs := s.bill(1, "1480", "1580")
	s.shows(pageOf(theirs), "The checks speak against this invoice", "Quantity failed Difference: 2.26 €", "Price not evaluated",
		"Energy charge 9990001000269 01.10.2026 – 01.11.2026 1,580 kWh 0.01873 € 29.59 €", "1 × 31 days 60.00 € a year",
		"19 % VAT on 35.16 € 6.68 €", "Amount due 41.84 €")
	assert.NotRegexp(t, `id="approve"|/answer`, s.asReader(sample.Supplier).open(german, pageOf(theirs), nil))
	assert.NotRegexp(t, `name="invoice"|/decide\?|/recheck`, s.asReader(sample.Supplier).open(german, "/invoices", nil))

	answer := pageOf(theirs) + "/answer"
	form := formIn(s.open(german, answer+"?decision=reject", nil))
	assert.Equal(t, []string{"Z10"}, form["codes"])
	assert.Contains(t, s.read(english, answer, url.Values{"decision": {"confirm"}, "seen": {"passed"}}), "have changed since")
	assert.Contains(t, s.read(english, answer, url.Values{"decision": {"reject"}}), "Please tick a reason")
	assert.Contains(t, s.open(german, answer, url.Values{"decision": {"reject"}, "codes": {"28"}}), `aria-invalid="true"`)
	s.open(german, answer, form)
	s.shows(pageOf(theirs), "We have rejected the invoice; Beispiel Gasnetz learns of it with the next advice")
	s.advise()
	assert.Contains(t, s.open(english, pageOf(theirs), nil), "the answer has gone into an advice")
	assert.Contains(t, s.open(english, pageOf(ours), nil), "stand by it with a COMDIS")
	assert.Contains(t, s.open(english, pageOf(ours), nil), "What to do:</strong> Check which values")
	assert.Contains(t, s.open(english, pageOf(ours), nil), "REMADV")

	contest := pageOf(ours) + "/contest"
	s.shows(contest, "Z62 · The right readings")
	assert.Contains(t, s.open(german, contest, url.Values{"code": {"A99"}}), `aria-invalid="true"`)
	s.open(german, contest, url.Values{})
	s.Settle()
	s.shows(pageOf(ours), "must answer again", "Its last answer was a rejection")
	s.shows(pageOf(theirs), "stands by the invoice that we had rejected", "COMDIS: the issuer stands by")
	s.open(german, answer, formIn(s.open(german, answer+"?decision=reject", nil)))
	s.advise()
	assert.NotContains(t, s.open(german, pageOf(ours), nil), "/contest")

	replay := pageOf(ours) + "/replay"
	form = with(formIn(s.open(german, replay, nil)), "data.rechnungspositionen[1].positionsMenge.wert", "1480",
		"data.rechnungspositionen[2].positionsMenge.wert", "1480")
	assert.Contains(t, s.read(german, replay, form), "Fälliger Betrag 39,58 €")
	s.open(german, replay, with(form, "step", "send"))
	s.Settle()
	s.shows(pageOf(theirs), "A Storno has cancelled the invoice; nothing is to be paid", "Its last answer was a rejection", "Its Storno")
	s.shows(pageOf(s.Child(ours, invoices.Stornorechnung)), "needs no answer", "Amount due -41.84 €")

	right := s.Get(&store.Vorgang{ID: *s.Get(ours).ReplayedBy})
	assert.NotEqual(t, "R1", right.Vorgangsnummer)
	theirs = s.OtherSide(right)
	s.open(german, pageOf(theirs)+"/answer", with(formIn(s.open(german, pageOf(theirs), nil)), "decision", "confirm"))
	s.advise()
	s.shows(pageOf(right), "has approved it in an advice", "Cancel the invoice?")
	s.open(german, pageOf(right)+"/storno", url.Values{})
	s.Settle()
	s.shows(pageOf(right), "Our Storno to Beispiel Gasvertrieb is under way")
	s.shows(pageOf(theirs), "has sent a Storno of this invoice")
	s.open(german, pageOf(s.Child(theirs, invoices.Stornorechnung))+"/answer", url.Values{"decision": {"confirm"}})
	s.advise()
	s.shows(pageOf(right), "after its approval", "Its last answer was an approval")
}

func TestEachInvoiceStartsFromItsForm(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	for _, p := range invoices.All() {
		path := "/start/" + p.Name
		form := with(formIn(s.open(german, path+"?example=1", nil)), "data.dokumentennummer", "N"+p.Request[0],
			"data.faelligkeitsdatum", "25.11.26")
		if p == invoices.Netznutzungsrechnung {
			const fifth = "data.rechnungspositionen[4]."
			with(form, fifth+"artikelnummer", "9990001000615", fifth+"einzelpreis.wert", "10,50", fifth+"steuersatz", "19")
			assert.Contains(t, s.read(german, path, form),
				"4. Entgelt für Messung und Ablesung 9990001000615 01.10.2026 – 01.11.2026 1 10,50 €")
		}
		assert.Contains(t, s.open(german, path, form), `id="sums"`, p.Name)
		assert.Empty(t, s.read(german, path, with(form, "step", "send")), p.Name)
		s.Settle()
		v := s.Latest(form.Get("party"), p)
		assert.Equal(t, []string{"N" + p.Request[0], "2026-11-24T23:00:00Z"},
			[]string{v.Vorgangsnummer, fields.Text(v.Data, fields.Faelligkeitsdatum)})
	}
}

// upload posts a price sheet of the grid operator.
func (s site) upload(content string) string {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	require.NoError(s.T, form.WriteField("party", sample.Supplier))
	require.NoError(s.T, form.WriteField("partner", sample.GridOperator))
	file, err := form.CreateFormFile("file", "preise.csv")
	require.NoError(s.T, err)
	_, err = file.Write([]byte(content))
	require.NoError(s.T, err)
	require.NoError(s.T, form.Close())
	request, response := httptest.NewRequestWithContext(s.T.Context(), "POST", "/invoices/prices", &body), httptest.NewRecorder()
	request.Header.Set("Content-Type", form.FormDataContentType())
	s.handler.ServeHTTP(response, request)
	s.Settle()
	return response.Header().Get("Location") + response.Body.String()
}

func TestAPriceSheetIsLoadedShownDownloadedAndRemoved(t *testing.T) {
	t.Parallel()
	s := startSite(t)
	_, theirs := s.bill(1, "1480", "1480")
	const head = "Ab;Artikel;Preis;Einheit\n"
	assert.Regexp(t, "nichts geladen(?s:.*)Zeile 2.* ist weder eine Artikelnummer", s.upload(head+"1.1.2026;4711;1;EUR\n"))
	assert.Contains(t, s.upload(""), "nichts geladen")
	assert.Contains(t, s.asReader(sample.Supplier).upload(head), "nur lesen")

	sheet := s.upload(head + "1.1.2026;9990001000087;5;EUR/Monat\n1.1.2026;9990001000269;1,773;ct/kWh\n")
	s.shows(sheet, "Standing charge 9990001000087 01.01.2026 5.00 € a month", "0.01773 €")
	s.shows(pageOf(theirs), "Price failed Difference: 1.76 €")
	assert.Equal(t, sheet, s.upload(s.open(german, sheet+"&format=csv", nil)))
	assert.Contains(t, s.asReader(sample.OldSupplier).read(english, sheet, nil), "no such thing")
	assert.NotContains(t, s.asReader(sample.Supplier).open(english, sheet, nil), "/remove")

	s.open(german, "/invoices/prices/"+sample.GridOperator+"/remove", url.Values{"party": {sample.Supplier}})
	s.Settle()
	s.shows("/invoices/prices", "No price sheet is loaded")
	s.shows(pageOf(theirs), "Price not evaluated")
	s.open(german, "/invoices/recheck", url.Values{"partner": {sample.GridOperator}})
	s.shows(pageOf(theirs), "is being checked again")
	const all = "/invoices/decide?all=true&decision=confirm"
	assert.Contains(t, s.read(english, all, with(formIn(s.open(english, all, nil)), "decision", "confirm")), "try again shortly")
}
