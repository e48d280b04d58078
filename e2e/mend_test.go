package e2e

import (
	"bytes"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func filePath(file testmarket.File, verb string) string {
	return "/v1/interchanges/" + file.ID.String() + "/" + verb
}

func outsidersAnmeldung(t *testing.T, c testmarket.Client) []byte {
	request, _ := asOutsider(t, testmarket.Decode[vorgang.Preview](c.Post(startPath+"?dryRun", anmeldung(nil)), http.StatusOK))
	return request
}

func reconfigure(m *testmarket.Market, change func(*config.Config)) {
	m.PauseWorker()
	change(m.Service.Config)
	m.ResumeWorker()
}

func TestReprocessedFileKeepsItsFirstArrival(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, func(c *config.Config) { c.RefuseUnknownPartners = true })
	file := m.Deliver(outsidersAnmeldung(t, m.Client))
	m.AwaitSent(process.ContrlFileError, "+4+23+UNB")
	arrived, err := m.Service.Store.Interchange(t.Context(), file.ID)
	require.NoError(t, err)

	reconfigure(m, func(c *config.Config) { c.RefuseUnknownPartners = false })
	require.Equal(t, http.StatusAccepted, m.Post(filePath(file, "reprocess"), `{"reason":"the partner was missing from our list"}`).Status)
	m.AwaitSent("44002")
	assert.Len(t, m.Sent(process.ContrlAccepted), 1)
	assert.Len(t, m.Sent(process.ContrlFileError), 1, "no 26 for our own fault")

	m.AwaitRead(file.ID)
	v, err := m.Service.Store.Vorgang(t.Context(), m.AwaitListed("process=anmeldung").ID)
	require.NoError(t, err)
	assert.Equal(t, arrived.CreatedAt, *v.SentAt)
	assert.Equal(t, http.StatusConflict, m.Post(filePath(file, "reprocess"), nil).Status)
	assert.Contains(t, string(m.Get("/v1/events").Body), "missing from our list")
}

func TestAVorgangThatWeRefusedThroughOurOwnFaultIsTakenInAgain(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, outsiderBehind(config.Transport{}, 0)) // wrongly as a grid operator
	file := m.Deliver(outsidersAnmeldung(t, m.Client))
	m.AwaitSent(process.AperakError, "ERC+"+process.AperakSenderRole)

	reconfigure(m, func(c *config.Config) {
		c.Partners[len(c.Partners)-1].Role = process.LF
		require.NoError(t, c.Check(family.Catalogue()))
	})
	require.Equal(t, http.StatusAccepted, m.Post(filePath(file, "reprocess"), `{"reason":"its role was wrong"}`).Status)
	m.AwaitSent("44002")
	assert.Len(t, m.Sent(process.ContrlAccepted), 1, "it has had its CONTRL")
	location, err := m.Service.Store.Location(t.Context(), sample.GridOperator, sample.FreeLocation)
	require.NoError(t, err)
	require.Len(t, location.Supplies(), 1)
	assert.Equal(t, sample.Outsider, location.Supplies()[0].Holder)
}

func TestAWholeCopyStandsInForOneThatWasCutShort(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	whole := outsidersAnmeldung(t, m.Client)
	cut, cutAgain, good := m.Deliver(whole[:len(whole)/2]), m.Deliver(whole[:len(whole)/2]), m.Deliver(whole)
	require.Equal(t, []store.InterchangeStatus{store.InterchangeRefused, store.InterchangeDuplicate},
		[]store.InterchangeStatus{cut.Status, good.Status})
	assert.Equal(t, http.StatusConflict, m.Post(filePath(cutAgain, "reprocess"), nil).Status)

	require.Equal(t, http.StatusAccepted, m.Post(filePath(good, "reprocess"), `{"reason":"our gateway cut the first short"}`).Status)
	m.AwaitSent("44002")
	for _, repeat := range []testmarket.File{cut, cutAgain, m.Deliver(whole)} {
		assert.Contains(t, string(m.Post(filePath(repeat, "reprocess"), nil).Body), "repeat of the file "+good.ID.String())
	}
}

func TestAFileForNoOwnPartyIsShownToNoneAloneUntilItHasOne(t *testing.T) {
	t.Parallel()
	newcomer := marktid.Marktpartner("980000000777")
	m := testmarket.Start(t, testmarket.Token("supplier", config.Write, sample.Supplier), testmarket.Token("all", config.Write),
		testmarket.Token("as4", config.Gateway))
	supplier, all := m.As("supplier"), m.As("all")
	content := bytes.ReplaceAll(outsidersAnmeldung(t, all), []byte(sample.GridOperator), []byte(newcomer))
	content = bytes.ReplaceAll(content, []byte(sample.FreeLocation), []byte("41373559242")) // which a finding quotes
	file := supplier.AwaitRead(m.As("as4").Upload(content).ID)
	assert.Equal(t, "7", file.Contrl.Code)
	assert.NotContains(t, string(supplier.Get("/v1/interchanges").Body), "41373559242")
	assert.Equal(t, http.StatusForbidden, supplier.Get(filePath(file, "raw")).Status)
	assert.Equal(t, content, all.Get(filePath(file, "raw")).Body)

	reconfigure(m, func(c *config.Config) {
		c.Parties = append(c.Parties, config.Party{ID: newcomer, Role: process.NB})
		require.NoError(t, c.Check(family.Catalogue()))
	})
	require.Equal(t, http.StatusAccepted, supplier.Post(filePath(file, "reprocess"), `{"reason":"the party was not set up"}`).Status)
	assert.Equal(t, http.StatusNotFound, supplier.Get(filePath(file, "raw")).Status)
	m.AwaitSent(process.ContrlAccepted, "UNB+UNOC:3+"+newcomer)
}

func TestASkippedFileHoldsUpNoLaterOne(t *testing.T) {
	t.Parallel()
	gateway := newReceiver(t, http.StatusAccepted)
	m := testmarket.Start(t, outsiderBehind(config.Transport{URL: gateway.url}, 0))
	m.PauseWorker()
	first := m.Begin(geligas.Anmeldung, toOutsider())
	gateway.failsOn.Store(&first.Vorgangsnummer)
	m.ResumeWorker()
	file := awaitFile(m, "status=sealed", func(f testmarket.File) bool { return strings.Contains(f.Problem, "500") })
	second := m.Begin(geligas.Anmeldung, toOutsider())

	tries := gateway.await(t, 4)
	assert.Greater(t, tries[3].at.Sub(tries[2].at), 3*time.Second/2,
		"the pause has doubled twice from half a second, less Temporal's jitter")
	assert.Equal(t, process.Pending, m.Vorgang(second.ID).Status, "files leave in order")
	skipped := testmarket.Decode[testmarket.File](m.Post(filePath(file, "skip"), `{"reason":"asked the gateway's vendor"}`),
		http.StatusAccepted)
	assert.Equal(t, store.AttentionUndeliverable, skipped.Attention)
	m.AwaitStatus(second.ID, process.AwaitingAnswer)
	assert.Equal(t, http.StatusConflict, m.Post(filePath(file, "skip"), nil).Status)

	gateway.failsOn.Store(nil)
	require.Equal(t, http.StatusAccepted, m.Post(filePath(file, "resend"), nil).Status)
	m.AwaitStatus(first.ID, process.AwaitingAnswer)
}
