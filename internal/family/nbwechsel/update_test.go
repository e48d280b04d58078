package nbwechsel_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/nbwechsel"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

func TestUpdatesChangePutOffAndHandBack(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Play(nbwechsel.Netzbetreiberwechsel, ahb.Data{"alterNetzbetreiber": sample.OtherGridOperator})
	update := func(patch ahb.Data, want []string) {
		t.Helper()
		assert.Equal(t, "completed", m.Outcome(m.Play(nbwechsel.TakeoverMarktlokationUpdate, patch)))
		assert.Equal(t, want, m.grids(grid, malo))
		assert.Equal(t, want, m.grids(supplier, malo))
	}

	update(nil, takenOver)
	assert.Equal(t, "ZE3", m.Latest(supplier, nbwechsel.TakeoverMarktlokationUpdate).Data["transaktionsgrund"])
	assert.Equal(t, "19500", m.forecast("2027-03-01"))

	update(ahb.Data{"aenderungsdatum": "2027-04-01"}, []string{sample.OtherGridOperator + " ..2027-04-01", grid + " 2027-04-01.."})
	update(ahb.Data{"transaktionsgrund": "ZE4", "jahresverbrauchsprognose": nil}, untouched)
}

func TestMeterOperatorLearnsOfTheTakeoverAndOfItsEnd(t *testing.T) {
	t.Parallel()
	m := start(t)

	assert.Equal(t, "completed", m.Outcome(m.Play(nbwechsel.TakeoverMesslokation, nil)))
	assert.Equal(t, takenOver, m.grids(operator, melo))

	assert.Equal(t, "completed", m.Outcome(m.Play(nbwechsel.TakeoverMesslokationUpdate, ahb.Data{"transaktionsgrund": "ZE4"})))
	assert.Equal(t, untouched, m.grids(operator, melo))
}

func TestUpdateWaitsForTheFilesBeforeIt(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Hold(testkernel.Carrying("44103", "44104"))
	m.Play(nbwechsel.TakeoverMarktlokation, ahb.Data{"jahresverbrauchsprognose": "20500"})
	m.Play(nbwechsel.TakeoverMarktlokationUpdate, ahb.Data{"jahresverbrauchsprognose": "19500"})
	files := m.TakeHeld()
	require.Len(t, files, 2)
	first := m.Receive(files[0].Content)

	update := m.HandIn(files[1].Content)

	assert.Equal(t, store.InterchangeAccepted, update.Status)
	assert.Empty(t, m.All(supplier, nbwechsel.TakeoverMarktlokationUpdate))

	m.Read(first)
	assert.Equal(t, "20500", m.forecast("2027-03-01"))
	m.Settle()

	assert.Equal(t, "completed", m.Outcome(m.Latest(supplier, nbwechsel.TakeoverMarktlokationUpdate)))
	assert.Equal(t, "19500", m.forecast("2027-03-01"))
	assert.Equal(t, takenOver, m.grids(supplier, malo))
}
