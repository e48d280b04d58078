package vorgang

import (
	"context"
	"time"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/say"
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
		w.history, w.imports = true, true
		return fn(History{w, w.tx})
	})
}

// Importing reports whether the work at hand is another system's, past or present, from which nothing may follow later either.
func (w *Work) Importing() bool { return w.history }

// Insert stores a Vorgang of the past.
func (h History) Insert(v *store.Vorgang, text say.Text) error { return h.insert(v, text) }

// MayBeLeg reports whether [History.FindParent] has anything to do for a process.
func (s *Service) MayBeLeg(p *process.Process) bool { return s.row(p.Name).Imported != nil }

// FindParent ties a locked Vorgang to the one whose leg it was, if any. No message names that.
func (h History) FindParent(v *store.Vorgang) error { return h.rowOf(v).Imported(h.Work, v) }

// Past is the last answer that an archive has for a request, or zero.
type Past struct {
	process.Standing
	PID, Number string
	Codes       []string
	// Contest is the number of the message that has asked for another answer since, at ContestedAt.
	Contest     string
	ContestedAt time.Time
}

// TakeOver hands a locked Vorgang of an Advised process to its family.
func (h History) TakeOver(v *store.Vorgang, past Past) error {
	return h.rowOf(v).Archived(h.Work, v, past)
}
