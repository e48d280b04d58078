package rows

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/sheet"
)

func readAll(t *testing.T, s *Schema, text string) (all []Row, faults []string) {
	t.Helper()
	source, err := s.Read(strings.NewReader(text))
	require.NoError(t, err)
	for row, err := range source.All {
		if err != nil {
			faults = append(faults, err.Error())
		} else {
			all = append(all, row)
		}
	}
	return all, faults
}

func TestEveryListSurvivesCSV(t *testing.T) {
	for _, l := range Lists {
		table, _ := ahb.Lookup("", l.Request[0])
		example, err := table.Example()
		require.NoError(t, err)
		data, schema := example.Messages[0].Vorgaenge[0].Data, SchemaOf(l.Process)
		require.NotEmpty(t, Location(data), l.Name)
		for _, writer := range []func(w *bytes.Buffer) *sheet.Writer{
			func(w *bytes.Buffer) *sheet.Writer {
				return sheet.NewWriter(w)
			}, func(w *bytes.Buffer) *sheet.Writer { return sheet.NewExcelWriter(w) },
		} {
			var out bytes.Buffer
			require.NoError(t, schema.WriteCSV(writer(&out), Of(Row{Data: data})))
			read, faults := readAll(t, schema, out.String())
			require.Empty(t, faults, l.Name)
			assert.Equal(t, fields.Clone(data), fields.Clone(read[0].Data), l.Name)
		}
	}
}

func TestWrittenTextIsNoFormulaAndIsReadAsItWas(t *testing.T) {
	schema := SchemaOf(Bestandsliste.Process)
	row := Row{Data: ahb.Data{fields.MarktlokationsID: "41373559241", "kunde": ahb.Data{"name1": "=1+1;\"x\""}}, Number: "@A"}
	var out bytes.Buffer
	require.NoError(t, schema.WriteCSV(sheet.NewWriter(&out), Of(row)))
	assert.Contains(t, out.String(), `"'=1+1;""x""",'@A`)
	read, _ := readAll(t, schema, out.String())
	assert.Equal(t, row.Data, read[0].Data)
}

func TestASheetFromGermanExcelReadsLikeACleanOne(t *testing.T) {
	schema := SchemaOf(Bestandsliste.Process)
	clean, _ := readAll(t, schema, "marktlokationsId,vertragsbeginn,jahresverbrauchsprognose,kundenwert,bilanzkreise.id,haushaltskunde,"+
		"lokationsadresse.postleitzahl,kunde.name1,fallgruppe\n41373559241,2027-03-01T05:00:00Z,18000,52.4,THE0BFH000000013,true,01067,Müßiggang,GABi-RLMmT\n")
	excel, faults := readAll(t, schema,
		"Bestand M\xe4rz\r\n\r\nMaLo-ID;Lieferbeginn;JVP (kWh);Kundenwert;Bilanzkreis;Haushaltskunde;PLZ;Name;Fallgruppe\r\n"+
			"41373559241,00;01.03.2027;18.000;52,40;the0bfh000000013;ja;1067;M\xfc\xdfiggang;GABI-RLMMT\r\n")
	require.Empty(t, faults)
	assert.Equal(t, clean[0].Data, excel[0].Data)
	assert.Equal(t, "2027-03-01T05:00:00Z", excel[0].Data[fields.Vertragsbeginn])
}

func TestFaultsNameTheirPlace(t *testing.T) {
	schema := SchemaOf(Bestandsliste.Process)
	good, faults := readAll(t, schema, "MaLo;Beginn\n4,14E+10;01.03.2027\n41373559241;31.02.2027\n;01.03.2027\n41373559241;\nSumme;\n")
	assert.Len(t, good, 1)
	require.Len(t, faults, 4)
	for i, start := range []string{`line 2, column "MaLo"`, `line 3, column "Beginn"`, "line 4: ", `line 6, column "MaLo"`} {
		assert.Contains(t, faults[i], start)
	}
	_, err := schema.Read(strings.NewReader("Beginn;Ende\n01.03.2027;\n"))
	assert.ErrorContains(t, err, "marktlokationsId")

	for text, count := range map[string]int{`[{"a":1},{"a":2}`: 2, `[{"a":1}] x`: 1, "{\"a\":1}\n2\n": 1,
		`{"a":"` + strings.Repeat("x", 2<<20) + `"}`: 0} {
		good, faults := readAll(t, schema, text)
		assert.Len(t, good, count)
		assert.Len(t, faults, 1)
	}
	good, faults = readAll(t, schema, "\ufeff [ ]\n")
	assert.Empty(t, good)
	assert.Empty(t, faults)
}

func row(location, forecast string, more ...ahb.Data) Row {
	data := fields.Overlay(append([]ahb.Data{{fields.MarktlokationsID: location, "jahresverbrauchsprognose": forecast}}, more...)...)
	return Row{Location: location, Data: data}
}

func compare(t *testing.T, a, b Side) (equal int, found []Difference) {
	t.Helper()
	equal, err := AnySchema().Compare(a, b, func(d Difference) error {
		found = append(found, d)
		return nil
	})
	require.NoError(t, err)
	return equal, found
}

func TestCompareFindsExactlyTheChangesThatWereMade(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		var a, b []Row
		want, same := map[string]string{}, 0
		for n := 100; n < 100+random.IntN(40); n++ {
			id := strconv.Itoa(n)
			switch random.IntN(4) {
			case 0:
				a, want[id] = append(a, row(id, "1")), "only in A"
			case 1:
				b, want[id] = append(b, row(id, "1")), "only in B"
			case 2:
				a, b, want[id] = append(a, row(id, "1")), append(b, row(id, "2")), "1 2"
			default:
				a, b, same = append(a, row(id, "1.50"), row(id, "7")), append(b, row(id, "7.0"), row(id, "01.5")), same+2
			}
		}
		equal, found := compare(t, Side{Rows: Of(a...)}, Side{Rows: Of(b...)})
		got := map[string]string{}
		for _, d := range found {
			switch {
			case d.B == nil:
				got[d.Location] = "only in A"
			case d.A == nil:
				got[d.Location] = "only in B"
			default:
				got[d.Location] = d.Changes[0].A + " " + d.Changes[0].B
			}
		}
		require.Equal(t, want, got)
		require.Len(t, found, len(want))
		require.Equal(t, same, equal)
	}
}

func TestAListSpeaksOnlyOfItsColumns(t *testing.T) {
	listed := Side{
		Rows: Of(row("1", "5", ahb.Data{
			fields.Vertragsende: "2027-03-01T05:00:00Z", "kundenwert": "3", "kunde": ahb.Data{"name1": "Yilmaz"},
		})),
	}
	bare := Of(row("1", "5", ahb.Data{"fallgruppe": "X", "kunde": ahb.Data{"name1": "Yılmaz"}}))
	changed := func(other Side) (names []string) {
		_, found := compare(t, listed, other)
		for _, d := range found {
			for _, c := range d.Changes {
				names = append(names, c.Field)
			}
		}
		return names
	}
	assert.Equal(t, []string{"fallgruppe", "kundenwert", "vertragsende"}, changed(Side{Rows: bare}))
	assert.Equal(t, []string{"kundenwert"}, changed(Side{Rows: bare, Columns: []string{"kundenwert", "jahresverbrauchsprognose"}}))
	assert.Equal(t, []string{"vertragsende"}, changed(RegisterSide(bare)))
}

func TestManyRowsOfOneLocationAndAFailingSide(t *testing.T) {
	many := slices.Repeat([]Row{row("1", "1")}, 5000)
	equal, found := compare(t, Side{Rows: Of(many...)}, Side{Rows: Of(many[2:]...)})
	assert.Equal(t, 4998, equal)
	assert.Len(t, found, 2)

	broken := errors.New("broken")
	_, err := AnySchema().Compare(Side{Rows: Of(row("1", "1"))}, Side{Rows: func(yield func(Row, error) bool) { yield(Row{}, broken) }},
		func(Difference) error { return errors.New("a list that could not be read must not look empty") })
	assert.ErrorIs(t, err, broken)
}

func TestTheCodesOfEveryTreeMeanWhatTheyAreUsedFor(t *testing.T) {
	for _, l := range Lists {
		for _, tree := range l.Trees {
			table, _ := ahb.Lookup("", l.Correction.Request[0])
			texts := map[string]string{}
			for _, c := range table.AnswerCodes() {
				if c.List == tree.Name {
					texts[c.Code] = c.Text
				}
			}
			assert.Contains(t, texts[tree.Missing], "is missing from", tree.Name)
			assert.Regexp(t, "wrong supplier|does not belong", texts[tree.Surplus], tree.Name)
			assert.Contains(t, texts[tree.Different], "data is wrong", tree.Name)
		}
	}
}
