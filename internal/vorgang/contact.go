package vorgang

import (
	"slices"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/fields"
)

// contactFor is the party's default contact person, if the table wants the sender to name one.
func contactFor(party config.Party, table *ahb.Table) ahb.Data {
	if !slices.Contains([]string{"ORDERS", "ORDRSP", "REQOTE", "QUOTES"}, table.Type) {
		return nil // no other type does, and describing a large table takes time
	}
	for _, f := range table.Fields() {
		if f.Name == fields.Absender && slices.ContainsFunc(f.Fields, func(f ahb.Field) bool {
			return f.Name == fields.Ansprechpartner && f.Required
		}) {
			return fields.Pick(ahb.Data(party.Defaults), fields.Absender)
		}
	}
	return nil
}
