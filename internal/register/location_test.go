package register

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func dayNumber(n int) time.Time { return time.Date(2027, 1, 1+n, 5, 0, 0, 0, time.UTC) }

// The model is an array with a holder per day.
func TestAssignmentsFollowADayByDayModelAndCanBeReverted(t *testing.T) {
	const days = 12
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		var (
			l     Location
			model [days]string
		)
		for i := range 8 {
			from, to := random.IntN(days), days
			a := Assignment{Role: Supplier, Holder: strconv.Itoa(i), Period: Period{From: dayNumber(from)}, VorgangID: new(uuid.New())}
			if random.IntN(2) == 0 {
				to = from + 1 + random.IntN(days-from)
				a.To = dayNumber(to)
			}
			before := slices.Clone(l.Assignments)
			var displaced []Assignment
			if random.IntN(3) == 0 {
				a.Holder, displaced = "", l.Release(Supplier, a.Period)
			} else {
				displaced = l.Assign(a)
			}
			undone := Location{Assignments: slices.Clone(l.Assignments)}
			undone.Revert(*a.VorgangID, displaced)
			require.ElementsMatch(t, before, undone.Assignments)

			for d := range days {
				if d >= from && d < to {
					model[d] = a.Holder
				}
				holder := ""
				if at := l.At(Supplier, dayNumber(d)); at != nil {
					holder = at.Holder
				}
				require.Equal(t, model[d], holder)
			}
		}
	}
}

func TestChangeKeepsThePastAndOtherFields(t *testing.T) {
	var l Location
	l.Change(dayNumber(5), ahb.Data{"a": "1", "b": "1"})
	l.Change(dayNumber(8), ahb.Data{"b": "2"})
	l.Change(dayNumber(2), ahb.Data{"a": "3"})
	assert.Nil(t, l.DataAt(dayNumber(1)))
	assert.Equal(t, ahb.Data{"a": "3"}, l.DataAt(dayNumber(2)))
	assert.Equal(t, ahb.Data{"a": "3", "b": "1"}, l.DataAt(dayNumber(7)))
	assert.Equal(t, ahb.Data{"a": "3", "b": "2"}, l.DataAt(dayNumber(8)))
}
