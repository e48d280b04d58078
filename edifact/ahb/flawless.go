package ahb

import (
	"io"
	"sync"
	"sync/atomic"
)

// Flawless reports whether [Validate] would have neither a finding nor an error. It divides the messages among so many
// goroutines, and stops at the first finding. So it is the quicker way through a large file of many messages that is
// most likely in order. opts.Partner must be safe for concurrent use, and opts.OnSyntaxError is not called.
func Flawless(r io.Reader, opts Options, goroutines int) bool {
	const blockSize, blocksAhead = 256 << 10, 8
	var (
		flawed  atomic.Bool
		running sync.WaitGroup
		feeds   = make([]chan []byte, max(goroutines, 1))
	)
	opts.OnSyntaxError = nil
	for i := range feeds {
		feeds[i] = make(chan []byte, blocksAhead)
		running.Go(func() {
			passed := false
			defer func() {
				if recover() != nil || !passed { // Validate panics again, where its caller can recover
					flawed.Store(true)
				}
				for open := true; open; {
					_, open = <-feeds[i]
				}
			}()
			s, messages := newScanner(&blocks{next: feeds[i]}, opts), -1
			s.leaves = func() bool {
				messages++
				return messages%len(feeds) != i
			}
			clean := func() bool { return len(s.errors)+len(s.warnings)+s.omitted == 0 && s.err == nil }
			for more := true; more && clean(); {
				more = s.step()
			}
			passed = clean()
		})
	}
	var err error
	for err == nil && !flawed.Load() {
		block, n := make([]byte, blockSize), 0
		for more := 0; n < len(block) && err == nil; n += more {
			more, err = r.Read(block[n:])
		}
		for _, feed := range feeds {
			feed <- block[:n]
		}
	}
	for _, feed := range feeds {
		close(feed)
	}
	running.Wait()
	return err == io.EOF && !flawed.Load() //nolint:errorlint // Only the bare value marks the proper end.
}

// blocks reads what comes through a channel.
type blocks struct {
	next <-chan []byte
	rest []byte
}

func (b *blocks) Read(p []byte) (int, error) {
	for len(b.rest) == 0 {
		block, open := <-b.next
		if !open {
			return 0, io.EOF
		}
		b.rest = block
	}
	n := copy(p, b.rest)
	b.rest = b.rest[n:]
	return n, nil
}
