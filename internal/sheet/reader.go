// Package sheet reads CSV as people and spreadsheets really save it, and writes CSV that is safe to open.
//
// The reader finds the encoding, the delimiter and the header row by itself, and passes over title rows, empty
// rows and a repeated header. What is ambiguous it refuses, naming line and column. No error quotes a cell,
// unless it holds a unit or a zone.
package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"maps"
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/say"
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
// matches "marktlokationsId". A note that changes what the cells mean is heeded or refused.
type Column struct {
	Name     string
	Aliases  []string
	Required bool // the header must have it; its cells may still be empty
	Holds    Content
}

// Error is a fault of the file.
type Error struct {
	Line   int    // from 1, as an editor shows it; 0 for the whole file
	Column string // as the header has it; empty for a whole row
	Text   say.Text
	// OnlyRow says that Read has passed over one row, and that the rest of the file can be read.
	OnlyRow bool
}

func (e *Error) Error() string { return e.Say().String() }

// Say gives the text with its place.
func (e *Error) Say() say.Text {
	switch {
	case e.Line == 0:
		return e.Text
	case e.Column == "":
		return texts.T("csv.in_line").WithInt("line", e.Line).WithText("cause", e.Text)
	}
	return texts.T("csv.in_cell").WithInt("line", e.Line).With("column", e.Column).WithText("cause", e.Text)
}

// Reader reads the rows below a header, as a stream.
type Reader struct {
	records records
	header  []string
	index   map[string]int // from Column.Name to the place in header
	marks   []marks        // for each place in header
	err     error

	headings   map[string]heading // by Column.Name
	title      title
	strayZone  zone     // a fixed one that the title or any header names
	quantities []string // the columns that have them
	// sides notes what the rows so far have had in each column of units or zones.
	sides map[string]sideCells
	codes map[string]map[string][]ahb.Code // by column, and then by name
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
		return nil, &Error{Text: texts.T("csv.empty")}
	}
	if start, _ := in.Peek(4); string(start) == "PK\x03\x04" || bytes.HasPrefix(start, []byte("ÐÏ")) {
		return nil, &Error{Text: texts.T("csv.is_workbook")}
	}
	best := findHeader(sample, columns)
	reader := &Reader{
		records: records{in: in, delimiter: best.delimiter}, header: best.cells, marks: make([]marks, len(best.cells)),
		index: map[string]int{}, headings: map[string]heading{}, sides: map[string]sideCells{}, title: readTitle(best.above),
		codes: map[string]map[string][]ahb.Code{},
	}
	if err := reader.place(best.line, columns); err != nil {
		return nil, err
	}
	holds := make([]Content, len(best.cells))
	for name, i := range reader.index {
		holds[i] = reader.headings[name].holds
	}
	for _, row := range best.below {
		for i, cell := range row[:min(len(row), len(best.cells))] {
			reader.marks[i] |= provenMark(cell, holds[i])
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

// Includes reports whether the header of a column of [LastDays] says that its days belong to their periods.
func (r *Reader) Includes(column string) bool { return r.headings[column].includes }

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
			return Row{}, &Error{Line: line, OnlyRow: true, Text: texts.T("csv.too_many_cells").
				WithInt("cells", len(cells)).WithInt("columns", len(r.header)).With("delimiter", string(rune(r.records.delimiter)))}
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
	above     [][]string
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
		var above [][]string
		for rows := 0; ; {
			cells, line, err := in.next()
			if err != nil {
				break
			}
			if cells = trimEmpty(cells); len(cells) == 0 {
				continue
			}
			found := map[*Column]bool{}
			if rows++; rows <= maxTitleRows {
				for _, cell := range cells {
					column, _ := names.match(cell)
					found[column] = true
				}
				delete(found, nil)
			}
			if len(found) > best.matches ||
				len(found) == best.matches && len(found) > 0 && line == best.line && len(cells) > len(best.cells) {
				best = candidate{delimiter: delimiter, line: line, cells: cells, matches: len(found), above: above}
			} else if best.delimiter == delimiter {
				best.below = append(best.below, cells)
			}
			if rows < maxTitleRows {
				above = append(above, cells)
			}
		}
	}
	return best
}

// place finds where each column stands, and what its header says.
func (r *Reader) place(line int, columns []Column) error {
	if err := r.claim(line, columns); err != nil {
		return err
	}
	has := map[Content]bool{}
	r.strayZone = r.title.zone
	var sides []Column
	for _, column := range columns {
		h := r.headings[column.Name]
		if h.holds == Quantities || h.holds == Prices {
			r.quantities, sides = append(r.quantities, column.Name), append(sides, unitColumnOf(column))
		}
		if has[h.holds] = true; h.zone.fixed {
			r.strayZone = h.zone
		}
	}
	if has[Quantities] || has[Prices] {
		sides = append(sides, unitColumn())
	}
	if has[Times] || has[Ends] || has[LastDays] {
		sides = append(sides, zoneColumn())
	}
	if err := r.claim(line, sides); err != nil {
		return err
	}
	var all, missing []string
	for _, column := range columns {
		all = append(all, column.Name)
		if column.Required && !r.Has(column.Name) {
			missing = append(missing, column.Name)
		}
	}
	switch {
	case len(r.index) == 0:
		return &Error{Text: texts.T("csv.no_header").WithList("columns", all[:min(len(all), 8)])}
	case len(missing) > 0:
		text := texts.T("csv.columns_missing").WithList("missing", missing)
		if unknown := r.Unknown(); len(unknown) > 0 && len(r.index) > 1 { // with less, the row may be one of data
			text = texts.T("csv.columns_missing_others_unknown").
				WithList("missing", missing).WithList("unknown", unknown[:min(len(unknown), 8)])
		}
		return &Error{Line: line, Text: text}
	}
	return nil
}

// claim gives the columns those headers that are still free.
func (r *Reader) claim(line int, columns []Column) error {
	names, taken := columnNames(columns), slices.Collect(maps.Values(r.index))
	for i, cell := range r.header {
		column, remarks := names.match(cell)
		if column == nil || slices.Contains(taken, i) {
			continue
		}
		if first, twice := r.index[column.Name]; twice {
			return &Error{Line: line, Text: texts.T("csv.column_twice").
				WithInt("first", first+1).WithInt("second", i+1).With("column", column.Name)}
		}
		h, err := names.readHeading(column, remarks)
		if err != nil {
			return &Error{Line: line, Column: cell, Text: say.Of(err)}
		}
		r.index[column.Name], r.headings[column.Name] = i, h
	}
	return nil
}
