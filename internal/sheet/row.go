package sheet

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/makoflow/makoflow/internal/say"
)

// Row is one row below the header. Its methods take a [Column.Name]. For a cell that is empty, or a column that
// the file lacks, they return the zero value and no error. Their errors are of type [*Error].
type Row struct {
	Line int // on which the row starts, from 1

	reader *Reader
	cells  []string
}

// Text returns a cell, trimmed, composed (NFC) and with plain spaces. It takes off what keeps a spreadsheet from
// reading a cell as a number or formula: ="…" around it, or an apostrophe before it.
func (r Row) Text(column string) string {
	cell := r.cell(column)
	switch {
	case cell == "":
		return ""
	case r.isGuarded(column):
		cell = cell[2 : len(cell)-1]
	case len(cell) >= 2 && cell[0] == '\'' && strings.Contains(formulaStarts+"0123456789", cell[1:2]):
		cell = cell[1:]
	}
	return norm.NFC.String(strings.ReplaceAll(cell, "\u00a0", " "))
}

func (r Row) cell(column string) string {
	if i, found := r.reader.index[column]; found && i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

func (r Row) isGuarded(column string) bool {
	cell := r.cell(column)
	return len(cell) >= 3 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`)
}

func (r Row) heading(column string) heading { return r.reader.headings[column] }

// Fault returns an error about a cell of this row.
func (r Row) Fault(column string, text say.Text) *Error {
	if i, found := r.reader.index[column]; found {
		column = r.reader.header[i]
	}
	return &Error{Line: r.Line, Column: column, Text: text}
}

var (
	scientific    = regexp.MustCompile(`^[+-]?\d+([.,]\d+)?[eE][+-]\d+$`)
	numberedID    = regexp.MustCompile(`^(\d+)[.,]0{1,2}$`)
	groupedDigits = regexp.MustCompile(`^[1-9]\d{0,2}((\.\d{3}){2,}|(,\d{3}){2,})$`)
)

// ID returns a cell that holds an identifier, in capitals and without spaces. It undoes a spreadsheet's number
// format, and refuses one that has rounded digits away.
func (r Row) ID(column string) (string, error) {
	id := strings.ToUpper(strings.Join(strings.Fields(r.Text(column)), ""))
	switch {
	case !strings.ContainsAny(id, ".,+"):
	case scientific.MatchString(id):
		return "", r.Fault(column, texts.T("cell.id_rounded"))
	case numberedID.MatchString(id):
		id = id[:strings.IndexAny(id, ".,")]
	case groupedDigits.MatchString(id):
		id = strings.NewReplacer(".", "", ",", "").Replace(id)
	}
	return id, nil
}

// Bool reads ja or nein, yes or no, true or false, wahr or falsch, 1 or 0, or x for yes.
func (r Row) Bool(column string) (bool, error) {
	switch text := strings.ToLower(r.Text(column)); {
	case slices.Contains([]string{"ja", "j", "yes", "y", "true", "wahr", "1", "x"}, text):
		return true, nil
	case slices.Contains([]string{"", "nein", "n", "no", "false", "falsch", "0"}, text):
		return false, nil
	}
	return false, r.Fault(column, texts.T("cell.not_yes_or_no"))
}
