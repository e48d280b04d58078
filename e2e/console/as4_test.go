package console

import (
	"bytes"
	"mime/multipart"
	"net/http"
	"net/netip"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/testpki"
	"github.com/makoflow/makoflow/internal/dev/teststack"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// partnersWords come with the ebMS error of this test, and stay as they are on a German page.
const partnersWords = "the attachment is encrypted for a certificate that is not the recipient's"

// needsAS4 reports a route or path to which no link leads without it.
func needsAS4(route string) bool { return strings.Contains(route, "/as4") }

// upload posts files as a browser does, beside pasted text.
func (s session) upload(path, pasted string, files ...[]byte) reply {
	s.t.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for _, file := range files {
		part, err := form.CreateFormFile("files", "some.crt")
		require.NoError(s.t, err)
		_, err = part.Write(file)
		require.NoError(s.t, err)
	}
	require.NoError(s.t, form.WriteField("pem", pasted))
	require.NoError(s.t, form.Close())
	return s.request(http.MethodPost, path, body.String(), "Content-Type", form.FormDataContentType())
}

// as4Desk is a market whose own certificates all run out soon, with three clerks.
type as4Desk struct {
	*testmarket.AS4Market
	api                  testmarket.Client
	anna, reader, narrow session
	newcomer             string
}

// threeParties keeps the pages short.
func threeParties(c *config.Config) {
	other := func(id string) bool {
		return id != sample.Supplier && id != sample.OldSupplier && id != sample.GridOperator
	}
	c.Parties = slices.DeleteFunc(c.Parties, func(p config.Party) bool { return other(p.ID) })
	c.Partners = slices.DeleteFunc(c.Partners, func(p config.Partner) bool { return other(p.ID) })
	c.AS4.Keys = slices.DeleteFunc(c.AS4.Keys, func(k config.AS4Key) bool { return other(filepath.Base(filepath.Dir(k.Cert))) })
}

func TestAS4InTheConsole(t *testing.T) {
	t.Parallel()
	script := axe(t)
	m := testmarket.StartAS4(t, threeParties, testmarket.Token("anna", config.Write), testmarket.Token("reader", config.Read),
		testmarket.Token("narrow", config.Write, sample.OldSupplier), func(c *config.Config) {
			c.AS4.WarnBefore, c.AS4.Retry.Attempts = 3*365*24*time.Hour, 1
			c.AS4.AllowNetworks = []netip.Prefix{netip.MustParsePrefix("127.0.0.1/32")}
		})
	d := as4Desk{
		m, m.As("anna"), signIn(t, m.Market, "anna"), signIn(t, m.Market, "reader"), signIn(t, m.Market, "narrow"),
		marktid.Marktpartner("980000000771"),
	}
	delivered, received := d.keepsReceipts(t)
	d.keepsTheTransport(t)
	d.addsAndRemovesCertificates(t)
	d.sendsSignals(t)
	refused := d.tellsOfAPartnersError(t)
	d.listsAlarms(t)

	samples, unreached := crawlOnly(d.anna, needsAS4, delivered, received, refused, "/", "/partners/"+d.newcomer+"/edit")
	assert.Empty(t, slices.DeleteFunc(unreached, func(route string) bool { return !needsAS4(route) }))
	b := tab{t, teststack.Chromium(t), m.URL}
	b.open("/")
	b.fill("token", "anna\r")
	b.await("#pile-as4")
	b.walk(script, samples)

	// No link leads to what follows a form.
	b.do(chromedp.EmulateViewport(1280, 800))
	b.open(refused)
	b.click("#to-certificates", "#as4")
	b.click("#add", "#not-added")
	assert.Empty(t, b.faults())
	b.click(`[name="language"]`, `html[lang="de"] #as4`)
	b.click("#test", "#outcome.bad")
	b.inspect(script, "as4-outcome")
	b.click(`.certificates td > button`, ":popover-open")
	b.click(`:popover-open [name="fingerprint"]`, "#as4:not(:has([popover]))")
	b.click("#test", "#outcome.good")
}

// sent starts an Anmeldung, and gives the page of its file.
func (d as4Desk) sent(n int, until string) string {
	d.api.Begin(geligas.Anmeldung, anmeldung(d.Market, n, nil))
	return testmarket.Eventually(d.api.T, "a file that is "+until, func() (string, bool) {
		for _, f := range testmarket.Items[testmarket.File](d.api.Get("/v1/interchanges?party=" + sample.Supplier + "&status=" + until)) {
			return "/files/" + f.ID.String(), true
		}
		return "", false
	})
}

func (d as4Desk) keepsReceipts(t *testing.T) (ours, partners string) {
	file := d.sent(1, "acknowledged")
	d.api.AwaitListed("direction=outgoing&status=" + string(process.Confirmed))
	assert.Regexp(t, `(?s)@`+sample.Supplier+`\.makoflow.*From the partner, \d`, d.reader.send(file, nil).body)
	for part, route := range map[string]string{"receipt": "/receipt", "header": "/receipt/header", "attachment": "/receipt/attachment"} {
		r := d.reader.send(file+"/as4/"+part, nil)
		require.Equal(t, http.StatusOK, r.status)
		assert.Equal(t, string(d.api.Get("/v1/interchanges/"+ids.FindString(file)+route).Body), r.body)
		assert.Regexp(t, `^attachment;.*`+part+`\.(xml|gz)`, r.header.Get("Content-Disposition"))
		assert.Equal(t, "nosniff", r.header.Get("X-Content-Type-Options"))
		assert.Equal(t, http.StatusNotFound, d.narrow.send(file+"/as4/"+part, nil).status)
	}
	received := testmarket.Items[testmarket.File](d.api.Get("/v1/interchanges?direction=incoming"))[0]
	assert.Contains(t, d.reader.send("/files/"+received.ID.String(), nil).body, "Given by us, ")
	return file, "/files/" + received.ID.String()
}

func (d as4Desk) keepsTheTransport(t *testing.T) {
	form := url.Values{"id": {d.newcomer}, "name": {"Zeta"}, "role": {"NB"}, "transport.as4": {"true"}, "transport.folder": {"out"}}
	assert.Contains(t, d.anna.send("/partners/new", form).body, "takes no folder or url beside as4")
	form.Del("transport.folder")
	require.Equal(t, http.StatusSeeOther, d.anna.send("/partners/new", form).status)
	assert.True(t, d.Service.Config.GoesByAS4(d.newcomer))
	assert.Contains(t, d.anna.send("/partners/"+d.newcomer+"/edit", nil).body, `<option value="true" selected>`)
	assert.Regexp(t, `(?s)By AS4</dt><dd>yes.*There are none yet`, d.reader.send("/partners/"+d.newcomer, nil).body)
	assert.Contains(t, d.reader.send("/partners/directory?name="+d.newcomer, nil).body, `<span class="badge">AS4</span>`)
}

func (d as4Desk) issue(t *testing.T, holder testpki.Holder) *testpki.Triple {
	triple, err := d.Beside.PKI.Issue(holder)
	require.NoError(t, err)
	return triple
}

func (d as4Desk) addsAndRemovesCertificates(t *testing.T) {
	page := "/partners/" + d.newcomer
	own := d.issue(t, testpki.Holder{MPID: d.newcomer, Endpoint: d.Beside.Outsider + "?<b>"})
	sign, encrypt, tls := own.Sign.Certificate, own.Encrypt.Certificate, own.TLS.Certificate
	count := func() int { return strings.Count(d.reader.send(page, nil).body, "Fingerprint (SHA-256)") }
	for want, r := range map[string]reply{
		"choose a file":                     d.anna.upload(page+"/as4/add", ""),
		"file 2 cannot be read":             d.anna.upload(page+"/as4/add", "", sign.Raw, []byte("<b>")),
		"file 1 cannot be read":             d.anna.upload(page+"/as4/add", string(own.Sign.KeyPEM)),
		"and not one of " + sample.Supplier: d.anna.upload("/partners/"+sample.Supplier+"/as4/add", string(sign.PEM())),
	} {
		assert.Equal(t, http.StatusUnprocessableEntity, r.status, want)
		assert.Regexp(t, `(?s)id="not-added".*`+want, r.body)
		assert.NotRegexp(t, `<b>|BEGIN.PRIVATE`, r.body)
	}
	remove := url.Values{"fingerprint": {tls.Fingerprint()}}
	for _, s := range []session{d.reader, d.narrow} {
		assert.Equal(t, http.StatusForbidden, s.upload(page+"/as4/add", "", sign.Raw).status)
	}
	require.Zero(t, count())

	require.Equal(t, http.StatusSeeOther, d.anna.upload(page+"/as4/add", string(tls.PEM()), sign.Raw, encrypt.PEM()).status)
	assert.Regexp(t, `(?s)&lt;b&gt;.*badge good">valid.*anna, `, d.reader.send(page, nil).body)
	for _, s := range []session{d.reader, d.narrow} {
		assert.NotRegexp(t, `<b>|/as4/(add|remove)`, s.send(page, nil).body)
		assert.Equal(t, http.StatusForbidden, s.send(page+"/as4/remove", remove).status)
	}
	assert.Equal(t, http.StatusForbidden, d.anna.send(page+"/as4/remove", remove, "Sec-Fetch-Site", "cross-site").status)
	assert.Equal(t, http.StatusOK, d.anna.send(page+"/as4/remove", url.Values{"again": {remove.Encode()}, "language": {"en"}}).status)
	require.Equal(t, 3, count())
	for range 2 {
		assert.Equal(t, http.StatusSeeOther, d.anna.send(page+"/as4/remove", remove).status)
	}
	assert.Equal(t, 2, count())
}

func (d as4Desk) sendsSignals(t *testing.T) {
	signal := func(s session, partner, kind, party string) reply {
		return s.send("/partners/"+partner+"/as4/send", url.Values{"kind": {kind}, "party": {party}})
	}
	for kind, name := range map[string]string{
		"test": "the test message", "request_switch": "the request to switch to AS4", "confirm_switch": "the consent to switch to AS4",
	} {
		assert.Contains(t, signal(d.anna, sample.GridOperator, kind, sample.Supplier).body, name+" has arrived")
	}
	assert.Equal(t, http.StatusBadRequest, signal(d.anna, sample.GridOperator, "market", sample.Supplier).status)
	assert.Equal(t, http.StatusForbidden, signal(d.reader, d.newcomer, "test", sample.Supplier).status)
	assert.NotContains(t, d.reader.send("/partners/"+d.newcomer, nil).body, "/as4/send")
	assert.Equal(t, http.StatusUnprocessableEntity, signal(d.narrow, d.newcomer, "test", sample.Supplier).status)
	assert.NotContains(t, d.narrow.send("/partners/"+d.newcomer, nil).body, sample.Supplier)
	assert.Contains(t, signal(d.narrow, d.newcomer, "test", sample.OldSupplier).body, "the test message has got no receipt: ")
}

// tellsOfAPartnersError encrypts for a key that the partner does not have.
func (d as4Desk) tellsOfAPartnersError(t *testing.T) string {
	wrong := d.issue(t, testpki.Holder{
		MPID: sample.GridOperator, Endpoint: d.Point.Endpoint(sample.GridOperator), NotBefore: time.Now().Add(-time.Hour),
	})
	added := d.anna.upload("/partners/"+sample.GridOperator+"/as4/add", "", wrong.Encrypt.Certificate.Raw)
	require.Equal(t, http.StatusSeeOther, added.status)
	file := d.sent(2, "undeliverable")
	page := d.anna.send(file, nil).body
	assert.Regexp(t, `(?s)Mend the cause.*the partner cannot decrypt the message.*EBMS:0102.*None yet`, page)
	assert.NotContains(t, page, "/as4/receipt")
	assert.Equal(t, http.StatusNotFound, d.anna.send(file+"/as4/receipt", nil).status)
	return file
}

func (d as4Desk) listsAlarms(t *testing.T) {
	require.NoError(t, d.Point.Review(t.Context()))
	alarms, err := d.Point.Alarms(t.Context(), vorgang.System)
	require.NoError(t, err)
	i := slices.IndexFunc(alarms, func(a accesspoint.AlarmView) bool {
		return a.Kind == store.AlarmCertificateEnding && a.Party == sample.Supplier && a.Partner == nil
	})
	require.GreaterOrEqual(t, i, 0)
	id, list := alarms[i].ID.String(), "/?pile=as4&party="+sample.Supplier
	dismiss, back := "/as4/alarms/"+id+"/dismiss", url.Values{"back": {list}}

	// The Supplier has three own certificates, the newcomer's, and the file that was not delivered.
	assert.Regexp(t, `(?s)<strong>5</strong> All.*<strong>4</strong> AS4.*id="open-`+id+`" href="/as4">A certificate runs out.*`+dismiss,
		d.anna.send(list, nil).body)
	assert.Contains(t, d.anna.send(list, nil).body, `<a href="/partners/`+d.newcomer+`#as4">Zeta</a>`)
	assert.Equal(t, 5, strings.Count(d.anna.send("/", nil).body, `class="cause"`), "the others are in their pile")
	assert.Regexp(t, `A certificate runs out,.*we have no successor.*`+id, d.anna.send("/?format=csv", nil).body)
	assert.NotContains(t, d.anna.send("/?format=csv&pile=files", nil).body, id)
	assert.NotContains(t, d.reader.send(list, nil).body, dismiss)
	for _, path := range []string{list, "/?format=csv", "/as4"} {
		assert.NotRegexp(t, id+"|"+sample.Supplier+`[^"&]`, d.narrow.send(path, nil).body, path)
	}

	assert.Equal(t, http.StatusForbidden, d.reader.send(dismiss, back).status)
	d.narrow.send(dismiss, back)
	require.Contains(t, d.anna.send(list, nil).body, id)
	for range 2 {
		assert.Equal(t, list, d.anna.send(dismiss, back).header.Get("Location"))
	}
	assert.NotContains(t, d.anna.send(list, nil).body, id)
}
