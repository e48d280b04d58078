package sheet

import (
	"encoding/csv"
	"io"
	"strings"
	"unicode"
)

// formulaStarts are the characters with which a spreadsheet starts a formula.
const formulaStarts = "=+-@"

// Writer writes CSV in which no text becomes a formula: an apostrophe is put before whatever would start one.
// A negative number stays a number.
type Writer struct {
	out   *csv.Writer
	cells []string
	start string // to be written before the first row
	raw   io.Writer
}

// NewWriter returns a Writer of RFC 4180 CSV with LF line ends.
func NewWriter(w io.Writer) *Writer { return &Writer{out: csv.NewWriter(w)} }

// NewExcelWriter returns a Writer of what a German Excel opens on a double click: semicolons, CR LF and a byte
// order mark. Numbers must go through [Writer.Number].
func NewExcelWriter(w io.Writer) *Writer {
	out := csv.NewWriter(w)
	out.Comma, out.UseCRLF = ';', true
	return &Writer{out: out, start: "\ufeff", raw: w}
}

// NewEnglishExcelWriter is NewExcelWriter for an English Excel, which has commas between cells and a decimal point.
func NewEnglishExcelWriter(w io.Writer) *Writer {
	out := NewExcelWriter(w)
	out.out.Comma = ','
	return out
}

// Like returns a Writer with the same delimiter.
func (w *Writer) Like(to io.Writer) *Writer {
	like := NewWriter(to)
	like.out.Comma = w.out.Comma
	return like
}

// Number returns the cell for a decimal that is written with a point.
func (w *Writer) Number(decimal string) string {
	if w.out.Comma == ';' {
		return strings.Replace(decimal, ".", ",", 1)
	}
	return decimal
}

// keptDigits begins a cell that [Writer.Label] has made. No stored text holds it.
const keptDigits = "\x00"

// Label returns the cell for a text. Digits that Excel would change as a number, by a leading zero or their length, stay as they are.
func (w *Writer) Label(text string) string {
	const shownInFull = 11
	if w.raw != nil && isDigits(text) && (len(text) > shownInFull || len(text) > 1 && text[0] == '0') {
		return keptDigits + text
	}
	return text
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func written(cell string) string {
	if digits, kept := strings.CutPrefix(cell, keptDigits); kept && isDigits(digits) {
		return `="` + digits + `"`
	}
	return defuse(cell)
}

// Write writes one row. It may be buffered until [Writer.Flush].
func (w *Writer) Write(cells ...string) error {
	if w.start != "" {
		if _, err := io.WriteString(w.raw, w.start); err != nil {
			return err
		}
		w.start = ""
	}
	w.cells = w.cells[:0]
	for _, cell := range cells {
		w.cells = append(w.cells, written(cell))
	}
	return w.out.Write(w.cells)
}

// Flush writes what is buffered.
func (w *Writer) Flush() error {
	w.out.Flush()
	return w.out.Error()
}

// defuse also guards the inside of a cell, after any delimiter: a spreadsheet that expects another delimiter
// than the file has will start a cell there.
func defuse(cell string) string {
	if isHarmless(cell) || cell[0] == '-' && (readDecimal(cell, '.', ",") != "" || readDecimal(cell, ',', ".") != "") {
		return cell
	}
	var out strings.Builder
	atStart := true
	for _, r := range cell {
		if atStart && strings.ContainsRune(formulaStarts, r) {
			out.WriteByte('\'')
		}
		atStart = strings.ContainsRune(";,\t\r\n", r) || atStart && (r == '"' || unicode.IsSpace(r) || unicode.IsControl(r))
		out.WriteRune(r)
	}
	return out.String()
}

// isHarmless is the quick test that passes IDs, codes, times and positive numbers.
func isHarmless(cell string) bool {
	for i := range len(cell) {
		if b := cell[i]; b < '0' && (i == 0 || b < '-') || b == ';' || b == '=' || b == '@' || b >= 0x7f {
			return false
		}
	}
	return true
}
