package lists

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/vorgang"
)

func TestAListIsSplitWhereUNTCouldCountNoFurther(t *testing.T) {
	m := start(t, testmarket.Pinned(sample.Outsider, process.LF))
	table, _ := ahb.Lookup("", "44019")
	example, err := table.Example()
	require.NoError(t, err)
	const count = 49_000
	list := make([]ahb.Data, count)
	for n := range list {
		id := sample.GasID(5420000000 + n)
		list[n] = fields.Overlay(example.Messages[0].Vorgaenge[0].Data, ahb.Data{fields.MarktlokationsID: id})
	}
	v, err := m.Service.Start(t.Context(), vorgang.System, rows.Bestandsliste.Process, vorgang.Request{
		Party: sample.GridOperator, Receiver: sample.Outsider, Data: ahb.Data{"gueltigkeitsmonat": "2031-03", "rows": fields.List(list...)},
	}, "")
	require.NoError(t, err)
	m.AwaitStatus(v.ID, process.Completed)

	names, err := filepath.Glob(filepath.Join(m.Outbox, "UTILMD*"))
	require.NoError(t, err)
	var marks []string
	sent := 0
	for _, name := range names {
		file, err := os.ReadFile(name)
		require.NoError(t, err)
		require.Equal(t, 1, bytes.Count(file, []byte("'UNH+")))
		counted, err := strconv.Atoi(string(regexp.MustCompile(`'UNT\+(\d+)`).FindSubmatch(file[len(file)-100:])[1]))
		require.NoError(t, err)
		assert.LessOrEqual(t, counted, edifact.MaxMessageSegments)
		mark := string(regexp.MustCompile(`:G1\.\d\+([^']*)'`).FindSubmatch(file[:300])[1])
		assert.Equal(t, strings.HasSuffix(mark, "1:C"), strings.HasSuffix(name, "_"+v.Vorgangsnummer+".txt"),
			"the first file names the list")
		marks, sent = append(marks, mark), sent+bytes.Count(file, []byte("'IDE+24+"))
	}
	slices.Sort(marks)
	assert.Equal(t, []string{v.Vorgangsnummer + "+1:C", v.Vorgangsnummer + "+2:F"}, marks)
	assert.Equal(t, count, sent)
}
