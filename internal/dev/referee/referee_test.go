package referee

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const supplier, operator = "9800000000013", "9800000000021"

const head = "DTM+137:202611100915?+00:303'"
const nads = "NAD+MS+" + supplier + "::332'NAD+MR+" + operator + "::332'"

// Correct messages. A # stands for the count in UNT.
const (
	vorgang = "IDE+24+V1'DTM+157:202707010400?+00:303'DTM+Z01:06WM:Z01'STS+7++E03'STS+E01++Z12:G_0005'FTX+ACB+++R\xfcckruf?: ja'" +
		"LOC+172+41373559241'RFF+Z13:44018'RFF+TN:ANFRAGE'"
	utilmd = "UNH+1+UTILMD:D:11A:UN:G1.2'BGM+E35+D1'" + head + nads + vorgang + "UNT+#+1'"
	mscons = "UNH+1+MSCONS:D:04B:UN:2.5'BGM+Z24+D1+9'" + head + "RFF+AGI:O1'DTM+293:20261002060000?+00:304'RFF+Z13:13013'" + nads +
		"UNS+D'NAD+DP'LOC+172+41373559241'DTM+492:202610:610'LIN+1'PIA+5+7-0?:9.98.0:Z02'QTY+79:12.375'DTM+306:20261001:102'UNT+#+1'"
	fault  = "ERC+Z35'RFF+ACW:1'RFF+AGO:D1'RFF+TN:V1'FTX+Z02+++Meldepunkt:LOC?+172?+4'"
	aperak = "UNH+1+APERAK:D:07B:UN:2.2'BGM+313+A1'" + head + "RFF+ACE:THEIRS'DTM+171:202611100915?+00:303'" + nads + fault + "UNT+#+1'"
	contrl = "UNH+1+CONTRL:D:3:UN:2.0b'UCI+THEIRS+" + operator + ":502+" + supplier + ":502+4'UCM+1+UTILMD:D:11A:UN:G1.2+4'" +
		"UCS+3'UCD+12+2:2'UCS+9+15'UNT+#+1'"
)

// file wraps messages, and counts their segments.
func file(reference string, messages ...string) File {
	kind, content := messages[0][6:12], ""
	text := "UNA:+.? 'UNB+UNOC:3+" + supplier + ":502+" + operator + ":502+261110:0915+" + reference
	if kind == "MSCONS" {
		text, content = text+"++EM", "EM"
	}
	text += "'"
	for _, m := range messages {
		text += strings.Replace(m, "#", fmt.Sprint(strings.Count(m, "'")-strings.Count(m, "?'")), 1)
	}
	return File{
		Name:    strings.Join([]string{kind, content, supplier, operator, "20261110", reference}, "_") + ".txt",
		Made:    time.Date(2026, time.November, 10, 9, 15, 30, 0, time.UTC),
		Content: fmt.Appendf(nil, "%sUNZ+%d+%s'", text, len(messages), reference),
	}
}

func swap(text string, pairs ...string) string {
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			panic("nothing to replace: " + pairs[i])
		}
		text = strings.ReplaceAll(text, pairs[i], pairs[i+1])
	}
	return text
}

// edited is a file with a changed message, and patched a file that is changed when it is complete.
func edited(message string, pairs ...string) []File {
	return []File{file("F1", swap(message, pairs...))}
}

func patched(message string, pairs ...string) []File {
	f := file("F1", message)
	f.Content = []byte(swap(string(f.Content), pairs...))
	return []File{f}
}

func list(marks ...string) (files []File) {
	for i, mark := range marks {
		files = append(files, file(fmt.Sprint("F", i+1), swap(mscons, "2.5'", "2.5+"+mark+"'")))
	}
	return files
}

// headedList is a list in two parts, of an edition that has no table.
func headedList(first, second string) []File {
	part := func(marks, list string) string {
		return swap(utilmd, "G1.2", "S1.1+F1+"+marks, vorgang, "IDE+Z01+"+list+"'")
	}
	return []File{file("F1", part("1:C", first)), file("F2", part("2:F", second))}
}

func TestThePartsOfAListShareItsNumber(t *testing.T) {
	assert.Empty(t, judged(t, headedList("L1", "L1"), nil).Findings)
}

func second(message string) string { return swap(message, "UNH+1", "UNH+2", "#+1", "#+2") }

func judged(t *testing.T, sent []File, tables *Tables) Report {
	t.Helper()
	twoVorgaenge := swap(utilmd, "UNT", swap(vorgang, "V1", "V2")+"UNT")
	theirs := patched(twoVorgaenge, "F1", "THEIRS", supplier, "X", operator, supplier, "+X", "+"+operator)
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	_, err := zip.Write(theirs[0].Content)
	require.NoError(t, errors.Join(err, zip.Close()))
	report, err := Judge(Traffic{Sent: sent, Received: []File{{Content: packed.Bytes()}}}, tables)
	require.NoError(t, err)
	return report
}

func reference(t *testing.T) string {
	t.Helper()
	dir := os.Getenv("MAKOFLOW_REFERENCE")
	if dir == "" {
		t.Skip("MAKOFLOW_REFERENCE is not set")
	}
	return dir
}

var openTables = sync.OnceValues(func() (*Tables, error) {
	return OpenTables(filepath.Join(os.Getenv("MAKOFLOW_REFERENCE"), "edi-energy"))
})

func tables(t *testing.T) *Tables {
	t.Helper()
	reference(t)
	opened, err := openTables()
	require.NoError(t, err)
	return opened
}

func TestCorrectFilesPass(t *testing.T) {
	correct := map[string][]File{
		"UTILMD":                   edited(utilmd),
		"CONTRL":                   edited(contrl),
		"APERAK":                   edited(aperak),
		"APERAK for the head":      edited(aperak, "RFF+TN:V1'", ""),
		"several messages":         {file("F1", mscons, second(mscons))},
		"a split list":             list("F1+1:C", "F1+2", "F1+3:F"),
		"no UNA":                   patched(utilmd, "UNA:+.? '", ""),
		"other separators":         patched(mscons, "?+", "§", "+", "*", "§", "+", "12.375", "12,375", "*.?", "*,?", "'", "~"),
		"variants in either order": edited(utilmd, "RFF+Z13:44018'RFF+TN:ANFRAGE'", "RFF+TN:ANFRAGE'RFF+Z13:44018'"),
		"two use cases":            edited(utilmd, "UNT", "IDE+24+V2'IMD++Z36+Z12'DTM+93:202701010500?+00:303'STS+7++E03'LOC+172+41373559241'RFF+Z13:44016'UNT"),
	}
	for name, files := range correct {
		t.Run(name, func(t *testing.T) {
			assert.Empty(t, judged(t, files, nil).Findings)
			t.Run("with tables", func(t *testing.T) {
				report := judged(t, files, tables(t))
				assert.Empty(t, report.Findings)
				assert.Empty(t, report.WithoutTable)
			})
		})
	}
}

func TestWhatIsNotJudgedIsCounted(t *testing.T) {
	assert.Equal(t, "1 files, 1 messages [44018=1], without a table [UTILMD:G1.2=1], 1 places not evaluated",
		judged(t, edited(utilmd, ":Z01'", ":719'"), nil).String())

	old := judged(t, edited(utilmd, "G1.2", "G1.0a", "06WM", "sechs Wochen"), tables(t))
	assert.Equal(t, map[string]int{"UTILMD:G1.0a": 1}, old.WithoutTable)
	assert.Equal(t, []Rule{dateFormat}, rulesOf(old))
	assert.Positive(t, judged(t, edited(utilmd), tables(t)).NotEvaluated)
}

func rulesOf(r Report) (rules []Rule) {
	for _, f := range r.Findings {
		rules = append(rules, f.Rule)
	}
	slices.Sort(rules)
	return slices.Compact(rules)
}

func FuzzJudge(f *testing.F) {
	for _, m := range []string{utilmd, mscons, aperak, contrl} {
		f.Add(file("F1", m).Content)
	}
	opened, _ := openTables() // nil without the reference data
	f.Fuzz(func(t *testing.T, content []byte) {
		files := []File{{Content: content}}
		if report, err := Judge(Traffic{files, files}, opened); err == nil && report.Messages == 0 {
			assert.NotEmpty(t, report.Findings, "a file without a message is faulty")
		}
	})
}
