package metervalues

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/values"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// The fields in which a request holds its rows: as objects, or as the text of a CSV file.
const (
	fieldCSV = "csv"
	// With fieldStart and fieldMinutes, the rows are bare quantities for consecutive periods.
	fieldStart, fieldMinutes = "from", "minutes"
	// fieldKind names the process whose values a WerteAblage stores.
	fieldKind = "process"
)

// The columns of a row that fieldStart and fieldMinutes stand for.
const columnFrom, columnTo, columnValue = "from", "to", "value"

var rowFields = append([]string{fields.Werte, fieldCSV, fieldStart, fieldMinutes}, values.SharedColumns()...)

// givenValues is the values of a request.
type givenValues struct {
	series   []values.Series
	passedOn bool // they are stored already, under another Vorgang
	// number is the Vorgangsnummer of the first part of a split list, by which all parts name the list.
	number string
	// name gives the place of a row's fault as a field. Without it, the fault keeps the message's field.
	name func(line int, column string) (field string)
}

// IsBulk lets a request carry them.
func (*givenValues) IsBulk() {}

func inJSONRow(line int, column string) (field string) {
	if line < values.FirstJSONLine {
		return vorgang.DataField(fields.Werte)
	}
	return strings.TrimSuffix(vorgang.DataField(vorgang.Indexed(fields.Werte, line-values.FirstJSONLine, column)), ".")
}

func inCSVLine(line int, column string) (field string) {
	if line == 0 {
		return fieldCSV
	}
	return strings.TrimSuffix(fmt.Sprintf("line %d, %s", line, column), ", ")
}

// take notes what is wrong with rows as they were read.
func (g *givenValues) take(rows values.Rows, problems *vorgang.InvalidError) {
	g.series = rows.Series
	add := func(fault *sheet.Error) { problems.Add(g.name(fault.Line, fault.Column), fault.Text) }
	if len(rows.Unknown) > 0 {
		add(&sheet.Error{Text: texts.T("values.unknown_columns").WithList("columns", rows.Unknown)})
	}
	for _, fault := range rows.Faults {
		add(fault)
	}
	if len(rows.Series) == 0 && len(rows.Faults) == 0 {
		add(&sheet.Error{Text: texts.T("values.none")})
	}
}

// readValues reads the rows in a request's data, and is nil if it has none.
func readValues(data ahb.Data, sparte calendar.Sparte, problems *vorgang.InvalidError) (g *givenValues, err error) {
	var rows values.Rows
	switch text, isText := data[fieldCSV].(string); {
	case isText && data[fields.Werte] == nil:
		g = &givenValues{name: inCSVLine}
		rows, err = values.ReadCSV(strings.NewReader(text), sparte)
	case data[fieldCSV] != nil:
		problems.Add(vorgang.DataField(fieldCSV), texts.T("values.csv_invalid").With("field", fields.Werte))
		return &givenValues{}, nil
	case data[fieldStart] != nil || data[fieldMinutes] != nil:
		g = &givenValues{name: inJSONRow}
		objects := consecutiveRows(data, sparte, problems)
		if objects == nil {
			return g, nil
		}
		rows, err = values.ReadJSON(objects, sparte)
	case data[fields.Werte] != nil:
		g = &givenValues{name: inJSONRow}
		objects := fields.Objects(data, fields.Werte)
		if list, isList := data[fields.Werte].([]any); len(objects) == 0 || (isList && len(list) != len(objects)) {
			problems.Add(vorgang.DataField(fields.Werte), texts.T("values.not_objects"))
			return g, nil
		}
		rows, err = values.ReadJSON(objects, sparte)
	default:
		return nil, nil
	}
	g.take(rows, problems)
	if err != nil {
		return nil, err
	}
	return g, shareColumns(g, data, false, sparte, problems)
}

// consecutiveRows gives each of a list of quantities its period.
func consecutiveRows(data ahb.Data, sparte calendar.Sparte, problems *vorgang.InvalidError) (rows []ahb.Data) {
	start := parseBound(problems, vorgang.DataField(fieldStart), cmp.Or(fields.Text(data, fieldStart), "?"), sparte)
	minutes, err := strconv.Atoi(fmt.Sprint(data[fieldMinutes]))
	if err != nil || minutes < 1 || minutes > 60 {
		problems.Add(vorgang.DataField(fieldMinutes), texts.T("values.minutes_invalid"))
	}
	quantities, _ := data[fields.Werte].([]any)
	if len(quantities) == 0 {
		problems.Add(vorgang.DataField(fields.Werte), texts.T("values.not_quantities"))
	}
	if problems.OrNil() != nil {
		return nil
	}
	for _, quantity := range quantities {
		end := start.Add(time.Duration(minutes) * time.Minute)
		rows, start = append(rows, ahb.Data{columnFrom: fields.Instant(start), columnTo: fields.Instant(end), columnValue: quantity}), end
	}
	return rows
}

// shareColumns gives the rows the columns that stand once in the data, and then converts their quantities.
func shareColumns(g *givenValues, data ahb.Data, override bool, sparte calendar.Sparte, problems *vorgang.InvalidError) error {
	faults, err := values.Share(g.series, fields.Pick(data, values.SharedColumns()...), override, sparte)
	for _, fault := range faults {
		problems.Add(vorgang.DataField(fault.Column), fault.Text)
	}
	for _, fault := range values.Convert(g.series) {
		field := vorgang.DataField(fault.Column)
		if g.name != nil {
			field = g.name(fault.Line, fault.Column)
		}
		problems.Add(field, fault.Text)
	}
	return err
}
