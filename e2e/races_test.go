package e2e

import (
	"bytes"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/transport"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestSilenceWaitsForAStornoThatCameInTime(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Manual("storno"), testmarket.Manual("abmeldeanfrage"))
	m.Deliver(outsiderUtilmd("E02", "IDE+24+ASKED'DTM+93:204001010500?+00:303'STS+7++E03'LOC+172+41373559241'RFF+Z13:44010'"+
		"NAD+Z09+++Mustermann:::::Z01'NAD+VY+"+sample.OldSupplier+"::332"))
	asked := m.AwaitListed("process=abmeldeanfrage&status=awaiting_decision")
	m.Deliver(outsiderUtilmd("E02", "IDE+24+STORNO'STS+7++E05'RFF+Z13:44022'RFF+ACW:ASKED"))
	storno := m.AwaitListed("process=storno&status=awaiting_decision")

	later, due := *m.Service, asked.Deadlines[0]
	later.Clock = func() time.Time { return due.DueAt.Add(time.Hour) }
	state, err := later.Take(t.Context(), step.AssumeConsent, step.Turn{ID: asked.ID, Deadline: due.Name, DueAt: due.DueAt})
	require.NoError(t, err)
	assert.True(t, state.NotYet)
	m.Act(storno.ID, "answer", `{"decision":"confirm"}`).Accepted()
	m.AwaitStatus(asked.ID, process.Cancelled)
}

func TestStornoThatArrivesAtTheSameInstantFindsItsRequest(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	request, number := asOutsider(t, testmarket.Decode[vorgang.Preview](m.Post(startPath+"?dryRun", anmeldung(nil)), http.StatusOK))
	storno := m.Compose(sample.Outsider, sample.GridOperator, "44022", ahb.Data{"kategorie": "E01", "stornoVorgangsnummer": number})
	m.PauseWorker()
	at := time.Now()
	for _, file := range [][]byte{storno, request} {
		require.NoError(t, m.Service.TakeFromInbox(t.Context(),
			transport.Arrival{Source: testmarket.Reference(), At: at, Content: bytes.NewReader(file)}))
	}
	m.ResumeWorker()
	m.AwaitSent("44023")
	assert.Empty(t, m.Sent(process.AperakError))

	assert.Empty(t, m.Deliver(request).Attention, "a plain repeat needs nobody")
	assert.Equal(t, store.AttentionRefused, m.Deliver(bytes.ReplaceAll(request, []byte("Erika"), []byte("Erica"))).Attention)
}

func TestStornoOfAnUndeliverableRequestSendsNothing(t *testing.T) {
	t.Parallel()
	gateway := newReceiver(t, http.StatusUnprocessableEntity)
	m := testmarket.Start(t, outsiderBehind(config.Transport{URL: gateway.url}, 0))
	v := m.Begin(geligas.Anmeldung, toOutsider())
	file := awaitFile(m, "status=undeliverable", func(testmarket.File) bool { return true })
	v = m.Act(v.ID, "storno", nil).Accepted()
	assert.Equal(t, process.Cancelled, v.Status)
	assert.Empty(t, v.Children)
	assert.Equal(t, http.StatusConflict, m.Post("/v1/interchanges/"+file.ID.String()+"/resend", nil).Status)
}

func TestRefusedAnswerCanBeCorrectedAlsoAfterItWasDismissed(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	request, _ := asOutsider(t, testmarket.Decode[vorgang.Preview](m.Post(startPath+"?dryRun", anmeldung(nil)), http.StatusOK))
	m.Upload(request)
	m.Deliver(bytes.ReplaceAll(outsiderAperak(m.AwaitSent("44002"), "Z10"), []byte(sample.Supplier), []byte(sample.GridOperator)))
	v := m.AwaitListed("process=anmeldung")
	require.Equal(t, store.AttentionAnswerRefused, *v.Attention)
	m.Act(v.ID, "dismiss", nil).Accepted()

	m.Act(v.ID, "answer", `{"decision":"confirm","remark":"zweiter Versuch"}`).Accepted()
	m.AwaitSent("44002", "zweiter Versuch")
	assert.Equal(t, http.StatusConflict, m.Act(v.ID, "answer", `{"decision":"confirm"}`).Status)
}
