package ahb

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const releasedFields = "testdata/released-fields.txt"

// fieldUses maps "FOLDER/EDITION PATH KIND" to the tables that have such a field.
func fieldUses() map[string][]string {
	uses := map[string][]string{}
	var add func(*Table, []Field)
	add = func(table *Table, fields []Field) {
		for _, f := range fields {
			key := table.edition.Family + "/" + table.edition.Name + " " + f.Path + " " + string(f.Kind)
			if f.List {
				key += "[]"
			}
			uses[key] = append(uses[key], table.PID)
			add(table, f.Fields)
		}
	}
	for _, table := range Tables() {
		add(table, table.Fields())
	}
	return uses
}

// Programs and stored data rely on the fields of a release. MAKOFLOW_RECORD_FIELDS=1 adds today's to them.
func TestReleasedFieldsStay(t *testing.T) {
	uses := fieldUses()
	released, err := os.ReadFile(releasedFields)
	require.NoError(t, err)
	for line := range strings.Lines(string(released)) {
		key, pids, _ := strings.Cut(strings.TrimSpace(line), " | ")
		assert.Subset(t, uses[key], strings.Fields(pids), key)
	}
	if os.Getenv("MAKOFLOW_RECORD_FIELDS") == "" || t.Failed() {
		require.NotEmpty(t, released)
		return
	}
	var text strings.Builder
	for _, key := range slices.Sorted(maps.Keys(uses)) {
		text.WriteString(key + " | " + strings.Join(uses[key], " ") + "\n")
	}
	require.NoError(t, os.WriteFile(releasedFields, []byte(text.String()), 0o644))
}
