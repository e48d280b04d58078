package values

import (
	"slices"
	"sync"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
)

// codedColumns has the field of each column whose codes have names, with the codes of all tables.
var codedColumns = sync.OnceValue(func() map[string]ahb.Field {
	all := map[string]ahb.Field{}
	for _, table := range ahb.Tables() {
		if table.Type != "MSCONS" {
			continue
		}
		form := FormOf(table, calendar.Gas)
		for column, f := range map[string]ahb.Field{
			"status": form.value.field("status"), "readingReason": form.place.field("ablesegruende"),
			"readingKind": form.place.field("erfassungshinweise"),
		} {
			if len(f.Codes) > 0 {
				f.Codes = slices.Concat(all[column].Codes, slices.DeleteFunc(slices.Clone(f.Codes), func(c ahb.Code) bool {
					return slices.Contains(all[column].Codes, c)
				}))
				all[column] = f
			}
		}
	}
	return all
})
