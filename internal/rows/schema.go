// Package rows is what can be done with the rows of a list without a database: read and write them
// as CSV or JSON, compare two lists, and draft the correction of one. It is pure, so the command
// line and the workflows give the same result.
//
// A row is the data of one Vorgang under the field names of the rule books. For CSV and for
// comparing it is flattened into cells.
package rows

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// Cells holds a row's values by column, each in its one spelling. A column is the path of a field,
// "kunde.name1". The second object of a list is "tranchen.2.tranchenId"; a list of codes or IDs is
// one cell, with spaces between them. An instant at the start of a day is that day's date.
type Cells map[string]string

// Schema knows the fields of one kind of list, or of all.
type Schema struct {
	sparte calendar.Sparte // empty where it serves both
	fields []ahb.Field
}

var schemas sync.Map

// SchemaOf describes the rows of a list in its newest edition.
func SchemaOf(p *process.Process) *Schema {
	if s, ok := schemas.Load(p); ok {
		return s.(*Schema) //nolint:forcetypeassert // nothing else is stored
	}
	s := &Schema{sparte: p.Sparte}
	if table, ok := ahb.Lookup("", p.Request[0]); ok {
		s.fields = slices.DeleteFunc(slices.Clone(table.Fields()), func(f ahb.Field) bool { return f.Head })
	}
	schemas.Store(p, s)
	return s
}

// AnySchema serves where the kind of list is not known. It has the fields of the lists that are
// compared most, and takes the start of a gas day and of a power day alike.
var AnySchema = sync.OnceValue(func() *Schema {
	s := &Schema{}
	for _, l := range []*List{Bestandsliste, Lieferantenclearingliste, Gebietsclearingliste} {
		for _, f := range SchemaOf(l.Process).fields {
			if !slices.ContainsFunc(s.fields, func(known ahb.Field) bool { return known.Name == f.Name }) {
				s.fields = append(s.fields, f)
			}
		}
	}
	return s
})

// Names lists the fields that rows of this kind have.
func (s *Schema) Names() []string {
	names := make([]string, len(s.fields))
	for i, f := range s.fields {
		names[i] = f.Name
	}
	return names
}

// Pick keeps the fields that rows of this kind have. It shares their values with data.
func (s *Schema) Pick(data ahb.Data) ahb.Data {
	row := ahb.Data{}
	for i := range s.fields {
		if name := s.fields[i].Name; data[name] != nil {
			row[name] = data[name]
		}
	}
	return row
}

// Flatten turns a row into cells. Fields that the schema lacks are left out.
func (s *Schema) Flatten(row ahb.Data) Cells {
	cells := make(Cells, 2*len(row))
	s.flatten(cells, "", s.fields, row)
	return cells
}

func (s *Schema) flatten(cells Cells, prefix string, of []ahb.Field, data ahb.Data) {
	for i := range of {
		switch f := &of[i]; {
		case data[f.Name] == nil:
		case f.Kind == ahb.KindObject:
			for n, object := range fields.Objects(data, f.Name) {
				s.flatten(cells, objectPrefix(prefix, f.Name, n), f.Fields, object)
			}
		case f.Kind == ahb.KindBool:
			yes, _ := data[f.Name].(bool)
			cells[prefix+f.Name] = strconv.FormatBool(yes)
		default:
			if text, single := data[f.Name].(string); single {
				if !fields.MeansNoEnd(f.Name, text) {
					cells[prefix+f.Name] = s.spell(f.Kind, text)
				}
				continue
			}
			items := fields.Texts(data, f.Name)
			for n, text := range items {
				items[n] = s.spell(f.Kind, text)
			}
			slices.Sort(items)
			cells[prefix+f.Name] = strings.Join(items, " ")
		}
	}
}

func objectPrefix(prefix, name string, index int) string {
	if index == 0 {
		return prefix + name + "."
	}
	return prefix + name + "." + strconv.Itoa(index+1) + "."
}

// spell gives a value its one spelling, so that equal values are equal texts.
func (s *Schema) spell(kind ahb.Kind, text string) string {
	switch kind {
	case ahb.KindNumber:
		return plainDecimal(text)
	case ahb.KindInstant:
		t, err := time.Parse(time.RFC3339, text)
		if err != nil {
			return text
		}
		for _, sparte := range [...]calendar.Sparte{calendar.Gas, calendar.Strom} {
			if (s.sparte == "" || s.sparte == sparte) && sparte.DayOf(t).Equal(t) {
				return sparte.FormatDay(t)
			}
		}
	case ahb.KindText:
		// What went over the wire has lost the letters that ISO 8859-1 lacks.
		if strings.ContainsFunc(text, func(r rune) bool { return r > 0xff }) {
			if latin, _, err := edifact.Transliterate(text); err == nil {
				return latin
			}
		}
	default:
	}
	return text
}

func plainDecimal(number string) string {
	digits, negative := strings.CutPrefix(strings.TrimPrefix(number, "+"), "-")
	whole, fraction, _ := strings.Cut(digits, ".")
	plain := cmp.Or(strings.TrimLeft(whole, "0"), "0")
	if fraction = strings.TrimRight(fraction, "0"); fraction != "" {
		plain += "." + fraction
	}
	if negative && plain != "0" {
		return "-" + plain
	}
	return plain
}

// maxRepeats is how many objects of one list CSV has columns for.
const maxRepeats = 20

// Unflatten is the inverse of Flatten.
func (s *Schema) Unflatten(cells Cells) ahb.Data {
	objects := map[string]bool{}
	for column, value := range cells {
		for i := range len(column) {
			if column[i] == '.' && value != "" {
				objects[column[:i+1]] = true
			}
		}
	}
	return s.unflatten(cells, objects, "", s.fields)
}

func (s *Schema) unflatten(cells Cells, objects map[string]bool, prefix string, of []ahb.Field) ahb.Data {
	data := ahb.Data{}
	for i := range of {
		f := &of[i]
		if f.Kind != ahb.KindObject {
			if text := cells[prefix+f.Name]; text != "" {
				data[f.Name] = s.value(f, text)
			}
			continue
		}
		var items []ahb.Data
		for n := 0; objects[prefix+f.Name+"."] && (n == 0 || (f.List && n < maxRepeats) || objects[objectPrefix(prefix, f.Name, n)]); n++ {
			if inner := objectPrefix(prefix, f.Name, n); objects[inner] {
				if item := s.unflatten(cells, objects, inner, f.Fields); len(item) > 0 {
					items = append(items, item)
				}
			}
		}
		if f.List && items != nil {
			data[f.Name] = fields.List(items...)
		} else if items != nil {
			data[f.Name] = items[0]
		}
	}
	return data
}

func (s *Schema) value(f *ahb.Field, text string) any {
	switch {
	case f.List:
		return fields.List(strings.Fields(text)...)
	case f.Kind == ahb.KindBool:
		return text == "true"
	case f.Kind == ahb.KindInstant:
		if t, err := cmp.Or(s.sparte, calendar.Strom).ParseDay(text); err == nil {
			return fields.Instant(t)
		}
	}
	return text
}

// column is a place for a value in CSV.
type column struct {
	name  string
	field ahb.Field
	id    bool // it holds identifiers
}

// columns lists all that a row can have, in the order of the message.
func (s *Schema) columns() (all []column) {
	var add func(prefix string, of []ahb.Field)
	add = func(prefix string, of []ahb.Field) {
		for _, f := range of {
			if f.Kind != ahb.KindObject {
				all = append(all, column{prefix + f.Name, f, f.List || idName.MatchString(f.Name)})
				continue
			}
			for n := 0; n == 0 || (f.List && n < maxRepeats); n++ {
				add(objectPrefix(prefix, f.Name, n), f.Fields)
			}
		}
	}
	add("", s.fields)
	return all
}

// keys are the ways in which a row names what it is about, the most telling first.
var keys = [][]string{
	{fields.MarktlokationsID}, {fields.TranchenIDs}, {fields.ReferenzMarktlokationsID}, {fields.Summenzeitreihen, fields.MabisZaehlpunkt},
	{fields.MabisZaehlpunkte},
	{fields.Zaehlpunkte}, {fields.Lastprofile, fields.Bezeichnung}, {fields.Profilscharen, fields.Bezeichnung},
	{fields.Referenzprofile, fields.Bezeichnung},
	{fields.Ueberfuehrungszeitreihen, fields.Zeitreihentyp},
}

// Location is what a row is about, and so what pairs it with a row of another list: its
// Marktlokation, Tranche, Zählpunkt or profile.
func Location(row ahb.Data) string {
	for _, path := range keys {
		if id := fields.Text(row, path...); id != "" {
			return id
		}
	}
	return ""
}

// Complete fills in the references by which a row repeats its own IDs. It changes row.
func (s *Schema) Complete(row ahb.Data) {
	id := cmp.Or(fields.Text(row, fields.MarktlokationsID), fields.Text(row, fields.ReferenzMarktlokationsID))
	for _, f := range s.fields {
		var derived []string
		switch f.Name {
		case fields.ReferenzMarktlokationsID:
			if id != "" && row[f.Name] == nil {
				row[f.Name] = id
			}
		case fields.TranchenIDs:
			derived = fields.Texts(row, fields.Tranchen, fields.TranchenID)
		case fields.MabisZaehlpunkte:
			derived = fields.Texts(row, fields.Summenzeitreihen, fields.MabisZaehlpunkt)
		default:
			if id != "" && slices.ContainsFunc(f.Fields, func(inner ahb.Field) bool { return inner.Name == fields.MarktlokationsID }) {
				for _, object := range fields.Objects(row, f.Name) {
					fields.Default(object, ahb.Data{fields.MarktlokationsID: id})
				}
			}
		}
		if derived != nil && row[f.Name] == nil {
			row[f.Name] = fields.List(derived...)
		}
	}
}
