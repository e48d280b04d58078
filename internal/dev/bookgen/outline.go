package bookgen

import (
	"slices"
	"strings"
)

// entry is a line of a book for one variant, with the lines nested under it.
type entry struct {
	id      string   // KEY, or SGn KEY
	text    string   // the rest of the line
	detail  []string // a segment's elements and codes
	members []entry
}

func writeEntries(b *strings.Builder, entries []entry, indent string) {
	for _, e := range entries {
		b.WriteString(indent + strings.TrimSpace(e.id+" "+e.text) + "\n")
		for _, line := range e.detail {
			b.WriteString(indent + "  " + line + "\n")
		}
		writeEntries(b, e.members, indent+"  ")
	}
}

// differences returns the lines that turn base into want under "amend". With
// placed, a new line is preceded by the sibling that it follows.
func differences(base, want []entry, placed bool) []entry {
	var out []entry
	for i, w := range want {
		at := slices.IndexFunc(base, func(b entry) bool { return b.id == w.id })
		if at < 0 {
			if placed && i > 0 && (len(out) == 0 || out[len(out)-1].id != want[i-1].id) {
				out = append(out, entry{id: want[i-1].id})
			}
			out = append(out, w)
			continue
		}
		changed := entry{id: w.id, members: differences(base[at].members, w.members, placed)}
		if base[at].text != w.text || !slices.Equal(base[at].detail, w.detail) {
			changed.text, changed.detail = w.text, w.detail
		}
		if changed.text != "" || len(changed.members) > 0 {
			out = append(out, changed)
		}
	}
	for _, b := range base {
		if !slices.ContainsFunc(want, func(w entry) bool { return w.id == b.id }) {
			out = append(out, entry{id: b.id, text: "-"})
		}
	}
	return out
}

func (v *variant) id() string { return strings.TrimSpace(v.group + " " + v.key) }

// maxLabel is the length beyond which a name is a sentence. Books carry names only.
const maxLabel = 90

// label returns the name of a variant, element or code on one line, without explanations.
func label(name string) string {
	name = strings.Join(strings.Fields(strings.NewReplacer("|", "/", "#", "").Replace(name)), " ")
	if i := strings.Index(name, "(Hinweis"); i > 0 {
		name = name[:i]
	}
	for _, mark := range []string{" (", ": ", ", ", " - "} {
		if i := strings.Index(name, mark); i > 0 && len(name) > maxLabel {
			name = name[:i]
		}
	}
	if len(name) > maxLabel {
		return ""
	}
	return strings.TrimSpace(name)
}

// withLabel appends a label cell to a line, if there is a label.
func withLabel(line, name string) string {
	if l := label(name); l != "" {
		return line + " | " + l
	}
	return line
}
