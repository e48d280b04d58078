package referee

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// part is a message with split marks.
type part struct {
	file, reference string // of its interchange
	unh             segment
	number          int
	list            string // IDE+Z01, if it has one
}

// checkSplit notes the parts of a list under their common reference, for checkSeries.
func (j *judge) checkSplit(in interchange, m message) {
	unh := m[0]
	unh.text = strings.Clone(unh.text) // so that the file can be freed
	common, sequence := unh.at(2, 0), unh.at(3, 0)
	if common == "" && sequence == "" && unh.at(3, 1) == "" {
		return
	}
	n, err := strconv.Atoi(sequence)
	switch {
	case m.kind() != "UTILMD" && (m.kind() != "MSCONS" || first(m, "BGM", "").at(0, 0) != "Z24"):
		j.find(splitMarks, unh, "only a list is split")
	case common == "" || err != nil:
		j.find(splitMarks, unh, "a part has both 0068 and 0070, and a whole list has neither")
	default:
		key := number{"UNH", strings.Clone(in.sender()), common}
		list := strings.Clone(first(m, "IDE", "Z01").at(1, 0))
		j.series[key] = append(j.series[key], part{j.file, strings.Clone(in.reference()), unh, n, list})
	}
}

// checkSeries wants the parts of each list sent in order, from C to F, under the reference of the first one's file.
func (j *judge) checkSeries() {
	byValue := func(a, b number) int { return cmp.Compare(a.value, b.value) }
	for _, key := range slices.SortedFunc(maps.Keys(j.series), byValue) {
		parts := j.series[key]
		if j.file = parts[0].file; len(parts) == 1 {
			j.find(splitMarks, parts[0].unh, "no other part was sent")
			continue
		}
		if parts[0].reference != key.value {
			j.find(splitOrder, parts[0].unh, "0068 wants the reference of the first file, "+parts[0].reference)
		}
		marks := map[int]string{0: "C", len(parts) - 1: "F"}
		for i, p := range parts {
			if j.file = p.file; p.number != i+1 || p.unh.at(3, 1) != marks[i] {
				j.find(splitOrder, p.unh, fmt.Sprintf("it was sent as part %d of %d, which has the mark %q", i+1, len(parts), marks[i]))
			}
			if p.list != parts[0].list {
				j.find(listNumber, p.unh, "IDE+Z01 wants that of the first part, "+parts[0].list)
			}
		}
	}
}
