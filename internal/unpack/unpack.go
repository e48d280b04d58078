// Package unpack reads a file that may be gzipped, whatever it is called.
package unpack

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// Error says that gzip data is damaged, or unpacks to more than the limit.
type Error struct {
	Limit int64 // set if the limit was passed
	Err   error
}

func (e *Error) Error() string {
	if e.Limit > 0 {
		return fmt.Sprintf("the file unpacks to more than the limit of %d MiB", e.Limit>>20)
	}
	return "the gzip data is damaged or cut short: " + e.Err.Error()
}

func (e *Error) Unwrap() error { return e.Err }

// Reader returns the content of r, unpacked if it is gzip. Reading fails with an *Error past limit bytes.
func Reader(r io.Reader, limit int64) io.Reader { return &reader{in: bufio.NewReader(r), limit: limit} }

type reader struct {
	in       *bufio.Reader
	limit    int64
	started  bool
	unpacked io.Reader
	size     int64
}

func (r *reader) Read(p []byte) (int, error) {
	if !r.started {
		magic, err := r.in.Peek(2)
		if err != nil && !errors.Is(err, io.EOF) {
			return 0, err
		}
		if string(magic) == "\x1f\x8b" {
			unpacked, err := gzip.NewReader(r.in)
			if err != nil {
				return 0, &Error{Err: err}
			}
			r.unpacked = unpacked
		}
		r.started = true
	}
	if r.unpacked == nil {
		return r.in.Read(p)
	}
	n, err := r.unpacked.Read(p)
	if r.size += int64(n); r.size > r.limit {
		return 0, &Error{Limit: r.limit}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = &Error{Err: err}
	}
	return n, err
}
