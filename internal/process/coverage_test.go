package process

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func TestCatalogueCoversEveryGasPID(t *testing.T) {
	var inBooks, inCatalogue []string
	for _, table := range ahb.Tables() {
		if table.Type == "UTILMD" && table.Sparte == ahb.Gas {
			inBooks = append(inBooks, table.PID)
		}
	}
	for _, p := range All() {
		inCatalogue = slices.Concat(inCatalogue, p.Request, p.AnswerPIDs())
	}
	inCatalogue = slices.DeleteFunc(distinct(inCatalogue), func(pid string) bool { return !strings.HasPrefix(pid, "44") })
	assert.Len(t, distinct(inBooks), 89)
	assert.ElementsMatch(t, distinct(inBooks), inCatalogue)
}
