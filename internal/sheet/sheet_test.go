package sheet_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/sheet"
)

var columns = []sheet.Column{
	{Name: "marktlokationsId", Aliases: []string{"MaLo"}, Required: true},
	{Name: "strasse"}, {Name: "beginn"}, {Name: "menge"}, {Name: "haushalt"},
}

// read returns one line of text per row, or the first error.
func read(in io.Reader) (rows []string, err error) {
	r, err := sheet.NewReader(in, columns...)
	for err == nil {
		var row sheet.Row
		if row, err = r.Read(); err != nil {
			break
		}
		id, idErr := row.ID("marktlokationsId")
		day, dayErr := row.Day("beginn", calendar.Gas)
		amount, amountErr := row.Decimal("menge")
		household, boolErr := row.Bool("haushalt")
		err = errors.Join(idErr, dayErr, amountErr, boolErr)
		rows = append(rows, fmt.Sprint(id, "|", row.Text("strasse"), "|", day.Format(time.RFC3339), "|", amount, "|", household))
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return rows, err
}

func TestFilesAsSavedReadLikeTheCleanOne(t *testing.T) {
	const clean = "marktlokationsId,strasse,beginn,menge,haushalt\n" +
		"41373559241,Große Straße,2027-03-01,1234.567,true\n" +
		"51238696781,\"Hof \"\"A\"\", links\",2027-07-01,-0.5,false\n"
	const german = "MaLo;Straße;Beginn;Menge [kWh];Haushalt\r\n" +
		"41373559241;Große Straße;01.03.2027;1.234,567;ja\r\n" +
		"51238696781;Hof \"A\", links;1.7.2027 00:00;-0,5;Nein\r\n"
	encode := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(german)
		require.NoError(t, err)
		return text
	}
	want := []string{
		"41373559241|Große Straße|2027-03-01T05:00:00Z|1234.567|true", `51238696781|Hof "A", links|2027-07-01T04:00:00Z|-0.5|false`,
	}
	for name, text := range map[string]string{
		"clean": clean, "German": german, "byte order mark": "\ufeff" + german, "sep line": "sep=;\r\n" + german,
		"Windows-1252":    encode(charmap.Windows1252),
		"UTF-16":          encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16, no mark": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"tabs":            strings.ReplaceAll(german, ";", "\t"),
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"title":           "Export, Stand 1.2.\r\nMaLo\r\n;;;\r\n" + german,
		"empty rows":      strings.ReplaceAll(german, "\r\n", ";;\r\n\r\n;;;\r\n") + "\x1a",
		"header twice":    strings.Replace(clean, "true\n", "true\n"+clean[:strings.Index(clean, "\n")+1], 1),
		"padding":         strings.ReplaceAll(german, ";", "\u00a0 ; "),
		"no-break space":  strings.ReplaceAll(german, "e S", "e\u00a0S"),
		"fenced":          "```csv\n" + clean + "```\n",
		"minus behind":    strings.Replace(german, "-0,5", "0,5-", 1),
		"exponents":       strings.NewReplacer("1.234,567", "1,234567E+03", "-0,5", "-5e-1").Replace(german),
		"no last newline": strings.TrimSpace(clean),
		"guarded IDs":     strings.NewReplacer("41373559241", `="41373559241"`, "51238696781", "'51238696781").Replace(german),
		"IDs as numbers":  strings.NewReplacer("41373559241", "41373559241,00", "51238696781", "51.238.696.781").Replace(german),
		"header spelling": strings.Replace(german, "MaLo", " MARKTLOKATIONS-ID (MaLo)", 1),
	} {
		got, err := read(iotest.OneByteReader(strings.NewReader(text)))
		require.NoError(t, err, name)
		assert.Equal(t, want, got, name)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		" \r\n":                                            "the file is empty",
		"PK\x03\x04…":                                      "save the sheet as CSV",
		"41373559241;x\n":                                  "no header row was found",
		"Titel\nstrasse;menge\n":                           "line 2: the header lacks marktlokationsId",
		"MaLo;marktlokationsId\n":                          "columns 1 and 2 both mean",
		"MaLo,menge\n\n1,2,5\n":                            "line 3: the row has 3 cells but the header only 2; a cell that holds ','",
		"MaLo;strasse\n1;\"Hof\n2;Weg\n":                   "line 2: a quote is opened and never closed",
		"MaLo\n4,13736E+10\n":                              `line 2, column "MaLo": a spreadsheet has turned the ID`,
		"MaLo;Beginn\n1;01/03/2027\n":                      "day and month can be mixed up",
		"MaLo;Beginn\n1;01.03.27\n":                        "four digits",
		"MaLo;Beginn\n1;46447\n":                           "count of days",
		"MaLo;Beginn\n1;31.02.2027\n":                      "no such day",
		"MaLo;Menge\n1;1,23E+11\n":                         "may have rounded digits away",
		"MaLo;Menge\n1;5,-\n":                              "not a number",
		"MaLo;Menge\n1;12 kWh\n":                           "not a number",
		"MaLo;Haushalt\n1;vielleicht\n":                    "ja or nein",
		"MaLo;strasse;menge\n1;\"a\r\nb\";1\n2;;1.234\n":   `line 4, column "menge": the mark before the last three digits`,
		"MaLo\n" + strings.Repeat("1", sheet.MaxRowSize+1): "line 2: the row is longer than the limit",
	} {
		_, err := read(strings.NewReader(text))
		require.ErrorContains(t, err, want)
		var fault *sheet.Error
		require.ErrorAs(t, err, &fault)
		assert.NotRegexp(t, `\b(the|is|line|column|write|not)\b|csv\.|cell\.`, say.German.Say(say.Of(err)))
		assert.NotEqual(t, say.PlainCode, fault.Text.Code())
	}
}

func TestARefusalInGerman(t *testing.T) {
	for text, want := range map[string]string{
		"MaLo;Beginn\n1;31.02.2027\n":        "Zeile 2, Spalte „Beginn“: diesen Tag gibt es im Kalender nicht",
		"MaLo\tMenge\n1\t2\t3\n":             `das Trennzeichen „\t“`,
		"MaLo;Beginn\n1;01.01.2027 02:00A\n": "ist als A (Sommerzeit) gekennzeichnet",
		"MaLo;Beginn\n1;01.07.2027 02:00B\n": "ist als B (Winterzeit) gekennzeichnet",
	} {
		_, err := read(strings.NewReader(text))
		assert.Contains(t, say.German.Say(say.Of(err)), want)
	}
}

func TestTheColumnDecidesAnAmbiguousNumber(t *testing.T) {
	for text, want := range map[string]string{
		"MaLo;Menge\n1;1,234\n":               "1.234",
		"MaLo,Menge\n1,1.234\n":               "1.234",
		"MaLo;Menge\n1;1.234\n2;7,5\n":        "1234",
		"MaLo;Menge\n1;1.234\n2;0.125\n":      "1.234",
		"MaLo;Menge\n1;1,234\n2;1,000.5\n":    "1234",
		"MaLo;Menge\n1;1 234\n":               "1234",
		"MaLo,Menge\n1,\"1,234\"\n":           "",
		"MaLo\tMenge\n1\t1,234\n":             "",
		"MaLo;Menge\n1;1,234\n2;1,5\n3;1.5\n": "",
	} {
		rows, err := read(strings.NewReader(text))
		assert.Equal(t, want == "", err != nil, text)
		assert.Equal(t, want, strings.Split(rows[0], "|")[3], text)
	}
}

func TestUnknownColumns(t *testing.T) {
	r, err := sheet.NewReader(strings.NewReader("MaLo;;Mnege\n"), columns...)
	require.NoError(t, err)
	assert.Equal(t, []string{"Mnege"}, r.Unknown())
	assert.True(t, r.Has("marktlokationsId"))
	assert.False(t, r.Has("menge"))
}

func TestNoTextBecomesAFormula(t *testing.T) {
	var out strings.Builder
	w := sheet.NewWriter(&out)
	require.NoError(t, w.Write("=1+1", "+49 30", "-2+3", "@x", " =x", "a;=x", "-", w.Number("-12.5"), "1-1:1.8.0", "a=b", ""))
	require.NoError(t, w.Flush())
	assert.Equal(t, `'=1+1,'+49 30,'-2+3,'@x," '=x",a;'=x,'-,-12.5,1-1:1.8.0,a=b,`+"\n", out.String())

	out.Reset()
	w = sheet.NewExcelWriter(&out)
	require.NoError(t, w.Write("MaLo", "strasse", "menge"))
	require.NoError(t, w.Write("1", "=x", w.Number("-1.234")))
	require.NoError(t, w.Flush())
	assert.Equal(t, "\ufeffMaLo;strasse;menge\r\n1;'=x;-1,234\r\n", out.String())
	rows, err := read(strings.NewReader(out.String()))
	require.NoError(t, err)
	assert.Equal(t, []string{"1|=x|0001-01-01T00:00:00Z|-1.234|false"}, rows)
}

func FuzzAnyFileEndsInRowsOrAClearError(f *testing.F) {
	f.Add("sep=;\r\nTitel\rMaLo;Menge;Beginn\n=\"1\";\"1.234,5-\";1.3.2027 06:00\n'1;1e-3;\"")
	f.Add("\xff\xfeM\x00a\x00L\x00o\x00\n\x001\x00")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := read(strings.NewReader(text)); err != nil {
			require.ErrorAs(t, err, new(*sheet.Error))
		}
	})
}
