package metervalues

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/ruletest"
	"github.com/makoflow/makoflow/internal/fields"
)

func TestABrennwertIsNotDueBeforeTheTenthWerktagOfTheNextMonth(t *testing.T) {
	november := ahb.Data{"positionen": fields.List(ahb.Data{"enddatum": "2026-11-16T05:00:00Z"})}
	due := func(day int, month time.Month) string {
		return fields.Instant(BrennwertAnfrage.AnswerDue(ruletest.DefaultRules{}, BrennwertAnfrage.Answer, november,
			time.Date(2026, month, day, 9, 0, 0, 0, time.UTC)))
	}
	assert.Equal(t, "2026-12-14T23:00:00Z", due(17, time.November))
	assert.Equal(t, "2026-12-21T23:00:00Z", due(7, time.December))
}
