package values

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/say"
)

func TestEachFlawAndStateHasItsGerman(t *testing.T) {
	kinds, states := []FlawKind{Gap, Overlap, DayLength}, []State{InForce, Superseded, Withdrawn, Held}
	for _, english := range slices.Concat(say.Strings(kinds), say.Strings(states)) {
		_, ok := say.GermanFor(english)
		assert.True(t, ok, english)
	}
}

func TestAFlawIsSaidInGermanTime(t *testing.T) {
	from := time.Date(2027, time.March, 1, 5, 0, 0, 0, time.UTC)
	gap := Flaw{Kind: Gap, OBIS: "7-1:3.29.0", From: from, To: from.Add(time.Hour)}.Said()
	assert.Equal(t, "the series 7-1:3.29.0 has no value from 2027-03-01T05:00:00Z to 2027-03-01T06:00:00Z", gap.String())
	assert.Equal(t, "die Zeitreihe 7-1:3.29.0 hat von 01.03.2027 06:00 bis 01.03.2027 07:00 keinen Wert", say.German.Say(gap))
}
