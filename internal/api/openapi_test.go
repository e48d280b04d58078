package api

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/generated"
)

// Generated clients make their types and methods of these names.
func TestNoNameOfASchemaOrOperationChanges(t *testing.T) {
	text, err := Describe("test", nil)
	require.NoError(t, err)
	var document struct {
		Components struct{ Schemas map[string]json.RawMessage }
	}
	require.NoError(t, json.Unmarshal(text, &document))
	var names []string
	for name := range document.Components.Schemas {
		names = append(names, "schema "+name)
	}
	for _, r := range routes() {
		names = append(names, "operation "+r.name+" "+r.pattern)
	}
	generated.Names(t, "testdata/names.txt", names)
}
