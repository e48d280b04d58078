package process

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/calendar"

	"github.com/makoflow/makoflow/internal/say"
)

func TestEachConstantAndMeaningHasItsGerman(t *testing.T) {
	for _, english := range slices.Concat(
		say.Strings(Statuses), say.Strings(Roles), say.Strings([]Decision{Confirm, Reject}), say.Strings([]Direction{Incoming, Outgoing}),
		say.Strings([]calendar.Sparte{calendar.Gas, calendar.Strom}), slices.Collect(maps.Values(refusalTexts)), []string{RefusalText("?")},
	) {
		_, ok := say.GermanFor(english)
		assert.True(t, ok, english)
	}
}

func TestACheckIsShownWithACodeAndTranslatedWithoutItsName(t *testing.T) {
	var v Verdict
	v.Pass("period")
	v.Skip("period", MissingParts([]Part{{Number: 2}}))
	v.Checks = append(v.Checks, Check{Name: "period", Decided: true, Text: RefusalText("Z10")}) // as it was stored before there were codes

	var shown []string
	for _, c := range v.Checks {
		c = c.Shown().Translated(say.Voice{Language: say.German})
		shown = append(shown, c.Name+" "+c.Code+": "+c.Text)
	}

	assert.Equal(t, []string{
		"period check.passed: ", "period check.not_evaluated: nicht geprüft: Teil 1 und alles nach Teil 2",
		"period plain: die ID ist unbekannt",
	}, shown)
}
