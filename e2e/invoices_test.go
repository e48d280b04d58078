package e2e

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/invoices"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/invoice"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestALocationIsWonMeasuredBilledRejectedCancelledBilledAgainAndApproved(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Token("both", "write"), testmarket.Token("old", "write", sample.OldSupplier))
	m.Client = m.As("both")
	from, to := time.Now().AddDate(0, 0, -21).Format(time.DateOnly), time.Now().AddDate(0, 0, -7).Format(time.DateOnly)
	won := m.Begin(geligas.Anmeldung, anmeldung(ahb.Data{"vertragsbeginn": from, "transaktionsgrund": "E01"}))
	m.AwaitStatus(won.ID, process.Confirmed)
	m.Begin(metervalues.EnergiemengeGas.Process, testmarket.Example(metervalues.EnergiemengeGas.Process,
		ahb.Data{"location": sample.FreeLocation, "werte": fields.List(ahb.Data{"from": from, "to": to, "value": "700"})}))
	bill := func(number, kWh string, result invoice.Outcome) (vorgang.View, invoices.Invoice) {
		data := fields.Overlay(invoices.GridUse(sample.FreeLocation, from, to, kWh), ahb.Data{"dokumentennummer": number})
		return m.Begin(invoices.Netznutzungsrechnung, vorgang.Request{Data: data}),
			testmarket.Eventually(t, "the checks of "+number, func() (invoices.Invoice, bool) {
				query := "?direction=incoming&number=" + number + "&result=" + string(result)
				found := testmarket.Items[invoices.Invoice](m.Get("/v1/invoices" + query))
				return append(found, invoices.Invoice{})[0], len(found) == 1
			})
	}

	wrong, received := bill("R1", "900", invoice.Failed)
	assert.Equal(t, "4.53", received.Checks[2].Amount)
	m.Act(received.ID, "answer", `{"decision":"reject"}`).Accepted()
	assert.Equal(t, []string{"Z10"}, testmarket.Codes(m.AwaitStatus(wrong.ID, process.Rejected)))
	m.Act(wrong.ID, "storno", nil).Accepted()
	right, received := bill("R2", "700", invoice.Passed)

	stranger := m.As("old")
	assert.Empty(t, testmarket.Items[invoices.Invoice](stranger.Get("/v1/invoices")))
	assert.Empty(t, testmarket.Items[invoices.Advice](stranger.Get("/v1/advices")))
	for _, body := range []string{`"all":true`, `"ids":["` + received.ID.String() + `"]`} {
		done := stranger.Post("/v1/invoices/answer", `{"decision":"confirm",`+body+`}`)
		assert.Zero(t, testmarket.Decode[invoices.DecidedInvoices](done, http.StatusOK).Decided)
	}
	testmarket.Eventually(t, "the due date to be a timer", func() (string, bool) {
		var timers string
		events := m.Temporal.GetWorkflowHistory(t.Context(), m.Vorgang(received.ID).WorkflowID, "", false, 0)
		for events.HasNext() {
			event, err := events.Next()
			if err != nil { // it may not run yet
				return err.Error(), false
			}
			timers += string(event.GetUserMetadata().GetSummary().GetData())
		}
		return timers, strings.Contains(timers, "(rechnung.due), for the Vorgang "+received.ID.String())
	})

	m.Act(received.ID, "answer", `{"decision":"confirm"}`).Accepted()
	m.AwaitStatus(right.ID, process.Confirmed)
	for _, party := range []string{sample.Supplier, sample.GridOperator} {
		var books []string
		for _, v := range testmarket.Items[invoices.Invoice](m.Get("/v1/invoices?party=" + party)) {
			books = append(books, v.Number+" "+string(v.Status))
		}
		assert.Equal(t, []string{"R2 confirmed", "R1-S completed", "R1 cancelled"}, books, party)
	}
}
