package reference

import (
	"bytes"
	"encoding/csv"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// G1.0a comes as damaged CSV. Every status of a group or segment, and every
// undamaged row of an element, must be in the book as it stands there.
func TestGas10aHoldsEveryUndamagedRow(t *testing.T) {
	e := library(t).Edition("UTILMD", "G1.0a")
	files, damaged := sources(t, "edi-energy/ahb/FV2310/UTILMD_Gas/*.csv"), 0
	if headings, _ := e.Headings(); len(headings) != len(files) {
		t.Errorf("the book has %d tables, the source %d", len(headings), len(files))
	}
	plainCode := regexp.MustCompile(`^([A-Z0-9][A-Z0-9_.]*)?$`)
	for _, file := range files {
		records, err := csv.NewReader(bytes.NewReader(readFile(t, file))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		pid := strings.TrimSuffix(filepath.Base(file), ".csv")
		loaded := table(t, e, pid)
		rows, at := bookRows(loaded, loaded.Structure.Root, ""), -1
		for _, r := range records[1:] {
			tag, element, code, expression := r[3], r[4], r[6], r[9]
			if element == "" {
				if at++; at >= len(rows) || rows[at].tag != tag || rows[at].expr != squeeze(expression) {
					t.Fatalf("%s, row %s: the book lacks %s %s", pid, r[0], tag, expression)
				}
				continue
			}
			if _, err := expr.Parse(expression); err != nil || expression == "x" || !plainCode.MatchString(code) {
				damaged++
			} else if !slices.ContainsFunc(rows[at].cells, func(c string) bool {
				return strings.HasPrefix(c, element) && strings.HasSuffix(c, `"`+code+`" `+squeeze(expression))
			}) {
				t.Errorf("%s, row %s: the book lacks %s %s %s %s", pid, r[0], tag, element, code, expression)
			}
		}
		if at+1 != len(rows) {
			t.Errorf("%s has %d rows, its source %d", pid, len(rows), at+1)
		}
	}
	t.Logf("%d damaged rows", damaged)
}

// handbookBlock is one table of AHB Gas 1.0, with a column for each of its Prüfidentifikatoren.
type handbookBlock struct {
	pids []string
	text string
}

func gasHandbookBlocks(t *testing.T) []handbookBlock {
	text := string(readFile(t, source(t, "handbooks/utilmd-ahb-gas-1.0.txt")))
	text = regexp.MustCompile(`</?\w+/?>|\*\*|\\`).ReplaceAllString(text, "")
	var blocks []handbookBlock
	for _, body := range regexp.MustCompile(`(?s)UNH\s+0062.*?UNT\s+0062`).FindAllString(text, -1) {
		heads := regexp.MustCompile(`Prüfidentifikator.*`).FindAllString(body, -1)
		pids := regexp.MustCompile(`44\d{3}`).FindAllString(strings.Join(heads, " "), -1)
		slices.Sort(pids)
		blocks = append(blocks, handbookBlock{slices.Compact(pids), body})
	}
	return blocks
}

// The columns of the handbook's text are too often shifted to compare cell by
// cell. But each of its tables must use the same conditions as the book's, and
// hold every code that the book allows.
func TestGas10AgreesWithItsHandbook(t *testing.T) {
	// What our copy has lost or misread, by the first PID of the table. The book has a note on each.
	lost := map[string][]string{
		"44001": {"293", "89", "AVC", "Z99", "ZA0", "[147]", "[572]", "[58]"},
		"44137": {"[92]"},
		"44168": {"Z07", "Z08", "[576]", "[952]"},
		"44175": {"ZI9"},
	}
	e, covered := library(t).Edition("UTILMD", "G1.0"), 0
	for _, block := range gasHandbookBlocks(t) {
		inBook := map[string]bool{}
		for _, pid := range block.pids {
			collect(table(t, e, pid), inBook)
			covered++
		}
		var differences []string
		for _, item := range slices.Sorted(maps.Keys(inBook)) {
			if !strings.Contains(squeeze(block.text), item) {
				differences = append(differences, item)
			}
		}
		if want := lost[block.pids[0]]; !slices.Equal(differences, want) {
			t.Errorf("%v: only the book has %q, want %q", block.pids, differences, want)
		}
		for _, ref := range regexp.MustCompile(`\[\d+\]|G_\d{4}`).FindAllString(block.text, -1) {
			if !inBook[ref] {
				t.Errorf("%v: only the handbook has %s", block.pids, ref)
				inBook[ref] = true
			}
		}
	}
	if headings, _ := e.Headings(); covered != 88 || len(headings) != 88 {
		t.Errorf("the handbook has %d tables and the book %d, want 88", covered, len(headings))
	}
}

// collect adds the conditions and codes that a table uses.
func collect(t *book.Table, into map[string]bool) {
	t.Walk(func(x *expr.Expr) {
		for _, ref := range regexp.MustCompile(`\[\w+\]`).FindAllString(x.Text, -1) {
			into[ref] = true
		}
	})
	for _, v := range t.Structure.Variants {
		for _, e := range v.Elements {
			for _, c := range t.Cells(e) {
				into[c.Code] = true
			}
		}
	}
}
