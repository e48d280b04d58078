package family_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/makoflow/makoflow/internal/dev/generated"
	"github.com/makoflow/makoflow/internal/process"
)

func TestTheManualListsTheDeadlinesOfRequestsWithoutAProcess(t *testing.T) {
	table := generated.Head("Deadline", "Sparte", "Messages", "Rule", "Source", "Certainty")
	for _, b := range process.FristenByHand {
		table += generated.Row("`"+b.Name+"`", cmp.Or(string(b.Sparte), "both"), strings.Join(b.PIDs, " "), "`"+b.Rule.String()+"`",
			b.Source, string(b.Certainty))
	}
	generated.Part(t, "../../docs/gateways.md", "by-hand", table)
}
