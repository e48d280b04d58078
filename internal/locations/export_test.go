package locations_test

import (
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/register"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

var formats = []string{"jsonl", "csv", "excel"}

func export(t *testing.T, s *locations.Service, party, format string) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, s.Export(t.Context(), testkernel.Clerk(), store.LocationFilter{Party: party}, func(e *locations.Export) error {
		switch format {
		case "csv":
			return e.WriteCSV(sheet.NewWriter(&out))
		case "excel":
			return e.WriteCSV(sheet.NewExcelWriter(&out))
		}
		return e.WriteJSONLines(&out)
	}))
	return out.String()
}

func loadInto(t *testing.T, s *locations.Service, party, text string) {
	t.Helper()
	how := locations.Load{Party: party, SkipInvalid: true}
	report, err := s.LoadLocations(t.Context(), testkernel.Clerk(), how, strings.NewReader(text))
	require.NoError(t, err)
	require.Empty(t, report.Errors)
	require.Empty(t, report.IgnoredColumns)
}

// entries reads a register in a form that says the same of the same: parts that differ in nothing are joined.
func entries(t *testing.T, s *locations.Service, party string, withLinks bool) (all []*register.Location) {
	t.Helper()
	for l, err := range s.Store.Entries(t.Context(), store.LocationFilter{Party: party, Limit: 7}) {
		require.NoError(t, err)
		plain := &register.Location{ID: l.ID, Versions: l.Versions}
		plain.Edit(register.Period{}, func(data ahb.Data) ahb.Data { return data })
		for _, a := range l.Assignments {
			if a.Data = fields.Clone(a.Data); !withLinks {
				a.VorgangID = nil
			}
			plain.Assign(a)
		}
		all = append(all, plain)
	}
	return all
}

func assertSame(t *testing.T, want, got []*register.Location, what string) {
	t.Helper()
	require.Len(t, got, len(want), what)
	for i := range want {
		require.Equal(t, want[i], got[i], what)
	}
}

// assertRoundTrips loads each export into an empty register, and into its own, where it must change nothing.
func assertRoundTrips(t *testing.T, from *locations.Service, empty *testkernel.Kernel, party string) {
	t.Helper()
	to, want, linked := locations.New(empty.Service), entries(t, from, party, false), entries(t, from, party, true)
	require.NotEmpty(t, want)
	for _, format := range formats {
		file := export(t, from, party, format)
		empty.Exec("DELETE FROM location_data; DELETE FROM assignments; DELETE FROM locations")
		loadInto(t, to, party, file)
		assertSame(t, want, entries(t, to, party, false), format)
		loadInto(t, from, party, file)
		assertSame(t, linked, entries(t, from, party, true), format+" in place")
	}
}

var awkward = []string{
	"=1+1", "+49 30", "-x", "@home", "a;=b", "a,-b", `="007"`, "'7", "007", "0815", "01.03.2026", "1-Mar", "#NV", "1E+10", "1,0", `"`,
	"a;b,c|d", "Müßig & Söhne <GmbH>", "12345678901234567", "1.000.000", "a'+b", "ja", "123",
}

type maker struct {
	*rand.Rand
	schema *register.Schema
}

func oneOf[T any](m maker, all []T) T { return all[m.IntN(len(all))] }

func (m maker) value(f ahb.Field) any {
	switch {
	case f.Kind == ahb.KindObject:
		return m.object(f.Fields, 2)
	case f.Kind == ahb.KindBool:
		return m.IntN(2) == 0
	case f.Kind == ahb.KindNumber:
		return oneOf(m, []string{"0", "1.234", "18000", "2.50", "-3", "007"})
	case f.Kind == ahb.KindInstant:
		return oneOf(m, []string{"2027-03-01", "2026-10-25T00:30:00Z", "2027-01-01T00:00:00Z"})
	case len(f.Codes) > 0:
		return oneOf(m, f.Codes).Code
	case strings.HasPrefix(f.Name, fields.MesslokationsID):
		return sample.MesslokationID(5100000000 + m.IntN(3))
	case register.IDCheck(f.Name) != nil:
		return sample.MeterOperator
	}
	return oneOf(m, awkward)
}

// object has one in so many of the fields.
func (m maker) object(known []ahb.Field, rarity int) ahb.Data {
	data := ahb.Data{}
	for _, f := range known {
		if m.IntN(rarity) > 0 {
			continue
		}
		if data[f.Name] = m.value(f); f.List && m.IntN(3) == 0 {
			data[f.Name] = []any{m.value(f), m.value(f)}
		}
	}
	return data
}

// sound leaves out what PUT would refuse.
func (m maker) sound(data ahb.Data) ahb.Data {
	for again := true; again; {
		again = false
		var wrong []string
		data = m.schema.Clean(data, func(path string, _ say.Text) {
			wrong, again = append(wrong, path[:strings.IndexAny(path+".", ".[")]), true
		})
		data = fields.Omit(data, wrong...)
	}
	return data
}

// periods follow each other, some with a gap between them.
func (m maker) periods() (all []register.Period) {
	var p register.Period
	for year := 2020; year < 2024 && m.IntN(4) > 0; year++ {
		if p.From = p.To; m.IntN(4) == 0 {
			p.From = m.schema.Sparte.DayStart(year, 3, 1).Add(oneOf(m, []time.Duration{0, 0, 90 * time.Minute}))
		}
		p.To = m.schema.Sparte.DayStart(year+1, 1, 1)
		all = append(all, p)
	}
	if len(all) > 0 && m.IntN(3) > 0 {
		all[len(all)-1].To = time.Time{}
	}
	return all
}

func (m maker) location(party string, number int) *register.Location {
	l, data := &register.Location{Party: party, ID: sample.GasID(number)}, ahb.Data{}
	if m.schema.Sparte == calendar.Gas && m.IntN(4) > 0 {
		data = devmarket.GasLocation(number, "").Versions[0].Data
	}
	if m.IntN(6) == 0 {
		l.ID = sample.MesslokationID(number)
	}
	for _, p := range m.periods() {
		data = fields.Overlay(data, m.object(m.schema.Fields, len(m.schema.Fields)/3))
		data = fields.Omit(data, oneOf(m, m.schema.Fields).Name, oneOf(m, m.schema.Fields).Name)
		if m.schema.Sparte == calendar.Gas && m.IntN(3) == 0 {
			other := devmarket.GasLocation(number+1000*m.IntN(3)+1000, "").Versions[0].Data
			for _, name := range []string{fields.MesslokationsIDs, fields.Messlokationen, fields.Zaehler, fields.Zaehlwerke} {
				own, _ := data[name].([]any)
				data[name] = slices.Concat(own, other[name].([]any))
			}
		}
		if data = m.sound(data); len(data) > 0 {
			l.Versions = append(l.Versions, register.Version{Period: p, Data: data})
		}
	}
	contract := slices.DeleteFunc(slices.Clone(m.schema.Fields), func(f ahb.Field) bool {
		return !slices.Contains([]string{fields.Kunde, fields.Ablesekarte, fields.Bilanzkreise, fields.Haushaltskunde, fields.KundeMsb,
			fields.Bilanzierungsbeginn}, f.Name)
	})
	for _, role := range register.Roles {
		links := []*uuid.UUID{nil, new(vorgang.NewID()), new(vorgang.NewID())}
		for _, p := range m.periods() {
			agreed := register.Contract{ExternalID: oneOf(m, []string{"", "", "V-1", "007", "=1+1", "2,0261E+11"})}
			if role == register.Supplier {
				agreed.Terms = oneOf(m, []register.Terms{{}, {Notice: "01MM"}, {MinimumTerm: "2027-12-31", Notice: "06WT", Renewal: 12}})
			}
			l.Assign(register.Assignment{
				Contract: agreed, Role: role, Holder: oneOf(m, []string{sample.Supplier, sample.Supplier, sample.Outsider}), Period: p,
				VorgangID: oneOf(m, links), Data: m.sound(m.object(contract, 3)),
			})
		}
	}
	return l
}

func save(t *testing.T, s *locations.Service, all ...*register.Location) {
	t.Helper()
	require.NoError(t, s.Store.InTx(t.Context(), func(tx *store.Tx) error {
		for _, l := range all {
			if _, err := tx.LockOrAddLocation(t.Context(), l.Party, l.ID); err != nil {
				return err
			}
		}
		return tx.CopyLocations(t.Context(), all)
	}))
}

func TestAnyRegisterComesBackFromItsExport(t *testing.T) {
	t.Parallel()
	from, empty := start(t), testkernel.StartEmpty(t)
	for party, count := range map[string]int{grid: 100, sample.Supplier: 20, sample.PowerGridOperator: 10} {
		own, _ := from.Config.Party(party)
		m := maker{rand.New(rand.NewPCG(77, uint64(party[12])+uint64(party[1]))), register.SchemaOf(own.Sparte)}
		var all []*register.Location
		for n := range count {
			all = append(all, m.location(party, 5100000000+n))
		}
		save(t, from, all...)
		assertRoundTrips(t, from, empty, party)

		rows, err := csv.NewReader(strings.NewReader(export(t, from, party, "csv"))).ReadAll()
		require.NoError(t, err)
		for _, cell := range slices.Concat(rows...) {
			assert.NotRegexp(t, `(^|[;,])[" ]*([=+@]|-\D)`, cell, "a formula")
		}
	}
}

func TestWhatProcessesHaveEnteredComesBackFromItsExport(t *testing.T) {
	t.Parallel()
	m, empty := testkernel.StartGasMarket(t), testkernel.StartEmpty(t)
	for _, p := range m.Service.Processes.All() {
		if p.Family == geligas.Anmeldung.Family || strings.HasPrefix(p.Name, "aenderung-") || strings.HasPrefix(p.Name, "msb-") {
			if _, err := m.Service.Start(t.Context(), testkernel.Clerk(), p, m.Example(p, nil), ""); err == nil {
				m.Settle()
			}
		}
	}
	for _, party := range []string{grid, sample.Supplier, sample.MeterOperator, sample.PowerGridOperator} {
		assertRoundTrips(t, locations.New(m.Service), empty, party)
	}
}

// table reads an export as rows by column, and writes them again.
type table struct {
	header []string
	rows   []map[string]string
}

func tableOf(t *testing.T, text string) (file table) {
	lines, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	require.NoError(t, err)
	file.header = lines[0]
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range line {
			row[file.header[i]] = cell
		}
		file.rows = append(file.rows, row)
	}
	return file
}

func (file table) String() string {
	var text strings.Builder
	out := csv.NewWriter(&text)
	_ = out.Write(file.header)
	for _, row := range file.rows {
		var line []string
		for _, column := range file.header {
			line = append(line, row[column])
		}
		_ = out.Write(line)
	}
	out.Flush()
	return text.String()
}

func TestAnExportHasPlainCellsThatCanBeEdited(t *testing.T) {
	t.Parallel()
	s := start(t)
	household, changed := devmarket.GasLocation(5100000001, sample.Supplier), devmarket.GasLocation(5100000002, "")
	household.Party, changed.Party = grid, grid
	household.Change(time.Time{}, ahb.Data{fields.Netznutzungsabrechnungstermin: "0131"})
	changed.Edit(register.Period{From: calendar.Gas.DayStart(2027, 1, 1)}, func(data ahb.Data) ahb.Data {
		counter := fields.Object(data, fields.Zaehlwerke)
		data[fields.Zaehlwerke] = fields.List(counter, fields.Overlay(counter, ahb.Data{fields.ObisKennzahl: "7-0:13.2.0"}))
		return fields.Omit(data, fields.Druckebene)
	})
	save(t, s, household, changed)

	file := tableOf(t, export(t, s, grid, "csv"))
	require.Len(t, file.rows, 3)
	assert.Subset(t, file.rows[0], map[string]string{
		"marktlokationsId": household.ID, "lieferant": sample.Supplier, "kunde.name1": "Mustermann", "messlokationen.gasqualitaet": "Y04",
		"netznutzungsabrechnungstermin": "0131", "weitereDaten": "",
	})
	assert.Contains(t, export(t, s, grid, "excel"), `;"=""0131""";`)
	later := file.rows[2]
	assert.Subset(t, later, map[string]string{"gueltigAb": "2027-01-01", "druckebene": "", "zaehlwerke.obisKennzahl": ""})
	assert.Regexp(t, `^{"data":{"druckebene":null,"zaehlwerke":\[{.*7-0:13.2.0.*}\]}}$`, later["weitereDaten"])

	later["druckebene"] = "Mitteldruck"
	loadInto(t, s, grid, file.String())
	assert.Equal(t, "Y02", entries(t, s, grid, false)[1].Versions[1].Data[fields.Druckebene], "a cell wins over a null")

	for _, c := range []struct{ column, cell, says string }{
		{"zaehlwerke.obisKennzahl", "7-0:3.0.0", "line 4: zaehlwerke.obisKennzahl is also given in the column weitereDaten"},
		{"weitereDaten", `{"data":{"gemeinderabatt":"x"}`, "line 4: weitereDaten must be one JSON object"},
		{"weitereDaten", `{"data":{"kundenwert":"x"}}`, "line 4: weitereDaten.data.kundenwert"},
		{"weitereDaten", `{"assignments":[{"role":"LF","data":{}}]}`, "the row has no holder"},
	} {
		later[c.column] = c.cell
		problems, refused := vorgang.AsInvalid(load(t, s, file.String()))
		require.True(t, refused, c)
		assert.Contains(t, fmt.Sprint(problems.Errors), c.says)
	}
}

// meddler changes the register when the first bytes of an export leave.
type meddler struct {
	io.Writer
	change func()
}

func (m *meddler) Write(p []byte) (int, error) {
	m.change()
	m.change = func() {}
	return m.Writer.Write(p)
}

func TestAnExportShowsOneMoment(t *testing.T) {
	t.Parallel()
	s := start(t)
	const count = 1100 // more than are read at once
	file := "MaLo;druckebene\n"
	for n := range count {
		file += sample.GasID(5100000000+n) + ";Y01\n"
	}
	loadInto(t, s, grid, file)
	var text strings.Builder
	out := &meddler{&text, func() { loadInto(t, s, grid, "MaLo;druckebene\n"+sample.GasID(5100000000+count-1)+";Y02") }}

	require.NoError(t, s.Export(t.Context(), testkernel.Clerk(), store.LocationFilter{Party: grid},
		func(e *locations.Export) error { return e.WriteJSONLines(out) }))

	assert.Equal(t, count, strings.Count(text.String(), "Y01"))
	assert.Contains(t, export(t, s, grid, "jsonl"), "Y02")
}
