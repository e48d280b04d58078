package geligas

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// reworded is a warning as it would be stored if its English had changed.
func reworded(text say.Text) store.Warning {
	return store.Warning{Message: "other words", Key: text.Key()}
}

func TestAParentAdoptsTheDoubtsAboutItsLegWithOrWithoutACode(t *testing.T) {
	doubts := []store.Warning{
		reworded(anotherLocation("44001")), reworded(anotherStart("44001")), reworded(anotherCustomer("44016")), reworded(crosses("V1")),
		{Field: "data.kunde", Message: "the confirmation names another customer than our 44001 is for"},
		{Message: "it was confirmed together with our Anmeldung V1 for the same time; ask the grid operator which of them holds"},
	}
	others := []store.Warning{
		store.NewWarning("", outdated), {Message: "lies in the past, so the old supplier may reject it"},
		store.NewWarning("", say.Plain("the confirmation names another day, says the partner")),
	}
	for _, doubt := range doubts {
		var parent store.Vorgang

		adoptContradictions(&parent, &store.Vorgang{Attention: store.AttentionConflict, Warnings: append(others, doubt)})

		assert.Equal(t, []store.Warning{doubt}, parent.Warnings)
		assert.Equal(t, store.AttentionConflict, parent.Attention)
	}
}

func TestTheEndOfAnOwnCustomerIsKnownWithOrWithoutACode(t *testing.T) {
	assert.True(t, tellsOfOwnCustomer(reworded(endsOwnCustomer("2027-02-01"))))
	assert.True(t, tellsOfOwnCustomer(store.Warning{Message: "it ends our supply of another customer on 2027-02-01"}))
	assert.False(t, tellsOfOwnCustomer(store.NewWarning("", outdated)))
	assert.False(t, tellsOfOwnCustomer(store.Warning{Message: outdated.String()}))
}
