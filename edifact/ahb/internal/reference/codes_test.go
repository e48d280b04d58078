package reference

import (
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/edifact/ahb/internal/book"
)

func codeList(t *testing.T, name string) *book.CodeList {
	t.Helper()
	load, err := library(t).CodeList(name)
	require.NoError(t, err)
	list, err := load()
	require.NoError(t, err)
	return list
}

// writtenCodes returns the words of a list's file.
func writtenCodes(t *testing.T, name string) []string {
	t.Helper()
	return strings.Fields(regexp.MustCompile(`(?m)^#.*`).ReplaceAllString(string(readFile(t, "../../books/"+name+".codes")), ""))
}

func sourceCodes(t *testing.T, files ...string) (codes []string) {
	t.Helper()
	type entry struct {
		Code       string
		Properties []struct{ Code string }
	}
	for _, file := range files {
		for _, e := range readJSON[struct{ Codes []entry }](t, source(t, "edi-energy/codes", file+".json")).Codes {
			codes = append(codes, e.Code)
			for _, p := range e.Properties {
				codes = append(codes, p.Code)
			}
		}
	}
	return codes
}

// inOBISDraft finds a pattern in the draft of the OBIS list, before its history of changes.
func inOBISDraft(t *testing.T, pattern string) []string {
	t.Helper()
	text, _, _ := strings.Cut(string(readFile(t, source(t, "edi-energy/text/Codeliste_OBIS_2.5c_Konsultationsfassung.md"))), "Änd-ID")
	found := regexp.MustCompile(pattern).FindAllString(text, -1)
	require.NotEmpty(t, found)
	return found
}

var artikelID = regexp.MustCompile(`\b\d-\d\d-\d-\d{3}\b`)

func TestPlainCodeListsEqualTheirSources(t *testing.T) {
	want := map[string][]string{
		"konfigurationen":   sourceCodes(t, "FV2604/konfigurationen", "FV2610/konfigurationen", "FV2610/produkte-55001"),
		"verwendungszwecke": sourceCodes(t, "FV2610/verwendungszwecke"),
	}
	for _, name := range []string{
		"artikelnummern", "artikel-ids", "laendercodes", "lokationsbuendel", "zeitreihentypen", "temperaturanbieter",
	} {
		want[name] = sourceCodes(t, name)
	}
	for _, pattern := range []string{"ahb/*/*/conditions.json", "ebd/*/*.json"} {
		files, err := filepath.Glob(filepath.Join(source(t, "edi-energy"), pattern))
		require.NoError(t, err)
		for _, file := range files {
			want["artikel-ids"] = append(want["artikel-ids"], artikelID.FindAllString(string(readFile(t, file)), -1)...)
		}
	}
	for _, spaced := range inOBISDraft(t, `9991 \d{5} \d{3} \d`) {
		want["konfigurationen"] = append(want["konfigurationen"], squeeze(spaced))
	}
	for _, spaced := range regexp.MustCompile(`9991 \d{5} \d{3} \d`).FindAllString(inOBISDraft(t, `(?s)# 4\.6\.1 .*`)[0], -1) {
		want["messprodukte-gas"] = append(want["messprodukte-gas"], squeeze(spaced))
	}
	for name, codes := range want {
		slices.Sort(codes)
		codes = slices.Compact(codes)
		assert.Equal(t, codes, writtenCodes(t, name), name)
		list := codeList(t, name)
		for _, code := range codes {
			assert.True(t, list.Has([]byte(code)), "%s %s", name, code)
		}
	}
}

// spelledOut replaces the placeholders of an OBIS code as the draft explains them.
func spelledOut(code string) (codes []string) {
	code = strings.NewReplacer("1-b", "1-{0..65}", "7-b", "7-{0..64}").Replace(code)
	at := strings.LastIndex(code, ".") + 1
	ends := map[string][]string{"e": {"{0..62}"}, "ee": {"16", "20", "22"}, "e1": {"42", "62", "72"}, "e2": {"43", "63", "73"}}[code[at:]]
	if ends == nil {
		return []string{code}
	}
	for _, end := range ends {
		codes = append(codes, code[:at]+end)
	}
	return codes
}

func TestTheOBISListEqualsItsSources(t *testing.T) {
	want := map[string]bool{}
	for _, code := range append(sourceCodes(t, "obis"), inOBISDraft(t, `\b[17]-(b|\d+):\d+\.\d+\.(\d+|e[e12]?)\b`)...) {
		if strings.HasSuffix(code, ".x.y") { // The prose explains the direction of flow with these.
			continue
		}
		for _, spelled := range spelledOut(code) {
			want[spelled] = true
		}
	}
	assert.Equal(t, slices.Sorted(maps.Keys(want)), writtenCodes(t, "obis"))
	list := codeList(t, "obis")
	for code, has := range map[string]bool{
		"1-1:1.8.0": true, "1-65:2.8.63": true, "7-0:54.0.22": true, "7-64:70.67.16": true, "7-20:99.33.17": true,
		"1-66:1.8.0": false, "7-65:3.0.0": false, "7-0:54.0.21": false, "1-1:1.7.0": false, "1-b:1.8.0": false,
	} {
		assert.Equal(t, has, list.Has([]byte(code)), code)
	}
}

// Our code lists are incomplete, so none may refuse a message.
func TestAConditionThatUsesACodeListIsWeak(t *testing.T) {
	files, err := filepath.Glob("../../books/*/*.conditions")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range append(files, "../../books/common.conditions") {
		for line := range strings.Lines(string(readFile(t, file))) {
			if head, rest, _ := strings.Cut(line, " | "); line[0] == '[' && strings.Contains(rest, "listed(") {
				assert.Contains(t, strings.Fields(head), "weak", "%s: %s", file, line)
			}
		}
	}
}
