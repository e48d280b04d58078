package locations_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const (
	grid = sample.GridOperator
	malo = sample.UnknownLocation
)

func start(t *testing.T) *locations.Service {
	t.Helper()
	return locations.New(testkernel.StartEmpty(t).Service)
}

func show(t *testing.T, s *locations.Service, asOf string) (locations.LocationView, error) {
	return s.Location(t.Context(), testkernel.Clerk(), locations.LocationQuery{ID: malo, AsOf: asOf})
}

func TestAPutLocationIsShownAsOfEachDay(t *testing.T) {
	t.Parallel()
	s := start(t)
	for _, in := range []locations.LocationInput{
		{
			Data:        ahb.Data{"jahresverbrauchsprognose": "1000"},
			Assignments: []locations.AssignmentInput{{Role: "lf", Holder: sample.Outsider, From: "2026-01-01", To: "2027-01-01"}},
		},
		{Data: ahb.Data{"jahresverbrauchsprognose": "2000"}, AsOf: "2027-01-01"},
	} {
		_, err := s.PutLocation(t.Context(), testkernel.Clerk(), locations.LocationQuery{Party: grid, ID: malo}, in)
		require.NoError(t, err)
	}

	before, err := show(t, s, "2027-01-01T04:59:59Z")
	require.NoError(t, err)
	assert.Equal(t, ahb.Data{"jahresverbrauchsprognose": "1000"}, before.Data)
	assert.Equal(t, map[register.Role]string{"LF": sample.Outsider}, before.Holders)
	after, err := show(t, s, "2027-01-01")
	require.NoError(t, err)
	assert.Equal(t, ahb.Data{"jahresverbrauchsprognose": "2000"}, after.Data)
	assert.Empty(t, after.Holders)

	held, err := s.Locations(t.Context(), testkernel.Clerk(), store.LocationFilter{Party: grid, Holder: sample.Outsider, Limit: 10})
	require.NoError(t, err)
	require.Len(t, held, 1)
	assert.Equal(t, malo, held[0].ID)
	supplier := vorgang.Actor{Name: "other", Parties: []string{sample.Supplier}}
	_, err = s.Location(t.Context(), supplier, locations.LocationQuery{Party: grid, ID: malo})
	assert.ErrorIs(t, err, vorgang.ErrNotFound)
}

func TestAWrongPutNamesEachFieldAndEntersNothing(t *testing.T) {
	t.Parallel()
	s := start(t)

	_, err := s.PutLocation(t.Context(), testkernel.Clerk(), locations.LocationQuery{Party: grid, ID: malo}, locations.LocationInput{
		Versions: []locations.VersionInput{{From: "2026-02-01", To: "2026-01-01", Data: ahb.Data{"farbe": "rot"}}},
		Assignments: []locations.AssignmentInput{
			{Role: "LF", Holder: sample.Supplier}, {Role: "LF", Holder: sample.OldSupplier, From: "2026-01-01"}, {Role: "XY", Holder: "1"},
		},
	})

	assert.EqualError(t, err,
		"invalid: versions[0].to, versions[0].data.farbe, assignments[1].from, assignments[2].role, assignments[2].holder")
	_, err = show(t, s, "")
	assert.ErrorIs(t, err, vorgang.ErrNotFound)
}

func TestOneWrongRowLoadsNothingUnlessItIsSkipped(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		file, wrong string
		ignored     []string
	}{
		"CSV": {
			"MaLo-ID;Lieferant;Lieferbeginn;Ort;Notiz\n" +
				"50000000013;9800000000013;01.01.2026;Köln;x\n" +
				"41373559241;9800000000013;bald;Bonn;y\n",
			"line 3: Lieferbeginn", []string{"Notiz"},
		},
		"JSON Lines": {
			`{"id":"50000000013","data":{"lokationsadresse":{"ort":"Köln"}},` +
				`"assignments":[{"role":"LF","holder":"9800000000013","from":"2026-01-01"}]}` + "\n" + `{"id":"50000000014"}`,
			"line 2: id", []string{},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := start(t)
			load := func(skipInvalid, dryRun bool) (locations.LoadReport, error) {
				how := locations.Load{Party: grid, SkipInvalid: skipInvalid, DryRun: dryRun}
				return s.LoadLocations(t.Context(), testkernel.Clerk(), how, strings.NewReader(c.file))
			}

			_, err := load(false, false)
			assert.EqualError(t, err, "invalid: "+c.wrong+", file")
			for _, dryRun := range []bool{true, false} {
				_, err = show(t, s, "")
				require.ErrorIs(t, err, vorgang.ErrNotFound)
				report, err := load(true, dryRun)
				require.NoError(t, err)
				assert.Equal(t, []int{2, 1, 1}, []int{report.Rows, report.Invalid, report.Added})
				assert.Equal(t, c.ignored, report.IgnoredColumns)
			}
			report, err := load(true, false)
			require.NoError(t, err)
			assert.Zero(t, report.Added)

			view, err := show(t, s, "")
			require.NoError(t, err)
			assert.Equal(t, "Köln", fields.Text(view.Data, "lokationsadresse", "ort"))
			require.NotEmpty(t, view.Assignments)
			assert.Equal(t, sample.Supplier, view.Assignments[0].Holder)
			assert.Equal(t, "2026-01-01T05:00:00Z", fields.Instant(view.Assignments[0].From))
		})
	}
}

func TestBilanzkreiseAreReplacedOnlyByASoundList(t *testing.T) {
	t.Parallel()
	s := start(t)
	set := func(list ...locations.PermittedBilanzkreis) error {
		return s.SetBilanzkreise(t.Context(), testkernel.Clerk(), grid, sample.Supplier,
			locations.PermittedBilanzkreise{Bilanzkreise: list})
	}

	require.NoError(t, set(locations.PermittedBilanzkreis{ID: " THE0BFH000000001 ", From: "2026-07-01"}))
	assert.EqualError(t, set(locations.PermittedBilanzkreis{From: "2026-07-01", To: "2026-07-01"}),
		"invalid: bilanzkreise[0].id, bilanzkreise[0].to")

	shown, err := s.Bilanzkreise(t.Context(), testkernel.Clerk(), grid, sample.Supplier)
	require.NoError(t, err)
	assert.Equal(t, []locations.PermittedBilanzkreis{{ID: "THE0BFH000000001", From: "2026-07-01T04:00:00Z"}}, shown.Bilanzkreise)
}
