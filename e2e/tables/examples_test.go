package tables

import (
	"bytes"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/dev/referee"
)

// inForce has a day of each format version.
var inForce = map[string]time.Time{
	"FV2604": time.Date(2026, time.June, 1, 12, 0, 0, 0, time.UTC),
	"FV2610": time.Date(2026, time.December, 1, 12, 0, 0, 0, time.UTC),
}

// theirNames has the use cases without a Prüfidentifikator, as the reference data calls them.
var theirNames = map[string]string{
	"anerkennungsmeldung": "Anerkennungsmeldung", "fehlermeldung": "Fehlermeldung", "empfangsbestaetigung": "Empfangsbestaetigung",
	"syntaxfehler-datei": "Syntaxfehler_Uebertragungsdatei", "syntaxfehler-nachricht": "Syntaxfehler_Nachricht",
}

func reference(t *testing.T) string {
	t.Helper()
	dir := os.Getenv("MAKOFLOW_REFERENCE")
	if dir == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	return filepath.Join(dir, "edi-energy")
}

// sourcesOf names a table as the reference data does, such as FV2610/UTILMD_Gas/44001, once for each format version that has it in force.
func sourcesOf(table *ahb.Table) (names []string) {
	folder, name := table.Type, table.PID
	if folder == "APERAK" && table.Version == "2.1i" { // the reference data has only its MIG
		return nil
	}
	if folder == "UTILMD" {
		folder += map[ahb.Sparte]string{ahb.Gas: "_Gas", ahb.Strom: "_Strom"}[table.Sparte]
	}
	if theirs, differs := theirNames[name]; differs {
		name = theirs
	}
	for _, version := range slices.Sorted(maps.Keys(inForce)) {
		if current, _ := ahb.EditionAt(table.PID, inForce[version]); current == table {
			names = append(names, path.Join(version, folder, name))
		}
	}
	return names
}

func TestTheTablesAreThoseOfTheReferenceData(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(reference(t), "ahb", "*", "*", "*.json"))
	require.NoError(t, err)
	require.NotEmpty(t, files)
	lacking := map[string]bool{}
	for _, file := range files {
		if _, name, _ := strings.Cut(strings.TrimSuffix(file, ".json"), "/edi-energy/ahb/"); path.Base(name) != "conditions" {
			lacking[name] = true
		}
	}
	for _, table := range ahb.Tables() {
		for _, name := range sourcesOf(table) {
			assert.True(t, lacking[name], "the reference data has no %s", name)
			delete(lacking, name)
		}
	}
	assert.Empty(t, slices.Sorted(maps.Keys(lacking)), "no book has these in force")
}

func TestTheRefereeAcceptsEachExample(t *testing.T) {
	dir := reference(t)
	theirs, err := referee.OpenTables(dir)
	require.NoError(t, err)
	for _, table := range ahb.Tables() {
		sources := sourcesOf(table)
		if sources == nil {
			continue
		}
		t.Run(path.Join(table.Type, table.Version, table.PID), func(t *testing.T) {
			t.Parallel()
			file := example(t, table)
			accepted := func(by *referee.Tables) []string {
				report := judged(t, file, by)
				for _, f := range report.Findings {
					t.Errorf("%s: %s: %s", f.Segment, f.Rule, f.Text)
				}
				if t.Failed() {
					t.Fatalf("%s", file)
				}
				return slices.Collect(maps.Keys(report.ByTable))
			}
			used := accepted(theirs)
			require.Len(t, used, 1, "one table judges it")
			require.Contains(t, sources, used[0], "its version and date lead to its own table")
			for _, name := range sources {
				if version, _, _ := strings.Cut(name, "/"); name != used[0] {
					require.Equal(t, []string{name}, accepted(theirs.Of(version)))
				}
			}

			target := lastRequired(t, filepath.Join(dir, "ahb", used[0]+".json"))
			refused := func(damaged []byte, rules ...referee.Rule) {
				t.Helper()
				findings := judged(t, damaged, theirs).Findings
				expected := func(f referee.Finding) bool { return slices.Contains(rules, f.Rule) }
				assert.True(t, slices.ContainsFunc(findings, expected), "%v is damaged: wants %q, has %v", target, rules, findings)
			}
			// A CONTRL without its UCM is another use case, and a wrong qualifier makes a segment one that the table does not have.
			refused(target.dropFrom(file), "missing segment", "missing element")
			refused(target.miscodeIn(file), "code", "surplus segment")
		})
	}
}

func example(t *testing.T, table *ahb.Table) []byte {
	t.Helper()
	doc, err := table.Example()
	require.NoError(t, err)
	var out bytes.Buffer
	findings, err := ahb.Build(&out, doc, ahb.Options{})
	require.NoError(t, err, "%+v", findings)
	return out.Bytes()
}

func judged(t *testing.T, file []byte, tables *referee.Tables) referee.Report {
	t.Helper()
	report, err := referee.Judge(referee.Traffic{Sent: []referee.File{{Content: file}}}, tables)
	require.NoError(t, err)
	return report
}
