package api_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/store"
)

// handInPower hands in the example of a power message.
func (f front) handInPower(pid string) *store.Interchange {
	f.T.Helper()
	file := f.HandIn(f.numbered(powerOutsider, sample.PowerSupplier, pid, 1))
	require.Equal(f.T, store.AttentionNoProcess, file.Attention, "%+v", file.Findings)
	return file
}

type shownFile struct {
	DueAt    *time.Time
	Overdue  bool
	Messages []struct{ Deadline *store.Deadline }
}

func (f front) show(file *store.Interchange) shownFile {
	return decode[shownFile](f, f.get("/v1/interchanges/"+file.ID.String()))
}

func (f front) dueOf(file *store.Interchange) string {
	if due := f.show(file).DueAt; due != nil {
		return due.In(calendar.Berlin).Format("Mon 02. 15:04")
	}
	return ""
}

func TestARequestWithoutAProcessGetsTheDeadlineOfItsKind(t *testing.T) {
	t.Parallel()
	f := start(t, testkernel.Deadline("gpke.lieferende-lf", "hours:1")) // it is Tuesday the 10th, 10:00

	for pid, want := range map[string]string{
		"55010": "Wed 11. 09:00", "55001": "Wed 11. 11:00", "55007": "Wed 11. 05:00", "55016": "Thu 12. 00:00", "55013": "Tue 10. 15:00",
		"55004": "Tue 10. 11:00", "55002": "", "55036": "",
	} {
		assert.Equal(t, want, f.dueOf(f.handInPower(pid)), pid)
	}

	f.SkipTo("2026-11-11 06:30")
	assert.Equal(t, "Wed 11. 09:00", f.dueOf(f.handInPower("55010")), "the Anmeldung may be of yesterday")
	assert.Equal(t, "Thu 12. 11:00", f.dueOf(f.handInPower("55001")))
}

func TestARequestInAnUnknownEditionGetsTheDeadlineOfItsProcess(t *testing.T) {
	t.Parallel()
	f := start(t)
	f.Hold(testkernel.Carrying("44001"))
	f.Play(geligas.Anmeldung, nil)

	file := f.HandIn([]byte(strings.Replace(string(f.TakeHeld()[0].Content), ":G1.2", ":G9.9", 1)))

	assert.Equal(t, "Tue 17. 00:00", f.dueOf(file))
}

func TestARequestWithoutAProcessIsFirstOnTheWorkListUntilItIsDismissed(t *testing.T) {
	t.Parallel()
	f := start(t, testkernel.Manual("anmeldung"))
	f.Play(geligas.Anmeldung, nil)
	later, urgent, timeless := f.handInPower("55016"), f.handInPower("55010"), f.handInPower("55002")
	tasks := func() (numbers []string) {
		all, err := f.Service.Store.Tasks(t.Context(), nil, "", 0, 10)
		require.NoError(t, err)
		for _, task := range all {
			numbers = append(numbers, task.Number)
		}
		return numbers
	}
	decision := f.Latest(sample.GridOperator, geligas.Anmeldung).Vorgangsnummer
	sweep := func() (overdue int) {
		require.NoError(t, f.Service.NoteMissedDeadlines(t.Context()))
		return strings.Count(f.get("/v1/events?limit=1000"), `"interchange.overdue"`)
	}
	assert.Equal(t, []string{urgent.Reference, later.Reference, decision, timeless.Reference}, tasks())
	assert.Contains(t, f.get("/"), "11.11.2026 09:00")
	assert.Contains(t, f.get("/files/"+urgent.ID.String()), "11.11.2026 09:00")
	assert.Zero(t, sweep())

	f.SkipTo("2026-11-11 09:01")
	assert.Equal(t, []int{1, 1}, []int{sweep(), sweep()})
	shown := f.show(urgent)
	require.True(t, shown.Overdue)
	assert.Equal(t, &store.Deadline{Name: "gpke.abmeldeanfrage", DueAt: *shown.DueAt, State: store.DeadlineMissed},
		shown.Messages[0].Deadline)
	assert.Len(t, decode[struct{ Items []shownFile }](f, f.get("/v1/interchanges?overdue=true")).Items, 1)

	require.Equal(t, http.StatusAccepted, f.call("POST", "/v1/interchanges/"+later.ID.String()+"/reprocess", "").Code)
	f.Settle()
	assert.Equal(t, "Thu 12. 00:00", f.dueOf(later), "the first time of receipt stands")

	for _, file := range []*store.Interchange{urgent, later} {
		require.Equal(t, http.StatusAccepted, f.call("POST", "/v1/interchanges/"+file.ID.String()+"/dismiss", "").Code)
	}
	f.SkipTo("2026-11-12 09:00")
	assert.Equal(t, 1, sweep())
	assert.False(t, f.show(urgent).Overdue)
	assert.Equal(t, []string{decision, timeless.Reference}, tasks())
}
