package as4

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/makoflow/makoflow/as4/internal/gather"
)

const (
	blockSize  = 64 << 10
	sampleSize = 2 << 20 // packed bytes after which the rest is estimated
)

// A gzip writer costs over a megabyte to make, and a reader 40 kB: more than all else that a small file needs.
var packers, unpackers sync.Pool

type packer struct {
	gzip  *gzip.Writer
	out   gather.Buffer
	block [blockSize]byte
}

// pack compresses file, and leaves room for the tag. The result depends on the file's bytes alone: the gzip header
// has no time, and the compressor is fed whole blocks however the reader cuts them.
func pack(ctx context.Context, file io.Reader, limits Limits) ([]byte, error) {
	p, _ := packers.Get().(*packer)
	if p == nil {
		p = &packer{}
		p.gzip, _ = gzip.NewWriterLevel(nil, gzip.BestSpeed) // fails only for an unknown level
	}
	defer func() {
		p.out = gather.Buffer{}
		packers.Put(p)
	}()
	p.gzip.Reset(&p.out)
	var read int64
	for estimated, ended := false, false; !ended; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		n, err := fill(file, p.block[:])
		ended = err == io.EOF //nolint:errorlint // a wrapped EOF is a failure, and must not cut the file short
		if err != nil && !ended {
			return nil, fmt.Errorf("as4: read the file: %w", err)
		}
		if read += int64(n); read > limits.unpacked() {
			return nil, fault(PolicyNoncompliance, fmt.Sprintf("the file is too large: over %d bytes", limits.unpacked()))
		}
		if _, err := p.gzip.Write(p.block[:n]); err != nil {
			return nil, err
		}
		if int64(p.out.Len()) > limits.size() {
			return nil, tooLargeToSend(limits)
		}
		if !estimated && p.out.Len() >= sampleSize {
			estimated = true
			rest, err := remaining(file)
			if err != nil {
				return nil, fmt.Errorf("as4: read the file: %w", err)
			}
			if rest > 0 {
				expected := float64(rest)*float64(p.out.Len())/float64(read)*1.05 + 2*blockSize
				p.out.Reserve(int(min(expected, float64(limits.size()))))
			}
		}
	}
	if err := p.gzip.Close(); err != nil {
		return nil, err
	}
	return p.out.Bytes(tagSize), nil
}

func tooLargeToSend(limits Limits) error {
	return fault(PolicyNoncompliance, fmt.Sprintf("the message is too large: over %d bytes", limits.size()))
}

// fill is like io.ReadFull, but does not confuse the end of r with an io.ErrUnexpectedEOF from it.
func fill(r io.Reader, block []byte) (n int, err error) {
	for n < len(block) && err == nil {
		var more int
		more, err = r.Read(block[n:])
		n += more
	}
	return n, err
}

// remaining returns how much is left to read, or 0 if r does not tell.
func remaining(r io.Reader) (int64, error) {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(r.Len()), nil
	case io.Seeker:
		at, err := r.Seek(0, io.SeekCurrent)
		if err != nil {
			break // a pipe
		}
		end, err := r.Seek(0, io.SeekEnd)
		if err != nil {
			break
		}
		_, err = r.Seek(at, io.SeekStart)
		return end - at, err
	}
	return 0, nil
}

type unpacker struct {
	source bufio.Reader
	gzip   gzip.Reader
	block  [blockSize]byte
}

// measure unpacks a file without keeping it, and returns its size and SHA-256.
func measure(ctx context.Context, packed []byte, limit int64) (size int64, sum []byte, err error) {
	file, hash := &unpacking{packed: heeding{bytes.NewReader(packed), ctx.Err}}, sha256.New()
	defer file.release()
	for err = file.start(); err == nil; {
		var n int
		n, err = file.gzip.Read(file.block[:])
		if size += int64(n); size > limit {
			return 0, nil, fault(DecompressionFailure, fmt.Sprintf("the unpacked file is too large: over %d bytes", limit))
		}
		if hash.Write(file.block[:n]); errors.Is(err, io.EOF) {
			return size, hash.Sum(nil), nil
		}
	}
	if err := ctx.Err(); err != nil {
		return 0, nil, err
	}
	return 0, nil, &Error{Code: DecompressionFailure, Detail: "the attachment is not whole gzip", Cause: err}
}

// heeding stops a reader. It sits before gzip, which can get through any amount of empty members or blocks within one Read.
type heeding struct {
	source io.Reader
	ended  func() error
}

func (h heeding) Read(p []byte) (int, error) {
	if err := h.ended(); err != nil {
		return 0, err
	}
	return h.source.Read(p)
}

// unpacking reads a packed file. It borrows an unpacker from the first Read to the last.
type unpacking struct {
	*unpacker
	packed io.Reader
	err    error
}

func (u *unpacking) start() error {
	if u.unpacker, _ = unpackers.Get().(*unpacker); u.unpacker == nil {
		u.unpacker = &unpacker{}
	}
	u.source.Reset(u.packed)
	return u.gzip.Reset(&u.source)
}

func (u *unpacking) release() {
	if u.unpacker != nil {
		u.source.Reset(nil) // or the pool would keep the file
		unpackers.Put(u.unpacker)
		u.unpacker = nil
	}
}

func (u *unpacking) Read(p []byte) (n int, err error) {
	if u.err == nil && u.unpacker == nil {
		u.err = u.start()
	}
	if u.err == nil {
		n, u.err = u.gzip.Read(p)
	}
	if u.err != nil {
		u.release()
	}
	return n, u.err
}
