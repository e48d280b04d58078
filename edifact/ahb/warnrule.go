package ahb

import (
	"cmp"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// WarnRule lowers the errors of one rule of a book to warnings. The envelope and the Prüfidentifikator itself are beyond its reach.
type WarnRule struct {
	// Book holds one or more of type, version, edition, Sparte and folder, such as "UTILMD S2.2" or "utilmd-strom".
	Book string `json:"book" yaml:"book"`
	// PID is empty for all tables of those books.
	PID string `json:"pid,omitempty" yaml:"pid,omitempty"`
	// Condition is a condition or package, such as "494", "[494]" or "4P". Errors that would not stand without it are lowered.
	Condition string `json:"condition,omitempty" yaml:"condition,omitempty"`
	// Segment is a tag, key or path, such as "DTM+92" or "SG4/DTM+92", and may end in an element: "DTM+92 2380". All errors
	// there are lowered, or with a Condition, that condition's. A group's members have rules of their own.
	Segment string `json:"segment,omitempty" yaml:"segment,omitempty"`
}

func (r WarnRule) compiled() check.WarnRule {
	return check.NewWarnRule(r.Book, r.PID, r.Condition, r.Segment)
}

// WarnRule returns the rule that lowers f. It reports false unless f is an error that can be lowered.
func (f Finding) WarnRule() (WarnRule, bool) {
	if f.Severity != SeverityError || f.Path == "" {
		return WarnRule{}, false
	}
	rule := WarnRule{Book: f.Book, Condition: f.Condition}
	if _, name, _ := strings.Cut(f.Book, " "); f.PID != "" {
		if _, ok := Lookup(name, f.PID); ok {
			rule.PID = f.PID
		}
	}
	if f.Condition == "" {
		rule.Segment = f.Path
	}
	return rule, true
}

// Check says why the rule matches nothing, or returns nil.
func (r WarnRule) Check() error {
	w := r.compiled()
	var titles []string
	var tables []*Table
	books := slices.DeleteFunc(slices.Clone(editions()), func(e *edition) bool { return !w.FitsBook(e.Edition) })
	for _, e := range books {
		for _, t := range e.tables() {
			if w.PID == "" || w.PID == t.PID {
				tables, titles = append(tables, t), append(titles, e.title)
			}
		}
	}
	titles = slices.Compact(titles)
	switch {
	case r.Book == "":
		return texts.T("warn_rule.no_book").Err()
	case len(books) == 0:
		return texts.T("warn_rule.unknown_book").With("value", check.Excerpt(r.Book)).WithList("types", knownTypes()).Err()
	case len(tables) == 0:
		return r.unknownPID(w.PID)
	case w.Condition == "" && len(w.Steps) == 0:
		return texts.T("warn_rule.too_wide").Err()
	case len(w.Steps) > 0 && !slices.ContainsFunc(tables, func(t *Table) bool { return t.edition.hasPlace(&w) }):
		return r.unknownSegment(w.Steps[len(w.Steps)-1], tables, titles)
	case w.Condition != "" && !slices.ContainsFunc(tables, func(t *Table) bool { return t.usesCondition(&w) }):
		return texts.T("warn_rule.unknown_condition").With("value", check.Excerpt(w.Condition)).WithList("books", titles).
			With("pid", cmp.Or(w.PID, tables[0].PID)).Err()
	}
	return nil
}

func (r WarnRule) unknownPID(pid string) error {
	if t, ok := Lookup("", pid); ok {
		return texts.T("warn_rule.pid_of_other_book").With("pid", pid).With("value", r.Book).With("book", t.edition.title).Err()
	}
	return texts.T("warn_rule.unknown_pid").With("value", check.Excerpt(pid)).Err()
}

func (r WarnRule) unknownSegment(key string, tables []*Table, titles []string) error {
	tag, _, _ := strings.Cut(strings.ToUpper(key), "+")
	if slices.Contains([]string{"UNA", "UNB", "UNT", "UNZ"}, tag) {
		return texts.T("warn_rule.envelope").With("tag", tag).Err()
	}
	var paths, tags []string
	table := must(tables[0].edition.Table(tables[0].PID))
	for _, v := range table.Structure.Variants {
		if table.Lines[v.ID] == nil || v.IsGroup() || v.Envelope() {
			continue
		}
		if tags = append(tags, v.Tag); v.Tag == tag {
			paths = append(paths, v.Path())
		}
	}
	if slices.Sort(tags); paths == nil {
		paths = slices.Compact(tags)
	}
	return texts.T("warn_rule.unknown_segment").With("value", check.Excerpt(r.Segment)).WithList("books", titles).
		With("pid", table.PID).WithList("segments", paths).Err()
}

func (e *edition) hasPlace(w *check.WarnRule) bool {
	return slices.ContainsFunc(must(e.Structure()).Variants[1:], func(v *book.Variant) bool {
		return !v.Envelope() &&
			(w.FitsPlace(v, nil) || slices.ContainsFunc(v.Elements, func(e *book.Element) bool { return w.FitsPlace(v, e) }))
	})
}

func (t *Table) usesCondition(w *check.WarnRule) bool {
	if must(t.edition.Conditions())[w.Condition] == nil {
		return false
	}
	uses := func(x *expr.Expr) bool {
		return slices.ContainsFunc(must(t.edition.Used(x)), func(c *book.Condition) bool { return c.Ref == w.Condition })
	}
	table := must(t.edition.Table(t.PID))
	for _, v := range table.Structure.Variants {
		if line := table.Lines[v.ID]; line != nil && w.FitsPlace(v, nil) && uses(line.Expr) {
			return true
		}
		for _, e := range v.Elements {
			if w.FitsPlace(v, e) && slices.ContainsFunc(table.Cells(e), func(c book.Cell) bool { return uses(c.Expr) }) {
				return true
			}
		}
	}
	return false
}
