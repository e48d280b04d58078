package rows

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sheet"
)

// aliases are the headers that clerks write, beside the names of the columns.
var aliases = map[string][]string{
	fields.MarktlokationsID: {"location", "Marktlokation", "MaLo", "MaLo-ID", "Lokation", "Zählpunkt", "Zählpunktbezeichnung",
		"Meldepunkt"},
	fields.Vertragsbeginn:           {"Lieferbeginn", "Beginn"},
	fields.Vertragsende:             {"Lieferende", "Ende"},
	fields.Jahresverbrauchsprognose: {"JVP", "Prognose"},
	fields.BilanzierteMenge:         {"Menge"},
	"bilanzkreise.id":               {"Bilanzkreis", "Bilanzkreise"},
	fields.Zeitreihentypen:          {"Zeitreihentyp"},
	fields.TranchenIDs:              {"Tranche"},
	"lastprofil.bezeichnung":        {"Lastprofil", "Profil"},
	"lastprofile.bezeichnung":       {"Lastprofil", "Profil"},
	"kunde.name1":                   {"Kunde", "Name", "Nachname"},
	"kunde.name2":                   {"Vorname"},
	"lokationsadresse.strasse":      {"Straße"},
	"lokationsadresse.hausnummer":   {"Hausnummer"},
	"lokationsadresse.postleitzahl": {"PLZ", "Postleitzahl"},
	"lokationsadresse.ort":          {"Ort"},
}

// RefusalColumn and NumberColumn are written beside a row's data, and passed over when it is read again.
const (
	NumberColumn  = fields.Vorgangsnummer
	RefusalColumn = "refusal"
)

// CSV reads rows as people and spreadsheets save them.
type CSV struct {
	schema  *Schema
	reader  *sheet.Reader
	columns []column // those that the file has
	others  []string // headers that the schema does not know
}

// ReadCSV reads up to the header. Faults of the file are of type *sheet.Error.
func (s *Schema) ReadCSV(in io.Reader) (*CSV, error) {
	all := s.columns()
	wanted := []sheet.Column{{Name: NumberColumn}, {Name: RefusalColumn}}
	taken := map[string]bool{}
	for _, c := range all {
		taken[c.name] = true
	}
	for _, c := range all {
		names := slices.DeleteFunc(slices.Clone(aliases[c.name]), func(alias string) bool { return taken[strings.ToLower(alias)] })
		wanted = append(wanted, sheet.ColumnOf(c.field, c.name, names...))
	}
	// The header is read twice, the second time with the columns that the first did not know.
	var start bytes.Buffer
	reader, err := sheet.NewReader(io.TeeReader(in, &start), slices.Concat(wanted[2:], wanted[:2])...)
	if err != nil {
		return nil, err
	}
	c := &CSV{schema: s, others: reader.Unknown()}
	for _, header := range c.others {
		wanted = append(wanted, sheet.Column{Name: header})
	}
	if c.reader, err = sheet.NewReader(io.MultiReader(&start, in), wanted...); err != nil {
		return nil, err
	}
	c.columns = slices.DeleteFunc(all, func(col column) bool { return !c.reader.Has(col.name) })
	if !slices.ContainsFunc(keys, func(path []string) bool { return c.reader.Has(strings.Join(path, ".")) }) {
		return nil, &sheet.Error{Text: texts.T("csv.no_key_column").With("column", fields.MarktlokationsID)}
	}
	return c, nil
}

// Columns lists the file's columns that the schema knows.
func (c *CSV) Columns() (names []string) {
	for _, col := range c.columns {
		names = append(names, col.name)
	}
	return names
}

// Unknown lists the other headers.
func (c *CSV) Unknown() []string { return c.others }

// All yields each row, or its fault as a *sheet.Error, with its location if that is readable. Any
// other error is the last.
func (c *CSV) All() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for {
			line, err := c.reader.Read()
			if errors.Is(err, io.EOF) {
				return
			}
			var row Row
			if err == nil {
				row, err = c.row(line)
			}
			if _, own := errors.AsType[*sheet.Error](err); !yield(row, err) || (err != nil && !own) {
				return
			}
		}
	}
}

func (c *CSV) row(line sheet.Row) (row Row, err error) {
	cells := make(Cells, len(c.columns))
	for _, col := range c.columns {
		if line.Text(col.name) == "" {
			continue
		}
		if cells[col.name], err = c.cell(line, col); err != nil {
			row.Location, _ = line.ID(fields.MarktlokationsID)
			return row, err
		}
	}
	row = Row{Line: line.Line, Data: c.schema.Unflatten(cells)}
	fields.DropOpenEnds(row.Data)
	if row.Location = Location(row.Data); row.Location == "" {
		return row, &sheet.Error{Line: line.Line, Text: texts.T("row.no_location")}
	}
	for _, header := range c.others {
		if row.Others == nil {
			row.Others = Cells{}
		}
		row.Others[header] = guess(line, header)
	}
	return row, nil
}

var listSeparators = strings.NewReplacer(",", " ", ";", " ", "|", " ")

func (c *CSV) cell(line sheet.Row, col column) (string, error) {
	text, f := line.Text(col.name), col.field
	if code, err := line.Code(col.name, f); f.Kind != ahb.KindBool && (code != "" || err != nil) {
		return code, err
	}
	switch {
	case f.Kind == ahb.KindNumber:
		number, err := line.Quantity(col.name, f)
		return plainDecimal(number), err
	case f.Kind == ahb.KindBool:
		yes, err := line.Bool(col.name)
		return strconv.FormatBool(yes), err
	case f.Kind == ahb.KindInstant:
		t, err := line.Day(col.name, cmp.Or(c.schema.sparte, calendar.Strom))
		return fields.Instant(t), err
	case f.List && !spreadsheetNumber.MatchString(text):
		return strings.ToUpper(listSeparators.Replace(text)), nil
	case col.id:
		id, err := line.ID(col.name)
		if err == nil && f.Name == fields.MarktlokationsID && !strings.ContainsFunc(id, unicode.IsDigit) {
			err = line.Fault(col.name, texts.T("cell.no_id"))
		}
		return id, err
	case f.Name == fields.Postleitzahl && len(text) == 4 && cmp.Or(line.Text("lokationsadresse.land"), "DE") == "DE":
		return "0" + text, nil // a spreadsheet has dropped the zero
	}
	return line.Words(col.name, f)
}

var (
	spreadsheetNumber = regexp.MustCompile(`^\d+[.,]\d{1,9}([eE][+-]\d+)?$`)
	idName            = regexp.MustCompile(`(?i)(ids?|zaehlpunkte?|lieferant|netzbetreiber|regelzone|bilanzkreis|bilanzierungsgebiet)$`)
)

// guess spells a cell of an unknown column as a date or number, if it reads as one.
func guess(line sheet.Row, header string) string {
	text := line.Text(header)
	if text == "" {
		return ""
	}
	if t, err := line.Day(header, calendar.Strom); err == nil {
		return (&Schema{}).spell(ahb.KindInstant, fields.Instant(t))
	}
	if number, err := line.Decimal(header); err == nil {
		return plainDecimal(number)
	}
	return text
}

// WriteCSV writes rows with the columns that any of them fills, so it goes through them twice.
func (s *Schema) WriteCSV(out *sheet.Writer, all iter.Seq2[Row, error]) error {
	used := map[string]bool{}
	for row, err := range all {
		if err != nil {
			return err
		}
		for name := range s.Flatten(row.Data) {
			used[name] = true
		}
	}
	columns := slices.DeleteFunc(s.columns(), func(c column) bool { return !used[c.name] && (len(used) > 0 || !isKey(c)) })
	slices.SortStableFunc(columns, func(a, b column) int { return cmp.Compare(rank(a), rank(b)) })
	line := make([]string, 0, len(columns)+2)
	for _, c := range columns {
		line = append(line, c.name)
	}
	if err := out.Write(append(line, NumberColumn, RefusalColumn)...); err != nil {
		return err
	}
	for row, err := range all {
		if err != nil {
			return err
		}
		cells := s.Flatten(row.Data)
		for i, c := range columns {
			if line[i] = cells[c.name]; c.field.Kind == ahb.KindNumber {
				line[i] = out.Number(line[i])
			}
		}
		if err := out.Write(append(line, row.Number, row.Refusal)...); err != nil {
			return err
		}
	}
	return out.Flush()
}

func isKey(c column) bool {
	return slices.ContainsFunc(keys, func(path []string) bool { return strings.Join(path, ".") == c.name })
}

func rank(c column) int {
	if c.name == fields.MarktlokationsID {
		return 0
	}
	return 1
}
