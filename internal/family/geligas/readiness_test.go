package geligas_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// enterLacking enters a sound location without the field at a path, for each path, and returns their IDs.
func enterLacking(k *testkernel.Kernel, paths ...string) (ids []string) {
	require.NoError(k.T, k.Service.Store.InTx(k.T.Context(), func(tx *store.Tx) error {
		for i, path := range paths {
			l := devmarket.GasLocation(5900000100+i, "")
			object := l.Versions[0].Data
			if outer, inner, nested := strings.Cut(path, "."); nested {
				object, path = fields.Object(object, outer), inner
			}
			delete(object, path)
			if ids = append(ids, l.ID); path == "all" {
				l.Versions = nil
			} else if path == "grid" {
				l.Versions = nil
				l.Assign(register.Assignment{Role: register.GridOperator, Holder: sample.FormerGridOperator})
			}
			if err := devmarket.Enter(k.T.Context(), tx, l); err != nil {
				return err
			}
		}
		return nil
	}))
	return ids
}

func readiness(k *testkernel.Kernel, q geligas.ReadinessQuery) geligas.Readiness {
	k.T.Helper()
	page, err := geligas.CheckReadiness(k.T.Context(), k.Service, testkernel.Clerk(), q)
	require.NoError(k.T, err)
	return page
}

func TestReadinessSaysWhatARealAnmeldungFinds(t *testing.T) {
	t.Parallel()
	k := testkernel.StartEmpty(t)
	paths, sound := []string{"nothing"}, devmarket.GasLocation(5900000100, "").Versions[0].Data
	for _, name := range slices.Sorted(maps.Keys(sound)) {
		paths = append(paths, name)
		for _, inner := range slices.Sorted(maps.Keys(fields.Object(sound, name))) {
			paths = append(paths, name+"."+inner)
		}
	}
	ids := enterLacking(k, paths...)
	found := map[string]geligas.Unready{}
	for _, item := range readiness(k, geligas.ReadinessQuery{Limit: 1000}).Items {
		found[item.Location] = item
	}

	// An Anmeldung with no more than it must have: a location's address in it would be repeated.
	address := k.Example(geligas.Anmeldung, nil).Data[fields.Lokationsadresse]
	var requests []ahb.Data
	require.NoError(t, k.Service.Trial(t.Context(), testkernel.Clerk(), "prepare", func(w *vorgang.Work) error {
		d, err := w.Prepare(geligas.Anmeldung, k.Example(geligas.Anmeldung,
			ahb.Data{fields.Lokationsadresse: nil, fields.Korrespondenzanschrift: address, fields.Ablesekarte: address}))
		for i := 0; i < len(ids) && err == nil; i++ {
			requests = append(requests, fields.Overlay(d.Data, ahb.Data{fields.MarktlokationsID: ids[i]}))
		}
		return err
	}))
	k.HandIn(k.Compose(sample.Outsider, sample.GridOperator, "44001", requests...))
	k.Settle()

	all := k.Vorgaenge(store.VorgangFilter{Process: geligas.Anmeldung.Name})
	require.Len(t, all, len(ids))
	for _, v := range all {
		path := paths[slices.Index(ids, v.Location)]
		item, unready := found[v.Location]
		if !unready {
			assert.Equal(t, process.Confirmed, v.Status, path)
			continue
		}
		assert.Equal(t, process.AwaitingDecision, v.Status, path)
		var real, told []string
		for _, w := range v.Warnings {
			real = append(real, w.Field)
		}
		for _, e := range item.Problems {
			told = append(told, e.Field)
		}
		assert.Equal(t, real, told, path)
		require.Len(t, item.Missing, 1, path)
		assert.True(t, strings.HasPrefix(path, item.Missing[0]), "%s is named as %s", path, item.Missing[0])
	}
	assert.Greater(t, len(found), 30)
	assert.NotContains(t, found, ids[0])
}

func TestReadinessPagesAndCounts(t *testing.T) {
	t.Parallel()
	k := testkernel.StartEmpty(t)
	ids := enterLacking(k, "druckebene", "nothing", "messlokationen.gasqualitaet", "druckebene", "grid", "all")

	first := readiness(k, geligas.ReadinessQuery{Limit: 2})
	require.Len(t, first.Items, 2)
	assert.Equal(t, []string{"messlokationen.gasqualitaet"}, first.Items[1].Missing)
	assert.Equal(t, []int{5, 1, 3, 1}, []int{
		first.Summary.Checked, first.Summary.Ready, first.Summary.Missing["druckebene"], first.Summary.Missing["lokationsadresse"],
	})
	second := readiness(k, geligas.ReadinessQuery{Limit: 2, After: *first.Next})
	require.Len(t, second.Items, 2)
	assert.Equal(t, []string{ids[3], ids[5]}, []string{second.Items[0].Location, second.Items[1].Location})
	assert.Nil(t, second.Next)
	assert.Len(t, readiness(k, geligas.ReadinessQuery{Limit: 9, Missing: "druckebene"}).Items, 3)

	k.Exec(`UPDATE location_data SET period = '[2027-01-01 05:00+00,)' WHERE location = '` + ids[1] + `'`)
	assert.Equal(t, 0, readiness(k, geligas.ReadinessQuery{Limit: 1}).Summary.Ready)
	assert.Equal(t, 1, readiness(k, geligas.ReadinessQuery{Limit: 1, AsOf: "01.01.2027"}).Summary.Ready)

	for party, says := range map[string]string{
		sample.Supplier: "is no gas grid operator", sample.PowerGridOperator: "is no gas grid operator", sample.Outsider: "none of your",
	} {
		_, err := geligas.CheckReadiness(t.Context(), k.Service, testkernel.Clerk(), geligas.ReadinessQuery{Party: party, Limit: 1})
		problems, refused := vorgang.AsInvalid(err)
		require.True(t, refused, party)
		assert.Contains(t, problems.Errors[0].Message, says)
	}
}
