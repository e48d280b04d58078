package fields

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
)

// OddDates lists the paths of the instants, days and months in normalised data that are out of the calendar's range. Where
// periods may be open, their ends may lie as late as they like.
func OddDates(data ahb.Data, openEnds bool) []string {
	paths := oddDatesIn(data, openEnds)
	slices.Sort(paths)
	return paths
}

func oddDatesIn(object ahb.Data, openEnds bool) (paths []string) {
	for name, value := range object {
		items, isList := value.([]any)
		if !isList {
			items = []any{value}
		}
		for i, item := range items {
			var inner []string
			if text, ok := item.(string); ok && isOddDate(name, text, openEnds) {
				inner = []string{""}
			} else if object, ok := asObject(item); ok && name != Surplus {
				inner = oddDatesIn(object, openEnds)
			}
			for _, rest := range inner {
				path := name
				if isList {
					path += "[" + strconv.Itoa(i) + "]"
				}
				paths = append(paths, strings.TrimSuffix(path+"."+rest, "."))
			}
		}
	}
	return paths
}

func isOddDate(name, text string, openEnds bool) bool {
	const month = "2006-01"
	if len(text) < len(month) || text[4] != '-' {
		return false
	}
	year, err := strconv.Atoi(text[:4])
	if err != nil || calendar.YearInRange(year) || (openEnds && year > 2000 && IsEnd(name)) {
		return false
	}
	layout := time.RFC3339
	switch {
	case name == Gueltigkeitsmonat || name == Bilanzierungsmonat:
		layout = month
	case len(text) == len(time.DateOnly) && !strings.Contains(name, "nummer"): // which may look like a day
		layout = time.DateOnly
	}
	_, err = time.Parse(layout, text)
	return err == nil
}
