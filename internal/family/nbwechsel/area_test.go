package nbwechsel_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/nbwechsel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestTakeoverOfAnAreaTellsEachSupplierAndMeterOperator(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.Play(nbwechsel.Netzbetreiberwechsel, nil)

	assert.Equal(t, "completed", m.Outcome(v))
	assert.Equal(t, ahb.Data{"locations": "3", "messages": "6", "refused": "0"}, fields.Omit(fields.Object(v.Data, "progress"), "last"))
	assert.ElementsMatch(t, []string{supplier, sample.OldSupplier, supplier}, m.Receivers("44103"))
	toOperator := m.Sent("44101")
	require.Len(t, toOperator, 3)
	assert.Equal(t, toOperator[0].InterchangeID, toOperator[2].InterchangeID, "they share a file")
	assert.Len(t, m.Vorgaenge(store.VorgangFilter{ExternalID: v.ID.String(), Status: process.Completed}), 6)
	want := []string{sample.FormerGridOperator + " ..2027-03-01", grid + " 2027-03-01.."}
	for number, holder := range map[int]string{5200000011: supplier, 5200000012: sample.OldSupplier, 5200000013: supplier} {
		assert.Equal(t, want, m.grids(grid, sample.GasID(number)))
		assert.Equal(t, want, m.grids(holder, sample.GasID(number)))
		assert.Equal(t, want, m.grids(operator, sample.MesslokationID(number)))
	}
	assert.Equal(t, untouched, m.grids(grid, malo), "another grid's location")

	for end, receiver := range map[string]string{"2027-02-01": sample.FormerGridOperator, "2027-04-01": grid} {
		request := m.Example(geligas.Abmeldung, ahb.Data{"marktlokationsId": sample.GasID(sample.AreaFirst), "vertragsende": end})
		assert.Equal(t, receiver, m.Begin(geligas.Abmeldung, request).Partner, "an Abmeldung for %s", end)
	}
}

func TestFutureSupplierIsToldItsOwnDatesAndAFailedBilanzkreis(t *testing.T) {
	t.Parallel()
	m := start(t)
	const next = sample.ThirdSupplier
	m.EditRegister(grid, malo, func(l *register.Location) {
		l.Assign(register.Assignment{
			Role: register.Supplier, Holder: next, Period: register.Period{From: m.Day("2027-06-01")},
			Data: ahb.Data{"bilanzkreise": fields.List(ahb.Data{"id": "THE0BFH000000777"})},
		})
	})

	m.Play(nbwechsel.Netzbetreiberwechsel, ahb.Data{"alterNetzbetreiber": sample.OtherGridOperator})

	told := map[string][]string{}
	for _, v := range m.All(grid, nbwechsel.TakeoverMarktlokation) {
		told[v.Partner] = []string{
			m.DayIn(v.Data, "vertragsbeginn"), m.DayIn(v.Data, "vertragsende"), fields.Text(v.Data, "bilanzkreiszuordnung"),
		}
	}
	assert.Equal(t, map[string][]string{supplier: {"2027-03-01", "2027-06-01", "Z14"}, next: {"2027-06-01", "", "Z13"}}, told)
}

func TestMessageThatWouldNotBeValidIsPreviewedRefusedAndReplayed(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.EditRegister(grid, malo, func(l *register.Location) { delete(l.Versions[0].Data, "jahresverbrauchsprognose") })
	request := m.Example(nbwechsel.Netzbetreiberwechsel, ahb.Data{"alterNetzbetreiber": sample.OtherGridOperator})
	request.ExternalID = "area-1"

	preview, err := m.Service.Preview(t.Context(), testkernel.Clerk(), nbwechsel.Netzbetreiberwechsel, request)
	require.NoError(t, err)
	require.Len(t, preview.Locations, 1)
	require.NotEmpty(t, preview.Locations[0].Problems)
	assert.Equal(t, "data.jahresverbrauchsprognose", preview.Locations[0].Problems[0].Field)
	assert.Equal(t, untouched, m.grids(grid, malo))

	v := m.Send(nbwechsel.Netzbetreiberwechsel, request)
	assert.Contains(t, m.Warnings(v), "1 message would not be valid and was not sent; it is a refused Vorgang with the externalId area-1")
	refused := m.Latest(grid, nbwechsel.TakeoverMarktlokation)
	assert.Equal(t, "refused", m.Outcome(refused))
	assert.Equal(t, untouched, m.grids(supplier, malo))

	assert.Equal(t, "completed", m.Outcome(m.ReplayWith(refused, &vorgang.Correction{Data: ahb.Data{"jahresverbrauchsprognose": "1000"}})))
	assert.Equal(t, takenOver, m.grids(supplier, malo))
}

func TestTakeoverOfAnAreaIsCheckedAndCanBeReversed(t *testing.T) {
	t.Parallel()
	m := start(t)
	faults := func(patch ahb.Data) []string {
		return m.Faults(nbwechsel.Netzbetreiberwechsel, m.Example(nbwechsel.Netzbetreiberwechsel, patch))
	}
	assert.Equal(t, []string{"data.aenderungsdatum", "data.alterNetzbetreiber", "data.farbe"},
		faults(ahb.Data{"aenderungsdatum": "bald", "alterNetzbetreiber": grid, "farbe": "rot"}))
	assert.Equal(t, []string{"data.alterNetzbetreiber"}, faults(ahb.Data{"alterNetzbetreiber": sample.Outsider}), "it has no location")

	v := m.Play(nbwechsel.Netzbetreiberwechsel, ahb.Data{"alterNetzbetreiber": sample.OtherGridOperator, "aenderungsdatum": "2026-12-01"})

	assert.Contains(t, m.Warnings(v), "it would be kept for 2027-02-01")
	assert.Equal(t, "2027-01-01", m.DayIn(m.Latest(supplier, nbwechsel.TakeoverMarktlokation).Data, "bilanzierungsbeginn"))
	m.ResolveAs(v, process.Cancelled)
	assert.Equal(t, untouched, m.grids(grid, malo))
}

func TestLargeAreaIsTakenOverTwoHundredLocationsToAStep(t *testing.T) {
	t.Parallel()
	m := start(t)
	require.NoError(t, m.Service.Store.InTx(t.Context(), func(tx *store.Tx) error {
		for i := range 200 {
			l := &register.Location{ID: sample.GasID(5100100000 + i)} // with nobody to tell, and before malo in order
			l.Assign(register.Assignment{Role: register.GridOperator, Holder: sample.OtherGridOperator})
			if err := devmarket.Enter(t.Context(), tx, l); err != nil {
				return err
			}
		}
		return nil
	}))
	v := m.Begin(nbwechsel.Netzbetreiberwechsel,
		m.Example(nbwechsel.Netzbetreiberwechsel, ahb.Data{"alterNetzbetreiber": sample.OtherGridOperator}))

	m.Step(v, step.TakeOverLocations)
	assert.Equal(t, "200", fields.Text(m.Get(v).Data, "progress", "locations"))
	assert.Equal(t, untouched, m.grids(grid, malo))
	m.Settle()

	assert.Equal(t, "completed", m.Outcome(v))
	assert.Equal(t, "201", fields.Text(m.Get(v).Data, "progress", "locations"))
	assert.Equal(t, takenOver, m.grids(supplier, malo))
}
