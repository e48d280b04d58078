package e2e

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// stammMonth is the start of the month that lies so many from now.
func stammMonth(n int) time.Time {
	now := time.Now().In(calendar.Berlin)
	return calendar.Gas.DayStart(now.Year(), now.Month()+time.Month(n), 1)
}

func stammDay(n int) string { return calendar.Gas.FormatDay(stammMonth(n)) }

// stammLocation enters a location that the old supplier has until the default one follows in six months.
func stammLocation(c testmarket.Client, m *testmarket.Market, number int, changes ...func(*register.Location)) (malo, melo string) {
	l, next := devmarket.MeteredLocation(number, sample.OldSupplier), devmarket.MeteredLocation(number, sample.Supplier).Supplies()[0]
	next.From = stammMonth(6)
	l.Assign(next)
	for _, change := range changes {
		change(l)
	}
	require.NoError(c.T, m.Service.Store.InTx(c.T.Context(), func(tx *store.Tx) error {
		return devmarket.EnterMetered(c.T.Context(), tx, l)
	}))
	return l.ID, registerMeLo(number)
}

func stammBegin(c testmarket.Client, pid, party string, data ahb.Data) vorgang.View {
	c.T.Helper()
	return c.Begin(stammdaten.MeldungOf(pid).Process, vorgang.Request{Party: party, Data: data})
}

// stammLegs waits until each leg of a Vorgang is confirmed, and gives their data by "PID to receiver".
func stammLegs(c testmarket.Client, parent vorgang.View) map[string]ahb.Data {
	c.T.Helper()
	legs := map[string]ahb.Data{}
	for _, child := range c.Vorgang(parent.ID).Children {
		leg := c.AwaitStatus(child.ID, process.Confirmed)
		p, _ := family.Catalogue().Named(leg.Process)
		legs[p.Request[0]+" to "+leg.Partner] = leg.Data
	}
	return legs
}

// stammAtGrid is the grid operator's side of a request.
func stammAtGrid(c testmarket.Client, v vorgang.View) vorgang.View {
	c.T.Helper()
	return c.AwaitListed("direction=incoming&party=" + sample.GridOperator + "&process=" + v.Process + "&location=" + *v.Location)
}

func stammCard(street string) ahb.Data {
	return ahb.Data{
		"name1": "Mustermann", "name2": "Max", "strasse": street, "hausnummer": "1", "postleitzahl": "12345", "ort": "Musterstadt",
	}
}

func stammSupplyData(c testmarket.Client, party, id string, at time.Time) ahb.Data {
	c.T.Helper()
	l := register.Location{Assignments: registerAt(c, party, id, "").Assignments}
	return l.At(register.Supplier, at).Data
}

func TestStammdaten(t *testing.T) {
	t.Parallel()
	// What the grid operator receives is G1.0, and what it sends is the edition in force.
	m := testmarket.Start(t, testmarket.Deadline("anfrage-msb-an-msb.answer", "seconds:2"),
		testmarket.Deadline("aenderung-lf.answer", "seconds:1"),
		testmarket.Manual("anfrage-nb-vom-msb"), testmarket.Pinned(sample.GridOperator, process.NB, "G1.0"))
	const nb, msb, present, future = sample.GridOperator, sample.MeterOperator, sample.OldSupplier, sample.Supplier
	scenario := func(name string, run func(*testing.T, testmarket.Client)) { registerScenario(t, m, name, run) }

	scenario("new devices reach the present and the future supplier, and replace the old from their date",
		func(t *testing.T, c testmarket.Client) {
			malo, melo := stammLocation(c, m, 5230000001, func(l *register.Location) {
				l.Change(time.Time{}, ahb.Data{"registriergeraete": fields.List(ahb.Data{"geraetenummer": "LOGGER1"})})
			})
			v := c.Begin(stammdaten.AenderungGeraete,
				testmarket.Example(stammdaten.AenderungGeraete,
					ahb.Data{fields.MesslokationsID: melo, fields.Aenderungsdatum: stammDay(1)}))
			assert.Equal(t, "G_0026", fields.Text(c.AwaitStatus(v.ID, process.Confirmed).Answer.Data, fields.Antwortstatus, "codeliste"))
			legs := stammLegs(c, stammAtGrid(c, v))
			require.Len(t, legs, 2)
			assert.Equal(t, stammMonth(1), fields.Time(legs["44117 to "+present], fields.Vertragsbeginn))
			assert.Equal(t, stammMonth(6), fields.Time(legs["44117 to "+future], fields.Vertragsbeginn),
				"a future supplier is given its own start")
			assert.Equal(t, stammMonth(1), fields.Time(legs["44117 to "+future], fields.Aenderungsdatum))
			for party, id := range map[string]string{nb: malo, present: malo, future: malo, msb: melo} {
				before, after := registerAt(c, party, id, stammDay(0)).Data, registerAt(c, party, id, stammDay(1)).Data
				assert.Equal(t, []string{"7BSP5230000001", "LOGGER1"},
					[]string{fields.Text(before, "zaehler", "geraetenummer"), fields.Text(before, "registriergeraete", "geraetenummer")},
					party)
				assert.Equal(t, []string{"7BSP0000004711"}, fields.Texts(after, "zaehler", "geraetenummer"), party)
				assert.NotContains(t, after, "registriergeraete", party)
			}
			response := c.Act(v.ID, "storno", nil)
			assert.Equal(t, http.StatusConflict, response.Status)
			assert.Contains(t, string(response.Body), "send a new Stammdatenänderung")
		})

	scenario("no supplier gets the meter operator's customer, and only the present one the reading card",
		func(t *testing.T, c testmarket.Client) {
			malo, melo := stammLocation(c, m, 5230000002)
			v := stammBegin(c, "44159", "", ahb.Data{
				fields.MesslokationsID: melo, "kundeMsb": ahb.Data{"name1": "Geheim"}, "ablesekarte": stammCard("Kartenweg"),
			})
			c.AwaitStatus(v.ID, process.Confirmed)
			legs := stammLegs(c, stammAtGrid(c, v))
			require.Len(t, legs, 1)
			assert.NotContains(t, legs["44160 to "+present], "kundeMsb")
			assert.Equal(t, "Kartenweg", fields.Text(stammSupplyData(c, present, malo, time.Now()), "ablesekarte", "strasse"))
			assert.NotContains(t, string(c.Get("/v1/locations/"+malo+"?party="+present).Body), "Geheim")
			assert.NotContains(t, string(c.Get("/v1/locations/"+malo+"?party="+future).Body), "Kartenweg")
			assert.Contains(t, string(c.Get("/v1/locations/"+melo+"?party="+nb).Body), "Geheim")
		})

	scenario("the grid operator's own change is split by entitlement", func(t *testing.T, c testmarket.Client) {
		malo, melo := stammLocation(c, m, 5230000003)
		request := vorgang.Request{Data: ahb.Data{
			fields.MarktlokationsID: malo, fields.Aenderungsdatum: stammDay(3), "netznutzungsabrechnungsvariante": "Z15",
			"netznutzungsabrechnungstermin": "0630",
			"jahresverbrauchsprognose":      30000, "hausverwalter": stammCard("Hofweg"), "messlokationen": ahb.Data{"gasqualitaet": "Y05"},
		}}
		preview := testmarket.Decode[vorgang.Preview](c.Post("/v1/processes/stammdatenaenderung?dryRun=true", request), http.StatusOK)
		assert.Equal(t, 7, strings.Count(preview.Edifact, "UNZ+"))
		v := c.AwaitStatus(c.Begin(stammdaten.Stammdatenaenderung, request).ID, process.Completed)
		assert.Empty(t, v.Warnings)
		assert.Len(t, v.Children, 7)
		toMeter := stammLegs(c, v)["44113 to "+msb]
		assert.Equal(t, "Hofweg", fields.Text(toMeter, "hausverwalter", "strasse"))
		for party, variant := range map[string]string{nb: "Z15", present: "Z15", future: "Z14"} {
			data := registerAt(c, party, malo, stammDay(7)).Data
			assert.Equal(t, []any{variant, "0630", "30000"},
				[]any{data["netznutzungsabrechnungsvariante"], data["netznutzungsabrechnungstermin"], data["jahresverbrauchsprognose"]},
				party)
			assert.Equal(t, []string{"Y05", msb},
				[]string{fields.Text(data, "messlokationen", "gasqualitaet"), fields.Text(data, "messlokationen", "messstellenbetreiber")},
				party)
			assert.Equal(t, "18000", registerAt(c, party, malo, stammDay(2)).Data["jahresverbrauchsprognose"], party)
		}
		assert.Equal(t, "Y05", fields.Text(registerAt(c, msb, melo, stammDay(3)).Data, "messlokationen", "gasqualitaet"))

		wrong := c.Post("/v1/processes/stammdatenaenderung", vorgang.Request{Data: ahb.Data{
			fields.MarktlokationsID: malo, fields.Aenderungsdatum: stammDay(1), "kundenwert": 50, "kunde": ahb.Data{"name1": "X"},
		}}).WrongFields()
		assert.Contains(t, wrong["data.kunde"], "belongs to the LF")
		assert.Contains(t, wrong["data.aenderungsdatum"], stammDay(2))
	})

	scenario("a single change by the grid operator also reaches the others", func(t *testing.T, c testmarket.Client) {
		malo, melo := stammLocation(c, m, 5230000004)
		v := c.AwaitStatus(stammBegin(c, "44175", "",
			ahb.Data{fields.MarktlokationsID: malo, fields.MesslokationsIDs: []string{melo, registerMeLo(4)}}).ID, process.Confirmed)
		assert.Equal(t, present, v.Partner)
		assert.Len(t, stammLegs(c, v), 1)
		assert.Equal(t, []string{malo}, registerAt(c, future, registerMeLo(4), "").MarktlokationsIDs)
		wrong := c.Post("/v1/processes/aenderung-nb", vorgang.Request{
			Receiver: future, Data: ahb.Data{fields.MarktlokationsID: malo, "netznutzungsvertrag": "Z08"},
		})
		assert.Contains(t, wrong.WrongFields()["data.netznutzungsvertrag"], "whose supply starts after")
	})

	scenario("a supplier's change stays with its own assignment, and must keep the rules", func(t *testing.T, c testmarket.Client) {
		malo, _ := stammLocation(c, m, 5230000005)
		change := func(party, bilanzkreis, date string) vorgang.View {
			return stammBegin(c, "44120", party, ahb.Data{
				fields.MarktlokationsID: malo, "bilanzkreise": ahb.Data{"id": bilanzkreis}, fields.Aenderungsdatum: date,
			})
		}
		late := change(present, "THE0BFH000000777", stammDay(1))
		assert.Contains(t, late.Warnings[0].Message, "E17")
		assert.Equal(t, []string{"E17"}, testmarket.Codes(c.AwaitStatus(late.ID, process.Rejected)))
		require.Equal(t, http.StatusOK,
			c.Do(http.MethodPut, "/v1/suppliers/"+present+"/bilanzkreise", `{"bilanzkreise":[{"id":"THE0BFH000000777"}]}`).Status)
		assert.Equal(t, []string{"E13"},
			testmarket.Codes(c.AwaitStatus(change(present, "THE0BFH000000888", stammDay(3)).ID, process.Rejected)))
		c.AwaitStatus(change(present, "THE0BFH000000777", stammDay(3)).ID, process.Confirmed)
		for month, want := range map[int]string{2: "THE0BFH000000039", 3: "THE0BFH000000777", 6: "THE0BFH000000013"} {
			assert.Equal(t, want, fields.Text(stammSupplyData(c, nb, malo, stammMonth(month)), "bilanzkreise", "id"))
		}
		gone := c.Begin(stammdaten.MeldungOf("44120").Process, vorgang.Request{Party: present, Data: ahb.Data{
			fields.MarktlokationsID: malo, "bilanzkreise": ahb.Data{"id": "THE0BFH000000777"}, fields.Aenderungsdatum: stammDay(6),
		}})
		assert.Equal(t, []string{process.AperakSenderUnassigned}, testmarket.Codes(c.AwaitStatus(gone.ID, process.Refused)))
	})

	scenario("silence on a change is consent", func(t *testing.T, c testmarket.Client) {
		malo, _ := stammLocation(c, m, 5230000006, func(l *register.Location) {
			l.Assign(register.Assignment{Role: register.GridOperator, Holder: sample.Outsider})
		})
		v := c.AwaitStatus(stammBegin(c, "44109", present, ahb.Data{fields.MarktlokationsID: malo, "haushaltskunde": false}).ID,
			process.Confirmed)
		assert.Nil(t, v.Answer)
		assert.Equal(t, false, stammSupplyData(c, present, malo, time.Now())["haushaltskunde"])
	})

	scenario("a correction prevails, in whichever order the answers come", func(t *testing.T, c testmarket.Client) {
		malo, _ := stammLocation(c, m, 5230000012, func(l *register.Location) {
			l.Assign(register.Assignment{Role: register.GridOperator, Holder: sample.Outsider})
		})
		var sent []vorgang.View
		for _, change := range []struct {
			bilanzkreis string
			month       int
		}{{"FIRST", 2}, {"WRONG", 4}, {"RIGHT", 4}} {
			v := stammBegin(c, "44120", present, ahb.Data{
				fields.MarktlokationsID: malo, "bilanzkreise": ahb.Data{"id": change.bilanzkreis},
				fields.Aenderungsdatum: stammDay(change.month),
			})
			sent = append(sent, c.AwaitStatus(v.ID, process.AwaitingAnswer))
		}
		for _, v := range slices.Backward(sent) {
			c.Deliver(stammFile(sample.Outsider, present, "UNH+1+UTILMD:D:11A:UN:G1.2", "E03",
				"IDE+24+A"+v.Vorgangsnummer+"'STS+7++ZE9'STS+E01++E15:G_0025'LOC+172+"+malo+"'RFF+Z13:44121'RFF+TN:"+v.Vorgangsnummer))
			c.AwaitStatus(v.ID, process.Confirmed)
		}
		for month, want := range map[int]string{3: "FIRST", 4: "RIGHT"} {
			assert.Equal(t, want, fields.Text(stammSupplyData(c, present, malo, stammMonth(month)), "bilanzkreise", "id"))
		}
	})

	scenario("changes in one file count in their order", func(t *testing.T, c testmarket.Client) {
		malo, _ := stammLocation(c, m, 5230000013, func(l *register.Location) {
			l.Assign(register.Assignment{Role: register.GridOperator, Holder: sample.Outsider})
		})
		day := stammMonth(1).Format("200601021504") + "?+00:303"
		var changes []string
		for _, percent := range []string{"1", "2", "3", "4"} {
			changes = append(changes, "IDE+24+RABATT"+percent+"'DTM+92:"+day+"'DTM+157:"+day+"'STS+7++ZE7'LOC+172+"+malo+
				"'RFF+Z13:44112'SEQ+Z12'QTY+Z16:"+percent+":P1")
		}
		c.Deliver(stammFile(sample.Outsider, present, "UNH+1+UTILMD:D:11A:UN:G1.2", "E03", changes...))
		c.AwaitSent("44115", "RABATT4")
		assert.Len(t, testmarket.Items[vorgang.View](c.Get("/v1/vorgaenge?status=confirmed&location="+malo)), 4)
		assert.Equal(t, "4", registerAt(c, present, malo, stammDay(1)).Data["gemeinderabatt"])
	})

	scenario("an advance notice of a new gas quality changes nothing", func(t *testing.T, c testmarket.Client) {
		malo, melo := stammLocation(c, m, 5230000014)
		c.AwaitStatus(stammBegin(c, "44112", "", ahb.Data{
			fields.Kategorie: "Z26", fields.MarktlokationsID: malo, fields.MesslokationsIDs: melo, "marktgebiete": "37Z005053MH0000R",
			"messlokationen": ahb.Data{fields.MesslokationsID: melo, "gasqualitaet": "Y05"},
		}).ID, process.Confirmed)
		assert.Equal(t, "Y04", fields.Text(registerAt(c, present, malo, "").Data, "messlokationen", "gasqualitaet"))
	})

	scenario("an Anfrage draws the owner's values, never the asker's", func(t *testing.T, c testmarket.Client) {
		malo, _ := stammLocation(c, m, 5230000007)
		v := stammBegin(c, "44139", present, ahb.Data{
			fields.MarktlokationsID: malo, "druckebene": "Y01", "hausverwalter": stammCard("Erfunden"),
		})
		answer := c.AwaitStatus(v.ID, process.Confirmed).Answer.Data
		assert.Equal(t, "Y03", answer["druckebene"])
		assert.NotContains(t, answer, "hausverwalter")
		assert.NotContains(t, answer, "gemeinderabatt", "which was not asked for")
		assert.Contains(t, stammAtGrid(c, v).Warnings[0].Message, "druckebene, hausverwalter")
		for _, party := range []string{nb, present} {
			assert.Equal(t, "Y03", registerAt(c, party, malo, "").Data["druckebene"])
			assert.NotContains(t, registerAt(c, party, malo, "").Data, "hausverwalter")
		}
		none := stammBegin(c, "44139", present, ahb.Data{fields.MarktlokationsID: malo, "hausverwalter": stammCard("Erfunden")})
		assert.Equal(t, []string{"ZG0"}, testmarket.Codes(c.AwaitStatus(none.ID, process.Rejected)))

		late := c.AwaitStatus(stammBegin(c, "44150", "",
			ahb.Data{fields.MarktlokationsID: malo, "bilanzkreise": ahb.Data{"id": "THE0BFH000000777"}}).ID, process.Rejected)
		assert.Equal(t, []string{"44151", "ZG4", "THE0BFH000000039"},
			[]string{late.Answer.PID, late.Answer.Codes[0].Code, fields.Text(late.Answer.Data, "bilanzkreise", "id")})
	})

	scenario("an owner who accepts the asker's values tells the others", func(t *testing.T, c testmarket.Client) {
		malo, melo := stammLocation(c, m, 5230000008)
		manager := ahb.Data{"hausverwalter": stammCard("Hofweg")}
		v := stammBegin(c, "44140", "", fields.Overlay(manager, ahb.Data{fields.MesslokationsID: melo}))
		asked := c.AwaitStatus(stammAtGrid(c, v).ID, process.AwaitingDecision)
		c.Act(asked.ID, "answer", vorgang.Reply{Decision: process.Confirm, Data: manager}).Accepted()
		c.AwaitStatus(v.ID, process.Confirmed)
		assert.Len(t, stammLegs(c, asked), 2)
		for party, id := range map[string]string{nb: malo, present: malo, future: malo, msb: melo} {
			assert.Equal(t, "Hofweg", fields.Text(registerAt(c, party, id, stammDay(7)).Data, "hausverwalter", "strasse"), party)
		}
	})

	scenario("an Anfrage is passed on to the meter operator and back", func(t *testing.T, c testmarket.Client) {
		malo, melo := stammLocation(c, m, 5230000009)
		testmarket.Decode[locations.LoadReport](c.Post("/v1/locations?party="+msb, "MeLo;Zählergröße\n"+melo+";G16"), http.StatusOK)
		guess := testmarket.Example(stammdaten.AenderungGeraete,
			ahb.Data{fields.MesslokationsID: melo, "zaehler": ahb.Data{"befestigungsart": nil}}).Data
		v := c.AwaitStatus(stammBegin(c, "44143", present, guess).ID, process.Confirmed)
		assert.Equal(t, []string{"7BSP5230000009"}, fields.Texts(v.Answer.Data, "zaehler", "geraetenummer"))
		atGrid := stammAtGrid(c, v)
		assert.Equal(t, "7BSP0000004711", fields.Text(stammLegs(c, atGrid)["44147 to "+msb], "zaehler", "geraetenummer"),
			"it is passed on as it came")
		assert.Len(t, stammLegs(c, c.Vorgang(c.Vorgang(atGrid.ID).Children[0].ID)), 1, "only the future supplier needs a change")
		for _, party := range []string{nb, present, future} {
			assert.Equal(t, "G16", fields.Text(registerAt(c, party, malo, stammDay(7)).Data, "zaehler", "zaehlergroesse"), party)
		}
	})

	scenario("the owner's silence draws ZD3, and its late answer a change", func(t *testing.T, c testmarket.Client) {
		malo, melo := stammLocation(c, m, 5230000010, func(l *register.Location) {
			l.Assign(register.Assignment{Role: register.MeterOperator, Holder: sample.Outsider})
		})
		v := c.AwaitStatus(stammBegin(c, "44162", present, ahb.Data{fields.MesslokationsID: melo, "ablesekarte": stammCard("Vermutet")}).ID,
			process.Rejected)
		assert.Equal(t, []string{"ZD3"}, testmarket.Codes(v))
		inner := c.AwaitSent("44165", melo).First()
		day := fields.Time(inner.Data, fields.Aenderungsdatum).Format("200601021504") + "?+00:303"
		c.Deliver(stammFile(sample.Outsider, nb, "UNH+1+UTILMD:D:11A:UN:G1.2", "E03", "IDE+24+SPAET1'DTM+92:"+day+"'DTM+157:"+day+
			"'STS+7++ZG8'STS+E01++ZG2:G_0043'LOC+172+"+melo+"'RFF+Z13:44167'RFF+TN:"+inner.Vorgangsnummer+
			"'NAD+Z05+++Muster:Max::::Z01+Kartenweg::1+Musterstadt++12345+DE'RFF+Z19:"+melo))
		c.AwaitStatus(c.AwaitListed("process=aenderung-msb-an-lf&direction=outgoing&location="+melo).ID, process.Confirmed)
		assert.Equal(t, "Kartenweg", fields.Text(stammSupplyData(c, present, malo, time.Now()), "ablesekarte", "strasse"))
	})

	scenario("Geschäftsdaten go to who is assigned; of others a person decides", func(t *testing.T, c testmarket.Client) {
		malo, _ := stammLocation(c, m, 5230000011)
		ask := func(p *process.Process, party string, data ahb.Data) vorgang.View {
			return c.Begin(p, vorgang.Request{Party: party, Receiver: nb, Data: data})
		}
		own := c.AwaitStatus(ask(stammdaten.Geschaeftsdaten, present, ahb.Data{fields.MarktlokationsID: malo}).ID, process.Confirmed).
			Answer.Data
		assert.Equal(t, []string{malo, "Mustermann"}, []string{
			fields.Text(own, fields.MarktlokationsID), fields.Text(own, "kunde", "name1"),
		})
		byAddress := ahb.Data{"lokationsadresse": own["lokationsadresse"], "kunde": ahb.Data{"name1": "Geraten"}}
		other := c.AwaitStatus(ask(stammdaten.Geschaeftsdaten, future, byAddress).ID, process.Confirmed).Answer.Data
		assert.Equal(t, malo, other[fields.MarktlokationsID])
		assert.NotContains(t, other, "kunde")

		for decision, end := range map[string]process.Status{"confirm": process.Confirmed, "reject": process.Rejected} {
			v := ask(stammdaten.Geschaeftsdaten, future, ahb.Data{fields.MarktlokationsID: sample.SuppliedLocation})
			c.Act(c.AwaitListed("process=geschaeftsdatenanfrage&status=awaiting_decision").ID, "answer", `{"decision":"`+decision+`"}`).
				Accepted()
			assert.Equal(t, end == process.Rejected, slices.Contains(testmarket.Codes(c.AwaitStatus(v.ID, end)), "Z15"))
		}
		nowhere := ahb.Data{
			"messlokationsadresse": fields.Omit(stammCard("Nirgends"), "name1", "name2"), "kundeMsb": ahb.Data{"name1": "X"},
		}
		assert.Equal(t, []string{"A02"},
			testmarket.Codes(c.AwaitStatus(ask(stammdaten.GeschaeftsdatenMSB, "", nowhere).ID, process.Rejected)))
	})
}

// stammFile is an outside partner's UTILMD, written out so that it owes nothing to our builder.
func stammFile(from, to, unh, category string, vorgaenge ...string) []byte {
	reference := testmarket.Reference()
	head := []string{unh, "BGM+" + category + "+" + reference, outsiderDate, "NAD+MS+" + from + "::332", "NAD+MR+" + to + "::332"}
	file := outsiderFile(append(head, strings.Split(strings.Join(vorgaenge, "'"), "'")...)...)
	return []byte(strings.Replace(string(file), sample.Outsider+":502+"+sample.Supplier, from+":502+"+to, 1))
}
