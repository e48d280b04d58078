// Package unpack reads a file that may be gzipped, whatever it is called.
package unpack

import (
	"bufio"
	"bytes"
	"compress/flate"
	"compress/gzip"
	"errors"
	"io"

	"github.com/makoflow/makoflow/internal/say"
)

// Error says that gzip data is damaged, or unpacks to more than the limit.
type Error struct {
	Limit int64 // set if the limit was passed
	Err   error
}

func (e *Error) Error() string { return e.Say().String() }

// Say implements [say.Sayer].
func (e *Error) Say() say.Text {
	if e.Limit > 0 {
		return texts.T("gzip.too_large").WithInt("mebibytes", int(e.Limit>>20))
	}
	return texts.T("gzip.damaged").WithText("cause", damage(e.Err))
}

// damage gives the errors of the standard library their German.
func damage(err error) say.Text {
	offset, corrupt := errors.AsType[flate.CorruptInputError](err)
	switch {
	case corrupt:
		return texts.T("gzip.corrupt").WithInt("offset", int(offset))
	case errors.Is(err, io.ErrUnexpectedEOF):
		return texts.T("gzip.cut_short")
	case errors.Is(err, gzip.ErrHeader):
		return texts.T("gzip.wrong_header")
	case errors.Is(err, gzip.ErrChecksum):
		return texts.T("gzip.wrong_checksum")
	}
	return say.Of(err)
}

func (e *Error) Unwrap() error { return e.Err }

// Reader returns the content of r, unpacked if it is gzip. Reading fails with an *Error past limit bytes.
func Reader(r io.Reader, limit int64) io.Reader { return &reader{in: bufio.NewReader(r), limit: limit} }

const gzipMagic = "\x1f\x8b"

type reader struct {
	in      *bufio.Reader
	limit   int64
	started bool
	member  *gzip.Reader // nil if the file is not packed
	size    int64
	err     error
}

func (r *reader) Read(p []byte) (n int, err error) {
	if !r.started {
		r.started = true
		_, r.err = r.nextMember()
	}
	if r.err == nil && r.member == nil {
		return r.in.Read(p)
	}
	for r.err == nil && n == 0 && len(p) > 0 {
		n, r.err = r.readMember(p)
	}
	if r.size += int64(n); r.size > r.limit {
		n, r.err = 0, &Error{Limit: r.limit}
	}
	return n, r.err
}

func (r *reader) readMember(p []byte) (int, error) {
	n, err := r.member.Read(p)
	if err == nil {
		return n, nil
	}
	if !errors.Is(err, io.EOF) {
		return n, &Error{Err: err}
	}
	if found, err := r.nextMember(); found || err != nil {
		return n, err
	}
	return n, r.skipFiller()
}

// nextMember starts on a gzip member if one comes next. A file may hold several, one after the other.
func (r *reader) nextMember() (found bool, err error) {
	magic, err := r.in.Peek(len(gzipMagic))
	if err != nil && !errors.Is(err, io.EOF) {
		return false, err
	}
	if string(magic) != gzipMagic {
		return false, nil
	}
	if r.member == nil {
		r.member = new(gzip.Reader)
	}
	if err := r.member.Reset(r.in); err != nil {
		return true, &Error{Err: err}
	}
	r.member.Multistream(false)
	return true, nil
}

// skipFiller reads to the end of the file, past the padding or line break that a transfer may have added.
func (r *reader) skipFiller() error {
	const mostFiller = 64 << 10
	rest, err := io.ReadAll(io.LimitReader(r.in, mostFiller))
	switch {
	case err != nil:
		return err
	case len(rest) == mostFiller || len(bytes.Trim(rest, " \t\r\n\x00\x1a")) > 0:
		return &Error{Err: texts.T("gzip.data_follows").Err()}
	}
	return io.EOF
}
