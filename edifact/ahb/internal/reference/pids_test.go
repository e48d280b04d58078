package reference

import (
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
)

// A PID that a book does not know refuses a whole file, so it must know each one that has a table anywhere, or that only a MIG names.
func TestBooksKnowEveryPIDOfTheirEdition(t *testing.T) {
	tablesOf := func(t *testing.T, version, family string) map[string]bool {
		pids := map[string]bool{}
		for _, file := range sources(t, "edi-energy/ahb", version, family, "*.json") {
			pids[strings.TrimSuffix(filepath.Base(file), ".json")] = true
		}
		delete(pids, "conditions")
		return pids
	}
	eachFamily(t, func(t *testing.T, dir string, e *book.Edition, tables []specTable) {
		if e.Type == "APERAK" || e.Type == "CONTRL" {
			return
		}
		family := filepath.Base(dir)
		want, withMIG := tablesOf(t, filepath.Base(filepath.Dir(dir)), family), tablesOf(t, "FV2604", family)
		mig := readFile(t, source(t, "edi-energy/mig/FV2604", family+".json"))
		for _, code := range regexp.MustCompile(`"value": *"(\d{5})"`).FindAllSubmatch(mig, -1) {
			if pid := string(code[1]); !withMIG[pid] {
				want[pid] = true
			}
		}
		assert.NotNil(t, e.Untabled)
		have := slices.Clone(e.Untabled)
		for _, table := range tables {
			have = append(have, table.PID)
		}
		assert.ElementsMatch(t, slices.Collect(maps.Keys(want)), have)
	})
}
