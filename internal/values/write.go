package values

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
)

// FieldPlaces is the field of an MSCONS that holds its values.
const FieldPlaces = fields.Lokationen

// perPosition is the most values under one LIN. A longer series goes on under the next.
const perPosition = 9999

// level is the fields that a table has at one depth.
type level []ahb.Field

func (l level) field(name string) (field ahb.Field) {
	if i := slices.IndexFunc(l, func(f ahb.Field) bool { return f.Name == name }); i >= 0 {
		return l[i]
	}
	return field
}

func (l level) has(name string) bool { return l.field(name).Name != "" }

func (l level) permits(name, code string) bool {
	return slices.ContainsFunc(l.field(name).Codes, func(c ahb.Code) bool { return c.Code == code })
}

// offer writes a field only where the table has it.
func (l level) offer(data ahb.Data, name, text string) {
	if text != "" && l.has(name) {
		data[name] = text
	}
}

// Form is how one table takes values.
type Form struct {
	head, place, series, value level
	sparte                     calendar.Sparte
}

// heads holds the fields of each table, which take longer to list than a reading takes to write.
var heads sync.Map

// FormOf describes an MSCONS table. The Sparte says when a day starts.
func FormOf(table *ahb.Table, sparte calendar.Sparte) Form {
	key := [...]string{table.Version, table.PID}
	head, known := heads.Load(key)
	if !known {
		head, _ = heads.LoadOrStore(key, level(table.Fields()))
	}
	f := Form{head: head.(level), sparte: sparte}
	f.place = f.head.field(FieldPlaces).Fields
	f.series = f.place.field("zeitreihen").Fields
	f.value = f.series.field("werte").Fields
	return f
}

// Has reports whether the message has a field of that name beside its values.
func (f Form) Has(name string) bool { return f.head.has(name) }

// HasReadingReasons reports whether the message says why a reading was taken.
func (f Form) HasReadingReasons() bool { return f.place.has("ablesegruende") }

// Requires reports whether the message must have that field.
func (f Form) Requires(name string) bool { return f.head.field(name).Required }

// Permits reports whether a field of the message may have that code.
func (f Form) Permits(name, code string) bool { return f.head.permits(name, code) }

// Usual is the first code that a field of the message may have.
func (f Form) Usual(name string) string {
	if codes := f.head.field(name).Codes; len(codes) > 0 {
		return codes[0].Code
	}
	return ""
}

// Complete gives the series of one message the month, version, periods, status and unit that they lack and need.
func (f Form) Complete(series []Series, category string, now time.Time) {
	monthly := category == "BK" || category == "Z43" || f.place.field(FieldMonth).Required || f.place.has("gueltigkeitsmonat")
	status := "220"
	if category == "BK" || !f.value.permits("status", status) {
		status = f.value.field("status").Codes[0].Code
		if f.value.permits("status", "79") {
			status = "79"
		}
	}
	if f.value.has(FieldFrom) && !f.value.has(fields.Nutzungszeitpunkt) && !f.value.has(fields.Ablesedatum) {
		for _, s := range series {
			completePeriods(s.Values)
		}
	}
	extent := Extent(series...)
	longProfile := (category == "Z06" || category == "Z20") && !extent.From.In(calendar.Berlin).AddDate(0, 1, 0).After(extent.To)
	for i := range series {
		s := &series[i]
		if category == categoryProfilschar && s.Position == "" {
			s.Position = strconv.Itoa(i + 1)
		}
		if monthly && s.Month == "" && !extent.From.IsZero() {
			s.Month = f.sparte.DayOf(extent.From).In(calendar.Berlin).Format(monthLayout)
		}
		if s.Version.IsZero() && f.place.has(FieldVersion) && (monthly || longProfile || f.place.field(FieldVersion).Required) {
			s.Version = now.Truncate(time.Second)
		}
		for j := range s.Values {
			s.Values[j].Status = cmp.Or(s.Values[j].Status, status)
			s.Values[j].Unit = cmp.Or(s.Values[j].Unit, unitOfMedium[s.OBIS])
		}
	}
}

// unitOfMedium serves the series of Redispatch, which name a medium instead of an OBIS code.
var unitOfMedium = map[string]string{"AUA": "KWH", "FPA": "KWT", "SOL": "D54", "WID": "MTS"}

// Layout is the values of a message by LOC and LIN.
type Layout [][][]Value

// Row finds the user's row that a field of the message was made from, and the name of that field.
func (l Layout) Row(path string) (row int, name string, ok bool) {
	var place, position, value int
	n, _ := fmt.Sscanf(path, FieldPlaces+"[%d].zeitreihen[%d].werte[%d]", &place, &position, &value)
	if n == 0 || place >= len(l) || position >= len(l[place]) || value >= len(l[place][position]) {
		return 0, "", false
	}
	name, _, _ = strings.Cut(path[strings.LastIndexByte(path, '.')+1:], "[")
	row = l[place][position][value].Row
	return row, name, row > 0
}

// Data writes a message: those fields of head that the table has, and the series.
func (f Form) Data(head ahb.Data, series []Series) (ahb.Data, Layout) {
	data := ahb.Data{}
	for name, content := range head {
		if f.head.has(name) {
			data[name] = content
		}
	}
	var (
		places []ahb.Data
		layout Layout
	)
	for _, group := range ByPlace(series) {
		var (
			positions []ahb.Data
			chunks    [][]Value
		)
		for _, s := range group {
			for chunk := range slices.Chunk(s.Values, perPosition) {
				positions, chunks = append(positions, f.position(s.Label, chunk)), append(chunks, chunk)
			}
		}
		place := f.placeData(group)
		place[fields.Zeitreihen] = fields.List(positions...)
		places, layout = append(places, place), append(layout, chunks)
	}
	data[FieldPlaces] = fields.List(places...)
	return data, layout
}

func (f Form) placeData(group []Series) ahb.Data {
	p, data := group[0].Place, ahb.Data{}
	for name, text := range map[string]string{
		FieldLocation: p.Location, "bilanzkreisAn": p.BilanzkreisTo, "bilanzkreisVon": p.BilanzkreisFrom, "geraetenummer": p.MeterNumber,
		"konfigurationsId": p.Configuration, "ablesegruende": p.ReadingReason, "erfassungshinweise": p.ReadingKind,
		"zeitreihentyp": p.SeriesType, FieldVersion: instant(p.Version),
	} {
		f.place.offer(data, name, text)
	}
	extent := Extent(group...)
	switch {
	case group[0].Position != "" || !f.place.has(FieldMonth):
		f.place.offer(data, "gueltigkeitsmonat", p.Month)
	default:
		put(data, FieldMonth, p.Month)
	}
	if !extent.Empty() && !group[0].Values[0].IsReading() && data[FieldMonth] == nil {
		f.place.offer(data, FieldFrom, instant(extent.From))
		f.place.offer(data, FieldTo, instant(extent.To))
	}
	return data
}

func (f Form) position(label Label, values []Value) ahb.Data {
	data := ahb.Data{}
	put(data, "obisKennzahl", label.OBIS)
	put(data, "positionsnummer", label.Position)
	if f.series.permits("kennzahlart", "Z02") && f.series.permits("kennzahlart", "SRW") {
		data[fields.Kennzahlart] = "SRW"
		if strings.HasSuffix(label.OBIS, ":9.99.0") || strings.HasPrefix(label.OBIS, "1-66:") {
			data[fields.Kennzahlart] = "Z02"
		}
	}
	list := make([]any, len(values))
	for i, v := range values {
		value := ahb.Data{fields.Wert: v.Quantity}
		put(value, "status", v.Status)
		f.value.offer(value, "einheit", v.Unit)
		if label.Position == "" {
			f.putTimes(value, v)
		}
		f.putNotes(value, v.Notes)
		list[i] = value
	}
	data[fields.Werte] = list
	return data
}

func (f Form) putTimes(data ahb.Data, v Value) {
	const period, usedAt, readAt = fields.Leistungsperiode, fields.Nutzungszeitpunkt, fields.Ablesedatum
	switch {
	case v.From.IsZero():
	case v.given == onlyEnds && v.IsReading():
		data[FieldTo] = instant(v.To) // the table's check names the missing start
	case v.Date(DatePeriod) != "" && f.value.has(period):
		data[period] = v.Date(DatePeriod)
	case f.value.has(period) && !f.value.has(FieldFrom):
		data[period] = f.sparte.FormatDay(v.From)
	case v.IsReading() && f.value.has(usedAt):
		data[usedAt] = instant(v.From)
		f.value.offer(data, readAt, v.Date(DateRead))
		f.value.offer(data, "ausfuehrungszeitpunkt", v.Date(DateChanged))
	case v.IsReading() && f.value.has(readAt): // an old edition knows only the day
		data[readAt] = f.sparte.FormatDay(v.From)
	case v.IsReading():
		data[FieldFrom] = instant(v.From) // the table's check names the missing end
	default:
		data[FieldFrom], data[FieldTo] = instant(v.From), instant(v.To)
	}
}

// noteFields names the field of each category of STS.
var noteFields = map[string]string{
	"Z33": "plausibilisierungshinweise", "Z32": "ersatzwertbildungsverfahren", "Z34": "korrekturgrund",
	"Z40": "ersatzwertgrund", "Z31": "gasqualitaetshinweis", "10": "mengengrundlagen",
}

// putNotes leaves out a note of another edition.
func (f Form) putNotes(data ahb.Data, notes string) {
	const old = "statusangaben"
	for note := range strings.FieldsSeq(notes) {
		category, code, _ := strings.Cut(note, ":")
		list := func(name string, item any) {
			items, _ := data[name].([]any)
			data[name] = append(items, item)
		}
		switch field := f.value.field(noteFields[category]); {
		case field.List:
			list(field.Name, code)
		case field.Name != "":
			data[field.Name] = code
		case category == "6" && f.value.has(old):
			list(old, ahb.Data{fields.Kategorie: category, fields.Tarif: code})
		case category == "8" && f.value.has(old):
			list(old, ahb.Data{fields.Kategorie: category, fields.Zusatzinformation: code})
		}
	}
}
