package testkernel

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/vorgang"
)

// Faults gives the messages of an invalid request by field.
func Faults(t testing.TB, err error) map[string]string {
	t.Helper()
	var invalid *vorgang.InvalidError
	require.ErrorAs(t, err, &invalid)
	found := map[string]string{}
	for _, e := range invalid.Errors {
		found[e.Field] = e.Message
	}
	return found
}

// RequireConflict wants a refusal by the present state, with that text in it.
func RequireConflict(t testing.TB, err error, text string) {
	t.Helper()
	require.ErrorAs(t, err, new(vorgang.ConflictError))
	require.ErrorContains(t, err, text)
}
