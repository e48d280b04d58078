package store

import "time"

// AnyAttention selects, in a filter, whatever has an attention.
const AnyAttention Attention = "any"

// FileAttentions lists those that a file can have.
var FileAttentions = []Attention{
	AttentionRefused, AttentionUnreadable, AttentionUndeliverable, AttentionNoContrl, AttentionNoProcess, AttentionFailed,
	AttentionConflict,
}

// Sieve holds the filters that the lists of Vorgänge and of files share. A field that is not set selects all.
type Sieve struct {
	Attention Attention
	// CreatedTo is excluded.
	CreatedFrom, CreatedTo time.Time
}

func (w *where) sieve(s Sieve) {
	if s.Attention != "" {
		w.holds("attention <> ''", new(true)) // the condition of the index
	}
	if s.Attention != AnyAttention {
		w.equal("attention", string(s.Attention))
	}
	if !s.CreatedFrom.IsZero() {
		w.add("created_at >= ?", s.CreatedFrom)
	}
	if !s.CreatedTo.IsZero() {
		w.add("created_at < ?", s.CreatedTo)
	}
}
