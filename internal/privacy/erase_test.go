package privacy_test

import (
	"bytes"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/privacy"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func processes(r privacy.PersonReport) (names []string) {
	for _, v := range r.Vorgaenge {
		names = append(names, v.Process)
	}
	return names
}

func quantities(r privacy.PersonReport) (all []string) {
	for _, v := range r.Values {
		all = append(all, v.Value)
	}
	return all
}

func TestAWideCourseIsReportedErasedRestrictedAndAtLastDeleted(t *testing.T) {
	m := start(t)
	c := m.live()
	him := privacy.PersonRequest{Party: ours, Name: "Herr Juergen ZWIRBELMOSER"}
	listed, billed := m.OtherSide(c.list), m.OtherSide(c.invoice)
	listFile, invoiceFile := *m.Messages(listed)[0].InterchangeID, m.Content(m.Messages(billed)[0])

	t.Log("each way of asking gives the same report, on him and on nobody else")
	report := m.report(him)
	assert.ElementsMatch(t, []string{"Zwirbelmoser, Jürgen", "Quastenflößer, Jürgen"}, report.Match.Names)
	assert.Equal(t, []privacy.Stay{{Location: home, Period: register.Period{From: m.Day("2027-02-01"), To: m.Day("2027-06-01")}}},
		report.Match.Stays)
	assert.Subset(t, processes(report), []string{
		"lieferantenwechsel", "kuendigung", "anmeldung", "aenderung-lf", "netznutzungsrechnung", "zaehlerstand-gas", "abmeldeanfrage",
	})
	assert.ElementsMatch(t, []string{"11111", "22222", "1480"}, quantities(report))
	assert.NotEmpty(t, report.ListRows)
	assert.Contains(t, m.text(report.Mentions), "Rückfrage bei Herrn Jürgen Quastenflößer")
	assert.Contains(t, m.text(report.Files), listFile.String())
	assert.Equal(t, []string{grid, basic}, report.Recipients)
	assert.Empty(t, report.Obstacles)
	for _, other := range []privacy.PersonRequest{
		{Party: ours, Name: "Quastenflösser"}, {Party: ours, ExternalID: "V-1001"},
		{Party: ours, Location: homeMelo, From: "2027-03-01", To: "2027-03-02"},
	} {
		again := m.report(other)
		assert.Equal(t, m.text(report.Vorgaenge)+m.text(report.Files), m.text(again.Vorgaenge)+m.text(again.Files), "%+v", other)
	}
	ofGrid := m.report(privacy.PersonRequest{Party: grid, Name: him.Name})
	assert.Contains(t, m.text(ofGrid.Files), c.broken.ID.String(), "a packed file that could not be read is searched")
	for _, stranger := range []string{"Nachmieter", "Nora", "Müßiggang", "Mustermann", "V-2002", `"33333"`, sample.FreeLocation, "UNB+"} {
		assert.NotContains(t, m.text(report)+m.text(ofGrid), stranger)
	}
	hers := m.report(privacy.PersonRequest{Party: grid, Location: home, From: "2027-06-01", To: "2027-08-01"})
	assert.ElementsMatch(t, []string{"22222", "33333"}, quantities(hers))
	assert.NotRegexp(t, "Zwirbel|Quasten|Jürgen|R-2027-03", m.text(hers))
	both := m.report(privacy.PersonRequest{Party: grid, Location: home, From: "2027-05-01", To: "2027-08-01"})
	assert.Equal(t, privacy.Ambiguous, both.Match.Result)
	assert.NotRegexp(t, "Quasten|Nachmieter", m.text(both))

	t.Log("a dry run changes nothing, and foretells the erasure")
	before := m.dump()
	foretold, err := m.privacy.Erase(t.Context(), testkernel.Clerk(), him, true)
	require.NoError(t, err)
	require.Equal(t, before, m.dump())
	him.Reason = "Herr Zwirbelmoser, ZWIRBELMOSER-1, V-1001, per Brief (DSB-2027-14)."
	result := m.erase(him)
	foretold.ID, foretold.DryRun = result.ID, false
	assert.Equal(t, foretold, result)
	var periods []string
	for _, r := range result.Restricted {
		periods = append(periods, r.Kind+" "+r.Until.Format("2006"))
	}
	assert.Equal(t, []string{"messages 2032", "messages 2033", "invoices 2035", "valueFiles 2035"}, periods)
	for _, him.Party = range []string{grid, basic, third, sample.MeterOperator} {
		m.erase(him)
	}

	t.Log("what is kept by law is in no list, search or export")
	erased := m.dump()
	for _, word := range []string{"Zwirbel", "Quastenfl", "Jürgen", "V-1001"} {
		assert.Subset(t, []string{"interchange_chunks", "restricted_people", "restricted_records"}, erased.Holding(word), word)
	}
	assert.Contains(t, m.get("/v1/personal-data/erasures?party="+ours), `"caseNumbers":["DSB-2027-14"]`)
	list := "/vorgaenge/" + listed.ID.String()
	for _, path := range []string{
		"/v1/vorgaenge?limit=1000", "/v1/invoices", "/v1/events?limit=1000", "/v1/interchanges?limit=1000", "/v1" + list + "/rows",
		"/v1" + list + "/differences", "/v1/locations?party=" + grid, "/v1/expected-readings", "/", "/vorgaenge?format=csv", "/invoices",
		list + "/rows", list + "/differences", "/locations/" + home + "?party=" + grid, "/search?q=" + home,
	} {
		assert.NotRegexp(t, "Zwirbel|Quasten|V-1001|R-2027-03|"+c.wechsel.ID.String(), m.get(path), path)
	}
	for _, v := range m.Vorgaenge(store.VorgangFilter{}) {
		assert.NotRegexp(t, "Zwirbel|Quasten", m.get("/vorgaenge/"+v.ID.String()), v.Process)
	}
	assert.NotContains(t, m.get("/v1/interchanges?limit=1000"), listFile.String())
	assert.NotContains(t, m.get("/files/"+listFile.String()), "Quasten")
	assert.Equal(t, http.StatusForbidden, m.status(http.MethodGet, "/v1/interchanges/"+listFile.String()+"/raw"))
	assert.Equal(t, http.StatusForbidden, m.status(http.MethodGet, "/files/"+listFile.String()+"/raw"))
	assert.Equal(t, http.StatusConflict, m.status(http.MethodPost, "/v1/interchanges/"+c.broken.ID.String()+"/reprocess"))
	assert.Equal(t, http.StatusConflict,
		m.status(http.MethodPost, "/v1/interchanges/"+m.Messages(c.list)[0].InterchangeID.String()+"/resend"))

	t.Log("but the officer can still get it, and the file is as it was")
	assert.Contains(t, m.get("/v1/personal-data/files/"+listFile.String()), "NAD+Z09+++Quastenfl")
	him.Party = ours
	again := m.report(him)
	assert.Equal(t, []string{"abmeldeanfrage"}, processes(again), "which names his successor, and so has stayed")
	assert.Contains(t, m.text(again.Restricted), "R-2027-03")
	assert.Contains(t, m.text(again.Erasures), "per Brief")
	assert.Equal(t, result.Restricted, m.erase(him).Restricted)

	t.Log("the others keep what is theirs")
	assert.Contains(t, m.get("/v1"+list+"/rows"), "Müßiggang")
	assert.Equal(t, []string{basic + " ..2027-02-01", ours + " 2027-02-01..2027-06-01", third + " 2027-06-01.."},
		m.Holders(grid, home, register.Supplier))
	assert.Empty(t, m.Location(ours, home).Versions)
	assert.Equal(t, m.text(hers.Values), m.text(m.report(privacy.PersonRequest{Party: grid, Name: "Nora Nachmieter"}).Values))
	assert.Equal(t, "Rückfrage bei Herrn […]", m.Get(c.neighbour).Data["bemerkung"])

	t.Log("his invoice is neither issued nor paid again")
	assert.Equal(t, []string{"data.dokumentennummer"}, m.Faults(invoices.Netznutzungsrechnung, march()))
	reference := []byte(vorgang.ReadEnvelope(bytes.NewReader(invoiceFile)).Reference)
	m.HandIn(bytes.ReplaceAll(invoiceFile, reference, []byte("AGAIN000000001")))
	repeat := m.Latest(ours, invoices.Netznutzungsrechnung)
	assert.Equal(t, process.AwaitingDecision, repeat.Status)
	assert.Contains(t, m.Warnings(repeat), "a customer who was erased")
	m.ResolveAs(repeat, process.Cancelled)
	assert.Equal(t, 1, m.erase(him).Erased.Vorgaenge, "what comes later is found by his time there")

	t.Log("each kind goes at the end of its period, although none is configured")
	sweep := func(year string) {
		m.newYear(year)
		require.True(t, testkernel.Do(m.Kernel, step.ApplyRetention, step.Sweep{}).Done)
	}
	m.SkipTo("2033-12-31 23:58")
	testkernel.Do(m.Kernel, step.ApplyRetention, step.Sweep{})
	assert.Contains(t, m.dump().Holding("Quastenfl"), "interchange_chunks")
	sweep("2034")
	assert.Equal(t, []string{"restricted_people"}, m.dump().Holding("Quastenfl"), "by which his invoice is found")
	assert.Contains(t, m.text(m.report(him).Restricted), "R-2027-03")
	sweep("2036")
	last := m.dump()
	for _, word := range []string{"Zwirbel", "Quastenfl", "Jürgen", "V-1001", "R-2027-03"} {
		assert.NotEmpty(t, before.Holding(word), word)
		assert.Empty(t, last.Holding(word), word)
	}
	assert.Equal(t, privacy.NotFound, m.report(him).Match.Result)
	assert.Equal(t, http.StatusNotFound, m.status(http.MethodGet, "/v1/interchanges/"+listFile.String()))
	assert.Contains(t, m.get("/v1"+list+"/rows"), "Müßiggang")
	assert.Contains(t, m.get("/vorgaenge/"+c.neighbour.ID.String()), "NAD", "the files without him were not touched")
	assert.Equal(t, store.InterchangeDuplicate, m.HandIn(invoiceFile).Status)
}

func TestWhatIsOpenRunningOrHeldRefusesAnErasure(t *testing.T) {
	m := start(t, testkernel.Manual(geligas.Anmeldung.Name))
	her := privacy.PersonRequest{Party: ours, Name: "Müßiggang"}
	v := m.Play(geligas.Anmeldung, nil)
	assert.Contains(t, m.refusal(her), v.ID.String())
	m.agree()
	assert.Contains(t, m.refusal(her), "has not ended at "+sample.FreeLocation)
	m.SkipTo("2027-02-10 10:00")
	m.play(ours, geligas.Abmeldung.Name, "",
		ahb.Data{"marktlokationsId": sample.FreeLocation, "transaktionsgrund": "E01", "vertragsende": "2027-04-01"})
	assert.Contains(t, m.refusal(her), "has not ended", "its end lies ahead")
	m.SkipTo("2027-04-02 10:00")

	status, _ := m.call(http.MethodPut, "/v1/personal-data/hold?party="+ours, `{"active":true}`)
	require.Equal(t, http.StatusOK, status)
	assert.Contains(t, m.refusal(her), "legal_hold.stops_deleting")
	m.call(http.MethodPut, "/v1/personal-data/hold?party="+ours, `{"active":false}`)
	m.Service.Config.Retention.LegalHold = true
	assert.Contains(t, m.refusal(her), "legal_hold.stops_deleting")
	assert.Len(t, m.report(her).Obstacles, 1)
	m.Service.Config.Retention = config.Retention{Messages: 10}

	events, err := m.Service.Events(t.Context(), testkernel.Clerk(), 0, 1000)
	require.NoError(t, err)
	m.Exec("DELETE FROM events WHERE vorgang_id IS NULL OR party <> '" + ours + "'") // hers are the last of the feed now
	read, err := m.Service.Store.LastEventPosition(t.Context())
	require.NoError(t, err)
	require.Less(t, read, events[len(events)-1].ID)
	result := m.erase(her)
	assert.Equal(t, 2, result.Erased.Vorgaenge)
	assert.Equal(t, 2036, result.Restricted[0].Until.Year(), "a configured period counts")
	events, err = m.Service.Events(t.Context(), testkernel.Clerk(), read, 1000)
	require.NoError(t, err)
	require.Len(t, events, 1, "no position is given twice")
	assert.Equal(t, privacy.EventErased, events[0].Type)
}

func TestNamesakesAreToldApart(t *testing.T) {
	m := start(t)
	apply := func(number int, externalID, family, first, street, customerNumber string) *store.Vorgang {
		request := m.Example(geligas.Anmeldung, fields.Overlay(customer(family, first),
			ahb.Data{"marktlokationsId": sample.GasID(number), "lokationsadresse": ahb.Data{"strasse": street}}))
		if request.ExternalID = externalID; customerNumber != "" {
			fields.Object(request.Data, "kunde")["kundennummer"] = customerNumber
		}
		return m.Send(geligas.Anmeldung, request)
	}
	father, flat := apply(5900000001, "A", "Şahin", "Ali", "Ahornweg", "K1"), apply(5900000002, "B", "Sahin", "Ali", "Birkenweg", "K1")
	son, wife := apply(5900000003, "C", "Şahin", "Ali", "Ahornweg", "K2"), apply(5900000004, "D", "Şahin", "Ayşe", "Ahornweg", "")
	longer := apply(5900000005, "E", "Şahin-Berg", "Ali", "Eichenweg", "")
	misspelt := apply(5900000006, "F", "Schahin", "Ali", "Fichtenweg", "")
	mended := m.ReplayWith(misspelt, &vorgang.Correction{Data: ahb.Data{"kunde": ahb.Data{"name1": "Şahin", "kundennummer": "K1"}}})
	_, err := m.Service.Dismiss(t.Context(), testkernel.Clerk(), wife.ID, vorgang.Reason{Reason: "Ali Sahin hat angerufen"})
	require.NoError(t, err)
	found := func(r privacy.PersonRequest, want ...*store.Vorgang) string {
		t.Helper()
		r.Party = ours
		report := m.report(r)
		var got, wanted []string
		for _, v := range report.Vorgaenge {
			got = append(got, v.ID.String())
		}
		for _, v := range want {
			wanted = append(wanted, v.ID.String())
		}
		assert.ElementsMatch(t, wanted, got, "%+v", r)
		return m.text(report.Match) + m.text(report.Mentions)
	}

	assert.Contains(t, found(privacy.PersonRequest{Name: "Sahin"}), "person.several_names")
	assert.Contains(t, found(privacy.PersonRequest{Name: "Ali Sahin"}), `"code":"person.namesakes","params":{"people":2}`)
	assert.Contains(t, found(privacy.PersonRequest{Name: "Ali"}), `"result":"none"`)
	one := found(privacy.PersonRequest{Name: "Ali Sahin", ExternalID: "A"}, father, flat, misspelt, mended)
	assert.Contains(t, one, "person.namesakes_left_out")
	assert.NotContains(t, one, "angerufen")
	found(privacy.PersonRequest{ExternalID: "B"}, father, flat, misspelt, mended)
	found(privacy.PersonRequest{Name: "Sahin", Location: sample.GasID(5900000003)}, son)
	found(privacy.PersonRequest{Name: "Ayse Sahin", ExternalID: "A"})
	assert.Contains(t, found(privacy.PersonRequest{Name: "Sahin, Ali", SamePerson: true}, father, flat, son, misspelt, mended), "angerufen")
	assert.Contains(t, m.refusal(privacy.PersonRequest{Party: ours, Name: "Ali Sahin"}), "person.namesakes")

	m.erase(privacy.PersonRequest{Party: ours, ExternalID: "A"})

	assert.Equal(t, vorgang.IDsOf([]*store.Vorgang{son, wife, longer}), vorgang.IDsOf(m.All(ours, geligas.Anmeldung)))
	assert.Equal(t, son.Data, m.Get(son).Data)
	assert.Len(t, m.All(grid, geligas.Anmeldung), 7, "another party's data is its own")
}

func TestTheIDOfAWholeBatchLeadsToNobodyElse(t *testing.T) {
	m := start(t)
	m.rename(sample.MeteredGas, customer("Ledig", "Zoe"), ours, grid)
	hers := m.play(ours, "aenderung-lf", "batch", customer("Erste", "Eva"))
	others := m.play(ours, "aenderung-lf", "batch", customer("Zweite", "Zoe"), ahb.Data{"marktlokationsId": sample.MeteredGas})

	assert.Equal(t, privacy.Ambiguous, m.report(privacy.PersonRequest{Party: ours, ExternalID: "batch"}).Match.Result)
	report := m.text(m.report(privacy.PersonRequest{Party: ours, Name: "Eva Erste", ExternalID: "batch"}))
	assert.Contains(t, report, hers.ID.String())
	assert.NotRegexp(t, "Zweite|"+sample.MeteredGas+"|"+others.ID.String(), report)
}

func TestASuccessorIsTakenOutOfTheAbmeldeanfrageThatNamesHer(t *testing.T) {
	m := start(t)
	m.play(ours, geligas.Anmeldung.Name, "", customer("Nachmieter", "Nora"),
		fields.Pick(m.Location(grid, home).DataAt(m.Now()), "lokationsadresse"),
		ahb.Data{"marktlokationsId": home, "transaktionsgrund": "E01"})
	asked := m.Latest(basic, geligas.Abmeldeanfrage)
	her := privacy.PersonRequest{Party: basic, Name: "Nora Nachmieter"}

	report := m.report(her)
	assert.Empty(t, report.Vorgaenge)
	assert.NotEmpty(t, report.Mentions)
	assert.NotContains(t, m.text(report), "Mustermann")
	m.erase(her)

	assert.NotContains(t, m.get("/vorgaenge/"+asked.ID.String()), "Nachmieter")
	assert.Equal(t, asked.Data["vertragsende"], m.Get(asked).Data["vertragsende"])
	assert.Equal(t, "Mustermann", fields.Text(m.DataOn(basic, home, "2026-12-01"), "kunde", "name1"))
}

func TestAnErasureTakesOnlyThePersonsPartOfASeries(t *testing.T) {
	m := start(t)
	m.EditRegister(grid, sample.MeteredGas, func(l *register.Location) {
		l.Assign(register.Assignment{
			Role: register.Supplier, Holder: ours, Period: register.Period{To: m.Day("2026-10-02")}, Data: customer("Vormieter", "Vera"),
		})
	})
	curve := m.play(sample.MeterOperator, metervalues.LastgangGas.Name, "", sample.Curve(m.Day("2026-10-01"), m.Day("2026-10-03"), 60))
	values := "/v1/locations/" + sample.MeteredGasMelo + "/values?party=" + grid
	his := m.get(values + "&from=2026-10-02")
	her := privacy.PersonRequest{Party: grid, Name: "Vormieter"}
	assert.Len(t, m.report(her).Values, 24)

	m.erase(her)

	assert.Equal(t, 24, strings.Count(m.get(values), `"obis"`))
	assert.Equal(t, his, m.get(values+"&from=2026-10-02"))
	assert.Equal(t, process.Completed, m.OtherSide(curve).Status)
	assert.Equal(t, http.StatusForbidden,
		m.status(http.MethodGet, "/v1/interchanges/"+m.Messages(m.OtherSide(curve))[0].InterchangeID.String()+"/raw"))
}

func TestAMessageWithoutAProcessIsFoundAndErased(t *testing.T) {
	m := start(t)
	table, _ := ahb.Lookup("", "55001")
	example, err := table.Example()
	require.NoError(t, err)
	data := example.Messages[0].Vorgaenge[0].Data
	fields.Object(data, "kunde")["name1"] = "Stromer"
	file := m.HandIn(m.Compose(sample.PowerSupplier, sample.PowerGridOperator, "55001", data))
	him := privacy.PersonRequest{Party: sample.PowerGridOperator, Name: "Stromer"}
	assert.Len(t, m.report(him).Messages, 1)
	assert.Contains(t, m.refusal(him), file.ID.String(), "a person is still to answer it")
	_, err = m.Service.DismissFile(t.Context(), testkernel.Clerk(), file.ID, vorgang.Reason{Reason: "Herr Stromer hat Antwort"})
	require.NoError(t, err)

	assert.Equal(t, 1, m.erase(him).Erased.Messages)

	assert.Equal(t, []string{"interchange_chunks", "restricted_people", "restricted_records"}, m.dump().Holding("Stromer"))
}

func TestAWrongRequestNamesItsFields(t *testing.T) {
	m := start(t)
	for body, want := range map[string][]string{
		`{"name":"Max Mustermann","reason":"x"}`:                                        {"party"},
		`{"party":"` + sample.Outsider + `","name":"Max","reason":"x"}`:                 {"party"},
		`{"party":"` + ours + `"}`:                                                      {"name", "reason"},
		`{"party":"` + ours + `","name":"%","reason":"x"}`:                              {"name"},
		`{"party":"` + ours + `","name":"a\u0000b","reason":"x"}`:                       {"name"},
		`{"party":"` + ours + `","name":"Max","from":"2027-01-01","reason":"x"}`:        {"from"},
		`{"party":"` + ours + `","location":"` + home + `","reason":"x"}`:               {"from", "to"},
		`{"party":"` + ours + `","location":"1","from":"2027-02-01","to":"2027-01-01"}`: {"location", "reason", "to"},
		`{"party":"` + ours + `","name":"Max Mustermann","reason":"x","dryRun":true}`:   {"dryRun"},
	} {
		status, answer := m.call(http.MethodPost, "/v1/personal-data/erasure", body)
		assert.Equal(t, http.StatusUnprocessableEntity, status, body)
		var got []string
		for _, rest := range strings.Split(answer, `"field":"`)[1:] {
			got = append(got, rest[:strings.Index(rest, `"`)])
		}
		slices.Sort(got)
		assert.Equal(t, want, got, body)
	}
	assert.Equal(t, privacy.NotFound, m.report(privacy.PersonRequest{Party: ours, Name: `O'Neil (.*) 李`}).Match.Result)
	assert.Equal(t, http.StatusUnprocessableEntity, m.status(http.MethodPost, "/v1/personal-data/retention?asOf=2040-01-01&party="+ours))
}
