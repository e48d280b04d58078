package locations_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/sample"
)

func nthDay(n int) string {
	return time.Date(2020, time.January, 1+n, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
}

func loadText(t *testing.T, s *locations.Service, text string) locations.LoadReport {
	t.Helper()
	report, err := s.LoadLocations(t.Context(), testkernel.Clerk(), locations.Load{Party: grid, SkipInvalid: true}, strings.NewReader(text))
	require.NoError(t, err)
	return report
}

// It counts the allocations of the whole process, and so must not run in parallel.
func TestTheWorkForDatedRowsOfOneLocationGrowsWithTheirNumber(t *testing.T) {
	for title, c := range map[string]struct {
		header string
		row    func(id string, n int) string
	}{
		"versions": {"MaLo;gueltigAb;jahresverbrauchsprognose\n", func(id string, n int) string {
			return fmt.Sprintf("%s;%s;%d\n", id, nthDay(n), 1000+n)
		}},
		"supplies": {"MaLo;lieferant;lieferbeginn;lieferende;Name\n", func(id string, n int) string {
			return fmt.Sprintf("%s;%s;%s;%s;Kunde %d\n", id, sample.Supplier, nthDay(n), nthDay(n+1), n)
		}},
		"JSON": {"", func(id string, n int) string {
			return fmt.Sprintf(`{"id":%q,"asOf":%q,"data":{"jahresverbrauchsprognose":"%d"}}`+"\n", id, nthDay(n), 1000+n)
		}},
	} {
		s := start(t)
		allocated := func(rows int) float64 {
			var (
				file          strings.Builder
				before, after runtime.MemStats
			)
			for n := range rows {
				file.WriteString(c.row(sample.GasID(6000000000+rows), n))
			}
			runtime.ReadMemStats(&before)
			require.Zero(t, loadText(t, s, c.header+file.String()).Invalid)
			runtime.ReadMemStats(&after)
			return float64(after.TotalAlloc - before.TotalAlloc)
		}
		allocated(1) // reads the rule books

		assert.Less(t, allocated(1200)/allocated(120), 15.0, title)
	}
}

func TestAFileGivesWhatItsRowsGiveOneByOne(t *testing.T) {
	t.Parallel()
	const header = "MaLo;gueltigAb;jahresverbrauchsprognose;druckebene;lieferant;lieferbeginn;lieferende;Name\n"
	s := start(t)
	for seed := range 6 {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
		together, apart := sample.GasID(6000000000+seed), sample.GasID(6100000000+seed)
		file, invalid := header, 0
		for range 40 {
			from := random.IntN(30)
			row := fmt.Sprintf(";%s;%s;%s;%s;%s;%s;%s\n", nthDay(random.IntN(1000)*40+strings.Count(file, "\n")), pick("", "1000", "2000"),
				pick("", "Y02", "Y03"), pick(sample.Supplier, sample.Supplier, sample.OldSupplier), nthDay(from),
				nthDay(from+1+random.IntN(3)), pick("", "Alt", "Neu"))
			file, invalid = file+together+row, invalid+loadText(t, s, header+apart+row).Invalid
		}

		assert.Equal(t, invalid, loadText(t, s, file).Invalid)

		want, err := s.Store.Location(t.Context(), grid, apart)
		require.NoError(t, err)
		got, err := s.Store.Location(t.Context(), grid, together)
		require.NoError(t, err)
		assert.Equal(t, want.Versions, got.Versions)
		assert.Equal(t, want.Assignments, got.Assignments)
	}
}
