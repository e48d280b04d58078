package reference

import (
	"fmt"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

type specTable struct {
	PID     string `json:"pid"`
	Type    string `json:"message_type"`
	Version string `json:"mig_version"`
	Name    string `json:"name"`
	Lines   []struct {
		Kind, Path, Segment, Expr, Element, Format, Code string
		Pos                                              [2]int
		Components                                       int
		Max                                              int `json:"max_rep"`
		// PosFrom is set where the source has position and format from the UN directory, for lack of a MIG.
		PosFrom string `json:"pos_from"`
	}
}

// row is a group or segment of a table, with its elements and codes in no particular order.
type row struct {
	path, tag, expr string
	max             int
	cells           []string
	// loose says that the formats are not the MIG's, which may be tighter.
	loose bool
}

func cell(id string, element, component, span int, format, code, expression string) string {
	return fmt.Sprintf("%s %d.%d*%d %s %q %s", id[:4], element, component, span, format, code, squeeze(expression))
}

func specRows(t specTable) []row {
	var rows []row
	for _, l := range t.Lines {
		if l.Kind == "group" || l.Kind == "segment" {
			rows = append(rows, row{path: l.Path, tag: l.Segment, expr: squeeze(l.Expr), max: l.Max})
			continue
		}
		last := &rows[len(rows)-1]
		last.cells = append(last.cells, cell(l.Element, l.Pos[0], l.Pos[1], max(l.Components, 1), l.Format, l.Code, l.Expr))
		last.loose = last.loose || l.PosFrom != ""
		slices.Sort(last.cells)
	}
	return rows
}

func bookRows(t *book.Table, group *book.Variant, path string) []row {
	var rows []row
	for _, v := range group.Children {
		line := t.Lines[v.ID]
		if line == nil {
			continue
		}
		r := row{path: path, tag: v.Tag, expr: squeeze(line.Expr.Text), max: v.Max}
		if v.IsGroup() {
			r.path, r.tag = strings.TrimPrefix(path+"/"+v.Group, "/"), ""
		}
		for i := 0; i < len(v.Elements); i++ {
			e, parts := v.Elements[i], furtherParts(t, v.Elements[i:])
			for _, c := range t.Cells(e) {
				r.cells = append(r.cells, cell(e.ID, e.Element, e.Component, e.Span+parts, e.Format.Text, c.Code, c.Expr.Text))
			}
			i += parts
		}
		slices.Sort(r.cells)
		rows = append(append(rows, r), bookRows(t, v, r.path)...)
	}
	return rows
}

// furtherParts counts the elements that go on with the text in the first. Where one table gives each component of a text a
// meaning, the structure has an element for each, and the other tables permit the later ones by a bare Kann.
func furtherParts(t *book.Table, elements []*book.Element) (n int) {
	for _, e := range elements[1:] {
		cells := t.Cells(e)
		if e.Number() != "4440" || elements[0].ID != "4440" || len(cells) != 1 || cells[0].Expr.Text != "Kann" {
			break
		}
		n++
	}
	return n
}

// eachFamily runs test for every message type of the format versions that come as JSON.
func eachFamily(t *testing.T, test func(t *testing.T, dir string, e *book.Edition, tables []specTable)) {
	l := library(t)
	for _, file := range sources(t, "edi-energy/ahb/*/*/conditions.json") {
		dir := filepath.Dir(file)
		t.Run(filepath.Base(filepath.Dir(dir))+"/"+filepath.Base(dir), func(t *testing.T) {
			t.Parallel()
			var tables []specTable
			files, _ := filepath.Glob(filepath.Join(dir, "*.json"))
			for _, name := range slices.DeleteFunc(files, func(name string) bool { return name == file }) {
				tables = append(tables, readJSON[specTable](t, name))
			}
			e := l.Edition(tables[0].Type, tables[0].Version+"-"+filepath.Base(filepath.Dir(dir)))
			if e == nil {
				e = l.Edition(tables[0].Type, tables[0].Version)
			}
			if e == nil {
				t.Fatalf("no book for %s %s", tables[0].Type, tables[0].Version)
			}
			test(t, dir, e, tables)
		})
	}
}

func TestTablesEqualTheirSource(t *testing.T) {
	eachFamily(t, func(t *testing.T, _ string, e *book.Edition, tables []specTable) {
		headings, err := e.Headings()
		if err != nil || len(headings) != len(tables) {
			t.Fatalf("the book has %d tables, the source %d: %v", len(headings), len(tables), err)
		}
		lines := 0
		for _, want := range tables {
			for _, h := range headings {
				if want.PID == "" && h.Name == want.Name {
					want.PID = h.PID
				}
			}
			loaded := table(t, e, want.PID)
			compareRows(t, want.PID, bookRows(loaded, loaded.Structure.Root, ""), specRows(want))
			lines += len(want.Lines)
		}
		t.Logf("%d tables, %d lines", len(tables), lines)
	})
}

func compareRows(t *testing.T, pid string, got, want []row) {
	t.Helper()
	for i := range min(len(got), len(want)) {
		if want[i].max == 0 { // the source does not know it
			want[i].max = got[i].max
		}
		if got[i].loose = want[i].loose; want[i].loose {
			got[i].cells, want[i].cells = withoutFormats(got[i].cells), withoutFormats(want[i].cells)
		}
		if !reflect.DeepEqual(got[i], want[i]) {
			t.Errorf("%s, row %d:\n  book   %v\n  source %v", pid, i+1, got[i], want[i])
			return
		}
	}
	if len(got) != len(want) {
		t.Errorf("%s has %d rows, its source %d", pid, len(got), len(want))
	}
}

var formatOfCell = regexp.MustCompile(`\*\d+ \S+`)

func withoutFormats(cells []string) (bare []string) {
	for _, c := range cells {
		bare = append(bare, formatOfCell.ReplaceAllString(c, ""))
	}
	return bare
}

func TestConditionsFitTheirSource(t *testing.T) {
	type specConditions struct {
		Conditions map[string]struct{ Text string }
		Packages   map[string]string
	}
	eachFamily(t, func(t *testing.T, dir string, e *book.Edition, _ []specTable) {
		want := readJSON[specConditions](t, filepath.Join(dir, "conditions.json"))
		for ref, prose := range want.Conditions {
			c, err := e.Condition(ref)
			if err != nil {
				t.Error(err)
				continue
			}
			if n, _ := strconv.Atoi(ref); n >= 500 && n < 900 && c.Class != book.Hint && !c.Weak { // What only warns may check a hint.
				t.Errorf("[%s] is a hint in the source and %s in the book", ref, c.Class)
			}
			if len(c.Text) > 30 && strings.Contains(squeeze(prose.Text), squeeze(c.Text)) {
				t.Errorf("[%s] repeats the words of the source", ref)
			}
		}
		for ref, text := range want.Packages {
			c, err := e.Condition(ref)
			if err != nil {
				t.Error(err)
				continue
			}
			x, err := expr.Parse(strings.TrimSpace("X " + text))
			if err != nil || !reflect.DeepEqual(c.Cond, x.Clauses[0].Cond) {
				t.Errorf("package %s differs from %q: %v", ref, text, err)
			}
		}
	})
}
