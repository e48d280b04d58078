package values

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sheet"
)

// FirstJSONLine is the line that ReadJSON gives the first object.
const FirstJSONLine = 2

// ReadJSON is ReadCSV for objects whose members are the columns.
func ReadJSON(objects []ahb.Data, sparte calendar.Sparte) (Rows, error) {
	names := map[string]bool{}
	for _, object := range objects {
		for name := range object {
			names[name] = true
		}
	}
	if len(names) > 2*len(columns) {
		return Rows{Faults: []*sheet.Error{{Text: texts.T("values.too_many_fields")}}}, nil
	}
	header := slices.Sorted(maps.Keys(names))
	var text bytes.Buffer
	out := csv.NewWriter(&text)
	_ = out.Write(header) // into memory
	for i, object := range objects {
		record := make([]string, len(header))
		for j, name := range header {
			switch cell := object[name]; cell.(type) {
			case nil:
			case string, json.Number, float64:
				record[j] = strings.Join(strings.Fields(fmt.Sprint(cell)), " ")
			default:
				return Rows{Faults: []*sheet.Error{{Line: FirstJSONLine + i, Column: name, Text: texts.T("values.not_a_string")}}}, nil
			}
		}
		_ = out.Write(record)
	}
	out.Flush()
	return ReadCSV(&text, sparte)
}

// SharedColumns lists the names under which a request may give a column once for all its rows.
func SharedColumns() (names []string) {
	for _, c := range columns {
		if !slices.Contains([]string{"from", "to", "value", "readAt", "changedAt", "period", sheet.ZoneColumn}, c.Name) {
			names = append(append(names, c.Name), c.Aliases[:min(1, len(c.Aliases))]...)
		}
	}
	return append(names, "gueltigkeitsmonat")
}

// Share gives all series the columns in shared: where they have none, or with override always.
func Share(series []Series, shared ahb.Data, override bool, sparte calendar.Sparte) ([]*sheet.Error, error) {
	rows, err := ReadJSON([]ahb.Data{fields.Overlay(shared, ahb.Data{"value": "0"})}, sparte)
	if err != nil || len(rows.Series) == 0 {
		return rows.Faults, err
	}
	label, value := rows.Series[0].Label, rows.Series[0].Values[0]
	for i := range series {
		s := &series[i]
		for own, given := range map[*string]string{
			&s.Location: label.Location, &s.OBIS: label.OBIS, &s.MeterNumber: label.MeterNumber, &s.Configuration: label.Configuration,
			&s.ReadingReason: label.ReadingReason, &s.ReadingKind: label.ReadingKind, &s.SeriesType: label.SeriesType,
			&s.Month:         label.Month,
			&s.BilanzkreisTo: label.BilanzkreisTo, &s.BilanzkreisFrom: label.BilanzkreisFrom, &s.Position: label.Position,
		} {
			share(own, given, override)
		}
		share(&s.Version, label.Version, override)
		for j := range s.Values {
			if v := s.Values[j]; !override && v.Unit == "" && !v.stated.Agrees(value.stated) {
				text := texts.T("values.unit_differs").With("unit", value.stated.String()).With("inRows", v.stated.String())
				return []*sheet.Error{{Column: sheet.UnitColumn, Text: text}}, nil
			}
			share(&s.Values[j].stated, value.stated, override)
			share(&s.Values[j].Status, value.Status, override)
			share(&s.Values[j].Unit, value.Unit, override)
			share(&s.Values[j].Notes, value.Notes, override)
		}
	}
	return nil, nil
}

func share[T comparable](own *T, given T, override bool) {
	if override {
		*own = cmp.Or(given, *own)
	} else {
		*own = cmp.Or(*own, given)
	}
}
