package family

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// dvgw is the agency that issues the MP-IDs of gas. A table that lacks it takes no gas party.
const dvgw = "332"

// lackingInGas keeps the PIDs that no process takes in gas.
func lackingInGas(pids []string) []string {
	return slices.DeleteFunc(process.Distinct(pids), func(pid string) bool {
		return slices.ContainsFunc(Catalogue().All(), func(p *process.Process) bool {
			return p.Sparte != calendar.Strom && slices.Contains(slices.Concat(p.Request, p.AnswerPIDs(), []string{p.Contest}), pid)
		})
	})
}

// admitsGas reports whether a gas party can send or get the messages of a table.
func admitsGas(table *ahb.Table) bool {
	return table.Sparte == ahb.Gas || slices.ContainsFunc(table.Fields(), func(party ahb.Field) bool {
		isParty := party.Name == fields.Absender || party.Name == fields.Empfaenger
		return isParty && slices.ContainsFunc(party.Fields, func(f ahb.Field) bool {
			return slices.ContainsFunc(f.Codes, func(c ahb.Code) bool { return c.Code == dvgw })
		})
	})
}

// excusedInGas reads the PIDs to which the manual gives a reason.
func excusedInGas(t *testing.T) (pids []string) {
	page, err := os.ReadFile("../../docs/exchanges.md")
	require.NoError(t, err)
	_, section, _ := strings.Cut(string(page), "## Gas messages without a process\n")
	section, _, _ = strings.Cut(section, "\n## ")
	for _, row := range regexp.MustCompile(`(?m)^\| (\d[\d, ]+) \| [^|]+ \| \w[^|]+ \|$`).FindAllStringSubmatch(section, -1) {
		pids = append(pids, strings.Split(row[1], ", ")...)
	}
	require.NotEmpty(t, pids)
	return pids
}

func TestEachGasTableInForceHasAProcessOrAReasonInTheManual(t *testing.T) {
	t.Parallel()
	var inForce []string
	for _, table := range ahb.Tables() {
		if table.Book().Until.IsZero() && table.Type != "CONTRL" && table.Type != "APERAK" && admitsGas(table) {
			inForce = append(inForce, table.PID)
		}
	}
	require.Subset(t, inForce, []string{"44001", "13002", "17115", "21039", "23001", "35001", "39000"})
	excused := excusedInGas(t)

	assert.Subset(t, excused, lackingInGas(inForce), "give it a process, or a row in docs/exchanges.md")
	assert.ElementsMatch(t, excused, lackingInGas(slices.Clone(excused)), "it has a process, so take it out of docs/exchanges.md")
}

func TestEachGasPIDOfTheAnwendungsuebersichtHasAProcessOrAReasonInTheManual(t *testing.T) {
	dir := os.Getenv("MAKOFLOW_REFERENCE")
	if dir == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	file, err := os.Open(filepath.Join(dir, "edi-energy", "pids", "v3.1-process-steps.csv"))
	require.NoError(t, err)
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	require.NoError(t, err)
	pid, gas := slices.Index(rows[0], "Prüfidentifikator"), slices.Index(rows[0], "Sparte Gas")
	var listed []string
	for _, row := range rows[1:] {
		if strings.EqualFold(strings.TrimSpace(row[gas]), "X") {
			listed = append(listed, strings.TrimSpace(row[pid]))
		}
	}
	require.Greater(t, len(listed), 100)

	assert.Subset(t, excusedInGas(t), lackingInGas(listed))
}
