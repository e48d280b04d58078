package sheet

import (
	"bufio"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Text returns the content of r as UTF-8 without a byte order mark, whether it was saved as UTF-8, UTF-16 or
// Windows-1252. Bytes that are not valid UTF-8 count as Windows-1252 one by one, so a file that two programs
// have written to is read rightly too.
func Text(r io.Reader) io.Reader {
	in := bufio.NewReader(r)
	start, err := in.Peek(3)
	if err != nil && err != io.EOF {
		return failingReader{err}
	}
	if len(start) >= 2 {
		a, b := start[0], start[1]
		switch {
		case a == 0xff && b == 0xfe, a != 0 && b == 0:
			return transform.NewReader(in, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder())
		case a == 0xfe && b == 0xff, a == 0 && b != 0:
			return transform.NewReader(in, unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder())
		}
	}
	if string(start) == "\xef\xbb\xbf" {
		_, _ = in.Discard(3) // they are in the buffer
	}
	return transform.NewReader(in, utf8OrWindows{})
}

type failingReader struct{ err error }

func (f failingReader) Read([]byte) (int, error) { return 0, f.err }

type utf8OrWindows struct{ transform.NopResetter }

func (utf8OrWindows) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if len(src) <= len(dst) && utf8.Valid(src) {
		return copy(dst, src), len(src), nil
	}
	for read < len(src) {
		if !atEOF && !utf8.FullRune(src[read:]) {
			return written, read, transform.ErrShortSrc
		}
		r, size := utf8.DecodeRune(src[read:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(src[read])
		}
		if written+utf8.RuneLen(r) > len(dst) {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], r)
		read += size
	}
	return written, read, nil
}
