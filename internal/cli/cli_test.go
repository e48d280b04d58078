package cli_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/cli"
)

const faults = "testdata/faults/"

type outcome struct {
	status         int
	stdout, stderr string
}

func run(stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	status := cli.Run(args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

// output is the standard output of a call that must succeed.
func output(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	o := run(stdin, args...)
	require.Zero(t, o.status, "%v: %s%s", args, o.stderr, o.stdout)
	return o.stdout
}

func jsonLines[T any](t *testing.T, text string) (all []T) {
	t.Helper()
	for line := range strings.Lines(text) {
		var value T
		require.NoError(t, json.Unmarshal([]byte(line), &value), line)
		all = append(all, value)
	}
	return all
}

func sample(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(faults + name)
	require.NoError(t, err)
	return string(content)
}

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write([]byte(text))
	require.NoError(t, errors.Join(err, w.Close()))
	return out.String()
}

func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, []byte(content), 0o644))
	}
	return dir
}

func TestWrongCalls(t *testing.T) {
	for call, want := range map[string]string{
		"valdate":                       "Did you mean this?\n  validate",
		"validate":                      "validate takes at least one file",
		"validate --jsno x":             "unknown flag: --jsno\nUsage: makoflow validate",
		"validate nowhere.edi":          "makoflow: nowhere.edi: no such file or directory",
		"validate --partner 98 x":       "write it as 9800000000021=NB",
		"parse a b":                     "parse takes one file",
		"parse testdata":                "testdata: is a directory",
		"example 99999":                 `no rule book has a table for "99999"`,
		"deadline days:3 --from now":    "the rules are end_of_wt:n",
		"deadline hours:1":              "--from is missing",
		"deadline hours:1 --from 1/2/3": "not a time",
	} {
		o := run("", strings.Fields(call)...)
		assert.Equal(t, 2, o.status, call)
		assert.Contains(t, o.stderr, want, call)
		assert.Empty(t, o.stdout, call)
	}
}

func TestExitStatusOfAnAddedCommand(t *testing.T) {
	failure := errors.New("it failed")
	for err, want := range map[error]outcome{
		nil:                  {},
		cli.ErrInvalid:       {status: 1},
		cli.Invalid(failure): {status: 1, stderr: "makoflow: it failed\n"},
		failure:              {status: 2, stderr: "makoflow: it failed\n"},
	} {
		var stderr strings.Builder
		extra := &cobra.Command{Use: "extra", RunE: func(*cobra.Command, []string) error { return err }}
		status := cli.Run([]string{"extra"}, nil, nil, &stderr, extra)
		assert.Equal(t, want, outcome{status: status, stderr: stderr.String()})
	}
	assert.Equal(t, "makoflow "+cli.Release()+"\n", output(t, "", "version"))
}

func TestFoldersGzipAndStandardInput(t *testing.T) {
	clean := sample(t, "clean.edi")
	dir := folder(t, map[string]string{
		"a.txt": gzipped(t, clean), "b.gz": clean, "sub/c": sample(t, "unt-count.edi"),
		"README.md": "notes", ".hidden": "x", ".git/config": "x", "half.tmp": "UN",
	})
	o := run(gzipped(t, clean), "validate", "--syntax", "--json", dir, "-")
	assert.Equal(t, 1, o.status)
	assert.Contains(t, o.stderr, "left out 2 files")
	valid := map[string]bool{}
	for _, report := range jsonLines[ahb.Report](t, o.stdout) {
		valid[filepath.Base(report.File)] = report.Valid
	}
	assert.Equal(t, map[string]bool{"a.txt": true, "b.gz": true, "c": false, "-": true}, valid)

	o = run("", "validate", "--syntax", "nowhere", faults+"unt-count.edi", faults+"clean.edi")
	assert.Equal(t, 2, o.status, "an unreadable file outweighs an invalid one")
	assert.Contains(t, o.stdout, "clean.edi: syntax ok (15 segments; 44003)\n2 files checked, 1 invalid\n")
	assert.Equal(t, 2, run("", "validate", t.TempDir()).status, "nothing was checked")
}

func TestDamagedAndOversizedGzip(t *testing.T) {
	clean := sample(t, "clean.edi")
	packed := gzipped(t, clean)
	huge := gzipped(t, clean[:strings.Index(clean, "UNT+")]+strings.Repeat("UNT+2+1'UNH+1+MSCONS:D:04B:UN:2.5'", 40_000))
	for _, command := range []string{"validate", "validate --syntax", "parse", "parse --segments", "values"} {
		for input, want := range map[string]string{
			packed[:len(packed)/2]: "damaged or cut short", packed[:len(packed)-8] + "12345678": "damaged or cut short",
			huge: "more than the limit of 1 MiB",
		} {
			o := run(input, append(strings.Fields(command), "--max-unpacked", "1", "-")...)
			assert.Equal(t, 2, o.status, "%s: %s", command, want)
			assert.Contains(t, o.stderr, want, command)
		}
		o := run("PK\x03\x04", append(strings.Fields(command), "-")...)
		assert.Contains(t, o.stdout+o.stderr, "ZIP archive", command)
	}
}

func TestAFindingMarksItsPlaceAndDisarmsTheText(t *testing.T) {
	input := strings.Replace(sample(t, "clean.edi"), "Die Anmeldung nennt eine stillgelegte Anlage.", "f\xfcr?:a:b\x1b[2Jc:d", 1)
	o := run(input, "validate", "--syntax", "-")
	assert.Equal(t, outcome{status: 1, stdout: `standard input: segment 10: error (CONTRL 21): the control character 0x1B is not allowed
    FTX+ACB+++für?:a:b\x1b[2Jc:d'
                     ^^^^^^^^^
standard input: invalid, 1 error (15 segments; 44003)
`}, o)
	assert.Contains(t, run(input, "parse", "--segments", "-").stdout, `["für:a","b\u001b[2Jc","d"]`)
}

func TestAFindingOfTheSyntaxCheckHasItsRule(t *testing.T) {
	for text, want := range map[string]string{
		"\x1b": `"rule":"character.control","params":{"character":"0x1B"}`, "ü": `"rule":"character.is_utf8"`,
	} {
		input := strings.Replace(sample(t, "clean.edi"), "BGM+", "BGM+"+text, 1)
		assert.Contains(t, run(input, "validate", "--syntax", "--json", "-").stdout, want)
	}
}

func TestFindingsAreCapped(t *testing.T) {
	input := strings.ReplaceAll(sample(t, "clean.edi"), "NAD+M", "NAD+\x01")
	report := jsonLines[ahb.Report](t, run(input, "validate", "--syntax", "--json", "--max-findings", "1", "-").stdout)[0]
	assert.Len(t, report.Findings, 1)
	assert.Equal(t, 1, report.Omitted)
}

func TestDeadline(t *testing.T) {
	dir := folder(t, map[string]string{
		"good.yaml": "\ufeffparties: []\r\nholidays:\r\n  - 2026-12-28\r\n  - 29.12.2026\r\n",
		"bad.yaml":  "holidays:\n  - 2026-12-28\n  - soon\n",
	})
	due := func(args ...string) outcome {
		return run("", append([]string{"deadline", "end_of_wt:3", "--from", "2026-12-22T10:00:00Z"}, args...)...)
	}
	assert.Equal(t, outcome{stdout: "2026-12-29T23:00:00Z\n"}, due())
	assert.Equal(t, outcome{stdout: "2026-12-30T00:00:00+01:00\n"}, due("--local"))
	assert.Equal(t, outcome{stdout: "2026-12-30T23:00:00Z\n"}, due("--holiday", "2026-12-23"))
	assert.Equal(t, outcome{stdout: "2027-01-04T23:00:00Z\n"}, due("--config", filepath.Join(dir, "good.yaml")))
	assert.Contains(t, due("--config", filepath.Join(dir, "bad.yaml")).stderr, "bad.yaml: line 3: holidays: not a date")
}

func TestValues(t *testing.T) {
	const header = "location,obis,from,to,value,unit,status,meterNumber,readingReason,seriesVersion\n"
	input := sample(t, "decimal-comma.edi")
	assert.True(t, strings.HasPrefix(output(t, input, "values", "-"),
		header+"41373559241,7-10:99.33.17,2026-12-01T05:00:00Z,2026-12-01T06:00:00Z,"))
	assert.Contains(t, output(t, strings.Replace(input, "+41373559241", "+=1?+1", 1), "values", "--excel", "-"), "\r\n'=1+1;7-10")

	o := run("", "values", faults+"decimal-mark-mismatch.edi")
	assert.Equal(t, 1, o.status)
	assert.Contains(t, o.stderr, "segment 21: error (CONTRL 19)")
	assert.Equal(t, 1+23, strings.Count(o.stdout, "\n"), "only the doubtful value is left out")

	o = run("", "values", faults+"clean.edi")
	assert.Equal(t, 1, o.status)
	assert.Contains(t, o.stderr, "no MSCONS")
}
