package console

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// formDesk is a clerk's browser in German, with the market behind it.
type formDesk struct {
	tab
	m   *testmarket.Market
	api testmarket.Client
	axe string
}

func TestFormsSayWhatWillBeSentInChromium(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Token("anna", config.Write))
	d := formDesk{tab{t, teststack.Chromium(t), m.URL}, m, m.As("anna"), axe(t)}
	d.open("/")
	d.await("#token")
	d.fill("token", "anna"+kb.Enter)
	d.await("#pile-all")

	for _, row := range []struct {
		name string
		do   func(formDesk)
	}{
		{"a Kündigung is rejected with Z12", formDesk.rejectsWithZ12},
		{"a Kündigung is confirmed for another date", formDesk.confirmsWithZ01},
		{"an answer with a warning waits for a second click", formDesk.answersDespiteAWarning},
		{"a Lieferantenwechsel is started, rejected and replayed", formDesk.switchesSupplier},
		{"a Lieferantenwechsel starts as soon as possible", formDesk.switchesAsSoonAsPossible},
		{"a confirmation crosses a Storno", formDesk.meetsACrossing},
		{"input outlasts Back, the other language and a wrong date", formDesk.keepsInput},
		{"so does that of a bulk replay and of a check", formDesk.keepsInputOfOtherForms},
		{"Enter in a note does nothing", formDesk.pressesEnterInNotes},
	} {
		t.Run(row.name, func(t *testing.T) {
			d := d
			d.tab, d.api.T = d.in(t), t
			d.open("/")
			if evaluate[string](d.tab, "document.documentElement.lang") != "de" {
				d.click("#language button", `html[lang="de"]`)
			}
			row.do(d)
		})
	}
}

func (d formDesk) show(id uuid.UUID) { d.Helper(); d.open("/vorgaenge/" + id.String()) }

func (d formDesk) choose(name, value string) {
	d.Helper()
	require.Equal(d, value, evaluate[string](d.tab,
		fmt.Sprintf("(e => (e.value = %q, e.value))(document.getElementsByName(%q)[0])", value, name)))
}

func (d formDesk) holds(name string) string {
	return evaluate[string](d.tab, "document.getElementsByName("+strconv.Quote(name)+")[0].value")
}

func (d formDesk) sees(name string) bool {
	return evaluate[bool](d.tab, "document.getElementsByName("+strconv.Quote(name)+")[0].checkVisibility()")
}

func (d formDesk) back(then string) {
	d.Helper()
	evaluate[bool](d.tab, "setTimeout(() => history.back()), true")
	d.await(then)
}

// left waits for the file in which a Vorgang's message with this PID has left.
func (d formDesk) left(id uuid.UUID, pid string) string {
	d.Helper()
	has := func(m vorgang.MessageView) bool { return m.PID == pid && m.InterchangeID != nil }
	v := d.api.Await(id, pid, func(v vorgang.View) bool { return slices.ContainsFunc(v.Messages, has) })
	file, err := d.m.Service.Store.Interchange(d.Context(), *v.Messages[slices.IndexFunc(v.Messages, has)].InterchangeID)
	require.NoError(d, err)
	content, err := io.ReadAll(d.m.Service.Store.ReadContent(d.Context(), file))
	require.NoError(d, err)
	return string(content)
}

func (d formDesk) unanswered(id uuid.UUID) {
	d.Helper()
	for _, m := range d.api.Vorgang(id).Messages {
		assert.NotEqual(d, process.KindAnswer, m.Kind)
	}
}

func (d formDesk) started(externalID string) []vorgang.View {
	return testmarket.Items[vorgang.View](d.api.Get("/v1/vorgaenge?direction=outgoing&externalId=" + externalID))
}

func (d formDesk) rejectsWithZ12() {
	const z12 = "reject.Z12.data."
	v := kuendigung(d.m, d.api, 501)
	d.open("/vorgaenge/" + v.ID.String() + "/answer")
	d.click("#reject", "#reject:checked")
	assert.False(d, d.sees(z12+"aenderungsdatum"))
	d.click(`[value="Z12"]`, `[value="Z12"]:checked`)
	assert.True(d, d.sees(z12+"aenderungsdatum"))
	d.fill(z12+"aenderungsdatum", "31.02.2099")
	d.fill(z12+"kuendigungsfrist.anzahl", "drei")
	d.fill("remark", "Laufzeit"+kb.Enter)
	d.click("#send", `[name="`+z12+`aenderungsdatum"][aria-invalid]`)
	d.await(`[name="` + z12 + `kuendigungsfrist.anzahl"][aria-invalid]`)
	d.inspect(d.axe, "answer-z12")

	d.fill(z12+"aenderungsdatum", "1.7.2099")
	d.click("#language button", `html[lang="en"] [name="`+z12+`kuendigungsfrist.anzahl"][aria-invalid]`)
	assert.Equal(d, []string{"1.7.2099", "Laufzeit"}, []string{d.holds(z12 + "aenderungsdatum"), d.holds("remark")})
	d.click("#language button", `html[lang="de"]`)
	d.unanswered(v.ID)

	d.fill(z12+"kuendigungsfrist.anzahl", "3")
	d.choose(z12+"kuendigungsfrist.einheit", "M")
	d.choose(z12+"kuendigungsfrist.bezugszeitpunkt", "T")
	d.click("#send", `[name="`+z12+`kuendigungstermin"][aria-invalid]`)
	d.fill(z12+"kuendigungstermin", "1.7.")
	d.click("#send", `#status[data-status="rejected"]`)

	assert.Contains(d, d.left(v.ID, "44018"), "'DTM+157:209907010400?+00:303'DTM+Z01:03MT:Z01'DTM+Z10:0701:106'")
	for _, side := range []vorgang.View{v, d.api.AwaitListed("status=rejected&direction=outgoing&location=" + *v.Location)} {
		d.show(side.ID)
		assert.Regexp(d, `Vertraglich gebunden bis\s+01.07.2099\s+Kündigungsfrist\s+3 Monate zum festen Termin\s+`+
			`Kündigungstermin\s+01.07.$`, d.text("#terms"))
		assert.Contains(d, d.text(".timeline"), "Nachricht 44018 „Ablehnung Kündigung“")
	}
	d.inspect(d.axe, "rejected-z12")
}

func (d formDesk) confirmsWithZ01() {
	v := kuendigung(d.m, d.api, 502)
	d.show(v.ID)
	asked := d.text("#date-vertragsende")
	d.click("#answer", "#confirm")
	d.click("#confirm", "#confirm:checked")
	d.click(`[value="Z01"]`, `[value="Z01"]:checked`)
	d.fill("confirm.Z01.data.naechstmoeglichesEnde", "01.04.2099")
	d.click("#send", confirmed)

	assert.Contains(d, d.left(v.ID, "44017"), "'DTM+471:209904010400?+00:303'")
	for _, side := range []vorgang.View{v, d.api.AwaitListed("status=confirmed&direction=outgoing&location=" + *v.Location)} {
		d.show(side.ID)
		assert.Regexp(d, `^01.04.2099\s+angefragt: `+asked+`$`, d.text("#date-vertragsende"))
		assert.Regexp(d, `01.04.2099\s+angefragt: `+asked+`$`, d.text("#terms"))
	}
	d.inspect(d.axe, "confirmed-z01")
}

func (d formDesk) answersDespiteAWarning() {
	const date = "confirm.Z01.data.naechstmoeglichesEnde"
	v := kuendigung(d.m, d.api, 509)
	d.open("/vorgaenge/" + v.ID.String() + "/answer")
	d.click("#confirm", "#confirm:checked")
	d.click(`[value="Z01"]`, `[value="Z01"]:checked`)
	d.fill(date, "1.4.21")
	d.click("#send", "#doubts")
	assert.Contains(d, d.text("#doubts"), "der 01.04.2021 liegt in der Vergangenheit")
	assert.Equal(d, "01.04.2021", d.holds(date))
	d.inspect(d.axe, "answer-warned")
	d.unanswered(v.ID)

	d.fill(date, "01.05.2021"+kb.Enter)
	d.click("#send-anyway", `[name="`+date+`"][value="01.05.2021"]`)
	d.click("#language button", `html[lang="en"] #doubts`)
	assert.Contains(d, d.text("#doubts"), "lies in the past")
	d.unanswered(v.ID)

	d.click("#send-anyway", confirmed)
	assert.Contains(d, d.left(v.ID, "44017"), "'DTM+471:202105010400?+00:303'")
}

// fillWechsel enters all but the start, and gives the location.
func (d formDesk) fillWechsel(n int, externalID string) string {
	id := location(d.m, n, sample.OldSupplier)
	d.open("/start/lieferantenwechsel")
	for name, text := range map[string]string{
		"receiver": sample.GridOperator, "externalId": externalID, "data.marktlokationsId": id, "data.altlieferant": sample.OldSupplier,
		"data.kunde.name1": "Mustermann", "data.kunde.name2": "Max", "data.lokationsadresse.strasse": "Gasweg",
		"data.lokationsadresse.hausnummer": "1", "data.lokationsadresse.postleitzahl": "58000", "data.lokationsadresse.ort": "Musterstadt",
	} {
		d.fill(name, text)
	}
	d.choose("data.haushaltskunde", "true")
	return id
}

func (d formDesk) switchesSupplier() {
	const controls = `[...document.querySelectorAll("main [name]")].map(e => e.name)`
	d.open("/start/anmeldung")
	ofAnmeldung := evaluate[[]string](d.tab, controls)
	id := d.fillWechsel(503, "wechsel")
	assert.Subset(d, evaluate[[]string](d.tab, controls), ofAnmeldung)
	assert.True(d, d.sees("data.fixtermin"))
	d.choose("data.fixtermin", "true")
	d.fill("data.vertragsbeginn", "01.03.2099")
	d.inspect(d.axe, "start-wechsel")
	d.click("#review", "#send")
	d.click("#send", "#status")

	const waiting = "status=awaiting_decision&process=kuendigung&location="
	theirs := d.api.AwaitListed(waiting + id)
	assert.Contains(d, d.left(theirs.ID, "44016"), "'DTM+93:209903010500?+00:303'")
	d.api.Act(theirs.ID, "answer", vorgang.Reply{
		Decision: process.Reject, Codes: []string{"Z12"}, Data: ahb.Data{"aenderungsdatum": "2099-07-01", "kuendigungsfrist": "03MQ"},
	}).Accepted()
	d.await(`#status[data-status="rejected"]`)
	old, _ := d.m.Service.Config.Party(sample.OldSupplier)
	assert.Contains(d, d.text(".sentence"), old.Name+" hat abgelehnt")
	d.inspect(d.axe, "rejected-wechsel")
	first := d.api.AwaitListed("process=lieferantenwechsel&externalId=wechsel")

	d.open("/vorgaenge/" + d.api.Vorgang(first.ID).Children[0].ID.String() + "/replay")
	assert.Equal(d, "01.07.2099", d.holds("data.vertragsbeginn"))
	d.click("#review", "#changes")
	d.click("#send", "#status")
	theirs = d.api.AwaitListed(waiting + id)
	assert.Contains(d, d.left(theirs.ID, "44016"), "'DTM+93:209907010400?+00:303'")
	d.api.Act(theirs.ID, "answer", vorgang.Reply{Decision: process.Confirm}).Accepted()
	d.await(confirmed)
	second := d.api.Vorgang(*d.api.Vorgang(first.ID).ReplayedBy)
	assert.Contains(d, d.left(second.Children[1].ID, "44001"), "'DTM+92:209907010400?+00:303'")
}

func (d formDesk) switchesAsSoonAsPossible() {
	id := d.fillWechsel(504, "asap")
	d.click("#asap", "#asap:checked")
	d.click("#review", "#send")
	assert.Regexp(d, `Beginn zum\s+so früh wie möglich`, d.text(".facts"))
	d.click("#send", "#status")

	theirs := d.api.AwaitListed("process=kuendigung&direction=incoming&location=" + id)
	start := fields.Time(d.api.AwaitListed("process=lieferantenwechsel&externalId=asap").Data, fields.Vertragsbeginn)
	assert.Contains(d, d.left(theirs.ID, "44016"), "'DTM+471:"+start.Format("200601021504"))
}

// answerFromOutside is the outside partner's answer to a message of ours.
func (d formDesk) answerFromOutside(to ahb.Vorgang, pid, code string) {
	table, _ := ahb.Lookup("", pid)
	example, _ := table.Example()
	repeated := fields.Pick(to.Data, fields.MarktlokationsID, fields.Vertragsbeginn, fields.Kunde, fields.Transaktionsgrund)
	data, _ := table.Project(fields.Overlay(example.Messages[0].Vorgaenge[0].Data, repeated, ahb.Data{
		fields.ReferenzVorgangsnummer: to.Vorgangsnummer, fields.Kategorie: "E01",
		fields.Antwortstatus: fields.List(ahb.Data{fields.Code: code, fields.Codeliste: table.AnswerCodes()[0].List}),
	}))
	d.api.Drop(pid+".txt", d.api.Compose(sample.Outsider, sample.Supplier, pid, data))
}

// toOutsider starts an Anmeldung that only the test answers.
func (d formDesk) toOutsider(n int) vorgang.View {
	r := anmeldung(d.m, n, nil)
	r.Receiver = sample.Outsider
	return d.api.AwaitStatus(d.api.Begin(geligas.Anmeldung, r).ID, process.AwaitingAnswer)
}

func (d formDesk) meetsACrossing() {
	v := d.toOutsider(505)
	d.show(v.ID)
	d.click("#storno", "#storno-form:popover-open")
	d.click("#storno-form .primary", ".links a")
	storno := d.api.AwaitSent("44022", v.Vorgangsnummer).First()
	d.answerFromOutside(d.api.AwaitSent("44001", v.Vorgangsnummer).First(), "44002", "E15")
	d.await(confirmed)
	assert.Contains(d, d.text(".sentence"), "hat bestätigt, während unsere Stornierung lief. Die Bestätigung gilt")
	d.inspect(d.axe, "crossing")

	d.answerFromOutside(storno, "44024", "ZE1")
	d.show(d.api.AwaitStatus(d.api.Vorgang(v.ID).Children[0].ID, process.Rejected).ID)
	assert.Empty(d, d.text("#replay"), "to send it again is no use")
	d.click("#next-step", confirmed)
	assert.Contains(d, d.text(".sentence"), "unsere Stornierung ist gescheitert. Die Bestätigung gilt")
	d.click("#next-step", "#review")
	d.click("#review", "#send")
	d.click("#send", "#status")
	d.api.AwaitSent("44004", *v.Location, "STS+7++ZH2", "DTM+92:"+fields.Time(v.Data, fields.Vertragsbeginn).Format("200601021504"))
}

func (d formDesk) keepsInput() {
	const start, name, wrong = "data.vertragsbeginn", "data.kunde.name2", `[name="data.vertragsbeginn"][aria-invalid]`
	d.fillWechsel(506, "kept")
	d.click("#language button", `html[lang="en"]`)
	assert.Equal(d, []string{"Max", "true"}, []string{d.holds(name), d.holds("data.haushaltskunde")})

	d.fill(start, "31.02.2099"+kb.Enter)
	d.await(wrong)
	d.click("#language button", `html[lang="de"] `+wrong)
	assert.Equal(d, []string{"31.02.2099", "Max"}, []string{d.holds(start), d.holds(name)})

	d.fill(start, "01.03.2099")
	d.click("#review", "#send")
	d.back(wrong)
	assert.Equal(d, []string{"01.03.2099", "Max"}, []string{d.holds(start), d.holds(name)})
	d.click("#review", "#send")
	d.click("#language button", `html[lang="en"] #send`)
	assert.Contains(d, d.text(".facts"), "01.03.2099")
	assert.Empty(d, d.started("kept"))

	d.click("#send", "#status")
	d.back("#send")
	d.click(`[value="edit"]`, "#review")
	d.fill(name, "Moritz")
	d.click("#review", "#send")
	d.click("#send", ".notice.bad")
	assert.Contains(d, d.text(".notice.bad"), "has started a Vorgang already")
	d.click("#language button", `html[lang="de"]`)
	kuendigung := d.api.AwaitListed("process=kuendigung&externalId=kept")
	assert.Contains(d, d.left(kuendigung.ID, "44016"), "'DTM+471:209903010500")
	assert.Equal(d, "Max", fields.Text(d.api.Vorgang(*kuendigung.ParentID).Data, fields.Kunde, fields.Name2))
	assert.Len(d, d.started("kept"), 2, "one Lieferantenwechsel and its Kündigung")

	d.open("/start/anmeldung")
	d.fill(name, "Erika")
	d.click(".brand", "#pile-all")
	d.back("#review")
	assert.Equal(d, "Erika", d.holds(name))
}

func (d formDesk) keepsInputOfOtherForms() {
	const id = "data.bilanzkreise[0].id"
	v := d.api.AwaitStatus(d.api.Begin(geligas.Anmeldung, anmeldung(d.m, 508, noBilanzkreis)).ID, process.Rejected)
	d.open("/replays/new?process=anmeldung&code=E13")
	d.fill(id, "THE0BFH000000013"+kb.Enter)
	d.await("#preview")
	d.back("#review")
	assert.Equal(d, "THE0BFH000000013", d.holds(id))
	d.click("#review", "#preview")
	d.click(`tbody [name="vorgang"]`, `tbody [name="vorgang"]:not(:checked)`)
	d.click("#language button", `html[lang="en"] tbody [name="vorgang"]:not(:checked)`)
	assert.Contains(d, d.text(".facts"), "THE0BFH000000013")
	assert.Nil(d, d.api.Vorgang(v.ID).ReplayedBy)

	d.open("/check")
	d.fill("text", "UNB+UNOC:3'")
	d.click("#check", "#verdict")
	d.click("#language button", `html[lang="de"] #verdict`)
	assert.Equal(d, "UNB+UNOC:3'", d.holds("text"))
}

func (d formDesk) pressesEnterInNotes() {
	v := d.toOutsider(507)
	// The form would be marked as busy at once, if it were sent.
	const sent = `!!document.querySelector("[aria-busy]") || document.activeElement.value !== "Anruf"`
	d.show(v.ID)
	d.click("#widerruf", "#widerruf-reason:focus")
	d.keys("Anruf" + kb.Enter)
	assert.False(d, evaluate[bool](d.tab, sent))

	d.show(v.ID)
	d.click("#resolve", "#resolve-form:popover-open")
	d.choose("status", "cancelled")
	d.click("#resolve-form .primary", "#resolve-reason[aria-invalid]")
	d.inspect(d.axe, "resolve-without-reason")
	d.click("#language button", `html[lang="en"] #resolve-form.card`)
	assert.Equal(d, "cancelled", d.holds("status"))

	file := *v.Messages[0].InterchangeID
	d.open("/files/" + file.String())
	d.await("#resend")
	d.fill("reason", "Anruf"+kb.Enter)
	assert.False(d, evaluate[bool](d.tab, sent))
	d.click("#language button", `html[lang="de"]`)
	assert.Equal(d, "Anruf", d.holds("reason"))

	stored, err := d.m.Service.Store.Interchange(d.Context(), file)
	require.NoError(d, err)
	assert.Zero(d, stored.Round)
	now := d.api.Vorgang(v.ID)
	assert.Equal(d, process.AwaitingAnswer, now.Status)
	assert.Empty(d, now.Children, "no Storno has left")
}
