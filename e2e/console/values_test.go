package console

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestAClerkReleasesAndDiscardsHeldValues(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Token("anna", config.Write))
	api, anna := m.As("anna"), signIn(t, m, "anna")
	for decision, end := range map[string]process.Status{"confirm": process.Completed, "reject": process.Cancelled} {
		api.Begin(metervalues.ZaehlerstandGas.Process, vorgang.Request{
			Party: sample.MeterOperator, Receiver: sample.GridOperator, Data: ahb.Data{
				"location": sample.MeteredGasMelo, "meterNumber": decision,
				"werte": []ahb.Data{{"obis": "7-0:3.0.0", "from": "2026-03-01", "value": "9"}},
			},
		})
		held := api.AwaitListed("process=zaehlerstand-gas&status=awaiting_decision")
		page := "/vorgaenge/" + held.ID.String()
		assert.Contains(t, anna.send("/", nil).body, page)
		assert.Contains(t, anna.send(page, nil).body, `name="decision" value="`+decision+`"`)

		assert.Equal(t, http.StatusSeeOther, anna.send(page+"/answer", url.Values{"decision": {decision}}).status)

		assert.Equal(t, end, api.Vorgang(held.ID).Status)
		assert.NotContains(t, anna.send(page, nil).body, `name="decision"`)
	}
}
