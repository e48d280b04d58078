package lists

import (
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/say"
	"github.com/makoflow/makoflow/internal/store"
)

// doubts counts the missing locations of which the register cannot tell whether they belong on the list.
type doubts struct {
	count int
	first *rows.Row
}

// isDoubtWarning also knows one that was stored without its code.
func isDoubtWarning(w store.Warning) bool {
	return w.Is(doubtWarning(0, &rows.Row{})) || w.Code == "" && strings.HasPrefix(w.Message, "the register cannot tell whether ")
}

func doubtWarning(count int, first *rows.Row) say.Text {
	return texts.T("list.doubtful_locations").WithInt("count", count).With("location", first.Location).WithText("lacks", first.Doubt)
}

func (d *doubts) note(expected *rows.Row) {
	if expected.Doubt.IsZero() {
		return
	}
	if d.count++; d.first == nil {
		d.first = expected
	}
}

// show replaces the warning of the last comparison.
func (d *doubts) show(v *store.Vorgang) {
	v.Warnings = slices.DeleteFunc(v.Warnings, isDoubtWarning)
	if d.count > 0 {
		v.Warn("", doubtWarning(d.count, d.first))
	}
}
