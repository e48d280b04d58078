package config

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
)

// checkDefaults wants each default of a party to fit at least one message of a process that the party takes part in.
func checkDefaults(c *Config, processes *process.Catalogue, wrong Wrong) {
	for i, party := range c.Parties {
		key := fmt.Sprintf("parties[%d].defaults", i)
		if _, written := c.source.places[key]; !written || !slices.Contains(process.Roles, party.Role) {
			continue
		}
		tables := tablesOf(party, processes)
		for _, name := range slices.Sorted(maps.Keys(party.Defaults)) {
			faults, known := judgeDefault(tables, name, party.Defaults[name])
			if !known {
				wrong(key+"."+name, "no message of a %s has this field; makoflow explain PID lists the fields of one", party.Role)
			}
			for _, f := range faults {
				wrong(key+"."+f.Field, "%s", f.Text)
			}
		}
	}
}

// tablesOf lists the tables that a party may write by, in every edition, the newest of each PID first.
func tablesOf(party Party, processes *process.Catalogue) (tables []*ahb.Table) {
	var pids []string
	for _, p := range processes.All() {
		if p.Sparte != "" && p.Sparte != party.Sparte {
			continue
		}
		if p.SentBy(party.Role) {
			pids = append(pids, p.Request...)
		}
		if slices.ContainsFunc(p.Routes, func(r process.Route) bool { return r.To == party.Role }) {
			pids = append(pids, p.AnswerPIDs()...)
		}
	}
	for _, pid := range pids {
		if table, ok := ahb.Lookup("", pid); ok {
			tables = append(tables, table)
		}
	}
	return append(tables, slices.DeleteFunc(slices.Clone(ahb.Tables()), func(t *ahb.Table) bool {
		return !slices.Contains(pids, t.PID)
	})...)
}

// judgeDefault returns the faults that the first table with this field finds, unless another finds none.
func judgeDefault(tables []*ahb.Table, name string, value any) (faults ahb.Findings, known bool) {
	for _, table := range tables {
		all := table.Fields()
		i := slices.IndexFunc(all, func(f ahb.Field) bool { return f.Name == name })
		if i < 0 {
			continue
		}
		normal, findings := table.Normalize(ahb.Data{name: value})
		if codes := codesOf(all[i]); len(codes) > 0 && !all[i].List && !slices.Contains(codes, fields.Text(normal, name)) {
			findings = append(findings, ahb.Finding{
				Severity: ahb.SeverityError, Field: name, Text: "must be one of " + strings.Join(codes, ", "),
			})
		}
		if !findings.HasErrors() {
			return nil, true
		}
		if !known {
			known, faults = true, slices.DeleteFunc(findings, func(f ahb.Finding) bool { return f.Severity != ahb.SeverityError })
		}
	}
	return faults, known
}

func codesOf(f ahb.Field) (codes []string) {
	for _, c := range f.Codes {
		if f.Kind == ahb.KindCode {
			codes = append(codes, c.Code)
		}
	}
	return codes
}
