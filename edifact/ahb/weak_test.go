package ahb

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
)

// changedExample returns a table's example with one text replaced.
func changedExample(t *testing.T, version, pid, old, new string) string {
	t.Helper()
	table, ok := Lookup(version, pid)
	require.True(t, ok)
	file := string(build(t, example(t, table)))
	message := file[strings.Index(file, "UNH+"):strings.Index(file, "UNT+")]
	require.Contains(t, message, old)
	changed := interchange(strings.Replace(message, old, new, 1))
	return file[:strings.Index(file, "UNH+")] + strings.Replace(changed[strings.Index(changed, "UNH+"):], "REF1", "BEISPIEL000001", 1)
}

func TestWeakDataWarnsAndSaysWhy(t *testing.T) {
	const contact = "CTA+IC'COM+?+49301234567:TE'"
	for _, c := range []struct{ name, version, pid, old, new, why string }{
		{"a product outside the list", "S2.2", "55060", "9991000000044", "9991000009993", "the code list of condition 425 is incomplete"},
		{"a new segment that is missing", "S2.2", "55001", "COM+?+49301234567:TE'", "", "is missing"},
		{"a new segment that is repeated", "S2.2", "55001", contact, strings.Repeat(contact, 10), "is missing"},
		{"a new segment in another place", "S2.2", "55001", "NAD+Z04", contact + "NAD+Z04", "the MIG of this edition is missing"},
		{"a segment of the MIG before", "S2.2", "55001", "IDE+24", "DTM+294:202611100915?+00:303'IDE+24", "the one before had such a segment"},
		{"a group of the MIG before", "S2.2", "55001", "SEQ+Z75", "SEQ+Z44'RFF+Z10:1'CCI+Z17'CAV+Z64'SEQ+Z75", "the one before had"},
		{"a code in a rebuilt element", "S2.2", "55043", "1.9.0:SRW+:V01:Z16", "1.9.0:SRW+:V01:Z17", "follows the pattern of other tables"},
		{"the corrected product of 55060", "S2.2", "55060", "9991000000044:Z11", "9991000000044:Z11+:V01:Z16", "corrigendum"},
	} {
		t.Run(c.name, func(t *testing.T) {
			file := changedExample(t, c.version, c.pid, c.old, c.new)
			report := lowered(t, file)
			require.True(t, report.Valid && report.SyntaxOK && report.Checked, "%+v", report.Findings)
			assert.True(t, slices.ContainsFunc(report.Findings, func(f Finding) bool {
				return f.Lowered == ByWeakData && strings.Contains(f.Text, "only a warning, because the rule rests on weak data") &&
					strings.Contains(f.Text, c.why)
			}), "%+v", report.Findings)

			var again bytes.Buffer
			findings, err := Build(&again, parse(t, file), Options{})
			require.NoError(t, err, "%+v", findings)
		})
	}
}

func TestWhatTwoEditionsConfirmStaysAnError(t *testing.T) {
	for _, c := range []struct{ pid, old, new, want string }{
		{"55001", "DTM+92:202611302300?+00:303'", "", "Z29"},
		{"55001", "STS+7++E03", "STS+7++Z33", "Z39"},
		{"55001", "STS+7++E03", "STS+7++XXX", "12"},
		{"55001", "SEQ+Z75", "SEQ+XXX'SEQ+Z75", "12"},
		{"55001", "41373559241", "41373559242", "Z35"},
		{"55060", "9991000000044:Z11", "9991000000044:XXX", "12"},
		// A weak warning hides no error.
		{"55001", "DTM+92", "DTM+294", "Z29"},
	} {
		assert.Equal(t, []string{c.want}, errorCodes(validate(t, changedExample(t, "S2.2", c.pid, c.old, c.new)).Findings), c)
	}
}

func TestEachWeakLineIsALineOfItsBook(t *testing.T) {
	for _, e := range editions() {
		structure, marks := must(e.Structure()), must(e.Weak())
		segments := map[string]*book.Variant{}
		for _, v := range structure.Variants {
			segments[v.Path()] = v // A group's first segment comes after it.
		}
		for pid, lines := range marks.Tables {
			table := must(e.Table(pid))
			for _, m := range lines {
				require.True(t, segments[m.Path] != nil && table.Lines[segments[m.Path].ID] != nil, "%s %s %s", e.title, pid, m.Place())
				require.True(t, m.Element == "" || segments[m.Path].Element(m.Element) != nil, "%s %s %s", e.title, pid, m.Place())
			}
		}
		for _, m := range marks.Structure {
			require.NotNil(t, segments[m.Path], "%s %s", e.title, m.Place())
		}
	}
}

func TestExplainShowsWhatIsWeak(t *testing.T) {
	explained := func(pid string) string {
		var out strings.Builder
		require.NoError(t, lookup(t, pid).Explain(&out))
		return out.String()
	}
	assert.Contains(t, explained("55060"), "IDE+24/SEQ+Z27/PIA: a corrigendum that is missing here has probably changed it")
	assert.Contains(t, explained("55060"), "[425]: the code list of condition 425 is incomplete")
	assert.NotContains(t, explained("44003"), "Weak data")
}

func TestASparteThatOnlyTheIDTellsGivesWarnings(t *testing.T) {
	file := regexp.MustCompile(`DTM\+265:\d{8}`).ReplaceAllString(string(build(t, example(t, lookup(t, "31002")))), "DTM+265:20261112")
	findings := validate(t, file).Findings
	require.Equal(t, "warning DTM", verdictInBrief(findings))
	assert.Equal(t, ByWeakData, findings[0].Lowered)
	assert.Contains(t, findings[0].Text, "inferred from its MP-ID")

	report, err := Validate(strings.NewReader(file), Options{Partner: func(string) (Partner, bool) { return Partner{Sparte: Gas}, true }})
	require.NoError(t, err)
	assert.Equal(t, "Z41 DTM", verdictInBrief(report.Findings))
}
