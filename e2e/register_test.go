package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// registerAt reads a party's location as of a date, which may be empty.
func registerAt(c testmarket.Client, party, id, asOf string) locations.LocationView {
	c.T.Helper()
	return testmarket.Decode[locations.LocationView](c.Get("/v1/locations/"+id+"?party="+party+"&asOf="+asOf), http.StatusOK)
}

func registerMeLo(number int) string { return fmt.Sprintf("DE00012312345%020d", number) }

// registerScenario runs a scenario in a shared market, with a client that fails only that scenario.
func registerScenario(t *testing.T, m *testmarket.Market, name string, run func(*testing.T, testmarket.Client)) {
	t.Run(name, func(t *testing.T) {
		c := m.Client
		c.T = t
		run(t, c)
	})
}

func TestRegister(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	const nb, lf, old = sample.GridOperator, sample.Supplier, sample.OldSupplier

	registerScenario(t, m, "a location is read as of any date, and through its Messlokation", func(t *testing.T, c testmarket.Client) {
		id, melo := sample.GasID(5210000001), registerMeLo(5210000001)
		testmarket.Decode[locations.LocationView](c.Do(http.MethodPut, "/v1/locations/"+id, `{
			"data": {"druckebene": "y03", "gemeinderabatt": 2.5, "messlokationsIds": "`+melo+`",
			         "zaehler": {"messlokationsId": "`+melo+`", "geraetenummer": " 4711 "}},
			"assignments": [{"role": "MSB", "holder": "9800000000047"},
				{"role": "LF", "holder": "`+old+`", "to": "01.07.2020"}, {"role": "LF", "holder": "`+lf+`", "from": "2020-07-01"}]}`), http.StatusOK)
		testmarket.Decode[locations.LocationView](c.Do(http.MethodPut, "/v1/locations/"+id, locations.LocationInput{
			AsOf: "2021-01-01", Data: fields.Overlay(registerAt(c, nb, id, "").Data, ahb.Data{"druckebene": "Y02"}),
		}), http.StatusOK)

		early, late := registerAt(c, nb, id, "2020-06-30"), registerAt(c, nb, id, "2021-01-01")
		assert.Equal(t, []any{"Y03", "2.5", old}, []any{
			early.Data["druckebene"], early.Data["gemeinderabatt"], early.Holders[register.Supplier],
		})
		assert.Equal(t, []any{"Y02", lf}, []any{late.Data["druckebene"], late.Holders[register.Supplier]})
		assert.Equal(t, "2020-07-01T04:00:00Z", fields.Instant(late.Assignments[0].To), "a date is the start of the gas day")

		metering := registerAt(c, nb, melo, "")
		assert.Equal(t, []string{id}, metering.MarktlokationsIDs)
		assert.Equal(t, "4711", fields.Text(metering.Data, "zaehler", "geraetenummer"))
		assert.Equal(t, map[register.Role]string{register.MeterOperator: sample.MeterOperator}, metering.Holders)
		assert.Equal(t, http.StatusNotFound, c.Get("/v1/locations/"+id+"?party="+lf).Status, "each party has its own register")
	})

	registerScenario(t, m, "whatever the dev market holds can be put back as it was read", func(t *testing.T, c testmarket.Client) {
		for _, party := range m.Service.Config.Parties {
			for _, l := range testmarket.Items[locations.LocationView](c.Get("/v1/locations?limit=12&party=" + party.ID)) {
				back := testmarket.Decode[locations.LocationView](c.Do(http.MethodPut, "/v1/locations/"+l.ID, l), http.StatusOK)
				assert.Equal(t, l.Versions, back.Versions)
				assert.Equal(t, l.Assignments, back.Assignments)
			}
		}
	})

	registerScenario(t, m, "all wrong fields are named at once, and nothing is entered", func(t *testing.T, c testmarket.Client) {
		path := "/v1/locations/" + sample.GasID(5210000002)
		wrong := c.Do(http.MethodPut, path, `{"data": {"druckebne": "Y03", "prognosegrundlage": "X", "zaehler": [{"farbe": "rot"}]},
			"assignments": [{"role": "LF", "holder": "`+lf+`"}, {"role": "LF", "holder": "123", "from": "2027-01-01"}]}`).WrongFields()
		assert.Contains(t, wrong["data.druckebne"], "druckebene")
		assert.Contains(t, wrong["data.prognosegrundlage"], "ZA6")
		assert.Contains(t, wrong["assignments[1].from"], "overlaps")
		assert.Contains(t, wrong, "data.zaehler[0].farbe")
		assert.Contains(t, wrong, "assignments[1].holder")
		assert.Equal(t, http.StatusNotFound, c.Get(path).Status)
		assert.Contains(t, c.Do(http.MethodPut, "/v1/locations/41373559242", `{}`).WrongFields(), "id")
	})

	registerScenario(t, m, "a reversal restores master data", func(t *testing.T, c testmarket.Client) {
		request := testmarket.Example(stammdaten.MeldungOf("44109").Process, nil)
		id := fields.Text(request.Data, fields.MarktlokationsID)
		before := registerAt(c, lf, id, "")
		v := c.AwaitStatus(c.Begin(stammdaten.MeldungOf("44109").Process, request).ID, process.Confirmed)
		require.NotEqual(t, before.Assignments, registerAt(c, lf, id, "").Assignments)
		c.Act(v.ID, "resolve", `{"status":"cancelled","reason":"a mistake"}`).Accepted()
		assert.Equal(t, before.Assignments, registerAt(c, lf, id, "").Assignments)

		before = registerAt(c, nb, id, "")
		v = c.Begin(stammdaten.Stammdatenaenderung, vorgang.Request{Data: ahb.Data{fields.MarktlokationsID: id, "druckebene": "Y01"}})
		c.AwaitStatus(v.ID, process.Completed)
		require.Equal(t, "Y01", registerAt(c, nb, id, "").Data["druckebene"])
		c.Act(v.ID, "resolve", `{"status":"cancelled","reason":"a mistake"}`).Accepted()
		assert.Equal(t, before.Versions, registerAt(c, nb, id, "").Versions)
	})

	registerScenario(t, m, "Excel's German CSV loads like a clean one", func(t *testing.T, c testmarket.Client) {
		clean, excel := sample.GasID(5210000003), sample.GasID(5210000004)
		report := testmarket.Decode[locations.LoadReport](c.Post("/v1/locations",
			"marktlokationsId,lokationsadresse.strasse,lokationsadresse.postleitzahl,jahresverbrauchsprognose,kundenwert,lieferant,lieferbeginn,kunde.name1,haushaltskunde\n"+
				clean+",Große Straße,01067,18000,52.4,"+lf+",2024-03-01,Müller,true\n"), http.StatusOK)
		assert.Equal(t, 1, report.Added)
		saved, err := charmap.Windows1252.NewEncoder().String("Bestand März;;;;;;;;;\r\n;;;;;;;;;\r\n" +
			"MaLo-ID;Straße;PLZ;Jahresverbrauchsprognose (kWh);Kundenwert;Lieferant;Lieferbeginn;Name;Haushaltskunde;Notiz\r\n" +
			excel + ";Große Straße;1067;18.000;52,40;" + lf + ";01.03.2024;Müller;WAHR;x\r\n;;;;;;;;;\r\n")
		require.NoError(t, err)
		report = testmarket.Decode[locations.LoadReport](c.Post("/v1/locations", saved), http.StatusOK)
		assert.Equal(t, []string{"Notiz"}, report.IgnoredColumns)

		a, b := registerAt(c, nb, clean, ""), registerAt(c, nb, excel, "")
		assert.Equal(t, a.Versions, b.Versions)
		assert.Equal(t, a.Assignments, b.Assignments)
		assert.Equal(t, []any{"18000", "52.4"}, []any{b.Data["jahresverbrauchsprognose"], b.Data["kundenwert"]})
		assert.Equal(t, map[register.Role]string{register.GridOperator: nb, register.Supplier: lf}, b.Holders)
		assert.Equal(t, "Müller", fields.Text(b.Assignments[0].Data, "kunde", "name1"), "the customer stays with its supplier")
	})

	registerScenario(t, m, "rows add Messlokationen and periods, and a later file corrects them", func(t *testing.T, c testmarket.Client) {
		id, first, second := sample.GasID(5210000005), registerMeLo(1005), registerMeLo(2005)
		file := "MaLo;MeLo;Zählernummer;Zählergröße;Lieferant;Lieferbeginn;Lieferende\n" +
			id + ";" + first + ";A1;G4;" + old + ";2020-01-01;2022-01-01\n" + id + ";" + second + ";B2;G6;" + lf + ";2022-01-01;\n"
		testmarket.Decode[locations.LoadReport](c.Post("/v1/locations", file), http.StatusOK)
		once := registerAt(c, nb, id, "2023-01-01")
		assert.Zero(t, testmarket.Decode[locations.LoadReport](c.Post("/v1/locations", file), http.StatusOK).Added)
		assert.Equal(t, once, registerAt(c, nb, id, "2023-01-01"), "the same file changes nothing")

		testmarket.Decode[locations.LoadReport](c.Post("/v1/locations",
			"MaLo;MeLo;Zählergröße;Lieferant;Lieferende\n"+id+";"+second+";G10;"+lf+";2025-01-01"), http.StatusOK)
		l := registerAt(c, nb, id, "2025-01-01")
		assert.Equal(t, []string{"A1", "B2"}, fields.Texts(l.Data, "zaehler", "geraetenummer"))
		assert.Equal(t, []string{"G4", "G10"}, fields.Texts(l.Data, "zaehler", "zaehlergroesse"))
		assert.Empty(t, l.Holders[register.Supplier])
		assert.Equal(t, lf, registerAt(c, nb, id, "2024-12-31").Holders[register.Supplier])
	})

	registerScenario(t, m, "bad rows are named by line, and load nothing unless they are skipped", func(t *testing.T, c testmarket.Client) {
		good, bad := sample.GasID(5210000006), sample.GasID(5210000007)
		file := strings.Join([]string{
			"MaLo-ID;Druckebene;Lieferant;Lieferbeginn", good + ";Y03;" + lf + ";01.01.2024", "5,21E+10;Y03;;", bad + ";hoch;;",
			good + ";;" + old + ";01.06.2024", good + ";Y01;;", bad + ";;" + lf + ";31.02.2024",
		}, "\n")
		wrong := c.Post("/v1/locations", file).WrongFields()
		for _, place := range []string{"line 3: MaLo-ID", "line 4: Druckebene", "line 5: Lieferant", "line 6", "line 7: Lieferbeginn"} {
			assert.Contains(t, wrong, place)
		}
		assert.Contains(t, wrong["file"], "5 of 6 rows")
		testmarket.Decode[locations.LoadReport](c.Post("/v1/locations?skipInvalid&dryRun", file), http.StatusOK)
		assert.Equal(t, http.StatusNotFound, c.Get("/v1/locations/"+good).Status)

		report := testmarket.Decode[locations.LoadReport](c.Post("/v1/locations?skipInvalid", file), http.StatusOK)
		assert.Equal(t, []int{6, 5, 1}, []int{report.Rows, report.Invalid, report.Added})
		assert.Equal(t, lf, registerAt(c, nb, good, "2025-01-01").Holders[register.Supplier])
		assert.Equal(t, http.StatusNotFound, c.Get("/v1/locations/"+bad).Status)
	})

	registerScenario(t, m, "JSON Lines, across several batches", func(t *testing.T, c testmarket.Client) {
		var file strings.Builder
		for i := range 2100 {
			fmt.Fprintf(&file, `{"id":"%s","data":{"jahresverbrauchsprognose":%d}}`+"\n", sample.GasID(5220000000+i), i+1)
		}
		file.WriteString("\n" + `{"id":"` + sample.GasID(5210000008) + `","data":{"druckebene":true}}` + "\n{\"id\":\n")
		report := testmarket.Decode[locations.LoadReport](c.Post("/v1/locations?skipInvalid&party="+old, file.String()), http.StatusOK)
		assert.Equal(t, 2100, report.Added)
		require.Len(t, report.Errors, 2)
		assert.Equal(t, []string{"line 2102: data.druckebene", "line 2103"}, []string{report.Errors[0].Field, report.Errors[1].Field})
		assert.Equal(t, "2100", registerAt(c, old, sample.GasID(5220002099), "").Data["jahresverbrauchsprognose"])
		assert.Equal(t, http.StatusNotFound, c.Get("/v1/locations/"+sample.GasID(5210000008)).Status)
	})
}
