package cli_test

import (
	"encoding/csv"
	"encoding/json"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// faultCase is an entry of testdata/faults/cases.json. The README beside it explains the fields.
type faultCase struct {
	File     string
	SyntaxOK bool `json:"syntax_ok"`
	Valid    bool
	Segments int
	Code     string
	Expect   []struct {
		Segment, Element, Component int
		Tag, Value                  string
	}
	Values *struct {
		Count int
		Sum   string
	}
}

func TestFaultSamples(t *testing.T) {
	var cases []faultCase
	require.NoError(t, json.Unmarshal([]byte(sample(t, "cases.json")), &cases))
	require.NotEmpty(t, cases)
	for _, c := range cases {
		t.Run(c.File, func(t *testing.T) {
			c.checkVerdict(t)
			if c.SyntaxOK {
				c.checkSegments(t)
			}
			if c.Values != nil {
				c.checkValues(t)
			}
			if c.Valid {
				c.checkRoundTrip(t)
			}
		})
	}
}

func (c faultCase) checkVerdict(t *testing.T) {
	o := run("", "validate", "--json", faults+c.File)
	require.Empty(t, o.stderr)
	report := jsonLines[ahb.Report](t, o.stdout)[0]
	assert.Equal(t, c.SyntaxOK, report.SyntaxOK, o.stdout)
	assert.Equal(t, c.Valid, report.Valid, o.stdout)
	assert.Equal(t, map[bool]int{true: 0, false: 1}[c.Valid], o.status)
	var codes []string
	for _, f := range report.Findings {
		assert.NotEqual(t, ahb.LevelBook, f.Level, "the content went unchecked")
		assert.Equal(t, f.Text, ahb.Finding{Rule: f.Rule, Params: f.Params}.In("en"))
		if f.Severity == ahb.SeverityError {
			codes = append(codes, f.Code)
		}
	}
	if c.Code != "" {
		assert.Contains(t, codes, c.Code, o.stdout)
	}
	if c.SyntaxOK {
		assert.Equal(t, c.Segments, report.Segments)
	}
}

func (c faultCase) checkSegments(t *testing.T) {
	assert.Equal(t, c.Segments, jsonLines[ahb.Report](t, output(t, "", "validate", "--syntax", "--json", faults+c.File))[0].Segments)
	segments := jsonLines[struct {
		Tag      string
		Elements [][]string
	}](t, output(t, "", "parse", "--segments", faults+c.File))
	require.Len(t, segments, c.Segments)
	for _, want := range c.Expect {
		got := segments[want.Segment-1]
		assert.Equal(t, want.Tag, got.Tag)
		assert.Equal(t, want.Value, got.Elements[want.Element][want.Component])
	}
}

func (c faultCase) checkValues(t *testing.T) {
	rows, err := csv.NewReader(strings.NewReader(output(t, "", "values", faults+c.File))).ReadAll()
	require.NoError(t, err)
	require.Len(t, rows, 1+c.Values.Count)
	sum := new(big.Rat)
	for _, row := range rows[1:] {
		value, ok := new(big.Rat).SetString(row[4])
		require.True(t, ok, row)
		sum.Add(sum, value)
	}
	assert.Equal(t, c.Values.Sum, sum.FloatString(3))
}

// checkRoundTrip shows that the trait is gone after parse and build, and that no value has gone with it.
func (c faultCase) checkRoundTrip(t *testing.T) {
	document := output(t, "", "parse", faults+c.File)
	built := output(t, document, "build", "-")
	assert.Equal(t, document, output(t, built, "parse", "-"))
}
