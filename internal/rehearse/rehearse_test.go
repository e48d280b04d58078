package rehearse

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/archive"
	"github.com/makoflow/makoflow/internal/edition"
)

func example(t *testing.T, version, pid string, change func(*ahb.Message)) []byte {
	table, ok := ahb.Lookup(version, pid)
	require.True(t, ok)
	document, err := table.Example()
	require.NoError(t, err)
	if change != nil {
		change(&document.Messages[0])
	}
	var out bytes.Buffer
	findings, err := ahb.Build(&out, document, ahb.Options{})
	require.NoError(t, err, findings)
	return out.Bytes()
}

func target(t *testing.T, name string) Target {
	choice, err := edition.Find(name)
	require.NoError(t, err)
	return Target{Choice: choice}
}

func withContact(m *ahb.Message) {
	m.Data["absender"] = ahb.Data{
		"ansprechpartner": "Team Wechsel", "kontakte": []any{ahb.Data{"adresse": "wechsel@example.org", "art": "EM"}},
	}
}

func TestDiffNamesTheChangesFromG11ToG12(t *testing.T) {
	changes, err := Diff(target(t, "G1.1").Choice, target(t, "G1.2").Choice, "")
	require.NoError(t, err)
	tables := func(start, holding string) (n int) {
		for _, c := range changes {
			if strings.HasPrefix(c.Text, start) && strings.Contains(c.Text, holding) {
				n += len(c.PIDs)
			}
		}
		return n
	}
	assert.Equal(t, 88, tables("-", "absender.ansprechpartner"))
	assert.Equal(t, 7, tables("-", "abrechnungsjahrBeginn"))
	assert.Equal(t, 1, tables("+ table 44183", ""))
	assert.Positive(t, tables("+ [44]", ""))
	assert.Positive(t, tables("~ [203]", ""))

	_, err = Diff(target(t, "G1.1").Choice, target(t, "S2.2").Choice, "")
	require.ErrorContains(t, err, "same message type")
}

func TestRehearsalGroupsByCause(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string][]byte{
		"plain":    example(t, "G1.1", "44022", nil),
		"contact1": example(t, "G1.1", "44001", withContact),
		"contact2": example(t, "G1.1", "44016", withContact),
		"year": example(t, "G1.1", "44139", func(m *ahb.Message) {
			m.Vorgaenge[0].Data["abrechnungsjahrBeginn"] = "2027-01-01"
			m.Vorgaenge[0].Data["terminMarktlokationsId"] = m.Vorgaenge[0].Data["marktlokationsId"]
		}),
		"old":    example(t, "G1.0a", "44001", nil),
		"values": example(t, "", "13008", nil),
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), content, 0o600))
	}
	files, err := archive.Open(dir)
	require.NoError(t, err)
	report := Run(files, target(t, "G1.2"), nil)
	count := func(kind Kind, field string) int {
		if i := slices.IndexFunc(report.Causes, func(c Cause) bool { return c.Kind == kind && c.Field == field }); i >= 0 {
			return report.Causes[i].Count
		}
		return 0
	}
	assert.Equal(t, 2, count(Dropped, "absender.ansprechpartner"), report.Causes)
	assert.Equal(t, 1, count(Dropped, "abrechnungsjahrBeginn"))
	assert.Equal(t, 1, count(NewField, "identifikationslogik"))
	assert.Zero(t, count(Dropped, "marktlokationsId"), "it only waits for the new field")
	assert.Equal(t, []int{5, 1, 1}, []int{report.Rebuilt, report.Unchanged, report.Others})
}

func TestConvertChangesNothingButTheEdition(t *testing.T) {
	for _, pid := range []string{"44001", "44002", "44022"} {
		old := example(t, "G1.1", pid, nil)
		var out bytes.Buffer
		outcome, err := Convert(&out, bytes.NewReader(old), target(t, "G1.2"))
		require.NoError(t, err)
		assert.Empty(t, outcome.Effects)
		assert.Equal(t, strings.Replace(string(old), "G1.1", "G1.2", 1), out.String())
	}
	outcome, err := Convert(new(bytes.Buffer), bytes.NewReader(example(t, "G1.2", "44183", nil)), target(t, "G1.1"))
	require.NoError(t, err)
	assert.Equal(t, Refused, outcome.Effects[0].Kind)
}

func TestAFaultOfTheOldEditionIsNoLossOfData(t *testing.T) {
	faulty := bytes.Replace(example(t, "G1.1", "44016", nil), []byte("STS+7++E03"), []byte("STS+7++E01"), 1)
	outcome, err := Convert(new(bytes.Buffer), bytes.NewReader(faulty), target(t, "G1.2"))
	require.NoError(t, err)
	require.Len(t, outcome.Effects, 1)
	assert.Equal(t, Invalid, outcome.Effects[0].Kind)
}
