package lists_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// disputes lists the rows of a correction, each as its location and code.
func (m market) disputes(correction *store.Vorgang) (all []string) {
	m.T.Helper()
	for _, row := range m.rows(correction) {
		all = append(all, row.Location+" "+fields.Text(row.Data, "antwortstatus", "code"))
	}
	return all
}

func TestRejectedListIsDisputedByAKorrekturliste(t *testing.T) {
	t.Parallel()
	m := start(t)
	sent, received := m.clearingList(powerRow(0), forecast(powerRow(1), "3600"), powerRow(8))
	require.Equal(t, process.AwaitingDecision, received.Status)
	assert.Equal(t, store.Comparison{Against: "register", Equal: 1, Different: 1, Missing: 1, Surplus: 1}, m.counts(received))
	var out strings.Builder
	differences, err := m.lists.Differences(t.Context(), clerk, received.ID, 0)
	require.NoError(t, err)
	require.NoError(t, lists.WriteDifferences(sheet.NewWriter(&out), differences))
	assert.Equal(t, "location,kind,field,listed,expected\n"+power(1)+",different,jahresverbrauchsprognose,3600,3500\n"+
		power(2)+",missing,,,\n"+power(8)+",surplus,,,\n", out.String())
	for field, reply := range map[string]vorgang.Reply{
		"data":  {Decision: process.Reject, Data: ahb.Data{"rows": "all"}},
		"codes": {Decision: process.Reject, Codes: []string{"A01", "A02"}},
	} {
		_, err := m.Service.Answer(t.Context(), clerk, received.ID, reply)
		assert.Contains(t, testkernel.Faults(t, err), field)
	}

	m.Answer(received, vorgang.Reply{Decision: process.Reject})
	m.Settle()

	assert.Equal(t, process.Completed, m.Get(received).Status)
	correction := m.Child(sent, rows.Korrekturliste.Process)
	assert.Equal(t, store.AttentionDisputed, correction.Attention)
	assert.Equal(t, []string{power(1) + " A07", power(2) + " A04", power(8) + " A05"}, m.disputes(correction))
	assert.Subset(t, m.rows(correction)[0].Data,
		ahb.Data{"jahresverbrauchsprognose": "3500", "referenzVorgangsnummer": sent.Vorgangsnummer + "-2"})
	assert.Contains(t, m.EventTypes(sent), "vorgang.disputed")
	_, err = m.lists.CorrectList(t.Context(), clerk, sent.ID, lists.ListCorrection{})
	testkernel.RequireConflict(t, err, "no list that we have received")
	_, err = m.lists.CorrectList(t.Context(), clerk, correction.ID, lists.ListCorrection{})
	testkernel.RequireConflict(t, err, "drafts no correction")
}

func TestListIsComparedWithAFileAndCorrectedInSteps(t *testing.T) {
	t.Parallel()
	m := start(t)
	_, v := m.clearingList(powerRow(0), powerRow(1), powerRow(2))
	require.Equal(t, process.Completed, v.Status)
	compare := func(content string) error {
		_, err := m.lists.CompareList(t.Context(), clerk, v.ID, strings.NewReader(content))
		return err
	}
	correct := func(locations ...string) error {
		_, err := m.lists.CorrectList(t.Context(), clerk, v.ID, lists.ListCorrection{Locations: locations})
		return err
	}

	asJSON, err := json.Marshal([]ahb.Data{powerRow(2), powerRow(0)})
	require.NoError(t, err)
	require.NoError(t, compare(string(asJSON)))
	assert.Equal(t, store.Comparison{Against: "file", Equal: 2, Surplus: 1}, m.counts(v))

	require.NoError(t, compare("MaLo;JVP;Farbe\n"+power(0)+";3500;rot\n"+power(1)+";4200;\n"))
	want := store.Comparison{Against: "file", Equal: 1, Different: 1, Surplus: 1, Ignored: []string{"Farbe"}}
	assert.Equal(t, want, m.counts(v))
	assert.Equal(t, []lists.FieldChange{{Field: "jahresverbrauchsprognose", Listed: "3500", Expected: "4200"}},
		m.differences(v)[power(1)].Fields)
	assert.Contains(t, testkernel.Faults(t, compare("MaLo;JVP\n"+power(0)+";viel\n"))["data.rows[0]"], `line 2, column "JVP"`)
	assert.Equal(t, want, m.counts(v), "a file that cannot be read leaves the last result")
	assert.Equal(t, 6, m.RowsInTable("list_rows"), "only the two sides of the list")

	assert.Contains(t, testkernel.Faults(t, correct(power(0))), "locations")
	require.NoError(t, correct(power(1)))
	assert.Contains(t, testkernel.Faults(t, correct(power(1))), "locations")
	require.NoError(t, correct())
	testkernel.RequireConflict(t, correct(), "no difference is left")
	corrections := m.Children(v, rows.Korrekturliste.Process)
	require.Len(t, corrections, 2)
	assert.Equal(t, []string{power(1) + " A07"}, m.disputes(corrections[0]))
	assert.Equal(t, []string{power(2) + " A05"}, m.disputes(corrections[1]))

	view, err := m.lists.CompareList(t.Context(), clerk, v.ID, nil)
	require.NoError(t, err)
	assert.Equal(t, []any{"register", 3}, []any{view.Comparison.Against, view.Comparison.Equal})
}

func TestEmptyListIsRefusedAsAWholeByACode(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.HandIn(m.clearingFile(whole))
	v := m.arrived()
	require.Empty(t, m.rows(v))

	for _, wrong := range []lists.ListCorrection{{Code: "A07"}, {Code: "A02", Locations: []string{power(0)}}} {
		_, err := m.lists.CorrectList(t.Context(), clerk, v.ID, wrong)
		assert.Contains(t, testkernel.Faults(t, err), "code")
	}
	_, err := m.lists.CorrectList(t.Context(), clerk, v.ID, lists.ListCorrection{Code: "a02"})
	require.NoError(t, err)
	m.Settle()

	sent := m.Sent("55066")
	require.Len(t, sent, 1)
	content := string(m.Content(sent[0]))
	assert.Contains(t, content, "STS+E01++A02:E_0047")
	assert.Contains(t, content, "RFF+TN:L1'")
	assert.NotContains(t, content, "IDE+24")
}

func TestListStandsWhenNobodyDecides(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual("lieferantenclearingliste"))
	_, v := m.clearingList(powerRow(0), powerRow(1), powerRow(2))
	require.Equal(t, process.AwaitingDecision, v.Status, "also without a difference")

	passed := m.Pass(v)
	m.Settle()

	assert.Equal(t, "lieferantenclearingliste.correction", passed.Name)
	assert.Equal(t, "2026-12-14T23:00:00Z", fields.Instant(passed.DueAt), "the end of Werktag 30 from November, which lacks the 18th")
	v = m.Get(v)
	assert.Equal(t, []any{process.Completed, process.BySilence}, []any{v.Status, v.EndedBy})
	assert.Empty(t, m.Sent("55066"))
}
