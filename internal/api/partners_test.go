package api_test

import (
	"context"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/directory"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/family/partners"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const outsiderPath = "/v1/partners/" + sample.Outsider

func (f front) putPartner(body string) directory.PartnerView {
	f.T.Helper()
	response := f.call(http.MethodPut, outsiderPath, body)
	require.Equal(f.T, http.StatusOK, response.Code, response.Body)
	return decode[directory.PartnerView](f, response.Body.String())
}

// partnerFaults has the code of each error, by its field.
func (f front) partnerFaults(path, body string) map[string]string {
	f.T.Helper()
	response := f.call(http.MethodPut, path, body)
	require.Equal(f.T, http.StatusUnprocessableEntity, response.Code, response.Body)
	codes := map[string]string{}
	for _, e := range decode[vorgang.InvalidError](f, response.Body.String()).Errors {
		codes[e.Field] = e.Code
	}
	return codes
}

func (f front) tellOutsider() *store.Vorgang {
	return f.Begin(partners.Kommunikationsdaten, vorgang.Request{Receiver: sample.Outsider})
}

// gateway answers with a status, and notes the Authorization of each file.
func gateway(t *testing.T, status int) (address string, got chan string) {
	got = make(chan string, 10)
	server := httptest.NewServer(http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		got <- r.Header.Get("Authorization")
		out.WriteHeader(status)
	}))
	t.Cleanup(server.Close)
	return server.URL, got
}

func TestAStoredPartnerHoldsInEveryProcess(t *testing.T) {
	t.Parallel()
	f := start(t)
	cfg := &config.Config{Parties: []config.Party{{ID: sample.Supplier, Role: process.LF}}, Outbox: f.Service.Config.Outbox}
	require.NoError(t, cfg.Check(family.Catalogue()))
	other, err := vorgang.New(f.Service.Store, cfg, slog.New(slog.DiscardHandler))
	require.NoError(t, err)
	ctx, stop := context.WithCancel(t.Context())
	var following sync.WaitGroup
	following.Go(func() { other.FollowPartners(ctx) })
	defer following.Wait()
	defer stop()
	folder := filepath.Join(cfg.Outbox, "${HOME}")

	view := f.putPartner(`{"name":"${HOME}","role":"NB","editions":["1.0f"],"transport":{"folder":"` + folder + `"}}`)

	assert.Equal(t, []any{"${HOME}", directory.FromDatabase, "api"}, []any{view.Name, view.Origin, *view.ChangedBy})
	assert.Equal(t, "1.0f", f.tellOutsider().Version)
	f.Settle()
	files, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Len(t, files, 1)
	assert.Eventually(t, func() bool {
		p, known := cfg.Partner(sample.Outsider)
		return known && p.Role == process.NB && p.Transport.Folder == folder
	}, time.Minute, 20*time.Millisecond)

	assert.Equal(t, view.Revision, f.putPartner(f.get(outsiderPath)).Revision, "what was read goes back, and changes nothing")
	f.putPartner(`{"role":"MSB","revision":1}`)
	assert.Equal(t, http.StatusConflict, f.call(http.MethodPut, outsiderPath, `{"role":"LF","revision":1}`).Code)
	require.Equal(t, http.StatusNoContent, f.call(http.MethodDelete, outsiderPath, "").Code)
	require.NoError(t, other.RefreshPartners(t.Context()))
	_, known := cfg.Partner(sample.Outsider)
	assert.False(t, known)
	assert.Equal(t, directory.FromPartin, decode[directory.PartnerView](f, f.get(outsiderPath)).Origin)

	events, err := f.Service.Events(t.Context(), vorgang.Actor{Parties: []string{sample.GridOperator}}, 0, 100)
	require.NoError(t, err)
	var told []string
	for _, e := range events {
		told = append(told, e.Type+" by "+e.Actor+": "+e.Text)
	}
	assert.Equal(t, []string{
		"partner.changed by api: entered the partner with the role NB",
		"partner.changed by api: changed editions, name, role, transport of the partner", "partner.removed by api: removed the partner",
	}, told)
}

func TestAPartnerIsCheckedAsInTheFileAndGoesOnlyWhereTheOperatorAllows(t *testing.T) {
	t.Parallel()
	f := start(t, testkernel.Config(func(c *config.Config) {
		c.PartnerTransports = config.Destinations{Folders: []string{filepath.Dir(c.Inbox)}, URLs: []string{"https://as4.example/out"}}
	}))
	cfg := f.Service.Config
	assert.Equal(t, map[string]string{
		"role": "field.not_one_of", "editions[1]": "setting.unknown_edition", "listRows": "setting.wrong_list_rows",
		"bundle": "setting.wrong_bundle", "transport.parallel": "setting.wrong_parallel", "transport.headers": "setting.needs_url",
	}, f.partnerFaults(outsiderPath,
		`{"role":"X","editions":["G1.1","G9"],"listRows":-1,"bundle":"5h","transport":{"parallel":2,"headers":{"A":"b"}}}`))
	assert.Contains(t, f.partnerFaults("/v1/partners/9800000000098", `{"role":"NB"}`), "id")
	assert.Contains(t, f.partnerFaults(outsiderPath, `{"id":"`+sample.Supplier+`","role":"NB"}`), "id")
	assert.Contains(t, f.partnerFaults("/v1/partners/"+sample.GLNSuccessor, `{"role":"NB"}`), "sparte")
	assert.Contains(t, f.partnerFaults("/v1/partners/"+sample.Supplier, `{"role":"NB"}`), "role")
	assert.Contains(t, f.callIn("de", http.MethodPut, outsiderPath, `{"role":"NB","bundle":"bald"}`).Body.String(), "muss eine Dauer")

	refuses := func(key, place, code string) {
		assert.Equal(t, map[string]string{"transport." + key: code},
			f.partnerFaults(outsiderPath, `{"role":"NB","transport":{"`+key+`":"`+place+`"}}`), place)
	}
	refuses("folder", cfg.Inbox, "setting.is_inbox")
	refuses("folder", cfg.Outbox+"/../../elsewhere", "setting.folder_not_allowed")
	refuses("url", "https://as4.example/out", "setting.url_not_local")
	cfg.Open = false
	for _, address := range []string{
		"http://as4.example/out", "https://as4.example/outside", "https://as4.example.org/out", "https://as4.example/out/%2e%2e/admin",
		"https://as4.example@other.example/out",
	} {
		refuses("url", address, "setting.url_not_allowed")
	}
	f.putPartner(`{"role":"NB","transport":{"url":"https://as4.example/out/97"}}`)

	one := vorgang.Actor{Name: "crm", Parties: []string{sample.Supplier}}
	assert.ErrorAs(t, directory.New(f.Service).Put(t.Context(), one, sample.Outsider, directory.Change{}), new(vorgang.ForbiddenError))
	assert.ErrorAs(t, directory.New(f.Service).Remove(t.Context(), one, sample.Outsider, nil), new(vorgang.ForbiddenError))
	seen, err := directory.New(f.Service).List(t.Context(), one, directory.Filter{Limit: 10})
	require.NoError(t, err)
	require.Len(t, seen, 1, "the entry of another own party is hidden")

	page := decode[struct{ Next string }](f, f.get("/v1/partners?limit=1"))
	assert.Contains(t, f.get("/v1/partners?limit=1&cursor="+page.Next), sample.Outsider)
	assert.NotContains(t, f.get("/v1/partners?role=MSB"), sample.Outsider)
}

func TestASecretIsNeverShownAndFollowsToNoOtherURL(t *testing.T) {
	t.Parallel()
	address, got := gateway(t, http.StatusOK)
	f := start(t)
	f.putPartner(`{"role":"NB","transport":{"url":"` + address + `/in?key=geheim","headers":{"Authorization":"Bearer geheim ${HOME}"}}}`)

	page := "/partners/" + sample.Outsider
	for _, path := range []string{outsiderPath, "/v1/partners", "/v1/events", page, page + "/edit"} {
		assert.NotContains(t, f.get(path), "geheim", path)
	}
	shown := f.get(outsiderPath)
	assert.Equal(t, map[string]string{"transport.headers.Authorization": "partner.secret_needed"},
		f.partnerFaults(outsiderPath, strings.Replace(shown, "/in?***", "/other", 1)))
	f.putPartner(strings.Replace(shown, `"headers"`, `"parallel":1,"headers"`, 1))
	f.tellOutsider()
	f.Settle()
	assert.Equal(t, "Bearer geheim ${HOME}", <-got)
}

func TestAStoredPartnerTakesThePlaceOfTheFilesInPlainSight(t *testing.T) {
	t.Parallel()
	address, got := gateway(t, http.StatusOK)
	f := start(t, testkernel.Config(func(c *config.Config) {
		way := config.Transport{URL: address, Headers: map[string]string{"Authorization": "geheim"}}
		c.Partners = append(c.Partners, config.Partner{ID: sample.Outsider, Role: process.NB, Transport: way})
	}))
	assert.Equal(t, http.StatusConflict, f.call(http.MethodDelete, outsiderPath, "").Code)

	view := f.putPartner(strings.Replace(f.get(outsiderPath), `"editions":[]`, `"editions":["1.0f"]`, 1))

	assert.Equal(t, []any{[]string{"editions"}, []string{}}, []any{view.Differences, view.Overrides.Editions})
	assert.Contains(t, f.get("/partners/directory"), "weicht von der Datei ab")
	row, err := f.Service.Store.Partner(t.Context(), sample.Outsider)
	require.NoError(t, err)
	assert.NotContains(t, string(row.Settings), "geheim")
	assert.Equal(t, "1.0f", f.tellOutsider().Version)
	f.Settle()
	assert.Equal(t, "geheim", <-got)

	// The operator takes the entry out of the file, and restarts.
	cfg := f.Service.Config
	cfg.Partners = cfg.Partners[:len(cfg.Partners)-1]
	require.NoError(t, cfg.Check(family.Catalogue()))
	require.NoError(t, cfg.LoadStored(func() ([]config.StoredPartner, int64, error) { return nil, 0, nil }))
	assert.Equal(t, "setting.file_transport_gone", decode[directory.PartnerView](f, f.get(outsiderPath)).Problems[0].Code)
	f.tellOutsider()
	f.RunWorkflows()
	file := f.SealFiles()[0].Interchange
	f.Exec("UPDATE interchanges SET attempts = 10") // so that the step returns in place of failing
	testkernel.Do(f.Kernel, step.RouteFiles, step.Sender{Party: file.Party, Partner: file.Partner})
	assert.Equal(t, "delivery.barred", f.Interchange(file).Problem.Code(), "it does not fall back to the outbox")
}

func TestWhatWaitedForAPartnerGoesOn(t *testing.T) {
	t.Parallel()
	address, _ := gateway(t, http.StatusUnprocessableEntity)
	f := start(t, testkernel.Config(func(c *config.Config) { c.RefuseUnknownPartners, c.Gateway.URL = true, address }))
	partin := func() *store.Interchange {
		return f.HandIn(f.Compose(sample.Outsider, sample.GridOperator, "37008", f.TableExample("37008", nil)))
	}
	old := partin()
	f.Advance(8 * 24 * time.Hour)
	recent := partin()
	require.Equal(t, "23", recent.Contrl.Code)

	f.putPartner(`{"role":"LF"}`)
	f.Settle()

	assert.Equal(t, store.InterchangeProcessed, f.Interchange(recent).Status)
	assert.Equal(t, store.AttentionRefused, f.Interchange(old).Attention)
	v := f.tellOutsider()
	f.Settle()
	require.Equal(t, process.Pending, f.Get(v).Status, "the common gateway does not know it")

	f.putPartner(`{"role":"LF","transport":{"folder":"` + f.Service.Config.Outbox + `"}}`)
	f.Settle()

	assert.Equal(t, process.Completed, f.Get(v).Status)
}

func TestAClerkKeepsAPartnerAndConfirmsItsAccount(t *testing.T) {
	t.Parallel()
	f := start(t)
	page := "/partners/" + sample.Outsider
	form := url.Values{"id": {sample.Outsider}, "name": {"<b>Netz</b>"}, "role": {"NB"}, "editions": {"G9"}}
	wrong := f.call(http.MethodPost, "/partners/new", form.Encode())
	assert.Equal(t, http.StatusUnprocessableEntity, wrong.Code)
	assert.Regexp(t, `id="editions" name="editions" aria-invalid="true"[^>]* value="G9"`, wrong.Body.String())
	form.Set("editions", "G1.1, 2.0g")
	assert.Equal(t, page, f.call(http.MethodPost, "/partners/new", form.Encode()).Header().Get("Location"))
	assert.Contains(t, f.call(http.MethodPost, "/partners/new", form.Encode()).Body.String(), "ist schon eingetragen")
	assert.Contains(t, f.get(page), "&lt;b&gt;Netz")
	assert.Equal(t, http.StatusConflict, f.call(http.MethodPost, page+"/edit", "role=LF&revision=0").Code)
	assert.Equal(t, http.StatusSeeOther, f.call(http.MethodPost, page+"/edit", "remove=yes&revision=1").Code)
	assert.Equal(t, http.StatusNotFound, f.call(http.MethodGet, outsiderPath, "").Code)

	before := f.Play(partners.Kommunikationsdaten, nil)
	change := "party=" + sample.Supplier + "&receiver=" + sample.GridOperator + "&step=send&data.gueltigAb=10.11.2026"
	for name, value := range map[string]string{"iban": "DE89370400440532013000", "bic": "BSPLDEFFXXX", "bankname": "Bank"} {
		change += "&data.marktteilnehmer.bankverbindung." + name + "=" + value
	}
	sent := f.call(http.MethodPost, "/start/kommunikationsdaten", change)
	require.Equal(t, http.StatusSeeOther, sent.Code, sent.Body)
	f.Settle()
	received := "/vorgaenge/" + f.Latest(sample.GridOperator, partners.Kommunikationsdaten).ID.String()
	told := func() directory.PartinView {
		return decode[directory.PartnerView](f, f.get("/v1/partners/"+before.Party)).Partin[0]
	}
	assert.Contains(t, f.get("/"), "Bankverbindung zu bestätigen")
	assert.Contains(t, f.get(received), `href="/partners/`+sample.Supplier)
	assert.Contains(t, f.get("/partners/"+sample.Supplier), "<ins>DE89370400440532013000</ins>")
	assert.Equal(t, []any{2, "MUSTDEFFXXX"}, []any{*told().Version, told().Account.BIC})
	assert.NotContains(t, told().Data["marktteilnehmer"], "bankverbindung")

	assert.Equal(t, http.StatusSeeOther, f.call(http.MethodPost, received+"/bank-account", "decision=confirm&reason=Anruf").Code)
	assert.Equal(t, "DE89370400440532013000", told().Account.IBAN)
	assert.Equal(t, http.StatusUnprocessableEntity, f.call(http.MethodPost, "/v1"+received+"/bank-account", `{}`).Code)
	assert.Equal(t, http.StatusAccepted, f.call(http.MethodPost, "/v1"+received+"/bank-account", `{"decision":"reject"}`).Code)
	assert.Equal(t, "MUSTDEFFXXX", told().Account.BIC)
}
