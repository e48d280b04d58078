package vorgang

import (
	"context"

	"github.com/makoflow/makoflow/internal/store"
)

// History is a transaction that loads what has happened already. Whatever followed from that was sent by the
// old system, so the legs that an end would open are not, and no message is queued.
type History struct {
	*Work
	// Tx stores the files and messages as they were.
	Tx *store.Tx
}

// InHistory is InTx for the past.
func (s *Service) InHistory(ctx context.Context, actor Actor, what string, fn func(History) error) error {
	return s.InTx(ctx, actor, what, func(w *Work) error {
		w.history = true
		return fn(History{w, w.tx})
	})
}

// Insert stores a Vorgang of the past.
func (h History) Insert(v *store.Vorgang, text string) error { return h.insert(v, text) }
