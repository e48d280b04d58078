package e2e

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestTheEndOfAnErsatzversorgungIsATimerAndAnEvent(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	today := calendar.Gas.DayOf(time.Now())
	day := func(months int) string { return calendar.Gas.FormatDay(today.AddDate(0, months, 0).Add(2 * time.Hour)) }
	m.Begin(geligas.Ersatzversorgung, testmarket.Example(geligas.Ersatzversorgung, ahb.Data{fields.Vertragsbeginn: day(-4)}))
	m.Begin(geligas.Ersatzversorgung,
		testmarket.Example(geligas.Ersatzversorgung, ahb.Data{fields.Vertragsbeginn: day(1), fields.MarktlokationsID: sample.FreeLocation}))

	event := testmarket.Eventually(t, "the reminder", func() (vorgang.EventView, bool) {
		for _, e := range testmarket.Items[vorgang.EventView](m.Get("/v1/events")) {
			if e.Type == geligas.EventErsatzversorgungEnding {
				return e, true
			}
		}
		return vorgang.EventView{}, false
	})
	assert.Contains(t, string(event.Params), `"location":"`+sample.GasID(sample.NewLocation))
	assert.Contains(t, string(event.Params), `"end":"`)

	testmarket.Eventually(t, "the timer", func() (none struct{}, found bool) {
		for _, history := range m.Histories() {
			last := history.Events[len(history.Events)-1]
			summary := string(last.GetUserMetadata().GetSummary().GetData())
			found = found || last.GetTimerStartedEventAttributes() != nil && strings.Contains(summary, "ersatzversorgung.reminder")
		}
		return none, found
	})
}
