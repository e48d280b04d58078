package mapping

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
)

// A long text runs on from one component to the next. Receivers drop a blank at the edge of a component, so a text
// that would be cut beside one is cut inside its last word instead (Allgemeine Festlegungen 6.0a, 6.10).

// earliestCut is by how many characters such a cut may come early.
const earliestCut = 5

// text joins the components of a text. A line break marks where a component ends although the text could have run on.
func (r *Reader) text(i int32, e *book.Element) string {
	var b strings.Builder
	for k := range e.Span {
		part := r.tree.Slot(i, e.Slot+k)
		b.Write(part)
		if k+1 < e.Span && !runsOn(part, r.tree.Slot(i, e.Slot+k+1), e.Format.Longest) {
			b.WriteByte('\n')
		}
	}
	return strings.TrimRight(b.String(), "\n")
}

func runsOn(part, next []byte, longest int) bool {
	room := longest - utf8.RuneCount(part)
	if room <= 0 || room > earliestCut {
		return room == 0
	}
	joined := []rune(string(slices.Concat(part, next)))
	return len(joined) > longest && besideBlank(joined, longest)
}

func besideBlank(text []rune, cut int) bool { return text[cut-1] == ' ' || text[cut] == ' ' }

// splitText is the inverse of text.
func splitText(text string, longest int) (parts []string) {
	for line := range strings.SplitSeq(text, "\n") {
		runes := []rune(line)
		for len(runes) > longest {
			cut := longest
			for early := longest; early >= max(longest-earliestCut, 1); early-- {
				if !besideBlank(runes, early) {
					cut = early
					break
				}
			}
			parts, runes = append(parts, string(runes[:cut])), runes[cut:]
		}
		parts = append(parts, string(runes))
	}
	return parts
}
