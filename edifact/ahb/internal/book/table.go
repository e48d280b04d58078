package book

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// Heading is what is known of a table without reading its lines.
type Heading struct {
	PID, Name, Direction, Sparte string
	// When is the predicate by which a use case without a PID is recognised.
	When  string
	Notes []string
	// Examples are JSON objects that together are the data of the example.
	Examples []string
}

// Table is the AHB table of one Prüfidentifikator.
type Table struct {
	Heading
	Structure *Structure
	// Lines are indexed by Variant.ID, and nil where the table lacks the variant.
	Lines []*Line
}

// Line is what a table says of one variant.
type Line struct {
	Expr *expr.Expr
	// Cells are indexed by Element.Index.
	Cells [][]Cell
}

// Cell permits a free value, or else one code.
type Cell struct {
	Code string
	Expr *expr.Expr
}

// Cells returns what the table says of e.
func (t *Table) Cells(e *Element) []Cell {
	if line := t.Lines[e.Segment.ID]; line != nil {
		return line.Cells[e.Index]
	}
	return nil
}

// Walk calls visit for each expression of the table.
func (t *Table) Walk(visit func(*expr.Expr)) {
	for _, line := range t.Lines {
		if line == nil {
			continue
		}
		visit(line.Expr)
		for _, cells := range line.Cells {
			for _, c := range cells {
				visit(c.Expr)
			}
		}
	}
}

// tableSource is the unread text of a table, or of its differences from base.
type tableSource struct {
	Heading
	base       *tableSource
	everything bool
	file, text string
	number     int
}

// Headings lists the edition's tables in the order of the file.
func (e *Edition) Headings() ([]Heading, error) {
	sources, err := e.sources()
	headings := make([]Heading, len(sources))
	for i, s := range sources {
		headings[i] = s.Heading
	}
	return headings, err
}

func findSource(sources []*tableSource, pid string) int {
	return slices.IndexFunc(sources, func(s *tableSource) bool { return s.PID == pid })
}

// indexTables finds where each table stands, without reading its lines.
func (e *Edition) indexTables() (sources []*tableSource, err error) {
	if e.base != nil {
		if sources, err = e.base.sources(); err != nil {
			return nil, err
		}
		sources = slices.Clone(sources)
	}
	file := e.file("tables")
	text, err := e.Library.read(file)
	if err != nil {
		return nil, err
	}
	var current *tableSource
	number, offset, start := 0, 0, 0
	for line := range strings.Lines(text) {
		number++
		offset += len(line)
		if line[0] >= 'a' && line[0] <= 'z' {
			current, start = &tableSource{file: file, number: number}, offset-len(line)
			if sources, err = current.enter(sources, strings.Fields(line)); err != nil {
				return nil, fmt.Errorf("%s:%d: %w", file, number, err)
			}
		} else if current != nil && len(line) > 2 && line[0] == ' ' && line[2] >= 'a' {
			if err := current.describe(strings.TrimSpace(line), sources); err != nil {
				return nil, fmt.Errorf("%s:%d: %w", file, number, err)
			}
		}
		if current != nil {
			current.text = text[start:offset]
		}
	}
	return sources, nil
}

// enter applies a line "table", "amend" or "drop" to the list of tables.
func (s *tableSource) enter(sources []*tableSource, words []string) ([]*tableSource, error) {
	if len(words) < 2 {
		return nil, fmt.Errorf("want a PID after %q", words[0])
	}
	i := findSource(sources, words[1])
	switch {
	case words[0] == "drop":
		return slices.DeleteFunc(sources, func(o *tableSource) bool {
			return words[1] == "all" || slices.Contains(words[1:], o.PID)
		}), nil
	case words[0] == "amend" && i >= 0:
		s.base, s.Heading = sources[i], sources[i].Heading
		s.Notes, s.Examples = slices.Clip(s.Notes), slices.Clip(s.Examples)
	case words[0] != "table":
		return nil, fmt.Errorf("cannot %s %s", words[0], words[1])
	}
	if s.PID = words[1]; len(words) > 2 {
		s.Name = strings.Join(words[2:], " ")
	}
	if i < 0 {
		return append(sources, s), nil
	}
	sources[i] = s
	return sources, nil
}

func (s *tableSource) describe(line string, sources []*tableSource) error {
	switch word, text, _ := strings.Cut(line, " "); word {
	case "direction":
		s.Direction = text
	case "sparte":
		s.Sparte = strings.ToLower(text)
	case "when":
		s.When = text
	case "note":
		s.Notes = append(s.Notes, text)
	case "example":
		s.Examples = append(s.Examples, text)
	case "everything":
		s.everything = true
	case "like":
		i := findSource(sources, text)
		if i < 0 || sources[i] == s {
			return fmt.Errorf("no table %s stands above this one", text)
		}
		s.base = sources[i]
	default:
		return fmt.Errorf("unknown line %q", word)
	}
	return nil
}

func (s *tableSource) rows(structure *Structure) ([]*row, error) {
	top, err := parseRows(s.file, s.text, s.number)
	if err != nil {
		return nil, err
	}
	rows := slices.DeleteFunc(top[0].children, func(r *row) bool { return r.words[0][0] >= 'a' })
	switch {
	case s.everything:
		return amend(everything(structure.Root, top[0]), rows)
	case s.base != nil:
		base, err := s.base.rows(structure)
		if err != nil {
			return nil, err
		}
		return amend(base, rows)
	}
	return rows, nil
}

// everything writes the table that permits all members of a group.
func everything(group *Variant, origin *row) []*row {
	status := map[bool]string{true: "Muss", false: "Kann"}
	var rows []*row
	for _, v := range group.Children {
		r := &row{words: strings.Fields(v.Group + " " + v.Key + " " + status[v.Required]), file: origin.file, number: origin.number}
		r.children = everything(v, origin)
		for _, e := range v.Elements {
			// A required component of an optional composite is left to the structure's check.
			demanded := e.Required &&
				(e.Element == 0 || v.Tag != "UNH" && v.Tag != "UNB" && v.Tag != "NAD" || e.Element == 1 && v.Tag != "NAD")
			cell := e.ID
			for i, c := range e.Codes {
				if !e.Open {
					cell += map[bool]string{true: "=", false: ","}[i == 0] + c.Code
				}
			}
			r.cells = append(r.cells, cell+" "+status[demanded])
		}
		rows = append(rows, r)
	}
	return rows
}

// Table reads the table of pid. It returns nil if the edition has none.
func (e *Edition) Table(pid string) (*Table, error) {
	sources, err := e.sources()
	i := findSource(sources, pid)
	if i < 0 {
		return nil, err
	}
	structure, err := e.Structure()
	if err != nil {
		return nil, err
	}
	rows, err := sources[i].rows(structure)
	if err != nil {
		return nil, err
	}
	t := &Table{Heading: sources[i].Heading, Structure: structure, Lines: make([]*Line, len(structure.Variants))}
	if t.Sparte == "" {
		t.Sparte = e.Sparte
	}
	return t, t.readLines(structure.Root, rows)
}

func (t *Table) readLines(group *Variant, rows []*row) error {
	for _, r := range rows {
		key, rest := r.key()
		i := slices.IndexFunc(group.Children, func(v *Variant) bool { return v.Key == key && v.IsGroup() == (r.group() != "") })
		if i < 0 {
			return r.errorf("the structure of %s has no %s here", t.Structure.Edition.Version, key)
		}
		v := group.Children[i]
		if t.Lines[v.ID] != nil {
			return r.errorf("%s stands twice in this group", key)
		}
		x, err := parseExpr(strings.Join(rest, " "))
		if err != nil {
			return r.errorf("%w", err)
		}
		line := &Line{Expr: x, Cells: make([][]Cell, len(v.Elements))}
		t.Lines[v.ID] = line
		for _, cell := range r.cells {
			if err := t.readCell(v, line, cell); err != nil {
				return r.errorf("%w", err)
			}
		}
		if err := t.readLines(v, r.children); err != nil {
			return err
		}
	}
	return nil
}

func (t *Table) readCell(v *Variant, line *Line, cell string) error {
	head, text, _ := strings.Cut(cell, " ")
	id, codes, _ := strings.Cut(head, "=")
	e := v.Element(id)
	if e == nil {
		return fmt.Errorf("the structure of %s has no element %s in %s", t.Structure.Edition.Version, id, v.Key)
	}
	if text == "" {
		text = "X"
	}
	x, err := parseExpr(text)
	if err != nil {
		return err
	}
	for code := range strings.SplitSeq(codes, ",") {
		switch code {
		case "$pid":
			code = t.PID
		case "$version":
			code = t.Structure.Edition.Version
		}
		line.Cells[e.Index] = append(line.Cells[e.Index], Cell{code, x})
	}
	return nil
}

// parsed keeps each distinct expression once. The books have some 700.
var parsed sync.Map

func parseExpr(text string) (*expr.Expr, error) {
	if known, ok := parsed.Load(text); ok {
		if x, ok := known.(*expr.Expr); ok {
			return x, nil
		}
	}
	x, err := expr.Parse(text)
	if err == nil {
		parsed.Store(text, x)
	}
	return x, err
}
