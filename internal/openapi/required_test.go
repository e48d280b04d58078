package openapi_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/openapi"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func without(r vorgang.Request, path string) vorgang.Request {
	names := strings.Split(path, ".")
	if path == "receiver" {
		r.Receiver = ""
		return r
	}
	r.Data = fields.Clone(r.Data)
	for _, owner := range fields.Objects(ahb.Data{"data": r.Data}, names[:len(names)-1]...) {
		delete(owner, names[len(names)-1])
	}
	return r
}

// Each example is tried without each of its fields, and then run, since later ones build on it.
func TestDemandsAreThoseOfTheAPI(t *testing.T) {
	for _, f := range family.All() {
		t.Run(f.Name, func(t *testing.T) {
			t.Parallel()
			k := testkernel.Start(t)
			for _, row := range f.Rows {
				if !row.Process.Retired {
					checkDemands(t, k, row)
				}
			}
		})
	}
}

func checkDemands(t *testing.T, k *testkernel.Kernel, row vorgang.Row) {
	p, demands := row.Process, openapi.DemandsOf(row.Process.Name)
	example := k.Example(p, nil)
	refuses := func(path string) bool {
		_, err := k.Service.Preview(t.Context(), testkernel.Clerk(), p, without(example, path))
		return err != nil
	}
	listed := slices.Concat(demands.Always, demands.Usually)
	for _, path := range listed {
		assert.True(t, refuses(path), "%s does without %s; take it out of required.txt", p.Name, path)
	}
	given := []string{"receiver"}
	for name := range example.Data {
		given = append(given, "data."+name)
	}
	for _, path := range given {
		assert.False(t, !slices.Contains(listed, path) && refuses(path), "%s needs %s; add it to required.txt", p.Name, path)
	}
	assert.False(t, row.Receiver != nil && slices.Contains(demands.Always, "receiver"), "%s can find its receiver", p.Name)

	k.Play(p, nil)
	for _, v := range k.Vorgaenge(store.VorgangFilter{Status: process.AwaitingDecision}) {
		k.Answer(v, vorgang.Reply{Decision: process.Confirm})
	}
	k.Settle()
	for _, path := range demands.Always {
		assert.True(t, refuses(path), "%s can do without %s once it has run; move it behind the | in required.txt", p.Name, path)
	}
}

func TestDefaultsMakeAFieldOptional(t *testing.T) {
	body := &openapi.Schema{Properties: map[string]*openapi.Schema{"data": openapi.ShortData([]ahb.Field{
		{Name: "kunde", Kind: ahb.KindObject, Fields: []ahb.Field{{Name: "name1", Kind: ahb.KindText}}},
	})}}
	demands := openapi.Demands{Always: []string{"data.kunde", "data.kunde.name1", "data.haushaltskunde"}, Usually: []string{"data.ort"}}

	demands.Mark(body, func(field string) bool { return field == "haushaltskunde" })

	data := body.Properties["data"]
	require.Equal(t, []string{"data"}, body.Required)
	assert.Equal(t, []string{"kunde"}, data.Required)
	assert.Equal(t, []string{"name1"}, data.Properties["kunde"].Required)
	assert.Contains(t, data.Properties["haushaltskunde"].Description, "Needed, unless")
	assert.Contains(t, data.Properties["ort"].Description, "Needed, unless")
}
