package mapping

import (
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
	"github.com/makoflow/makoflow/edifact/ahb/internal/check"
	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
)

// witness says which results of a condition have been seen.
type witness struct {
	*book.Condition
	holds, fails bool
	tries        int
}

// oneSided reports whether one result is all that the condition may have, and has been seen.
func (w *witness) oneSided(family string) bool {
	// A condition that the message can only refute, or only confirm, is unknown otherwise.
	if strings.Contains(w.Predicate, "unknown") {
		return w.holds || w.fails
	}
	// These ask for no more than the structure does: any number, at least one, and no decimals in one digit.
	return w.holds && (w.Ref == "910" || w.Predicate == "times(1, n)" || w.Ref == "937" && family == "utilts")
}

// open reports whether the search goes on.
func (w *witness) open(family string) bool {
	const triesInAll, triesForOtherSide = 8000, 300
	return !(w.holds && w.fails) && w.tries < triesInAll && (w.tries < triesForOtherSide || !w.oneSided(family))
}

var (
	writtenCase     = regexp.MustCompile(`(?m)^- ([^|\n]*)\|([^|\n]*)`)
	conditionNumber = regexp.MustCompile(`\[(\d+)\]`)
)

// written lists the conditions under whose number the family's written cases have one that passes and one that fails.
// They stand in where several places must agree, which a search by chance does not find.
func written(family string) map[string]bool {
	text, _ := os.ReadFile("../../testdata/" + family + ".cases") // Not every family has some.
	passes, fails := map[string]bool{}, map[string]bool{}
	for _, m := range writtenCase.FindAllStringSubmatch(string(text), -1) {
		results := fails
		if strings.TrimSpace(m[2]) == "ok" {
			results = passes
		}
		for _, number := range conditionNumber.FindAllStringSubmatch(m[1], -1) {
			results[number[1]] = true
		}
	}
	maps.DeleteFunc(passes, func(ref string, _ bool) bool { return !fails[ref] })
	return passes
}

// TestEachConditionDecides searches, for every predicate that a table uses, a message in which it
// holds and one in which it does not. A predicate that looks in the wrong place has only one result.
func TestEachConditionDecides(t *testing.T) {
	library, err := book.Open(os.DirFS("../../books"))
	require.NoError(t, err)
	families := map[string][]*book.Edition{}
	for _, edition := range library.Editions {
		families[edition.Family] = append(families[edition.Family], edition)
	}
	for family, editions := range families {
		t.Run(family, func(t *testing.T) {
			t.Parallel()
			requireBothResults(t, editions)
		})
	}
}

func requireBothResults(t *testing.T, editions []*book.Edition) {
	family := editions[0].Family
	witnesses, shown := map[string]*witness{}, written(family)
	for _, edition := range editions {
		rules, err := check.NewRules(edition)
		require.NoError(t, err)
		headings, err := edition.Headings()
		require.NoError(t, err)
		for _, h := range headings {
			plan, err := rules.Plan(h.PID)
			require.NoError(t, err)
			own := map[string]*witness{}
			plan.Walk(func(x *expr.Expr) {
				used, err := edition.Used(x)
				require.NoError(t, err)
				for _, c := range used {
					if c.Predicate != "" && witnesses[c.Place] == nil {
						witnesses[c.Place] = &witness{Condition: c, holds: shown[c.Ref], fails: shown[c.Ref]}
					}
					if c.Predicate != "" {
						own[c.Ref] = witnesses[c.Place]
					}
				}
			})
			if slices.ContainsFunc(slices.Collect(maps.Values(own)), func(w *witness) bool { return w.open(family) }) {
				search(t, New(rules, plan), own)
			}
		}
	}
	require.NotEmpty(t, witnesses)
	for _, place := range slices.Sorted(maps.Keys(witnesses)) {
		w := witnesses[place]
		assert.True(t, w.holds && w.fails || w.oneSided(family), "%s [%s] holds=%t fails=%t: %s",
			place, w.Ref, w.holds, w.fails, w.Predicate)
	}
}
