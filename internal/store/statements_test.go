package store

import (
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/teststack"
)

func TestAFailureNamesTheMethodAndKeepsItsCause(t *testing.T) {
	s, err := Open(t.Context(), teststack.Database(t)) // without a schema
	require.NoError(t, err)
	defer s.Close()

	_, err = s.Vorgang(t.Context(), uuid.New())
	assert.Regexp(t, `^Vorgang: .*"vorgaenge" does not exist`, err)
	assert.Equal(t, "42P01", sqlState(err))

	_, err = s.RelayCalls(t.Context(), 1, time.Second, nil)
	assert.Regexp(t, `^RelayCalls: .*"outbox" does not exist`, err)
}
