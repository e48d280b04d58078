package ahb

import (
	"encoding/json"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"runtime/pprof"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/say"
)

var (
	quotation   = regexp.MustCompile(`„.*?“`)
	englishWord = regexp.MustCompile(`\s(the|is|are|has|but|must|may|only|when|and|or|not|of|with|for|to)\s`)
)

// requireWorded demands a rule of each finding, and that rule and parameters alone give its English and a German without English.
func requireWorded(t testing.TB, findings Findings) {
	t.Helper()
	for _, f := range findings {
		require.NotContains(t, []string{"", say.PlainCode, f.Text}, f.Rule, f.Text)
		bare := Finding{Rule: f.Rule, Params: f.Params}
		if !strings.ContainsRune(string(f.Params), '\uFFFD') { // what JSON cannot hold
			require.Equal(t, f.Text, bare.In("en"))
		}
		german := bare.In("de")
		require.NotEqual(t, f.Rule, german)
		require.False(t, englishWord.MatchString(quotation.ReplaceAllString(german, "")), german)
	}
}

func TestAFindingInGerman(t *testing.T) {
	for _, c := range []struct{ old, new, rule, german string }{
		{"RFF+TN:V1'", "", "content.required", "referenzVorgangsnummer (RFF+TN) ist erforderlich"},
		{"++E03", "++Z33", "code.not_permitted", "transaktionsgrund (STS+7 9013) ist „Z33“ (Auszug wegen Stilllegung), " +
			"der Anwendungsfall 44003 (Ablehnung Anmeldung) erlaubt aber nur E01 (Ein-/Auszug (Umzug)), "},
		{"E17:", "E15:", "code.not_in_answer_list", "E17 (Frist"},
		{"202611100915", "202611110915", "content.value_breaks_rule", "nicht später als der Eingang der Datei (Bedingung 494)"},
		{"DOK1", "DOK\x01", "character.control", "das Steuerzeichen 0x01 ist nicht erlaubt"},
	} {
		findings := validate(t, interchange(strings.Replace(gasHead+ablehnung, c.old, c.new, 1))).Findings
		require.Len(t, findings, 1)
		f := findings[0]
		assert.Equal(t, c.rule, f.Rule)
		assert.Contains(t, f.In("de-DE, en;q=0.5"), c.german)
		assert.Equal(t, f.Text, f.In("fr"))

		encoded, err := json.MarshalIndent(f, "", " ")
		require.NoError(t, err)
		var again Finding
		require.NoError(t, json.Unmarshal(encoded, &again))
		assert.True(t, f == again, "%s", encoded)
	}
}

func TestAFindingOfAnEarlierReleaseKeepsItsText(t *testing.T) {
	f := Finding{Text: "kategorie (BGM) is required"}
	assert.Equal(t, f.Text, f.In("de"))
}

func TestEachFieldsRuleHasItsGerman(t *testing.T) {
	eachTable(t, func(t *testing.T, table *Table) {
		var walk func(fields []Field)
		walk = func(fields []Field) {
			for _, f := range fields {
				german := f.In("de")
				require.Equal(t, f.Rule == "", german == f.Rule, f.Path)
				require.False(t, englishWord.MatchString(german), german)
				walk(f.Fields)
			}
		}
		walk(table.Fields())
	})
}

func TestFieldsAreTheCallersOwn(t *testing.T) {
	var spoil func(fields []Field)
	spoil = func(fields []Field) {
		for _, f := range fields {
			clear(f.Codes)
			spoil(f.Fields)
		}
		clear(fields)
	}
	table := lookup(t, "44001")
	spoil(table.Fields())
	assert.Equal(t, table.describe(), table.Fields())
}

func TestFindingsBeyondTheCapAreNotWorded(t *testing.T) {
	const faults = 1000
	file := faultyList(faults)
	allocations := func(most int) float64 {
		return testing.AllocsPerRun(1, func() { _, _ = Validate(strings.NewReader(file), Options{MaxFindings: most}) })
	}
	assert.Less(t, 2*allocations(1), allocations(faults))
}

func TestEachVorgangKeepsItsOwnWords(t *testing.T) {
	file := gasHead
	for _, code := range []string{"Z33", "Z33", "E05", "Z33"} {
		file += strings.Replace(ablehnung, "++E03", "++"+code, 1)
	}
	var decoded Findings
	d := NewDecoder(strings.NewReader(interchange(file)), Options{})
	for entry, err := d.Next(); err == nil; entry, err = d.Next() {
		decoded = append(decoded, entry.Findings...)
	}
	require.Len(t, decoded, 4)
	assert.Equal(t, validate(t, interchange(file)).Findings, decoded)
}

// It needs a process in which no other test has said anything, and which records each allocation from its start.
func TestACleanFileNeedsNoCatalogue(t *testing.T) {
	const everyAllocation = "memprofilerate=1"
	if os.Getenv("GODEBUG") != everyAllocation {
		child := exec.Command(os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), "GODEBUG="+everyAllocation)
		out, err := child.CombinedOutput()
		require.NoError(t, err, "%s", out)
		require.Contains(t, string(out), "--- PASS: "+t.Name())
		return
	}
	readsCatalogue := func(file string) bool {
		_, err := Validate(strings.NewReader(file), Options{})
		require.NoError(t, err)
		runtime.GC()
		var profile strings.Builder
		require.NoError(t, pprof.Lookup("allocs").WriteTo(&profile, 1))
		return strings.Contains(profile.String(), "internal/say.load")
	}
	assert.False(t, readsCatalogue(interchange(gasHead+ablehnung)))
	assert.True(t, readsCatalogue(faultyList(1)))
}
