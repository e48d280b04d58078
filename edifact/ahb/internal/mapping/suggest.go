package mapping

import (
	"strings"

	"github.com/makoflow/makoflow/internal/say"
)

// names lists the first fields of o that the table has.
func (o *Object) names(limit int) (names []string) {
	for _, p := range o.Props {
		if p.InTable && len(names) < limit {
			names = append(names, p.Name)
		}
	}
	return names
}

// useCase is the name of the table, if there is one.
func (m *Mapper) useCase() string {
	if m.Plan == nil {
		return ""
	}
	return m.Plan.Name
}

func (m *Mapper) unknownField(o *Object, name string) say.Text {
	return texts.T("data.unknown_field").With("pid", m.pid).With("useCase", m.useCase()).With("suggestion", suggestion(o, name))
}

// suggestion names the field of o that a misspelt name probably means, if any.
func suggestion(o *Object, name string) string {
	const longestName = 64
	best, least := "", min(len(name)/3+1, 4)
	for _, known := range o.names(len(o.Props)) {
		if d := distance(strings.ToLower(name[:min(len(name), longestName)]), strings.ToLower(known)); d < least {
			best, least = known, d
		}
	}
	return best
}

// distance is Levenshtein's.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			replace := diagonal
			if a[i] != b[j] {
				replace++
			}
			diagonal, row[j+1] = row[j+1], min(replace, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
