package e2e

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/family/wimgas"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// While debugging, MAKOFLOW_TEST_EXAMPLES=wimgas runs only the examples of that family.
func TestEveryExampleRunsToAnEndInTheOrderListed(t *testing.T) {
	t.Parallel()
	m := testmarket.Start(t)
	type entry struct {
		Name        string
		RequestPIDs []string
		Example     *vorgang.Request
	}
	wanted, only := map[string]bool{}, os.Getenv("MAKOFLOW_TEST_EXAMPLES")
	for _, f := range family.All() {
		for _, row := range f.Rows {
			wanted[row.Process.Name] = strings.HasPrefix(f.Name, only) && !row.Process.Retired
		}
	}
	listed := slices.DeleteFunc(testmarket.Items[entry](m.Get("/v1/processes")), func(e entry) bool {
		return !wanted[e.Name]
	})
	require.NotEmpty(t, listed, "MAKOFLOW_TEST_EXAMPLES must name a package in internal/family")

	for _, e := range listed {
		t.Log("example of", e.Name)
		if !assert.NotNil(t, e.Example, "%s has no example", e.Name) {
			continue
		}
		started := m.Post("/v1/processes/"+e.Name, e.Example).Accepted()
		testmarket.Eventually(t, e.Name+" to end on both sides", func() ([]vorgang.View, bool) {
			sides := sidesOf(m, started)
			for _, v := range testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?status=awaiting_decision")) {
				m.Act(v.ID, "answer", `{"decision":"confirm"}`).Accepted()
			}
			if sides[0].Attention != nil && *sides[0].Attention == metervalues.AttentionToClarify {
				m.Act(started.ID, "resolve", `{"status":"completed","reason":"settled by telephone"}`).Accepted()
			}
			open := slices.ContainsFunc(sides, func(v vorgang.View) bool { return v.Status.Open() })
			return sides, !open && (len(sides) > 1 || len(e.RequestPIDs) == 0 || sides[0].Status == process.Refused)
		})
		sides := sidesOf(m, started)
		for _, v := range sides {
			assert.Equal(t, sides[0].Status, v.Status, "%s ends alike on both sides", e.Name)
		}
		if e.Name != geligas.Storno.Name && e.Name != wimgas.Sperrstorno.Name { // the examples before them leave nothing to cancel
			assert.Contains(t, []process.Status{process.Confirmed, process.Completed}, sides[0].Status, "%s: %+v", e.Name, sides[0].Answer)
		}
	}
	testmarket.Eventually(t, "what follows from the examples to be sent", func() ([]vorgang.View, bool) {
		unsent := slices.DeleteFunc(testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?status=pending")),
			func(v vorgang.View) bool { return v.NotBefore != nil })
		return unsent, len(unsent) == 0
	})
	for _, v := range testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?status=refused")) {
		t.Errorf("%s %s was refused: %+v %+v", v.Direction, v.Process, v.Answer, v.Warnings)
	}
}

// sidesOf is a Vorgang of ours, followed by the hosted receiver's if that exists yet.
func sidesOf(m *testmarket.Market, ours vorgang.View) []vorgang.View {
	sides := []vorgang.View{m.Vorgang(ours.ID)}
	for _, v := range testmarket.Items[vorgang.View](m.Get("/v1/vorgaenge?direction=incoming&party=" + ours.Partner + "&partner=" +
		ours.Party)) {
		if v.Vorgangsnummer == ours.Vorgangsnummer {
			sides = append(sides, v)
		}
	}
	return sides
}
