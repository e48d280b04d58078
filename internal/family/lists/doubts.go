package lists

import (
	"fmt"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/store"
)

// doubts counts the missing locations of which the register cannot tell whether they belong on the list.
type doubts struct {
	count int
	first *rows.Row
}

const doubtWarning = "the register cannot tell whether "

func (d *doubts) note(expected *rows.Row) {
	if expected.Doubt == "" {
		return
	}
	if d.count++; d.first == nil {
		d.first = expected
	}
}

// show replaces the warning of the last comparison.
func (d *doubts) show(v *store.Vorgang) {
	v.Warnings = slices.DeleteFunc(v.Warnings, func(w store.Warning) bool { return strings.HasPrefix(w.Message, doubtWarning) })
	if d.count > 0 {
		v.Warn("", fmt.Sprintf(doubtWarning+"%d of the missing locations belong on this list; for %s it lacks %s", d.count,
			d.first.Location, d.first.Doubt))
	}
}
