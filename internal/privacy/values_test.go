package privacy_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/privacy"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
)

type fedValue struct {
	ID             int64
	ValueID, State string
}

func (m market) feed(party string, after int64) []fedValue {
	m.T.Helper()
	var page struct{ Items []fedValue }
	require.NoError(m.T, json.Unmarshal([]byte(m.get(fmt.Sprintf("/v1/values?limit=1000&party=%s&after=%d", party, after))), &page))
	return page.Items
}

// quantity has the grid operator send one for home.
func (m market) quantity(from, to, value string) *store.Vorgang {
	m.T.Helper()
	return m.play(grid, metervalues.EnergiemengeGas.Name, "",
		ahb.Data{"location": home, "werte": fields.List(ahb.Data{"from": from, "to": to, "value": value})})
}

func TestTheRestOfASeriesKeepsItsIDsInTheFeed(t *testing.T) {
	m := start(t)
	m.supplies(grid, sample.MeteredGas, m.supply("", "2026-10-02", "", customer("Erste", "Eva")),
		m.supply("2026-10-02", "2026-10-03", "", customer("Vormieter", "Vera")), m.supply("2026-10-03", "", "", customer("Dritte", "Dora")))
	curve := m.play(sample.MeterOperator, metervalues.LastgangGas.Name, "", sample.Curve(m.Day("2026-10-01"), m.Day("2026-10-04"), 60))
	before := m.feed(grid, 0)
	require.Len(t, before, 72)
	last := before[71].ID

	m.erase(privacy.PersonRequest{Party: grid, Name: "Vormieter"})

	assert.Empty(t, m.feed(grid, last))
	assert.Equal(t, append(before[:24:24], before[48:]...), m.feed(grid, 0))
	assert.Equal(t, 48, strings.Count(m.get("/v1/locations/"+sample.MeteredGasMelo+"/values?party="+grid), `"in_force"`))
	m.erase(privacy.PersonRequest{Party: grid, Name: "Erste"})

	m.ResolveAs(m.OtherSide(curve), "cancelled")
	withdrawn := m.feed(grid, last)
	require.Len(t, withdrawn, 24)
	for i, v := range withdrawn {
		assert.Equal(t, fedValue{v.ID, before[48+i].ValueID, "withdrawn"}, v)
	}
}

func TestAnErasureRevivesNoSupersededValue(t *testing.T) {
	m := start(t)
	for _, party := range []string{grid, ours} {
		m.supplies(party, home, m.supply("2025-01-01", "2025-07-01", "", customer("Vormieter", "Vera")),
			m.supply("2025-07-01", "", "", customer("Nachmieter", "Nora")))
	}
	m.quantity("2025-01-01", "2026-01-01", "900")
	year := m.OtherSide(m.quantity("2025-01-01", "2026-01-01", "1000"))
	m.quantity("2025-01-01", "2025-07-01", "600")
	m.quantity("2025-07-01", "2026-01-01", "300")
	m.quantity("2025-07-01", "2026-01-01", "400")
	fed := m.feed(ours, 0)

	erased := m.erase(privacy.PersonRequest{Party: ours, Name: "Vormieter"}).Erased

	stored, err := m.Service.Store.Values(t.Context(), store.ValueFilter{Party: ours})
	require.NoError(t, err)
	var left []string
	for _, e := range values.Resolve(stored) {
		left = append(left, e.Quantity+" "+string(e.State))
	}
	assert.Equal(t, []string{"300 superseded", "400 in_force"}, left)
	assert.Equal(t, 3, erased.Values)
	assert.Empty(t, m.feed(ours, fed[len(fed)-1].ID))
	m.get("/vorgaenge/" + year.ID.String())
	m.get("/v1/vorgaenge/" + year.ID.String())
}
