package api

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// listColumns is how many entries of a list can have columns.
const listColumns = 5

// columnAliases are the headers that people give to the common fields.
var columnAliases = map[string][]string{
	"dokumentennummer": {"Rechnungsnummer"}, "nachrichtendatum": {"Rechnungsdatum"}, "faelligkeitsdatum": {"Fällig am"},
	"rechnungspositionen[0].artikelnummer": {"Artikelnummer"}, "rechnungspositionen[0].positionsMenge.wert": {"Menge"},
	"rechnungspositionen[0].einzelpreis.wert": {"Einzelpreis"}, "rechnungspositionen[0].einzelpreis.zeitbasis": {"Zeitbasis"},
	"rechnungspositionen[0].teilsummeNetto": {"Nettobetrag"}, "rechnungspositionen[0].steuersatz": {"Steuersatz"},

	"receiver": {"Empfänger"}, "externalId": {"Vertragsnummer"},
	"marktlokationsId": {"Marktlokation", "MaLo", "MaLo-ID"}, "vertragsbeginn": {"Lieferbeginn"}, "vertragsende": {"Lieferende"},
	"vertrag.mindestlaufzeitBis": {"mindestlaufzeitBis"}, "vertrag.kuendigungsfrist": {"kuendigungsfrist"},
	"vertrag.verlaengerungMonate": {"verlaengerungMonate"},
	"kunde.name1":                 {"Nachname"}, "kunde.name2": {"Vorname"},
	"lokationsadresse.strasse": {"Straße"}, "lokationsadresse.hausnummer": {"Hausnummer", "Hausnr"},
	"lokationsadresse.postleitzahl": {"Postleitzahl", "PLZ"}, "lokationsadresse.ort": {"Ort"},
}

// dataColumn is a column that holds one value of the data.
type dataColumn struct {
	path  string // as errors name it, such as bilanzkreise[0].id
	steps []pathStep
	field ahb.Field
}

// pathStep is a field, or an entry of it if it is a list.
type pathStep struct {
	name  string
	entry int // -1 unless it is a list
}

func dataColumns(fields []ahb.Field, parent dataColumn) (columns []dataColumn) {
	for _, f := range fields {
		first, last := -1, -1
		if f.List {
			first, last = 0, listColumns-1
		}
		for entry := first; entry <= last; entry++ {
			c := dataColumn{
				strings.TrimPrefix(parent.path+"."+f.Name, "."), append(slices.Clip(parent.steps), pathStep{f.Name, entry}), f,
			}
			if f.List {
				c.path += fmt.Sprintf("[%d]", entry)
			}
			if f.Kind == ahb.KindObject {
				columns = append(columns, dataColumns(f.Fields, c)...)
			} else {
				columns = append(columns, c)
			}
		}
	}
	return columns
}

// set puts a value where the column says, and makes the objects and lists on the way.
func (c dataColumn) set(object map[string]any, value any) {
	for i, step := range c.steps {
		if object[step.name] == nil && step.entry >= 0 {
			object[step.name] = make([]any, listColumns) // the rule books pass over empty entries
		}
		entries, isList := object[step.name].([]any)
		there := object[step.name]
		if isList {
			there = entries[step.entry]
		}
		if i == len(c.steps)-1 {
			there = value
		} else if there == nil {
			there = map[string]any{}
		}
		if isList {
			entries[step.entry] = there
		} else {
			object[step.name] = there
		}
		object, _ = there.(map[string]any)
	}
}

func (a api) csvRows(in io.Reader, p *process.Process, lenient bool) uploadRows {
	return func(yield func(*uploadRow, error) bool) {
		rows, columns, err := a.openCSV(in, p, lenient)
		for err == nil {
			var cells sheet.Row
			cells, err = rows.Read()
			row := &uploadRow{line: cells.Line}
			if fault, ok := errors.AsType[*sheet.Error](err); ok && fault.OnlyRow {
				row.line, row.unread, err = fault.Line, true, nil
				row.problems.Add("", fault.Text)
			} else if err == nil {
				row.read(cells, columns)
			}
			if err == nil && !yield(row, nil) {
				return
			}
		}
		if !errors.Is(err, io.EOF) {
			yield(nil, err)
		}
	}
}

func (a api) openCSV(in io.Reader, p *process.Process, lenient bool) (*sheet.Reader, []dataColumn, error) {
	// Of two fields with one header, the later wins.
	columns := dataColumns(append(a.AliasFields(p), a.RequestFields(p)...), dataColumn{})
	var wanted []sheet.Column
	for _, c := range columns {
		short := strings.ReplaceAll(c.path, "[0]", "")
		aliases := append([]string{short, "data." + c.path, "data." + short}, columnAliases[c.path]...)
		wanted = append(wanted, sheet.ColumnOf(c.field, c.path, aliases...))
	}
	// Last, so that they win where a field of the message has the same header.
	for _, name := range []string{"party", "receiver", "externalId"} {
		wanted = append(wanted, sheet.Column{Name: name, Aliases: columnAliases[name]})
	}
	wanted = append(wanted, sheet.Column{Name: "notBefore", Holds: sheet.Times})
	rows, err := sheet.NewReader(in, wanted...)
	if err != nil {
		return nil, nil, err
	}
	var problems vorgang.InvalidError
	if unknown := rows.Unknown(); !lenient {
		for _, header := range unknown[:min(len(unknown), maxFaults)] {
			problems.Add(header, texts.T("upload.unknown_column").With("process", p.Name).With("title", p.Title))
		}
	}
	return rows, slices.DeleteFunc(columns, func(c dataColumn) bool { return !rows.Has(c.path) }), problems.OrNil()
}

func (r *uploadRow) read(cells sheet.Row, columns []dataColumn) {
	check := func(field string, err error) bool {
		if fault, ok := errors.AsType[*sheet.Error](err); ok {
			r.problems.Add(field, fault.Text)
		}
		return err == nil
	}
	var err error
	r.Request = vorgang.Request{ExternalID: cells.Text("externalId"), Data: ahb.Data{}}
	r.Request.Party, err = cells.ID("party")
	check("party", err)
	r.Request.Receiver, err = cells.ID("receiver")
	check("receiver", err)
	if at, err := cells.Instant("notBefore"); check("notBefore", err) && !at.IsZero() {
		r.Request.NotBefore = &at
	}
	for _, c := range columns {
		if cells.Text(c.path) == "" {
			continue
		}
		if value, err := c.read(cells); check("data."+c.path, err) {
			c.set(r.Request.Data, value)
		}
	}
}

var germanPostcode = regexp.MustCompile(`^(\d\d)[.,\p{Zs}]?(\d{3})([.,]0+)?$`)

// read undoes what a spreadsheet does to a value of this kind.
func (c dataColumn) read(cells sheet.Row) (any, error) {
	text := cells.Text(c.path)
	address, isPostcode := strings.CutSuffix(c.path, "postleitzahl")
	switch name := c.field.Name; {
	case c.field.Kind == ahb.KindBool:
		return cells.Bool(c.path)
	case c.field.Kind == ahb.KindNumber:
		return cells.Quantity(c.path, c.field)
	case c.field.Kind == ahb.KindInstant && vorgang.IsASAP(ahb.Data{name: text}, name):
		return text, nil
	case c.field.Kind == ahb.KindInstant, c.field.Kind == ahb.KindDate:
		return readDay(cells, c.path)
	case strings.HasSuffix(name, "lokationsId"), strings.HasSuffix(name, "lokationsIds"):
		return cells.ID(c.path)
	case isPostcode && slices.Contains([]string{"", "DE"}, strings.ToUpper(cells.Text(address+"land"))):
		if digits := germanPostcode.FindStringSubmatch(text); digits != nil {
			return digits[1] + digits[2], nil
		}
		return nil, cells.Fault(c.path, texts.T("upload.wrong_postcode"))
	}
	return cells.Words(c.path, c.field)
}

// readDay keeps a date a date, since the rule books know when that day starts.
func readDay(cells sheet.Row, column string) (string, error) {
	power, err := cells.Day(column, calendar.Strom)
	if gas, _ := cells.Day(column, calendar.Gas); !gas.Equal(power) {
		return calendar.Strom.FormatDay(power), err
	}
	return power.UTC().Format(time.RFC3339), err
}
