package bulkreplay_test

import (
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/bulkreplay"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

func TestValuesThatAreInvalidHoldUpNoBulk(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	s, ctx := bulkreplay.New(k.Service), t.Context()
	p := metervalues.ZaehlerstandGas.Process
	values, other := k.Storno(k.Begin(p, k.Example(p, nil))), refused(t, k)
	stored := k.RowsInTable("value_series")
	bulk, err := s.StartBulk(ctx, testkernel.Clerk(), bulkreplay.BulkRequest{
		Vorgaenge: []uuid.UUID{values.ID, other.ID}, Data: ahb.Data{"haushaltskunde": true},
	}, "")
	require.NoError(t, err)

	progress, err := s.ReplayNext(ctx, step.BulkReplay{ID: bulk.ID})

	require.NoError(t, err)
	assert.Equal(t, step.BulkProgress{Replayed: 1, Failed: 1}, progress)
	bulk, err = s.ShowBulk(ctx, testkernel.Clerk(), bulk.ID)
	require.NoError(t, err)
	assert.Contains(t, states(bulk.Results)[values.ID], "haushaltskunde")
	assert.Equal(t, stored, k.RowsInTable("value_series"))
}

func TestAFaultOfOursInOneReplayHoldsUpNoOther(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	s, ctx := bulkreplay.New(k.Service), t.Context()
	broken, sound := refused(t, k), refused(t, k)
	k.Exec("ALTER TABLE vorgaenge ADD CHECK (replay_of <> '" + broken.ID.String() + "')")
	bulk, err := s.StartBulk(ctx, testkernel.Clerk(), bulkreplay.BulkRequest{Filter: &store.ReplayFilter{}}, "")
	require.NoError(t, err)

	_, err = s.ReplayNext(ctx, step.BulkReplay{ID: bulk.ID})

	require.NoError(t, err)
	bulk, err = s.ShowBulk(ctx, testkernel.Clerk(), bulk.ID)
	require.NoError(t, err)
	assert.Equal(t, map[uuid.UUID]string{
		broken.ID: "failed: it could not be replayed through a fault of ours; the server's log has the cause", sound.ID: "replayed",
	}, states(bulk.Results))
}
