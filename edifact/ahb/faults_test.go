package ahb

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// TestFaultSamples holds each sample to its verdict, and a faulty one to a single finding.
func TestFaultSamples(t *testing.T) {
	dir := filepath.Join("testdata", "faults")
	text, err := os.ReadFile(filepath.Join(dir, "cases.json"))
	require.NoError(t, err)
	var cases []struct {
		File, Code string
		SyntaxOK   bool `json:"syntax_ok"`
		Valid      bool
		Segments   int
	}
	require.NoError(t, json.Unmarshal(text, &cases))
	require.NotEmpty(t, cases)
	for _, c := range cases {
		t.Run(c.File, func(t *testing.T) {
			file, err := os.ReadFile(filepath.Join(dir, c.File))
			require.NoError(t, err)
			report := validate(t, string(file))
			require.Equal(t, []bool{c.Valid, c.SyntaxOK}, []bool{report.Valid, report.SyntaxOK}, "%+v", report.Findings)
			if !c.Valid {
				require.Equal(t, []string{c.Code}, errorCodes(report.Findings), "%+v", report.Findings)
				return
			}
			require.Equal(t, c.Segments, report.Segments)
			doc, _, err := Parse(bytes.NewReader(file), Options{})
			require.NoError(t, err)
			again, _, err := Parse(bytes.NewReader(build(t, throughJSON(t, doc))), Options{})
			require.NoError(t, err)
			require.Equal(t, doc, again)
		})
	}
}

func validate(t testing.TB, file string) Report {
	t.Helper()
	report, err := Validate(bytes.NewReader([]byte(file)), Options{})
	require.NoError(t, err)
	requireWorded(t, report.Findings)
	return report
}

func errorCodes(findings Findings) (codes []string) {
	for _, f := range findings {
		if f.Severity == SeverityError {
			codes = append(codes, f.Code)
		}
	}
	return codes
}
