package cli

import (
	"io"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"
)

// aheadPerCore is how many results may wait for that of an earlier, longer file.
const aheadPerCore = 64

// job is the reading of one file. Its counters may be read at any time, and the rest once done is closed.
type job[T any] struct {
	name       string
	size, read atomic.Int64
	source     io.Reader
	result     T
	err        error
	done       chan struct{}
}

func (j *job[T]) watch(_ string, size int64, source io.Reader) io.Reader {
	j.size.Store(size)
	j.source = source
	return j
}

func (j *job[T]) Read(b []byte) (int, error) {
	n, err := j.source.Read(b)
	j.read.Add(int64(n))
	return n, err
}

// readFilesAtOnce is [ReadFiles] on all cores. Only read runs concurrently: use gets the results one at a time, in the files' order.
func readFilesAtOnce[T any](
	cmd *cobra.Command, names []string, read func(io.Reader) (T, error), use func(name string, result T) error,
) error {
	worst := gravest{cmd: cmd}
	files := expandAll(cmd, names, worst.note)
	cores := min(runtime.GOMAXPROCS(0), len(files))
	if slices.Contains(files, stdinName) {
		cores = 1
	}
	work, inOrder := make(chan *job[T], cores*aheadPerCore), make(chan *job[T], cores*aheadPerCore)
	go func() {
		for _, name := range files {
			j := &job[T]{name: name, done: make(chan struct{})}
			inOrder <- j
			work <- j
		}
		close(inOrder)
		close(work)
	}()
	for range cores {
		go func() {
			for j := range work {
				j.err = readFile(cmd, j.watch, j.name, func(r io.Reader) (err error) {
					j.result, err = read(r)
					return err
				})
				close(j.done)
			}
		}()
	}

	meter, ticker := startProgress(cmd, len(files)), time.NewTicker(terminalInterval)
	defer meter.stop()
	defer ticker.Stop()
	for j := range inOrder {
		meter.file++
		for waiting := true; waiting; {
			select {
			case <-j.done:
				waiting = false
			case now := <-ticker.C:
				if meter.name, meter.size, meter.done = j.name, j.size.Load(), j.read.Load(); now.After(meter.next) {
					meter.show(now)
				}
			}
		}
		if j.err == nil {
			if err := use(j.name, j.result); err != nil {
				j.err = fileError(j.name, err)
			}
		}
		worst.note(j.err)
	}
	return worst.result
}
