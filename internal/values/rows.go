package values

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
)

// MaxRows is the most rows that a user can hand in at once.
const MaxRows = 500_000

const maxFaults = 100

// columns are those of a user's rows. The first ten are what the command values prints. The first
// alias is the field of the rule books.
var columns = []sheet.Column{
	{Name: "location", Aliases: []string{
		"lokationsId", "lokation", "marktlokationsId", "marktlokation", "malo", "maloId", "messlokationsId", "messlokation", "melo",
		"meloId",
		"mabisZaehlpunkt", "zaehlpunkt", "profil",
	}},
	{Name: "obis", Aliases: []string{"obisKennzahl", "obisCode"}},
	{Name: "from", Aliases: []string{"startdatum", "von", "beginn", "start", "zeitpunkt", "nutzungszeitpunkt"}, Holds: sheet.Times},
	{Name: "to", Aliases: []string{"enddatum", "bis", "ende", "end"}, Holds: sheet.Ends},
	{Name: "value", Aliases: []string{"wert", "menge", "zaehlerstand", "quantity"}, Required: true, Holds: sheet.Quantities},
	{Name: sheet.UnitColumn, Aliases: []string{"einheit"}},
	{Name: "status"},
	{Name: "meterNumber", Aliases: []string{"geraetenummer", "zaehlernummer"}},
	{Name: "readingReason", Aliases: []string{"ablesegruende", "ablesegrund"}},
	{Name: "seriesVersion", Aliases: []string{"version"}, Holds: sheet.Times},
	{Name: "readingKind", Aliases: []string{"erfassungshinweise", "erfassungshinweis"}},
	{Name: "configuration", Aliases: []string{"konfigurationsId"}},
	{Name: "month", Aliases: []string{"bilanzierungsmonat", "gueltigkeitsmonat", "monat"}},
	{Name: "position", Aliases: []string{"positionsnummer", "temperaturmasszahl", "tmz"}},
	{Name: "seriesType", Aliases: []string{"zeitreihentyp"}},
	{Name: "bilanzkreisTo", Aliases: []string{"bilanzkreisAn"}},
	{Name: "bilanzkreisFrom", Aliases: []string{"bilanzkreisVon"}},
	{Name: "readAt", Aliases: []string{"ablesedatum"}, Holds: sheet.Times},
	{Name: "changedAt", Aliases: []string{"ausfuehrungszeitpunkt"}, Holds: sheet.Times},
	{Name: "period", Aliases: []string{"leistungsperiode"}},
	{Name: "notes"},
	{Name: sheet.ZoneColumn, Aliases: []string{"zone", "offset"}},
}

// passedOver are the further columns of the API's own CSV, so that it can be handed in again.
var passedOver = []string{"pid", "vorgangId", "state", "endedBy"}

// ColumnOf is the column that a field of the rule books is made from.
func ColumnOf(field string) string {
	if slices.Contains(slices.Collect(maps.Values(noteFields)), field) {
		return "notes"
	}
	for _, c := range columns {
		if slices.Contains(c.Aliases, field) {
			return c.Name
		}
	}
	return field
}

// Rows is what was read from a user's rows.
type Rows struct {
	Series  []Series
	Faults  []*sheet.Error
	Unknown []string // headers that name no column
}

// ReadCSV reads rows and gathers them into series, each in order of time. A date stands for the
// start of the Sparte's day. The quantities are as they were written, until [Convert] has seen them. The error is that of r.
func ReadCSV(r io.Reader, sparte calendar.Sparte) (rows Rows, err error) {
	in, err := sheet.NewReader(r, columns...)
	if err != nil {
		return rows, rows.note(err)
	}
	rows.Unknown = slices.DeleteFunc(slices.Clone(in.Unknown()), func(name string) bool { return slices.Contains(passedOver, name) })
	index, given := map[Label]int{}, boundsIn(in)
	var doubts []doubt
	for count := 0; len(rows.Faults) < maxFaults; count++ {
		row, err := in.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if count == MaxRows {
			return rows, rows.note(&sheet.Error{Text: texts.T("values.too_many_rows").WithInt("most", MaxRows)})
		}
		if err == nil {
			err = rows.add(&cells{Row: row, sparte: sparte, given: given}, index, &doubts)
		}
		if err = rows.note(err); err != nil {
			return rows, err
		}
	}
	rows.resolve(doubts)
	for _, s := range rows.Series {
		slices.SortStableFunc(s.Values, func(a, b Value) int { return a.From.Compare(b.From) })
	}
	return rows, nil
}

// note keeps a fault of the file, and returns any other error.
func (r *Rows) note(err error) error {
	if fault, ok := errors.AsType[*sheet.Error](err); ok {
		r.Faults = append(r.Faults, fault)
		return nil
	}
	return err
}

func (r *Rows) add(c *cells, index map[Label]int, doubts *[]doubt) error {
	label := Label{OBIS: c.Text("obis"), Position: c.Text("position"), Place: Place{
		Location: c.id("location"), MeterNumber: c.meterNumber(), Configuration: c.Text("configuration"),
		ReadingReason: c.code("readingReason"), ReadingKind: c.code("readingKind"), SeriesType: c.code("seriesType"),
		BilanzkreisTo: c.code("bilanzkreisTo"), BilanzkreisFrom: c.code("bilanzkreisFrom"), Month: c.month("month"),
		Version: c.time("seriesVersion"),
	}}
	i, known := index[label]
	v, d := c.value()
	if c.err != nil {
		return c.err
	}
	if !known {
		i, r.Series = len(r.Series), append(r.Series, Series{Label: label})
		index[label] = i
	}
	if d.from || d.to || d.atChange {
		d.series, d.value = i, len(r.Series[i].Values)
		*doubts = append(*doubts, d)
	}
	r.Series[i].Values = append(r.Series[i].Values, v)
	return nil
}

// cells reads one row. The first fault sticks.
type cells struct {
	sheet.Row
	sparte calendar.Sparte
	given  bound
	err    error
}

func (c *cells) fail(column string, text say.Text) {
	c.err = cmp.Or(c.err, error(c.Fault(column, text)))
}

func (c *cells) code(column string) string {
	text := c.Text(column)
	if text == "" {
		return ""
	}
	code, err := c.Code(column, codedColumns()[column])
	if c.err = cmp.Or(c.err, err); code != "" {
		return code
	}
	return strings.Clone(strings.ToUpper(text))
}

var spreadsheetNumber = regexp.MustCompile(`^[0-9][0-9.,]*([eE]\+?[0-9]+)?$`)

// id keeps the spelling of a profile's name, and undoes what a spreadsheet does to a number.
func (c *cells) id(column string) string {
	const longestProfile = 3
	if text := c.Text(column); len(text) <= longestProfile {
		return text
	}
	id, err := c.ID(column)
	c.err = cmp.Or(c.err, err)
	return id
}

func (c *cells) meterNumber() string {
	text, err := c.Label("meterNumber")
	if c.err = cmp.Or(c.err, err); !spreadsheetNumber.MatchString(text) {
		return text
	}
	return c.id("meterNumber")
}

func (c *cells) month(column string) string {
	text := c.Text(column)
	for _, layout := range []string{monthLayout, "1.2006", "1/2006", "200601"} {
		if t, err := time.Parse(layout, text); err == nil {
			return t.Format(monthLayout)
		}
	}
	if day, err := c.Day(column, calendar.Strom); err != nil {
		c.fail(column, texts.T("cell.no_month"))
	} else if text != "" {
		return day.In(calendar.Berlin).Format(monthLayout)
	}
	return ""
}

// time reads a date or an instant.
func (c *cells) time(column string) time.Time {
	t, err := c.Instant(column)
	if !strings.Contains(c.Text(column), ":") {
		t, err = c.Day(column, c.sparte)
	}
	c.err = cmp.Or(c.err, err)
	return t
}

var notesForm = regexp.MustCompile(`^((Z3[1-4]|Z40|10|6|8):[A-Z0-9]+ *)*$`)

const maxDigits = 35

func (c *cells) value() (Value, doubt) {
	v := Value{Row: c.Line, Unit: c.code(sheet.UnitColumn), Status: c.code("status"), Notes: c.code("notes")}
	quantity, stated, err := c.Amount("value")
	v.Quantity, v.stated, c.err = strings.Clone(quantity), stated, cmp.Or(c.err, err)
	d := c.period(&v)
	for _, date := range [][2]string{{DateRead, "readAt"}, {DateChanged, "changedAt"}, {DatePeriod, "period"}} {
		if text := c.date(date[1]); text != "" {
			v.Dates = strings.TrimSpace(v.Dates + " " + date[0] + ":" + text)
		}
	}
	switch {
	case quantity == "":
		c.fail("value", say.Required())
	case len(strings.TrimLeft(strings.Replace(quantity, ".", "", 1), "-")) > maxDigits:
		c.fail("value", texts.T("values.too_many_digits").WithInt("most", maxDigits))
	case v.To.Before(v.From) && (!d.to || v.To.Add(time.Hour).Before(v.From)):
		c.fail("to", texts.T("values.end_before_start"))
	case v.From.Second() != 0 || v.To.Second() != 0:
		c.fail("from", texts.T("values.not_whole_minutes"))
	case !v.To.IsZero() && calendar.End(v.To).IsZero():
		c.fail("to", texts.T("values.open_end"))
	case !notesForm.MatchString(v.Notes):
		c.fail("notes", texts.T("values.notes_malformed"))
	}
	return v, d
}

// date keeps a month a month, and a day a day.
func (c *cells) date(column string) string {
	switch text := c.Text(column); {
	case text == "":
		return ""
	case strings.Contains(text, ":"):
		return instant(c.time(column))
	case len(text) <= len(monthLayout):
		return c.month(column)
	}
	return c.sparte.FormatDay(c.time(column))
}
