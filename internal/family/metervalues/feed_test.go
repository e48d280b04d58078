package metervalues_test

import (
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
	"github.com/makoflow/makoflow/migrations"
)

// reader keeps the values in force by the feed alone, as a billing system does.
type reader struct {
	market
	actor vorgang.Actor
	after int64
	has   map[string]string
}

func (m market) reader(parties ...string) *reader {
	return &reader{market: m, actor: vorgang.Actor{Name: "billing", Parties: parties}, has: map[string]string{}}
}

func describe(party string, v metervalues.ValueView) string {
	return fmt.Sprint(party, v.Location, v.OBIS, v.MeterNumber, v.From.Unix(), v.To.Unix(), " ", v.Value, " ", v.VorgangID)
}

// read applies all that there is, and lists it. A value must not come while it is there, nor leave while it is not.
func (r *reader) read(limit int) (told []string) {
	for {
		items, next, err := r.values.Feed(r.T.Context(), r.actor, "", r.after, limit)
		if !assert.NoError(r.T, err) {
			return told
		}
		assert.LessOrEqual(r.T, len(items), limit)
		for _, item := range items {
			assert.Greater(r.T, item.ID, r.after)
			assert.True(r.T, r.actor.Sees(item.Party))
			_, there := r.has[item.ValueID]
			assert.Equal(r.T, item.State != values.InForce, there, "%+v", item)
			if delete(r.has, item.ValueID); item.State == values.InForce {
				r.has[item.ValueID] = describe(item.Party, item.ValueView)
			}
			r.after, told = item.ID, append(told, item.Value+" "+string(item.State))
		}
		if r.after = next; len(items) < limit {
			return told
		}
	}
}

func (r *reader) assertHasWhatIsInForce() (count int) {
	r.T.Helper()
	var want []string
	for _, party := range r.Service.Parties(r.actor) {
		stored, err := r.Service.Store.Values(r.T.Context(), store.ValueFilter{Party: party.ID})
		require.NoError(r.T, err)
		for _, e := range values.Resolve(stored) {
			if e.State == values.InForce {
				want = append(want, describe(party.ID, metervalues.ShowValue(e)))
			}
		}
	}
	slices.Sort(want)
	assert.Equal(r.T, want, slices.Sorted(maps.Values(r.has)))
	return len(want)
}

func (m market) resolve(v *store.Vorgang, status process.Status) {
	m.T.Helper()
	_, err := m.Service.Resolve(m.T.Context(), clerk, v.ID, vorgang.Resolution{Status: status, Reason: "agreed"})
	require.NoError(m.T, err)
}

func TestTheFeedTellsEachWayInWhichAValueComesAndGoes(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.enterSwitch()
	grid, supplier := m.reader(nb), m.reader(newLF)
	grid.read(1000)
	supplier.read(1000)
	send := func(quantity string) *store.Vorgang {
		m.Advance(time.Minute)
		return m.send(metervalues.ZaehlerstandGas.Process, msb, nb, readings(melo, meter, "2026-10-01", quantity))
	}

	send("100")
	correction := send("110")
	assert.Equal(t, []string{"100 in_force", "100 superseded", "110 in_force"}, grid.read(2), "also what has gone again meanwhile")
	m.Storno(correction)
	m.Settle()
	items, _, err := m.values.Feed(t.Context(), clerk, nb, grid.after, 1)
	require.NoError(t, err)
	assert.Equal(t, m.Child(m.OtherSide(correction), metervalues.WerteStorno).ID, *items[0].EndedBy)
	assert.Equal(t, []string{"110 withdrawn", "100 in_force"}, grid.read(1))

	m.HandIn(mscons(reading("A", melo, "OTHER", "7"), reading("B", melo, "THIRD", "8")))
	held := m.arrived(2)
	require.Equal(t, process.AwaitingDecision, held[0].Status)
	assert.Empty(t, grid.read(10), "held values were never in force")
	m.Answer(held[0], vorgang.Reply{Decision: process.Confirm})
	m.Answer(held[1], vorgang.Reply{Decision: process.Reject})
	assert.Equal(t, []string{"7 in_force"}, grid.read(10))
	m.resolve(held[0], process.Cancelled)
	assert.Equal(t, []string{"7 withdrawn"}, grid.read(10))
	m.HandIn(mscons(storno("C"), reading("C", melo, meter, "9")))
	assert.Empty(t, grid.read(10), "its Storno came first")

	m.Settle()
	assert.Contains(t, supplier.read(10), "110 withdrawn")
	supplier.assertHasWhatIsInForce()
	grid.assertHasWhatIsInForce()
	_, _, err = m.values.Feed(t.Context(), supplier.actor, nb, 0, 1)
	assert.ErrorContains(t, err, "party")
}

// energy stores quantities for periods of days. The bounds count from 1 October 2026.
func energy(location, quantity string, bounds ...int) ahb.Data {
	day := func(n int) string {
		return time.Date(2026, time.October, 1+n, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	}
	var rows []ahb.Data
	for i := 1; i < len(bounds); i++ {
		rows = append(rows, ahb.Data{"from": day(bounds[i-1]), "to": day(bounds[i]), "value": quantity})
	}
	return ahb.Data{"process": metervalues.EnergiemengeGas.Name, "location": location, "obis": "7-0:33.86.0", "werte": fields.List(rows...)}
}

func TestAValueLeavesTheFeedOnceAllOfItsTimeIsReplaced(t *testing.T) {
	t.Parallel()
	m := start(t)
	r := m.reader(nb)
	r.read(1000)
	m.send(metervalues.WerteAblage, nb, "", energy(malo, "30", 0, 30))
	first := m.send(metervalues.WerteAblage, nb, "", energy(malo, "10", 0, 10))
	m.send(metervalues.WerteAblage, nb, "", energy(malo, "11", 10, 20))
	assert.Equal(t, []string{"30 in_force", "10 in_force", "11 in_force"}, r.read(10))
	m.send(metervalues.WerteAblage, nb, "", energy(malo, "12", 20, 30))
	assert.Equal(t, []string{"30 superseded", "12 in_force"}, r.read(10))
	m.resolve(first, process.Cancelled)
	assert.Equal(t, []string{"10 withdrawn", "30 in_force"}, r.read(10))
}

func TestAReaderOfTheFeedEndsWithTheValuesInForce(t *testing.T) {
	t.Parallel()
	m := start(t)
	const writers, turns = 4, 40
	parties, locations := []string{nb, newLF}, []string{malo, "41373559241"}
	var writing, reading sync.WaitGroup
	var done atomic.Bool
	readers := []*reader{m.reader(), m.reader(nb), m.reader(newLF, msb)}
	for i, r := range readers {
		reading.Go(func() {
			for !done.Load() {
				r.read(3 + 40*i)
				time.Sleep(5 * time.Millisecond)
			}
		})
	}
	for seed := range uint64(writers) {
		writing.Go(func() {
			random := rand.New(rand.NewPCG(18, seed))
			var own []*store.Vorgang
			for turn := range turns {
				if turn%3 == 2 {
					v := own[random.IntN(len(own))]
					status := []process.Status{process.Cancelled, process.Completed}[random.IntN(2)]
					_, err := m.Service.Resolve(t.Context(), clerk, v.ID, vorgang.Resolution{Status: status, Reason: "agreed"})
					if _, already := vorgang.AsInvalid(err); !already && err != nil {
						assert.ErrorAs(t, err, new(vorgang.ConflictError))
					}
					continue
				}
				bounds := random.Perm(24)[:2+random.IntN(6)]
				slices.Sort(bounds)
				request := vorgang.Request{
					Party: parties[random.IntN(2)], Data: energy(locations[random.IntN(2)], fmt.Sprint(100*int(seed)+turn), bounds...),
				}
				pause := time.Duration(random.IntN(15)) * time.Millisecond
				assert.NoError(t, m.Service.InTx(t.Context(), clerk, "store", func(w *vorgang.Work) error {
					v, err := w.Start(metervalues.WerteAblage, request, "")
					own = append(own, v)
					time.Sleep(pause) // so that others, which began later, commit first
					return err
				}))
			}
		})
	}
	writing.Wait()
	m.Settle()
	done.Store(true)
	reading.Wait()

	late := m.reader()
	told := strings.Join(late.read(1000), " ")
	assert.Greater(t, strings.Count(told, "superseded"), 50)
	assert.Greater(t, strings.Count(told, "withdrawn"), 10)
	for _, r := range append(readers, late) {
		r.read(7)
		assert.Greater(t, r.assertHasWhatIsInForce(), 5)
	}
}

func TestTheFeedMissesNoTransactionThatCommitsLate(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.send(metervalues.WerteAblage, nb, "", energy(malo, "0", 5, 6)) // the month's partition is made under a lock
	r := m.reader(nb)
	r.read(1000)
	require.NoError(t, m.Service.InTx(t.Context(), clerk, "store", func(w *vorgang.Work) error {
		_, err := w.Start(metervalues.WerteAblage, vorgang.Request{Party: nb, Data: energy(malo, "1", 0, 1)}, "")
		m.Begin(metervalues.WerteAblage, vorgang.Request{Party: nb, Data: energy("41373559241", "2", 0, 1)})
		assert.Equal(t, []string{"2 in_force"}, r.read(10))
		return err
	}))
	assert.Equal(t, []string{"1 in_force"}, r.read(10))
}

func TestTheFeedPassesOverDeletedValuesAndGivesNoPositionTwice(t *testing.T) {
	t.Parallel()
	m := start(t)
	r := m.reader(nb)
	r.read(1000)
	begin := r.after
	for i, quantity := range []string{"1", "2", "3", "4"} {
		if m.send(metervalues.WerteAblage, nb, "", energy(malo, quantity, 5*i, 5*i+1, 5*i+2)); i == 2 {
			require.Len(t, r.read(10), 6)
		}
	}
	m.Exec(`DELETE FROM value_series WHERE id IN (SELECT series_id FROM meter_values WHERE quantity IN (3, 4)) AND location = '` + malo + `';
		DELETE FROM meter_values WHERE series_id NOT IN (SELECT id FROM value_series) OR quantity = 1`)
	m.send(metervalues.WerteAblage, nb, "", energy(malo, "5", 25, 26))

	assert.Equal(t, []string{"5 in_force"}, r.read(1))
	again := m.reader(nb)
	again.after = begin
	assert.Equal(t, []string{"2 in_force", "2 in_force", "5 in_force"}, again.read(1))
}

func TestTheFeedBeginsWithWhatAnUpgradedDatabaseHas(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Exec(`DROP TABLE value_changes, value_feed, value_feed_end;
		DROP FUNCTION value_state, note_new_series, note_value_state, forget_series CASCADE`)
	m.enterSwitch()
	var last *store.Vorgang
	for _, quantity := range []string{"100", "110", "120"} {
		m.Advance(time.Minute)
		last = m.send(metervalues.ZaehlerstandGas.Process, msb, nb, readings(melo, meter, "2026-10-01", quantity))
	}
	m.Storno(last)
	m.Settle()
	migration, err := fs.ReadFile(migrations.Files, "032_value_feed.sql")
	require.NoError(t, err)

	m.Exec(string(migration))

	m.Advance(time.Minute)
	m.send(metervalues.ZaehlerstandGas.Process, msb, nb, readings(melo, meter, "2026-10-02", "130"))
	r := m.reader()
	assert.NotContains(t, r.read(100), "120 in_force")
	assert.GreaterOrEqual(t, r.assertHasWhatIsInForce(), 6)
}
