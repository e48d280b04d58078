package bookgen

import (
	"slices"
)

// alwaysQualified lists the tags whose qualifier gives a segment its meaning,
// so that it belongs in the key even if no sibling has the same tag.
var alwaysQualified = []string{"CCI", "DTM", "FTX", "IDE", "LOC", "NAD", "RFF", "SEQ", "STS"}

// assignKeys names the variants of every edition and marks the elements that
// tell them apart. Editions that rest on one MIG are named together, so that a
// key does not depend on which of its siblings an edition happens to use.
func (f *family) assignKeys() error {
	for _, e := range f.editions {
		union, err := readMIG(f.migFile(e.migVersion, ".json"))
		if err != nil {
			return err
		}
		var tables []sourceTable
		for _, other := range f.editions {
			if other.migVersion == e.migVersion {
				tables = append(tables, other.tables...)
			}
		}
		partial := len(union.members[0].elements) == 0
		if err := complete(union, tables, f.directory); err != nil {
			return err
		}
		union.walk(func(v *variant) { nameMembers(v, partial) })
		copyKeys(e.root, union)
	}
	return nil
}

// nameMembers gives keys to the members of a group. In a partial structure any
// variant may have siblings that we do not know.
func nameMembers(parent *variant, partial bool) {
	count := map[string]int{}
	for i, v := range parent.members {
		if i == 0 && parent.group != "" {
			v.key = parent.key
			count[v.key]++
			continue
		}
		var rivals []*variant
		for j, o := range parent.members {
			if o != v && o.tag == v.tag && (j > 0 || parent.group == "") {
				rivals = append(rivals, o.first())
			}
		}
		key := v.tag
		if qualifiers := qualifiers(v.first()); len(qualifiers) > 0 && v.tag != "UNH" && v.tag != "BGM" {
			if len(rivals) > 0 || slices.Contains(alwaysQualified, v.tag) {
				key += "+" + qualifiers[0].codes[0].value
			}
			if len(rivals) > 0 || partial && key != v.tag {
				markKeys(qualifiers, rivals)
			}
		} else if label := looseLabel(v.first()); label != "" && len(rivals) > 0 {
			key += "+" + label
		}
		count[key]++
		v.key = numbered(key, count[key])
	}
}

// looseLabel returns the first code of a CCI or CAV whose qualifier some table leaves open or out. Such a variant
// takes what its siblings leave, and is still named like them.
func looseLabel(segment *variant) string {
	if segment.tag != "CCI" && segment.tag != "CAV" || len(segment.elements) == 0 || len(segment.elements[0].codes) == 0 {
		return ""
	}
	return segment.elements[0].codes[0].value
}

// qualifiers returns the elements that every occurrence of a segment fills with one of their codes.
func qualifiers(segment *variant) []*element {
	var found []*element
	for _, e := range segment.elements {
		always := required(e.status) || e.status == "C" && e.used == segment.used
		if always && len(e.codes) > 0 && !e.open {
			found = append(found, e)
		}
	}
	return found
}

// markKeys marks the first qualifier, and a further one for each rival that shares its codes.
func markKeys(own []*element, rivals []*variant) {
	own[0].key = true
	for _, rival := range rivals {
		if !overlap(own[0], rival) {
			continue
		}
		for _, e := range own[1:] {
			if !overlap(e, rival) {
				e.key = true
				break
			}
		}
	}
}

// overlap reports whether the rival allows one of e's codes in the same place.
func overlap(e *element, rival *variant) bool {
	o := rival.elementAt(e.pos)
	return o != nil && slices.ContainsFunc(e.codes, func(c code) bool { return o.has(c.value) })
}

func copyKeys(to, from *variant) {
	to.key = from.key
	for _, e := range to.elements {
		e.key = from.elementAt(e.pos).key
	}
	for _, m := range to.members {
		for _, o := range from.members {
			if o.number == m.number {
				copyKeys(m, o)
			}
		}
	}
}
