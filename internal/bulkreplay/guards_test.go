package bulkreplay_test

import (
	"slices"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/bulkreplay"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestWhatBelongsToOneCaseIsRefused(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	s, ctx, clerk := bulkreplay.New(k.Service), t.Context(), testkernel.Clerk()
	refused(t, k)
	for field, patch := range map[string]ahb.Data{
		"marktlokationsId":               {"marktlokationsId": sample.FreeLocation, "bemerkung": "shared"},
		"messlokationsId":                {"messlokationsId": nil},
		"kunde":                          {"kunde": ahb.Data{"name2": "Eva"}},
		"lokationsadresse":               {"lokationsadresse": ahb.Data{"ort": "Ulm"}},
		"zaehler":                        {"zaehler": fields.List(ahb.Data{"geraetenummer": "1"})},
		"kundennummer":                   {"kundennummer": "1"},
		"stornoVorgangsnummer":           {"stornoVorgangsnummer": "1"},
		"externalId":                     {"externalId": "1"},
		"jahresverbrauchsprognose":       {"jahresverbrauchsprognose": "1"},
		"fromNextYearsBook":              {"fromNextYearsBook": "1"},
		"bilanzkreise.fromNextYearsBook": {"bilanzkreise": fields.List(ahb.Data{"id": permitted}, ahb.Data{"fromNextYearsBook": "1"})},
	} {
		request := bulkreplay.BulkRequest{Filter: &store.ReplayFilter{}, Data: patch}
		_, previewed := s.PreviewBulk(ctx, clerk, request)
		_, started := s.StartBulk(ctx, clerk, request, "")
		for _, err := range []error{previewed, started} {
			faults := testkernel.Faults(t, err)
			assert.Len(t, faults, 1, field)
			assert.Contains(t, faults["data."+field], "belongs to a single case", field)
		}
	}
	assert.Zero(t, k.RowsInTable("bulk_replays"))
}

func TestWhatAPersonHasDecidedAgainstIsNotSent(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)
	s, ctx, clerk := bulkreplay.New(k.Service), t.Context(), testkernel.Clerk()
	dismissed, cancelling, wanted := refused(t, k), refused(t, k), refused(t, k)
	request := bulkreplay.BulkRequest{Vorgaenge: []uuid.UUID{dismissed.ID, cancelling.ID, wanted.ID}}
	finish := func(bulk bulkreplay.BulkView, err error) map[uuid.UUID]string {
		require.NoError(t, err)
		_, err = s.ReplayNext(ctx, step.BulkReplay{ID: bulk.ID})
		require.NoError(t, err)
		bulk, err = s.ShowBulk(ctx, clerk, bulk.ID)
		require.NoError(t, err)
		return states(bulk.Results)
	}
	started, err := s.StartBulk(ctx, clerk, request, "")
	require.NoError(t, err)

	_, err = s.Dismiss(ctx, vorgang.Actor{Name: "anna"}, dismissed.ID, vorgang.Reason{})
	require.NoError(t, err)
	k.Begin(geligas.Storno, vorgang.Request{Party: cancelling.Party, Data: ahb.Data{"stornoVorgangsnummer": cancelling.Vorgangsnummer}})

	want := map[uuid.UUID]string{
		dismissed.ID: "failed: it was dismissed by anna", cancelling.ID: "failed: a Storno of it is under way", wanted.ID: "valid",
	}
	preview, err := s.PreviewBulk(ctx, clerk, request)
	require.NoError(t, err)
	assert.Equal(t, want, states(preview))
	want[wanted.ID] = "replayed"
	assert.Equal(t, want, finish(started, nil))

	assert.Equal(t, map[uuid.UUID]string{dismissed.ID: "replayed", cancelling.ID: want[cancelling.ID]},
		finish(s.StartBulk(ctx, clerk, bulkreplay.BulkRequest{Filter: &store.ReplayFilter{Dismissed: true}}, "")))
}

// A patch replaces a list as a whole, so a field inside a shared one that is not shared itself would be wiped from every case.
func TestEachSharedFieldExistsAndIsSharedWithAllInsideIt(t *testing.T) {
	t.Parallel()
	s, inside := testkernel.Start(t).Service, map[string][]string{}
	for _, p := range s.Processes.All() {
		for _, f := range s.RequestFields(p) {
			names := inside[f.Name]
			for _, inner := range f.Fields {
				names = append(names, inner.Name)
				assert.False(t, bulkreplay.Shared(f.Name) && inner.Kind == ahb.KindObject, "%s goes deeper than is checked", inner.Path)
			}
			inside[f.Name] = slices.Compact(slices.Sorted(slices.Values(names)))
		}
	}
	for name, shared := range bulkreplay.SharedFields {
		assert.Contains(t, inside, name)
		assert.ElementsMatch(t, inside[name], shared, name)
	}
}
