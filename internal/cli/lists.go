package cli

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sheet"
)

// loadedList is one list in memory. Its rows are kept as JSON, which takes a fifth of the space.
type loadedList struct {
	cmd    *cobra.Command
	name   string
	schema *rows.Schema
	rows   []packedRow
	faults int
	// unread holds the locations of rows that could not be read.
	unread map[string]bool

	// Of EDIFACT: what kind of list it is, and the parts of each split one.
	kind  *rows.List
	parts map[string][]process.Part

	// Of CSV: its text, until the kind of the other list says what the columns mean.
	text             []byte
	columns, unknown []string
}

type packedRow struct {
	location string
	data     []byte
	others   rows.Cells
}

// loadLists reads two lists, and gives them one schema.
func loadLists(cmd *cobra.Command, nameA, nameB string) (a, b *loadedList, err error) {
	a, b = &loadedList{cmd: cmd, name: nameA}, &loadedList{cmd: cmd, name: nameB}
	if err := cmp.Or(a.load(), b.load()); err != nil {
		return nil, nil, err
	}
	schema := rows.AnySchema()
	if kind := cmp.Or(a.kind, b.kind); kind != nil {
		schema = rows.SchemaOf(kind.Process)
		if other := cmp.Or(b.kind, kind); other.Sparte != kind.Sparte {
			return nil, nil, fmt.Errorf("A is a %s and B a %s, which belong to different Sparten", kind.Title, other.Title)
		}
	}
	for _, l := range []*loadedList{a, b} {
		if l.schema = schema; l.kind == nil {
			if err := l.readCSV(); err != nil {
				return nil, nil, fileError(l.name, err)
			}
		}
		slices.SortStableFunc(l.rows, func(x, y packedRow) int { return strings.Compare(x.location, y.location) })
	}
	// A row that could not be read must not make its partner look surplus.
	unread := func(r packedRow) bool { return a.unread[r.location] || b.unread[r.location] }
	a.rows, b.rows = slices.DeleteFunc(a.rows, unread), slices.DeleteFunc(b.rows, unread)
	a.noteUnmatched(b)
	b.noteUnmatched(a)
	return a, b, nil
}

var interchangeStart = regexp.MustCompile(`^(\x{feff})?\s*(UNA.{6}\s*UNB|UNB\W)`)

func (l *loadedList) load() error {
	l.parts, l.unread = map[string][]process.Part{}, map[string]bool{}
	err := ReadFiles(l.cmd, []string{l.name}, func(name string, r io.Reader) (err error) {
		const lookahead = 256
		in := bufio.NewReader(r)
		if start, _ := in.Peek(lookahead); interchangeStart.Match(start) {
			return l.readInterchange(name, in)
		}
		if name != l.name {
			return errors.New("this is no EDIFACT, so no part of a split list")
		}
		l.text, err = io.ReadAll(in)
		return err
	})
	for _, reference := range slices.Sorted(maps.Keys(l.parts)) {
		if missing := process.MissingParts(l.parts[reference]); !missing.IsZero() {
			l.fault(fmt.Errorf("the split list %s lacks %s; name a folder that holds all parts", reference, missing))
		}
	}
	return err
}

func (l *loadedList) readInterchange(name string, in io.Reader) error {
	decoder := ahb.NewDecoder(in, ahb.Options{})
	message, repeated := -1, false
	for {
		entry, err := decoder.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if l.kind == nil || !slices.Contains(l.kind.Request, entry.PID) {
			kind, ok := rows.ListFor(entry.PID)
			if entry.PID == "" {
				continue // the report names the fault
			} else if !ok || entry.Table == nil || l.kind != nil {
				return fmt.Errorf("%s %s with the Prüfidentifikator %s is no list, or not the same kind as what precedes it",
					entry.Header.Type, entry.Header.Version, entry.PID)
			}
			l.kind = kind
		}
		if entry.Header.Index != message {
			message = entry.Header.Index
			reference, part := process.PartOf(entry.Header.Data)
			if repeated = slices.Contains(l.parts[reference], part); reference != "" {
				l.parts[reference] = append(l.parts[reference], part)
			}
		}
		if !repeated && !rows.IsBlank(entry) {
			if err := l.add(rows.FromEntry(l.kind, entry)); err != nil {
				return err
			}
		}
	}
	switch report := decoder.Report(); {
	case !report.SyntaxOK || l.kind == nil:
		report.File = name
		p := newPage(l.cmd.ErrOrStderr())
		p.findings(report)
		return cmp.Or(p.flush(), ErrInvalid)
	case !report.Valid:
		l.cmd.PrintErrf("%s: note: the list breaks rules of its handbook, and is compared all the same; validate names them\n",
			Printable(displayName(name)))
	}
	return nil
}

func (l *loadedList) readCSV() error {
	csv, err := l.schema.ReadCSV(bytes.NewReader(l.text))
	if err != nil {
		return err
	}
	l.text, l.columns, l.unknown = nil, csv.Columns(), csv.Unknown()
	for row, err := range csv.All() {
		if _, own := errors.AsType[*sheet.Error](err); own {
			l.fault(err)
			l.unread[row.Location] = true
		} else if err := cmp.Or(err, l.add(row)); err != nil {
			return err
		}
	}
	return nil
}

func (l *loadedList) add(row rows.Row) error {
	data, err := json.Marshal(row.Data)
	l.rows = append(l.rows, packedRow{row.Location, data, row.Others})
	return err
}

func (l *loadedList) fault(err error) {
	if l.faults++; l.faults <= defaultMaxFindings {
		l.cmd.PrintErrln("makoflow:", Printable(fileError(l.name, err).Error()))
	}
}

// noteUnmatched keeps a misspelt header from passing as "no differences".
func (l *loadedList) noteUnmatched(other *loadedList) {
	var alone []string
	for _, name := range slices.Concat(l.columns, l.unknown) {
		inMessage := other.kind != nil && slices.Contains(l.columns, name)
		if !inMessage && !slices.Contains(other.columns, name) && !slices.Contains(other.unknown, name) {
			alone = append(alone, name)
		}
	}
	if alone != nil {
		l.cmd.PrintErrf("%s: note: not compared, since the other list has no such column: %s\n",
			Printable(displayName(l.name)), Printable(strings.Join(alone, ", ")))
	}
}

func (l *loadedList) side() rows.Side {
	return rows.Side{Columns: l.columns, Rows: func(yield func(rows.Row, error) bool) {
		for _, packed := range l.rows {
			row := rows.Row{Location: packed.location, Others: packed.others}
			if err := json.Unmarshal(packed.data, &row.Data); !yield(row, err) {
				return
			}
		}
	}}
}
