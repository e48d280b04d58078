package ahb

import (
	"bytes"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAnEmptyIntervalIsAnErrorInEveryType(t *testing.T) {
	ends := map[string]string{"163": "164", "155": "156", "Z42": "Z43", "Z25": "Z26", "469": "472"}
	twoDates := regexp.MustCompile(`DTM\+(` + strings.Join(slices.Collect(maps.Keys(ends)), "|") + `):(\d+\?\+00:303)'DTM\+(\w+):([^']*)'`)
	tested := map[string]bool{}
	check := func(kind, name, file string) {
		for _, m := range twoDates.FindAllStringSubmatch(file, -1) {
			// PRICAT has both dates in one variant.
			if begin, end := m[1], m[3]; ends[begin] == end && !tested[kind+" "+begin] && kind != "PRICAT" {
				empty := strings.Replace(file, m[0], strings.Replace(m[0], end+":"+m[4], end+":"+m[2], 1), 1)
				assert.Contains(t, errorCodes(validate(t, empty).Findings), "Z34", "%s %s", name, m[0])
				tested[kind+" "+begin] = true
			}
		}
	}
	for _, table := range Tables() {
		if table.edition.Until.IsZero() && table.Type != "UTILMD" && table.Type != "MSCONS" {
			check(table.edition.Type, table.PID, string(build(t, example(t, table))))
		}
	}
	for _, file := range []string{"utilmd-strom", "utilts", "insrpt", "quotes", "reqote"} {
		for _, c := range readCases(t, "testdata/"+file+".cases") {
			if text, _ := c.interchange(); c.want == "ok" {
				check(c.setting[0], c.name, text)
			}
		}
	}
	assert.Subset(t, slices.Collect(maps.Keys(tested)), []string{
		"INVOIC 155", "INVOIC Z42", "UTILMD Z25", "UTILTS Z25", "IFTSTA 163", "INSRPT 163", "REQOTE 469", "QUOTES 469",
	})
}

func TestAWrongReferenceInAChangeOfDataStopsOnlyItsSender(t *testing.T) {
	const body = "+D1'$now$partiesIDE+24+V1'STS+7++ZY0'LOC+Z20+D0000001232'RFF+Z13:55617'" +
		"RFF+Z49::1'DTM+Z25:202609302200~'DTM+Z26:202611302300~'RFF+Z53::2'DTM+Z25:202611302300~'" +
		"SEQ+Z52+1'QTY+Z44:9.8:KWT'CCI+Z50'CAV+ZF5'CCI+Z68++ZH2'SEQ+Z52+2'QTY+Z44:12:KWT'CCI+Z50'CAV+ZF5'CCI+Z68++ZH2'"
	change := writtenCase{setting: []string{"UTILMD", "S2.2", "strom", "NB", "LF", ""}, segments: "BGM+E03" + body}
	text, opts := change.interchange()
	doc, report, err := Parse(strings.NewReader(text), opts)
	require.NoError(t, err)
	require.Equal(t, "warning SEQ", verdictInBrief(report.Findings))

	findings, err := Build(io.Discard, doc, opts)
	require.Error(t, err)
	require.Equal(t, []string{"Z21"}, errorCodes(findings))

	report, err = Validate(bytes.NewBufferString(strings.Replace(text, "BGM+E03", "BGM+Z88", 1)), opts)
	require.NoError(t, err)
	require.Contains(t, errorCodes(report.Findings), "Z21")
}
