package bulkreplay_test

import (
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/bulkreplay"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func bilanzkreis(id string) ahb.Data {
	return ahb.Data{"bilanzkreise": fields.List(ahb.Data{"id": id})}
}

const permitted = "THE0BFH000000013"

// refused is a request that the grid operator has rejected for its Bilanzkreis.
func refused(t *testing.T, k *testkernel.Kernel) *store.Vorgang {
	t.Helper()
	v := k.Play(geligas.Anmeldung, bilanzkreis("THE0BFH000000099"))
	require.True(t, v.Status.Replayable(), v.Status)
	return v
}

func states(results []bulkreplay.BulkResult) map[uuid.UUID]string {
	byID := map[uuid.UUID]string{}
	for _, r := range results {
		byID[r.VorgangID] = r.State
		for _, e := range r.Errors {
			byID[r.VorgangID] += ": " + e.Message
		}
	}
	return byID
}

func TestABulkReplaysWhatItCanOnceAndSaysWhyNotTheRest(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	s, ctx, clerk := bulkreplay.New(k.Service), t.Context(), testkernel.Clerk()
	wrong, confirmed := refused(t, k), k.Play(geligas.Abmeldung, nil)
	const whyNot = "failed: the Vorgang is confirmed; only a rejected, refused or cancelled one can be replayed"
	request := bulkreplay.BulkRequest{
		Vorgaenge: []uuid.UUID{wrong.ID, confirmed.ID}, Data: bilanzkreis(permitted),
	}
	unfinished := func() (ids []string) {
		require.NoError(t, s.UnfinishedBulks(ctx, func(c store.Call) error { ids = append(ids, c.WorkflowID); return nil }))
		return ids
	}

	preview, err := s.PreviewBulk(ctx, clerk, request)
	require.NoError(t, err)
	assert.Equal(t, map[uuid.UUID]string{wrong.ID: "valid", confirmed.ID: whyNot}, states(preview))
	bulk, err := s.StartBulk(ctx, clerk, request, "")
	require.NoError(t, err)
	assert.Equal(t, map[uuid.UUID]string{wrong.ID: "waiting", confirmed.ID: "waiting"}, states(bulk.Results))
	assert.Equal(t, []string{"sammelkorrektur-" + bulk.ID.String()}, unfinished())
	assert.Nil(t, k.Get(wrong).ReplayedBy)

	k.Settle()
	progress, err := s.ReplayNext(ctx, step.BulkReplay{ID: bulk.ID})
	require.NoError(t, err)
	assert.Equal(t, step.BulkProgress{Replayed: 1, Failed: 1}, progress)
	bulk, err = s.ShowBulk(ctx, clerk, bulk.ID)
	require.NoError(t, err)
	assert.Equal(t, map[uuid.UUID]string{wrong.ID: "replayed", confirmed.ID: whyNot}, states(bulk.Results))
	attempt := k.Get(&store.Vorgang{ID: *k.Get(wrong).ReplayedBy})
	assert.Equal(t, process.Confirmed, attempt.Status)
	assert.Equal(t, permitted, fields.Text(attempt.Data, "bilanzkreise", "id"))
	assert.Len(t, k.Sent("44001"), 2)
	assert.Empty(t, unfinished())
}

func TestAKeyStartsOneBulkWhichOnlyItsPartiesSee(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	s, ctx, clerk := bulkreplay.New(k.Service), t.Context(), testkernel.Clerk()
	v := refused(t, k)
	request := bulkreplay.BulkRequest{Filter: &store.ReplayFilter{Process: "anmeldung"}}

	for range 2 {
		bulk, err := s.StartBulk(ctx, clerk, request, "key")
		require.NoError(t, err)
		// The ID is stored, so it must stay the UUIDv5 of `"clerk" "key"` in the OID namespace.
		assert.Equal(t, "8eeac571-97ec-5b74-8fb9-26d8ea1db6a1", bulk.ID.String())
		assert.Equal(t, map[uuid.UUID]string{v.ID: "waiting"}, states(bulk.Results))
	}
	request.Receiver = sample.Outsider
	_, err := s.StartBulk(ctx, clerk, request, "key")
	assert.EqualError(t, err, "invalid: Idempotency-Key")

	all, err := s.List(ctx, clerk, store.Page{Limit: 10})
	require.NoError(t, err)
	require.Len(t, all, 1)
	stranger := vorgang.Actor{Name: "other", Parties: []string{sample.OldSupplier}}
	_, err = s.ShowBulk(ctx, stranger, all[0].ID)
	assert.ErrorIs(t, err, vorgang.ErrNotFound)
	_, err = s.StartBulk(ctx, stranger, bulkreplay.BulkRequest{Vorgaenge: []uuid.UUID{v.ID}}, "")
	assert.Equal(t, map[string]string{"vorgaenge": "there is no Vorgang " + v.ID.String()}, testkernel.Faults(t, err))
}

func TestAWrongSelectionStartsNothing(t *testing.T) {
	t.Parallel()
	s := bulkreplay.New(testkernel.Start(t).Service)
	for _, c := range []struct {
		request     bulkreplay.BulkRequest
		field, want string
	}{
		{bulkreplay.BulkRequest{}, "filter", "give either a filter or vorgaenge"},
		{bulkreplay.BulkRequest{Vorgaenge: make([]uuid.UUID, 1001)}, "vorgaenge", "may name at most 1000"},
		{bulkreplay.BulkRequest{Filter: &store.ReplayFilter{Process: "x"}}, "filter.process", "is not in the catalogue"},
		{bulkreplay.BulkRequest{Filter: &store.ReplayFilter{}}, "filter", "selects no Vorgang"},
	} {
		_, err := s.StartBulk(t.Context(), testkernel.Clerk(), c.request, "")
		assert.Equal(t, map[string]string{c.field: c.want}, testkernel.Faults(t, err))
	}
	all, err := s.List(t.Context(), testkernel.Clerk(), store.Page{Limit: 10})
	require.NoError(t, err)
	assert.Empty(t, all)
}
