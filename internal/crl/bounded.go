package crl

import (
	"bytes"
	"errors"
	"io"
	"net"
)

// An entry with a list has about ten elements, five deep.
const maxElements, maxDepth = 200, 6

var errShape = errors.New("the answer is not LDAP, or has far more parts than a list needs")

// boundedConn passes on LDAP messages only once they are whole and plain. go-ldap spends a structure on each element and a
// copy on each level, so a limit on bytes alone would let a small answer take gigabytes; its own limits are global variables.
type boundedConn struct {
	net.Conn
	ready          bytes.Buffer
	size, elements int64 // of all messages so far
}

func (c *boundedConn) Read(p []byte) (int, error) {
	if c.ready.Len() == 0 {
		if err := c.element(1); err != nil {
			c.ready.Reset()
			return 0, err
		}
	}
	return c.ready.Read(p)
}

// element takes in one BER element. LDAP has only tags of one byte and definite lengths (RFC 4511, section 5.1).
func (c *boundedConn) element(depth int) error {
	head, err := c.take(2)
	if err != nil {
		return err
	}
	tag, length := head[0], int64(head[1])
	if c.elements++; c.elements > maxElements || depth > maxDepth || tag&0x1f == 0x1f || length == 0x80 || length > 0x84 {
		return errShape
	}
	if length > 0x80 {
		digits, err := c.take(length - 0x80)
		if err != nil {
			return err
		}
		length = 0
		for _, digit := range digits {
			length = length<<8 | int64(digit)
		}
	}
	end := c.size + length
	if end > maxSize {
		return errTooLarge
	}
	if tag&0x20 == 0 {
		_, err := c.take(length)
		return err
	}
	for c.size < end {
		if err := c.element(depth + 1); err != nil {
			return err
		}
	}
	if c.size != end {
		return errShape
	}
	return nil
}

func (c *boundedConn) take(n int64) ([]byte, error) {
	start := c.ready.Len()
	c.size += n
	_, err := io.CopyN(&c.ready, c.Conn, n)
	return c.ready.Bytes()[start:], err
}
