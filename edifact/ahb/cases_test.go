package ahb

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// writtenCase is a message from testdata/*.cases, with the findings that the handbook's wording calls for.
type writtenCase struct {
	name, want string
	// The first line of a block sets type, version, Sparte, both roles and, for MSCONS, the Anwendungsreferenz.
	setting  []string
	segments string
}

// readCases reads blocks of the form
//
//	given TYPE VERSION SPARTE SENDER RECEIVER [ANWENDUNGSREFERENZ]
//	  segments, with the gaps $1 to $9
//	- name | want | text for $1 | text for $2 …
//
// where want is "ok", or the code and tag of each finding, with "warning" in place of the code.
func readCases(t *testing.T, file string) (cases []writtenCase) {
	t.Helper()
	text, err := os.ReadFile(file)
	require.NoError(t, err)
	var block writtenCase
	for line := range strings.Lines(string(text)) {
		switch line = strings.TrimRight(line, "\r\n"); {
		case strings.HasPrefix(line, "given "):
			block = writtenCase{setting: append(strings.Fields(line)[1:], "")}
		case strings.HasPrefix(line, "  "):
			block.segments += strings.TrimSpace(line)
		case strings.HasPrefix(line, "- "):
			cells, c := strings.Split(line[2:], "|"), block
			c.name, c.want = strings.TrimSpace(cells[0]), strings.TrimSpace(cells[1])
			for gap, cell := range append(cells[2:], make([]string, 9)...)[:9] {
				c.segments = strings.ReplaceAll(c.segments, fmt.Sprintf("$%d", gap+1), strings.TrimSpace(cell))
			}
			cases = append(cases, c)
		}
	}
	return cases
}

// interchange wraps the segments, in which $now and $parties stand for DTM+137 and both NAD.
func (c writtenCase) interchange() (string, Options) {
	kind, version, sparte := c.setting[0], c.setting[1], Sparte(c.setting[2])
	sender, receiver, qualifier, agency := "9900000000011", "9900000000029", "500", "293"
	if sparte == Gas {
		sender, receiver, qualifier, agency = "9800000000013", "9800000000021", "502", "332"
	}
	directory := map[string]string{
		"APERAK": "07B", "COMDIS": "17A", "CONTRL": "3", "IFTSTA": "18A", "INSRPT": "10A", "INVOIC": "06A", "MSCONS": "04B",
		"ORDCHG": "20B", "ORDERS": "09B", "ORDRSP": "10A", "PARTIN": "20B", "PRICAT": "20B", "QUOTES": "10A", "REMADV": "05A",
		"REQOTE": "10A", "UTILMD": "11A", "UTILTS": "18A",
	}[kind]
	// An edition that UNH does not tell from the next gets a date in its own time.
	date := "202611100915"
	if bare, _, older := strings.Cut(version, "-FV"); older {
		version, date = bare, "202605100915"
	}
	body := strings.NewReplacer(
		"$now", "DTM+137:"+date+"?+00:303'",
		"$parties", "NAD+MS+"+sender+"::"+agency+"'NAD+MR+"+receiver+"::"+agency+"'",
		"$malo", "41373559241", "$melo", "DE0001234567890000000000000012345", "$zp", "DE0001234567890000000000000090001",
		"~'", "?+00:303'",
	).Replace(c.segments)
	file := fmt.Sprintf("UNB+UNOC:3+%s:%s+%s:%[2]s+261110:0915+REF1++%[4]s'UNH+1+%s:D:%s:UN:%s'%sUNT+%d+1'UNZ+1+REF1'",
		sender, qualifier, receiver, c.setting[5], kind, directory, version, body, strings.Count(body, "'")+2)
	roles := map[string]string{sender: c.setting[3], receiver: c.setting[4]}
	return file, Options{Partner: func(id string) (Partner, bool) { return Partner{roles[id], sparte}, roles[id] != "" }}
}

// TestWrittenCases judges messages that were written from the handbooks' wording, not by the builder.
func TestWrittenCases(t *testing.T) {
	files, err := filepath.Glob("testdata/*.cases")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		for _, c := range readCases(t, file) {
			t.Run(filepath.Base(file)+"/"+c.name, func(t *testing.T) {
				text, opts := c.interchange()
				report, err := Validate(strings.NewReader(text), opts)
				require.NoError(t, err)
				requireWorded(t, report.Findings)
				require.Equal(t, c.want, verdictInBrief(report.Findings), "%+v", report.Findings)
			})
		}
	}
}

func verdictInBrief(findings Findings) string {
	if len(findings) == 0 {
		return "ok"
	}
	var briefs []string
	for _, f := range findings {
		code := f.Code
		if f.Severity == SeverityWarning {
			code = "warning"
		}
		briefs = append(briefs, strings.TrimSpace(code+" "+f.Tag))
	}
	return strings.Join(briefs, ", ")
}
