package edifact_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
)

func TestAnErrorIsAPlainValue(t *testing.T) {
	fault := func() (e *edifact.Error) {
		_, err := edifact.NewReader(strings.NewReader("BGM+1'")).Read()
		require.ErrorAs(t, err, &e)
		return e
	}
	first, second := fault(), fault()
	assert.True(t, *first == *second)

	first.Text = "in other words"
	assert.Contains(t, first.Error(), "in other words")
}
