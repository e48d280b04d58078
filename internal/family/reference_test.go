package family

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/generated"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/process"
)

// nearby has the beginnings of the Prüfidentifikatoren that a reader would look for in a family.
var nearby = map[string][]string{
	"geligas":     {"44"},
	"stammdaten":  {"4411", "4412", "4413", "4414", "4415", "4416", "4417", "4418"},
	"wimgas":      {"17003", "19005", "19006", "21024", "21026"},
	"nbwechsel":   {"4410"},
	"metervalues": {"130"},
}

func TestEachFamilysPageShowsItsRows(t *testing.T) {
	for _, f := range All() {
		var rows []*process.Process
		for _, row := range f.Rows {
			rows = append(rows, row.Process)
		}
		page := "<!-- Written by make generate, from the rows of this package. -->\n\n# The family " + f.Name + "\n\n" +
			"The [manual](../../../docs/processes) describes these processes, and the\n" +
			"[calendar](../../../docs/calendar.md#deadlines) explains the rules and certainties of their deadlines.\n\n" +
			"## Processes\n\n" + processTable(rows) + "\n## Deadlines\n" + deadlineTable(rows)
		if prefixes := nearby[f.Name]; prefixes != nil {
			page += "\n## Messages without a process\n\n" + unhandledTable(prefixes)
		}
		generated.File(t, filepath.Join(f.Name, "README.md"), page)
	}
}

func TestTheManualShowsTheTransaktionsgruende(t *testing.T) {
	generated.Part(t, "../../docs/processes/geli-gas.md", "reasons", reasonTable())
}

func TestEachProcessHasAnExample(t *testing.T) {
	for _, f := range All() {
		for _, row := range f.Rows {
			assert.NotNil(t, f.Examples[row.Process], "add %s to %s/examples.go", row.Process.Name, f.Name)
		}
	}
}

func processTable(rows []*process.Process) string {
	table := generated.Head("Process", "What", "From → to", "Request", "Yes", "No", "Silence", "Storno")
	for _, p := range rows {
		var routes []string
		for _, r := range p.Routes {
			routes = append(routes, r.From.Abbreviation()+" → "+r.To.Abbreviation())
		}
		storno := ""
		if p.Storno != "" {
			storno = "yes"
		}
		table += generated.Row("`"+p.Name+"`", p.Title, strings.Join(routes, ", "), strings.Join(p.Request, ", "),
			strings.Join(p.Confirm, ", "), strings.Join(p.Reject, ", "), string(p.Silence), storno)
	}
	return table
}

func deadlineTable(rows []*process.Process) string {
	var lines []string
	for _, p := range rows {
		for _, d := range p.AllDeadlines() {
			lines = append(lines, generated.Row("`"+d.Name+"`", fmt.Sprintf("`%s`", d.Rule), d.Rule.Describe(), d.Source,
				string(d.Certainty)))
		}
	}
	if lines == nil {
		return ""
	}
	return "\n" + generated.Head("Deadline", "Rule", "In words", "Source", "Certainty") + strings.Join(process.Distinct(lines), "")
}

func unhandledTable(prefixes []string) string {
	var lines []string
	for _, table := range ahb.Tables() {
		kind, _ := Catalogue().Classify(table.Type, table.PID)
		if kind == process.KindOther && slices.ContainsFunc(prefixes, func(prefix string) bool {
			return strings.HasPrefix(table.PID, prefix)
		}) {
			newest, _ := ahb.Lookup("", table.PID)
			lines = append(lines, generated.Row(table.PID, table.Type, newest.Name))
		}
	}
	if lines == nil {
		return "None: each of these messages has a process.\n"
	}
	slices.Sort(lines)
	return generated.Head("PID", "Type", "Name") + strings.Join(process.Distinct(lines), "")
}

func reasonTable() string {
	table := generated.Head("Request", "Reason", "Editions", "Date", "In 44010", "Gap, in 44013", "Later starts, in 44038")
	for _, r := range geligas.Reasons {
		if r.Process == geligas.Ersatzversorgung {
			continue // nothing follows from them
		}
		editions := "all"
		switch {
		case r.Since != "" && r.Since == r.Until:
			editions = r.Since
		case r.Since != "":
			editions = "from " + r.Since
		case r.Until != "":
			editions = "up to " + r.Until
		}
		table += generated.Row(r.Process.Request[0], r.Code, editions, string(r.Timing), r.Abmeldeanfrage, r.Ersatzversorgung, r.Aufhebung)
	}
	return table
}
