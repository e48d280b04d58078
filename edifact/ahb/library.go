package ahb

import (
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"sync"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/edifact/ahb/internal/mapping"
)

//go:embed books
var bookFiles embed.FS

// edition is one book, each part of which is compiled on first use.
type edition struct {
	*book.Edition
	// title names it for users, as "UTILMD S2.2".
	title string
	// sameVersion holds the editions that have its UNH, the newest first.
	sameVersion []*edition

	rules  func() (*check.Rules, error)
	tables func() []*Table
	// bare maps the Vorgänge that have no table.
	bare func() *mapping.Mapper
}

// editions lists the books by type, the newest first.
var editions = sync.OnceValue(func() []*edition {
	library := must(book.Open(must(fs.Sub(bookFiles, "books"))))
	list := make([]*edition, len(library.Editions))
	for i, source := range library.Editions {
		e := &edition{Edition: source, title: source.Type + " " + source.Name}
		e.rules = sync.OnceValues(func() (*check.Rules, error) { return check.NewRules(source) })
		e.tables = sync.OnceValue(e.listTables)
		e.bare = sync.OnceValue(func() *mapping.Mapper { return mapping.New(must(e.rules()), nil) })
		list[i] = e
	}
	for _, e := range list {
		for _, o := range list {
			if o.Type == e.Type && o.Version == e.Version {
				e.sameVersion = append(e.sameVersion, o)
			}
		}
	}
	return list
})

func knownTypes() (types []string) {
	for _, e := range editions() {
		types = append(types, e.Type)
	}
	return slices.Compact(types)
}

// must is for faults of the embedded books, which the tests rule out by compiling all of them.
func must[T any](v T, err error) T {
	if err != nil {
		panic(fmt.Errorf("ahb: faulty rule book: %w", err))
	}
	return v
}

func findEdition(messageType, version string) *edition {
	for _, e := range editions() {
		if e.Type == messageType && e.Version == version {
			return e
		}
	}
	return nil
}

func namedEdition(messageType, name string) *edition {
	for _, e := range editions() {
		if e.Type == messageType && e.Name == name {
			return e
		}
	}
	return nil
}

func (e *edition) listTables() (tables []*Table) {
	for _, h := range must(e.Headings()) {
		t := &Table{
			Type: e.Type, Version: e.Version, Edition: e.Name, PID: h.PID, Name: h.Name, Sparte: Sparte(h.Sparte), Direction: h.Direction,
			edition: e,
		}
		if t.Sparte == "" {
			t.Sparte = Sparte(e.Sparte)
		}
		t.compiled = sync.OnceValues(func() (*mapping.Mapper, error) {
			rules, err := e.rules()
			if err != nil {
				return nil, err
			}
			plan, err := rules.Plan(h.PID)
			if err != nil {
				return nil, err
			}
			return mapping.New(rules, plan), nil
		})
		t.fields = sync.OnceValue(t.describe)
		tables = append(tables, t)
	}
	return tables
}

func (e *edition) table(pid string) *Table {
	for _, t := range e.tables() {
		if t.PID == pid {
			return t
		}
	}
	return nil
}

func findTable(pid string, fits func(*edition) bool) (*Table, bool) {
	for _, e := range editions() {
		if !fits(e) {
			continue
		}
		if t := e.table(pid); t != nil {
			return t, true
		}
	}
	return nil, false
}

// Lookup returns the table of pid in the edition of that name. Where several have one version, the bare version means the
// newest of them. The empty version means the newest that has the table.
func Lookup(version, pid string) (*Table, bool) {
	return findTable(pid, func(e *edition) bool { return version == "" || e.Version == version || e.Name == version })
}

// EditionAt returns the table of pid in the edition that is in force at t.
func EditionAt(pid string, t time.Time) (*Table, bool) {
	return findTable(pid, func(e *edition) bool { return e.InForce(t) })
}

// Tables lists every table of every book: by type, and the newest edition first.
func Tables() (tables []*Table) {
	for _, e := range editions() {
		tables = append(tables, e.tables()...)
	}
	return tables
}

// Book describes one edition of one message type.
type Book struct {
	Type    string `json:"type"`
	Version string `json:"version"`
	// Edition is Version, or a name such as 2.8e-FV2604 where a later edition has kept that version.
	Edition string `json:"edition"`
	Sparte  Sparte `json:"sparte,omitempty"`
	// From and Until bound the time in force. Until is excluded, and zero if open.
	From       time.Time       `json:"from,omitzero"`
	Until      time.Time       `json:"until,omitzero"`
	Tables     int             `json:"tables"`
	Conditions ConditionCounts `json:"conditions"`
	// WeakLines counts the lines of its tables and structure that rest on weak data, and so give warnings.
	WeakLines int `json:"weakLines"`
}

// ConditionCounts counts the conditions that a book's tables use, by what decides them.
type ConditionCounts struct {
	Message  int `json:"message"`
	Register int `json:"register"`
	Outside  int `json:"outside"`
	Hint     int `json:"hint"`
	// NotEvaluated counts those that the message or register could decide but the book has no predicate for.
	NotEvaluated int `json:"notEvaluated"`
	// Weak counts those, and the packages, that rest on weak data and so give warnings. It overlaps the other counts.
	Weak int `json:"weak"`
}

// Editions is [Books] without the counts, and reads no table.
func Editions() (list []Book) {
	for _, e := range editions() {
		list = append(list, e.describe())
	}
	return list
}

func (e *edition) describe() Book {
	return Book{Type: e.Type, Version: e.Version, Edition: e.Name, Sparte: Sparte(e.Sparte), From: e.From, Until: e.Until}
}

// Books lists every book, in the order of [Tables]. It reads all their tables.
func Books() []Book { return slices.Clone(books()) }

var books = sync.OnceValue(func() (list []Book) {
	for _, e := range editions() {
		b := e.describe()
		b.Tables, b.WeakLines = len(e.tables()), must(e.Weak()).Count()
		for _, c := range e.usedConditions(e.tables()...) {
			b.Conditions.add(c)
		}
		list = append(list, b)
	}
	return list
})

func (n *ConditionCounts) add(c *book.Condition) {
	if c.Weak {
		n.Weak++
	}
	switch {
	case c.Class == book.Package:
	case c.Class == book.Hint:
		n.Hint++
	case c.Class == book.Outside:
		n.Outside++
	case c.Predicate == "":
		n.NotEvaluated++
	case c.Class == book.Register:
		n.Register++
	default:
		n.Message++
	}
}

// usedConditions lists the conditions and packages that the tables refer to.
func (e *edition) usedConditions(tables ...*Table) (used []*book.Condition) {
	expressions, refs := map[*expr.Expr]bool{}, map[string]bool{}
	for _, t := range tables {
		must(e.Table(t.PID)).Walk(func(x *expr.Expr) {
			if expressions[x] {
				return
			}
			expressions[x] = true
			for _, c := range must(e.Used(x)) {
				if !refs[c.Ref] {
					refs[c.Ref], used = true, append(used, c)
				}
			}
		})
	}
	return used
}
