package bookgen

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// recognised says how a message shows its use case where there is no Prüfidentifikator.
var recognised = map[string]string{
	"anerkennungsmeldung":    "is(BGM.1001, 312)",
	"fehlermeldung":          "true",
	"empfangsbestaetigung":   "is(UCI.0083, 7)",
	"syntaxfehler-nachricht": "present(UCM)",
	"syntaxfehler-datei":     "true",
}

// directions holds those that the source lacks.
var directions = map[string]string{"44183": "NB → MSB"}

// writeTables returns an edition's tables file, or "" if its base has the same tables.
func writeTables(e, base *edition) string {
	if len(e.tables) == 0 {
		return ""
	}
	var blocks, dropped []string
	inherited := map[string]sourceTable{}
	if base != nil {
		for _, t := range base.tables {
			inherited[t.PID] = t
			if !slices.ContainsFunc(e.tables, func(own sourceTable) bool { return own.PID == t.PID }) {
				dropped = append(dropped, t.PID)
			}
		}
	}
	if len(dropped) > 0 {
		blocks = append(blocks, "drop "+strings.Join(dropped, " ")+"\n")
	}
	for _, t := range e.tables {
		entries := tableEntries(e, t)
		var b strings.Builder
		if old, ok := inherited[t.PID]; ok {
			if entries = differences(tableEntries(base, old), entries, false); len(entries)+len(e.examples[t.PID]) == 0 {
				continue
			}
			fmt.Fprintf(&b, "amend %s\n", t.PID)
			writeExamples(&b, e.examples[t.PID])
		} else {
			writeTableHead(&b, t, e.examples[t.PID])
		}
		writeEntries(&b, entries, "  ")
		blocks = append(blocks, b.String())
	}
	return strings.Join(blocks, "\n")
}

func writeTableHead(b *strings.Builder, t sourceTable, examples []string) {
	fmt.Fprintf(b, "table %s %s\n", t.PID, mended.Replace(strings.Join(strings.Fields(t.Name), " ")))
	if d := cmp.Or(direction(t.Direction), directions[t.PID], msconsDirections[t.PID], invoiceDirections[t.PID]); d != "" {
		fmt.Fprintf(b, "  direction %s\n", d)
	}
	if when := recognised[t.PID]; when != "" {
		fmt.Fprintf(b, "  when %s\n", when)
	}
	writeExamples(b, examples)
}

func writeExamples(b *strings.Builder, examples []string) {
	for _, data := range examples {
		fmt.Fprintf(b, "  example %s\n", data)
	}
}

// mended mends table names that were mistyped or broken across the lines of a narrow column.
var mended = strings.NewReplacer(
	"Abhängig keiten", "Abhängigkeiten", "marktlokations- scharfe", "marktlokationsscharfe",
	"gebiets clearingliste", "gebietsclearingliste", "Aktiveirung", "Aktivierung",
)

var roleToRole = regexp.MustCompile(`^\p{Ll}?\p{Lu}{2}[^→]* → \p{Ll}?\p{Lu}{2}`)

// direction keeps the "sender → receiver" pairs of a cell that may also hold fragments and prose.
func direction(cell string) string {
	pairs := slices.DeleteFunc(strings.Split(cell, ", "), func(p string) bool { return !roleToRole.MatchString(p) })
	return strings.Join(pairs, ", ")
}

func tableEntries(e *edition, t sourceTable) []entry {
	uses, _ := resolve(e.root, t) // complete has resolved the same table
	return useEntries(uses, t.PID)
}

func useEntries(uses []*use, pid string) []entry {
	var entries []entry
	for _, u := range uses {
		cells := append([]string{expression(u.expr)}, elementCells(u, pid)...)
		entries = append(entries, entry{id: u.variant.id(), text: strings.Join(cells, " | "), members: useEntries(u.members, pid)})
	}
	return entries
}

// elementCells writes a cell for each free element, and one for all codes of an element that share an expression.
func elementCells(u *use, pid string) []string {
	type cell struct {
		name, expr string
		codes      []string
	}
	var cells []cell
	for _, l := range inStructureOrder(u) {
		c := cell{name: u.variant.elementName(l.Pos), expr: expression(l.Expr)}
		if l.Kind == kindCode {
			c.codes = []string{placeholder(u.variant.tag, l, pid)}
		}
		at := slices.IndexFunc(cells, func(o cell) bool { return o.name == c.name && o.expr == c.expr && o.codes != nil })
		if at >= 0 && c.codes != nil {
			cells[at].codes = append(cells[at].codes, c.codes...)
		} else {
			cells = append(cells, c)
		}
	}
	var out []string
	for _, c := range cells {
		text := c.name
		if c.codes != nil {
			text += "=" + strings.Join(c.codes, ",")
		}
		if c.expr != "X" {
			text += " " + c.expr
		}
		out = append(out, text)
	}
	return out
}

// inStructureOrder sorts the element lines. The sources list codes in no fixed
// order, and editions should not differ in that alone.
func inStructureOrder(u *use) []sourceLine {
	rank := func(l sourceLine) int {
		return slices.IndexFunc(u.variant.elementAt(l.Pos).codes, func(c code) bool { return c.value == l.Code })
	}
	return slices.SortedStableFunc(slices.Values(withFurtherParts(u)), func(a, b sourceLine) int {
		return cmp.Or(a.Pos.compare(b.Pos), rank(a)-rank(b))
	})
}

// withFurtherParts adds a line for each later component of a text that other tables have split.
func withFurtherParts(u *use) []sourceLine {
	lines := slices.Clone(u.elements)
	for _, l := range u.elements {
		for part := 1; part < l.Components; part++ {
			if pos := (position{l.Pos[0], l.Pos[1] + part}); u.variant.elementAt(pos) != nil {
				lines = append(lines, sourceLine{Kind: kindElement, Pos: pos, Expr: "Kann"})
			}
		}
	}
	return lines
}

// placeholder keeps a table free of its own number and version, so that another edition can inherit it.
func placeholder(tag string, l sourceLine, pid string) string {
	switch {
	case tag == "UNH" && l.Element == "0057":
		return "$version"
	case tag == "RFF" && l.Code == pid:
		return "$pid"
	}
	return l.Code
}

var spacing = strings.NewReplacer("∧", " ∧ ", "∨", " ∨ ", "⊻", " ⊻ ", "[", " [", "]", "] ", "(", " (", ")", ") ")

// expression spaces an AHB expression evenly.
func expression(expr string) string {
	expr = strings.Join(strings.Fields(spacing.Replace(expr)), " ")
	return strings.NewReplacer("( ", "(", " )", ")").Replace(expr)
}
