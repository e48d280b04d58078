package console

import (
	"bytes"
	"fmt"
	"net/http"
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// rejectedByOutsider is an Anmeldung that has left for the outbox, and was rejected with that code.
func rejectedByOutsider(m *testmarket.Market, api testmarket.Client, n int, code string) vorgang.View {
	r := anmeldung(m, n, nil)
	r.Receiver = sample.Outsider
	v := api.AwaitStatus(api.Begin(geligas.Anmeldung, r).ID, process.AwaitingAnswer)
	table, _ := ahb.Lookup("", "44003")
	answer, _ := table.Project(fields.Overlay(fields.Omit(v.Data, "absender"), ahb.Data{
		fields.ReferenzVorgangsnummer: v.Vorgangsnummer, fields.Bemerkung: "so nicht",
		fields.Antwortstatus: fields.List(ahb.Data{"code": code, "codeliste": "G_0011"}),
	}))
	api.Deliver(api.Compose(sample.Outsider, sample.Supplier, "44003", answer))
	return api.AwaitStatus(v.ID, process.Rejected)
}

// locationsSent lists the Marktlokation of each Vorgang with that PID in the outbox whose file holds a text.
func locationsSent(api testmarket.Client, pid, holding string) (ids []string) {
	for _, file := range api.Sent(pid) {
		for _, message := range file.Messages {
			for _, v := range message.Vorgaenge {
				if bytes.Contains(file.Bytes, []byte(holding)) {
					ids = append(ids, fields.Text(v.Data, fields.MarktlokationsID))
				}
			}
		}
	}
	return ids
}

func TestWorkOnManyAtOnceInChromium(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	b := tab{t, teststack.Chromium(t), m.URL}
	b.open("/")
	b.click(`[name="language"]`, `html[lang="de"]`)
	for name, test := range map[string]func(tab, *testmarket.Market, testmarket.Client){
		"a bulk replay puts no Marktlokation on many": bulkReplayOfALocation,
		"a bulk replay sends the rows of its preview": bulkReplayOfAFilter,
		"all of 233 differences are 233":              allDifferences,
		"a reprocessed file has its Vorgang once":     reprocessing,
	} {
		t.Run(name, func(t *testing.T) {
			api := m.Client
			api.T = t
			test(b.in(t), m, api)
		})
	}
}

func bulkReplayOfALocation(b tab, m *testmarket.Market, api testmarket.Client) {
	rejected, other := []vorgang.View{rejectedByOutsider(m, api, 1, "A03"), rejectedByOutsider(m, api, 2, "A03")}, location(m, 3, "")
	b.open("/replays/new?code=A03")
	b.await("#singly")
	b.inspect(axe(b.T), "bulk-singly")
	assert.Zero(b, evaluate[int](b, `document.querySelectorAll('[name^="data.marktlok"], [name^="data.kunde"]').length`))

	// As a page from before would send it.
	evaluate[bool](b, `document.getElementById("receiver").insertAdjacentHTML("afterend", '<input name="data.marktlokationsId">'), true`)
	b.fill("data.marktlokationsId", other)
	b.click("#review", `[role="alert"]`)
	assert.Contains(b, b.text(`[role="alert"]`), "Marktlokation: gehört zu einem einzelnen Fall")
	body := ahb.Data{"filter": ahb.Data{"code": "A03"}, "data": ahb.Data{fields.MarktlokationsID: other}}
	assert.Contains(b, api.Post("/v1/replays", body).WrongFields(), "data.marktlokationsId")

	for _, v := range rejected {
		assert.Nil(b, api.Vorgang(v.ID).ReplayedBy)
	}
	assert.Empty(b, locationsSent(api, "44001", other))
}

func bulkReplayOfAFilter(b tab, m *testmarket.Market, api testmarket.Client) {
	const remark = "zweiter Versuch"
	rejectedByOutsider(m, api, 10, "E17")
	var all []vorgang.View
	for n := range 6 {
		all = append(all, rejectedByOutsider(m, api, 11+n, "E14"))
	}
	dismiss := func(v vorgang.View) {
		require.Less(b, api.Act(v.ID, "dismiss", `{}`).Status, http.StatusMultipleChoices)
	}
	cancel := func(v vorgang.View) {
		api.Begin(geligas.Storno, vorgang.Request{Party: v.Party, Data: ahb.Data{fields.StornoVorgangsnummer: v.Vorgangsnummer}})
	}
	dismiss(all[0])
	cancel(all[1])

	b.open("/replays/new?code=E17")
	b.fill("code", "E14") // and no click on the filter's button
	b.fill("data.bemerkung", remark)
	b.click("#review", "#preview")
	assert.Regexp(b, `^4 von 5 `, b.text("#preview"))
	assert.Contains(b, b.text(".rows"), "läuft ein Storno")

	dismiss(all[2])
	cancel(all[3])
	rejectedByOutsider(m, api, 17, "E14")
	b.click(`[value="`+all[4].ID.String()+`"]`, `[value="`+all[4].ID.String()+`"]:not(:checked)`)
	b.click("#send", `progress[value="3"][max="3"]`)

	api.AwaitStatus(*api.Vorgang(all[5].ID).ReplayedBy, process.AwaitingAnswer)
	assert.Equal(b, []string{*all[5].Location}, locationsSent(api, "44001", remark))
	assert.Regexp(b, `(?s)als erledigt abgelegt.*läuft ein Storno`, b.text(".rows"))
	export := evaluate[string](b, `fetch("?format=csv").then(r => r.text())`)
	assert.Regexp(b, `^Vorgangsnummer;CRM-ID;Kunde;Lokation;Neuer Versuch;Antwortcodes;Fehler\r\n.*;nicht gesendet;.*\n.*;dazu läuft ein Storno\r\n`, export)
}

// clearingList hands in an outside grid operator's list with the register's three locations, and so many that it lacks.
func clearingList(api testmarket.Client, surplus int) (page string) {
	const sender = "9900123400007"
	number := testmarket.Reference()
	message := ahb.Message{Data: fields.Overlay(process.Part{Number: 1, Last: true}.Fields(number), ahb.Data{
		fields.Gueltigkeitsmonat: lists.MonthFrom(time.Now(), -1), fields.Anfragereferenz: "O1",
		fields.Liste: ahb.Data{fields.Listennummer: number, fields.MabisZaehlpunkt: sample.SupplierZP, fields.Version: sample.ListVersion},
	})}
	for n := range 3 + surplus {
		row := sample.PowerRow(sample.ListedPower + n)
		rows.SchemaOf(rows.Lieferantenclearingliste.Process).Complete(row)
		message.Vorgaenge = append(message.Vorgaenge, ahb.Vorgang{PID: "55065", Vorgangsnummer: fmt.Sprint(number, n), Data: row})
	}
	var file bytes.Buffer
	findings, err := ahb.Build(&file, ahb.Document{
		Sender: sender, Receiver: sample.PowerSupplier, Reference: number, PreparedAt: time.Now(), Messages: []ahb.Message{message},
	}, ahb.Options{})
	require.NoError(api.T, err, "%+v", findings)
	api.Deliver(file.Bytes())
	return "/vorgaenge/" + api.AwaitListed("status=awaiting_decision&process=lieferantenclearingliste").ID.String() + "/differences"
}

func allDifferences(b tab, _ *testmarket.Market, api testmarket.Client) {
	for _, c := range []struct {
		choose func()
		button string
		want   int
	}{
		{func() { b.click("[data-all]", `[name="location"]:checked`) }, "#send", 233},
		{func() {}, "#all", 233},
		{func() {
			b.click("#next", `[name="all"]:not(:checked):not(form:has(tr:nth-child(34)) *)`)
			b.click("[data-all]", `[name="location"]:checked`)
			b.click(`[name="location"]`, `[name="location"]:not(:checked)`)
			b.inspect(axe(b.T), "differences-all")
		}, "#send", 232},
	} {
		page := clearingList(api, 233)
		b.open(page)
		assert.Equal(b, "Alle 233 korrigieren", b.text("#all"))
		c.choose()
		b.click(c.button, `#status[data-status="completed"]`)
		list := testmarket.Decode[vorgang.View](api.Get("/v1"+path.Dir(page)), http.StatusOK)
		number := api.Vorgang(list.Children[0].ID).Vorgangsnummer
		api.AwaitSent("55066", number)
		sent := locationsSent(api, "55066", number)
		assert.Len(b, sent, c.want)
		assert.Len(b, slices.Compact(slices.Sorted(slices.Values(sent))), c.want)
	}
}

func reprocessing(b tab, m *testmarket.Market, api testmarket.Client) {
	id := devmarket.GasLocation(5800000020, sample.Outsider).ID
	file := api.Deliver(api.Compose(sample.Outsider, sample.GridOperator, "44004", ahb.Data{
		fields.MarktlokationsID: id, fields.Vertragsende: sample.FirstOfMonth(time.Now(), 3), fields.Transaktionsgrund: "ZT4",
	}))
	refused := api.AwaitListed("status=refused&location=" + id)
	api.AwaitSent(process.AperakError, refused.Vorgangsnummer)
	reprocess := func(round int) {
		b.open("/files/" + file.ID.String())
		b.fill("reason", "Lokation nachgetragen\r") // Enter chooses nothing
		b.click("#reprocess", fmt.Sprintf(`[data-version^="processed  %d "]`, round))
		assert.Equal(b, 1, evaluate[int](b, `document.querySelectorAll("#content li").length`))
	}

	reprocess(1)
	api.AwaitStatus(refused.ID, process.Refused)
	location(m, 20, sample.Outsider)
	reprocess(2)

	api.AwaitStatus(refused.ID, process.Confirmed)
	api.AwaitSent("44005", refused.Vorgangsnummer)
	assert.Len(b, locationsSent(api, "44005", refused.Vorgangsnummer), 1)
	assert.Len(b, locationsSent(api, process.AperakError, refused.Vorgangsnummer), 1)
	assert.Len(b, testmarket.Items[vorgang.View](api.Get("/v1/vorgaenge?process=abmeldung&location="+id)), 1)
	assert.Equal(b, 2, strings.Count(b.text("#acts"), "erneut verarbeitet: Lokation nachgetragen"))
}
