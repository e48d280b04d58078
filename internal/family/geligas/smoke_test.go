package geligas_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestExampleAnmeldungIsConfirmedAndInBothRegisters(t *testing.T) {
	t.Parallel()
	k := testkernel.Start(t)

	v := k.Play(geligas.Anmeldung, nil)

	assert.Equal(t, process.Confirmed, v.Status)
	assert.Equal(t, process.Confirmed, k.OtherSide(v).Status)
	for _, party := range []string{sample.Supplier, sample.GridOperator} {
		supplies := k.Location(party, sample.FreeLocation).Supplies()
		require.Len(t, supplies, 1, party)
		assert.Equal(t, sample.Supplier, supplies[0].Holder, party)
	}
}
