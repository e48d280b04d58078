package switching

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/nbwechsel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func setting(t *testing.T, name string, otherwise int) int {
	n, err := strconv.Atoi(cmp.Or(os.Getenv(name), strconv.Itoa(otherwise)))
	require.NoError(t, err, name)
	return n
}

func TestRegistersAgreeOrAPersonIsTold(t *testing.T) {
	first, rounds := setting(t, "MAKOFLOW_TEST_SEED", 1), setting(t, "MAKOFLOW_TEST_ROUNDS", 25)
	for seed := first; seed < first+setting(t, "MAKOFLOW_TEST_SEEDS", 2); seed++ {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			w := newWorld(t, uint64(seed)) //nolint:gosec // any number is a seed

			w.play(rounds)

			for _, location := range w.locations {
				if faults := w.faultsAt(location); len(faults) > 0 {
					t.Errorf("%s\n%s", strings.Join(faults, "\n"), w.story(location))
				}
			}
			assert.Empty(t, w.StartedTwice(), "Temporal would refuse these child workflows")
			assert.Positive(t, w.tally["file delayed"])
			assert.Positive(t, w.tally["file repeated"])
			assert.Positive(t, w.tally["anmeldung"]+w.tally["lieferantenwechsel"])
			t.Logf("%d Vorgänge; %v", len(w.Vorgaenge(store.VorgangFilter{})), w.tally)
		})
	}
}

func TestTheCheckFindsADifferenceThatNobodyKnowsOf(t *testing.T) {
	t.Parallel()
	w := newWorld(t, 1)
	w.loses = testkernel.Carrying("44037") // and nobody looks for its CONTRL here
	location := w.locations[1]
	w.start(geligas.Anmeldung, sample.Supplier, grid, w.anmeldung(location, days[2], "E01", w.newcomer()))
	w.Settle()
	w.Release()
	w.Hold(func(testkernel.File) bool { return true })
	w.Confirm(sample.OldSupplier, geligas.Abmeldeanfrage)

	w.play(0)

	faults := w.faultsAt(location)
	require.Len(t, faults, 1)
	assert.Contains(t, faults[0], "the supplies of "+sample.OldSupplier)
}

// faultsAt lists what is wrong at a location, and that nobody has been told of.
func (w *world) faultsAt(location string) (faults []string) {
	all := w.Vorgaenge(store.VorgangFilter{Location: location})
	differ := func(supplier, what string, atGrid, own []string, tells func(*store.Vorgang) bool) {
		switch {
		case slices.Equal(atGrid, own):
		case slices.ContainsFunc(all, func(v *store.Vorgang) bool {
			return (v.Party == grid && v.Partner == supplier || v.Party == supplier && v.Partner == grid) && tells(v)
		}):
			w.tally["difference told"]++
		default:
			faults = append(faults, fmt.Sprintf("%s of %s are %v by the grid operator's register, and %v by its own", what, supplier, atGrid, own))
		}
	}
	for _, supplier := range suppliers {
		differ(supplier, "the supplies", w.supplies(grid, supplier, location), w.supplies(supplier, supplier, location), tellsOfSupply)
		differ(supplier, "the grid operators", w.grids(grid, supplier, location), w.grids(supplier, supplier, location), tellsOfGrid)
	}
	for _, v := range all {
		if fault := w.faultOf(v); fault != "" {
			faults = append(faults, fmt.Sprintf("%s %s %s", v.Process, v.Vorgangsnummer, fault))
		}
	}
	return faults
}

// tellsOfSupply is true only of an attention that says that the two sides see a supply differently. A rejection does not.
func tellsOfSupply(v *store.Vorgang) bool {
	return v.Attention == store.AttentionConflict || v.Attention == store.AttentionAnswerRefused
}

func tellsOfGrid(v *store.Vorgang) bool {
	return v.Process == nbwechsel.TakeoverMarktlokation.Name && v.Attention != ""
}

func (w *world) supplies(party, supplier, location string) []string {
	return slices.DeleteFunc(w.Holders(party, location, register.Supplier), func(s string) bool { return !strings.HasPrefix(s, supplier) })
}

// grids lists, by a party's register, the grid operator on each day on which both registers have the supplier.
func (w *world) grids(party, supplier, location string) (operators []string) {
	l := w.Location(party, location)
	for _, day := range days {
		supplies := func(party string) bool {
			a := w.Location(party, location).SupplyAt(w.Day(day))
			return a != nil && a.Holder == supplier
		}
		if a := l.At(register.GridOperator, w.Day(day)); a != nil && supplies(grid) && supplies(supplier) {
			operators = append(operators, day+" "+a.Holder)
		}
	}
	return operators
}

func (w *world) faultOf(v *store.Vorgang) string {
	told := v.Attention != "" || v.Overdue
	switch {
	case told:
	case v.Status.Open():
		return "is still open"
	case vorgang.Revoked(v) && v.ParentID == nil && vorgang.TakesEffect(v):
		return "was revoked, and is still in force"
	case v.Process == geligas.Lieferantenwechsel.Name && !vorgang.TakesEffect(v) && v.ReplayedBy == nil &&
		slices.ContainsFunc(w.Children(v, geligas.Kuendigung), vorgang.TakesEffect):
		return "has ended the old contract, and brings no new one"
	}
	return ""
}

// story tells what happened at a location, for a test that has failed.
func (w *world) story(location string) string {
	var lines []string
	for _, v := range w.Vorgaenge(store.VorgangFilter{Location: location}) {
		day := func(data ahb.Data, field string) string { return w.DayIn(data, field) }
		what := fmt.Sprintf("%s %s %s %s %s %s %s..%s", v.Party[10:], v.Direction, v.Partner[10:], v.Process, v.Vorgangsnummer[:4],
			fields.Text(v.Data, fields.Transaktionsgrund), day(v.Data, fields.Vertragsbeginn), day(v.Data, fields.Vertragsende))
		for _, e := range w.Events(v) {
			if e.Type != vorgang.EventAcknowledged && e.Type != vorgang.EventSent {
				lines = append(lines, fmt.Sprintf("%s %s: %s, %s", e.At.UTC().Format("06-01-02 15:04:05.000000"), what, e.Status, e.Text))
			}
		}
	}
	slices.SortStableFunc(lines, func(a, b string) int { return strings.Compare(a[:24], b[:24]) })
	return strings.Join(lines, "\n")
}
