package unit

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/say"
)

func TestTheOneUnitThatIsAWordHasItsGerman(t *testing.T) {
	_, err := Unit{Base: KWh}.Convert("1", Unit{Base: Number})
	assert.EqualError(t, err, "has the unit kWh, which cannot be converted to a plain number")
	assert.Equal(t, "hat die Einheit kWh, die sich nicht in eine Zahl ohne Einheit umrechnen lässt", say.German.Say(say.Of(err)))
}
