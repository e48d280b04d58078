package switching

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

const (
	grid          = sample.GridOperator
	firstLocation = 5190000001
	// A round takes some hours, so a file that is late by the most rounds misses any Frist.
	longestRound, longestDelay = 30 * time.Hour, 8
	actionsPerRound            = 2
)

var suppliers = []string{sample.Supplier, sample.OldSupplier, sample.ThirdSupplier}

// world is a market whose files all pass over a wire that delays, repeats and reorders them.
type world struct {
	testkernel.GasMarket
	random    *rand.Rand
	locations []string
	foreign   string // the one of them that the grid operator has yet to take over
	round     int
	inTransit []parcel
	// loses picks the files that never arrive.
	loses func(testkernel.File) bool
	// tally counts what has happened, so that a test can tell that the run was not idle.
	tally map[string]int
}

type parcel struct {
	content []byte
	due     int // the round in which it arrives
}

func newWorld(t *testing.T, seed uint64) *world {
	random := rand.New(rand.NewPCG(seed, 1)) //nolint:gosec // repeatable on purpose
	// The time after a fixed term is offered at once, so that nothing is left waiting for months.
	kernel := testkernel.StartEmpty(t, testkernel.Deadline(geligas.FixedTermHandover.Name, "latest_day_before:1000"),
		testkernel.Config(func(c *config.Config) {
			for i, p := range c.Parties {
				c.Parties[i].AbmeldungAfterKuendigung = p.Role == process.LF && random.IntN(2) == 0
			}
		}))
	w := &world{GasMarket: testkernel.GasMarket{Kernel: kernel}, random: random, tally: map[string]int{}}
	w.Hold(func(testkernel.File) bool { return true })
	for i, supplier := range []string{"", sample.OldSupplier, sample.ThirdSupplier, sample.Supplier} {
		l := devmarket.GasLocation(firstLocation+i, supplier)
		if supplier == sample.Supplier {
			w.foreign = l.ID
			l.Assign(register.Assignment{Role: register.GridOperator, Holder: sample.OtherGridOperator})
		}
		w.locations = append(w.locations, l.ID)
		require.NoError(t, w.Service.Store.InTx(t.Context(), func(tx *store.Tx) error { return devmarket.Enter(t.Context(), tx, l) }))
	}
	return w
}

// play lets the parties act for so many rounds, and then lets all that is under way come to its end.
func (w *world) play(rounds int) {
	for range rounds {
		for range actionsPerRound {
			w.act()
		}
		began := w.Now()
		w.nextRound()
		w.object(began)
	}
	for quiet := 0; quiet < 2; {
		require.Less(w.T, w.round, rounds+200, "the market does not come to rest")
		w.nextRound()
		if quiet++; len(w.inTransit) > 0 || len(w.Vorgaenge(store.VorgangFilter{Status: process.AwaitingDecision})) > 0 {
			quiet = 0
		}
	}
	w.Advance(14 * 24 * time.Hour) // past every Frist
	for w.nextRound(); len(w.inTransit) > 0; {
		w.nextRound()
	}
}

// nextRound moves the clock, lets the clerks decide, and delivers what is due, in any order.
func (w *world) nextRound() {
	w.round++
	w.Settle()
	w.collect()
	w.Advance(time.Duration(1+w.random.Int64N(int64(longestRound/time.Minute))) * time.Minute)
	w.Settle()
	for _, v := range w.Vorgaenge(store.VorgangFilter{Status: process.AwaitingDecision}) {
		if w.chance(2) {
			w.decide(v)
		}
	}
	for w.Settle(); w.collect(); w.Settle() {
		w.random.Shuffle(len(w.inTransit), func(i, j int) { w.inTransit[i], w.inTransit[j] = w.inTransit[j], w.inTransit[i] })
		w.inTransit = slices.DeleteFunc(w.inTransit, func(p parcel) bool {
			if p.due <= w.round {
				w.Read(w.Receive(p.content))
			}
			return p.due <= w.round
		})
	}
}

// collect puts the files that have been sent on the wire, and reports whether any is due.
func (w *world) collect() bool {
	for _, f := range w.TakeHeld() {
		if _, hosted := w.Service.Config.Party(f.Partner); !hosted || w.loses != nil && w.loses(f) {
			continue
		}
		p := parcel{f.Content, w.round}
		if w.chance(3) {
			p.due += 1 + w.random.IntN(oneOf(w, 2, 2, longestDelay))
			w.tally["file delayed"]++
		}
		if w.inTransit = append(w.inTransit, p); w.chance(10) {
			w.inTransit = append(w.inTransit, parcel{f.Content, p.due + w.random.IntN(longestDelay)})
			w.tally["file repeated"]++
		}
	}
	return slices.ContainsFunc(w.inTransit, func(p parcel) bool { return p.due <= w.round })
}

// chance is true once in so many times.
func (w *world) chance(in int) bool { return w.random.IntN(in) == 0 }

func oneOf[T any](w *world, choices ...T) T { return choices[w.random.IntN(len(choices))] }
