package ahb

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact"
	"github.com/makoflow/makoflow/internal/say"
)

// lowered validates with these rules, and demands that the Decoder agrees and that no warning is passed on as a syntax error.
func lowered(t *testing.T, file string, rules ...WarnRule) Report {
	t.Helper()
	syntaxErrors := 0
	report, err := Validate(strings.NewReader(file), Options{WarnOnly: rules, OnSyntaxError: func(*edifact.Error) { syntaxErrors++ }})
	require.NoError(t, err)
	requireWorded(t, report.Findings)
	require.Equal(t, report.SyntaxOK, syntaxErrors == 0)
	refused := false
	d := NewDecoder(strings.NewReader(file), Options{WarnOnly: rules})
	for entry, err := d.Next(); err == nil; entry, err = d.Next() {
		refused = refused || entry.Findings.HasErrors()
	}
	require.Equal(t, report, d.Report())
	require.False(t, refused && report.Valid)
	return report
}

func TestAWarnRuleLowersItsRuleAndNoOther(t *testing.T) {
	late, unreferenced, wrongID := [2]string{"202611100915", "202611120915"}, [2]string{"RFF+TN:V1'", ""}, [2]string{"59241", "59242"}
	unknownCode := [2]string{"++E03", "++XXX"}
	for _, c := range []struct {
		change [2]string
		rule   WarnRule
		lowers bool
	}{
		{late, WarnRule{Book: "UTILMD", PID: "44003", Condition: "494"}, true},
		{late, WarnRule{Book: "utilmd-gas", Condition: "[494]"}, true},
		{late, WarnRule{Book: "UTILMD G1.2", Condition: "494", Segment: "DTM+137"}, true},
		{late, WarnRule{Book: "g1.2", Segment: "DTM+137 2380"}, true},
		{late, WarnRule{Book: "UTILMD_Gas", Segment: "dtm"}, true},
		{late, WarnRule{Book: "UTILMD", PID: "44002", Condition: "494"}, false},
		{late, WarnRule{Book: "UTILMD G1.1", Condition: "494"}, false},
		{late, WarnRule{Book: "UTILMD strom", Condition: "494"}, false},
		{late, WarnRule{Book: "UTILMD", Condition: "931"}, false},
		{late, WarnRule{Book: "UTILMD", Segment: "DTM+92"}, false},
		{late, WarnRule{Book: "UTILMD", Segment: "SG4/DTM"}, false},
		{late, WarnRule{Book: "UTILMD", Segment: "DTM+137 2379"}, false},
		{unreferenced, WarnRule{Book: "UTILMD", PID: "44003", Segment: "RFF+TN"}, true},
		{unreferenced, WarnRule{Book: "UTILMD", Segment: "SG4/SG6/RFF+TN"}, true},
		{unreferenced, WarnRule{Book: "UTILMD", Segment: "IDE+24/RFF+TN"}, true},
		{unreferenced, WarnRule{Book: "UTILMD", Segment: "IDE+24"}, false},
		{wrongID, WarnRule{Book: "UTILMD", Condition: "950"}, true},
		// These are the MIG's, and come before the PID is known.
		{unknownCode, WarnRule{Book: "UTILMD", PID: "44003", Segment: "SG4/STS+7"}, true},
		{unknownCode, WarnRule{Book: "UTILMD", PID: "44002", Segment: "SG4/STS+7"}, false},
		{[2]string{"DOK1", strings.Repeat("D", 36)}, WarnRule{Book: "UTILMD", PID: "44003", Segment: "BGM"}, true},
		{[2]string{"STS+7", "DTM+999:1'STS+7"}, WarnRule{Book: "UTILMD", PID: "44003", Segment: "IDE+24/DTM"}, true},
		{[2]string{"STS+7", "DTM+999:1'STS+7"}, WarnRule{Book: "UTILMD", PID: "44002", Segment: "IDE+24/DTM"}, false},
		// No table could judge the rest.
		{[2]string{"44003", "44777"}, WarnRule{Book: "UTILMD", Segment: "RFF+Z13"}, false},
		{[2]string{"RFF+Z13:44003'", ""}, WarnRule{Book: "UTILMD", Segment: "RFF+Z13"}, false},
		// The envelope names another sender.
		{[2]string{"MS+9800000000021", "MS+9800000000039"}, WarnRule{Book: "UTILMD", Segment: "NAD+MS"}, false},
	} {
		file := interchange(strings.Replace(gasHead+ablehnung, c.change[0], c.change[1], 1))
		require.NoError(t, c.rule.Check(), "%+v", c)
		before, after := lowered(t, file), lowered(t, file, c.rule)
		require.False(t, before.Valid, "%+v", c)
		if !c.lowers {
			assert.Equal(t, before, after, "%+v", c)
			continue
		}
		require.Len(t, after.Findings, 1, "%+v", c)
		f := after.Findings[0]
		assert.True(t, after.Valid && after.SyntaxOK && after.Checked, "%+v", c)
		assert.Equal(t, ByConfiguration, f.Lowered)
		const why = "; this is only a warning, because the configuration lowers this rule (rules.warnOnly)"
		assert.Equal(t, before.Findings[0].Text+why, f.Text)
	}
}

func TestALoweredErrorHidesNoOther(t *testing.T) {
	errorsBy := func(message string, rule WarnRule) []string {
		return errorCodes(lowered(t, interchange(message), rule).Findings)
	}

	// The date is too late, and not in UTC.
	both := strings.Replace(gasHead+ablehnung, "202611100915?+00", "202611120915?+01", 1)
	assert.Equal(t, []string{"Z41"}, errorsBy(both, WarnRule{Book: "UTILMD", Condition: "931"}))
	assert.Equal(t, []string{"Z35"}, errorsBy(both, WarnRule{Book: "UTILMD", Condition: "494"}))

	// A segment without a place leaves what is missing in doubt, unless it is lowered.
	astray := strings.NewReplacer("STS+7", "DTM+999:1'STS+7", "RFF+TN:V1'", "").Replace(gasHead + ablehnung)
	assert.Equal(t, []string{"Z29"}, errorsBy(astray, WarnRule{Book: "UTILMD", PID: "44003", Segment: "DTM"}))

	// The head is judged for each table.
	bestaetigung := strings.NewReplacer("44003", "44002", "V2", "V3").Replace(ablehnung)
	late := strings.Replace(gasHead, "202611100915", "202611120915", 1) + ablehnung + bestaetigung
	assert.Contains(t, errorsBy(late, WarnRule{Book: "UTILMD", PID: "44003", Condition: "494"}), "Z41")
	assert.NotContains(t, errorsBy(late, WarnRule{Book: "UTILMD", Condition: "494"}), "Z41")

	// More is lowered than a report lists, and then comes an error.
	many := faultyList(200)
	many = strings.Replace(many, "V1'UNT", strings.Repeat("1", 71)+"'UNT", 1)
	assert.Equal(t, []string{"39"}, errorCodes(lowered(t, many, WarnRule{Book: "UTILMD", Segment: "STS+7"}).Findings))
}

func TestBuildHeedsWarnRules(t *testing.T) {
	doc := example(t, lookup(t, "44003"))
	delete(doc.Messages[0].Vorgaenge[0].Data, "referenzVorgangsnummer")
	findings, err := Build(io.Discard, doc, Options{})
	require.Error(t, err)
	rule, ok := findings[0].WarnRule()
	require.True(t, ok)
	require.Equal(t, WarnRule{Book: "UTILMD G1.2", PID: "44003", Segment: "IDE+24/RFF+TN"}, rule)
	findings, err = Build(io.Discard, doc, Options{WarnOnly: []WarnRule{rule}})
	require.NoError(t, err)
	require.Equal(t, ByConfiguration, findings[0].Lowered)
}

func TestEachErrorNamesARuleThatLowersIt(t *testing.T) {
	for _, pid := range []string{"44001", "55001", "13008", "31002", "17101"} {
		t.Run(pid, func(t *testing.T) {
			t.Parallel()
			rules := 0
			for _, c := range mutations(t, lookup(t, pid)) {
				before, err := Validate(bytes.NewReader(c.file), Options{MaxFindings: 1})
				require.NoError(t, err)
				f := before.Findings[0]
				rule, ok := f.WarnRule()
				if !ok {
					require.True(t, f.Severity == SeverityWarning || f.Field == "pid", "%+v", f)
					continue
				}
				rules++
				require.NoError(t, rule.Check(), "%+v", f)
				after, err := Validate(bytes.NewReader(c.file), Options{WarnOnly: []WarnRule{rule}})
				require.NoError(t, err)
				require.NotContains(t, after.Findings, f)
				require.True(t, slices.ContainsFunc(after.Findings, func(o Finding) bool { return o.Lowered == ByConfiguration }), "%+v", f)
			}
			require.Greater(t, rules, 10)
		})
	}
}

func TestAWarnRuleThatMatchesNothingIsRefused(t *testing.T) {
	for rule, want := range map[WarnRule]string{
		{Condition: "494"}:                                          "it needs a book",
		{Book: "UTILMD 2.8e", Condition: "494"}:                     "such as UTILMD S2.2; the types are APERAK, COMDIS",
		{Book: "UTILMD", PID: "44999", Condition: "494"}:            `no book has a table for the Prüfidentifikator "44999"`,
		{Book: "S2.2", PID: "44001", Condition: "494"}:              "UTILMD G1.2 has it",
		{Book: "UTILMD", PID: "44003"}:                              "needs a condition or a segment",
		{Book: "G1.2", PID: "44003", Condition: "2284"}:             `the condition "2284" is not used there in UTILMD G1.2`,
		{Book: "G1.2", Condition: "494", Segment: "LOC"}:            `the condition "494" is not used there`,
		{Book: "G1.2", PID: "44003", Segment: "RFF+NT"}:             "the table 44003 has IDE+24/RFF+Z13, IDE+24/RFF+TN",
		{Book: "G1.2", PID: "44003", Segment: "SG2/RFF+TN"}:         `there is no segment "SG2/RFF+TN"`,
		{Book: "G1.2", PID: "44003", Segment: "IDE+24/RFF+TN 2380"}: "there is no segment",
		{Book: "UTILMD", Segment: "UNT"}:                            "belongs to the envelope",
	} {
		err := rule.Check()
		require.ErrorContains(t, err, want)
		assert.False(t, englishWord.MatchString(say.German.Say(say.Of(err))), err)
		assert.False(t, lowered(t, faultyList(1), rule).Valid)
	}
}
