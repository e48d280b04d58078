package bookgen

import (
	"fmt"
	"slices"
	"strings"
)

// groupFlags marks, by message type and path, the groups that are Vorgänge or are checked as a stream.
var groupFlags = map[string]string{
	"UTILMD SG4":         "vorgang",
	"IFTSTA SG4":         "vorgang",
	"IFTSTA SG14":        "vorgang",
	"INSRPT SG3":         "vorgang",
	"UTILTS SG5":         "vorgang",
	"MSCONS SG5":         "stream",
	"MSCONS SG5 SG6":     "stream",
	"MSCONS SG5 SG6 SG9": "stream",
	"REMADV SG5":         "stream",
	"PRICAT SG17":        "stream",
	"PRICAT SG17 SG36":   "stream",
}

// listHead opens the head of a list in UTILMD, which shares SG4 with the Vorgänge.
const listHead = "IDE+Z01"

// zonedPrices opens the prices of a PRICAT whose conditions compare positions, so that none may be forgotten.
const zonedPrices = "PGI+Z01"

// writeStructure returns an edition's structure file, or "" if it equals that of its base.
func writeStructure(e, base *edition, dir directory) string {
	var b strings.Builder
	entries, layouts := structureEntries(e.root, messageType(e.root)), layoutLines(e.root, dir)
	if base != nil {
		entries = differences(structureEntries(base.root, messageType(base.root)), entries, true)
		if len(entries) == 0 {
			return ""
		}
		b.WriteString("amend\n")
		inherited := layoutLines(base.root, dir)
		layouts = slices.DeleteFunc(layouts, func(l string) bool { return slices.Contains(inherited, l) })
	}
	b.WriteString(strings.Join(layouts, "") + "\n")
	writeEntries(&b, entries, "")
	return b.String()
}

func messageType(root *variant) string {
	for _, v := range root.members {
		if e := v.elementAt(position{1, 0}); v.tag == "UNH" && e != nil && len(e.codes) > 0 {
			return e.codes[0].value
		}
	}
	return ""
}

func layoutLines(root *variant, dir directory) []string {
	var lines []string
	root.walk(func(v *variant) {
		if counts := dir.layout(v.tag); len(counts) > 0 {
			lines = append(lines, "layout "+v.tag+" "+strings.Trim(fmt.Sprint(counts), "[]")+"\n")
		}
	})
	slices.Sort(lines)
	return slices.Compact(lines)
}

func structureEntries(parent *variant, path string) []entry {
	var entries []entry
	for _, v := range parent.members {
		inner := path + " " + v.group
		if v.key == zonedPrices {
			inner = ""
		}
		text := fmt.Sprintf("%s %d", v.status, v.max)
		if flag := groupFlags[inner]; flag != "" && v.key != listHead {
			text += " " + flag
		}
		entries = append(entries, entry{
			id: v.id(), text: withLabel(text, v.name),
			detail: elementLines(v), members: structureEntries(v, inner),
		})
	}
	return entries
}

func elementLines(segment *variant) []string {
	var lines []string
	for _, e := range segment.elements {
		line := fmt.Sprintf("%s %d.%d", e.id, e.pos[0], e.pos[1])
		if e.components > 1 {
			line += fmt.Sprintf("*%d", e.components)
		}
		line += " " + e.format + " " + e.status
		switch {
		case e.key:
			line += " key"
		case e.open && len(e.codes) > 0:
			line += " open"
		}
		if len(e.codes) != 1 {
			line = withLabel(line, e.name)
		}
		lines = append(lines, line)
		for _, c := range e.codes {
			lines = append(lines, "  "+strings.TrimSpace(c.value+" "+codeLabel(c)))
		}
	}
	return lines
}

// codeLabel leaves out the names of answer-code lists, which stand elsewhere.
func codeLabel(c code) string {
	if strings.Contains(c.value, "_") {
		return ""
	}
	return label(c.name)
}
