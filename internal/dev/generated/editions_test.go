package generated_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/dev/generated"
)

func TestTheManualListsTheEditions(t *testing.T) {
	books := slices.Clone(ahb.Books())
	slices.SortStableFunc(books, func(a, b ahb.Book) int { return b.From.Compare(a.From) })
	editions := map[string][]string{}
	for _, b := range books {
		kind, edition := kindOf(b), cmp.Or(b.Edition, b.Version)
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

func kindOf(b ahb.Book) string { return strings.TrimSpace(b.Type + " " + string(b.Sparte)) }

func TestTheManualCountsTheConditions(t *testing.T) {
	table := generated.Head("Book in force", "Tables", "Evaluated", "Not evaluated", "Share", "Outside facts",
		"Weak conditions", "Weak lines")
	for _, b := range ahb.Books() {
		n := b.Conditions
		evaluated := n.Message + n.Register
		decidable := evaluated + n.NotEvaluated
		assert.GreaterOrEqual(t, 10*evaluated, 9*decidable, "%s %s evaluates too few conditions", b.Type, b.Version)
		if b.Until.IsZero() && !b.From.IsZero() {
			table += generated.Row(kindOf(b)+" "+b.Version, strconv.Itoa(b.Tables), strconv.Itoa(evaluated), strconv.Itoa(n.NotEvaluated),
				fmt.Sprintf("%d%%", 100*evaluated/decidable), strconv.Itoa(n.Outside), strconv.Itoa(n.Weak), strconv.Itoa(b.WeakLines))
		}
	}
	generated.Part(t, "../../../docs/editions.md", "conditions", table)
}
