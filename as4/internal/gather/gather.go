// Package gather collects a stream into one slice, which AES-GCM needs, without the waste of a buffer that doubles.
package gather

import "io"

const (
	smallestBlock = 2 << 10
	largestBlock  = 1 << 20
)

// Buffer keeps what it is given in blocks, and joins them once. So it allocates twice the stream's length in all,
// or once that length if Reserve was told enough.
type Buffer struct {
	blocks [][]byte // all but the last are full
	length int
}

// Len returns the number of bytes so far.
func (b *Buffer) Len() int { return b.length }

// Reserve moves the content into one block with room for more bytes.
func (b *Buffer) Reserve(more int) {
	if len(b.blocks) == 1 && cap(b.blocks[0])-b.length >= more {
		return
	}
	joined := make([]byte, 0, b.length+more)
	for _, block := range b.blocks {
		joined = append(joined, block...)
	}
	b.blocks = [][]byte{joined}
}

// Bytes returns the content, with room for spare more bytes.
func (b *Buffer) Bytes(spare int) []byte {
	b.Reserve(spare)
	return b.blocks[0]
}

// Write never fails.
func (b *Buffer) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		n := copy(b.room(), rest)
		b.advance(n)
		rest = rest[n:]
	}
	return len(p), nil
}

// ReadFrom reads r to its end, straight into the blocks.
func (b *Buffer) ReadFrom(r io.Reader) (int64, error) {
	start := b.length
	for {
		n, err := r.Read(b.room())
		b.advance(n)
		if err == io.EOF {
			return int64(b.length - start), nil
		}
		if err != nil {
			return int64(b.length - start), err
		}
	}
}

func (b *Buffer) room() []byte {
	if n := len(b.blocks); n == 0 || len(b.blocks[n-1]) == cap(b.blocks[n-1]) {
		b.blocks = append(b.blocks, make([]byte, 0, min(max(b.length, smallestBlock), largestBlock)))
	}
	last := b.blocks[len(b.blocks)-1]
	return last[len(last):cap(last)]
}

func (b *Buffer) advance(n int) {
	last := &b.blocks[len(b.blocks)-1]
	*last = (*last)[:len(*last)+n]
	b.length += n
}
