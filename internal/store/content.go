package store

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"hash"
	"io"
	"slices"

	"github.com/google/uuid"
)

const (
	ChunkSize = 1 << 20
	headSize  = 1 << 10
)

// ContentWriter stores a file's bytes as they are written. The same transaction must insert the
// file's row.
type ContentWriter struct {
	flush   func(number int, bytes []byte) error
	head    []byte
	pending []byte
	chunks  int
	size    int64
	sum     hash.Hash
}

// WriteContent begins the bytes of a file.
func (tx *Tx) WriteContent(ctx context.Context, interchange uuid.UUID) *ContentWriter {
	return tx.writeChunks(ctx, "INSERT INTO interchange_chunks (interchange_id, number, bytes) VALUES ($1, $2, $3)", interchange)
}

// writeChunks gives each to a statement that takes these keys, the chunk's number and its bytes.
func (tx *Tx) writeChunks(ctx context.Context, sql string, keys ...any) *ContentWriter {
	return &ContentWriter{sum: sha256.New(), flush: func(number int, bytes []byte) error {
		args := append(slices.Clone(keys), number, bytes)
		if len(bytes) < ChunkSize { // the last, so nothing overwrites it
			return tx.later(ctx, sql, args...)
		}
		return tx.exec(ctx, sql, args...)
	}}
}

func (w *ContentWriter) Write(p []byte) (int, error) {
	w.head = append(w.head, p[:min(len(p), headSize-len(w.head))]...)
	for rest := p; len(rest) > 0; {
		n := min(len(rest), ChunkSize-len(w.pending))
		w.pending, rest = append(w.pending, rest[:n]...), rest[n:]
		if len(w.pending) == ChunkSize {
			if err := w.store(); err != nil {
				return 0, err
			}
		}
	}
	return len(p), nil
}

// Head is the start of what was written, enough for UNB and the first UNH.
func (w *ContentWriter) Head() []byte { return w.head }

// DiscardContent removes the bytes of a file that gets no row.
func (tx *Tx) DiscardContent(ctx context.Context, interchange uuid.UUID) error {
	return tx.exec(ctx, "DELETE FROM interchange_chunks WHERE interchange_id = $1", interchange)
}

// Finish stores the rest, and sets the file's size and checksum.
func (w *ContentWriter) Finish(i *Interchange) error {
	if len(w.pending) > 0 {
		if err := w.store(); err != nil {
			return err
		}
	}
	i.Size, i.SHA256 = w.size, hex.EncodeToString(w.sum.Sum(nil))
	return nil
}

func (w *ContentWriter) store() error {
	w.sum.Write(w.pending)
	err := w.flush(w.chunks, w.pending)
	w.size += int64(len(w.pending))
	w.chunks++
	w.pending = w.pending[:0]
	return err
}

// ContentReader streams the exact bytes of a file. It holds no connection between reads.
type ContentReader struct {
	fetch  func(number int) ([]byte, error)
	size   int64
	first  []byte // kept for Rewind
	chunk  []byte
	chunks int
	left   int64
	err    error
}

// ReadContent opens the bytes of a file.
func (q Queries) ReadContent(ctx context.Context, i *Interchange) *ContentReader {
	return &ContentReader{size: i.Size, left: i.Size, fetch: func(number int) ([]byte, error) {
		if i.content != nil {
			return i.content, nil
		}
		return scalar[[]byte](ctx, q.db, "SELECT bytes FROM interchange_chunks WHERE interchange_id = $1 AND number = $2",
			i.contentID(), number)
	}}
}

func (r *ContentReader) Read(p []byte) (int, error) {
	if len(r.chunk) == 0 {
		if r.left <= 0 {
			return 0, io.EOF
		}
		if r.chunk, r.err = r.fetch(r.chunks); r.err != nil {
			return 0, errors.Join(errors.New("read the stored file"), r.err)
		}
		if r.chunks++; r.chunks == 1 {
			r.first = r.chunk
		}
		r.left -= int64(len(r.chunk))
	}
	n := copy(p, r.chunk)
	r.chunk = r.chunk[n:]
	return n, nil
}

// Rewind goes back to the start. That reads no file of one chunk again.
func (r *ContentReader) Rewind() {
	r.chunk, r.chunks, r.left = r.first, min(r.chunks, 1), r.size-int64(len(r.first))
}

// Err is the database's error, if reading failed. A parser's verdict counts only when it is nil:
// an outage must not look like a truncated file.
func (r *ContentReader) Err() error { return r.err }
