package register

import (
	"slices"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func TestEndOfASplitSupplyEndsItsBilanzierungAndCanBeReverted(t *testing.T) {
	var l Location
	maker := new(uuid.New())
	l.Assign(Assignment{Role: Supplier, Holder: "a", VorgangID: maker, Data: ahb.Data{"kunde": "old"}})
	l.Assign(Assignment{Role: Supplier, Holder: "a", VorgangID: maker, Period: Period{From: dayNumber(20)}, Data: ahb.Data{"kunde": "new"}})
	require.Len(t, l.Supplies(), 1)
	before := slices.Clone(l.Assignments)

	displaced := l.EndSupply(dayNumber(10), dayNumber(31))
	require.Len(t, l.Supplies(), 1)
	assert.Equal(t, Period{To: dayNumber(10)}, l.Supplies()[0].Period)
	assert.Equal(t, Period{To: dayNumber(31)}, l.Supplies()[0].Balancing())
	gap, _ := l.Vacancy(Period{})
	assert.Equal(t, Period{From: dayNumber(10)}, gap)

	l.Revert(uuid.New(), displaced)
	assert.Equal(t, before, l.Assignments)
}
