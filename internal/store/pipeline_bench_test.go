package store_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
)

// Each round runs a whole Anmeldung between two own parties once with held-back writes and once with pgx.BeginFunc,
// and counts the time in transactions.
func BenchmarkHeldBackWrites(b *testing.B) {
	for _, delay := range []time.Duration{0, time.Millisecond} {
		b.Run(fmt.Sprint("delay=", delay), func(b *testing.B) {
			k, trial := testkernel.Start(b), new(store.Trial)
			detach, err := trial.Attach(b.Context(), k.Service.Store, delay)
			require.NoError(b, err)
			defer detach()
			number := 7000000000
			play := func(plain bool) time.Duration {
				number++
				location := devmarket.GasLocation(number, "")
				require.NoError(b, k.Service.Store.InTx(b.Context(), func(tx *store.Tx) error {
					return devmarket.Enter(b.Context(), tx, location)
				}))
				*trial = store.Trial{Plain: plain}
				require.Equal(b, process.Confirmed, k.Play(geligas.Anmeldung, ahb.Data{fields.MarktlokationsID: location.ID}).Status)
				return trial.Spent
			}
			play(false) // prepares the statements
			play(true)
			var held, plain time.Duration
			for b.Loop() {
				held, plain = held+play(false), plain+play(true)
			}
			b.ReportMetric(held.Seconds()*1000/float64(b.N), "held-ms")
			b.ReportMetric(plain.Seconds()*1000/float64(b.N), "plain-ms")
			b.ReportMetric(float64(held)/float64(plain), "held/plain")
		})
	}
}
