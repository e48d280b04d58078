package generated_test

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/generated"
)

func TestTheManualListsTheEditions(t *testing.T) {
	books := slices.Clone(ahb.Books())
	slices.SortStableFunc(books, func(a, b ahb.Book) int { return b.From.Compare(a.From) })
	editions := map[string][]string{}
	for _, b := range books {
		kind, edition := strings.TrimSpace(b.Type+" "+string(b.Sparte)), b.Version
		if !b.From.IsZero() {
			edition += " (" + b.From.In(calendar.Berlin).Format(time.DateOnly) + ")"
		}
		editions[kind] = append(editions[kind], edition)
	}
	table := generated.Head("Type", "Editions, each with its first day")
	for _, kind := range slices.Sorted(maps.Keys(editions)) {
		table += generated.Row(kind, strings.Join(editions[kind], ", "))
	}
	generated.Part(t, "../../../docs/editions.md", "editions", table)
}
