package bookgen

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
)

// uncorrected holds the editions whose source is older than their corrigendum. There, a rule is only sure if the edition
// before has it too.
var uncorrected = []string{"utilmd-strom FV2610"}

// doubted holds what no note of the source marks, by edition, table, and segment or element.
var doubted = map[string]string{
	// The corrigendum moved the Verwendungszwecke into the PIA of a Messprodukt in the other tables that have one.
	"utilmd-strom FV2610 55060 IDE+24/SEQ+Z27/PIA": "outdated",
	"utilmd-strom FV2610 55060 IDE+24/SEQ+Z16/PIA": "outdated",
	// The conditions on the Sparte have slipped by a row against FV2604.
	"ordrsp FV2610 19101 AJT 1082": "damaged",
	// The segment was rebuilt, and seems to have lost the condition that it has in FV2604.
	"orders FV2610 17134 LIN+Z16/PIA": "damaged",
	// Neither the other extraction nor the MIG has a price here.
	"quotes FV2610 15005 PRI 5118": "damaged",
}

// alsoInEarlier is in the note of a correction that the edition before got too, after our source of that one was made.
const alsoInEarlier = "as made in FV"

// weakness reads the note of a repaired line. A typing error or a row split over two pages leaves no doubt.
func weakness(note string) string {
	switch {
	case strings.Contains(note, "rebuilt from"), strings.Contains(note, "; as in "):
		return "rebuilt"
	case strings.Contains(note, "corrigendum"):
		return "analogy"
	case strings.Contains(note, "restored from"), strings.Contains(note, "completed from"):
		return "restored"
	}
	return ""
}

// marker finds the weak lines of one edition.
type marker struct {
	*edition
	name        string
	uncorrected bool
	// earlier holds the rules of the older editions, the latest first, and later those of the next newer one.
	earlier []rulesByPID
	later   rulesByPID
}

// writeWeak returns the file of an edition's weak lines, or "" if it has none.
func (f *family) writeWeak(e *edition) string {
	m := marker{edition: e, name: f.folder + " " + e.formatVersion}
	m.uncorrected = slices.Contains(uncorrected, m.name)
	i := slices.Index(f.editions, e)
	for _, o := range f.editions[i+1:] {
		m.earlier = append(m.earlier, o.rules())
	}
	if i > 0 {
		m.later = f.editions[i-1].rules()
	}
	var before *variant
	if i+1 < len(f.editions) {
		before = f.editions[i+1].root
	}
	own := e.rules()
	blocks := []string{block("structure", m.structure(own, before)), block("strays", strays(e.root, before, e.root.added))}
	for _, t := range e.tables {
		blocks = append(blocks, block("table "+t.PID, m.table(t.PID, own[t.PID])))
	}
	return strings.Join(slices.DeleteFunc(blocks, func(b string) bool { return b == "" }), "\n")
}

func block(heading string, lines []string) string {
	if len(lines) == 0 {
		return ""
	}
	return heading + "\n  " + strings.Join(lines, "\n  ") + "\n"
}

// structure marks the segments that no MIG has, the elements whose position follows a pattern, and in an uncorrected edition the
// new codes, of which the edition before could not say that a table lacks them.
func (m *marker) structure(own rulesByPID, before *variant) (lines []string) {
	rebuilt := map[place]bool{}
	for _, rules := range own {
		for _, r := range rules {
			rebuilt[r.place] = rebuilt[r.place] || strings.Contains(r.note, "rebuilt from")
		}
	}
	old := segmentsByNumber(before)
	m.root.walkPaths("", func(v *variant, path string) {
		if v.group != "" {
			return
		}
		if v.added {
			lines = append(lines, path+" | added")
			return
		}
		for _, e := range v.elements {
			var was *element
			if o := old[v.number]; o != nil {
				was = o.elementAt(e.pos)
			}
			var fresh []string
			for _, c := range e.codes {
				if was != nil && !was.has(c.value) {
					fresh = append(fresh, c.value)
				}
			}
			switch name := path + " " + v.elementName(e.pos); {
			case rebuilt[place{v.number, e.pos}]:
				lines = append(lines, name+" | rebuilt")
			case m.uncorrected && was == nil:
				lines = append(lines, name+" | changed")
			case m.uncorrected && fresh != nil:
				lines = append(lines, name+"="+strings.Join(fresh, ",")+" | changed")
			}
		}
	})
	return lines
}

// strays lists the segments whose place is a guess: those added to the structure, and those that a derived MIG has left out.
func strays(group, before *variant, derived bool) (lines []string) {
	line := func(v *variant, why string) string {
		text := v.tag
		if found := qualifiers(v.first()); len(found) > 0 {
			var codes []string
			for _, c := range found[0].codes {
				codes = append(codes, c.value)
			}
			text += fmt.Sprintf(" %d.%d=%s", found[0].pos[0], found[0].pos[1], strings.Join(codes, ","))
		}
		return text + " | " + why
	}
	gone := map[string]*variant{}
	if before != nil && derived {
		for _, o := range before.members {
			gone[o.number] = o
		}
	}
	for _, v := range group.members {
		if v.added {
			lines = append(lines, line(v, "added"))
		} else {
			lines = append(lines, strays(v, gone[v.number], derived)...)
		}
		delete(gone, v.number)
	}
	for o := range maps.Values(gone) {
		lines = append(lines, line(o, "dropped"))
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

func (m *marker) table(pid string, rules tableRules) (lines []string) {
	for _, r := range rules {
		why, values := weakness(r.note), ""
		// A restored line has one source, unless the edition that it is from agrees with the one before that. Where no edition
		// is older, both format versions have the same handbook.
		if why == "restored" && (len(m.earlier) == 0 || len(m.earlier) > 1 && r.equals(m.earlier[1][pid].find(r.place))) {
			why = ""
		}
		next := m.later[pid].find(r.place)
		switch {
		case why != "":
		case next != nil && strings.Contains(next.note, alsoInEarlier):
			why = "outdated"
		case m.doubt(pid, r) != "":
			why = m.doubt(pid, r)
		case m.uncorrected:
			if changed, only := m.earlier[0].differ(pid, r); changed {
				why, values = "changed", only
			}
		}
		if why != "" {
			lines = append(lines, strings.TrimSpace(r.path+" "+r.element)+values+" | "+why)
		}
	}
	return lines
}

// doubt looks r up by its path, or by its tag and element.
func (m *marker) doubt(pid string, r *tableRule) string {
	table, tag := m.name+" "+pid+" ", path.Base(r.path)[:3]
	return cmp.Or(doubted[table+r.path], doubted[table+tag+" "+r.element])
}

// differ reports whether r is new or changed against these rules, and if only for some values, which: "=Z01,Z02" or "=*".
// What is new to its table, but stands the same in another, is only new by being there at all.
func (before rulesByPID) differ(pid string, r *tableRule) (changed bool, values string) {
	old := before[pid].find(r.place)
	if old == nil {
		if before[pid] != nil && (r.within == "" || before[pid].find(place{r.within, whole}) != nil) {
			return true, ""
		}
		for _, rules := range before {
			if r.equals(rules.find(r.place)) {
				return false, ""
			}
		}
		return true, ""
	}
	switch {
	case r.equals(old):
		return false, ""
	case r.element == "" || !r.always() || !old.always():
		return true, ""
	case r.cells[""] != old.cells[""]:
		return true, "=*"
	}
	var codes []string
	for _, code := range slices.Concat(slices.Collect(maps.Keys(r.cells)), slices.Collect(maps.Keys(old.cells))) {
		if r.cells[code] != old.cells[code] {
			codes = append(codes, code)
		}
	}
	slices.Sort(codes)
	return true, "=" + strings.Join(slices.Compact(codes), ",")
}
