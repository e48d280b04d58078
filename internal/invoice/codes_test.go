package invoice

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
)

func permitted(t *testing.T, pid string) map[string][]string {
	table, found := ahb.Lookup("", pid)
	require.True(t, found)
	lists := map[string][]string{}
	for _, c := range table.AnswerCodes() {
		lists[c.List] = append(lists[c.List], c.Code)
	}
	return lists
}

func TestCodesAreThoseOfTheRuleBook(t *testing.T) {
	rejections, contests := permitted(t, Rejection), permitted(t, Contest)
	for name, list := range codeLists {
		codes := slices.Concat(slices.Collect(maps.Values(list.codes)), list.order, []string{list.other})
		assert.Subset(t, append(rejections[name], ""), codes, name)
	}
	for _, pid := range []string{Abschlag, Netznutzung, WiM, Storno, MMM, MMMCredit, Kapazitaet, Sperrkosten} {
		for _, kind := range []string{"ABS", "JVR", "WIM", "MMM", "NAP", "Z43", "Z44"} {
			s := &Summary{PID: pid, Type: kind}
			assert.Contains(t, codeLists, CodeList(s, process.NB, false))
			assert.Contains(t, codeLists, CodeList(s, process.MSB, true))
			assert.Contains(t, contests, ContestList(s))
		}
	}
}
