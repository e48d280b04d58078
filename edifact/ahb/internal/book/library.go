// Package book reads the notation of docs/rule-books.md: editions, their
// structure, field names, tables and conditions, and the answer-code lists.
// Each part is read when it is first asked for.
package book

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
	"time"
	"unsafe"

	"github.com/makoflow/makoflow/edifact/ahb/internal/value"
)

// Library is a set of books.
type Library struct {
	// Editions are sorted by type, and the newest first.
	Editions []*Edition

	files   fs.FS
	answers func() (answerIndex, error)
	common  func() (map[string]*Condition, error)
}

// Edition is one version of one message type.
type Edition struct {
	Library                       *Library
	Family, Type, Version, Sparte string
	// Name is Version, and ends in its format version, as 2.8e-FV2604 does, where a later edition has kept that Version.
	Name        string
	From, Until time.Time
	// Partial says that the structure is not the whole MIG.
	Partial bool
	// Intervals holds the keys of the segments that begin and end an interval.
	Intervals [][2]string
	// Month is the key of the segment that gives a series its period as a month.
	Month string
	// Series lists the tables whose intervals must leave no gap.
	Series []string
	// Untabled lists the PIDs that the edition has beside those of its tables. It is nil where they are not known.
	Untabled []string
	Notes    []string

	// Structure returns the MIG with its field names.
	Structure func() (*Structure, error)
	// Conditions returns the conditions and packages by their reference.
	Conditions func() (map[string]*Condition, error)
	// Weak returns the lines that rest on weak data. They are not inherited.
	Weak func() (*Marks, error)

	baseVersion string
	base        *Edition
	sources     func() ([]*tableSource, error)
}

// Open reads the list of editions in files.
func Open(files fs.FS) (*Library, error) {
	l := &Library{files: files}
	l.answers = sync.OnceValues(l.indexAnswers)
	l.common = sync.OnceValues(func() (map[string]*Condition, error) { return l.readConditions("common.conditions", nil) })
	names, err := fs.Glob(files, "*/*.edition")
	if err != nil {
		return nil, fmt.Errorf("list editions: %w", err)
	}
	for _, name := range names {
		e, err := l.readEdition(name)
		if err != nil {
			return nil, err
		}
		l.Editions = append(l.Editions, e)
	}
	for _, e := range l.Editions {
		if err := e.findBase(); err != nil {
			return nil, err
		}
	}
	for _, e := range l.Editions {
		if err := e.inherit(); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(l.Editions, func(a, b *Edition) int {
		return cmp.Or(cmp.Compare(a.Type, b.Type), b.From.Compare(a.From), cmp.Compare(b.Version, a.Version))
	})
	return l, nil
}

// Edition returns the edition of that name, or nil.
func (l *Library) Edition(messageType, name string) *Edition {
	for _, e := range l.Editions {
		if e.Type == messageType && e.Name == name {
			return e
		}
	}
	return nil
}

// InForce reports whether the edition applies at t.
func (e *Edition) InForce(t time.Time) bool {
	return !t.Before(e.From) && (e.Until.IsZero() || t.Before(e.Until))
}

// read returns the text of a file, which is empty if there is none.
func (l *Library) read(name string) (string, error) {
	data, err := fs.ReadFile(l.files, name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("read book: %w", err)
	}
	return unsafe.String(unsafe.SliceData(data), len(data)), nil // Nothing else holds data.
}

func (l *Library) rows(name string) ([]*row, error) {
	text, err := l.read(name)
	if err != nil {
		return nil, err
	}
	return parseRows(name, text, 1)
}

func (e *Edition) file(extension string) string { return e.Family + "/" + e.Name + "." + extension }

func (l *Library) readEdition(name string) (*Edition, error) {
	rows, err := l.rows(name)
	if err != nil {
		return nil, err
	}
	e := &Edition{Library: l, Family: path.Dir(name), Name: strings.TrimSuffix(path.Base(name), ".edition")}
	e.Structure = sync.OnceValues(e.readStructure)
	e.Conditions = sync.OnceValues(e.readConditions)
	e.Weak = sync.OnceValues(e.readMarks)
	e.sources = sync.OnceValues(e.indexTables)
	for _, r := range rows {
		if err := e.set(r); err != nil {
			return nil, r.errorf("%w", err)
		}
	}
	if version, _, _ := strings.Cut(e.Name, "-FV"); e.Type == "" || version != e.Version {
		return nil, fmt.Errorf("%s: want a type, and the version of the file's name", name)
	}
	return e, nil
}

func (e *Edition) set(r *row) (err error) {
	switch text := r.text(1); r.words[0] {
	case "type":
		e.Type = text
	case "version":
		e.Version = text
	case "sparte":
		e.Sparte = strings.ToLower(text)
	case "from":
		e.From, err = value.GermanMidnight(text)
	case "until":
		e.Until, err = value.GermanMidnight(text)
	case "base":
		e.baseVersion = text
	case "partial":
		e.Partial = true
	case "interval":
		if len(r.words) != 3 {
			return errors.New("want the keys of two segments")
		}
		e.Intervals = append(e.Intervals, [2]string(r.words[1:]))
	case "month":
		e.Month = text
	case "series":
		e.Series = append(e.Series, r.words[1:]...)
	case "untabled":
		e.Untabled = append(append([]string{}, e.Untabled...), r.words[1:]...)
	case "note":
		e.Notes = append(e.Notes, text)
	default:
		err = fmt.Errorf("unknown line %q", r.words[0])
	}
	return err
}

func (e *Edition) findBase() error {
	for _, b := range e.Library.Editions {
		if b.Family == e.Family && b.Name == e.baseVersion {
			e.base = b
		}
	}
	if e.base == nil && e.baseVersion != "" {
		return fmt.Errorf("%s: no edition %s in the family", e.file("edition"), e.baseVersion)
	}
	return nil
}

func (e *Edition) inherit() error {
	for b, steps := e.base, 0; b != nil; b, steps = b.base, steps+1 {
		if steps > len(e.Library.Editions) {
			return fmt.Errorf("%s: the bases form a circle", e.file("edition"))
		}
		if e.Intervals == nil {
			e.Intervals = b.Intervals
		}
		e.Month = cmp.Or(e.Month, b.Month)
		if e.Series == nil {
			e.Series = b.Series
		}
	}
	return nil
}
