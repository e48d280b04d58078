package metervalues_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testkernel"
	"github.com/makoflow/makoflow/internal/family/metervalues"
	"github.com/makoflow/makoflow/internal/fields"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
	"github.com/makoflow/makoflow/internal/step"
	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

var referenceAndMarks = regexp.MustCompile(`UNB(?:\+[^+]*){4}\+(\w+).*?UNH\+1\+MSCONS:D:04B:UN:2\.5([^']*)'`)

func TestOnlyASplitAllokationslisteHasMarks(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Pinned(sample.Outsider, process.LF))
	startList := func(locations int, head ahb.Data) []*store.Vorgang {
		var rows strings.Builder
		rows.WriteString("location;obis;from;to;value\n")
		for n := range locations {
			fmt.Fprintf(&rows, "%s;7-0:9.98.0;2026-10-01;2026-10-02;1\n", sample.GasID(5700000000+n))
		}
		started, err := m.values.StartValues(t.Context(), clerk, metervalues.Allokationsliste.Process, vorgang.Request{
			Party: nb, Receiver: sample.Outsider, Data: fields.Overlay(ahb.Data{"anfragereferenz": "O1"}, head),
		}, strings.NewReader(rows.String()), "")
		require.NoError(t, err)
		return started
	}
	sealed := func() (references, marks []string) {
		for _, file := range m.SealFiles() {
			found := referenceAndMarks.FindSubmatch(file.Content)
			references, marks = append(references, string(found[1])), append(marks, string(found[2]))
		}
		m.Settle()
		return references, marks
	}

	m.Step(startList(1, nil)[0], step.BuildRequest)
	m.Step(startList(1, ahb.Data{"folgenummer": "1", "folgekennzeichen": "C"})[0], step.BuildRequest)
	_, marks := sealed()
	assert.Equal(t, []string{"", ""}, marks)

	for _, part := range slices.Backward(startList(4001, nil)) { // the workflows may run in any order
		m.Step(part, step.BuildRequest)
	}
	references, marks := sealed()
	list := "+" + references[0]
	assert.Equal(t, []string{list + "+1:C", list + "+2", list + "+3:F"}, marks)
}

func TestOrdersForDifferentValuesShareNoFile(t *testing.T) {
	t.Parallel()
	m := start(t, testkernel.Config(func(c *config.Config) {
		c.Partners = append(c.Partners, config.Partner{ID: sample.Outsider, Role: process.NB, Bundle: time.Second})
	}))
	for _, kind := range []string{"Z11", "Z12", "Z11"} {
		location := map[string]ahb.Data{"Z11": {"marktlokationsId": malo}, "Z12": {"messlokationsId": melo}}[kind]
		m.Step(m.Begin(metervalues.WerteAnfrage, vorgang.Request{Party: newLF, Receiver: sample.Outsider, Data: fields.Overlay(location,
			ahb.Data{
				"kategorie": "7", "leistung": kind, "positionen": fields.List(ahb.Data{"startdatum": "2026-10-01",
					"enddatum": "2026-10-02"}),
			})}), step.BuildRequest)
	}
	m.Advance(time.Minute)
	var messages []int
	for _, file := range m.SealFiles() {
		messages = append(messages, strings.Count(string(file.Content), "UNH+"))
	}
	assert.Equal(t, []int{2, 1}, messages)
}
