package bookgen

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestGeneratedFilesAreCurrent(t *testing.T) {
	reference := os.Getenv("MAKOFLOW_REFERENCE")
	if reference == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	books := os.DirFS("../../../edifact/ahb/books")
	want, err := Generate(filepath.Join(reference, "edi-energy"), books)
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range want {
		if got, _ := fs.ReadFile(books, name); string(got) != text {
			t.Errorf("%s is out of date; run go run ./internal/dev/bookgen/cmd/bookgen", name)
		}
	}
	names, _ := fs.Glob(books, "*/*")
	for _, name := range names {
		if got, _ := fs.ReadFile(books, name); strings.HasPrefix(string(got), "# Code generated") && want[name] == "" {
			t.Errorf("%s is no longer generated; remove it", name)
		}
	}
}

// In testdata, edition 2 has no MIG of its own. Against edition 1 it adds a
// code and an FTX, and goes without a segment that the MIG requires.
var twoEditions = fstest.MapFS{
	"demo/2.edition": {Data: []byte("type DEMO\nversion 2\n")},
	"demo/1.edition": {Data: []byte("type DEMO\nversion 1\nbase 2\n")},
}

func TestGenerate(t *testing.T) {
	got, err := Generate("testdata/spec", twoEditions)
	if err != nil {
		t.Fatal(err)
	}
	names, _ := fs.Glob(os.DirFS("testdata/books"), "*/*")
	if len(got) != len(names) {
		t.Errorf("got %d files, want %d", len(got), len(names))
	}
	for _, name := range names {
		if want, _ := os.ReadFile(filepath.Join("testdata/books", name)); got[name] != string(want) {
			t.Errorf("%s:\n%s\nwant:\n%s", name, got[name], want)
		}
	}
}

func TestGenerateNamesAMissingBase(t *testing.T) {
	_, err := Generate("testdata/spec", fstest.MapFS{"demo/1.edition": twoEditions["demo/1.edition"]})
	if err == nil || !strings.Contains(err.Error(), "demo: 1: its base 2") {
		t.Errorf("got %v", err)
	}
}

func TestRepair(t *testing.T) {
	e := &element{id: "1131", codes: []code{
		{"GABi-RLMmT", "Tagesregime"}, {"GABi-RLMNEV", "Nominierungsersatzverfahren"}, {"Z01", ""}, {"Z02", ""},
	}}
	for _, c := range []struct {
		name, code, description, expr string
		want                          []string
	}{
		{"clean", "Z01", "Name", "X [4]", []string{"Z01 X [4]"}},
		{"code that the MIG lacks", "Z77", "Name", "X", []string{"Z77 X"}},
		{"codes in the expression's column", "daten", "", "Z01 Z02", []string{"Z01 X", "Z02 X"}},
		{"code and description swapped", "Codeliste Nr. Z02", "Z02", "X", []string{"Z02 X"}},
		{"version and description swapped", "Versionsnummer", "G1.0a", "X", []string{"G1.0a X"}},
		{"broken across lines", "GABi- RLMmT", "", "X", []string{"GABi-RLMmT X"}},
		{"clipped", "GABi-", "Nominierungsers", "X", []string{"GABi-RLMNEV X"}},
		{"two rows in one", "Z01 Z02", "", "XX", []string{"Z01 X", "Z02 X"}},
		{"lower case", "Z01", "", "x", []string{"Z01 X"}},
		{"prose for an expression", "Z01", "", "Kein Ausdruck", []string{"Z01 X"}},
	} {
		var got []string
		for _, l := range repair(map[string]string{"Code": c.code, "Beschreibung": c.description, "Bedingungsausdruck": c.expr}, e,
			"G1.0a") {
			got = append(got, l.Code+" "+l.Expr)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestTidying(t *testing.T) {
	for _, c := range [][2]string{
		{expression("Muss[1]∧( [2]∨[3] )\nSoll [4][5]"), "Muss [1] ∧ ([2] ∨ [3]) Soll [4] [5]"},
		{direction("LF → MSB (Strom), LF → , gMSB → ÜNB"), "LF → MSB (Strom), gMSB → ÜNB"},
		{direction("zurück → den Absender"), ""},
		{label("Zähler | Wandler\n(Hinweis: nur bis 2016)"), "Zähler / Wandler"},
		{label(strings.Repeat("ein langer Satz ", 10)), ""},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
