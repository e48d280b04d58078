package e2e

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	historypb "go.temporal.io/api/history/v1"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestLateLieferantenwechselIsOverdueThenConfirmedAndRevoked(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t, testmarket.Deadline(geligas.Kuendigung.Answer.Name, "seconds:1"))
	c := geliCase{m, t, sample.GasID(sample.SwitchingLocation)}
	v := m.Begin(geligas.Lieferantenwechsel, testmarket.Example(geligas.Lieferantenwechsel, nil))
	require.Len(t, v.Deadlines, 1)

	m.Await(v.ID, "the parent to be overdue with its leg", isOverdue)
	c.decide(geligas.Kuendigung, geliOld, `{"decision":"confirm"}`)
	assert.Nil(t, m.AwaitStatus(v.ID, process.Confirmed).Attention)
	c.await(geligas.ZuordnungBeendet, geliOld, process.Completed)

	revoked := m.Act(v.ID, "widerruf", nil).Accepted()
	assert.Equal(t, store.AttentionNoContract, *revoked.Attention)
	m.Await(v.ID, "the start to be annulled", func(v vorgang.View) bool { return v.Status == process.Cancelled })
	c.await(geligas.Ersatzversorgung, geliOld, process.Confirmed)
	assert.Empty(t, c.supplies(geliNew))

	count := func(histories []*historypb.History, kind enums.EventType) (n int) {
		for _, h := range histories {
			n += len(slices.DeleteFunc(slices.Clone(h.Events), func(e *historypb.HistoryEvent) bool { return e.EventType != kind }))
		}
		return n
	}
	const legs = 4 // 44016 and 44001; 44036 and 44010
	histories := testmarket.Eventually(t, "the parents to be listed", func() ([]*historypb.History, bool) {
		all := m.Histories()
		return all, count(all, enums.EVENT_TYPE_CHILD_WORKFLOW_EXECUTION_STARTED) >= legs
	})
	assert.Equal(t, legs, count(histories, enums.EVENT_TYPE_START_CHILD_WORKFLOW_EXECUTION_INITIATED))
	assert.Zero(t, count(histories, enums.EVENT_TYPE_START_CHILD_WORKFLOW_EXECUTION_FAILED))
}

func TestUploadOfSwitchesAsSoonAsPossible(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	c := geliCase{m, t, sample.GasID(sample.SwitchingLocation)}
	rows := strings.Join([]string{
		"MaLo-ID;Lieferbeginn;altlieferant;fixtermin;haushaltskunde;Nachname;Vorname;Straße;Hausnummer;PLZ;Ort",
		c.location + ";asap;" + geliOld + ";nein;ja;Mustermann;Max;Gasweg;2;51000;Musterstadt",
	}, "\n")

	result := testmarket.Decode[struct{ Started int }](m.Post("/v1/processes/lieferantenwechsel/bulk?receiver="+geliGrid, rows),
		http.StatusOK)

	require.Equal(t, 1, result.Started)
	asked := c.decide(geligas.Kuendigung, geliOld, vorgang.Reply{Decision: process.Confirm})
	v := c.await(geligas.Lieferantenwechsel, geliNew, process.Confirmed)
	assert.Equal(t, asked.Data[fields.NaechstmoeglichesEnde], fields.Text(v.Answer.Data, fields.Vertragsbeginn))
}
