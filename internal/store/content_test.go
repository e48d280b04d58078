package store

import (
	"bytes"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"
)

func TestContentReadsTheSameAfterARewindAnywhere(t *testing.T) {
	t.Parallel()
	s := migratedStore(t)
	for _, size := range []int{0, 10, ChunkSize, 3*ChunkSize + 1} {
		content, file := make([]byte, size), &Interchange{ID: uuid.New(), Direction: "incoming"}
		_, _ = rand.NewChaCha8([32]byte{}).Read(content) // it cannot fail
		require.NoError(t, s.InTx(t.Context(), func(tx *Tx) error {
			w := tx.WriteContent(t.Context(), file.ID)
			_, err := w.Write(content)
			require.NoError(t, err)
			require.NoError(t, w.Finish(file))
			return tx.InsertInterchange(t.Context(), file)
		}))
		withRow, err := s.SmallInterchange(t.Context(), file.ID)
		require.NoError(t, err)
		require.Equal(t, size > 0 && size <= ChunkSize, withRow.content != nil)
		all, err := io.ReadAll(s.ReadContent(t.Context(), withRow))
		require.NoError(t, err)
		require.True(t, bytes.Equal(content, all), "%d bytes that were read with their row", size)

		r := s.ReadContent(t.Context(), file)
		for _, part := range []int{0, size / 2, size, min(size, 1), size} {
			got, err := io.ReadAll(io.LimitReader(r, int64(part)))
			require.NoError(t, err)
			require.True(t, bytes.Equal(content[:part], got), "%d of %d bytes", part, size)
			r.Rewind()
		}
	}
}
