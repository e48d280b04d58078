package lists_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/lists"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

func (m market) patchRegister(party, id string, patch ahb.Data) {
	testkernel.GasMarket{Kernel: m.Kernel}.EditRegister(party, id, func(l *register.Location) {
		l.Edit(register.Period{}, func(data ahb.Data) ahb.Data { return fields.Patch(data, patch) })
	})
}

func TestALocationThatMayBelongToAListIsMissedInIt(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.patchRegister(sample.PowerSupplier, power(1), ahb.Data{"zeitreihentypen": nil})
	m.patchRegister(sample.PowerSupplier, power(2), ahb.Data{"bilanzierungsgebiet": nil, "zeitreihentypen": fields.List("LGS")})

	_, received := m.clearingList(powerRow(0))

	assert.Equal(t, process.AwaitingDecision, received.Status)
	assert.Equal(t, store.Comparison{Against: "register", Equal: 1, Missing: 1}, m.counts(received), "the third is of another sum")
	assert.Equal(t, rows.Missing, m.differences(received)[power(1)].Kind)
	doubtful := m.differences(received)[power(1)]
	assert.Equal(t, []string{"zeitreihentypen", "doubt.fields", "„zeitreihentypen“"},
		[]string{doubtful.Doubt, doubtful.DoubtCode, doubtful.Translated(german).Doubt})
	_, err := m.lists.CorrectList(t.Context(), clerk, received.ID, lists.ListCorrection{})
	testkernel.RequireConflict(t, err, "no difference is left")
	warning := store.Warning{Message: "the register cannot tell whether 1 of the missing locations belongs on this list; for " +
		power(1) + " it lacks zeitreihentypen"}
	assert.True(t, slices.ContainsFunc(received.Warnings, warning.Repeats), received.Warnings)

	m.patchRegister(sample.PowerSupplier, power(1), ahb.Data{"zeitreihentypen": fields.List("LGS")})
	view, err := m.lists.CompareList(t.Context(), clerk, received.ID, nil)
	require.NoError(t, err)
	assert.Zero(t, view.Comparison.Missing)
	assert.False(t, slices.ContainsFunc(m.Get(received).Warnings, warning.Repeats))
}

func TestAListFromTheRegisterSaysWhatItLeavesOut(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.clearingList(powerRow(0), powerRow(1), powerRow(2))
	m.patchRegister(sample.PowerGridOperator, power(2), ahb.Data{"bilanzierungsgebiet": nil})

	sent := m.Play(rows.Lieferantenclearingliste.Process, ahb.Data{"rows": nil})

	assert.Equal(t, []string{power(0), power(1)}, m.locations(sent))
	assert.Equal(t, 1, m.list(sent).LeftOut)
	assert.Equal(t, store.AttentionIncomplete, sent.Attention)
}

func TestARowThatWeRefusedForAGapDoesNotPassAsEqual(t *testing.T) {
	t.Parallel()
	m := start(t)
	file := m.clearingFile(whole, powerRow(0), powerRow(1), forecast(powerRow(2), "7777"))
	const segment = "QTY+31:7777:KWH'"
	require.Contains(t, string(file), segment)
	count := bytes.Count(file[bytes.Index(file, []byte("UNH+")):], []byte("'")) - 1 // up to UNT

	m.HandIn([]byte(strings.NewReplacer(segment, "", fmt.Sprint("UNT+", count), fmt.Sprint("UNT+", count-1)).Replace(string(file))))

	v := m.arrived()
	require.Equal(t, 1, m.list(v).RefusedRows)
	assert.Equal(t, process.AwaitingDecision, v.Status)
	assert.Equal(t, []lists.FieldChange{{Field: "jahresverbrauchsprognose", Expected: "3500"}}, m.differences(v)[power(2)].Fields)
}
