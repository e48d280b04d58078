package upgrade

import (
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/teststack"
)

func TestDataFolderOfEachReleaseCarriesOn(t *testing.T) {
	fixtures, err := filepath.Glob("testdata/*.zip")
	require.NoError(t, err)
	require.NotEmpty(t, fixtures)
	for _, fixture := range fixtures {
		t.Run(strings.TrimSuffix(filepath.Base(fixture), ".zip"), func(t *testing.T) { carryOn(t, fixture) })
	}
}

func carryOn(t *testing.T, fixture string) {
	binary := teststack.Binary(t)
	folder, m := unpack(t, fixture)
	d := startDev(t, binary, folder)

	d.play(t, m, func(s *stage, sc scene) {
		for _, r := range s.Repeats {
			s.checkRepeat(r)
		}
		if sc.finish != nil {
			sc.finish(s)
		}
		for role, v := range s.Vorgaenge {
			s.awaitStatus(role, v.ID, v.Ends)
		}
		if sc.check != nil {
			sc.check(s)
		}
	})
	if !t.Failed() {
		t.Run("runs", func(t *testing.T) {
			for _, r := range m.Workflows {
				d.checkCarriedOn(t, r)
			}
		})
	}
	t.Run("tasks", func(t *testing.T) {
		for _, r := range m.Workflows {
			d.checkNoTaskFailed(t, r)
		}
	})
	t.Run("schedules", func(t *testing.T) {
		for _, id := range m.Schedules {
			described, err := d.temporal.ScheduleClient().GetHandle(t.Context(), id).Describe(t.Context())
			require.NoError(t, err, id)
			assert.True(t, described.Schedule.State.Paused, "%s stays paused", id)
		}
	})
}

// play acts in all scenes of a manifest at once. A fixture lacks the scenes that were added after its release.
func (d *dev) play(t *testing.T, m manifest, act func(*stage, scene)) {
	var playing sync.WaitGroup
	for name, n := range m.Scenes {
		// t.Parallel would let only as many wait at once as there are cores.
		playing.Go(func() {
			t.Run(name, func(t *testing.T) {
				require.Contains(t, scenes, name, "a scene stays for as long as a fixture has it")
				act(&stage{t: t, dev: d, notes: n}, scenes[name])
			})
		})
	}
	playing.Wait()
}
