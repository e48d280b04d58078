package cli_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb"
)

func builtExample(t *testing.T, version, pid string) string {
	t.Helper()
	return output(t, output(t, "", "example", "--version", version, pid), "build", "-")
}

func folderOf(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, content := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	return dir
}

func TestAnEditionMayBeNamedInSeveralWays(t *testing.T) {
	for version, want := range map[string]string{
		"2.8e": "2.8e", "FV2610": "2.8e", "2.8e-FV2610": "2.8e",
		"fv2604": "2.8e-FV2604", "2.8E-fv2604": "2.8e-FV2604", "INVOIC:FV2604": "2.8e-FV2604",
	} {
		assert.Contains(t, output(t, builtExample(t, version, "31001"), "parse", "-"), `"edition": "`+want+`"`, version)
	}
	assert.Contains(t, builtExample(t, "FV2604", "44001"), ":G1.1'")
	for call, says := range map[string]string{
		"example --version INVOIC 31001":     "leaves the edition open",
		"rehearse --to 1.1 .":                "ORDCHG 1.1, PARTIN 1.1; name the type too",
		"rehearse --to ORDERS .":             "name an edition or a format version too",
		"rehearse --to FV2704 .":             "FV2610, FV2604",
		"rules diff 2.8e 2.8e":               "FV2604 FV2610",
		"rules diff 1.1 2.1":                 "not editions of the same message type",
		"rules --type INVOIC --version G1.2": "no rule book is all of",
	} {
		o := run("", strings.Fields(call)...)
		assert.Equal(t, 2, o.status, call)
		assert.Contains(t, o.stderr, says, call)
	}
}

func TestDiffKeepsTypesApartThatShareAVersion(t *testing.T) {
	for _, args := range []string{"1.1 1.2", "FV2604 FV2610 ordchg", "--type ORDCHG FV2604 FV2610"} {
		var diff struct{ Changes []struct{ Type string } }
		o := run("", append([]string{"rules", "diff", "--json"}, strings.Fields(args)...)...)
		require.NoError(t, json.Unmarshal([]byte(o.stdout), &diff), o.stderr)
		require.NotEmpty(t, diff.Changes)
		for _, c := range diff.Changes {
			assert.Equal(t, "ORDCHG", c.Type)
		}
	}
	assert.Contains(t, output(t, "", "rules", "diff", "FV2604", "FV2610", "33001"), "0 changes")
}

func TestRulesListsEveryTableOfAFormatVersion(t *testing.T) {
	var rules struct {
		Books []struct {
			ahb.Book
			Decidable, Evaluated int
		}
		Tables []ahb.Table
	}
	require.NoError(t, json.Unmarshal([]byte(output(t, "", "rules", "--json", "--version", "FV2610")), &rules))
	pids := map[string]bool{}
	for _, table := range rules.Tables {
		if table.Type != "APERAK" && table.Type != "CONTRL" {
			pids[table.PID] = true
		}
	}
	assert.Len(t, pids, 481)
	for _, b := range rules.Books {
		assert.Equal(t, b.Conditions.NotEvaluated, b.Decidable-b.Evaluated)
	}
	assert.Regexp(t, `(?m)^INVOIC +2\.8e-FV2604 +2026-04-01 +11 .* \d+% .* FV2604$`, output(t, "", "rules", "--type", "invoic"))
}

func TestConvertChangesADateOnlyWhenToldTo(t *testing.T) {
	old := builtExample(t, "FV2604", "35001")
	o := run(old, "convert", "--to", "FV2610", "-")
	assert.Equal(t, outcome{1, "", o.stderr}, o)
	assert.Contains(t, o.stderr, "--date")
	assert.Contains(t, output(t, old, "convert", "--to", "FV2610", "--allow-loss", "-"), "DTM+137:202610011000?+00")

	converted := output(t, old, "convert", "--to", "1.3c", "--date", "2026-10-05T08:00:00Z", "-")
	assert.Contains(t, converted, "+261005:0800+")
	assert.Contains(t, output(t, converted, "parse", "-"), `"edition": "1.3c"`)
	assert.Contains(t, run(old, "convert", "--to", "FV2610", "--date", "2026-09-01", "-").stderr, "is not one of 1.3c")
	assert.Equal(t, old, output(t, old, "convert", "--to", "FV2604", "-"))
}

func TestARehearsalBlamesNothingOnTheDateThatItMoves(t *testing.T) {
	invoice := builtExample(t, "FV2604", "31001")
	dir := folderOf(t, map[string]string{
		"invoice": invoice, "advice": builtExample(t, "FV2604", "33001"), "gas": builtExample(t, "G1.1", "44022"),
	})
	assert.Contains(t, output(t, "", "rehearse", "--to", "FV2610", dir), "3 of 3 Vorgänge pass into FV2610 unchanged")
	assert.Contains(t, output(t, "", "rehearse", "--to", "FV2610", "--type", "INVOIC", dir), "2 are of other types")
	assert.Contains(t, run(invoice, "convert", "--to", "FV2610", "--allow-loss", "-").stderr, "faelligkeitsdatum")
}

func TestAConfigurationLowersARuleInEveryCommand(t *testing.T) {
	faulty := strings.Replace(builtExample(t, "G1.1", "44016"), "STS+7++E03", "STS+7++E01", 1)
	dir := folderOf(t, map[string]string{"faulty.edi": faulty})
	const lowered = "rules: {warnOnly: [{book: UTILMD gas, pid: 44016, segment: STS+7}]}"
	rules := filepath.Join(folderOf(t, map[string]string{"c.yaml": lowered}), "c.yaml")
	for _, call := range [][]string{{"validate", dir}, {"audit", dir}, {"parse", "-"}} {
		assert.Equal(t, 1, run(faulty, call...).status, call)
		output(t, faulty, append(call, "--config", rules)...)
	}
	assert.Contains(t, output(t, "", "validate", "--config", rules, dir), "valid, 1 warning")
	document := run(faulty, "parse", "-").stdout
	assert.Equal(t, 1, run(document, "build", "-").status)
	assert.Equal(t, faulty, output(t, document, "build", "--config", rules, "-"))
	assert.Contains(t, run("", "rehearse", "--to", "G1.2", dir).stdout, "Not rebuilt")
	assert.Contains(t, output(t, "", "rehearse", "--to", "G1.2", "--config", rules, dir), "1 of 1 Vorgänge pass")
	assert.Contains(t, output(t, faulty, "convert", "--to", "G1.2", "--config", rules, "-"), "STS+7++E01")
}

func TestValidateKeepsTheOrderOfAFolder(t *testing.T) {
	sound, files, want := builtExample(t, "", "44016"), map[string]string{}, []string{}
	for i := range 600 {
		name := fmt.Sprintf("%03d.edi", i)
		if files[name], want = sound, append(want, name); i%7 == 0 {
			files[name] = strings.Replace(sound, "UNZ", strings.Repeat("DTM+1'", 2000)+"UNZ", 1)
		}
	}
	o := run("", "validate", "--json", "--max-findings", "1", folderOf(t, files))
	assert.Equal(t, 1, o.status)
	var got []string
	for i, report := range jsonLines[ahb.Report](t, o.stdout) {
		got = append(got, filepath.Base(report.File))
		assert.Equal(t, i%7 != 0, report.Valid, report.File)
	}
	assert.Equal(t, want, got)
}

func TestConvertNeverDropsThePositionOfAnInvoice(t *testing.T) {
	invoice := builtExample(t, "FV2604", "31001")
	position := invoice[strings.Index(invoice, "LIN+1"):strings.Index(invoice, "UNS+S")]
	invoice = strings.Replace(invoice, position, position+strings.Replace(position, "LIN+1", "LIN+2", 1), 1)
	count := strings.Count(invoice[strings.Index(invoice, "UNH+"):], "'") - 1
	invoice = regexp.MustCompile(`UNT\+\d+`).ReplaceAllString(invoice, "UNT+"+strconv.Itoa(count))
	output(t, invoice, "validate", "-")

	dir := folderOf(t, map[string]string{"a": invoice})
	assert.Contains(t, run("", "rehearse", "--to", "FV2610", dir).stdout, "without it the sums would be wrong")
	o := run(invoice, "convert", "--to", "FV2610", "--allow-loss", "-")
	assert.Equal(t, outcome{1, "", o.stderr}, o)
	assert.Contains(t, o.stderr, "rechnungspositionen[1]")
}
