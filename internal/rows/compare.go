package rows

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/postal"
)

// Side is one of two lists that are compared.
type Side struct {
	// Rows come in the byte order of their locations.
	Rows iter.Seq2[Row, error]
	// Columns are those that the list speaks of, so that an empty cell in them means "none".
	// Nil means all, as in a message.
	Columns []string
	// Sparse says that a row speaks of the fields that both rows fill, too. A register knows much
	// that a list need not say, and the other way round.
	Sparse bool
}

// Change is one field in which two rows differ.
type Change struct {
	Field string `json:"field"`
	A     string `json:"a"`
	B     string `json:"b"`
}

// Difference is a row that only one list has, or a pair of rows that differ.
type Difference struct {
	Location string
	A, B     *Row // nil for the list that lacks it
	Changes  []Change
}

// Compare pairs the rows of two lists by location, and reports what differs in that order. It holds
// the rows of one location at a time, and returns how many pairs are equal.
func (s *Schema) Compare(a, b Side, report func(Difference) error) (equal int, err error) {
	nextA, stopA := iter.Pull2(a.Rows)
	defer stopA()
	nextB, stopB := iter.Pull2(b.Rows)
	defer stopB()
	left, right := &queue{next: nextA}, &queue{next: nextB}
	left.advance()
	right.advance()
	c := comparison{s, a, b}
	for left.more || right.more {
		location := left.head.Location
		if !left.more || (right.more && right.head.Location < location) {
			location = right.head.Location
		}
		as, bs := left.take(location), right.take(location)
		if left.err != nil || right.err != nil {
			break
		}
		for _, d := range c.pair(location, as, bs) {
			if d.A != nil && d.B != nil && d.Changes == nil {
				equal++
			} else if err := report(d); err != nil {
				return equal, err
			}
		}
	}
	return equal, cmp.Or(left.err, right.err)
}

type queue struct {
	next func() (Row, error, bool)
	head Row
	more bool
	err  error
}

func (q *queue) advance() {
	q.head, q.err, q.more = q.next()
	q.more = q.more && q.err == nil
}

func (q *queue) take(location string) (taken []*Row) {
	for q.more && q.head.Location == location {
		taken = append(taken, new(q.head))
		q.advance()
	}
	return taken
}

type comparison struct {
	*Schema
	a, b Side
}

// searchLimit bounds the search for a row's best partner, which is quadratic. A location has a row
// for each change within the month, so real lists stay far below it.
const searchLimit = 64

// pair gives each row of one location the partner from which it differs least, the closest pairs first.
func (c comparison) pair(location string, as, bs []*Row) (pairs []Difference) {
	type candidate struct {
		i, j    int
		changes []Change
	}
	var candidates []candidate
	for i, a := range as {
		from, to := 0, len(bs)
		if max(len(as), len(bs)) > searchLimit {
			from, to = i, min(i+1, len(bs))
		}
		for j := from; j < to; j++ {
			candidates = append(candidates, candidate{i, j, c.changes(a, bs[j])})
		}
	}
	slices.SortStableFunc(candidates, func(x, y candidate) int { return len(x.changes) - len(y.changes) })
	for _, k := range candidates {
		if as[k.i] != nil && bs[k.j] != nil {
			pairs = append(pairs, Difference{location, as[k.i], bs[k.j], k.changes})
			as[k.i], bs[k.j] = nil, nil
		}
	}
	for _, a := range as {
		if a != nil && !a.Optional {
			pairs = append(pairs, Difference{Location: location, A: a})
		}
	}
	for _, b := range bs {
		if b != nil && !b.Optional {
			pairs = append(pairs, Difference{Location: location, B: b})
		}
	}
	return pairs
}

func (c comparison) changes(a, b *Row) (changes []Change) {
	// Most fields are equal as they stand, and need not be spelt out.
	cellsA, cellsB := Cells{}, Cells{}
	for i := range c.fields {
		if name := c.fields[i].Name; !identical(a.Data[name], b.Data[name]) {
			c.flatten(cellsA, "", c.fields[i:i+1], a.Data)
			c.flatten(cellsB, "", c.fields[i:i+1], b.Data)
		}
	}
	dropRespelt(cellsA, cellsB)
	note := func(column string) {
		x, y := cellsA[column], cellsB[column]
		// A row that was refused may lack what it must say, so a gap in it counts.
		if filled := (x != "" || a.Refusal != "") && y != ""; x != y && c.a.speaksOf(column, filled) && c.b.speaksOf(column, filled) {
			changes = append(changes, Change{column, x, y})
		}
	}
	for column := range cellsA {
		note(column)
	}
	for column := range cellsB {
		if _, seen := cellsA[column]; !seen {
			note(column)
		}
	}
	for header, x := range a.Others {
		if y, shared := b.Others[header]; shared && x != y {
			changes = append(changes, Change{header, x, y})
		}
	}
	slices.SortFunc(changes, func(x, y Change) int { return cmp.Compare(x.Field, y.Field) })
	return changes
}

// dropRespelt takes out of two rows the streets, house numbers and firms' names that are the same, however they are cut or padded.
func dropRespelt(a, b Cells) {
	drop := func(prefix string, names ...string) {
		for _, name := range names {
			delete(a, prefix+name)
			delete(b, prefix+name)
		}
	}
	for _, column := range slices.Collect(maps.Keys(a)) {
		prefix := column[:strings.LastIndexByte(column, '.')+1]
		switch column[len(prefix):] {
		case fields.Strasse, fields.Hausnummer:
			x, y := a.address(prefix), b.address(prefix)
			if x.WholeStreet() == y.WholeStreet() {
				drop(prefix, fields.Strasse, fields.Strasse2)
				if x.IsPostfach() {
					drop(prefix, fields.Hausnummer)
				}
			}
			if x.Number != "" && x.House() == y.House() {
				drop(prefix, fields.Hausnummer)
			}
		case fields.Name1:
			if x, y := a.name(prefix), b.name(prefix); (x.IsFirm() || y.IsFirm()) && x.Whole() == y.Whole() {
				drop(prefix, fields.Name1, fields.Name2)
			}
		}
	}
}

func (c Cells) address(prefix string) postal.Address {
	return postal.Address{Street: c[prefix+fields.Strasse], Street2: c[prefix+fields.Strasse2], Number: c[prefix+fields.Hausnummer]}
}

func (c Cells) name(prefix string) postal.Name {
	return postal.Name{First: c[prefix+fields.Name1], Second: c[prefix+fields.Name2], Format: c[prefix+fields.Namensformat]}
}

// identical is a quick test on values as JSON decodes them. It may miss that two are equal.
func identical(a, b any) bool {
	switch a := a.(type) {
	case nil, string, bool:
		return a == b
	case map[string]any:
		b, ok := b.(map[string]any)
		return ok && maps.EqualFunc(a, b, identical)
	case []any:
		b, ok := b.([]any)
		return ok && slices.EqualFunc(a, b, identical)
	}
	return false
}

func (s Side) speaksOf(column string, filled bool) bool {
	return s.Columns == nil || (s.Sparse && filled) || slices.Contains(s.Columns, column)
}

// RegisterSide is a register as a list. That it has no end date means that there is none; any other
// gap only means that nobody has said.
func RegisterSide(all iter.Seq2[Row, error]) Side {
	return Side{Rows: all, Columns: []string{fields.Vertragsende, fields.Bilanzierungsende}, Sparse: true}
}

// Of yields rows that are at hand.
func Of(all ...Row) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for _, row := range all {
			if !yield(row, nil) {
				return
			}
		}
	}
}

// Cells is all that a row holds, with the columns that the schema does not know.
func (s *Schema) Cells(row *Row) Cells {
	cells := s.Flatten(row.Data)
	maps.Copy(cells, row.Others)
	return cells
}
