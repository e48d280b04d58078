package vorgang_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestAMessageThatCannotBeWrittenHoldsUpNoOther(t *testing.T) {
	t.Parallel()
	f, broken := madeUp(), ""
	f.Rows[0].Write = func(w *vorgang.Work, out io.Writer, file *store.Interchange, m *store.Message) error {
		if m.Vorgangsnummer == broken {
			panic("broken")
		}
		return w.WriteMessages(out, file, m)
	}
	m := startMarket(t, f)
	var both []*store.Vorgang
	for range 2 {
		v, err := m.start(askRequest(nil), "")
		require.NoError(t, err)
		m.Step(v, step.BuildRequest)
		both = append(both, v)
	}
	broken = both[0].Vorgangsnummer
	to := step.Sender{Party: both[0].Party, Partner: both[0].Partner}

	m.Read(m.Receive(m.request("V1", nil))) // its CONTRL overtakes both
	batch, err := m.Service.Seal(t.Context(), to, vorgang.Sealing{Quick: true})
	require.NoError(t, err)
	require.Equal(t, step.Batch{Files: 1, More: true}, batch)
	_, err = m.Service.Seal(t.Context(), to, vorgang.Sealing{Quick: true})
	require.ErrorIs(t, err, vorgang.ErrBulk)
	batch, err = m.Service.Seal(t.Context(), to, vorgang.Sealing{Careful: true})

	require.NoError(t, err)
	assert.False(t, batch.More)
	assert.Len(t, m.SealFiles(), 2)
	first := m.Get(both[0])
	assert.Equal(t, []any{process.Refused, store.AttentionRefused}, []any{first.Status, first.Attention})
	assert.Contains(t, first.Warnings[0].Message, "a fault of ours")
}
