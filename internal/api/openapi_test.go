package api

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/generated"
	"github.com/makoflow/makoflow/internal/openapi"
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

func TestTheDocumentDescribesKeysAndLanguages(t *testing.T) {
	text, err := Describe("test", nil)
	require.NoError(t, err)
	var document openapi.Document
	require.NoError(t, json.Unmarshal(text, &document))

	for schema, pair := range map[string][2]string{
		"Problem": {"code", "params"}, "FieldError": {"code", "params"}, "Finding": {"rule", "params"},
		"Interchange": {"problemCode", "problemParams"},
	} {
		properties := document.Components.Schemas[schema].Properties
		assert.Contains(t, properties[pair[0]].Description, "stable key", schema)
		assert.Equal(t, "object", properties[pair[1]].Type, schema)
	}
	assert.Empty(t, document.Components.Schemas["Finding"].Properties["code"].Description, "that is the code of CONTRL or APERAK")
	assert.True(t, slices.ContainsFunc(document.Paths["/v1/events"]["get"].Parameters, func(p openapi.Parameter) bool {
		return p.Name == "Accept-Language" && p.In == "header"
	}))
}
