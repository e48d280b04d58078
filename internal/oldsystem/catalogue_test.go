package oldsystem_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The old system runs the examples of all processes between all parties, and each file passes us twice: on its way out, and on its way in.
func TestWeLearnWhatTheOldSystemKnows(t *testing.T) {
	r := start(t)
	for _, p := range family.Catalogue().All() {
		if p.Retired {
			continue
		}
		r.old.Begin(p, r.old.Example(p, nil))
		for r.pump(); ; r.pump() {
			waiting := r.old.Vorgaenge(store.VorgangFilter{Status: process.AwaitingDecision})
			if len(waiting) == 0 {
				break
			}
			r.old.Answer(waiting[0], vorgang.Reply{Decision: process.Confirm})
		}
		if p.Advised {
			r.Advance(10 * time.Minute) // until its advice leaves
			r.pump()
		}
	}

	assert.Empty(t, r.Vorgaenge(store.VorgangFilter{OldSystem: new(false)}), "nothing follows here from what the old system does")
	for _, file := range r.files(store.InterchangeFilter{}) {
		assert.NotEqual(t, store.Way(""), file.Way(), "we have written a %s", file.Type)
	}
	assert.Empty(t, r.troubles())
	assert.ElementsMatch(t, r.sent, r.got, "each file has passed unchanged")

	followed := map[string]process.Status{}
	name := func(v *store.Vorgang) string {
		return fmt.Sprint(v.Process, " ", v.Party, " ", v.Direction, " ", v.Vorgangsnummer)
	}
	for _, v := range r.Vorgaenge(store.VorgangFilter{}) {
		followed[name(v)] = v.Status
	}
	for _, v := range r.old.Vorgaenge(store.VorgangFilter{}) {
		p := r.Service.ProcessOf(v)
		if p.HasMessage() && v.SentAt != nil && !r.Service.IsList(v.PID) && !isInterim(v) {
			assert.Equal(t, v.Status, followed[name(v)], name(v))
		}
	}
	for _, party := range r.Service.Config.Parties {
		theirs, ours := registerOf(r.old, party.ID), registerOf(r.GasMarket, party.ID)
		require.ElementsMatch(t, slices.Collect(maps.Keys(theirs)), slices.Collect(maps.Keys(ours)), "the register of %s", party.ID)
		for entry, data := range theirs { // a message spells out what a register may leave to a default, such as the country
			for name, value := range data {
				learnt := ours[entry][name]
				assert.True(t, fields.Within(value, learnt), "%s, %s: %s is %v, not %v", party.ID, entry, name, learnt, value)
			}
		}
	}

	r.Advance(5 * 24 * time.Hour) // past the Frist for an APERAK, after which a notice counts as accepted
	assert.Greater(t, len(r.comparisons(nil)), 100)
	var differing []string
	for _, c := range r.comparisons(new(true)) {
		differing = append(differing, c.Process)
	}
	assert.ElementsMatch(t, []string{"sperrkostenrechnung", "wim-rechnung"}, differing,
		"these rest on no order, and the old system's clerk has approved them all the same")
}

func isInterim(v *store.Vorgang) bool {
	kind, _ := family.Catalogue().Classify("", v.PID)
	return kind == process.KindInterim
}

// registerOf leaves out which Vorgang has made an assignment, and under which contract number, since no message tells.
func registerOf(m testkernel.GasMarket, party string) map[string]ahb.Data {
	all := map[string]ahb.Data{}
	ids, err := m.Service.Store.LocationIDs(m.T.Context(), store.LocationFilter{Party: party, Limit: store.NoLimit})
	require.NoError(m.T, err)
	for _, id := range ids {
		l := m.Location(party, id)
		for _, version := range l.Versions {
			all[fmt.Sprint(l.ID, version.Period)] = version.Data
		}
		// Whether a Messlokation has an entry of its own or inherits depends on which message of a takeover passes first.
		for _, id := range append(l.Messlokationen(time.Time{}), l.ID) {
			site, err := m.Service.Store.Site(m.T.Context(), party, id)
			require.NoError(m.T, err)
			for _, a := range site.Assignments {
				all[fmt.Sprint(id, a.Role, a.Holder, a.Period)] = a.Data
			}
		}
	}
	return all
}
