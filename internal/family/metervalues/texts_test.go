package metervalues_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestEachStateOfAnExpectedReadingHasItsGerman(t *testing.T) {
	for _, state := range []store.ReadingState{
		store.ReadingExpected, store.ReadingMissing, store.ReadingRequested, store.ReadingReceived, store.ReadingDismissed,
	} {
		_, ok := say.GermanFor(string(state))
		assert.True(t, ok, state)
	}
}

func TestAFindingOnARowNamesNoFieldOfTheMessage(t *testing.T) {
	t.Parallel()

	_, err := start(t).upload(strings.Replace(twoLocations, ",2,220", ",2,999", 1), "")

	invalid, ok := vorgang.AsInvalid(err)
	require.True(t, ok, err)
	fault := invalid.Errors[0]
	assert.Equal(t, []string{"line 3, status", "code.unknown"}, []string{fault.Field, fault.Code})
	assert.Regexp(t, `^\(QTY 6063\) is "999"`, fault.Message)
	assert.Regexp(t, `^ist „999“`, fault.Translated(say.Voice{Language: say.German}).Message)
}
