package e2e

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	historypb "go.temporal.io/api/history/v1"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack/history"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
)

func TestLiveHistoriesHoldNoPersonalData(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	m.AwaitStatus(m.Begin(geligas.Anmeldung, anmeldung(nil)).ID, process.Confirmed)
	const workflows = 5 // both sides, their senders, and the file of the request
	for _, h := range testmarket.Eventually(t, "the workflows to be listed", func() ([]*historypb.History, bool) {
		all := m.Histories()
		return all, len(all) >= workflows
	}) {
		found, err := history.PersonalData(h)
		require.NoError(t, err)
		assert.Empty(t, found)
	}
}
