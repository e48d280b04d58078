package metervalues

import (
	"fmt"
	"io"
	"iter"
	"runtime/debug"
	"sync"
)

// ahead runs a sequence one item ahead of its reader, in a goroutine that has ended when the reader's
// loop ends. A panic there is raised again in the reader.
func ahead[T any](items iter.Seq[T]) iter.Seq[T] {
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

// lockedReader reads while it holds a lock, for a reader that shares its connection.
type lockedReader struct {
	io.Reader
	lock *sync.Mutex
}

func (r lockedReader) Read(p []byte) (int, error) {
	r.lock.Lock()
	defer r.lock.Unlock()
	return r.Reader.Read(p)
}
