package api

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"os"
)

// inMemory is the size up to which a body is not written to disk.
const inMemory = 256 << 10

// spooled is a body that has arrived whole, so that a slow client holds no transaction open.
type spooled struct {
	io.Reader
	size int64
	rest *os.File
}

func spool(c call, limit int64) (*spooled, error) {
	if c.ContentLength > limit {
		return nil, &http.MaxBytesError{Limit: limit}
	}
	body := http.MaxBytesReader(c.out, c.Body, limit)
	head, err := io.ReadAll(io.LimitReader(body, inMemory))
	if err != nil {
		return nil, bodyError(err)
	}
	s := &spooled{Reader: bytes.NewReader(head), size: int64(len(head))}
	if len(head) < inMemory {
		return s, nil
	}
	if s.rest, err = os.CreateTemp("", "makoflow-upload-*"); err != nil {
		return nil, err
	}
	// Unlinked at once, so that not even a crash leaves it behind. Windows needs discard for that.
	_ = os.Remove(s.rest.Name())
	size, err := io.Copy(s.rest, body)
	if err != nil {
		s.discard()
		if _, ourDisk := errors.AsType[*fs.PathError](err); ourDisk {
			return nil, err
		}
		return nil, bodyError(err)
	}
	s.Reader, s.size = io.MultiReader(s.Reader, io.NewSectionReader(s.rest, 0, size)), s.size+size
	return s, nil
}

func (s *spooled) discard() {
	if s.rest != nil {
		_ = s.rest.Close()
		_ = os.Remove(s.rest.Name())
	}
}
