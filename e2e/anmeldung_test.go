package e2e

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func anmeldung(patch ahb.Data) vorgang.Request { return testmarket.Example(geligas.Anmeldung, patch) }

func TestAnmeldungIsConfirmedFromTheRegister(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	started := m.Begin(geligas.Anmeldung, anmeldung(nil))
	assert.Equal(t, process.Pending, started.Status)

	v := testmarket.Decode[vorgang.View](m.Get("/v1/vorgaenge/"+started.ID.String()+"?wait=100s"), http.StatusOK)
	require.Equal(t, process.Confirmed, v.Status, "%+v", v)
	assert.Equal(t, "44002", v.Answer.PID)
	assert.Equal(t, []string{"E15"}, testmarket.Codes(v))
	assert.NotEmpty(t, v.Answer.Codes[0].Text)
	assert.Equal(t, "7BSP0000000001", fields.Text(v.Answer.Data, "zaehler", "geraetenummer"))
	assert.Empty(t, v.Warnings)

	start := fields.Time(v.Data, "vertragsbeginn")
	for _, party := range []string{sample.Supplier, sample.GridOperator} {
		location, err := m.Service.Store.Location(t.Context(), party, sample.FreeLocation)
		require.NoError(t, err)
		assert.Equal(t, sample.Supplier, location.At(register.Supplier, start).Holder)
		assert.Nil(t, location.At(register.Supplier, start.Add(-time.Second)))
	}
}

func TestRejectedAnmeldungIsReplayed(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	first := m.AwaitStatus(m.Begin(geligas.Anmeldung, anmeldung(ahb.Data{"marktlokationsId": sample.UnknownLocation})).ID, process.Rejected)
	assert.Equal(t, []string{"A03"}, testmarket.Codes(first))

	patch := vorgang.Correction{Data: ahb.Data{"marktlokationsId": sample.FreeLocation, "kunde": ahb.Data{"name1": "Neumann"}}}
	second := m.AwaitStatus(m.Act(first.ID, "replay", patch).Accepted().ID, process.Confirmed)
	assert.Equal(t, &first.ID, second.ReplayOf)
	assert.NotEqual(t, first.Vorgangsnummer, second.Vorgangsnummer)
	assert.Equal(t, "crm-4711", *second.ExternalID)
	assert.Equal(t, "Erika", fields.Text(second.Data, "kunde", "name2"))
	assert.Equal(t, "Neumann", fields.Text(second.Data, "korrespondenzanschrift", "name1"), "what was derived is derived anew")

	old := m.Vorgang(first.ID)
	assert.Equal(t, &second.ID, old.ReplayedBy)
	assert.Equal(t, process.Rejected, old.Status)
	assert.Equal(t, first.Data, old.Data)
	assert.Equal(t, http.StatusConflict, m.Act(first.ID, "replay", patch).Status, "replayed already")
	assert.Equal(t, http.StatusConflict, m.Act(second.ID, "replay", patch).Status, "confirmed")
	assert.Equal(t, http.StatusConflict, m.Act(second.ID, "storno", nil).Status, "answered")
}

func TestMissedLeadTimeIsSentWithAWarningAndRejected(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	v := m.Begin(geligas.Anmeldung, anmeldung(ahb.Data{"vertragsbeginn": time.Now().AddDate(0, 0, 3).Format("02.01.2006")}))
	require.Len(t, v.Warnings, 1)
	assert.Regexp(t, `earliest start is \d`, v.Warnings[0].Message)
	assert.Equal(t, []string{"E17"}, testmarket.Codes(m.AwaitStatus(v.ID, process.Rejected)))
}

func TestLocationIsIdentifiedByItsAddress(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	v := m.Begin(geligas.Anmeldung, anmeldung(ahb.Data{"marktlokationsId": nil, "lokationsadresse": ahb.Data{"strasse": "beispielstr."}}))
	assert.Equal(t, "Z13", v.Data["identifikationslogik"])
	assert.Equal(t, sample.FreeLocation, *m.AwaitStatus(v.ID, process.Confirmed).Location)
}

func TestManualAnmeldungWaitsForADecision(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Manual("anmeldung"))
	ours := m.Begin(geligas.Anmeldung, anmeldung(nil))
	theirs := m.AwaitListed("status=awaiting_decision")

	assert.Equal(t, http.StatusConflict, m.Act(ours.ID, "answer", `{"decision":"confirm"}`).Status)
	assert.Contains(t, m.Act(theirs.ID, "answer", `{"decision":"reject"}`).WrongFields()["codes"], "E17")
	assert.Contains(t, m.Act(theirs.ID, "answer", `{"decision":"reject","codes":["E14"]}`).WrongFields(), "data.bemerkung")
	m.Act(theirs.ID, "answer", `{"decision":"reject","codes":["e14"],"remark":"Anlage 1+2 stillgelegt?"}`).Accepted()
	assert.Equal(t, "Anlage 1+2 stillgelegt?", *m.AwaitStatus(ours.ID, process.Rejected).Answer.Remark)

	second := m.Act(theirs.ID, "answer", `{"decision":"confirm"}`)
	assert.Equal(t, http.StatusConflict, second.Status)
	assert.Contains(t, string(second.Body), "44003 E14", "the second clerk is told what the first did")
}

func TestGridOperatorAnswersAStorno(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Manual("anmeldung"))
	ours := m.Begin(geligas.Anmeldung, anmeldung(nil))
	theirs := m.AwaitListed("status=awaiting_decision")

	m.Act(ours.ID, "storno", nil).Accepted()
	assert.Equal(t, "44023", m.AwaitStatus(ours.ID, process.Cancelled).Answer.PID)
	assert.Equal(t, process.Cancelled, m.Vorgang(theirs.ID).Status)
	assert.Equal(t, http.StatusConflict, m.Act(theirs.ID, "answer", `{"decision":"confirm"}`).Status)
}
