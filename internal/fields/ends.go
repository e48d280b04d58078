package fields

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
)

// ends are the fields that end a period which may also be open.
var ends = []string{Vertragsende, Bilanzierungsende, BestaetigtesVertragsende}

// IsEnd reports whether a field is one of them.
func IsEnd(field string) bool { return slices.Contains(ends, field) }

// MeansNoEnd reports whether the field is the end of a period, and the text a day such as 31.12.9999.
func MeansNoEnd(field, text string) bool {
	return IsEnd(field) && calendar.MeansNoEnd(text)
}

// DropOpenEnds removes the fields that say "no end" by a date, and names them.
func DropOpenEnds(data ahb.Data) (dropped []string) {
	for _, name := range ends {
		if calendar.MeansNoEnd(Text(data, name)) {
			delete(data, name)
			dropped = append(dropped, name)
		}
	}
	return dropped
}
