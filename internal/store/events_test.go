package store

import (
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/teststack"
)

func migratedStore(t *testing.T) *Store {
	s, err := Open(t.Context(), teststack.MigratedDatabase(t))
	require.NoError(t, err)
	t.Cleanup(s.Close)
	return s
}

// inOpenTx runs fn in a transaction that stays open until commit is called.
func inOpenTx(t *testing.T, s *Store, fn func(*Tx) error) (commit func()) {
	ran, release := make(chan struct{}), make(chan struct{})
	var done sync.WaitGroup
	done.Go(func() {
		assert.NoError(t, s.InTxOnce(t.Context(), func(tx *Tx) error {
			err := fn(tx)
			close(ran)
			<-release
			return err
		}))
	})
	<-ran
	return func() {
		close(release)
		done.Wait()
	}
}

func TestFeedSkipsNoEventThatCommitsLate(t *testing.T) {
	t.Parallel()
	s := migratedStore(t)
	add := func(name string) func(*Tx) error {
		return func(tx *Tx) error { return tx.AddEvent(t.Context(), &Event{Type: name, At: time.Now()}) }
	}
	commitEarly := inOpenTx(t, s, add("begun first"))
	require.NoError(t, s.InTx(t.Context(), add("committed first")))

	first, err := s.EventsAfter(t.Context(), nil, 0, 10)
	require.NoError(t, err)
	commitEarly()
	require.Len(t, first, 1)
	second, err := s.EventsAfter(t.Context(), nil, *first[0].Position, 10)
	require.NoError(t, err)
	require.Len(t, second, 1)
	assert.Equal(t, "begun first", second[0].Type)
}

func TestBacklogWaitsForAFileThatIsBeingStored(t *testing.T) {
	t.Parallel()
	s := migratedStore(t)
	arrival := time.Now()
	commit := inOpenTx(t, s, func(tx *Tx) error {
		if err := tx.HoldArrival(t.Context(), "partner"); err != nil {
			return err
		}
		return tx.InsertInterchange(t.Context(), &Interchange{
			ID: uuid.New(), Direction: "incoming", Party: "party", Partner: "partner", Status: InterchangeReceived, CreatedAt: arrival,
		})
	})
	time.AfterFunc(200*time.Millisecond, commit)
	waiting, err := s.Backlog(t.Context(), "party", "partner", arrival.Add(time.Second))
	require.NoError(t, err)
	assert.True(t, waiting)
}
