package balancing_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
)

// milestones lists the events of a party's October, each as its milestone and type.
func (m market) milestones(party string) (all []string) {
	m.T.Helper()
	events, err := m.Service.Store.EventsAfter(m.T.Context(), []string{party}, 0, 1000)
	require.NoError(m.T, err)
	for _, e := range events {
		if strings.HasPrefix(e.Text.String(), "2026-10: ") {
			all = append(all, strings.ReplaceAll(e.Status+" "+e.Type, "bilanzierungsmonat.", ""))
		}
	}
	return all
}

func TestMonthShowsWhatIsMissingAndRaisesEachMilestoneOnce(t *testing.T) {
	t.Parallel()
	s := series{start(t), sample.SupplierZP, "2026-10"}
	month, err := s.balancing.Month(t.Context(), clerk, nb, "2026-10")
	require.NoError(t, err)
	assert.Equal(t, []int{4, 4}, []int{month.Expected, month.Missing})
	assert.Nil(t, month.WorkflowID)
	assert.Equal(t, "Netzzeitreihen liegen dem Nachbarn vor", month.Translated(say.Voice{Language: say.German}).Milestones[0].Title)
	assert.Equal(t, "Netzzeitreihen are with the neighbour", month.Milestones[0].Title)

	s.deliver(lf, 1)

	month, err = s.balancing.Month(t.Context(), clerk, nb, "2026-10")
	require.NoError(t, err)
	assert.Equal(t, []int{4, 3}, []int{month.Expected, month.Missing})
	require.NotNil(t, month.WorkflowID)
	assert.True(t, strings.HasSuffix(*month.WorkflowID, "bilanzierungsmonat-9900000000110-2026-10"), *month.WorkflowID)
	views, err := s.balancing.MonthSeries(t.Context(), clerk, nb, "2026-10", new(true), onePage)
	require.NoError(t, err)
	var missing []string
	for _, v := range views {
		missing = append(missing, v.Zaehlpunkt+" "+v.Partner+" "+fields.Instant(v.DueAt))
	}
	assert.ElementsMatch(t, []string{
		sample.NetzZP + " " + neighbour + " 2026-11-06T23:00:00Z", sample.NetzZP + " " + biko + " 2026-11-13T23:00:00Z",
		sample.BilanzkreisZP + " " + biko + " 2026-11-17T23:00:00Z",
	}, missing)
	assert.Empty(t, s.milestones(nb), "one that had passed before the month was watched raises nothing")

	s.SetClock(time.Date(2026, time.November, 18, 9, 0, 0, 0, time.UTC))
	s.Settle()
	testkernel.Do(s.Kernel, step.PassMilestone, step.Month{Party: nb, Month: "2026-10", Milestone: "bilanzierungsmonat.bk-szr"})

	assert.ElementsMatch(t, []string{"nzr-biko series_missing", "bg-szr milestone", "bk-szr series_missing", "lf-szr milestone"},
		s.milestones(nb))
}

func TestMilestoneWaitsForFilesThatCameInTime(t *testing.T) {
	t.Parallel()
	s := series{start(t), sample.SupplierZP, "2026-10"}
	s.Hold(testkernel.Carrying("13003"))
	s.deliver(lf, 1)
	file := s.Receive(s.TakeHeld()[0].Content)
	assert.Equal(t, 10, testkernel.Do(s.Kernel, step.OpenMonths, struct{}{}), "October and November of the five parties with a series")

	s.SetClock(time.Date(2026, time.November, 18, 9, 0, 0, 0, time.UTC))
	state := testkernel.Do(s.Kernel, step.PassMilestone, step.Month{Party: lf, Month: "2026-10", Milestone: "bilanzierungsmonat.lf-szr"})
	assert.True(t, state.NotYet)
	assert.Empty(t, s.milestones(lf))

	s.Read(file)
	state = testkernel.Do(s.Kernel, step.PassMilestone, step.Month{Party: lf, Month: "2026-10", Milestone: "bilanzierungsmonat.lf-szr"})
	assert.Equal(t, []any{false, 1, 0}, []any{state.NotYet, state.Expected, state.Missing})
	assert.Equal(t, []string{"lf-szr milestone"}, s.milestones(lf))
}

func TestMonthsAreThoseWhoseCorrectionRunMayLieAhead(t *testing.T) {
	t.Parallel()
	m := start(t)

	months, err := m.balancing.Months(t.Context(), clerk, bkv)

	require.NoError(t, err)
	require.Len(t, months, 9)
	assert.Equal(t, []string{"2026-11", "2026-03"}, []string{string(months[0].Month), string(months[8].Month)})
	assert.Equal(t, []int{1, 0}, []int{months[1].Missing, months[2].Missing})
	_, err = m.balancing.Month(t.Context(), clerk, bkv, "2027-13")
	assert.Equal(t, []string{"month"}, wrongFields(t, err))
	_, err = m.balancing.Month(t.Context(), clerk, sample.GridOperator, "2026-10")
	assert.Equal(t, []string{"party"}, wrongFields(t, err))
}

func TestTheReconcilerKnowsEachWatchedMonth(t *testing.T) {
	t.Parallel()
	m := start(t)
	watched, expected := testkernel.Do(m.Kernel, step.OpenMonths, struct{}{}), 0

	require.NoError(t, m.Service.Unfinished(t.Context(), func(call store.Call) error {
		if call.WorkflowType == step.MonthWorkflow {
			expected++
		}
		return nil
	}))

	assert.Equal(t, []int{10, 10}, []int{watched, expected})
}
