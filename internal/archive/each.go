package archive

import (
	"errors"
	"io"
	"io/fs"
	"runtime"
	"sync"
	"sync/atomic"
)

// Tally counts what became of an archive's files.
type Tally struct {
	Files      int       `json:"files"`   // read as EDIFACT
	Skipped    int       `json:"skipped"` // of other kinds
	Unreadable []Failure `json:"unreadable"`
}

// Failure is a file that could not be read.
type Failure struct {
	File  string `json:"file"`
	Error string `json:"error"`
}

// Each reads every EDIFACT file, on all cores, and returns the results in the archive's order.
// progress, if set, is called after each file, one call at a time.
func Each[T any](a *Archive, progress func(done, all int), read func(File, io.Reader) (T, error)) ([]T, Tally) {
	var (
		results = make([]T, len(a.Files))
		errs    = make([]error, len(a.Files))
		next    atomic.Int64
		done    int
		mu      sync.Mutex
		readers sync.WaitGroup
	)
	for range runtime.GOMAXPROCS(0) {
		readers.Go(func() {
			for i := int(next.Add(1) - 1); i < len(a.Files); i = int(next.Add(1) - 1) {
				errs[i] = a.Files[i].Read(func(r io.Reader) (err error) {
					results[i], err = read(a.Files[i], r)
					return err
				})
				if progress != nil {
					mu.Lock()
					done++
					progress(done, len(a.Files))
					mu.Unlock()
				}
			}
		})
	}
	readers.Wait()

	tally := Tally{Unreadable: []Failure{}}
	for i, err := range errs {
		if pathError, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathError.Err
		}
		switch {
		case errors.Is(err, ErrNotEdifact):
			tally.Skipped++
		case err != nil:
			tally.Unreadable = append(tally.Unreadable, Failure{a.Files[i].Name, err.Error()})
		default:
			results[tally.Files] = results[i]
			tally.Files++
		}
	}
	return results[:tally.Files], tally
}
