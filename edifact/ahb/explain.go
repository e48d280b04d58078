package ahb

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/mapping"
)

// Explain writes the table for a person to read: its segments with field names
// and codes, what each condition means, the answer codes, and the book's notes.
func (t *Table) Explain(w io.Writer) error {
	m, err := t.compiled()
	if err != nil {
		return err
	}
	var out bytes.Buffer
	fmt.Fprintf(&out, "%s %s\n%s\n\n", t.PID, t.Name, strings.TrimSuffix(t.edition.title+", "+t.Direction, ", "))
	columns := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(columns, "SEGMENT\tFIELD\tRULE AND MEANING")
	paths := fieldPaths(m.Top, "", map[any][]string{})
	for _, v := range m.Rules.Variants {
		if m.InTable(v) && !v.Envelope() {
			explainVariant(columns, m, v, paths)
		}
	}
	heading := "\nConditions\n"
	for _, c := range t.conditions() {
		fmt.Fprintf(columns, "%s  [%s]\t%s\t%s\n", heading, c.Ref, classInWords(c), conditionInWords(c))
		heading = ""
	}
	heading = "\nAnswer codes\n"
	for _, a := range t.AnswerCodes() {
		fmt.Fprintf(columns, "%s  %s\t%s\t%s\t%s\n", heading, a.Code, a.List, a.Cluster, a.Text)
		heading = ""
	}
	heading = "\nWeak data: what these find is a warning\n"
	for _, weak := range t.weakRules(m) {
		fmt.Fprintf(columns, "%s  %s\n", heading, weak)
		heading = ""
	}
	heading = "\nNotes\n"
	for _, note := range slices.Concat(t.edition.Notes, m.Plan.Notes) {
		fmt.Fprintf(columns, "%s  %s\n", heading, note)
		heading = ""
	}
	if err := columns.Flush(); err != nil {
		return err
	}
	_, err = out.WriteTo(w)
	return err
}

// weakRules lists the table's rules that rest on weak data, each with the reason.
func (t *Table) weakRules(m *mapping.Mapper) (lines []string) {
	marks, inTable := must(t.edition.Weak()), map[string]bool{}
	for _, v := range m.Rules.Variants {
		inTable[v.Path()] = inTable[v.Path()] || m.InTable(v)
	}
	for _, mark := range slices.Concat(marks.Tables[t.PID], marks.Structure) {
		if line := mark.Place() + ": " + check.WeakLine(mark.Why).String(); inTable[mark.Path] && !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	for _, c := range t.conditions() {
		if c.Weak {
			lines = append(lines, "["+c.Ref+"]: "+check.WeakCondition(c).String())
		}
	}
	for _, v := range m.Rules.Variants {
		for _, e := range v.Elements {
			if !e.Field.Answer || len(m.Cells(e)) == 0 {
				continue
			}
			for _, list := range m.AnswerLists(e) {
				line := list.Name + ": " + check.WeakList(list).String()
				if (list.Open || list.OpenNumeric) && !slices.Contains(lines, line) {
					lines = append(lines, line)
				}
			}
		}
	}
	return lines
}

// fieldPaths adds the paths of the fields of o, by their element or variant.
func fieldPaths(o *mapping.Object, prefix string, paths map[any][]string) map[any][]string {
	for _, p := range o.Props {
		path := prefix + p.Name
		if p.List {
			path += "[]"
		}
		if p.Object != nil {
			fieldPaths(p.Object, path+".", paths)
		}
		if p.Element != nil {
			paths[p.Element] = append(paths[p.Element], path)
		} else if !p.Wrapper {
			paths[p.Variant] = append(paths[p.Variant], path)
		}
	}
	return paths
}

func explainVariant(w io.Writer, m *mapping.Mapper, v *book.Variant, paths map[any][]string) {
	indent := ""
	for p := v.Parent; p.Parent != nil; p = p.Parent {
		indent += "  "
	}
	rule := m.Plan.Lines[v.ID].Expr.Text
	if v.Max > 1 {
		rule += ", repeats"
	}
	fmt.Fprintf(w, "%s%s\t%s\t%s: %s\n", indent, cmp.Or(v.Group, v.Short()), strings.Join(paths[v], ""), rule, v.Label)
	for _, e := range v.Elements {
		fields := slices.Clone(paths[e])
		if e.Field.Is(book.PIDName) || e.Field.Is(book.VorgangsnummerName) {
			fields = []string{"(" + e.Field.Names[0].Name[1:] + ")"}
		}
		cells := m.Cells(e)
		if len(cells) == 0 || len(fields) == 0 && len(cells) == 1 && cells[0].Expr.Text == "X" &&
			(e.Key && (len(e.Codes) == 1 || v.Short() == v.Tag+"+"+cells[0].Code) || strings.HasPrefix(v.Tag, "UN")) {
			continue
		}
		for i := range max(len(cells), len(fields)) {
			number, field, text := "", "", ""
			if i == 0 {
				number = e.Number()
			}
			if i < len(fields) {
				field = fields[i]
			}
			if i < len(cells) {
				text = cellInWords(e, cells[i])
			}
			fmt.Fprintf(w, "%s  %s\t%s\t%s\n", indent, number, field, text)
		}
	}
}

func cellInWords(e *book.Element, cell book.Cell) string {
	if cell.Code == "" {
		return cell.Expr.Text + ": " + e.Format.Text
	}
	text := cell.Expr.Text + ": " + strings.TrimSpace(cell.Code+" "+e.CodeLabel(cell.Code))
	if e.Field.Yes != "" {
		text += fmt.Sprintf(" (%t)", cell.Code == e.Field.Yes)
	}
	return text
}

// conditions lists the table's conditions by number, and then its packages.
func (t *Table) conditions() []*book.Condition {
	used := t.edition.usedConditions(t)
	rank := func(c *book.Condition) int {
		if c.Class == book.Package {
			return 100 + len(c.Ref)
		}
		return len(c.Ref)
	}
	slices.SortFunc(used, func(a, b *book.Condition) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Ref, b.Ref))
	})
	return used
}

func classInWords(c *book.Condition) string {
	switch {
	case c.Class == book.Package || c.Class == book.Hint:
		return string(c.Class)
	case c.Class == book.Outside:
		return "outside facts"
	case c.Predicate == "":
		return "not evaluated"
	case c.Class == book.Register:
		return "partner register"
	}
	return "checked"
}

func conditionInWords(c *book.Condition) string {
	if c.Class == book.Package {
		return cmp.Or(c.Text, "no precondition")
	}
	return cmp.Or(c.Text, "see the handbook")
}

// Diff lists what differs from t to other, one line each: "- " for what is
// gone, "+ " for what is new and "~ " for what has changed. It covers segments,
// elements, codes, repetitions, formats and the meaning of conditions.
func (t *Table) Diff(other *Table) (lines []string) {
	before, after := t.facts(), other.facts()
	find := func(facts []fact, place string) int {
		return slices.IndexFunc(facts, func(f fact) bool { return f.place == place })
	}
	// What lies inside something that is gone or new needs no line of its own.
	for _, f := range before {
		switch i := find(after, f.place); {
		case i < 0 && (f.within == "" || find(after, f.within) >= 0):
			lines = append(lines, fmt.Sprintf("- %s%s: %s", f.place, f.field, f.rule))
		case i >= 0 && after[i].rule != f.rule:
			lines = append(lines, fmt.Sprintf("~ %s%s: %s → %s", f.place, f.field, f.rule, after[i].rule))
		}
	}
	for _, f := range after {
		if find(before, f.place) < 0 && (f.within == "" || find(before, f.within) >= 0) {
			lines = append(lines, fmt.Sprintf("+ %s%s: %s", f.place, f.field, f.rule))
		}
	}
	return lines
}

// fact is one statement of a table.
type fact struct{ place, within, field, rule string }

func (t *Table) facts() (facts []fact) {
	m := t.mapper()
	paths := fieldPaths(m.Top, "", map[any][]string{})
	field := func(keys ...any) string {
		for _, key := range keys {
			if len(paths[key]) > 0 {
				return " (" + paths[key][0] + ")"
			}
		}
		return ""
	}
	for _, v := range m.Rules.Variants {
		if !m.InTable(v) || v.Envelope() {
			continue
		}
		if keys := []any{v}; !v.Opens() {
			for _, e := range v.First().Elements {
				keys = append(keys, e)
			}
			facts = append(facts, fact{
				v.Path(), v.Parent.Path(), field(keys...), fmt.Sprintf("%s, at most %d", m.Plan.Lines[v.ID].Expr.Text, v.Max),
			})
		}
		for _, e := range v.Elements {
			for _, cell := range m.Cells(e) {
				if e.ID == "0057" && v.Tag == "UNH" {
					continue
				}
				f := fact{v.Path() + " " + e.ID, v.Path(), field(e), cell.Expr.Text + ", " + e.Format.Text}
				if cell.Code != "" {
					f.place, f.rule = f.place+"="+cell.Code, cell.Expr.Text
				}
				facts = append(facts, f)
			}
		}
	}
	for _, c := range t.conditions() {
		if c.Class != book.Hint {
			facts = append(facts, fact{place: "[" + c.Ref + "]", rule: conditionInWords(c)})
		}
	}
	return facts
}
