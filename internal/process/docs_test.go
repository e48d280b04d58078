package process

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

var update = flag.Bool("update", false, "rewrite the generated parts of docs/processes")

// generated finds a marked part of a page. "catalogue" takes the names of families, and "unhandled"
// the beginnings of Prüfidentifikatoren, each separated by commas. "reasons" lists the Transaktionsgründe.
var generated = regexp.MustCompile(`(?s)(<!-- (catalogue|unhandled|reasons): ([^\n]*?) -->\n).*?(<!-- end -->)`)

func TestPagesShowTheCatalogue(t *testing.T) {
	pages, err := filepath.Glob("../../docs/processes/*.md")
	require.NoError(t, err)
	for _, page := range pages {
		old, err := os.ReadFile(page)
		require.NoError(t, err)
		fresh := generated.ReplaceAllStringFunc(string(old), func(part string) string {
			m := generated.FindStringSubmatch(part)
			arguments := strings.Split(m[3], ", ")
			switch m[2] {
			case "unhandled":
				return m[1] + unhandledTable(arguments) + m[4]
			case "reasons":
				return m[1] + reasonTable() + m[4]
			}
			rows := slices.DeleteFunc(slices.Clone(All()), func(p *Process) bool { return !slices.Contains(arguments, p.Family) })
			require.NotEmpty(t, rows, "%s names no family of the catalogue", page)
			return m[1] + processTable(rows) + deadlineTable(rows) + m[4]
		})
		if *update {
			require.NoError(t, os.WriteFile(page, []byte(fresh), 0o600))
		} else {
			assert.Equal(t, fresh, string(old), "%s is out of date: go test ./internal/process -run Pages -update", page)
		}
	}
}

func tableRow(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

func tableHead(cells ...string) string {
	return tableRow(cells...) + strings.Repeat("|---", len(cells)) + "|\n"
}

func processTable(rows []*Process) string {
	table := tableHead("Process", "What", "From → to", "Request", "Yes", "No", "Silence", "Storno")
	for _, p := range rows {
		var routes []string
		for _, r := range p.Routes {
			routes = append(routes, r.From.Abbreviation()+" → "+r.To.Abbreviation())
		}
		storno := ""
		if p.Storno {
			storno = "yes"
		}
		table += tableRow("`"+p.Name+"`", p.Title, strings.Join(routes, ", "), strings.Join(p.Request, ", "),
			strings.Join(p.Confirm, ", "), strings.Join(p.Reject, ", "), string(p.Silence), storno)
	}
	return table
}

func deadlineTable(rows []*Process) string {
	var lines []string
	for _, p := range rows {
		for _, d := range p.AllDeadlines() {
			lines = append(lines, tableRow("`"+d.Name+"`", fmt.Sprintf("`%s`", d.Rule), d.Rule.Describe(), d.Source, string(d.Certainty)))
		}
	}
	if lines == nil {
		return ""
	}
	return "\n" + tableHead("Deadline", "Rule", "In words", "Source", "Certainty") + strings.Join(distinct(lines), "")
}

func unhandledTable(prefixes []string) string {
	var lines []string
	for _, table := range ahb.Tables() {
		kind, _ := Classify(table.Type, table.PID)
		if kind == KindOther && slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(table.PID, prefix) }) {
			newest, _ := ahb.Lookup("", table.PID)
			lines = append(lines, tableRow(table.PID, table.Type, newest.Name))
		}
	}
	if lines == nil {
		return "None: each of these messages has a process.\n"
	}
	slices.Sort(lines)
	return tableHead("PID", "Type", "Name") + strings.Join(distinct(lines), "")
}

func reasonTable() string {
	table := tableHead("Request", "Reason", "Editions", "Date", "In 44010", "Gap, in 44013", "Later starts, in 44038")
	for _, r := range Reasons {
		if r.Process == Ersatzversorgung {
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
		table += tableRow(r.Process.Request[0], r.Code, editions, string(r.Timing), r.Abmeldeanfrage, r.Ersatzversorgung, r.Aufhebung)
	}
	return table
}
