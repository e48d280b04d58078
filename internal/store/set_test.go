package store

import (
	"errors"
	"strconv"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
)

func TestGatheredRowsEqualThoseThatAreInsertedAndUpdated(t *testing.T) {
	t.Parallel()
	at, id, messageID := time.Date(2026, time.March, 1, 5, 0, 0, 0, time.UTC), uuid.New(), uuid.New()
	stored := func(gather bool) string {
		s := migratedStore(t)
		require.NoError(t, s.InTx(t.Context(), func(tx *Tx) (err error) {
			if gather {
				err = tx.Gather(t.Context())
			}
			v := &Vorgang{ID: id, Direction: process.Incoming, Status: process.Pending, Data: ahb.Data{"a": "\t\\ü"}, WorkflowDone: true}
			err = errors.Join(err, tx.InsertVorgang(t.Context(), v))
			v.Status, v.EndedAt, v.Answer = process.Completed, &at, &Answer{PID: "1"}
			v.SetDeadline("answer", at)
			v.Warn("", say.Required())
			ended := &Event{Type: "ended", At: at, VorgangID: &id, Text: say.OneOf("\t\\ü", `"`)}
			err = errors.Join(err, tx.SaveVorgang(t.Context(), v), tx.AddEvent(t.Context(), ended))
			v.Attention = AttentionConflict // never saved
			m := &Message{ID: messageID, Key: "k", VorgangID: &id, Direction: process.Incoming, CreatedAt: at}
			for _, want := range []bool{true, false} {
				fresh, failure := tx.InsertMessage(t.Context(), m)
				err = errors.Join(err, failure)
				assert.Equal(t, want, fresh)
			}
			return err
		}))
		rows, err := scalar[string](t.Context(), s.db, "SELECT (v, m, e)::text FROM vorgaenge v, messages m, events e")
		require.NoError(t, err)
		return rows
	}
	assert.Equal(t, stored(false), stored(true))
}

func TestASetThatCannotBeStoredFailsItsTransactionWithTheCause(t *testing.T) {
	t.Parallel()
	s := migratedStore(t)
	err := s.InTx(t.Context(), func(tx *Tx) error {
		require.NoError(t, errors.Join(tx.Gather(t.Context()), tx.InsertVorgang(t.Context(), &Vorgang{Direction: "sideways"})))
		_, err := tx.Vorgang(t.Context(), uuid.Nil)
		assert.ErrorContains(t, err, "vorgang_direction")
		return nil // as a caller that passes over it
	})
	assert.ErrorContains(t, err, "vorgang_direction")
}

func TestSeriesLocksExcludeEachOtherAndTakeNoSharedMemory(t *testing.T) {
	t.Parallel()
	s := migratedStore(t)
	lock := func(zaehlpunkt string) error {
		return s.InTx(t.Context(), func(tx *Tx) error {
			return errors.Join(tx.exec(t.Context(), "SET LOCAL lock_timeout = 50"), tx.LockSeries(t.Context(), "p", zaehlpunkt, "2026-10"))
		})
	}
	require.NoError(t, lock("0"))

	commit := inOpenTx(t, s, func(tx *Tx) (err error) {
		for n := range 200 {
			err = errors.Join(err, tx.LockSeries(t.Context(), "p", strconv.Itoa(n), "2026-10"))
		}
		held, failure := scalar[int](t.Context(), tx.db, "SELECT count(*) FROM pg_locks WHERE pid = pg_backend_pid()")
		assert.Less(t, held, 20)
		return errors.Join(err, failure)
	})
	assert.True(t, GaveUpWaiting(lock("0")), "one that had a row")
	assert.True(t, GaveUpWaiting(lock("1")), "one that had none")
	assert.NoError(t, lock("other"))
	commit()
	assert.NoError(t, lock("1"))
}
