package testkernel

import (
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/fields"
)

// TableExample is the data of a table's example with a merge patch, and without what addresses and numbers it, for [Kernel.Compose].
func (k *Kernel) TableExample(pid string, patch ahb.Data) ahb.Data {
	k.T.Helper()
	table, ok := ahb.Lookup("", pid)
	require.True(k.T, ok, pid)
	example := try(table.Example()).or(k).Messages[0]
	anonymous := ahb.Data{fields.ID: nil, fields.Codeliste: nil}
	return fields.Patch(fields.Patch(fields.Overlay(example.Data, example.Vorgaenge[0].Data), ahb.Data{
		fields.Dokumentennummer: nil, fields.Nachrichtendatum: nil, fields.Absender: anonymous, fields.Empfaenger: anonymous,
	}), patch)
}
