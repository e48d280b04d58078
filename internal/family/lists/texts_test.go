package lists

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

func TestEachStateOfADeliveryHasItsGerman(t *testing.T) {
	for _, state := range []string{deliveryExpected, deliveryDelivered, deliveryMissed} {
		_, ok := say.GermanFor(state)
		assert.True(t, ok, state)
	}
}

func TestAComparisonReplacesTheDoubtsOfTheLastWithOrWithoutTheirCode(t *testing.T) {
	other := store.Warning{Message: "it refers to no list that we have sent"}
	v := &store.Vorgang{Warnings: []store.Warning{
		{Message: "the register cannot tell whether 3 of the missing locations belong on this list; for A it lacks bilanzkreis"},
		store.NewWarning("", doubtWarning(2, &rows.Row{Location: "B", Doubt: say.Plain("bilanzkreis")})),
		other,
	}}

	new(doubts).show(v)

	assert.Equal(t, []store.Warning{other}, v.Warnings)
}
