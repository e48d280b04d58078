package vorgang

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"runtime/debug"

	"github.com/makoflow/makoflow/internal/store"
)

// OwnFault reports whether an error of bulk work would come again however often it is tried.
func OwnFault(ctx context.Context, err error) bool {
	return err != nil && ctx.Err() == nil && !store.Unavailable(err) && !errors.Is(err, ErrEarlierFiles)
}

// Halving does some items together. Where that fails through a fault of ours, it halves them until the one at fault is alone,
// and hands that one to giveUp.
func Halving[T any](ctx context.Context, s *Service, items []T, do func([]T) error, giveUp func(T, error) error) error {
	if len(items) == 0 {
		return nil
	}
	err := s.Guarded(func() error { return do(items) })
	switch half := len(items) / 2; {
	case !OwnFault(ctx, err):
		return err
	case half == 0:
		return giveUp(items[0], err)
	default:
		if err := Halving(ctx, s, items[:half], do, giveUp); err != nil {
			return err
		}
		return Halving(ctx, s, items[half:], do, giveUp)
	}
}

// Finisher is work that a family gathers during a transaction, to do it in one go.
type Finisher interface{ Finish(w *Work) error }

// BeforeCommit gives the transaction's one T, which starts as zero. Its Finish runs when all else is done.
func BeforeCommit[T any, P interface {
	*T
	Finisher
}](w *Work) P {
	for _, f := range w.finishers {
		if own, ok := f.(P); ok {
			return own
		}
	}
	own := P(new(T))
	w.finishers = append(w.finishers, own)
	return own
}

func (w *Work) finish() (err error) {
	for i := 0; i < len(w.finishers) && err == nil; i++ {
		err = w.finishers[i].Finish(w)
	}
	return err
}

// Ahead runs a sequence one item ahead of its reader, in a goroutine that has ended when the reader's
// loop ends. A panic there is raised again in the reader.
func Ahead[T any](items iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		var (
			next, stop = make(chan T), make(chan struct{})
			panicked   error
		)
		go func() {
			defer close(next)
			defer func() {
				if cause := recover(); cause != nil {
					panicked = fmt.Errorf("%T in %s", cause, debug.Stack()) // its text may quote a file
				}
			}()
			for item := range items {
				select {
				case next <- item:
				case <-stop:
					return
				}
			}
		}()
		defer func() {
			close(stop)
			for open := true; open; {
				_, open = <-next
			}
		}()
		for item := range next {
			if !yield(item) {
				return
			}
		}
		if panicked != nil {
			panic(panicked)
		}
	}
}
