// Package simulation runs random gas processes among the dev market's parties, over a wire that
// delays, repeats and reorders their files. It serves tests: the seed fixes what the parties try and
// what the wire does, while the timing of the workflows is real.
package simulation

import (
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// Suppliers are the parties that compete for the locations.
var Suppliers = []string{sample.Supplier, sample.OldSupplier, sample.ThirdSupplier}

const (
	locationCount   = 4
	firstLocation   = 5190000001
	actionsPerRound = 5
	// longestDelay is in rounds. 44037 and 44038 name no Vorgang, so one that is overtaken by a whole
	// later process at its location cannot be told from news. Such a process takes more rounds than this.
	longestDelay = 2
)

// Run is a simulation that has ended.
type Run struct {
	*testmarket.Market
	Locations []string
	// Traffic is the folder with every file that the parties sent, once each, under the market's names.
	Traffic string
	// Delayed and Repeated count the files that the wire held back, and that it delivered twice.
	Delayed, Repeated int

	actions, wire *rand.Rand
	round         int
	seen          map[string]bool
	inTransit     []parcel
}

type parcel struct {
	content []byte
	due     int // the round in which it arrives
}

// Simulate starts a market, lets its parties act for so many rounds, and then lets everything come to an end.
func Simulate(t testing.TB, seed uint64, rounds int) *Run {
	t.Helper()
	r := &Run{
		Traffic: t.TempDir(), seen: map[string]bool{},
		actions: rand.New(rand.NewPCG(seed, 1)), wire: rand.New(rand.NewPCG(seed, 2)), //nolint:gosec // repeatable on purpose
	}
	// The time after a fixed term is offered at once, so that nothing is left waiting for months.
	r.Market = testmarket.Start(t, testmarket.Deadline(geligas.FixedTermHandover.Name, "latest_day_before:1000"), func(c *config.Config) {
		c.Partners = nil
		for _, p := range c.Parties {
			c.Partners = append(c.Partners, config.Partner{
				ID: p.ID, Role: p.Role, Sparte: p.Sparte, Transport: config.Transport{Folder: r.Traffic},
			})
		}
	})
	require.NoError(t, r.Service.Store.InTx(t.Context(), func(tx *store.Tx) (err error) {
		r.Locations = nil
		for i := 0; i < locationCount && err == nil; i++ {
			l := devmarket.GasLocation(firstLocation+i, append([]string{""}, Suppliers...)[i%(len(Suppliers)+1)])
			r.Locations, err = append(r.Locations, l.ID), devmarket.Enter(t.Context(), tx, l)
		}
		return err
	}))

	for range rounds {
		for range actionsPerRound {
			r.act()
		}
		r.nextRound()
	}
	for lastFile, files := time.Now(), 0; ; {
		r.nextRound()
		if len(r.seen) > files {
			lastFile, files = time.Now(), len(r.seen)
		}
		if len(r.Vorgaenge("open=true")) == 0 && r.wireIsEmpty() {
			return r
		}
		require.Less(t, time.Since(lastFile), testmarket.Patience, "nothing moves, and these are open: %+v", r.Vorgaenge("open=true"))
	}
}

// nextRound lets the clerks decide, and the wire deliver what is due, in any order.
func (r *Run) nextRound() {
	r.round++
	for _, v := range r.Vorgaenge("status=awaiting_decision") {
		r.decide(v)
	}
	r.awaitCalm()
	r.collect()
	r.wire.Shuffle(len(r.inTransit), func(i, j int) { r.inTransit[i], r.inTransit[j] = r.inTransit[j], r.inTransit[i] })
	var arrived []testmarket.File
	r.inTransit = slices.DeleteFunc(r.inTransit, func(p parcel) bool {
		if p.due <= r.round {
			arrived = append(arrived, r.Upload(p.content))
		}
		return p.due <= r.round
	})
	for _, file := range arrived {
		r.AwaitRead(file.ID)
	}
	r.awaitCalm()
}

// awaitCalm waits until no event has come for a moment. It only keeps the rounds apart; nothing depends on it being right.
func (r *Run) awaitCalm() {
	for last := int64(-1); ; time.Sleep(150 * time.Millisecond) {
		events, err := r.Service.Events(r.T.Context(), vorgang.System, max(last, 0), store.NoLimit)
		require.NoError(r.T, err)
		if len(events) == 0 && last >= 0 {
			return
		}
		if last = max(last, 0); len(events) > 0 {
			last = events[len(events)-1].ID
		}
	}
}

// collect puts the files that have been sent since the last round on the wire.
func (r *Run) collect() {
	entries, err := os.ReadDir(r.Traffic)
	require.NoError(r.T, err)
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), ".") || r.seen[entry.Name()] {
			continue
		}
		r.seen[entry.Name()] = true
		content, err := os.ReadFile(filepath.Join(r.Traffic, entry.Name()))
		require.NoError(r.T, err)
		p := parcel{content, r.round}
		if r.wire.IntN(3) == 0 {
			p.due += 1 + r.wire.IntN(longestDelay)
			r.Delayed++
		}
		if r.inTransit = append(r.inTransit, p); r.wire.IntN(10) == 0 {
			r.inTransit = append(r.inTransit, parcel{content, p.due + r.wire.IntN(2)})
			r.Repeated++
		}
	}
}

// wireIsEmpty reports whether every file that was made has arrived, and has had its CONTRL.
func (r *Run) wireIsEmpty() bool {
	files, err := r.Service.Store.Interchanges(r.T.Context(), store.InterchangeFilter{Direction: process.Outgoing},
		store.Page{Limit: store.NoLimit})
	require.NoError(r.T, err)
	return len(r.inTransit) == 0 && !slices.ContainsFunc(files, func(f *store.Interchange) bool {
		return !r.seen[f.Name] || (f.Type != "CONTRL" && f.Contrl == nil)
	})
}

// Vorgaenge lists all that a query of /v1/vorgaenge finds, oldest first.
func (r *Run) Vorgaenge(query string) (all []vorgang.View) {
	for cursor := ""; ; {
		page := testmarket.Decode[struct {
			Items []vorgang.View
			Next  *string
		}](r.Get("/v1/vorgaenge?"+query+cursor), http.StatusOK)
		if all = append(all, page.Items...); page.Next == nil {
			slices.Reverse(all)
			return all
		}
		cursor = "&cursor=" + *page.Next
	}
}
