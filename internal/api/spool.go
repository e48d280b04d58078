package api

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"os"

	"github.com/makoflow/makoflow/internal/unpack"
)

// inMemory is the size up to which a body is not written to disk.
const inMemory = 256 << 10

// spooled is a body that has arrived whole, so that a slow client holds no transaction open.
type spooled struct {
	io.Reader
	size int64
	head []byte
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
	s := &spooled{Reader: bytes.NewReader(head), size: int64(len(head)), head: head}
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
	s.size += size
	s.Reader = s.again()
	return s, nil
}

// again reads the body from its start.
func (s *spooled) again() io.Reader {
	if s.rest == nil {
		return bytes.NewReader(s.head)
	}
	return io.MultiReader(bytes.NewReader(s.head), io.NewSectionReader(s.rest, 0, s.size-int64(len(s.head))))
}

const (
	// maxPacking is the ratio by which gzip may grow past anyUnpacked. EDIFACT packs by 10 to 50.
	maxPacking  = 200
	anyUnpacked = 256 << 20
)

// checkUnpacked refuses gzip that unpacks to more than the limit, or out of all proportion. Damage is
// left for the reader to report.
func (s *spooled) checkUnpacked(limit int64) error {
	if !bytes.HasPrefix(s.head, []byte("\x1f\x8b")) {
		return nil
	}
	_, err := io.Copy(io.Discard, unpack.Reader(s.again(), min(limit, max(anyUnpacked, maxPacking*s.size))))
	if packed, ok := errors.AsType[*unpack.Error](err); ok && packed.Limit > 0 {
		return newProblem(http.StatusRequestEntityTooLarge, packed.Say())
	}
	return nil
}

func (s *spooled) discard() {
	if s.rest != nil {
		_ = s.rest.Close()
		_ = os.Remove(s.rest.Name())
	}
}
