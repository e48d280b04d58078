package metervalues

import (
	"errors"
	"io"
	"sync"

	"github.com/makoflow/makoflow/internal/store"
)

// chunksAhead holds more than a set's share of a file, so that the next set is parsed without the connection.
const chunksAhead = 4

// chunks reads a stored file for one goroutine, over a connection that another uses most of the time.
type chunks struct {
	connection *sync.Mutex
	ready      chan []byte
	// These belong to whoever holds the connection.
	source io.Reader
	left   int64
	ended  error // set before ready is closed
	// These belong to the reader.
	rest []byte
	met  error
}

func newChunks(source io.Reader, size int64, connection *sync.Mutex) *chunks {
	return &chunks{connection: connection, ready: make(chan []byte, chunksAhead), source: source, left: size}
}

// fill reads ahead. The caller holds the connection.
func (c *chunks) fill() {
	for c.ended == nil && len(c.ready) < cap(c.ready) {
		chunk := make([]byte, min(c.left, store.ChunkSize))
		if _, c.ended = io.ReadFull(c.source, chunk); c.ended == nil {
			c.ready <- chunk
			if c.left -= int64(len(chunk)); c.left == 0 {
				c.ended = io.EOF
			}
		}
		if c.ended != nil {
			close(c.ready)
		}
	}
}

func (c *chunks) Read(p []byte) (int, error) {
	for open := true; len(c.rest) == 0; {
		select {
		case c.rest, open = <-c.ready:
		default:
			c.connection.Lock()
			c.fill()
			c.connection.Unlock()
		}
		if !open {
			if !errors.Is(c.ended, io.EOF) {
				c.met = c.ended
			}
			return 0, c.ended
		}
	}
	n := copy(p, c.rest)
	c.rest = c.rest[n:]
	return n, nil
}
