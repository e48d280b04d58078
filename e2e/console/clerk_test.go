package console

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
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

const confirmed = `#status[data-status="confirmed"]`

func TestAClerksDayInChromium(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Token("anna", config.Write))
	api := m.As("anna")
	b := tab{t, teststack.Chromium(t), m.URL}
	b.open("/")
	b.await("#token")
	b.fill("token", "anna"+kb.Enter)
	b.await("#pile-all")

	t.Run("a rejection appears by itself, and three clicks replay it", func(t *testing.T) {
		b := b.in(t)
		v := api.Begin(geligas.Anmeldung, anmeldung(m, 1, tooSoon))
		b.click("#do-"+v.ID.String(), "#proposal")
		b.await(`[name="data.vertragsbeginn"]:focus`)
		b.click("#review", "#changes")
		assert.Equal(t, 1, evaluate[int](b, "document.querySelectorAll('#changes tbody tr').length"), b.text("#changes"))
		b.click("#send", confirmed)
		assert.Equal(t, process.Confirmed, api.Vorgang(*api.Vorgang(v.ID).ReplayedBy).Status)
	})

	t.Run("the keyboard alone corrects a rejection", func(t *testing.T) {
		b := b.in(t)
		v := api.AwaitStatus(api.Begin(geligas.Anmeldung, anmeldung(m, 2, noBilanzkreis)).ID, process.Rejected)
		b.open("/")
		for presses := 0; evaluate[string](b, "document.activeElement.id") != "do-"+v.ID.String(); presses++ {
			require.Less(t, presses, 40)
			b.keys(kb.Tab)
		}
		b.keys(kb.Enter)
		b.await(`[name="data.bilanzkreise[0].id"]:focus`)
		b.keys(kb.End + kb.Backspace + kb.Backspace + "13" + kb.Enter)
		b.await("#send:focus")
		assert.Contains(t, b.text("#changes del"), "THE0BFH000000099")
		assert.Contains(t, b.text("#changes ins"), "THE0BFH000000013")
		b.keys(kb.Enter)
		b.await(confirmed)
	})

	t.Run("a Kündigung is answered, after an error beside its field", func(t *testing.T) {
		b := b.in(t)
		v := kuendigung(m, api, 3)
		b.open("/")
		b.click("#do-"+v.ID.String(), "#confirm")
		b.click("#confirm", "#confirm:checked")
		b.click(".more summary", ".more[open]")
		b.fill("data.vorjahresverbrauch", "viel")
		b.click("#send", `[name="data.vorjahresverbrauch"][aria-invalid]`)
		b.fill("data.vorjahresverbrauch", "1234")
		b.click("#send", confirmed)
		sender := api.AwaitListed("status=confirmed&direction=outgoing&location=" + *v.Location)
		assert.Equal(t, "1234", fields.Text(sender.Answer.Data, "vorjahresverbrauch"))
	})

	t.Run("an Anmeldung is started by a double click, and cancelled", func(t *testing.T) {
		b := b.in(t)
		b.open("/start/anmeldung")
		for name, text := range map[string]string{
			"receiver": sample.Outsider, "externalId": "typed", "data.marktlokationsId": sample.FreeLocation,
			"data.vertragsbeginn": "1.3.2099",
			"data.kunde.name1":    "Groß", "data.kunde.name2": "Eva", "data.lokationsadresse.strasse": "Weg",
			"data.lokationsadresse.hausnummer":   "1",
			"data.lokationsadresse.postleitzahl": "12345", "data.lokationsadresse.ort": "Ort",
		} {
			b.fill(name, text)
		}
		evaluate[string](b, `document.getElementById("data.transaktionsgrund").value = "E03", document.getElementById("data.haushaltskunde").value = "true"`)
		b.click("#review", "#send")
		b.do(chromedp.DoubleClick(`//*[@id="send"]`))
		b.await(`#status[data-status="awaiting_answer"]`)
		started := testmarket.Items[vorgang.View](api.Get("/v1/vorgaenge?process=anmeldung&externalId=typed"))
		require.Len(t, started, 1)

		b.click("#storno", "#storno-form:popover-open")
		b.click("#storno-form .primary", ".links a")
		storno := api.AwaitSent("44022", started[0].Vorgangsnummer).First()
		api.Drop("storno.txt", api.Compose(sample.Outsider, sample.Supplier, "44023", stornoConfirmation(storno)))
		b.await(`#status[data-status="cancelled"]`)
	})

	t.Run("a confirmed Anmeldung is revoked", func(t *testing.T) {
		b := b.in(t)
		v := api.AwaitStatus(api.Begin(geligas.Anmeldung, anmeldung(m, 98, nil)).ID, process.Confirmed)
		b.open("/vorgaenge/" + v.ID.String())
		b.click("#widerruf", "#widerruf-form:popover-open")
		b.click("#widerruf-form .primary", `#status[data-status="cancelled"]`)
		assert.Equal(t, geligas.Abmeldung.Name, api.Vorgang(v.ID).Children[0].Process)
	})

	t.Run("fifty are replayed in bulk", func(t *testing.T) {
		b := b.in(t)
		var rejected []vorgang.View
		for n := range 50 {
			rejected = append(rejected, api.Begin(geligas.Anmeldung, anmeldung(m, 100+n, noBilanzkreis)))
		}
		other := api.Begin(geligas.Anmeldung, anmeldung(m, 99, tooSoon))
		for _, v := range append(rejected, other) {
			api.AwaitStatus(v.ID, process.Rejected)
		}
		b.open("/replays")
		b.click(`a[href$="code=E13"]`, `[name="data.bilanzkreise[0].id"]:focus`)
		b.keys("THE0BFH000000013" + kb.Enter)
		b.await("#preview")
		assert.Regexp(t, `^50 \w+ 50 `, b.text("#preview"))
		b.click("#send", `progress[value="50"]`)
		for _, v := range rejected {
			api.AwaitStatus(*api.Vorgang(v.ID).ReplayedBy, process.Confirmed)
		}
		b.await(`#confirmed[data-count="50"]`)
		assert.Nil(t, api.Vorgang(other.ID).ReplayedBy)
	})
}

func stornoConfirmation(storno ahb.Vorgang) ahb.Data {
	table, _ := ahb.Lookup("", "44023")
	example, _ := table.Example()
	data, _ := table.Project(fields.Overlay(example.Messages[0].Vorgaenge[0].Data, storno.Data,
		ahb.Data{fields.ReferenzVorgangsnummer: storno.Vorgangsnummer}))
	return fields.Overlay(data, ahb.Data{fields.Kategorie: "E01"})
}
