package register

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/sample"
)

// BenchmarkDatedRows loads one location that has another forecast on each day.
func BenchmarkDatedRows(b *testing.B) {
	for _, rows := range []int{200, 2000, 20000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			s, loads := locations.New(testkernel.StartEmpty(b).Service), 0
			load := func(rows int) {
				loads++
				file, id := bytes.NewBufferString("MaLo;gueltigAb;Jahresverbrauchsprognose\n"), sample.GasID(scattered(loads))
				for n := range rows {
					day := time.Date(2020, time.January, 1+n, 0, 0, 0, 0, time.UTC)
					fmt.Fprintf(file, "%s;%s;%d\n", id, day.Format(time.DateOnly), 1000+n)
				}
				report, err := s.LoadLocations(b.Context(), testkernel.Clerk(), locations.Load{Party: sample.GridOperator}, file)
				require.NoError(b, err)
				require.Equal(b, rows, report.Rows)
			}
			load(1) // reads the rule books
			for b.Loop() {
				load(rows)
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*rows), "µs/row")
		})
	}
}
