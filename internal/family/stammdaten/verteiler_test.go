package stammdaten_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/stammdaten"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestNewDevicesReachThePresentAndTheFutureSupplier(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.Play(stammdaten.AenderungGeraete, ahb.Data{"aenderungsdatum": "2026-12-01"})

	assert.Equal(t, "confirmed 44119 E15", m.Outcome(v))
	assert.ElementsMatch(t, []string{"44117 to " + present + ": confirmed", "44117 to " + future + ": confirmed"}, m.Legs(m.OtherSide(v)))
	passedOn := stammdaten.MeldungOf("44117").Process
	assert.Equal(t, "2026-12-01", m.DayIn(m.Latest(present, passedOn).Data, "vertragsbeginn"))
	assert.Equal(t, "2027-05-01", m.DayIn(m.Latest(future, passedOn).Data, "vertragsbeginn"))
	for _, party := range []string{operator, grid, present, future} {
		assert.Equal(t, "7BSP5200000002", m.known(party, "2026-11-30", "zaehler", "geraetenummer"), party)
		assert.Equal(t, "7BSP0000004711", m.known(party, "2026-12-01", "zaehler", "geraetenummer"), party)
	}
}

func TestOperatorsCustomerStaysWithTheGridOperator(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.send(operator, "44159", ahb.Data{
		"messlokationsId": melo, "kundeMsb": ahb.Data{"name1": "Geheim"}, "ablesekarte": personIn("Kartenweg"),
	})

	assert.Equal(t, []string{"44160 to " + present + ": confirmed"}, m.Legs(m.OtherSide(v)))
	assert.Equal(t, "Geheim", fields.Text(m.DataOn(grid, melo, today), "kundeMsb", "name1"))
	assert.NotContains(t, string(m.Content(m.Sent("44160")[0])), "Geheim")
	assert.Equal(t, "Kartenweg", m.known(present, today, "ablesekarte", "strasse"))
	assert.Empty(t, m.known(future, "2027-05-01", "ablesekarte", "strasse"))
}

func TestGridOperatorsOwnChangeIsSplitByEntitlement(t *testing.T) {
	t.Parallel()
	m := start(t)
	request := vorgang.Request{Data: ahb.Data{
		"marktlokationsId": malo, "aenderungsdatum": "2027-02-01", "netznutzungsabrechnungsvariante": "Z15",
		"jahresverbrauchsprognose": "30000", "hausverwalter": personIn("Hofweg"),
	}}
	preview, err := m.Service.Preview(t.Context(), testkernel.Clerk(), stammdaten.Stammdatenaenderung, request)
	require.NoError(t, err)
	assert.Equal(t, 5, strings.Count(preview.Edifact, "UNZ+"))

	v := m.Send(stammdaten.Stammdatenaenderung, request)

	assert.Equal(t, "completed", m.Outcome(v))
	assert.ElementsMatch(t, []string{
		"44112 to " + present + ": confirmed", "44123 to " + present + ": confirmed",
		"44112 to " + future + ": confirmed", "44123 to " + future + ": confirmed", "44113 to " + operator + ": confirmed",
	}, m.Legs(v))
	for party, variant := range map[string]string{grid: "Z15", present: "Z15", future: "Z14"} {
		assert.Equal(t, variant, m.known(party, "2027-05-01", "netznutzungsabrechnungsvariante"), party)
		assert.Equal(t, "18000", m.known(party, "2027-01-31", "jahresverbrauchsprognose"), party)
		assert.Equal(t, "30000", m.known(party, "2027-02-01", "jahresverbrauchsprognose"), party)
	}
	assert.Equal(t, "Hofweg", m.known(operator, "2027-02-01", "hausverwalter", "strasse"))
}

func TestOwnChangeCountsAtOnceAndEndsWithItsLastLeg(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual("aenderung-nb"))
	faulty := vorgang.Request{Data: ahb.Data{
		"marktlokationsId": malo, "aenderungsdatum": "2026-12-01", "kundenwert": "50", "kunde": ahb.Data{"name1": "Fremd"},
	}}
	assert.Equal(t, []string{"data.aenderungsdatum", "data.kunde"}, m.Faults(stammdaten.Stammdatenaenderung, faulty))

	v := m.Send(stammdaten.Stammdatenaenderung, vorgang.Request{Data: ahb.Data{"marktlokationsId": malo, "druckebene": "Y02"}})
	m.Confirm(present, stammdaten.MeldungOf("44112").Process)

	assert.Equal(t, "Y02", m.known(grid, today, "druckebene"))
	assert.Equal(t, "awaiting_answer", m.Outcome(v))
	m.SkipTo("2026-11-26 00:01")
	assert.Equal(t, "completed", m.Outcome(v))
	assert.Equal(t, "Y02", m.known(future, "2027-05-01", "druckebene"))

	m.ResolveAs(v, process.Cancelled)
	assert.Equal(t, "Y03", m.known(grid, today, "druckebene"))
}

func TestSingleChangeByTheGridOperatorReachesTheOthersToo(t *testing.T) {
	t.Parallel()
	m := start(t)
	added := sample.MesslokationID(4)

	v := m.send(grid, "44175", ahb.Data{"messlokationsIds": []string{melo, added}})

	assert.Equal(t, present, v.Partner)
	assert.Equal(t, []string{"44175 to " + future + ": confirmed"}, m.Legs(v))
	for _, party := range []string{grid, present, future} {
		assert.ElementsMatch(t, []string{melo, added}, fields.Texts(m.DataOn(party, malo, "2027-05-01"), "messlokationsIds"), party)
	}
}
