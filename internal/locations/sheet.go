package locations

import (
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/marktid"
	"github.com/makoflow/makoflow/internal/masterdata"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/vorgang"
)

const validFromColumn = "gueltigAb"

// roleColumns name the holder of each role, and the bounds of its period.
var roleColumns = []struct {
	role             register.Role
	holder, from, to string
}{
	{register.GridOperator, "netzbetreiber", "netzBeginn", "netzEnde"},
	{register.MeterOperator, "messstellenbetreiber", "messstellenbetriebBeginn", "messstellenbetriebEnde"},
	{register.Supplier, "lieferant", "lieferbeginn", "lieferende"},
}

// supplierFields go to the supplier of a row that has one.
var supplierFields = append([]string{fields.Transaktionsgrund, fields.BestaetigtesVertragsende}, masterdata.SupplierFields...)

// columnAliases are the words that spreadsheets have for a column. One of data is otherwise named by its path.
var columnAliases = map[string][]string{
	fields.MarktlokationsID: {"id", "Marktlokation", "MaLo", "MaLo-ID"},
	fields.MesslokationsID:  {"Messlokation", "MeLo", "MeLo-ID", fields.MesslokationsIDs, "Zählpunkt", "Zählpunktbezeichnung"},
	validFromColumn:         {"Änderungsdatum"},
	"netzbetreiber":         {"NB"}, "messstellenbetreiber": {"MSB"}, "lieferant": {"LF"},
	"lieferbeginn": {fields.Vertragsbeginn}, "lieferende": {fields.Vertragsende},
	"lokationsadresse.strasse": {"Straße"}, "lokationsadresse.hausnummer": {"Hausnummer", "Hausnr"},
	"lokationsadresse.postleitzahl": {"Postleitzahl", "PLZ"}, "lokationsadresse.ort": {"Ort"}, "lokationsadresse.ortsteil": {"Ortsteil"},
	"kunde.name1": {"Kunde", "Name", "Nachname"}, "kunde.name2": {"Vorname"}, "kunde.kundennummer": {"Kundennummer"},
	"bilanzkreise.id": {"Bilanzkreis"}, fields.Marktgebiete: {"Marktgebiet"}, "lastprofil.bezeichnung": {"Lastprofil"},
	"zaehler.geraetenummer": {"Zählernummer"}, "zaehler.zaehlertyp": {"Zählertyp"}, "zaehler.zaehlergroesse": {"Zählergröße"},
	"messlokationen.gasqualitaet": {"Gasqualität"},
}

// dataColumn is a column that holds one value of the master data.
type dataColumn struct {
	name  string
	path  []string
	field ahb.Field
}

// locationSheet reads locations from CSV.
type locationSheet struct {
	*sheet.Reader
	party   config.Party
	schema  *register.Schema
	columns []dataColumn
	// said remembers the data of each location, Messlokation and date, so that no row silently undoes another.
	said map[uint64]saidBefore
	seed maphash.Seed
	// trusting takes restColumn unchecked, for an export. What a load refuses is then still in the file, and is refused there.
	trusting bool
}

type saidBefore struct {
	line int
	data uint64
}

func dataColumns(parent []string, known []ahb.Field) (all []dataColumn) {
	for _, f := range known {
		switch path := append(slices.Clone(parent), f.Name); {
		case f.Kind == ahb.KindObject:
			all = append(all, dataColumns(path, f.Fields)...)
		case f.Name != fields.MesslokationsID && f.Name != fields.MesslokationsIDs:
			all = append(all, dataColumn{strings.Join(path, "."), path, f})
		}
	}
	return all
}

// ownColumns are those that hold no master data.
func ownColumns() (columns []sheet.Column) {
	add := func(name string, holds sheet.Content) {
		columns = append(columns, sheet.Column{Name: name, Aliases: columnAliases[name], Holds: holds})
	}
	add(fields.MarktlokationsID, sheet.Words)
	add(fields.MesslokationsID, sheet.Words)
	add(validFromColumn, sheet.Times)
	for _, c := range roleColumns {
		add(c.holder, sheet.Words)
		add(c.from, sheet.Times)
		add(c.to, sheet.Ends)
	}
	columns = append(columns, contractColumns()...)
	add(restColumn, sheet.Words)
	return columns
}

// dataColumnsOf leaves out the fields that are called as a column of a holder or of its contract is.
func dataColumnsOf(schema *register.Schema) []dataColumn {
	own := ownColumns()
	return slices.DeleteFunc(dataColumns(nil, schema.Fields), func(c dataColumn) bool {
		return slices.ContainsFunc(own, func(o sheet.Column) bool { return o.Name == c.name })
	})
}

func allColumns(data []dataColumn) []sheet.Column {
	columns := ownColumns()
	for _, c := range data {
		columns = append(columns, sheet.ColumnOf(c.field, c.name, columnAliases[c.name]...))
	}
	return columns
}

func newLocationSheet(text io.Reader, party config.Party) (*locationSheet, error) {
	s := &locationSheet{party: party, schema: register.SchemaOf(party.Sparte), said: map[uint64]saidBefore{}, seed: maphash.MakeSeed()}
	s.columns = dataColumnsOf(s.schema)
	var err error
	if s.Reader, err = sheet.NewReader(text, allColumns(s.columns)...); err != nil {
		return nil, err
	}
	if !s.Has(fields.MarktlokationsID) && !s.Has(fields.MesslokationsID) {
		return nil, &sheet.Error{Text: texts.T("load.no_id_column")}
	}
	s.columns = slices.DeleteFunc(s.columns, func(c dataColumn) bool { return !s.Has(c.name) })
	return s, nil
}

func (s *locationSheet) rows(yield func(loadRow, error) bool) {
	for {
		cells, err := s.Read()
		var row loadRow
		if fault, ok := errors.AsType[*sheet.Error](err); ok {
			row, err = loadRow{line: fault.Line}.faulty(fault.Column, fault.Text), nil
		} else if errors.Is(err, io.EOF) {
			return
		} else if err == nil {
			row = s.row(cells)
		}
		if !yield(row, err) || err != nil {
			return
		}
	}
}

// sheetRow is what one row says.
type sheetRow struct {
	sheet.Row
	problems    vorgang.InvalidError
	melo        string
	from        time.Time
	data        ahb.Data
	assignments []register.Assignment // one per entry of roleColumns; without a holder if the row has none
	contract    givenContract
	rest        rest
}

func (r *sheetRow) fault(column string, text say.Text) {
	r.faultUnder(r.Fault(column, text).Column, text)
}

func (r *sheetRow) faultUnder(header string, text say.Text) {
	if !slices.ContainsFunc(r.problems.Errors, func(e vorgang.FieldError) bool { return e.Field == header }) {
		r.problems.Errors = append(r.problems.Errors, vorgang.NewFieldError(header, text))
	}
}

// cell notes the fault of a cell, if it has one.
func cell[T any](r *sheetRow, column string, read func(string) (T, error)) T {
	value, err := read(column)
	if fault, ok := errors.AsType[*sheet.Error](err); ok {
		r.faultUnder(fault.Column, fault.Text)
	}
	return value
}

func (r *sheetRow) id(column string, check func(string) error) string {
	id := cell(r, column, r.ID)
	if err := check(id); id != "" && err != nil {
		r.fault(column, say.Of(err))
	}
	return id
}

func (s *locationSheet) row(cells sheet.Row) loadRow {
	r := &sheetRow{Row: cells}
	day := func(column string) (time.Time, error) { return r.Day(column, s.party.Sparte) }
	start := func(column string) (time.Time, error) {
		if calendar.MeansNoStart(r.Text(column)) {
			return time.Time{}, nil
		}
		t, err := day(column)
		if err == nil && calendar.CheckRange(t) != nil {
			return time.Time{}, r.Fault(column, say.Of(calendar.ErrOutOfRange))
		}
		return t, err
	}
	id := r.id(fields.MarktlokationsID, masterdata.CheckLocationID)
	r.melo, r.from = r.id(fields.MesslokationsID, marktid.CheckMeLo), cell(r, validFromColumn, start)
	if id = cmp.Or(id, r.melo); id == "" {
		r.fault(fields.MarktlokationsID, texts.T("load.no_location"))
	} else if register.IsMesslokation(id) {
		r.melo = id
	}
	for _, c := range roleColumns {
		a := register.Assignment{
			Role: c.role, Holder: r.id(c.holder, marktid.CheckMarktpartner),
			Period: register.Period{From: cell(r, c.from, start), To: calendar.End(cell(r, c.to, day))},
		}
		if a.Holder == "" && string(c.role) == string(s.party.Role) && !s.Has(c.holder) {
			a.Holder = s.party.ID
		}
		switch {
		case a.Empty():
			r.fault(c.to, vorgang.MustLieAfter(c.from))
		case a.Holder == "" && a.Period != register.Period{}:
			r.fault(c.holder, texts.T("load.period_without_holder"))
		}
		r.assignments = append(r.assignments, a)
	}
	row := loadRow{line: cells.Line, id: id}
	r.contract = r.readContract()
	r.data, row.size = s.data(r)
	if supplier := &r.assignments[len(r.assignments)-1]; supplier.Holder != "" {
		supplier.Data = fields.Pick(r.data, supplierFields...)
		masterdata.CompletePeople(supplier.Data)
		for name := range supplier.Data {
			delete(r.data, name)
		}
	}
	row.size += s.readRest(r)
	if s.contradicts(r, id); len(r.problems.Errors) == 0 {
		row.apply, row.reach = r.apply, &reach{assignments: r.assignments}
		if r.editsData(id) {
			row.reach.versions = &r.from
		}
	}
	row.faults = r.problems.Errors
	return row
}

func (s *locationSheet) contradicts(r *sheetRow, id string) {
	if len(r.data) == 0 || len(r.problems.Errors) > 0 {
		return
	}
	key := maphash.String(s.seed, id+"/"+r.melo+"/"+r.from.String())
	now := saidBefore{r.Line, maphash.String(s.seed, fmt.Sprint(r.data))}
	if before, found := s.said[key]; !found {
		s.said[key] = now
	} else if before.data != now.data {
		r.problems.Add("", texts.T("load.contradicts").WithInt("line", before.line))
	}
}

var (
	listIndex = regexp.MustCompile(`\[\d+\]`)
	digits    = regexp.MustCompile(`^\d+$`)
	// groupedPostcode is one that a spreadsheet shows with a thousands separator.
	groupedPostcode = regexp.MustCompile(`^(\d\d?)[.,\p{Zs}](\d{3})$`)
	// A spreadsheet takes these for numbers, and drops their leading zero.
	paddedTo = map[string]int{fields.Postleitzahl: 5, fields.Netznutzungsabrechnungstermin: 4, fields.Turnusablesung: 4}
)

// data reads the master data of a row, and tells how many bytes it had.
func (s *locationSheet) data(r *sheetRow) (data ahb.Data, size int) {
	data = ahb.Data{}
	for _, c := range s.columns {
		text := r.Text(c.name)
		if text == "" {
			continue
		}
		size += len(text)
		object := data
		for _, name := range c.path[:len(c.path)-1] {
			if object[name] == nil {
				object[name] = ahb.Data{}
			}
			object = fields.Object(object, name)
		}
		object[c.field.Name] = s.value(r, c)
	}
	if r.melo != "" {
		if operator := r.assignments[1].Holder; operator != "" && data[fields.Messlokationen] != nil {
			fields.Default(fields.Object(data, fields.Messlokationen), ahb.Data{fields.Messstellenbetreiber: operator})
		}
		if counter := fields.Object(data, fields.Zaehlwerke); counter != nil {
			fields.Default(counter, fields.Overlay(ahb.Data{fields.Geraeteart: "MG"},
				fields.Pick(fields.Object(data, fields.Zaehler), fields.Geraetenummer)))
		}
		masterdata.NameMesslokationIn(data, r.melo)
	}
	masterdata.CompleteAddresses(data)
	return s.schema.Clean(data, func(path string, text say.Text) {
		if column := listIndex.ReplaceAllString(path, ""); s.Has(column) {
			r.fault(column, text)
		}
	}), size
}

func (s *locationSheet) value(r *sheetRow, c dataColumn) any {
	text := cell(r, c.name, func(column string) (string, error) { return r.Words(column, c.field) })
	switch name := c.field.Name; {
	case c.field.Kind == ahb.KindBool:
		return cell(r, c.name, r.Bool)
	case c.field.Kind == ahb.KindNumber:
		number := cell(r, c.name, func(column string) (string, error) { return r.Quantity(column, c.field) })
		if strings.Contains(number, ".") {
			number = strings.TrimSuffix(strings.TrimRight(number, "0"), ".")
		}
		return number
	case c.field.Kind == ahb.KindInstant:
		return fields.Instant(cell(r, c.name, func(column string) (time.Time, error) { return r.Day(column, s.party.Sparte) }))
	case register.IDCheck(name) != nil:
		return cell(r, c.name, r.ID)
	case name == fields.Geraetenummer, name == fields.Kundennummer, paddedTo[name] > 0:
		// What a spreadsheet has made a number of is restored, or refused if digits are lost.
		if id := cell(r, c.name, r.ID); digits.MatchString(id) && !strings.Contains(text, " ") {
			text = id
		}
		abroad := name == fields.Postleitzahl && !slices.Contains([]string{"", "DE"}, strings.ToUpper(r.Text(c.path[0]+".land")))
		if groups := groupedPostcode.FindStringSubmatch(text); name == fields.Postleitzahl && groups != nil && !abroad {
			text = groups[1] + groups[2]
		}
		if len(text) == paddedTo[name]-1 && digits.MatchString(text) && !abroad {
			text = "0" + text
		}
	}
	return text
}

func (r *sheetRow) editsData(id string) bool {
	return len(r.data)+len(r.rest.Data) > 0 || (r.melo != "" && r.melo != id)
}

// apply lays the row over a location: what it leaves empty stays.
func (r *sheetRow) apply(l *register.Location) error {
	if r.editsData(l.ID) {
		l.Edit(register.Period{From: r.from}, func(data ahb.Data) ahb.Data {
			if ids := fields.Texts(data, fields.MesslokationsIDs); r.melo != "" && r.melo != l.ID && !slices.Contains(ids, r.melo) {
				data[fields.MesslokationsIDs] = fields.List(append(ids, r.melo)...)
			}
			change := overRecorded(r.data, fields.Overlay(data, register.PartOf(r.melo, data)), r.melo)
			if r.melo == "" {
				return amended(fields.Overlay(data, change), r.rest.Data)
			}
			return amended(register.WithPart(r.melo, data, change), r.rest.Data)
		})
	}
	for i, a := range r.assignments {
		if a.Holder == "" {
			continue
		}
		if other := r.record(l, a); other != nil && (r.Text(roleColumns[i].holder) != "" || a.Period != register.Period{}) {
			r.fault(roleColumns[i].holder, texts.T("load.overlaps").With("holder", other.Holder))
		}
		r.rest.amend(l, a)
	}
	return r.problems.OrNil()
}

// overRecorded fills the objects of a row with what the register has in the columns that it lacks.
func overRecorded(row, recorded ahb.Data, melo string) ahb.Data {
	change := fields.Clone(row)
	for name := range change {
		given, old := fields.Object(change, name), fields.Objects(recorded, name)
		if given != nil && len(old) == 1 && slices.Contains([]string{"", melo}, fields.Text(old[0], fields.MesslokationsID)) {
			maps.Copy(given, fields.Amend(old[0], given))
		}
	}
	masterdata.CompletePeople(change)
	return change
}
