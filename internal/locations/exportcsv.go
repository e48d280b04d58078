package locations

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sheet"
)

// sheetWriter makes the rows of locations. It tries each on the code that loads it, and puts into restColumn whatever that
// would get wrong. So no rule of the loader is repeated here, and nothing is lost where it completes or cannot hold something.
type sheetWriter struct {
	out    *sheet.Writer
	header []string
	loader *locationSheet
	// columns are those of the data that the header has, by name.
	columns map[string]dataColumn
}

// WriteCSV reads the register twice: for the columns that it fills, and then for the rows.
func (e *Export) WriteCSV(out *sheet.Writer) error {
	w, err := e.newSheetWriter(out)
	if err != nil {
		return err
	}
	if err := out.Write(w.header...); err != nil {
		return err
	}
	for l, err := range e.entries {
		if err == nil {
			err = w.write(l)
		}
		if err != nil {
			return err
		}
	}
	return out.Flush()
}

func (e *Export) newSheetWriter(out *sheet.Writer) (w *sheetWriter, err error) {
	used := map[string]bool{}
	note := func(column string, _ any) { used[column] = true }
	for l, err := range e.entries {
		if err != nil {
			return nil, err
		}
		for _, v := range l.Versions {
			eachValue("", v.Data, true, note)
		}
		for _, a := range l.During(register.Supplier, register.Period{}) {
			eachValue("", fields.Pick(a.Data, supplierFields...), true, note)
		}
	}
	w = &sheetWriter{out: out, columns: map[string]dataColumn{}}
	for _, c := range ownColumns() {
		if c.Name != restColumn {
			w.header = append(w.header, c.Name)
		}
	}
	all := dataColumnsOf(register.SchemaOf(e.party.Sparte))
	reachable := sheet.Reachable(allColumns(all))
	for _, c := range all {
		if used[c.name] && slices.Contains(reachable, c.name) {
			w.header, w.columns[c.name] = append(w.header, c.name), c
		}
	}
	w.header = append(w.header, restColumn)
	var head strings.Builder
	sample := out.Like(&head)
	if err := cmp.Or(sample.Write(w.header...), sample.Flush()); err != nil {
		return nil, err
	}
	if w.loader, err = newLocationSheet(strings.NewReader(head.String()), e.party); err == nil {
		w.loader.trusting = true
	}
	return w, err
}

// eachValue visits the single values in data by their columns. Without all, it passes over lists of several entries.
func eachValue(column string, value any, all bool, visit func(column string, value any)) {
	switch v := value.(type) {
	case map[string]any:
		eachValue(column, ahb.Data(v), all, visit)
	case ahb.Data:
		for name, inner := range v {
			eachValue(strings.TrimPrefix(column+"."+name, "."), inner, all, visit)
		}
	case []any:
		for i := 0; i < len(v) && (all || len(v) == 1); i++ {
			eachValue(column, v[i], all, visit)
		}
	default:
		visit(column, value)
	}
}

// cells holds the text of a row by column.
type cells map[string]string

func (w *sheetWriter) putData(row cells, data ahb.Data) {
	eachValue("", data, false, func(column string, value any) {
		c, known := w.columns[column]
		text, _ := value.(string)
		switch flag, isFlag := value.(bool); {
		case !known, strings.ContainsFunc(text, unicode.IsControl): // a line end would not come back as it is
		case isFlag:
			row[column] = strconv.FormatBool(flag)
		case c.field.Kind == ahb.KindNumber:
			row[column] = w.out.Number(text)
		case c.field.Kind == ahb.KindInstant:
			row[column] = w.day(fields.Time(ahb.Data{column: text}, column))
		default:
			row[column] = w.out.Label(text)
		}
	})
}

// putHolder fills the columns of an assignment.
func (w *sheetWriter) putHolder(row cells, a register.Assignment) {
	for _, c := range roleColumns {
		if c.role == a.Role {
			row[c.holder], row[c.from], row[c.to] = w.out.Label(a.Holder), w.day(a.From), w.day(a.To)
		}
	}
	if a.Role == register.Supplier {
		w.putData(row, fields.Pick(a.Data, supplierFields...))
		w.putContract(row, a.Contract)
	}
}

// day writes the start of a gas or power day as its date.
func (w *sheetWriter) day(t time.Time) string {
	switch sparte := w.loader.party.Sparte; {
	case t.IsZero():
		return ""
	case t.Equal(sparte.DayOf(t)):
		return sparte.FormatDay(t)
	}
	return t.UTC().Format(time.RFC3339Nano)
}

var errNotWritable = errors.New("a location cannot be written as CSV")

func (w *sheetWriter) write(l *register.Location) error {
	loaded := loads{fresh: &register.Location{Party: l.Party, ID: l.ID}, inPlace: l}
	for _, b := range blocksOf(l) {
		lines, after, err := w.fit(b, loaded)
		for i := 0; i < len(lines) && err == nil; i++ {
			err = w.out.Write(lines[i]...)
		}
		if loaded = after; err != nil {
			return err
		}
	}
	return nil
}
