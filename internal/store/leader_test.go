package store

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOneLeadsUntilItsConnectionEnds(t *testing.T) {
	t.Parallel()
	s := migratedStore(t)
	first, second := s.Leadership(), s.Leadership()
	defer first.Resign(t.Context())
	defer second.Resign(t.Context())
	holds := func(l *Leadership) bool {
		leads, _ := l.Hold(t.Context())
		return leads
	}
	assert.Equal(t, []bool{true, false, true}, []bool{holds(first), holds(second), holds(first)})

	require.NoError(t, s.exec(t.Context(), "SELECT pg_terminate_backend($1, 60000)", first.conn.PgConn().PID()))

	assert.Equal(t, []bool{true, false, false}, []bool{holds(second), holds(first), holds(first)})
	second.Resign(t.Context())
	assert.Eventually(t, func() bool { return holds(first) }, time.Minute, 10*time.Millisecond)
}

func TestImpatientWorkGivesUpOnALock(t *testing.T) {
	t.Parallel()
	s := migratedStore(t)
	defer inOpenTx(t, s, func(tx *Tx) error { return tx.LockName(t.Context(), "x") })()

	err := s.InTx(Impatient(t.Context()), func(tx *Tx) error { return tx.LockName(t.Context(), "x") })

	assert.Equal(t, "55P03", sqlState(err))
	assert.True(t, Unavailable(err))
}
