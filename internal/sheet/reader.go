// Package sheet reads CSV as people and spreadsheets really save it, and writes CSV that is safe to open.
//
// The reader finds the encoding, the delimiter and the header row by itself, and passes over title rows, empty
// rows and a repeated header. What is ambiguous it refuses, naming line and column. No error quotes a cell.
package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	// MaxRowSize bounds one row, in bytes.
	MaxRowSize = 1 << 20

	sampleSize   = 64 << 10 // in which the header must stand
	maxTitleRows = 50
	delimiters   = ";,\t|"
)

// Column is a column that the caller wants. A header matches its name or an alias whatever its case, spaces
// and punctuation, with "ae" for "ä", and with or without a note in brackets: "Marktlokations-ID (MaLo)"
// matches "marktlokationsId".
type Column struct {
	Name     string
	Aliases  []string
	Required bool // the header must have it; its cells may still be empty
}

// Error is a fault of the file.
type Error struct {
	Line   int    // from 1, as an editor shows it; 0 for the whole file
	Column string // as the header has it; empty for a whole row
	Text   string
	// OnlyRow says that Read has passed over one row, and that the rest of the file can be read.
	OnlyRow bool
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0:
		return e.Text
	case e.Column == "":
		return fmt.Sprintf("line %d: %s", e.Line, e.Text)
	}
	return fmt.Sprintf("line %d, column %q: %s", e.Line, e.Column, e.Text)
}

// Reader reads the rows below a header, as a stream.
type Reader struct {
	records records
	header  []string
	index   map[string]int // from Column.Name to the place in header
	marks   []marks        // for each place in header
	err     error
}

// NewReader reads up to the header. It is the row, among the first 50, that has the most of the columns.
func NewReader(r io.Reader, columns ...Column) (*Reader, error) {
	in := bufio.NewReaderSize(Text(r), sampleSize)
	sample, err := in.Peek(sampleSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if err == nil { // the last line is cut short
		sample = sample[:bytes.LastIndexAny(sample, "\r\n")+1]
	} else if len(bytes.TrimFunc(sample, isBlank)) == 0 {
		return nil, &Error{Text: "the file is empty"}
	}
	if start, _ := in.Peek(4); string(start) == "PK\x03\x04" || bytes.HasPrefix(start, []byte("ÐÏ")) {
		return nil, &Error{Text: "this is an Excel workbook or an archive; save the sheet as CSV"}
	}
	best := findHeader(sample, columns)
	index, err := best.check(columns)
	if err != nil {
		return nil, err
	}
	reader := &Reader{
		records: records{in: in, delimiter: best.delimiter}, header: best.cells, index: index, marks: make([]marks, len(best.cells)),
	}
	for _, row := range best.below {
		for i, cell := range row[:min(len(row), len(best.cells))] {
			reader.marks[i] |= provenMark(cell)
		}
	}
	for reader.records.line < best.line {
		if _, line, err := reader.records.next(); err != nil || line == best.line {
			return reader, err
		}
	}
	return reader, nil
}

// Header returns the cells of the header row.
func (r *Reader) Header() []string { return slices.Clone(r.header) }

// Has reports whether the file has the column.
func (r *Reader) Has(column string) bool {
	_, found := r.index[column]
	return found
}

// Unknown returns the headers that match none of the columns, so that a misspelt one need not go unnoticed.
func (r *Reader) Unknown() []string {
	unknown := r.Header()
	for _, i := range r.index {
		unknown[i] = ""
	}
	return slices.DeleteFunc(unknown, func(name string) bool { return name == "" })
}

// Read returns the next row that is not empty, or io.EOF. Reading may go on after an [*Error]; if that was
// one that ends the file, io.EOF follows.
func (r *Reader) Read() (Row, error) {
	for r.err == nil {
		cells, line, err := r.records.next()
		if err != nil {
			if r.err = err; errors.As(err, new(*Error)) {
				r.err = io.EOF
			}
			return Row{}, err
		}
		cells = trimEmpty(cells)
		switch {
		case len(cells) == 0 || slices.Equal(cells, r.header):
		case len(cells) == 1 && cells[0] == "```": // the end of a block that was copied from a page
		case len(cells) > len(r.header):
			return Row{}, &Error{Line: line, OnlyRow: true,
				Text: fmt.Sprintf("the row has %d cells but the header only %d; a cell that holds %q must stand in quotes",
					len(cells), len(r.header), r.records.delimiter)}
		default:
			return Row{Line: line, reader: r, cells: cells}, nil
		}
	}
	return Row{}, r.err
}

func trimEmpty(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// candidate is a row that may be the header.
type candidate struct {
	delimiter byte
	line      int
	cells     []string
	matches   int
	below     [][]string // the rest of the sample
}

func findHeader(sample []byte, columns []Column) (best candidate) {
	choices := delimiters
	if first := bytes.TrimLeft(sample, `"`); len(first) > 4 && bytes.EqualFold(first[:4], []byte("sep=")) {
		choices = string(first[4:5]) // Excel's way to name the delimiter
	}
	names := columnNames(columns)
	for _, delimiter := range []byte(choices) {
		in := records{in: bufio.NewReader(bytes.NewReader(sample)), delimiter: delimiter}
		for rows := 0; ; {
			cells, line, err := in.next()
			if err != nil {
				break
			}
			if cells = trimEmpty(cells); len(cells) == 0 {
				continue
			}
			found := map[string]bool{}
			if rows++; rows <= maxTitleRows {
				for _, cell := range cells {
					found[names.match(cell)] = true
				}
				delete(found, "")
			}
			if len(found) > best.matches ||
				len(found) == best.matches && len(found) > 0 && line == best.line && len(cells) > len(best.cells) {
				best = candidate{delimiter: delimiter, line: line, cells: cells, matches: len(found)}
			} else if best.delimiter == delimiter {
				best.below = append(best.below, cells)
			}
		}
	}
	return best
}

// check returns where each column stands.
func (c candidate) check(columns []Column) (map[string]int, error) {
	names, index := columnNames(columns), map[string]int{}
	for i, cell := range c.cells {
		name := names.match(cell)
		if first, twice := index[name]; twice {
			return nil, &Error{Line: c.line, Text: fmt.Sprintf("columns %d and %d both mean %s; remove one", first+1, i+1, name)}
		}
		if name != "" {
			index[name] = i
		}
	}
	var all, missing []string
	for _, column := range columns {
		all = append(all, column.Name)
		if _, found := index[column.Name]; column.Required && !found {
			missing = append(missing, column.Name)
		}
	}
	switch {
	case len(index) == 0:
		return nil, &Error{Text: "no header row was found; it names columns such as " + strings.Join(all[:min(len(all), 8)], ", ")}
	case len(missing) > 0:
		return nil, &Error{Line: c.line, Text: "the header lacks " + strings.Join(missing, ", ")}
	}
	return index, nil
}

// nameSet leads from a folded name or alias to Column.Name.
type nameSet map[string]string

func columnNames(columns []Column) nameSet {
	names := nameSet{}
	for _, column := range columns {
		for _, name := range append([]string{column.Name}, column.Aliases...) {
			names[fold(name)] = column.Name
		}
	}
	delete(names, "")
	return names
}

func (names nameSet) match(header string) string {
	if name, found := names[fold(header)]; found {
		return name
	}
	// A delimiter after the note means that this is a whole row, split by the wrong one.
	if i := strings.IndexAny(header, "(["); i > 0 && strings.IndexAny(header, ")]") == len(header)-1 {
		return names[fold(header[:i])]
	}
	return ""
}

var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss")

func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, umlauts.Replace(strings.ToLower(norm.NFC.String(name))))
}
