// Package partners is PARTIN: market partners tell each other their legal name, bank account and contacts, in full and in numbered
// versions. Package company reads what it keeps.
package partners

import "github.com/makoflow/makoflow/internal/vorgang"

// Family hands these processes to the kernel.
func Family() vorgang.Family {
	return vorgang.Family{
		Name: "partners", Examples: examples(), Ignores: []string{"MSCONS"},
		Rows: []vorgang.Row{
			{Process: Kommunikationsdaten, Prepare: prepare, Build: build, Admit: admit, Ended: ended},
			{Process: ToAll, DataOf: Kommunikationsdaten, Prepare: prepareAll, Build: sendToAll},
		},
	}
}
