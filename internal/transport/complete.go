package transport

import (
	"compress/gzip"
	"io"
	"os"
	"regexp"
)

// trailer matches a UNZ segment with any service characters, and what editors leave after it.
var trailer = regexp.MustCompile(`UNZ[^0-9A-Za-z][0-9]+[^0-9A-Za-z][^\x00-\x1f]*[^0-9A-Za-z\x00-\x20][\x00-\x20]*$`)

// maxUnpacked bounds the work spent on finding the end of a gzip file. A larger one is left to the quiet time.
const maxUnpacked = 1 << 30

// looksComplete reports whether a file has its proper end, so that its writer must be done.
func looksComplete(file *os.File) bool {
	info, err := file.Stat()
	if err != nil {
		return false
	}
	if unpacked, err := gzip.NewReader(io.NewSectionReader(file, 0, info.Size())); err == nil {
		n, err := io.Copy(io.Discard, io.LimitReader(unpacked, maxUnpacked))
		return err == nil && n < maxUnpacked
	}
	tail := make([]byte, min(info.Size(), 256))
	if _, err := file.ReadAt(tail, info.Size()-int64(len(tail))); err != nil {
		return false
	}
	return trailer.Match(tail)
}
