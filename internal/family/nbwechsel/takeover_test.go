package nbwechsel_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/nbwechsel"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestSupplierAdoptsGridAndForecastUntilItObjects(t *testing.T) {
	t.Parallel()
	m := start(t)

	v := m.Play(nbwechsel.TakeoverMarktlokation, ahb.Data{"jahresverbrauchsprognose": "20500"})

	assert.Equal(t, "completed", m.Outcome(v))
	assert.True(t, m.OtherSide(v).NoWorkflow)
	assert.Equal(t, takenOver, m.grids(grid, malo))
	assert.Equal(t, takenOver, m.grids(supplier, malo))
	assert.Equal(t, "18000", m.forecast("2027-02-28"))
	assert.Equal(t, "20500", m.forecast("2027-03-01"))

	m.SkipTo("2026-11-25 23:59")
	m.Reject(supplier, nbwechsel.TakeoverMarktlokation, "E13", nil)

	assert.Equal(t, "rejected 44105 E13", m.Outcome(v))
	assert.Equal(t, takenOver, m.grids(grid, malo), "one supplier does not undo the takeover")
	assert.Equal(t, untouched, m.grids(supplier, malo))
	assert.Equal(t, "18000", m.forecast("2027-03-01"))
}

func TestObjectionLeavesTheAreaWithTheNewGridOperatorAndHasAFrist(t *testing.T) {
	t.Parallel()
	m := start(t)
	m.Play(nbwechsel.Netzbetreiberwechsel, ahb.Data{"alterNetzbetreiber": sample.OtherGridOperator})

	m.Reject(supplier, nbwechsel.TakeoverMarktlokation, "E13", nil)
	assert.Equal(t, takenOver, m.grids(grid, malo))

	again := m.ReplayWith(m.Latest(grid, nbwechsel.TakeoverMarktlokation), &vorgang.Correction{})
	m.SkipTo("2026-11-26 00:01")
	objection := vorgang.Reply{Decision: process.Reject, Codes: []string{"E13"}}
	_, err := m.Service.Answer(t.Context(), testkernel.Clerk(), m.OtherSide(again).ID, objection)
	assert.Error(t, err)
	assert.Equal(t, takenOver, m.grids(supplier, malo))
}

func TestMessageIsRefusedByTheChecks(t *testing.T) {
	t.Parallel()
	m := start(t)
	outcome := func(receiver string, patch ahb.Data) string {
		request := m.Example(nbwechsel.TakeoverMarktlokation, patch)
		request.Receiver = receiver
		return m.Outcome(m.Send(nbwechsel.TakeoverMarktlokation, request))
	}

	assert.Equal(t, "refused Z10", outcome(sample.ThirdSupplier, nil))
	assert.Equal(t, "refused Z17", outcome(supplier, ahb.Data{"alterNetzbetreiber": sample.FormerGridOperator}))
	m.EditRegister(supplier, malo, func(l *register.Location) { l.EndSupply(m.Day("2027-03-01"), time.Time{}) })
	assert.Equal(t, "refused Z18", outcome(supplier, nil))
	assert.Equal(t, untouched, m.grids(supplier, malo))
}

func TestManualProcessWaitsForAPerson(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Manual("netzbetreiberwechsel-marktlokation"))

	v := m.Play(nbwechsel.TakeoverMarktlokation, nil)

	assert.Equal(t, "awaiting_decision", m.Outcome(m.OtherSide(v)))
	assert.Equal(t, untouched, m.grids(supplier, malo))
	assert.Equal(t, "completed", m.Outcome(m.Confirm(supplier, nbwechsel.TakeoverMarktlokation)))
	assert.Equal(t, takenOver, m.grids(supplier, malo))
}

func TestSplitListCountsOnceItIsWhole(t *testing.T) {
	t.Parallel()
	m := start(t)
	const day = "202703010500?+00:303"
	handIn := func(reference, part, id, former string) {
		segments := []string{
			"UNH+1+UTILMD:D:11A:UN:G1.2+LISTE1+" + part, "BGM+Z22+" + reference, "DTM+137:202611100800?+00:303",
			"NAD+MS+" + sample.Outsider + "::332", "NAD+MR+" + supplier + "::332",
			"IDE+24+" + reference, "DTM+92:" + day, "DTM+157:" + day, "DTM+158:" + day, "STS+7++ZE5", "STS+Z18+Z14", "LOC+172+" + id,
			"RFF+Z13:44103", "SEQ+Z01", "CCI+++ZC0", "CCI+++Z17:GABi-RLMmT", "NAD+VY+" + former + "::332",
		}
		file := m.HandIn(fmt.Appendf(nil, "UNB+UNOC:3+%s:502+%s:502+261110:0800+%s'%s'UNT+%d+1'UNZ+1+%[3]s'",
			sample.Outsider, supplier, reference, strings.Join(segments, "'"), len(segments)+1))
		require.Empty(t, file.Findings)
	}

	handIn("TEIL2", "2:F", malo, sample.OtherGridOperator)
	waiting := m.Latest(supplier, nbwechsel.TakeoverMarktlokation)
	assert.Equal(t, "pending", m.Outcome(waiting))
	assert.Equal(t, untouched, m.grids(supplier, malo))

	handIn("TEIL1", "1:C", sample.GasID(sample.AreaFirst), sample.FormerGridOperator)
	assert.Equal(t, "completed", m.Outcome(waiting))
	assert.Equal(t, []string{sample.OtherGridOperator + " ..2027-03-01", sample.Outsider + " 2027-03-01.."}, m.grids(supplier, malo))
}
