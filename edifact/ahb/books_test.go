package ahb

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb/internal/mapping"
)

// eachTable runs test for every table in parallel, as FAMILY/VERSION/PID.
func eachTable(t *testing.T, test func(*testing.T, *Table)) {
	t.Helper()
	require.NotEmpty(t, Tables())
	for _, table := range Tables() {
		t.Run(table.edition.Family+"/"+table.edition.Name+"/"+table.PID, func(t *testing.T) {
			t.Parallel()
			test(t, table)
		})
	}
}

func build(t testing.TB, doc Document) []byte {
	t.Helper()
	var out bytes.Buffer
	findings, err := Build(&out, doc, Options{})
	require.NoError(t, err, "%+v", findings)
	return out.Bytes()
}

func example(t testing.TB, table *Table) Document {
	t.Helper()
	doc, err := table.Example()
	require.NoError(t, err)
	return doc
}

func throughJSON(t testing.TB, doc Document) (copied Document) {
	t.Helper()
	text, err := json.Marshal(doc)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &copied))
	return copied
}

// TestBooks compiles every table and takes its example there and back.
func TestBooks(t *testing.T) {
	eachTable(t, func(t *testing.T, table *Table) {
		m, err := table.compiled()
		require.NoError(t, err)
		require.Empty(t, m.Clashes, "names that two variants of the table share")
		require.Empty(t, m.Unnamed(), "elements that need a name")
		require.NoError(t, table.Explain(io.Discard))

		doc := example(t, table)
		file := build(t, throughJSON(t, doc))
		parsed, report, err := Parse(bytes.NewReader(file), Options{})
		require.NoError(t, err)
		require.Empty(t, report.Findings, "%s", file)
		require.Equal(t, []string{table.PID}, report.PIDs)
		require.Equal(t, doc, parsed)
		require.Equal(t, file, build(t, parsed))

		message := parsed.Messages[0]
		for _, data := range []Data{message.Data, message.Vorgaenge[0].Data} {
			require.Nil(t, data[mapping.SurplusName], "a segment or element needs a name")
			normal, findings := table.Normalize(data)
			require.Empty(t, findings)
			require.Equal(t, data, normal)
		}
		flat := maps.Clone(message.Data)
		maps.Copy(flat, message.Vorgaenge[0].Data)
		kept, dropped := table.Project(flat)
		require.Empty(t, dropped)
		require.Equal(t, flat, kept)
	})
}

// TestConcurrentUse is for the race detector: books are compiled on first use and shared.
func TestConcurrentUse(t *testing.T) {
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for _, pid := range []string{"44002", "13002", "21039"} {
				table, _ := Lookup("", pid)
				doc, err := table.Example()
				assert.NoError(t, err)
				_, err = Build(io.Discard, doc, Options{})
				assert.NoError(t, err)
				assert.NotEmpty(t, table.Fields())
			}
		})
	}
	group.Wait()
}
