package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

func compareRun(args ...string) (status int, stdout, stderr string) {
	var out, errs bytes.Buffer
	status = Run(append([]string{"compare"}, args...), strings.NewReader(""), &out, &errs)
	return status, out.String(), errs.String()
}

func savedAs(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func bestandsliste(t *testing.T, part process.Part, locations ...string) string {
	t.Helper()
	table, _ := ahb.Lookup("", "44019")
	doc, err := table.Example()
	require.NoError(t, err)
	message := &doc.Messages[0]
	message.Data = fields.Overlay(message.Data, part.Fields("LIST"))
	example := message.Vorgaenge[0].Data
	message.Vorgaenge = nil
	for _, id := range locations {
		message.Vorgaenge = append(message.Vorgaenge, ahb.Vorgang{PID: "44019", Vorgangsnummer: id, Data: fields.Overlay(example, ahb.Data{
			fields.MarktlokationsID: id, fields.Vertragsbeginn: "2027-03-01", "jahresverbrauchsprognose": "18000",
		})})
	}
	var out bytes.Buffer
	_, err = ahb.Build(&out, doc, ahb.Options{})
	require.NoError(t, err)
	return out.String()
}

func TestCompareSetsAListAgainstASheet(t *testing.T) {
	dir := t.TempDir()
	list := savedAs(t, dir, "list.txt", bestandsliste(t, process.Part{Number: 1, Last: true}, "51238696781", "41373559241", "50000000021"))
	sheet := savedAs(t, dir, "ours.csv", "Bestand M\xe4rz\r\nMaLo;Lieferbeginn;JVP;Notiz\r\n"+
		"41373559241;01.03.2027;18.000;x\r\n51238696781;01.04.2027;18000,0;\r\n50000000013;01.03.2027;5;\r\n")

	status, out, errs := compareRun(list, sheet)
	assert.Equal(t, 1, status)
	assert.Equal(t, "50000000021  only in A\n50000000013  only in B\n51238696781  vertragsbeginn: 2027-03-01 in A, 2027-04-01 in B\n"+
		"1 equal, 1 different, 1 only in A, 1 only in B\n", out)
	assert.Contains(t, errs, "not compared, since the other list has no such column: Notiz")

	_, out, _ = compareRun("--json", sheet, list)
	assert.Contains(
		t, out, `"different":[{"location":"51238696781","fields":[{"field":"vertragsbeginn","a":"2027-04-01","b":"2027-03-01"}]}]`)
	for _, same := range []string{list, sheet} {
		status, out, _ = compareRun("--json", same, same)
		assert.Equal(t, 0, status)
		assert.JSONEq(t, `{"onlyInA":[],"onlyInB":[],"different":[],"equal":3}`, out)
	}
}

func TestCompareTakesColumnsThatOnlyTheSheetsKnow(t *testing.T) {
	dir := t.TempDir()
	status, out, _ := compareRun(savedAs(t, dir, "a.csv", "location,Abschlag,Stichtag\n41373559241,12.50,2027-03-01\n51238696781,1,\n"),
		savedAs(t, dir, "b.csv", "Stichtag;Abschlag;Marktlokation\n01.03.2027;12,5;41373559241\n;2;51238696781\n"))
	assert.Equal(t, 1, status)
	assert.Equal(t, "51238696781  Abschlag: 1 in A, 2 in B\n1 equal, 1 different, 0 only in A, 0 only in B\n", out)
}

func TestCompareNeverCallsAPartialListEqual(t *testing.T) {
	dir, parts := t.TempDir(), t.TempDir()
	sheet := savedAs(t, dir, "ours.csv", "location\n41373559241\n")
	first := savedAs(t, parts, "z.txt", bestandsliste(t, process.Part{Number: 1}, "41373559241"))
	status, _, errs := compareRun(first, sheet)
	assert.Equal(t, 1, status)
	assert.Contains(t, errs, "lacks what follows part 1")

	savedAs(t, parts, "a.txt", bestandsliste(t, process.Part{Number: 2, Last: true}, "51238696781"))
	status, _, errs = compareRun(parts, savedAs(t, dir, "both.csv", "location\n51238696781\n41373559241\n"))
	assert.Equal(t, 0, status, errs)

	status, _, errs = compareRun(sheet, savedAs(t, dir, "bad.csv", "location\n41373559241\n5,12E+10\n"))
	assert.Equal(t, 1, status)
	assert.Contains(t, errs, `bad.csv: line 3, column "location"`)

	status, out, errs := compareRun(sheet, savedAs(t, dir, "date.csv", "location,Beginn\n41373559241,03/04/2027\n"))
	assert.Equal(t, 1, status)
	assert.Contains(t, errs, `line 2, column "Beginn"`)
	assert.Equal(t, "0 equal, 0 different, 0 only in A, 0 only in B\n", out)

	whole := bestandsliste(t, process.Part{Number: 1, Last: true}, "41373559241")
	status, out, _ = compareRun(savedAs(t, dir, "cut.txt", whole[:strings.Index(whole, "UNT")]), sheet)
	assert.Equal(t, 1, status)
	assert.Empty(t, out)
	for _, unreadable := range []string{savedAs(t, dir, "empty.csv", ""), filepath.Join(dir, "none"),
		savedAs(t, dir, "other.csv", "a,b\n1,2\n")} {
		status, _, errs = compareRun(sheet, unreadable)
		assert.Equal(t, 2, status)
		assert.Contains(t, errs, filepath.Base(unreadable))
	}
}
