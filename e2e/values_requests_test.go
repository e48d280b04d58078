package e2e

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/client"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// valuesEnter enters a gas location whose supplier changes at an instant.
func valuesEnter(m *testmarket.Market, number int, old, next string, change time.Time) {
	l := devmarket.GasLocation(number, old)
	l.Assign(register.Assignment{Role: register.Supplier, Holder: next, Period: register.Period{From: change}})
	require.NoError(m.T, m.Service.Store.InTx(m.T.Context(), func(tx *store.Tx) error { return devmarket.Enter(m.T.Context(), tx, l) }))
}

// valuesDecide answers the request that one of ours has opened at a hosted partner, and returns ours at its end.
func valuesDecide(m *testmarket.Market, ours vorgang.View, reply string) vorgang.View {
	m.T.Helper()
	theirs := m.AwaitListed("status=awaiting_decision&process=" + ours.Process + "&party=" + ours.Partner)
	m.Act(theirs.ID, "answer", reply).Accepted()
	return m.Await(ours.ID, "the answer", func(v vorgang.View) bool { return !v.Status.Open() })
}

func TestValuesAnswerRequests(t *testing.T) {
	t.Parallel()
	const nb, old, next = sample.GridOperator, sample.OldSupplier, sample.Supplier
	m := testmarket.Start(t)
	malo, melo := sample.GasID(5600000101), valuesMelo(1)
	valuesEnter(m, 5600000101, old, next, time.Date(2026, time.March, 1, 5, 0, 0, 0, time.UTC))
	keep := func(party string, data ahb.Data) {
		m.AwaitStatus(m.Begin(metervalues.WerteAblage, vorgang.Request{Party: party, Data: data}).ID, process.Completed)
	}
	ask := func(party, from, to string) vorgang.View {
		return m.Begin(metervalues.WerteAnfrage, vorgang.Request{Party: party, Receiver: nb, Data: ahb.Data{
			fields.MesslokationsID: melo, "leistung": "Z12", "startdatum": from, "enddatum": to,
		}})
	}

	t.Log("stored values answer at once, but only those of the supplier's own time")
	keep(nb, ahb.Data{"process": "zaehlerstand-gas", "location": melo, "obis": "7-0:3.0.0", "meterNumber": "M", "werte": []ahb.Data{
		{"from": "2026-02-01", "value": "1"}, {"from": "2026-03-01", "value": "2"}, {"from": "2026-04-01", "value": "3"},
	}})
	answered := m.AwaitStatus(ask(old, "2026-01-01", "2026-05-01").ID, process.Confirmed)
	assert.Equal(t, "13002", answered.Answer.PID)
	valuesAwait(m, old, melo, "1", "2")
	assert.Equal(t, []string{"Z15"}, testmarket.Codes(m.AwaitStatus(ask(old, "2026-04-01", "2026-05-01").ID, process.Rejected)))

	t.Log("what is not stored, a person hands in")
	open := ask(next, "2026-06-01", "2026-06-02")
	waiting := m.AwaitListed("status=awaiting_decision")
	assert.Contains(t, m.Act(waiting.ID, "answer", `{"decision":"confirm"}`).WrongFields(), "data.werte")
	assert.Equal(t, process.Confirmed, valuesDecide(m, open,
		`{"decision":"confirm","data":{"werte":[{"obis":"7-0:3.0.0","meterNumber":"M","from":"2026-06-01","value":4.5}]}}`).Status)
	valuesAwait(m, next, melo, "4.5")

	t.Log("a reading that fails is reported by IFTSTA, a refusal by ORDRSP")
	for code, pid := range map[string]string{"Z74": "21028", "Z19": "19007"} {
		ended := valuesDecide(m, m.Begin(metervalues.WerteAnforderung, testmarket.Example(metervalues.WerteAnforderung, nil)),
			`{"decision":"reject","codes":["`+code+`"]}`)
		assert.Equal(t, []any{process.Rejected, pid, []string{code}}, []any{ended.Status, ended.Answer.PID, testmarket.Codes(ended)})
	}
	complaint := m.Begin(metervalues.WerteReklamation,
		testmarket.Example(metervalues.WerteReklamation, ahb.Data{"reklamationsgrund": "Z06"}))
	assert.Equal(t, "19114", valuesDecide(m, complaint, `{"decision":"reject","codes":["Z54"]}`).Answer.PID)

	t.Log("a subscriber gets the Allokationsliste of its own days")
	m.Begin(metervalues.AnforderungAllokationsliste, vorgang.Request{
		Party: next, Receiver: nb, Data: ahb.Data{"abonnement": "Z01", "bilanzierungsmonat": "2026-02"},
	})
	m.AwaitListed("process=anforderung-allokationsliste&status=completed&party=" + nb)
	keep(nb, ahb.Data{"process": "13013", "location": malo, "obis": "7-0:9.98.0", "werte": []ahb.Data{
		{"from": "2026-02-28", "to": "2026-03-01", "value": "28", "month": "2026-02"},
		{"from": "2026-03-01", "to": "2026-03-02", "value": "31", "month": "2026-03"},
	}})
	valuesAwait(m, next, malo, "31")

	t.Log("a new subscriber gets the stored profiles, and then each new one")
	profile := func(name string) {
		keep(sample.PowerGridOperator, ahb.Data{
			"process": "normiertes-profil", "location": name, "obis": "1-1:1.29.0", "from": "2058-01-01", "minutes": 15,
			"werte": []string{"0.5", "0.25"},
		})
	}
	profile("H0")
	m.Begin(lists.AnforderungProfile.Process, testmarket.Example(lists.AnforderungProfile.Process, nil))
	m.AwaitListed("process=normiertes-profil&location=H0&party=" + sample.PowerSupplier)
	profile("G0")
	m.AwaitListed("process=normiertes-profil&location=G0&party=" + sample.PowerSupplier)
	valuesAwait(m, sample.PowerSupplier, "G0", "0.5", "0.25")
}

func TestValuesThatDoNotComeAreAskedFor(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Deadline(metervalues.ReadingDeadline.Name, "seconds:1"))
	const nb, lf = sample.GridOperator, sample.Supplier
	expected := func(party string) metervalues.ExpectedReadingView {
		return testmarket.Items[metervalues.ExpectedReadingView](m.Get("/v1/expected-readings?party=" + party))[0]
	}
	// A move-in may lie in the past, and so may its reading.
	start := time.Now().AddDate(0, 0, -7).Format(time.DateOnly)
	anmeldung := m.Begin(geligas.Anmeldung,
		testmarket.Example(geligas.Anmeldung, ahb.Data{fields.Vertragsbeginn: start, fields.Transaktionsgrund: "E01"}))
	m.AwaitStatus(anmeldung.ID, process.Confirmed)
	testmarket.Eventually(t, "the reading to be missed", func() (metervalues.ExpectedReadingView, bool) {
		run, err := m.Temporal.ExecuteWorkflow(t.Context(), client.StartWorkflowOptions{TaskQueue: m.Service.Config.Temporal.TaskQueue},
			step.ReadingsWorkflow)
		require.NoError(t, err)
		require.NoError(t, run.Get(t.Context(), nil))
		return expected(lf), expected(lf).State == store.ReadingMissing && expected(nb).State == store.ReadingMissing
	})
	assert.Equal(t, metervalues.AttentionReadingMissing, *m.Vorgang(anmeldung.ID).Attention)
	assert.Empty(t, testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?process=werte-anfrage")), "only a person sends it")

	asked := m.Post(fmt.Sprintf("/v1/expected-readings/%s/request", expected(lf).ID), nil).Accepted()
	assert.Equal(t, []string{"17102", nb}, []string{asked.PID, asked.Partner})
	assert.Nil(t, m.Vorgang(anmeldung.ID).Attention)
	assert.Equal(t, http.StatusConflict, m.Post(fmt.Sprintf("/v1/expected-readings/%s/dismiss", expected(lf).ID), nil).Status)

	order := m.Post(fmt.Sprintf("/v1/expected-readings/%s/request", expected(nb).ID), nil).Accepted()
	site, err := m.Service.Store.Site(t.Context(), nb, *order.Location)
	require.NoError(t, err)
	meter := fields.Text(site.DataAt(time.Now()), fields.Zaehler, fields.Geraetenummer)
	valuesDecide(m, order, `{"decision":"confirm","data":{"werte":[{"obis":"7-0:3.0.0","meterNumber":"`+meter+`","from":"`+start+
		`","value":"12"}]}}`)
	testmarket.Eventually(t, "the reading to reach both", func() (metervalues.ExpectedReadingView, bool) {
		return expected(lf), expected(lf).State == store.ReadingReceived && expected(nb).State == store.ReadingReceived
	})
}
