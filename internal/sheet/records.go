package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode"
)

// records splits text into rows of cells. It differs from encoding/csv in what hand-made files need: a line may
// end in CR alone, a quote inside a cell is text, and yet a quote that is never closed is an error.
type records struct {
	in        *bufio.Reader
	delimiter byte
	line      int // lines that have ended
	cell      []byte
	size      int // of the current row
}

// next returns the trimmed cells of a row, and the line on which it starts.
func (r *records) next() (cells []string, line int, err error) {
	line, r.size = r.line+1, 0
	if _, err := r.in.Peek(1); err != nil {
		return nil, line, err
	}
	for last := false; !last; {
		if last, err = r.readCell(line); err != nil {
			return nil, line, err
		}
		cells = append(cells, strings.TrimFunc(string(r.cell), isBlank))
	}
	return cells, line, nil
}

// readCell fills r.cell and reports whether it is the last of its row.
func (r *records) readCell(line int) (last bool, err error) {
	r.cell = r.cell[:0]
	quoted, hadQuote := false, false
	for {
		b, err := r.readByte(line)
		switch {
		case errors.Is(err, io.EOF) && quoted:
			return true, &Error{Line: line, Text: texts.T("csv.open_quote")}
		case errors.Is(err, io.EOF):
			return true, nil
		case err != nil:
			return true, err
		case b == '"' && quoted:
			if quoted = r.skip('"'); quoted {
				r.cell = append(r.cell, '"')
			}
		case b == '"' && !hadQuote:
			if hadQuote, quoted = true, len(bytes.TrimSpace(r.cell)) == 0; !quoted {
				r.cell = append(r.cell, b)
			}
		case !quoted && (b == r.delimiter || b == '\n'):
			return b == '\n', nil
		default:
			r.cell = append(r.cell, b)
		}
	}
}

// readByte returns any line end as LF.
func (r *records) readByte(line int) (byte, error) {
	if r.size++; r.size > MaxRowSize {
		return 0, &Error{Line: line, Text: texts.T("csv.row_too_long").WithInt("most", MaxRowSize)}
	}
	b, err := r.in.ReadByte()
	if b == '\r' {
		r.skip('\n')
		b = '\n'
	}
	if b == '\n' {
		r.line++
	}
	return b, err
}

// skip consumes the next byte if it is b.
func (r *records) skip(b byte) bool {
	if next, _ := r.in.Peek(1); len(next) == 0 || next[0] != b { // a reader that failed fails again
		return false
	}
	_, _ = r.in.ReadByte() // it is in the buffer
	return true
}

// isBlank covers what cannot be seen in a cell: spaces of any kind, a stray byte order mark, Ctrl-Z.
func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == 0x1a || r == 0
}
