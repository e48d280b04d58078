package store

import (
	"context"
	"errors"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestACallWakesTheRelayOfItsOwnProcessOrElseAnother(t *testing.T) {
	t.Parallel()
	worker := migratedStore(t)
	api, err := Open(t.Context(), worker.pool.Config().ConnString())
	require.NoError(t, err)
	defer api.Close()
	listener := worker.Listener(ChannelOutbox)
	woken, _ := listener.Subscribe("")
	ctx, stop := context.WithCancel(t.Context())
	var running sync.WaitGroup
	running.Go(func() { listener.Run(ctx) })
	<-woken // it listens
	call := func(s *Store, outcome error) error {
		return s.InTx(t.Context(), func(tx *Tx) error {
			return errors.Join(tx.Wake(t.Context(), NewCall("MadeUp", "id", struct{}{})), outcome)
		})
	}

	require.Error(t, call(worker, errors.New("rolled back")))
	assert.Empty(t, woken)
	require.NoError(t, call(worker, nil))
	require.Len(t, woken, 1)
	<-woken
	require.NoError(t, call(api, nil))
	<-woken

	stop()
	running.Wait()
	assert.Nil(t, worker.relay.Load(), "once its relay has stopped, a process notifies the others")
}
