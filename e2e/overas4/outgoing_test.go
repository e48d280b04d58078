package overas4

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/as4"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/accesspoint"
	"github.com/makoflow/makoflow/internal/dev/javapeer"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

func TestWhatThePeerGets(t *testing.T) {
	m := start(t)
	peer := m.peer()
	m.sendByAS4(sample.Outsider)
	answer := func(t *testing.T, a javapeer.Answering) { require.NoError(t, peer.AnswerWith(t.Context(), a)) }
	tries := func(f file) []javapeer.Received {
		return slices.DeleteFunc(peer.Received(), func(r javapeer.Received) bool { return r.ID != f.AS4.MessageID })
	}
	hasStatus := func(status store.InterchangeStatus) func(file) bool {
		return func(f file) bool { return f.Status == status }
	}

	m.run("it reads our file, and its receipt starts the Frist", func(t *testing.T, m market) {
		v := m.anmeldung(sample.Outsider, 1)
		f := m.awaitFile(v, "the delivery", hasStatus(store.InterchangeDelivered))
		assert.NotEmpty(t, m.AwaitStatus(v.ID, process.AwaitingAnswer).Deadlines)
		got, path := tries(f), "/v1/interchanges/"+f.ID.String()
		require.Len(t, got, 1)
		assert.Empty(t, got[0].Fault)
		assert.Equal(t, sample.Supplier, got[0].ClientMPID)
		assert.Equal(t, m.Get(path+"/raw").Body, got[0].File)
		assert.Equal(t, m.Get(path+"/receipt").Body, got[0].Receipt)
		m.assertProven(f)

		require.Equal(t, http.StatusAccepted, m.Post(path+"/resend", `{"reason":"lost"}`).Status)
		m.awaitFile(v, "the second delivery", hasStatus(store.InterchangeDelivered))
		assert.Len(t, peer.Received(), 2)
		assert.Len(t, tries(f), 1, "a file that is resent has a new MessageId, or the partner would drop it")
		assert.Equal(t, got[0].Receipt, m.Get(path+"/receipt").Body, "the first receipt stays the proof")
	})

	m.run("each own party connects with its own certificate", func(t *testing.T, m market) {
		for verb, party := range map[string]string{"test": sample.OldSupplier, "request-switch": sample.MeterOperator} {
			sent := testmarket.Decode[accesspoint.SignalView](
				m.Post("/v1/partners/"+sample.Outsider+"/as4/"+verb, accesspoint.SignalRequest{Party: party}), http.StatusOK)
			require.True(t, sent.Delivered, "%+v", sent.Problem)
			got := peer.Received()[len(peer.Received())-1]
			assert.Equal(t, []string{sent.MessageID, party, party, string(sent.Kind)}, []string{got.ID, got.From, got.ClientMPID, got.Kind})
		}
		assert.Contains(t, m.Post("/v1/partners/"+sample.Outsider+"/as4/test", nil).WrongFields(), "party")
	})

	m.run("without a valid receipt no Frist starts, and retries keep the MessageId", func(t *testing.T, m market) {
		answer(t, javapeer.Answering{Manner: javapeer.Empty})
		v := m.anmeldung(sample.Outsider, 2)
		for _, c := range []struct {
			javapeer.Answering
			problem string
		}{
			{javapeer.Answering{Manner: javapeer.Empty}, "HTTP status 200, but without a receipt"},
			{javapeer.Answering{Manner: javapeer.WrongDigest}, "receipt is not valid"},
			{javapeer.Answering{Manner: javapeer.UnsignedError, Code: string(as4.InvalidHeader)}, "without a valid signature"},
			{
				javapeer.Answering{Manner: javapeer.SignedError, Code: string(as4.FailedAuthentication), Text: "CRL <weg>", Status: 400},
				`the partner does not accept our signature or our certificate (EBMS:0101); in its words: "CRL <weg>"`,
			},
		} {
			answer(t, c.Answering)
			f := m.awaitFile(v, c.problem, func(f file) bool { return strings.Contains(f.Problem, c.problem) })
			assert.Equal(t, store.InterchangeSealed, f.Status)
			assert.Equal(t, http.StatusNotFound, m.Get("/v1/interchanges/"+f.ID.String()+"/receipt").Status)
			waiting := m.Vorgang(v.ID)
			assert.Equal(t, process.Pending, waiting.Status)
			assert.Empty(t, waiting.Deadlines)
		}
		f := m.awaitFile(v, "a person to be told", func(f file) bool { return f.Attention == store.AttentionUndeliverable })
		assert.Contains(t, string(m.Do(http.MethodGet, "/v1/interchanges/"+f.ID.String(), nil, "Accept-Language", "de").Body),
			"der Partner erkennt unsere Signatur oder unser Zertifikat nicht an")
		answer(t, javapeer.Answering{})
		m.AwaitStatus(v.ID, process.AwaitingAnswer)
		f = m.file(f.ID)
		assert.Len(t, tries(f), f.Attempts)
		assert.Empty(t, f.Attention)
	})

	m.run("a signed fault of the file ends its retries, and later ones go on", func(t *testing.T, m market) {
		answer(t, javapeer.Answering{Manner: javapeer.SignedError, Code: string(as4.DecompressionFailure)})
		f := m.awaitFile(m.anmeldung(sample.Outsider, 3), "the refusal", hasStatus(store.InterchangeUndeliverable))
		assert.Contains(t, f.Problem, "cannot unpack the file")
		answer(t, javapeer.Answering{})
		m.AwaitStatus(m.anmeldung(sample.Outsider, 4).ID, process.AwaitingAnswer)
		assert.Len(t, tries(f), 1)
		assert.Empty(t, m.events("interchange.skipped"), "the partner certainly lacks it")
	})

	m.run("after an attempt that may have arrived, a refusal does not say that the partner lacks it", func(t *testing.T, m market) {
		answer(t, javapeer.Answering{Manner: javapeer.Empty})
		v := m.anmeldung(sample.Outsider, 6)
		m.awaitFile(v, "an attempt", func(f file) bool { return f.Attempts > 0 })
		answer(t, javapeer.Answering{Manner: javapeer.SignedError, Code: string(as4.InvalidHeader)})
		m.awaitFile(v, "the end of its retries", hasStatus(store.InterchangeUndeliverable))
		assert.Len(t, m.events("interchange.skipped"), 1, "so a Storno would be sent")
	})

	m.run("after EBMS:4001 the CONTRL decides", func(t *testing.T, m market) {
		answer(t, javapeer.Answering{Manner: javapeer.DuplicateError})
		v := m.anmeldung(sample.Outsider, 5)
		f := m.awaitFile(v, "the end of its retries", hasStatus(store.InterchangeUndeliverable))
		assert.Contains(t, f.Problem, "wait for its CONTRL")
		assert.Equal(t, process.Pending, m.Vorgang(v.ID).Status)
		assert.Len(t, m.events("interchange.skipped"), 2)

		answer(t, javapeer.Answering{})
		contrl := m.Compose(sample.Outsider, sample.Supplier, process.ContrlAccepted, ahb.Data{
			"datenaustauschreferenz": f.Reference, "dateiAbsender": sample.Supplier, "dateiAbsenderCodeliste": "502",
			"dateiEmpfaenger": sample.Outsider, "dateiEmpfaengerCodeliste": "502",
		})
		sent, err := peer.Send(t.Context(), m.to(sample.Supplier, contrl))
		require.True(t, err == nil && sent.Receipt, "%v %+v", err, sent)
		m.AwaitStatus(v.ID, process.AwaitingAnswer)
		assert.Equal(t, store.InterchangeAcknowledged, m.file(f.ID).Status)
	})

	m.run("the hosted parties exchange every file by AS4", func(t *testing.T, m market) {
		m.AwaitStatus(m.Begin(geligas.Anmeldung, testmarket.Example(geligas.Anmeldung, nil)).ID, process.Confirmed)
		got := m.files("direction=incoming&party=" + sample.GridOperator)
		require.NotEmpty(t, got)
		for _, f := range got {
			assert.Equal(t, "as4", f.Actor)
		}
	})
}
